import { expect, test } from 'vitest';
import { encodeEntry } from '../../../../../model/src/index.js';
import { analyzeFiles } from '../../../../../../test/support/analyze.js';
import { readClaims } from '../../../readings.js';
import { testReadings } from '../../../../../../test/support/reading-cases.js';
import { testSchemas } from '../../../../../../test/support/schema-cases.js';

const IMPORTS = `import * as E from 'effect/Schema'; import { pipe } from 'effect/Function'; import { z } from 'zod';`;
const JUDGE = `(data) => !(('~standard' in S ? S : E.standardSchemaV1(S))['~standard'].validate(data)).issues`;
const SHORT = 'E.String.pipe(E.maxLength(2))';
const PAIR = `E.Struct({ a: ${SHORT}, b: E.Int })`;
const field = (schema: string) => `E.Struct({ a: ${schema} })`;
const inA = (...values: unknown[]) => values.map((a) => (a === undefined ? {} : { a }));

testReadings('effectChecks', IMPORTS, JUDGE, {
  'filters of text': {
    source: `E.String.pipe(E.minLength(3, { message: () => 'No' }), E.maxLength(4), E.pattern(/b/i), E.startsWith('a'), E.endsWith('c'), E.includes('c'))`,
    locks: "endsWith 'c'; includes 'c'; length >= 3; length <= 4; pattern /b/i; startsWith 'a'",
    locked: 'unread',
    takes: ['aBc', 'abbc'],
    refuses: ['ac', 'abbbc', 'axc', 'xbc', 'acb'],
  },
  'filters of numbers': {
    source:
      'E.Struct({ a: E.Number.pipe(E.int(), E.positive(), E.lessThan(9), E.multipleOf(-2)), b: E.optional(E.Number.pipe(E.between(0.5, 1))) })',
    locks: { a: 'integer; multipleOf 2; value >= 1; value <= 8', b: 'value >= 0.5; value <= 1' },
    takes: [{ a: 2 }, { a: 8, b: 0.5 }],
    refuses: [{ a: 0 }, { a: 3 }, { a: 10 }, { a: 2, b: 2 }],
  },
  'counts are rounded down': {
    source: 'E.Array(E.String.pipe(E.length({ min: 1.5, max: 2 }))).pipe(E.minItems(1.5), E.maxItems(2))',
    locks: { '(checks)': 'length >= 1; length <= 2', '[]': 'length >= 1; length <= 2' },
    takes: [['a'], ['a', 'ab']],
    refuses: [[], [''], ['a', 'a', 'a']],
  },
  'a UUID of any version': {
    source: 'E.UUID',
    locks: 'format guid',
    takes: ['11111111-1111-1111-1111-111111111111'],
    refuses: ['1'],
  },
  'a filter without a shared name': {
    source: 'E.String.pipe(E.lowercased(), E.filter((text) => text !== "x", { title: "t" }))',
    locks: "check lowercased; refine ($1) => $1 !== 'x'",
    takes: ['a'],
    refuses: ['Ä', 'x'],
  },
  'checks after a conversion': {
    source:
      'E.Struct({ a: E.Trim.pipe(E.minLength(1)), b: E.optional(E.NumberFromString.pipe(E.int())), c: E.optional(E.Date) })',
    locks: { a: 'trim; length >= 1', b: 'transform effect.NumberFromString; integer', c: 'transform effect.Date' },
    takes: [{ a: ' a ', b: '1', c: '2024' }],
    refuses: [{ a: ' ' }, { a: 'a', b: '1.5' }],
  },
  'a transform': {
    source: field(`E.transform(${SHORT}, E.Int, { decode: (text) => text.length, encode: (n) => 'x'.repeat(n) })`),
    locks: {
      a: { '(checks)': "encode ($1) => 'x'.repeat($1); length <= 2; transform ($1) => $1.length", '(then)': 'integer' },
    },
    takes: inA('ab'),
    refuses: inA('abc'),
  },
  'a default, also for null': {
    source: field('E.optionalWith(E.Positive, { default: () => 1, nullable: true })'),
    locks: { a: 'default 1; nullDefault 1; value > 0' },
    takes: inA(undefined, null, 2),
    refuses: inA(0),
  },
  'a default that no conversion sees': {
    source: field('E.optional(E.NumberFromString).pipe(E.withDecodingDefault(() => 1))'),
    locks: { a: 'transform effect.NumberFromString; default 1 parsed: false' },
    takes: inA(undefined, '2'),
    refuses: inA(2),
  },
  'an absent key is undefined': {
    source: `E.Struct({ a: E.UndefinedOr(${SHORT}), b: E.Unknown, c: E.NullishOr(E.Number) })`,
    locks: { a: 'length <= 2' },
    takes: [{}, { a: 'a', b: 1, c: null }],
    refuses: inA('abc', null),
  },
  'another key on the wire': {
    source: `E.Struct({ name: E.propertySignature(${SHORT}).pipe(E.fromKey('a')) })`,
    locks: { a: "check decodesTo 'name'; length <= 2" },
    takes: inA('ab'),
    refuses: [{ name: 'ab' }],
  },
  'a union': {
    source: `E.Union(E.TaggedStruct('x', { a: ${SHORT} }), E.TaggedStruct('y', { a: E.String }), E.Null)`,
    locks: expect.objectContaining({ '(one of)': [expect.objectContaining({ a: 'length <= 2' })] }),
    takes: [null, { _tag: 'x', a: 'ab' }, { _tag: 'y', a: 'abc' }],
    refuses: [{ _tag: 'x', a: 'abc' }],
  },
  'a tuple with a rest': {
    source: `E.Tuple([${SHORT}], E.Int, E.Positive)`,
    locks: { '[0]': 'length <= 2', '[]': 'integer', '[-1]': 'value > 0' },
    takes: [
      ['a', 0.5],
      ['a', -1, 0.5],
    ],
    refuses: [
      ['abc', 1],
      ['a', 0.5, 1],
    ],
  },
  'a list that is not empty': {
    source: `E.NonEmptyArray(${SHORT})`,
    locks: { '[0]': 'length <= 2', '[]': 'length <= 2' },
    takes: [['a', 'b']],
    refuses: [[], ['a', 'abc']],
  },
  'a record drops a key that fails': {
    source: `E.Record({ key: ${SHORT}, value: E.Int })`,
    locks: { '(checks)': 'unknownKeys strip', '[key]': 'length <= 2', '[value]': 'integer' },
    takes: [{ a: 1, long: 'x' }],
    refuses: [{ a: 0.5 }],
  },
  'undeclared keys, at any depth': {
    source: `E.standardSchemaV1(${field(`E.Array(${field('E.Number')})`)}, { onExcessProperty: 'error', errors: 'all' })`,
    locks: { '(checks)': 'unknownKeys reject', a: { '[]': 'unknownKeys reject' } },
    takes: inA([{ a: 1 }]),
    refuses: [{ a: [], b: 1 }, { a: [{ a: 1, b: 1 }] }],
  },
  'an annotation counts on a part, and the options of a validator do not': {
    source: `E.Struct({ a: ${field('E.Number')}.annotations({ parseOptions: { onExcessProperty: 'error' } }),
      b: E.standardSchemaV1(${field('E.Number')}, { onExcessProperty: 'error' }) })`,
    locks: { a: 'unknownKeys reject' },
    takes: [{ a: { a: 1 }, b: { a: 1, x: 1 }, x: 1 }],
    refuses: [{ a: { a: 1, x: 1 }, b: { a: 1 } }],
  },
  'JSON in a text': {
    source: `E.parseJson(${field(SHORT)})`,
    locks: { '(checks)': 'transform effect.parseJson', '(then)': { a: 'length <= 2' } },
    takes: ['{"a":"a"}'],
    refuses: [{ a: 'a' }],
  },
  'an Option': {
    source: `E.Struct({ a: E.OptionFromNullOr(${SHORT}), b: E.optionalWith(E.Int, { as: 'Option' }) })`,
    locks: {
      a: 'length <= 2; sees null; transform effect.OptionFromNullOr',
      b: 'integer; sees undefined; transform effect.OptionFromUndefinedOr',
    },
    takes: [{ a: null }, { a: 'a', b: 1 }],
    refuses: inA('abc'),
  },
  'a template': {
    source: `E.TemplateLiteral('a', E.Number)`,
    locks: undefined,
    takes: ['a1'],
    refuses: ['b1'],
  },
  'a struct without fields takes any value': {
    source: field('E.Struct({})'),
    locks: { a: 'unchecked type' },
    takes: inA({}, [], 1),
    refuses: inA(null),
  },
  'a class that holds itself': {
    source: `class Base extends E.Class<Base>('Base')({ a: ${SHORT} }) {}
      class S extends Base.extend<S>('S')({ next: E.optional(E.suspend((): E.Schema<S> => S)) }) {}`,
    locks: { a: 'length <= 2', next: '#root' },
    takes: [{ a: 'a', next: { a: 'b' } }],
    refuses: [{ a: 'a', next: { a: 'abc' } }],
  },
});

