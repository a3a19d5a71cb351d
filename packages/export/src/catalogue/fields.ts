import { formatCheck, hasHole, isFieldStep, spell, type Check, type Step } from '../../../model/src/index.js';
import {
  membersOf,
  placesBelow,
  type Form,
  type FormOf,
  type Place,
  type Part,
} from '../../../model/src/wire/index.js';
import { markup, separated, type Html } from './html.js';

const OR = markup`<span class="or"> | </span>`;

/** Shows the fields of one version. A named part is shown once, and linked from wherever it is used. */
export class FieldList {
  /** `anchor` is the id of the version. */
  constructor(
    private readonly parts: ReadonlyMap<Form, Part>,
    private readonly anchor: string,
  ) {}

  /** The whole document, and then its named parts. */
  show(root: Place): Html {
    const isWhole = (this.parts.get(root.form)?.name ?? '') === '';
    const named = [...this.parts].filter(([, { name }]) => name !== '');
    // A union has no fields of its own, so its first member stands in.
    const [first] = membersOf(root.form);
    const parts = named.map(
      ([form, { name }]) => markup`
        <details class="part"${form === first && ' open'}>
          <summary><b>${name}</b> <span class="quiet">${sizeOf(form)}</span></summary>
          <div id="${this.anchor}/${name}">${this.definition(form)}</div>
        </details>`,
    );
    return markup`
      ${isWhole ? this.definition(root.form, root) : markup`<p class="whole">${this.typeOf(root)}${checksOf(root)}</p>`}
      ${parts.length > 0 && markup`<h4>Types</h4><div class="parts">${parts}</div>`}`;
  }

  private definition(form: Form, place?: Place): Html {
    const checks = place && checksOf(place);
    const isPlain = form.kind === 'object' && form.fields.size > 0 && !form.written && !checks && !place?.isNullable;
    const type = markup`<span class="type">${this.spelled(form)}${place?.isNullable && markup`${OR}null`}</span>`;
    return markup`${!isPlain && markup`<p class="whole">${type} ${checks}</p>`}${listOf(this.rowsIn(form))}`;
  }

  private rowsIn(form: Form): Html[] {
    if (form.kind === 'union') return form.members.flatMap((member) => this.rowsBelow(member));
    return placesBelow(form).flatMap(([step, place]) => {
      const below = this.rowsBelow(place.form);
      // The type above already spells an element, so it needs a row only for its checks.
      const isSpelled = form.kind === 'array' || (form.kind === 'tuple' && below.length === 0);
      return isSpelled && !checksOf(place) ? below : this.row(step, place, below);
    });
  }

  private rowsBelow(form: Form): Html[] {
    return this.parts.has(form) ? [] : this.rowsIn(form);
  }

  private row(step: Step, place: Place, below: readonly Html[]): Html {
    const name = isFieldStep(step) && /^[^\p{C}\s]+$/u.test(step.name) ? step.name : step.text;
    const optional = isFieldStep(step) && place.isOptional && markup` <i>optional</i>`;
    return markup`
      <li>
        <div><span><code>${name}</code>${optional}</span><span>${this.typeOf(place)} ${checksOf(place)}</span></div>
        ${listOf(below)}
      </li>`;
  }

  private typeOf(place: Place): Html {
    return markup`<span class="type">${this.placeText(place)}</span>`;
  }

  private placeText({ form, isNullable }: Place): Html {
    if (!isNullable) return this.refer(form);
    return form.kind === 'never' ? markup`null` : markup`${this.refer(form)}${OR}null`;
  }

  private refer(form: Form): Html {
    const name = this.parts.get(form)?.name;
    if (name === undefined) return this.spelled(form);
    return name === ''
      ? markup`<a href="#${this.anchor}">this media type</a>`
      : markup`<a href="#${this.anchor}/${name}">${name}</a>`;
  }

  private spelled(form: Form): Html {
    return markup`${this.bare(form)}${form.written?.map((check) => markup` ${chipOf(check)}`)}`;
  }

  private bare(form: Form): Html | string {
    switch (form.kind) {
      case 'any':
        return form.label === 'unread' ? markup`<span class="check unread">unread</span>` : form.label;
      case 'literals':
        return separated(
          form.values.map((value) => markup`<span class="literal">${spell(value)}</span>`),
          OR,
        );
      case 'string':
        return form.template ? markup`<span class="literal">${form.template.text}</span>` : 'string';
      case 'date':
        return 'Date';
      case 'array':
        return markup`${this.grouped(form.element)}[]`;
      case 'tuple':
        return this.tuple(form);
      case 'object':
        return form.fields.size === 0 && placesBelow(form).length > 0 ? 'record' : 'object';
      case 'union':
        return separated(
          form.members.map((member) => this.refer(member)),
          OR,
        );
      default:
        return form.kind;
    }
  }

  private tuple({ items, rest, lastItems }: FormOf<'tuple'>): Html {
    const item = (place: Place): Html => (place.isOptional ? markup`${this.grouped(place)}?` : this.placeText(place));
    const all = [...items.map(item), ...(rest ? [markup`...${this.grouped(rest)}[]`] : []), ...lastItems.map(item)];
    return markup`[${separated(all, ', ')}]`;
  }

  private grouped(place: Place): Html {
    const { form } = place;
    const count = this.parts.has(form) ? 1 : form.kind === 'literals' ? form.values.length : membersOf(form).length;
    return count > 1 || place.isNullable ? markup`(${this.placeText(place)})` : this.placeText(place);
  }
}

function listOf(rows: readonly Html[]): Html | false {
  return rows.length > 0 && markup`<ul class="fields">${rows}</ul>`;
}

function checksOf({ written, isPiped }: Place): Html | undefined {
  const chips = written.map(chipOf);
  if (isPiped) chips.push(markup`<span class="check">and another validator</span>`);
  return chips.length > 0 ? separated(chips, ' ') : undefined;
}

function chipOf(check: Check): Html {
  return markup`<span class="check${hasHole(check) && ' unread'}">${formatCheck(check)}</span>`;
}

function sizeOf(form: Form): string {
  if (form.kind === 'object') return form.fields.size === 1 ? '1 field' : `${form.fields.size} fields`;
  if (form.kind === 'literals') return `${form.values.length} values`;
  return form.kind === 'union' ? `one of ${form.members.length}` : form.kind;
}
