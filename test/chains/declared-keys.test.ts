import { type } from 'arktype';
import { Schema as E3 } from 'effect';
import { Schema as E4 } from 'effect4';
import { mediaTypeDef, versionChain } from 'mediatyped';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';

const [V1, V2, V3] = [1, 2, 3].map((version) => mediaTypeDef({ namespace: 'lab', name: 'sample', version }));
const opened = async (blob: Blob) => JSON.parse(await blob.text());
const down = async (older, newer, value) => opened(await versionChain(V1, older).next(V2, newer).write(value, V1));
const up = (older, newer, value) =>
  versionChain(V1, older)
    .next(V2, newer)
    .read(new Blob([JSON.stringify(value)], { type: V1 }));

const a = { a: 'a' };
const more = { a: 'a', secret: 1 };
const at = new Date(0);

const effect3 = E3.standardSchemaV1;
const effect4 = E4.toStandardSchemaV1;
const described4 = (schema) => E4.toStandardJSONSchemaV1(effect4(schema));
const wrapped = (schema, vendor = schema['~standard'].vendor) => ({ '~standard': { ...schema['~standard'], vendor } });

const [ZA, VA, KA] = [z.object({ a: z.string() }), v.object({ a: v.string() }), type({ a: 'string' })];
const [A3, A4] = [E3.Struct({ a: E3.String }), E4.Struct({ a: E4.String })];
class Class3 extends E3.Class('Class3')(A3.fields) {}
class Class4 extends E4.Class('Class4')(A4.fields) {}
const Tree3 = E3.Struct({ a: E3.String, kids: E3.optional(E3.Array(E3.suspend(() => Tree3))) });
const Tree4 = E4.Struct({ a: E4.String, kids: E4.optional(E4.Array(E4.suspend(() => Tree4))) });
const tree = [
  { ...more, kids: [more] },
  { ...a, kids: [a] },
];
const letters = /^\p{L}+$/u;
const words = [
  { größe: more, Ω: more, n_1: more },
  { größe: a, Ω: a },
];

