// Neighbouring versions are mostly alike, and a value need not be walked where they are.
import { type ArrayLayout, type Layout, type ObjectLayout, OPEN } from './layout.js';

/**
 * `target`, for a value that holds only what `source` declares. Each part that can drop nothing from such a value is
 * open: from `{ id, lines: [{ sku }], note }` to `{ id, lines: [{ sku }] }`, it is `{ id: open, lines: open }`.
 */
export function changesBetween(source: Layout, target: Layout): Layout {
  const known = new Map<Layout, Map<Layout, Layout>>();
  function compare(from: Layout | undefined, to: Layout): Layout {
    if (!from) return to;
    const results = known.get(from) ?? new Map<Layout, Layout>();
    known.set(from, results);
    // The whole of `to` is always right, so it stands in while a recursive pair is compared.
    if (!results.has(to)) results.set(to, to).set(to, changesIn(from, to, compare));
    return results.get(to) ?? to;
  }
  return compare(source, target);
}

type Compare = (from: Layout | undefined, to: Layout) => Layout;

function changesIn(source: Layout, target: Layout, compare: Compare): Layout {
  if (target.validator && target.validator === source.validator) return OPEN;
  const [[from, ...otherSources], [to, ...otherTargets]] = [containersIn(source), containersIn(target)];
  if (!to || (to.kind === 'open' && otherTargets.length === 0)) return OPEN;
  // Which member of a union applies depends on the value, and on checks that cannot be compared.
  if (otherSources.length + otherTargets.length > 0) return target;
  if (from?.kind === 'object' && to.kind === 'object') return objectChanges(from, to, compare);
  if (from?.kind === 'array' && to.kind === 'array') return arrayChanges(from, to, compare);
  return target;
}

/** The members of a union that are not leaves. A set visits what is added while it is iterated. */
function containersIn(layout: Layout): Layout[] {
  const reached = new Set([layout]);
  for (const part of reached) if (part.kind === 'union') for (const member of part.members) reached.add(member);
  return [...reached].filter(({ kind }) => kind !== 'union' && kind !== 'leaf');
}

function objectChanges(from: ObjectLayout, to: ObjectLayout, compare: Compare): Layout {
  if (from.indexes?.length || to.indexes?.length) return to;
  const fields = new Map(
    [...to.fields].map(([key, field]) => [key, compare(from.fields.get(key) ?? from.rest, field)]),
  );
  const lacksField = [...from.fields.keys()].some((key) => !fields.has(key));
  const addsField = fields.size > from.fields.size;
  const rest = to.rest && (lacksField ? to.rest : compare(from.rest, to.rest));
  // A forgetful object can hold keys that it does not name, and a field that is added may be one of them.
  const keepsOthers = from.isForgetful ? to.isForgetful && !addsField : !from.rest || rest === OPEN;
  const keepsFields = [...fields].every(([key, field]) => field === OPEN || !(from.fields.has(key) || from.rest));
  return !lacksField && keepsOthers && keepsFields ? OPEN : { ...to, fields, rest };
}

function arrayChanges(from: ArrayLayout, to: ArrayLayout, compare: Compare): Layout {
  if (from.items.length !== to.items.length || from.last?.length || to.last?.length) return to;
  const items = to.items.map((item, index) => compare(from.items[index], item));
  const rest = to.rest && compare(from.rest, to.rest);
  return (!from.rest || rest === OPEN) && items.every((item) => item === OPEN) ? OPEN : { ...to, items, rest };
}
