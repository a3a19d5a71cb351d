import { fieldKey, nodesReaching, spell } from '../../../model/src/index.js';
import {
  formsBelow,
  placesBelow,
  requiredItems,
  takesAnything,
  type Form,
  type FormOf,
  type Place,
} from '../../../model/src/wire/index.js';
import { fallbacksOf } from './fallbacks.js';
import { templateType } from './scalars.js';
import { bracketed, indented } from './source-text.js';

/** What a validator takes, or what it yields. */
export type Side = 'input' | 'output';

const MAX_UNION_LENGTH = 80;

/** Writes the TypeScript types of the validators that need an annotation. */
export class TypeWriter {
  /** The forms whose two sides differ. */
  private readonly twoSided: ReadonlySet<Form>;
  private readonly referred = new Map<string, [Form, Side]>();

  /** `nameOf` gives the name of a form that has one, for a side. */
  constructor(
    root: Form,
    private readonly nameOf: (form: Form, side: Side) => string | undefined,
  ) {
    const differs = (form: Form): boolean =>
      form.kind === 'date' ||
      ('coerces' in form && form.coerces === true) ||
      placesBelow(form).some(([, place]) => place.fill !== undefined);
    this.twoSided = nodesReaching([root], formsBelow, differs);
  }

  /** The type of a form's validator. */
  annotationOf(form: Form): string {
    return `z.ZodType<${this.refer(form, 'output')}, ${this.refer(form, 'input')}>`;
  }

  /** The declarations of all the types that the annotations so far lead to. */
  declarations(): string[] {
    const declarations: string[] = [];
    for (const [name, [form, side]] of this.referred) {
      const type = this.define(form, side);
      const isInterface = form.kind === 'object' && !form.rest && form.patterned.length === 0 && form.policy !== 'keep';
      declarations.push(
        isInterface && form.fields.size > 0
          ? `interface ${name} ${type}`
          : `type ${name} =${type.startsWith('\n') ? '' : ' '}${type};`,
      );
    }
    return declarations;
  }

  private refer(form: Form, wanted: Side): string {
    const side = this.twoSided.has(form) ? wanted : 'output';
    const name = this.nameOf(form, side);
    if (name === undefined) return this.define(form, side);
    this.referred.set(name, [form, side]);
    return name;
  }

  private place(place: Place, side: Side, isKeyed = false): string {
    if (takesAnything(place)) return 'unknown';
    const absence = !isKeyed && mayBeAbsent(place, side) ? ['undefined'] : [];
    return [this.refer(place.form, side), ...(place.isNullable ? ['null'] : []), ...absence].join(' | ');
  }

  private define(form: Form, side: Side): string {
    if ('coerces' in form && form.coerces && side === 'input') return 'unknown';
    switch (form.kind) {
      case 'any':
        return 'unknown';
      case 'literals':
        return unionType(form.values.map(spell));
      case 'date':
        return side === 'input' ? 'Date | string' : 'Date';
      case 'string':
        return form.template ? templateType(form.template) : 'string';
      case 'array':
        return `${grouped(this.place(form.element, side))}[]`;
      case 'tuple':
        return this.tuple(form, side);
      case 'object':
        return this.object(form, side);
      case 'union':
        return unionType(form.members.map((member) => this.refer(member, side)));
      default:
        return form.kind;
    }
  }

  private tuple(form: FormOf<'tuple'>, side: Side): string {
    const least = requiredItems(form);
    const items = form.items.map((item, at) =>
      at < least ? this.place(item, side) : `${grouped(this.place(item, side))}?`,
    );
    const later = [...(form.rest ? [form.rest] : []), ...form.lastItems].map((item) => this.place(item, side));
    const rest = form.isOpen ? 'unknown' : later.join(' | ');
    return `[${[...items, ...(rest === '' ? [] : [`...${grouped(rest)}[]`])].join(', ')}]`;
  }

  private object({ fields, rest, keys, patterned, policy }: FormOf<'object'>, side: Side): string {
    const members = [...fields].map(([name, field]) => {
      const type = this.place(field, side, true);
      if (!mayBeAbsent(field, side)) return `${fieldKey(name)}: ${type}`;
      return `${fieldKey(name)}?: ${type === 'unknown' ? type : `${type} | undefined`}`;
    });
    // Where only some keys hold the values, the type of the keys would have to be exact. Saying less is always true.
    const isPlain = !keys || (keys.form.kind === 'string' && !keys.form.template);
    const others =
      rest && isPlain
        ? this.place(rest, side)
        : rest || patterned.length > 0 || policy === 'keep'
          ? 'unknown'
          : undefined;
    const index = others === undefined ? [] : [bracketed('{', [`[key: string]: ${others}`], ';')];
    return [...(members.length > 0 ? [bracketed('{', members, ';')] : []), ...index].join(' & ') || 'object';
  }
}

function mayBeAbsent(place: Place, side: Side): boolean {
  return place.isOptional && (side === 'input' || fallbacksOf(place).fill === undefined);
}

function unionType(members: readonly string[]): string {
  const line = members.join(' | ');
  const isShort = line.length <= MAX_UNION_LENGTH || members.some((member) => member.includes('\n'));
  return isShort ? line : indented(members.map((member) => `\n| ${member}`).join(''));
}

function grouped(type: string): string {
  return /[|&]/.test(type) ? `(${type})` : type;
}
