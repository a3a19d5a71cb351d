import { tagOf } from '../structure/brief.js';
import { headOf, type Composite } from '../structure/structure.js';

/** Whether two variants are the same kind of thing, so that their insides can be compared step by step. */
export function areComparable(before: Composite, after: Composite): boolean {
  return headOf(before) === headOf(after);
}

// An equal discriminant says more about two members of a union than any number of shared keys.
const TAG_WEIGHT = 1000;

function likeness(before: Composite, after: Composite): number {
  if (!areComparable(before, after)) return 0;
  if (before.kind !== 'object' || after.kind !== 'object') return 1;
  let shared = 0;
  let tags = 0;
  for (const [key, structure] of before.fields) {
    if (!after.fields.has(key)) continue;
    shared++;
    const tag = tagOf(structure);
    if (tag !== undefined && tag === tagOf(after.fields.get(key))) tags++;
  }
  return tags * TAG_WEIGHT + shared / (before.fields.size + after.fields.size - shared || 1);
}

/** Matches the members of two unions that most likely became each other. This shapes the message, not the verdict. */
export function pairVariants(before: readonly Composite[], after: readonly Composite[]): Map<Composite, Composite> {
  const candidates = before
    .flatMap((from) => after.map((to) => ({ from, to, score: likeness(from, to) })))
    .filter(({ score }) => score > 0)
    .sort((left, right) => right.score - left.score);

  const pairs = new Map<Composite, Composite>();
  const taken = new Set<Composite>();
  for (const { from, to } of candidates) {
    if (pairs.has(from) || taken.has(to)) continue;
    pairs.set(from, to);
    taken.add(to);
  }
  return pairs;
}
