import { afterEach, describe, expect, test } from 'vitest';
import { generateAll, issuesIn } from '../../../../test/support/generated.js';

const ZOD = "import { z } from 'zod';\n";
const HOSTILE = '\'"`${process.exit()} */ /* </script> \\ \n \u2028 «» $& \ud800';
const text = JSON.stringify(HOSTILE);

const all = generateAll({
  order: `interface P {
    id: \`o-\${string}\`; at: Date; note?: string | null; lines: { sku: string; count: number }[];
    payment: { kind: 'card'; last4: string } | { kind: 'bank' | 'giro'; iban: string };
  }`,
  inherited: 'interface P { isAdmin?: boolean; name: string }',
  builtIn: "interface P { constructor?: string; '__proto__': { a: 1 }; toString?: number }",
  record: 'type P = Record<string, { a: number }>',
  indexed: 'type P = { id: string; [key: `x-${string}`]: number; [key: number]: boolean }',
  present: 'interface P { a: unknown; b?: unknown }',
  tuple: 'type P = [first: string, ...middle: number[], last: boolean]',
  tree: 'interface P { left?: P; right?: P }',
  overlapping: 'type P = { id: string; inner: { a?: number } } | { id: string; at: Date; inner: { b?: number } }',
  twoTags: "type P = { k: 'a'; s: 1; x: string } | { k: 'a'; s: 2; y: string } | { k: 'b'; s: 1 }",
  nested:
    'type P = { next?: P; a?: number } | { next?: Q; b?: number }; type Q = { next?: P; c?: 1 } | { next?: Q; d?: 1 }',
  templates: 'interface P { a?: `${string}-${string}-${string}!`; b?: `${number}px`; c?: Uppercase<string> }',
  defaults: `${ZOD}const S = z.object({ tags: z.array(z.string()).default([]), n: z.number().catch(1) });`,
  emoji: `${ZOD}const S = z.string().min(2).max(2);`,
  global: `${ZOD}const S = z.object({ g: z.string().regex(/a/g), y: z.string().regex(/a/y) });`,
  hostile: `${ZOD}const S = z.strictObject({
    [${text}]: z.literal(${text}), b: z.string().startsWith(${text}).default(${text}), c: z.string().regex(/^\\/'\`\\*\\/$/),
    d: z.union([z.object({ [${text}]: z.literal(${text}) }), z.object({ [${text}]: z.literal(1), e: z.string().refine((s) => s !== '*/') })]),
  });`,
  weaker: `${ZOD}const S = z.object({ a: z.string().refine((s) => s !== ''), b: z.array(z.bigint()), c: z.jwt() });`,
});

const ORDER = {
  id: 'o-1',
  at: '2024-02-29T12:30:00+01:00',
  lines: [{ sku: 'a', count: 1 }],
  payment: { kind: 'giro', iban: 'x' },
};

describe('the value', () => {
  test('is new, lacks undeclared keys, and has its dates revived', () => {
    const input = { ...ORDER, secret: 1, lines: [{ sku: 'a', count: 1, secret: 1 }] };
    const before = structuredClone(input);
    const { value } = all.order.validate(input);
    expect(value).toStrictEqual({ ...ORDER, at: new Date('2024-02-29T11:30:00Z') });
    expect(value.payment).not.toBe(input.payment);
    expect(input).toEqual(before);
    expect(all.order.leftOut).toEqual([]);
  });

  test.for([new Date(0), new Date(8e15).toJSON(), '0000-02-29T00:00:00.123456Z'])('may have the date %s', (at) => {
    expect(all.order.validate({ ...ORDER, at }).value.at).toEqual(new Date(at));
  });

  test.for([
    new Date(NaN),
    0,
    '2024-02-29',
    '2023-02-29T00:00:00Z',
    '2024-04-31T00:00:00Z',
    '2024-13-01T00:00:00Z',
    '2024-01-00T00:00:00Z',
    '2024-01-01T00:00:00',
    '20240-01-01T00:00:00Z',
    '+2024-01-01T00:00:00Z',
  ])('may not have the date %s', (at) =>
    expect(issuesIn(all.order.validate({ ...ORDER, at }))).toEqual([expect.stringMatching(/^at: expected a date/)]),
  );

  test('gets a default of its own each time', () => {
    all.defaults.validate({}).value.tags.push('mine');
    expect(all.defaults.validate({ n: 'x' })).toEqual({ value: { tags: [], n: 1 } });
  });

  test('keeps the keys of every member of a union that accepts it, and only those', () => {
    const input = { id: 'a', at: ORDER.at, inner: { a: 1, b: 2, c: 3 } };
    expect(all.overlapping.validate(input).value).toStrictEqual({
      id: 'a',
      at: new Date(ORDER.at),
      inner: { a: 1, b: 2 },
    });
    expect(all.overlapping.validate({ ...input, at: 1 }).value).toStrictEqual({ id: 'a', inner: { a: 1 } });
  });

  test('keeps the keys that an index signature declares', () => {
    expect(all.indexed.validate({ id: 'a', 'x-a': 1, 7: true, other: 1 }).value).toEqual({
      id: 'a',
      'x-a': 1,
      7: true,
    });
    expect(issuesIn(all.indexed.validate({ id: 'a', 'x-a': '1', 7: 1 }))).toEqual([
      '7: expected a boolean but got a number',
      'x-a: expected a number but got a string',
    ]);
  });
});

