import { bracketed, comment, dataCode, fallbacksOf, keyCode } from '../../../generate/src/index.js';
import { ELEMENT, fieldStep, itemStep, joinPath, KEY, quote, spell, VALUE } from '../../../model/src/index.js';
import type { Omission } from '../output.js';
import {
  coerces,
  membersOf,
  requiredItems,
  tagOf,
  takesAnything,
  type Form,
  type FormOf,
  type Place,
  type Notes,
} from '../../../model/src/wire/index.js';
import { methodsOf, numberCode, stringCode } from './scalars.js';
import type { UnionOrder } from './union-order.js';

/** What writing one validator needs to know of the file around it. */
export interface Scope {
  readonly notes: Notes;
  readonly unions: UnionOrder;
  /** The code that stands for a form that is declared elsewhere. */
  readonly referTo: (form: Form) => string | undefined;
  /** Its constant has a stated type, so the compiler does not know it for an object's validator. */
  readonly isAnnotated: (form: Form) => boolean;
  /** The constant that revives a date. Asking for it declares it. */
  readonly date: () => string;
}

/** The comments that say what was left out at a path, and below it. */
export function commentsOn(path: string, notes: readonly Omission[]): string {
  return notes
    .map((note) => comment(`Left out${note.path === path ? '' : ` at ${note.path}`}: ${note.what}.`))
    .join('');
}

/** Writes the expressions of zod validators. */
export class ValidatorWriter {
  constructor(private readonly scope: Scope) {}

  place(place: Place, path: string, isOptional = place.isOptional): string {
    const { notes } = this.scope;
    const { fill, rescue, omissions } = fallbacksOf(place);
    notes.addFor(place, path);
    for (const what of omissions) notes.add(path, what);
    if (place.rescue && !rescue) return 'z.unknown().optional()';

    const isAnything = takesAnything(place);
    const isOnlyNull = place.isNullable && place.form.kind === 'never';
    const code = isAnything ? 'z.unknown()' : isOnlyNull ? 'z.null()' : this.refer(place.form, path);
    const isNullable = place.isNullable && !isAnything && !isOnlyNull;
    const isAbsent = isOptional && fill === undefined;
    const wrapper = isAbsent ? (isNullable ? '.nullish()' : '.optional()') : isNullable ? '.nullable()' : '';
    // Zod's `default` is returned as it is, and its `prefault` is parsed like any value.
    const filled = fill ? `.${fill.isParsed ? 'prefault' : 'default'}(${dataCode(fill.value)})` : '';
    const calls = wrapper + filled + (rescue ? `.catch(${dataCode(rescue.value)})` : '');
    const isCast = code.endsWith('>');
    return (isCast && calls !== '' ? `(${code})` : code) + calls;
  }

  private refer(form: Form, path: string): string {
    return this.scope.referTo(form) ?? this.define(form, path);
  }

  define(form: Form, path: string): string {
    const omit = (what: string): void => this.scope.notes.add(path, what);
    switch (form.kind) {
      case 'any':
        return 'z.unknown()';
      case 'never':
        return 'z.never()';
      case 'literals': {
        const values = form.values.map(spell);
        if (values.length === 1) return `z.literal(${values.join()})`;
        // An enum is an object inside, which cannot have the key `__proto__`.
        const isEnum = form.values.every((value) => typeof value === 'string' && value !== '__proto__');
        return `z.${isEnum ? 'enum' : 'literal'}(${bracketed('[', values)})`;
      }
      case 'boolean':
        return `z.${form.coerces ? 'coerce.' : ''}boolean()${methodsOf(form, omit)}`;
      case 'string':
        return stringCode(form, omit);
      case 'number':
        return numberCode(form, omit);
      case 'date': {
        const methods = methodsOf(form, omit);
        if (form.coerces) return `z.coerce.date()${methods}`;
        return this.scope.date() + (methods === '' ? '' : `.pipe(z.date()${methods})`);
      }
      case 'array':
        return `z.array(${this.place(form.element, joinPath(path, ELEMENT))})${methodsOf(form, omit)}`;
      case 'tuple':
        return this.tuple(form, path) + methodsOf(form, omit);
      case 'object':
        return this.object(form, path) + methodsOf(form, omit);
      case 'union':
        return this.union(form, path);
    }
  }