// Each case is the older validator, the newer value, and what must go out.
const cases = {
  'Effect 3': {
    struct: [effect3(A3), more, a],
    class: [effect3(Class3), more, a],
    recursive: [effect3(Tree3), ...tree],
    'a renamed key': [
      effect3(E3.Struct({ b: E3.propertySignature(A3).pipe(E3.fromKey('o')) })),
      { o: more, b: 1 },
      { o: a },
    ],
    'a default': [effect3(E3.Struct({ o: E3.optionalWith(A3, { default: () => a }) })), { o: more, n: 1 }, { o: a }],
    option: [effect3(E3.Option(A3)), { _tag: 'Some', value: more, n: 1 }, { _tag: 'Some', value: a }],
    dates: [
      effect3(E3.Struct({ d: E3.ValidDateFromSelf, s: E3.Date })),
      { d: at, s: at.toJSON(), n: 1 },
      { d: at.toJSON(), s: at.toJSON() },
    ],
    'an annotation that preserves, at any depth': [
      effect3(E3.Struct({ p: E3.Array(A3).annotations({ parseOptions: { onExcessProperty: 'preserve' } }), o: A3 })),
      { p: [more], o: more },
      { p: [more], o: a },
    ],
    'members told apart by a filter': [
      effect3(E3.Union(E3.Struct({ secret: E3.Number }).pipe(E3.filter(({ secret }) => secret > 1)), A3)),
      more,
      a,
    ],
  },
  'Effect 4': {
    struct: [effect4(A4), more, a],
    'with JSON Schema': [described4(E4.Struct({ o: A4 })), { o: more, secret: 1 }, { o: a }],
    'only its JSON Schema': [
      wrapped(
        described4(
          E4.Struct({
            o: A4,
            r: E4.Record(E4.String, E4.Unknown),
            s: E4.StructWithRest(A4, [E4.Record(E4.String, E4.Unknown)]),
          }),
        ),
      ),
      { o: more, r: more, s: more, secret: 1 },
      { o: a, r: more, s: more },
    ],
    class: [effect4(Class4), more, a],
    recursive: [effect4(Tree4), ...tree],
    'a renamed key': [effect4(E4.Struct({ b: A4 }).pipe(E4.encodeKeys({ b: 'o' }))), { o: more, b: 1 }, { o: a }],
    'a JSON codec': [
      effect4(E4.toCodecJson(E4.Option(A4))),
      { _tag: 'Some', value: more, n: 1 },
      { _tag: 'Some', value: a },
    ],
    'numbers as keys': [effect4(E4.Record(E4.Number, A4)), { 1: more, n: more }, { 1: a }],
    'JSON and a date': [
      effect4(E4.Struct({ j: E4.Json, d: E4.Date })),
      { j: more, d: at, n: 1 },
      { j: more, d: at.toJSON() },
    ],
    'a declaration that it describes': [
      described4(E4.Struct({ u: E4.URL })),
      { u: new URL('https://example.com/'), n: 1 },
      { u: 'https://example.com/' },
    ],
  },
  arktype: {
    'a key pattern with the u flag': [type.Record(type(letters), KA), ...words],
    'with the i flag': [type.Record(type(/^x-/i), KA), { 'X-1': more, n: 1 }, { 'X-1': a }],
    'two patterns that a key must both match': [
      type.Record(type(/^a/).and(/z$/), KA),
      { az: more, ab: more },
      { az: a },
    ],
    'a key with a length': [type({ '[string > 3]': KA }), { long: more, n: 1 }, { long: a }],
    'a field beside an index signature': [
      type({ o: { x: 'number' }, '[string]': KA }),
      { o: { ...more, x: 1 }, n: more },
      { o: { ...a, x: 1 }, n: a },
    ],
    'a field beside an open one': [type({ o: KA, '[string]': 'object' }), { o: more, n: more }, { o: a, n: more }],
    'two index signatures': [
      type({ '[/^x/]': { x: 'number' }, '[string]': KA }),
      { x: { ...more, x: 1 } },
      { x: { ...a, x: 1 } },
    ],
    'an item after the rest': [type(['...', KA.array(), { secret: 'number' }]), [more, more], [a, { secret: 1 }]],
    'a union of objects that delete': [
      type({ '+': 'delete', a: 'string' }).or({ '+': 'delete', a: 'string', b: 'number' }),
      { ...more, b: 1 },
      { ...a, b: 1 },
    ],
  },
  valibot: {
    tuple: [v.tuple([VA]), [more, more], [a]],
    'a loose tuple': [v.looseTuple([VA]), [more, more], [a, more]],
    'tuples in a union': [v.union([v.tuple([VA]), v.tuple([VA, VA])]), [more, more, more], [a, a]],
    fallback: [v.object({ s: v.fallback(v.string(), '') }), { s: more }, { s: {} }],
    'a loose object in a pipe': [v.pipe(v.looseObject({}), VA), more, a],
    'and with a transform, which may read any key': [
      v.pipe(
        v.looseObject({}),
        v.transform((x) => x),
        VA,
      ),
      more,
      more,
    ],
  },
  zod: {
    'a loose record': [z.looseRecord(z.string().regex(/^x/), ZA), { x: more, n: more }, { x: a, n: more }],
    'an object and a record': [
      z.object({ o: ZA }).and(z.record(z.string().regex(/^x/), z.unknown())),
      { o: more, x: more },
      { o: a, x: more },
    ],
    'a record in a pipe': [z.record(z.string(), z.unknown()).pipe(z.object({ o: ZA })), { o: more, n: 1 }, { o: a }],
    'a loose object in a pipe of zod 3': [
      z3
        .object({})
        .passthrough()
        .pipe(z3.object({ a: z3.string() })),
      more,
      a,
    ],
    'a catch and a coercion': [
      z.object({ c: z.string().catch(''), s: z.coerce.string() }),
      { c: more, s: [1, more] },
      { c: {}, s: [1, {}] },
    ],
    'a member whose catch makes it accept': [
      z.union([z.object({ secret: z.number(), o: ZA.catch(a) }), ZA]),
      { ...more, o: { a: 1 } },
      { ...more, o: { a: 1 } },
    ],
    'members that are strict further down': [
      z.union([z.object({ o: ZA.strict() }), z.object({ o: z.strictObject({ b: z.number(), c: z.number() }) })]),
      { o: { ...a, b: 1, c: 1 } },
      { o: { b: 1, c: 1 } },
    ],
    'an instance that sends a list': [z.array(ZA), { toJSON: () => [more] }, [a]],
  },
  'Standard JSON Schema': {
    'a key pattern with the u flag': [wrapped(type.Record(type(letters), KA), 'other'), ...words],
    'a pattern that is valid only without it': [
      wrapped(z.looseRecord(z.string().regex(new RegExp('^x\\-')), ZA)),
      { 'x-': more },
      { 'x-': a },
    ],
    'a record of an enum': [wrapped(z.partialRecord(z.enum(['n']), ZA)), { n: more, m: more }, { n: a }],
  },
};

