import fc from 'fast-check';
import type { Grammar } from './grammars.js';

export interface Tree {
  form: string;
  parts: Tree[];
}

export function sourceOf({ form, parts }: Tree): string {
  return form.replace(/\$(\d)/g, (_, ordinal) => sourceOf(parts[ordinal - 1]));
}

/** A schema, and then edits of it, each at one place. */
export function families(grammar: Grammar, seed: number, count: number, edits: number): string[][] {
  const streams = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: count });
  return streams.map((stream) => {
    const below = (limit: number) => stream.next().value % limit;
    const pick = <Item>(items: Item[]) => items[below(items.length)];

    function grow(depth: number): Tree {
      if (depth === 0) return { form: pick(grammar.leaves), parts: [] };
      if (below(3) > 0) return { form: pick(grammar.wrappers), parts: [grow(depth - 1)] };
      const first = grow(depth - 1);
      // Parts that are nearly alike overlap, and that is where their order counts.
      return { form: pick(grammar.pairs), parts: [first, below(2) ? edit(first) : grow(below(depth))] };
    }

    function edit(tree: Tree): Tree {
      const { form, parts } = tree;
      const [first, second] = parts;
      if (first && below(2))
        return { form, parts: parts.map((part, at) => (at === below(parts.length) ? edit(part) : part)) };
      const replaced = { form: pick([grammar.leaves, grammar.wrappers, grammar.pairs][parts.length]), parts };
      const wrapped = { form: pick(grammar.wrappers), parts: [tree] };
      if (!first) return pick([replaced, wrapped]);
      if (second)
        return pick([replaced, wrapped, first, { form, parts: [second, first] }, { form, parts: [second, first] }]);
      const swapped = { form: first.form, parts: first.parts.map((part, at) => (at ? part : { form, parts: [part] })) };
      return pick([replaced, wrapped, first, swapped, swapped]);
    }

    const base = grow(1 + below(3));
    const trees = [base, ...Array.from({ length: edits }, () => edit(base))];
    return [...new Set(trees.map((tree) => sourceOf({ form: grammar.root, parts: [tree] })))];
  });
}

const SCALARS = [null, true, -1, 0, 0.5, 1, 2, 1000, '', ' ', 'a', 'b', 'A', ' a ', 'abc', '1', 'a@b.co'];

/** JSON for the field `a`: every small value, and larger ones by chance. */
export function values(seed: number): unknown[] {
  const few = [null, 0, 1, '', 'a', ' a '];
  const small = [
    ...[{}, [], ...SCALARS],
    ...[{}, [], ...SCALARS].flatMap((x) => [[x], { x }, { y: x }, { x, other: x }]),
    ...few.flatMap((x) => few.flatMap((y) => [[x, y], { x, y }])),
  ];
  const part = fc.constantFrom(...small);
  const larger = fc.oneof(
    fc.array(part, { minLength: 1, maxLength: 2 }),
    fc.record({ x: part, y: part }, { requiredKeys: [], noNullPrototype: true }),
    part.map((x) => ({ x })),
  );
  return [{}, ...[...small, ...fc.sample(fc.noBias(larger), { seed, numRuns: 400 })].map((a) => ({ a }))];
}