test.for<[keyof typeof all, unknown[], unknown[]]>([
  ['present', [{ a: null }], [{}, { b: 1 }, []]],
  [
    'tuple',
    [
      ['a', true],
      ['a', 1, 2, false],
    ],
    [['a'], ['a', 1], ['a', 'b', true], {}],
  ],
  ['record', [{}, Object.create(null)], [new Map(), new Date(), [], null]],
  ['templates', [{ a: '--!', b: '1e3px', c: 'É1' }, { a: 'a-b-c-d!' }], [{ a: '-!' }, { b: 'px' }, { c: 'é' }]],
  ['emoji', ['😀😀', 'ab', 'a😀'], ['😀', 'a', 'a😀😀']],
  [
    'global',
    [
      { g: 'ba', y: 'ab' },
      { g: 'ba', y: 'ab' },
    ],
    [{ g: 'a', y: 'ba' }],
  ],
])('%s takes and refuses', ([name, valid, invalid]) => {
  expect(all[name].leftOut).toEqual([]);
  expect(valid.map((each) => all[name].validate(each))).toEqual(valid.map((value) => ({ value })));
  expect(invalid.filter((each) => !all[name].validate(each).issues)).toEqual([]);
});

describe('only own properties count', () => {
  afterEach(() => void Reflect.deleteProperty(Object.prototype, 'isAdmin'));

  test('not those of a prototype', () => {
    expect(issuesIn(all.inherited.validate(Object.create({ name: 'a' })))).toEqual([
      'name: expected a string but it is missing',
    ]);
    const instance = Object.assign(Object.create({ isAdmin: true }), { name: 'a' });
    expect(all.inherited.validate(instance)).toStrictEqual({ value: { name: 'a' } });
  });

  test('nor those of a polluted Object.prototype', () => {
    Object.defineProperty(Object.prototype, 'isAdmin', { value: true, configurable: true, writable: true });
    expect(Object.keys(all.inherited.validate({ name: 'a' }).value)).toEqual(['name']);
  });

  test('and __proto__ is a key like any other', () => {
    const json = '{"__proto__":{"a":1}}';
    for (const { validate } of [all.builtIn, all.record]) {
      const { value } = validate(JSON.parse(json));
      expect([JSON.stringify(value), Object.getPrototypeOf(value)]).toEqual([json, Object.prototype]);
    }
    expect(issuesIn(all.builtIn.validate({}))).toEqual(['__proto__: expected an object but it is missing']);
  });
});

