import type { Check, Policy } from '../checks/check.js';
import { EVERY_DIALECT, type Dialect } from '../checks/dialects.js';
import type { StatedCheck } from '../checks/traits.js';
import type { Leaf, LiteralValue } from '../structure/leaf.js';
import { ELEMENT, fieldStep, itemStep, KEY, VALUE, type Step } from '../structure/step.js';
import type { Data } from '../text/data.js';

/** One place in a JSON document. Places and forms make a graph, which may have cycles. */
export interface Place {
  form: Form;
  isNullable: boolean;
  isOptional: boolean;
  /** What stands in for an absent value. */
  fill?: Fill;
  /** What replaces a value that is invalid, so that nothing is refused here. */
  rescue?: Rescue;
  /** What no format can say of this place, each worded to follow "Left out:". */
  omissions: readonly string[];
  /** The checks as the lock has them. */
  written: readonly Check[];
  /** The value goes on to another validator, whose demands are among the omissions. */
  isPiped: boolean;
  /** How the checks may be run. It is the same for all places of an entry that have checks. */
  readonly dialects: readonly Dialect[];
}

export interface Rescue {
  readonly value: Data;
  /** False if an absent value stays absent. */
  readonly fillsAbsence: boolean;
}

export interface Fill {
  readonly value: Data;
  /** Whether it has to pass the checks. `undefined` where the lock's format does not say. */
  readonly isParsed: boolean | undefined;
}

/** What the values at a place look like. */
export type Form = Details & {
  /** Those that a format may be able to say, in the order that they run. */
  readonly checks: readonly StatedCheck[];
  /** For a member of a union, its own checks as the lock has them. */
  readonly written?: readonly Check[];
};

type Details =
  /** `label` is the type as TypeScript spells it. A foreign one is a type that JSON cannot hold. */
  | { readonly kind: 'any'; readonly label: string; readonly isForeign?: boolean }
  | { readonly kind: 'never' }
  | { readonly kind: 'literals'; readonly values: readonly LiteralValue[] }
  | { readonly kind: 'boolean' | 'date'; readonly coerces?: boolean }
  | { readonly kind: 'number'; readonly coerces?: boolean }
  | { readonly kind: 'string'; readonly coerces?: boolean; readonly template?: Leaf }
  | { readonly kind: 'array'; readonly element: Place }
  | TupleDetails
  | ObjectDetails
  | { readonly kind: 'union'; members: readonly Form[] };

interface TupleDetails {
  readonly kind: 'tuple';
  readonly items: readonly Place[];
  readonly rest?: Place;
  /** Those that follow the rest. */
  readonly lastItems: readonly Place[];
  /** It ignores items beyond its own. */
  readonly isOpen: boolean;
}

interface ObjectDetails {
  readonly kind: 'object';
  readonly fields: ReadonlyMap<string, Place>;
  /** The values of all other keys. */
  readonly rest?: Place;
  /** What every key has to be. Only a record without fields has it. */
  readonly keys?: Place;
  /** The values of the keys that are of some kind. They say nothing of other keys. */
  readonly patterned: readonly { readonly keys: Place; readonly values: Place }[];
  /** What happens to the keys that none of these covers. */
  readonly policy: Policy;
}

export type FormOf<Kind extends Form['kind']> = Form & { readonly kind: Kind };

/** A form that takes every value. */
export function anyForm(label = 'unknown'): FormOf<'any'> {
  return { kind: 'any', label, checks: [] };
}

/** A place that demands nothing but a form. */
export function placeOf(form: Form, dialects = EVERY_DIALECT): Place {
  return { form, isNullable: false, isOptional: false, omissions: [], written: [], isPiped: false, dialects };
}

/** The members of a union, or else the form itself. */
export function membersOf(form: Form): readonly Form[] {
  return form.kind === 'union' ? form.members : [form];
}

/** Whether a form converts a value of any other type to its own. */
export function coerces(form: Form): boolean {
  return 'coerces' in form && form.coerces === true;
}

/** Whether a form has places below it. */
export function isContainer({ kind }: Form): boolean {
  return kind === 'object' || kind === 'array' || kind === 'tuple';
}

/** The places one step below a form. */
export function placesBelow(form: Form): [Step, Place][] {
  switch (form.kind) {
    case 'array':
      return [[ELEMENT, form.element]];
    case 'tuple': {
      const places = form.items.map((item, index): [Step, Place] => [itemStep(index), item]);
      if (form.rest) places.push([ELEMENT, form.rest]);
      form.lastItems.forEach((item, index, { length }) => places.push([itemStep(index - length), item]));
      return places;
    }
    case 'object': {
      const places: [Step, Place][] = [];
      form.fields.forEach((field, name) => places.push([fieldStep(name), field]));
      if (form.keys) places.push([KEY, form.keys]);
      if (form.rest) places.push([VALUE, form.rest]);
      for (const { keys, values } of form.patterned) places.push([KEY, keys], [VALUE, values]);
      return places;
    }
    default:
      return [];
  }
}

/** The members of a union, or the forms of the places below any other form. */
export function formsBelow(form: Form): readonly Form[] {
  return form.kind === 'union' ? form.members : placesBelow(form).map(([, place]) => place.form);
}

/** How many of a tuple's first items have to be there. */
export function requiredItems({ items, lastItems }: FormOf<'tuple'>): number {
  if (lastItems.length > 0) return items.length;
  return items.findLastIndex((item) => !item.isOptional && !item.rescue) + 1;
}

/** The values of a field that is always there and holds only literals, as the tag of a union's member does. */
export function tagValues(form: Form, name: string): readonly LiteralValue[] | undefined {
  const field = form.kind === 'object' ? form.fields.get(name) : undefined;
  if (!field || field.isOptional || field.isNullable || field.rescue) return undefined;
  return field.form.kind === 'literals' ? field.form.values : undefined;
}

/** The field that best tells a union's members apart, and whether no two of them share a value in it. */
export function tagOf(
  members: readonly Form[],
  excluded: readonly string[] = [],
): { name: string; isDistinct: boolean } | undefined {
  const [first] = members;
  const candidates = [...(first?.kind === 'object' ? first.fields.keys() : [])].flatMap((name) => {
    const sets = members.map((member) => tagValues(member, name));
    if (sets.includes(undefined) || excluded.includes(name)) return [];
    const values = sets.flat();
    const { size } = new Set(values);
    return size > 1 ? { name, size, isDistinct: size === values.length } : [];
  });
  return candidates.find(({ isDistinct }) => isDistinct) ?? candidates.sort((left, right) => right.size - left.size)[0];
}

/** Whether some member takes every value, so that the others say nothing. */
export function takesAnything({ form }: Place): boolean {
  return membersOf(form).some(({ kind }) => kind === 'any');
}