describe.each(Object.entries(cases))('%s', (_, table) => {
  test.each(Object.entries(table))('%s', async (_, [older, value, expected]) => {
    expect(await down(older, z.unknown(), value)).toEqual(expected);
  });
});

test('a strict tuple still refuses an item too many, and a record a key that fails its check', async () => {
  await expect(down(v.strictTuple([VA]), z.unknown(), [a, a])).rejects.toThrow('converting v2 to v1');
  await expect(down(z.record(z.string().max(1), ZA), z.unknown(), { long: a })).rejects.toThrow('converting v2 to v1');
});

test('Effect 4 does not take a stray key in old data for a field that was added', async () => {
  const newer = described4(E4.Struct({ ...A4.fields, secret: E4.optionalKey(E4.Number) }));
  expect(await up(described4(A4), newer, more)).toEqual(a);
});

describe('a union that arktype reduces', () => {
  const user = (added = {}) => type({ id: 'string', ...added }).or({ id: 'string', email: 'string', ...added });
  const value = { id: '1', email: 'zoe@example.com' };

  test('keeps the keys of the member that is gone, up and down', async () => {
    expect(user().expression).toBe('{ id: string }');
    expect(await up(user(), user({ 'secret?': 'number' }), { ...value, secret: 1 })).toEqual(value);
    expect(await down(user(), user({ 'secret?': 'number' }), { ...value, secret: 1 })).toEqual(value);
  });

  test('at any depth, and over several hops', async () => {
    const team = (added) => type({ users: user(added).array() });
    const chain = versionChain(V1, team({}))
      .next(V2, team({ 'secret?': 'number' }))
      .next(V3, team({ 'secret?': 'number' }));
    expect(await opened(await chain.write({ users: [{ ...value, secret: 1 }] }, V1))).toEqual({ users: [value] });
  });

  test('unless one of the two versions deletes what it does not declare', async () => {
    const deleting = KA.onUndeclaredKey('delete');
    for (const [older, newer] of [
      [deleting, KA],
      [KA, deleting],
      [KA, ZA],
    ]) {
      expect([await down(older, newer, more), await up(older, newer, more)]).toEqual([a, a]);
    }
  });
});

test('a converter that changes its argument does not reach the value that was given', async () => {
  const Nested = type({ o: KA });
  const chain = versionChain(V1, Nested)
    .next(V2, Nested, { down: (payload) => ((payload.o.a = 'changed'), payload) })
    .next(V3, Nested);
  const value = { o: { ...a } };
  expect([await opened(await chain.write(value, V1)), value]).toEqual([{ o: { a: 'changed' } }, { o: a }]);
});
