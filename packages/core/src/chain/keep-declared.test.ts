import { scope, type } from 'arktype';
import { Schema as E3 } from 'effect';
import { Schema as E4 } from 'effect4';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod3';
import { mediaTypeDef, versionChain } from '../index.js';

const [V1, V2] = [1, 2].map((version) => mediaTypeDef({ namespace: 'lab', name: 'sample', version }));
const chainFrom = (older, converters?) => versionChain(V1, older).next(V2, z.unknown(), converters);
const sent = async (older, value) => JSON.parse(await (await chainFrom(older).write(value, V1)).text());

const a = { a: 'a' };
const more = { a: 'a', added: 1 };
const at = new Date(0);

// Each case is the older validator, the newer value, and what must go out.
function zodCases(z) {
  const A = z.object({ a: z.string() });
  const Tree = z.lazy(() => z.object({ a: z.string(), kids: z.array(Tree).optional() }));
  const tagged = [z.object({ k: z.literal('x'), x: A }), z.object({ k: z.literal('y'), y: A })];
  return {
    nested: [
      z.object({ o: A.nullish(), list: z.array(A).readonly() }),
      { o: more, list: [more], n: 1 },
      { o: a, list: [a] },
    ],
    strict: [A.strict(), more, a],
    passthrough: [z.object({ o: A }).passthrough(), { o: more, n: more }, { o: a, n: more }],
    catchall: [z.object({}).catchall(A), { n: more }, { n: a }],
    record: [z.record(z.string(), A), { n: more }, { n: a }],
    'record of an enum': [z.record(z.enum(['n']), A), { n: more, m: more }, { n: a }],
    tuple: [z.tuple([A]).rest(z.object({ added: z.number() })), [more, more], [a, { added: 1 }]],
    unknown: [z.object({ u: z.unknown(), y: z.any() }), { u: more, y: [more] }, { u: more, y: [more] }],
    "another member's field": [z.discriminatedUnion('k', tagged), { k: 'x', x: more, y: a }, { k: 'x', x: a }],
    'a union whose first member strips': [z.union([A, A.extend({ b: z.number() })]), { ...more, b: 1 }, { ...a, b: 1 }],
    'members told apart by a check': [z.union([z.object({ a: z.string().min(5), added: z.number() }), A]), more, a],
    'strict members': [
      z.union([A.strict(), z.object({ b: z.number(), c: z.number() }).strict()]),
      { ...a, b: 1, c: 1 },
      { b: 1, c: 1 },
    ],
    intersection: [
      z.intersection(z.object({ o: A }), z.object({ o: z.object({ b: z.number() }) })),
      { o: { ...more, b: 1 } },
      { o: { ...a, b: 1 } },
    ],
    recursive: [Tree, { ...more, kids: [{ ...more, kids: [more] }] }, { ...a, kids: [{ ...a, kids: [a] }] }],
    transform: [A.transform(({ a }) => ({ renamed: a })).pipe(z.object({ renamed: z.string() })), more, a],
    wrappers: [
      z.object({ d: A.default(a), c: A.catch(a), r: A.refine(() => true).brand() }),
      { d: more, c: more, r: more },
      { d: a, c: a, r: a },
    ],
    dates: [z.object({ d: z.date(), c: z.coerce.date() }), { d: at, c: at, n: 1 }, { d: at.toJSON(), c: at.toJSON() }],
    'a preprocessed leaf': [z.object({ n: z.preprocess(Number, z.number()) }), { n: '1', m: 1 }, { n: '1' }],
  };
}

const VA = v.object({ a: v.string() });
const VTree = v.object({ a: v.string(), kids: v.optional(v.array(v.lazy(() => VTree))) });
const KA = type({ a: 'string' });
const Getter = z.object({
  a: z.string(),
  get kids() {
    return z.array(Getter).optional();
  },
});
const tree = [
  { ...more, kids: [more] },
  { ...a, kids: [a] },
];

