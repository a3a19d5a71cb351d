import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lockSources } from '../../../../test/support/exports.js';
import { generateAll, issuesIn, validatorsOf } from '../../../../test/support/generated.js';
import { exportEntries } from '../../../export/src/index.js';

const UNIQUE = 'export {};\n/** @uniqueItems */\ntype P = unknown[]';
const all = generateAll({
  unique: UNIQUE,
  declared: 'export {};\n/** @uniqueItems */\ntype P = { a: number }[]',
  empty: 'interface Empty {} type P = { a: Empty }',
  noKeys: 'type P = Record<string, never>',
  zod: "import { z } from 'zod'; const S = z.object({})",
  valibot: "import * as v from 'valibot'; const S = v.object({})",
  annotated: "import { z } from 'zod'; const E: z.ZodType = z.object({}); const S = z.array(E)",
  hidden: "import { z } from 'zod'; declare function hide<T>(s: T): T; const S = hide(z.object({}))",
});
const takes = (name: keyof typeof all, data: unknown) => !all[name].validate(data).issues;

test('items are unique when no two are the same JSON', () => {
  const leaf = fc.constantFrom(null, true, 0, 1, '', '1', 'array 0', '[]');
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc.array(tie('json'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('json'), { noNullPrototype: true }),
    ),
  }));
  const isUnique = (items) =>
    items.every((item, at) => !items.slice(0, at).some((other) => isDeepStrictEqual(item, other)));
  const agrees = fc.property(fc.array(json, { maxLength: 5 }), (items) => takes('unique', items) === isUnique(items));
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
  expect(all.unique.leftOut).toEqual([]);
  expect(
    issuesIn(
      all.unique.validate([
        { a: 0, b: 1 },
        { b: 1, a: -0 },
      ]),
    ),
  ).toEqual([': must not have the same item twice']);
  expect(takes('unique', [new Date(0), new Date(1)])).toBe(true);
  expect(
    takes('declared', [
      { a: 1, b: 1 },
      { a: 1, b: 2 },
    ]),
  ).toBe(true);
});

test('each item is read a fixed number of times, and cyclic twins are an issue', () => {
  const readsAmong = (length: number) => {
    let reads = 0;
    const counted = (id: number) => Object.defineProperty({}, 'id', { enumerable: true, get: () => (reads++, id) });
    expect(
      takes(
        'unique',
        Array.from({ length }, (_, id) => counted(id)),
      ),
    ).toBe(true);
    return reads;
  };
  expect(readsAmong(2000)).toBe(10 * readsAmong(200));
  const cyclic: unknown[] = [];
  cyclic.push(cyclic);
  expect(takes('unique', [cyclic, cyclic])).toBe(false);
});

test('JSON Schema states that items are unique', () => {
  const { files } = exportEntries(lockSources([UNIQUE])(), { format: 'json-schema' });
  expect(JSON.stringify([...files])).toMatch(/uniqueItems\\": true/);
});

test('the types {} and Record<string, never> differ from a validator of an empty object, with nothing left out', () => {
  const verdicts = (name: keyof typeof all) =>
    [{}, { b: 1 }, 'text', null].map((a) => takes(name, name === 'empty' ? { a } : a));
  expect(verdicts('empty')).toEqual([true, true, true, false]);
  expect(verdicts('noKeys')).toEqual([true, false, false, false]);
  for (const name of ['zod', 'valibot', 'hidden'] as const) expect(verdicts(name)).toEqual([true, true, false, false]);
  for (const name of ['empty', 'noKeys', 'zod', 'valibot'] as const) expect(all[name].leftOut).toEqual([]);
  expect(all.annotated.leftOut).toEqual(['[]: whether {} means an object or any value']);
  expect(all.hidden.leftOut).toContain(': whether an empty object may have keys');

  const older = lockSources(['type P = {}'])(2);
  expect(validatorsOf(older)[0].leftOut).toEqual([': whether {} means an object or any value']);
});
