import { parseCheck } from '../checks/check-text.js';
import type { Check } from '../checks/check.js';
import type { Brief } from '../structure/brief.js';
import type { Path } from './path.js';
import type { Routes } from './routes.js';

/** One difference between two shapes. It is plain data, and comes back from JSON as it was. */
export type Change = PlacedDifference & { readonly routes: Routes };

/** A change with only its nearest path, which is all that a message needs. */
export type PlacedDifference = Difference & {
  /** The nearest path to it. */
  readonly path: Path;
  /** The member of a union that it is in, on that path. */
  readonly member?: Member;
  /** Present if it is only in what readers yield. `isSieved` says that the output there is what is left of the input. */
  readonly output?: { readonly isSieved: boolean };
};

/** What happened at a place. An addition has no `before`, and a removal no `after`. */
export type Difference =
  | (Added<'fieldAdded', Brief> & FieldFacts)
  | (Removed<'fieldRemoved', Brief> & FieldFacts)
  | (Replaced<'type', Brief> & TypeFacts)
  /** The type that a validator takes, where the static types cannot tell. */
  | Replaced<'outline', Brief>
  /** A member of a union that only its checks tell from another. */
  | Added<'memberAdded', CheckedMember>
  | Removed<'memberRemoved', CheckedMember>
  | Added<'checkAdded', StoredCheck>
  | Removed<'checkRemoved', StoredCheck>
  | (Replaced<'checkReplaced', StoredCheck> & { readonly how: Replacement })
  | Replaced<'checksReordered', readonly StoredCheck[]>
  | Replaced<'enumMember', EnumMember>
  | Removed<'schemaLost', Brief>;

type Added<Kind, Side> = { readonly kind: Kind; readonly before?: undefined; readonly after: Side };
type Removed<Kind, Side> = { readonly kind: Kind; readonly before: Side; readonly after?: undefined };
type Replaced<Kind, Side> = { readonly kind: Kind; readonly before: Side; readonly after: Side };

export interface FieldFacts {
  readonly how: 'required' | 'optional' | 'index';
  /** The side without the field refuses keys that it does not know. */
  readonly isRefused: boolean;
  /** The side without the field has an index signature, so it may hold the key with another type. */
  readonly mayClash: boolean;
}

export interface TypeFacts {
  readonly how: 'replaced' | 'optional' | 'required' | 'nullable' | 'notNullable' | 'memberAdded' | 'memberRemoved';
  /** The new type has values that the old one lacks. */
  readonly widens: boolean;
  /** The old type has values that the new one lacks. */
  readonly narrows: boolean;
}

/** How a check stands to the one of its family that it replaced. `reranked` is of a union's order. */
export type Replacement = 'tightened' | 'loosened' | 'reranked' | 'other';

/** A check in the lock's notation, since JSON holds no map, date or bigint. `parseCheck` gives it back. */
export type StoredCheck = string;

/** How a member of a union is known. */
export type Member =
  /** By the one field that tells it from the other members of its type. `literal` is in the lock's notation. */
  | { readonly kind: 'discriminant'; readonly key: string; readonly literal: string }
  /** The members of a validator are known by all their fields that hold literals, or else by their type. */
  | { readonly kind: 'tagged'; readonly tags: readonly { readonly key: string; readonly type: Brief }[] }
  | { readonly kind: 'typed'; readonly type: Brief }
  | { readonly kind: 'anonymous' };

export interface CheckedMember {
  readonly member: Member;
  readonly checks: readonly StoredCheck[];
}

export interface EnumMember {
  readonly name: string;
  /** In the lock's notation. There are several where several enums meet at one path. */
  readonly values: readonly string[];
}

export interface Comparison<Item = Change> {
  readonly changes: readonly Item[];
  /** The second side knows something that the first could not read. */
  readonly gains: boolean;
  /** The second side cannot read something that the first knows. */
  readonly losses: boolean;
}

export const NO_DIFFERENCE: Comparison<never> = { changes: [], gains: false, losses: false };

/** The check that a change brings, if it brings one. */
export function checkAfter(change: Difference): Check | undefined {
  return change.kind === 'checkAdded' || change.kind === 'checkReplaced' ? parseCheck(change.after) : undefined;
}

/** The type that a change leaves at its place, if it is one of types. */
export function typeAfter(change: Difference): Brief | undefined {
  return change.kind === 'type' || change.kind === 'outline' || change.kind === 'fieldAdded' ? change.after : undefined;
}

/** For storing changes one by one, which would repeat the graph that they share. */
export function withoutRoutes(change: Change): PlacedDifference {
  const placed: PlacedDifference & { routes?: Routes } = { ...change };
  delete placed.routes;
  return placed;
}