const cases = {
  'zod 4': {
    ...zodCases(z),
    getter: [Getter, ...tree],
    json: [z.object({ j: z.json() }), { j: { o: [more] }, n: 1 }, { j: { o: [more] } }],
    instanceof: [z.object({ d: z.instanceof(Date) }), { d: at, n: 1 }, { d: at.toJSON() }],
    mini: [mini.object({ o: mini.optional(mini.object({ a: mini.string() })) }), { o: more }, { o: a }],
    async: [z.object({ a: z.string().refine(async () => true) }), more, a],
  },
  'zod 3': zodCases(z3),
  valibot: {
    nested: [v.object({ o: v.nullish(VA), list: v.array(VA) }), { o: more, list: [more], n: 1 }, { o: a, list: [a] }],
    strict: [v.strictObject(VA.entries), more, a],
    loose: [v.looseObject({ o: VA }), { o: more, n: more }, { o: a, n: more }],
    rest: [v.objectWithRest({}, VA), { n: more }, { n: a }],
    record: [v.record(v.picklist(['n']), VA), { n: more, m: more }, { n: a }],
    tuple: [v.tupleWithRest([VA], v.unknown()), [more, more], [a, more]],
    variant: [
      v.variant('k', [v.object({ k: v.literal(1), x: VA }), v.object({ k: v.literal(2), y: VA })]),
      { k: 1, x: more, y: a },
      { k: 1, x: a },
    ],
    intersect: [v.intersect([VA, v.object({ b: v.number() })]), { ...more, b: 1 }, { ...a, b: 1 }],
    recursive: [VTree, ...tree],
    pipe: [
      v.pipe(
        v.pipe(
          VA,
          v.check(() => true),
        ),
        v.transform(({ a }) => a),
        v.string(),
      ),
      more,
      a,
    ],
    methods: [v.required(v.partial(v.object({ o: v.fallback(VA, a) }))), { o: more }, { o: a }],
    async: [v.objectAsync({ o: v.optionalAsync(VA) }), { o: more }, { o: a }],
  },
  arktype: {
    nested: [type({ 'o?': KA.or('null'), list: KA.array() }), { o: more, list: [more], n: 1 }, { o: a, list: [a] }],
    reject: [KA.onUndeclaredKey('reject'), more, a],
    index: [type({ '[/^x-/]': KA }), { 'x-1': more, n: 1 }, { 'x-1': a }],
    record: [type({ '[string]': KA }), { n: more }, { n: a }],
    object: [type({ o: 'object', u: 'unknown' }), { o: more, u: more, n: 1 }, { o: more, u: more }],
    'beside what JSON Schema lacks': [
      type({ x: KA.or('bigint'), y: KA.or('Date'), d: 'Date' }),
      { x: more, y: more, d: at },
      { x: a, y: a, d: at.toJSON() },
    ],
    'a tag and unknown': [
      type({ k: "'x'", o: 'unknown' }).or({ k: "'y'", o: KA }),
      { k: 'y', o: more },
      { k: 'y', o: a },
    ],
    recursive: [scope({ tree: { a: 'string', 'kids?': 'tree[]' } }).export().tree, ...tree],
    morph: [KA.narrow(() => true).pipe(({ a }) => ({ renamed: a })), more, a],
    default: [type({ d: ['Date', '=', () => at], a: 'string' }), more, a],
  },
};

describe.each(Object.entries(cases))('%s drops what is undeclared, and nothing else', (_, table) => {
  test.each(Object.entries(table))('%s', async (_, [older, value, expected]) => {
    const before = structuredClone(value);
    expect(await sent(older, value)).toEqual(expected);
    expect(value).toEqual(before);
  });
});

const opaque = { '~standard': { version: 1, vendor: 'own', validate: (value) => ({ value }) } };

test.each([
  [
    z.object({ o: z.preprocess((x) => x, z.object({ a: z.string() })) }),
    'an object behind a preprocess or a pipe at o',
  ],
  [
    z.preprocess(
      (x) => x,
      z.preprocess((x) => x, z.array(z.object({ a: z.string() }))),
    ),
    'behind a preprocess',
  ],
  [z.object({ o: z.unknown() }).pipe(z.object({ o: z.object({ a: z.string() }) })), 'a pipe at o'],
  [z.object({ list: z.array(z.object({ o: z.custom() })) }), 'z.custom at list.o'],
  [z3.preprocess((x) => x, z3.object({ a: z3.string() })), 'behind a preprocess'],
  [z3.object({ o: z3.custom(() => true) }), 'z.custom at o'],
  [
    v.pipe(
      v.unknown(),
      v.transform((x) => x),
      VA,
    ),
    'behind a preprocess',
  ],
  [v.lazy((input) => (input ? VA : v.null())), 'v.lazy'],
  [v.object({ o: v.custom(() => true) }), 'v.custom at o'],
  [type({ o: type('unknown').pipe((x) => x, KA) }), 'a pipe at o'],
  [type({ o: type.instanceOf(Map) }), 'an arktype instanceOf at o'],
  [E3.standardSchemaV1(E3.Struct({ o: E3.declare((x) => x !== null) })), 'an Effect Declaration at o'],
  [E3.standardSchemaV1(E3.compose(E3.Unknown, E3.Struct({ a: E3.String }))), 'behind a preprocess'],
  [E4.toStandardSchemaV1(E4.Struct({ o: E4.declare((x) => x !== null) })), 'an Effect Declaration at o'],
  [E4.toStandardSchemaV1(E4.Unknown.pipe(E4.decodeTo(E4.Struct({ a: E4.String })))), 'behind a preprocess'],
  [opaque, 'a validator without Standard JSON Schema'],
])('where the keys are not certain, building asks for a down: %#', async (older, reason) => {
  expect(() => chainFrom(older)).toThrow(reason);
  expect(() => chainFrom(older)).toThrow('Give the next version a down converter');
  expect(chainFrom(older, { down: false }).inputs).toHaveLength(2);
});