testSchemas(IMPORTS, {
  same: {
    'ways to apply a filter': [
      'z.string().min(1).max(2)',
      'E.String.pipe(E.minLength(1), E.maxLength(2))',
      'pipe(E.NonEmptyString, E.maxLength(2), E.brand("Name"))',
      'E.maxLength<typeof E.NonEmptyString>(2)(E.NonEmptyString).annotations({ description: "d" })',
      'const short = (most: number) => (self: E.Schema<string>) => self.pipe(E.maxLength(most)); const S = E.NonEmptyString.pipe(short(2))',
      'class S extends E.NonEmptyString.pipe(E.maxLength(2)) {}',
      'const V = E.NonEmptyString.pipe(E.maxLength(2)); type P = typeof V.Type',
      'const V = E.NonEmptyString.pipe(E.maxLength(2)); type P = E.Schema.Type<typeof V>',
      `import { Schema } from 'effect'; const S = Schema.NonEmptyString.pipe(Schema.maxLength(2))`,
    ],
    'ways to build a struct': [
      'z.object({ a: z.string().max(2), b: z.int() })',
      PAIR,
      `E.standardSchemaV1(${PAIR})`,
      `E.Struct({ ...${field(SHORT)}.fields, b: ${PAIR}.fields.b })`,
      `E.extend(${field(SHORT)}, E.Struct({ b: E.Int }))`,
      `E.Struct({ ...${PAIR}.fields, c: E.Char }).omit('c')`,
      `E.Struct({ ...${PAIR}.fields, c: E.Char }).pipe(E.filter(() => false), E.pick('a', 'b'))`,
      `E.required(E.partial(${PAIR}))`,
      `class S extends E.Class<S>('S')(${PAIR}) {}`,
    ],
    'a default': [
      "z.object({ a: z.array(z.string().max(2)).default(['a']) })",
      field(`E.optionalWith(E.Array(${SHORT}), { default: () => ['a'] })`),
    ],
  },
  changed: {
    'a bound': [field(SHORT), field('E.String.pipe(E.maxLength(1))'), '~ a: length <= 2 → length <= 1'],
    'a bound of a date': [
      "E.DateFromSelf.pipe(E.lessThanDate(new Date('2030-01-01')))",
      "E.DateFromSelf.pipe(E.lessThanDate(new Date('2031-01-01')))",
      '~ (root): value < 2030-01-01T00:00:00.000Z → value < 2031-01-01T00:00:00.000Z',
    ],
    'the order of members that compete': [
      `E.Union(${field('E.String')}, E.Struct({ a: E.String, b: E.Number }))`,
      `E.Union(E.Struct({ a: E.String, b: E.Number }), ${field('E.String')})`,
      expect.stringContaining('tried'),
      expect.stringContaining('tried'),
    ],
  },
  named: {
    'a function that is not read': [field('E.pluck(E.Struct({ b: E.Int }), "b")'), 'a: this use of pluck'],
    'a bound that is not known': [
      `let most = 1; const S = ${field('E.String.pipe(E.maxLength(most))')}`,
      'a: most is not a const',
    ],
    'annotations that are not known': [
      'declare const notes: Record<string, string>; const S = E.String.annotations({ ...notes })',
      'the names of its options',
    ],
    'an option that is not known': [
      `declare const nullable: () => true; const S = ${field('E.optionalWith(E.Int, { nullable: nullable() })')}`,
      'a: ',
    ],
    'an option of parsing': [`E.standardSchemaV1(${PAIR}, { exact: true })`, 'the option exact'],
    'a constructor': [
      `class S extends E.Class<S>('S')(${PAIR}) { constructor(given: any) { super(given); } }`,
      'the constructor of its class',
    ],
  },
});

test('a class that holds its own definition has its checks', () => {
  const analysis = analyzeFiles({
    'main.ts': `${IMPORTS} import { mediaTypeDef } from 'mediatyped';
      export class User extends E.Class<User>('User')({ a: ${SHORT} }) {
        static readonly mediaType = mediaTypeDef({ name: 'user', version: 1, namespace: 'test' });
      }`,
  });
  const [{ reading }] = analysis.perFile(readClaims, analysis.files[0]);
  expect([encodeEntry(reading.shape).constraints, ...reading.unguarded]).toEqual([{ a: 'length <= 2' }]);
});
