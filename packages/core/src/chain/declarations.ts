// What an object's layout declares for a key, and an array's for an item.
import { type ArrayLayout, BLIND, graphOf, intersection, type Layout, type ObjectLayout } from './layout.js';

/** One layout that declares what either does. */
export function together(one: Layout | undefined, other: Layout | undefined): Layout | undefined {
  return one && other && one !== other ? intersection(one, other) : (one ?? other);
}

export function declaredForKey({ fields, indexes, rest }: ObjectLayout, key: string): Layout | undefined {
  const field = fields.get(key);
  if (!indexes?.length) return field ?? rest;
  let declared = field;
  for (const [test, holds] of indexes) if (test(key)) declared = together(declared, field ? namedIn(holds) : holds);
  return declared ?? rest;
}

export function declaredForItem({ items, rest, last }: ArrayLayout, index: number, length: number): Layout | undefined {
  if (index < items.length) return items[index];
  return last && index >= length - last.length ? last[index - length + last.length] : rest;
}

const named = /* @__PURE__ */ new WeakMap<Layout, Layout>();

/**
 * A layout with only the keys that it names. A field must meet an index that covers it, but is not opened by it: in
 * `{ user: { name }, [string]: unknown }`, `user` declares `name` alone.
 */
function namedIn(root: Layout): Layout {
  const layout = named.get(root) ?? graphOf(root, withoutOpenings);
  named.set(root, layout);
  return layout;
}

function withoutOpenings(layout: Layout, of: (part: Layout) => Layout): Layout {
  switch (layout.kind) {
    case 'open':
      return BLIND;
    case 'blind':
    case 'leaf':
      return layout;
    case 'union':
    case 'intersection':
      return { kind: layout.kind, members: layout.members.map(of), refusesNothing: layout.refusesNothing };
    case 'array': {
      const { items, rest, last = [] } = layout;
      return { kind: 'array', items: items.map(of), rest: rest && of(rest), last: last.map(of) };
    }
    case 'object': {
      const fields = new Map([...layout.fields].map(([key, field]) => [key, of(field)]));
      return { kind: 'object', fields, isForgetful: layout.isForgetful ?? false };
    }
  }
}