test('any library with Standard JSON Schema is read', async () => {
  const Source = z.object({ o: z.object({ a: z.string() }).nullable(), t: z.string().transform(Number) });
  const wrapped = { '~standard': { ...Source['~standard'], vendor: 'own' } };
  expect(await sent(wrapped, { o: more, t: '1', n: 1 })).toEqual({ o: a, t: '1' });
});

test('keys that objects inherit are keys like any other', async () => {
  const value = JSON.parse('{"a":"a","constructor":1,"__proto__":{"a":"a","added":1}}');
  expect(JSON.stringify(await sent(z.object({ a: z.string() }), value))).toBe('{"a":"a"}');
  const open = z.object({ r: z.record(z.string(), z.unknown()) });
  expect(JSON.stringify(await sent(open, { r: value }))).toBe(JSON.stringify({ r: value }));
});

test('an instance is cut down from what it would send', async () => {
  class Row {
    values = more;
    toJSON() {
      return this.values;
    }
  }
  expect(await sent(z.object({ a: z.string() }), new Row())).toEqual(a);
});

test('a recursive union of lookalikes does not double its work at each level', async () => {
  const link = (key) => z.object({ [key]: z.number().optional(), next: Chain.optional() });
  const Chain = z.lazy(() => z.union([link('a'), link('b')]));
  const nested = (depth, fields) => ({ ...fields, ...(depth > 0 && { next: nested(depth - 1, fields) }) });
  expect(await sent(Chain, nested(60, { b: 1, added: 1 }))).toEqual(nested(60, { b: 1 }));
});

test('for any schema, fields that are added at any depth are dropped in every library', async () => {
  const keys = fc.constantFrom('a', 'b', 'c');
  const { shape } = fc.letrec((tie) => ({
    shape: fc.oneof(
      { maxDepth: 4 },
      fc.constant({ kind: 'string' }),
      fc.record({ kind: fc.constantFrom('array', 'nullable', 'record'), of: tie('shape') }),
      fc.record({
        kind: fc.constantFrom('object', 'tagged'),
        fields: fc.dictionary(keys, tie('shape'), { minKeys: 1 }),
      }),
    ),
  }));
  const mapped = (fields, change) =>
    Object.fromEntries(Object.entries(fields).map(([key, part]) => [key, change(part)]));
  const zodLike = (z) => ({
    string: () => z.string(),
    array: z.array,
    nullable: z.nullable,
    record: (of) => z.record(z.string(), of),
    object: z.object,
    literal: z.literal,
    union: z.union,
  });
  const arktype = {
    string: () => type('string'),
    array: (of) => of.array(),
    nullable: (of) => of.or('null'),
    record: (of) => type({ '[string]': of }),
    object: type,
    literal: type.unit,
    union: ([one, other]) => one.or(other),
  };
  const build = (library, { kind, of, fields }) => {
    if (!fields) return library[kind](of && build(library, of));
    const built = mapped(fields, (part) => build(library, part));
    if (kind === 'object') return library.object(built);
    const other = library.object({ tag: library.literal(0), added: library.string() });
    return library.union([other, library.object({ ...built, tag: library.literal(1) })]);
  };
  const valueOf = ({ kind, of, fields }, added) => {
    if (fields)
      return { ...mapped(fields, (part) => valueOf(part, added)), ...(kind === 'tagged' && { tag: 1 }), ...added };
    if (kind === 'string') return 'text';
    const inner = valueOf(of, added);
    return kind === 'array' ? [inner] : kind === 'record' ? { key: inner } : inner;
  };
  await fc.assert(
    fc.asyncProperty(shape, async (given) => {
      for (const library of [zodLike(z), zodLike(z3), zodLike(v), arktype]) {
        expect(await sent(build(library, given), valueOf(given, { added: 'new' }))).toEqual(valueOf(given, {}));
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});