  private union(form: FormOf<'union'>, path: string): string {
    const members = this.scope.unions.membersOf(form);
    const list = bracketed(
      '[',
      members.map((member) => this.refer(member, path)),
    );
    const tag = members.some(this.scope.isAnnotated) ? undefined : tagOf(members);
    const isDiscriminated = tag?.isDistinct && !(tag.name in Object.prototype);
    return isDiscriminated ? `z.discriminatedUnion(${quote(tag.name)}, ${list})` : `z.union(${list})`;
  }

  private tuple(form: FormOf<'tuple'>, path: string): string {
    const { rest, lastItems, isOpen } = form;
    const least = requiredItems(form);
    const items = form.items.map((item, at) =>
      this.place(item, joinPath(path, itemStep(at)), item.isOptional && at >= least),
    );
    const later = [...(rest ? [rest] : []), ...lastItems].map((item) => this.place(item, joinPath(path, ELEMENT)));
    if (lastItems.length > 0) this.scope.notes.add(path, 'which of the later items stand last');
    const others =
      later.length > 1 ? `z.union(${bracketed('[', later)})` : (later[0] ?? (isOpen ? 'z.unknown()' : undefined));
    if (others === undefined) return `z.tuple(${bracketed('[', items)})`;
    if (items.length === 0) return `z.tuple([]).rest(${others})`;
    // With a rest, zod gives `undefined` to the items that are missing, and some validators take that.
    const isLenient = form.items
      .slice(0, least)
      .some((item) => takesAnything(item) || item.isOptional || isCoerced(item));
    return `z.tuple(${bracketed('[', items)}, ${others})${isLenient ? `.check(z.minLength(${least}))` : ''}`;
  }

  private object(form: FormOf<'object'>, path: string): string {
    const { fields, rest, keys, patterned } = form;
    const { notes, unions } = this.scope;
    const values = (place: Place): string => this.place(place, joinPath(path, VALUE));
    const [only, second] = patterned;
    if (rest && fields.size === 0 && !only) {
      const record = keys && membersOf(keys.form).some(({ kind }) => kind === 'literals') ? 'partialRecord' : 'record';
      return `z.${record}(${keys ? this.keys(keys, path)[0] : 'z.string()'}, ${values(rest)})`;
    }
    if (only && !second && !rest && fields.size === 0) {
      // With keys of a wider kind, other keys would have to hold these values.
      const [code, isExact] = this.keys(only.keys, path);
      if (isExact) return `z.looseRecord(${code}, ${values(only.values)})`;
    }
    if (only) notes.add(path, 'what some of the undeclared keys hold');

    const kept = unions.kept.get(form);
    const entries = [...fields].map(([name, field]) => {
      const fieldPath = joinPath(path, fieldStep(name));
      const [code, own] = notes.during(() => {
        if (name === '__proto__') notes.add(fieldPath, 'this field, which zod drops unchecked');
        return this.place(field, fieldPath);
      });
      return `${commentsOn(fieldPath, own)}${keyCode(name)}: ${code}`;
    });
    for (const name of kept === undefined || kept === 'all' ? [] : kept) {
      entries.push(`${comment('Kept for another member of a union.')}${keyCode(name)}: z.unknown().optional()`);
    }
    const shape = bracketed('{', entries);
    if (rest && !only) return `z.object(${shape}).catchall(${values(rest)})`;
    const policy = only || kept === 'all' ? 'keep' : form.policy;
    return `z.${{ strip: 'object', keep: 'looseObject', reject: 'strictObject' }[policy]}(${shape})`;
  }

  /** The validator of a record's keys, and whether nothing was left out of it. */
  private keys(keys: Place, recordPath: string): [code: string, isExact: boolean] {
    const { notes } = this.scope;
    const path = joinPath(recordPath, KEY);
    const before = notes.all.length;
    const isKey = ({ kind }: Form): boolean => kind === 'string' || kind === 'number' || kind === 'literals';
    const isWritable = membersOf(keys.form).every(isKey) && !keys.rescue && !isCoerced(keys);
    if (!isWritable) notes.add(path, 'which keys there may be');
    const code = isWritable ? this.place({ ...keys, isNullable: false, fill: undefined }, path, false) : 'z.string()';
    return [code, notes.all.length === before];
  }
}

function isCoerced({ form }: Place): boolean {
  return membersOf(form).some(coerces);
}
