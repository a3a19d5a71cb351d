import type { Difference, TypeFacts } from '../change/change.js';
import { briefOf, ELIDED, type Brief } from '../structure/brief.js';
import { UNDEFINED } from '../structure/leaf.js';
import { briefText } from '../structure/notation.js';
import { has, unionOf, type Structure, type Variant } from '../structure/structure.js';

const MAX_FULL_TEXT = 48;

/** The two sides of a place, and the variants that only one of them has. */
export interface MemberSets {
  readonly before: Structure;
  readonly after: Structure;
  readonly removed: Structure;
  readonly added: Structure;
}

/** The difference of a place that lost and gained variants: a retyped field, or a union with other members. */
export function typeDifference(sets: MemberSets, classOf: (variant: Variant) => number): Difference {
  const { before, after, removed, added } = sets;
  const keepsSome = removed.length < before.length && added.length < after.length;
  const exceeds = (variants: Structure, other: Structure): boolean =>
    // `unknown` covers every value, but not an absent key.
    has(variants, UNDEFINED.text) || unionOf([...other, ...variants]).some((variant) => variants.includes(variant));

  return {
    kind: 'type',
    ...sidesOf(sets, keepsSome, classOf),
    how: keepsSome ? howUnionChanged(removed, added) : 'replaced',
    widens: exceeds(added, before),
    narrows: exceeds(removed, after),
  };
}

/** Both types if they are short, and otherwise only the members that differ. The two sides are never alike. */
function sidesOf(
  { before, after, removed, added }: MemberSets,
  keepsSome: boolean,
  classOf: (variant: Variant) => number,
): { before: Brief; after: Brief } {
  const kept = keepsSome ? [ELIDED] : [];
  const whole = { before: briefOf(before), after: briefOf(after) };
  const isLong = keepsSome && Object.values(whole).some((brief) => briefText(brief).length > MAX_FULL_TEXT);
  const sides = isLong ? { before: [...kept, ...briefOf(removed)], after: [...kept, ...briefOf(added)] } : whole;
  if (!haveSameMembers(sides.before, sides.after)) return sides;

  // `{ k: 'a' }` and `{ k: 'b' }` are both `{ k }` in brief.
  return {
    before: [...kept, ...briefOf(removed, { rivals: after, classOf })],
    after: [...kept, ...briefOf(added, { rivals: before, classOf })],
  };
}

function haveSameMembers(left: Brief, right: Brief): boolean {
  const [own, other] = [left, right].map((brief) => brief.map((member) => JSON.stringify(member)).sort());
  return own?.join() === other?.join();
}

function howUnionChanged(removed: Structure, added: Structure): TypeFacts['how'] {
  if (removed.length > 0 && added.length > 0) return 'replaced';
  if (added.length === 1 && has(added, 'undefined')) return 'optional';
  if (added.length === 1 && has(added, 'null')) return 'nullable';
  if (removed.length === 1 && has(removed, 'undefined')) return 'required';
  if (removed.length === 1 && has(removed, 'null')) return 'notNullable';
  return added.length > 0 ? 'memberAdded' : 'memberRemoved';
}
