import { type FieldPath, formatPath } from '../payload-error.js';
import { alternativesOf, type ArrayLayout, type Layout, NEVER, placesIn, valuesOf } from './layout.js';

/** Why the declared keys are not all known, such as `z.custom at customer.address`. */
export function findDoubt(root: Layout): string | undefined {
  for (const [layout, path] of placesIn(root)) {
    if (layout.kind === 'open' && layout.doubt) return placed(layout.doubt, path);
    for (const stage of ('stages' in layout && layout.stages) || []) {
      const hidden = findHiddenKeys(layout, stage);
      if (hidden) return placed('an object behind a preprocess or a pipe', [...path, ...hidden]);
    }
  }
  return undefined;
}

function placed(doubt: string, path: FieldPath): string {
  return path.length > 0 ? `${doubt} at ${formatPath(path)}` : doubt;
}

/** Where the wire takes anything and a later stage wants an object, whose keys may or may not be the wire's. */
function findHiddenKeys(wire: Layout, stage: Layout): FieldPath | undefined {
  const pending: [Layout, Layout, FieldPath][] = [[wire, stage, []]];
  const seen = new Map<Layout, Set<Layout>>();
  for (const [before, after, path] of pending) {
    const met = seen.get(before) ?? new Set();
    if (met.has(after)) continue;
    seen.set(before, met.add(after));
    for (const first of alternativesOf(before)) {
      if (first.kind === 'open' && !first.doubt && namesKeys(after)) return path;
      for (const later of alternativesOf(after)) {
        for (const [key, one, other] of pairsOf(first, later)) pending.push([one, other, key ? [...path, key] : path]);
      }
    }
  }
  return undefined;
}

function namesKeys(stage: Layout): boolean {
  return [...placesIn(stage).keys()].some(
    (part) =>
      (part.kind === 'object' && part.fields.size > 0) ||
      (part.kind === 'open' && part.doubt !== undefined) ||
      ('stages' in part && part.stages?.some(namesKeys)),
  );
}

function pairsOf(first: Layout, later: Layout): [key: string | undefined, Layout, Layout][] {
  if (first.kind === 'array' && later.kind === 'array') {
    const places = Array.from({ length: Math.max(first.items.length, later.items.length) + 1 }, (_, index) => index);
    const at = ({ items, rest }: ArrayLayout, index: number): Layout => items[index] ?? rest ?? NEVER;
    return places.map((index) => [undefined, at(first, index), at(later, index)]);
  }
  if (first.kind !== 'object' || later.kind !== 'object') return [];
  const pairs = [...first.fields].flatMap(([key, field]): [string, Layout, Layout][] => {
    const other = later.fields.get(key);
    return other ? [[key, field, other]] : [];
  });
  // Members of a union with different tags are not one another's stages.
  return pairs.some(([, one, other]) => areDisjoint(valuesOf(one), valuesOf(other))) ? [] : pairs;
}

function areDisjoint(some: readonly unknown[] | undefined, others: readonly unknown[] | undefined): boolean {
  return !!some && !!others && !some.some((value) => others.includes(value));
}