describe('a failure', () => {
  test('lists every fault with its path, and quotes no value', () => {
    const input = { id: 'secret', at: 1, note: 2, lines: [{ sku: 'a', count: NaN }, null], payment: 'secret' };
    expect(issuesIn(all.order.validate(input))).toEqual([
      'at: expected a date and time such as 2024-02-29T12:30:00Z but got a number',
      'id: must have the form `o-${string}`',
      'lines.0.count: expected a number but got NaN',
      'lines.1: expected an object but got null',
      'note: expected a string or null but got a number',
      'payment: expected an object but got a string',
    ]);
  });

  test('comes from the member that the tags name', () => {
    expect(issuesIn(all.order.validate({ ...ORDER, payment: { kind: 'card', iban: 'x' } }))).toEqual([
      'payment.last4: expected a string but it is missing',
    ]);
    expect(issuesIn(all.order.validate({ ...ORDER, payment: { kind: 'cash' } }))).toEqual([
      "payment.kind: expected 'card', 'bank' or 'giro' but got a string",
    ]);
    expect(issuesIn(all.twoTags.validate({ k: 'a', s: 2, x: '' }))).toEqual(['y: expected a string but it is missing']);
  });

  test('has at most 100 issues, and the rest of the data is not read', () => {
    let reads = 0;
    const line = {
      get sku() {
        return reads++;
      },
      count: 'a',
    };
    expect(all.order.validate({ ...ORDER, id: 1, lines: Array(10_000).fill(line) }).issues).toHaveLength(100);
    expect(reads).toBe(50);
  });

  test('is what data that is too deep or cyclic gives', () => {
    const nested = (levels, key = 'left') =>
      Array.from({ length: levels - 1 }).reduce((inner) => ({ [key]: inner }), {});
    const cyclic = { left: {}, right: {}, next: {} };
    cyclic.left = cyclic.right = cyclic.next = cyclic;
    expect(all.tree.validate(nested(1000)).issues).toBeUndefined();
    expect(all.nested.validate(nested(1000, 'next')).issues).toBeUndefined();
    for (const result of [
      all.tree.validate(nested(1001)),
      all.tree.validate(nested(200_000)),
      all.tree.validate(cyclic),
      all.nested.validate(cyclic),
    ]) {
      expect(issuesIn(result)).toEqual([': the data is cyclic, or nested deeper than the limit of 1000 levels']);
    }
  });
});

test.for([{}, { next: 1 }])(
  'nested unions that overlap read each level a fixed number of times, down to %j',
  (last) => {
    function readsFor(levels) {
      let reads = 0;
      all.nested.validate(
        Array.from({ length: levels }).reduce(
          (inner) => ({
            a: 1,
            get next() {
              return (reads++, inner);
            },
          }),
          last,
        ),
      );
      return reads;
    }
    expect(readsFor(200) - readsFor(100)).toBe(readsFor(300) - readsFor(200));
    expect(readsFor(200)).toBeLessThanOrEqual(200 * 4);
  },
);

test('what one run remembers does not reach the next', () => {
  const input = { next: { next: {} as unknown } };
  expect(all.nested.validate(input).issues).toBeUndefined();
  input.next.next = 1;
  expect(all.nested.validate(input).issues).toHaveLength(1);
});

test('users’ text stays text', () => {
  const input = { [HOSTILE]: HOSTILE, c: "/'`*/", d: { [HOSTILE]: HOSTILE } };
  expect(all.hostile.validate(input)).toEqual({ value: { ...input, b: HOSTILE } });
  expect(all.hostile.validate({ ...input, [HOSTILE]: 1 }).issues).toMatchObject([{ path: [HOSTILE] }]);
});

test('what is left out is named, and noted in the code', () => {
  expect(all.weaker.leftOut).toEqual([
    'a: a refinement',
    'c: the check format jwt',
    'b[]: bigint, which JSON cannot hold',
  ]);
  expect(all.weaker.code).toContain('// Left out at a: a refinement.');
});

test('the code is a Standard Schema, evaluates no text, and ignores the names around it', () => {
  const { code } = all.order;
  expect(Object.values(all).filter((each) => /\b(?:eval|Function)\b/.test(each.code))).toEqual([]);
  const standard = new Function('Array', 'Object', 'Date', 'Number', 'String', `return ${code}`)()['~standard'];
  expect(standard).toMatchObject({ version: 1, vendor: 'mediatyped' });
  expect(standard.validate(ORDER).value.at).toBeInstanceOf(Date);
  expect(standard.validate({ ...ORDER, note: NaN }).issues).toHaveLength(1);
});
