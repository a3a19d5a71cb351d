import type { FieldPath } from '../payload-error.js';
import type { Validator } from '../schema.js';

/** Which keys a validator declares, on its wire side. It is a graph, and has cycles if the validator is recursive. */
export type Layout = (Leaf | Open | Blind | ObjectLayout | ArrayLayout | Combination) & {
  /** The part of the validator that this was read from, if it can be run alone. */
  readonly validator?: Validator;
  /** What else a value must meet, in a library whose parts cannot be run alone. It helps to choose in a union. */
  readonly check?: (value: unknown) => boolean;
};

/** A value without keys of its own, such as a string or a date. */
interface Leaf {
  readonly kind: 'leaf';
  /** Its `typeof`, where that is known. */
  readonly type?: string | undefined;
  /** All that it can be, for a literal or an enum. */
  readonly values?: readonly unknown[];
}

/** Any value at all, which is kept whole. */
interface Open {
  readonly kind: 'open';
  /** What stands here, if it may declare keys that cannot be seen. */
  readonly doubt?: string;
}

/** Any value at all, of which no key is declared. */
interface Blind {
  readonly kind: 'blind';
}

/** The keys that pass the test, and what they hold. */
export type Index = readonly [test: (key: string) => boolean, holds: Layout];

export interface ObjectLayout {
  readonly kind: 'object';
  readonly fields: ReadonlyMap<string, Layout>;
  /** The fields that must be present, where the parts cannot be run alone. Such a field may still hold anything. */
  readonly required?: readonly string[];
  /** Keys that are declared by their spelling. A field that passes the test is held to the index too. */
  readonly indexes?: readonly Index[];
  /** What every other key holds, if other keys are declared. */
  readonly rest?: Layout | undefined;
  /** Whether the validator refuses other keys. */
  readonly isStrict?: boolean;
  /** Whether the validator lets other keys through, and may have forgotten that some of them were declared. */
  readonly isForgetful?: boolean;
}

export interface ArrayLayout {
  readonly kind: 'array';
  readonly items: readonly Layout[];
  /** What every further item holds. Without it, they are dropped. */
  readonly rest: Layout | undefined;
  /** The items that follow the rest. */
  readonly last?: readonly Layout[];
  /** The least length, where the parts cannot be run alone. */
  readonly fewest?: number | undefined;
}

export interface Combination {
  readonly kind: 'union' | 'intersection';
  readonly members: readonly Layout[];
  /** The later stages of a pipe. */
  readonly stages?: readonly Layout[];
  /** Whether a value that does not fit the members is taken all the same. */
  readonly refusesNothing?: boolean | undefined;
}

/** Reads one level of a library's validator. `of` gives the layout of a part, which may not be filled in yet. */
export type LayoutReader<Part> = (part: Part, of: (part: Part) => Layout) => Layout;

export const OPEN: Layout = { kind: 'open' };

export const BLIND: Layout = { kind: 'blind' };

/** What no value fits, such as an item too many in a tuple that refuses it. */
export const NEVER: Layout = { kind: 'leaf', values: [] };

export function doubtful(doubt: string): Layout {
  return { kind: 'open', doubt };
}

export function leaf(type?: string): Layout {
  return { kind: 'leaf', type };
}

export function oneOf(...values: unknown[]): Layout {
  return { kind: 'leaf', values };
}

export function union(...members: Layout[]): Layout {
  return { kind: 'union', members };
}

export function intersection(...members: Layout[]): Layout {
  return { kind: 'intersection', members };
}

/** A part that refuses nothing: it coerces or replaces a value of another kind, and reads none of its keys. */
export function lenient(layout: Layout): Layout {
  return { kind: 'intersection', members: [layout, BLIND], refusesNothing: true };
}

export function optional(layout: Layout): Layout {
  return union(layout, oneOf(undefined));
}

export function pipe(first: Layout, ...stages: Layout[]): Layout {
  return { kind: 'union', members: [first], stages };
}

/** A pipe with no transform in it. Of the keys that a loose object lets through, only the next object's are left. */
export function straightPipe(first: Layout, next: Layout): Layout {
  if (first.kind !== 'object' || next.kind !== 'object') return pipe(first, next);
  const { rest } = first;
  if (!rest || next.rest || first.indexes?.length || next.indexes?.length) return pipe(first, next);
  const passed = [...next.fields].map(([key, field]) => [key, rest.kind === 'open' ? field : optional(rest)] as const);
  return pipe({ kind: 'object', fields: new Map([...passed, ...first.fields]) }, next);
}

export function fieldsOf<Part>(parts: Record<string, Part>, of: (part: Part) => Layout): Map<string, Layout> {
  return new Map(Object.entries(parts).map(([key, part]) => [key, of(part)]));
}

/** A record whose keys are an enum declares those keys and no others. */
export function record(key: Layout, value: Layout): Layout {
  const keys = valuesOf(key);
  if (!keys) return { kind: 'object', fields: new Map(), rest: value };
  return { kind: 'object', fields: new Map(keys.map((name) => [String(name), optional(value)])) };
}

/** All that a literal, an enum or a union of them can be. */
export function valuesOf(layout: Layout): readonly unknown[] | undefined {
  if (layout.kind === 'leaf') return layout.values;
  if (layout.kind !== 'union') return undefined;
  const lists = layout.members.map(valuesOf);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** The members of unions and intersections, however they are nested. A set visits what is added while it is iterated. */
export function alternativesOf(layout: Layout): Layout[] {
  const reached = new Set([layout]);
  for (const part of reached) if ('members' in part) for (const member of part.members) reached.add(member);
  return [...reached].filter((part) => !('members' in part));
}

/** Reads a whole validator, each part once. */
export function graphOf<Part>(root: Part, read: LayoutReader<Part>): Layout {
  const known = new Map<Part, object>();
  function of(part: Part): Layout {
    let layout = known.get(part);
    if (!layout) {
      // It is known before it is filled in, so that a recursive validator ends.
      known.set(part, (layout = {}));
      Object.assign(layout, read(part, of), '~standard' in Object(part) && { validator: part });
    }
    return layout as Layout;
  }
  return of(root);
}

/** Every part, with the nearest path to it. A map visits what is added while it is iterated. */
export function placesIn(root: Layout): Map<Layout, FieldPath> {
  const places = new Map<Layout, FieldPath>([[root, []]]);
  for (const [layout, path] of places) {
    for (const [key, part] of layout.kind === 'object' ? layout.fields : []) {
      if (!places.has(part)) places.set(part, [...path, key]);
    }
    for (const part of unnamedParts(layout)) if (!places.has(part)) places.set(part, path);
  }
  return places;
}

function unnamedParts(layout: Layout): readonly Layout[] {
  if (layout.kind !== 'object' && layout.kind !== 'array') return 'members' in layout ? layout.members : [];
  const listed =
    layout.kind === 'array'
      ? [...layout.items, ...(layout.last ?? [])]
      : (layout.indexes ?? []).map(([, part]) => part);
  return layout.rest ? [...listed, layout.rest] : listed;
}
