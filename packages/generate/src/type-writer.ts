import { fieldKey, nodesReaching, spell, type Leaf } from '../../model/src/index.js';
import {
  coerces,
  formsBelow,
  membersOf,
  placesBelow,
  requiredItems,
  takesAnything,
  type Form,
  type FormOf,
  type Place,
} from '../../model/src/wire/index.js';
import { fallbacksOf, mayStayAbsent } from './fallbacks.js';
import { bracketed, indented } from './source-text.js';

/** What a validator takes, or what it yields. */
export type Side = 'input' | 'output';

/** Whose types these are. Zod's validators say less than a generated one, and yield `undefined` for an optional key. */
type Maker = 'zod' | 'generated';

const MAX_UNION_LENGTH = 80;

/** A template as a TypeScript type. The lock writes some patterns in a hole of their own, which TypeScript also reads. */
export function templateType(template: Leaf): string {
  return template.form === 'overlap' ? template.patterns.map(templateType).join(' & ') : template.text;
}

/** Writes the TypeScript types of what a validator takes and yields. */
export class TypeWriter {
  /** The forms whose two sides differ. */
  private readonly twoSided: ReadonlySet<Form>;
  private readonly referred = new Map<string, [Form, Side]>();

  /** `nameOf` gives the name of a form that has one, for a side. */
  constructor(
    root: Form,
    private readonly maker: Maker,
    private readonly nameOf: (form: Form, side: Side) => string | undefined,
  ) {
    const differs = (form: Form): boolean =>
      form.kind === 'date' ||
      coerces(form) ||
      placesBelow(form).some(
        ([, place]) => place.fill !== undefined || (maker === 'generated' && place.rescue !== undefined),
      );
    this.twoSided = nodesReaching([root], formsBelow, differs);
  }

  /** The declarations of all the types that those written so far lead to. */
  declarations(): { name: string; text: string }[] {
    const declarations: { name: string; text: string }[] = [];
    for (const [name, [form, side]] of this.referred) {
      const type = this.define(form, side);
      const isInterface = form.kind === 'object' && !form.rest && form.patterned.length === 0 && form.policy !== 'keep';
      const alias = `type ${name} =${type.startsWith('\n') ? '' : ' '}${type};`;
      declarations.push({ name, text: isInterface && form.fields.size > 0 ? `interface ${name} ${type}` : alias });
    }
    return declarations;
  }

  refer(form: Form, wanted: Side): string {
    const side = this.twoSided.has(form) ? wanted : 'output';
    const name = this.nameOf(form, side);
    if (name === undefined) return this.define(form, side);
    this.referred.set(name, [form, side]);
    return name;
  }

  place(place: Place, side: Side, isKeyed = false): string {
    if (takesAnything(place)) return 'unknown';
    const absence = !isKeyed && this.mayBeAbsent(place, side) ? ['undefined'] : [];
    return [this.refer(place.form, side), ...(place.isNullable ? ['null'] : []), ...absence].join(' | ');
  }

  private define(form: Form, side: Side): string {
    if (coerces(form) && side === 'input') return 'unknown';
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
      at < least ? this.place(item, side) : `${grouped(this.place(item, side, this.maker === 'generated'))}?`,
    );
    if (this.maker === 'generated') {
      const rest = form.rest ? this.place(form.rest, side) : undefined;
      const last = form.lastItems.map((item) => this.place(item, side));
      return `[${[...items, ...(rest === undefined ? [] : [`...${grouped(rest)}[]`]), ...last].join(', ')}]`;
    }
    const later = [...(form.rest ? [form.rest] : []), ...form.lastItems].map((item) => this.place(item, side));
    const rest = form.isOpen ? 'unknown' : later.join(' | ');
    return `[${[...items, ...(rest === '' ? [] : [`...${grouped(rest)}[]`])].join(', ')}]`;
  }

  private object(form: FormOf<'object'>, side: Side): string {
    const members = [...form.fields].map(([name, field]) => {
      const type = this.place(field, side, true);
      if (!this.mayBeAbsent(field, side)) return `${fieldKey(name)}: ${type}`;
      const isExact = type === 'unknown' || this.maker === 'generated';
      return `${fieldKey(name)}?: ${isExact ? type : `${type} | undefined`}`;
    });
    const indexes = this.maker === 'generated' ? this.indexes(form, side) : this.looseIndex(form, side);
    return [...(members.length > 0 ? [bracketed('{', members, ';')] : []), ...indexes].join(' & ') || 'object';
  }

  private indexes({ rest, keys, patterned, policy }: FormOf<'object'>, side: Side): string[] {
    const others = rest ? this.place(rest, side) : policy === 'keep' ? 'unknown' : undefined;
    const typed = patterned.flatMap((each) => {
      // The checks of a key are no part of its type, and other keys of that type hold other things.
      const isExact = membersOf(each.keys.form).every(({ checks }) => checks.length === 0) || others === undefined;
      return isExact ? indexTypes(each.keys, this.place(each.values, side)) : [];
    });
    const isAllTyped = typed.length >= patterned.length;
    return others === undefined ? typed : [...typed, ...indexTypes(keys, isAllTyped ? others : 'unknown')];
  }

  private looseIndex({ rest, keys, patterned, policy }: FormOf<'object'>, side: Side): string[] {
    // Where only some keys hold the values, the type of the keys would have to be exact. Saying less is always true.
    const isPlain = !keys || (keys.form.kind === 'string' && !keys.form.template);
    const others =
      rest && isPlain
        ? this.place(rest, side)
        : rest || patterned.length > 0 || policy === 'keep'
          ? 'unknown'
          : undefined;
    return others === undefined ? [] : indexTypes(undefined, others);
  }

  private mayBeAbsent(place: Place, side: Side): boolean {
    if (side === 'input') return place.isOptional;
    return this.maker === 'generated' ? mayStayAbsent(place) : place.isOptional && !fallbacksOf(place).fill;
  }
}

/** A type for each kind of key. `Record` would not do, since a type may not refer to itself through it. */
function indexTypes(keys: Place | undefined, values: string): string[] {
  return (keys ? membersOf(keys.form) : [undefined]).map((form) => {
    if (form?.kind === 'literals') return `{ [Key in ${form.values.map(spell).join(' | ')}]?: ${values} }`;
    const key =
      form?.kind === 'string' && form.template
        ? templateType(form.template)
        : form?.kind === 'number'
          ? 'number'
          : 'string';
    return bracketed('{', [`[key: ${key}]: ${values}`], ';');
  });
}

function unionType(members: readonly string[]): string {
  const line = members.join(' | ');
  const isShort = line.length <= MAX_UNION_LENGTH || members.some((member) => member.includes('\n'));
  return isShort ? line : indented(members.map((member) => `\n| ${member}`).join(''));
}

function grouped(type: string): string {
  return /[|&]/.test(type) ? `(${type})` : type;
}
