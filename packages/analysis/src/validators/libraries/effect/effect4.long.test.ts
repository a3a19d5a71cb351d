import { testReadings } from '../../../../../../test/support/reading-cases.js';
import { testSchemas } from '../../../../../../test/support/schema-cases.js';

const IMPORTS = `import * as E from 'effect4/Schema'; import * as Effect from 'effect4/Effect'; import * as Struct from 'effect4/Struct';
  import * as Getter from 'effect4/SchemaGetter'; import * as Transformation from 'effect4/SchemaTransformation'; import { z } from 'zod';`;
const JUDGE = `(data) => !(('~standard' in S ? S : E.toStandardSchemaV1(S))['~standard'].validate(data)).issues`;
const SHORT = 'E.String.check(E.isMaxLength(2))';
const PAIR = `E.Struct({ a: ${SHORT}, b: E.Int })`;
const field = (schema: string) => `E.Struct({ a: ${schema} })`;
const inA = (...values: unknown[]) => values.map((a) => (a === undefined ? {} : { a }));

testReadings('effectChecks', IMPORTS, JUDGE, {
  'filters of text': {
    source: `E.String.check(E.isBetweenLength(3.5, 4, { message: 'No' }), E.isPattern(/b/i), E.isStartingWith('a'), E.isEndingWith('c'), E.isIncluding('c'))`,
    locks: "endsWith 'c'; includes 'c'; length >= 3; length <= 4; pattern /b/i; startsWith 'a'",
    locked: 'unread',
    takes: ['aBc', 'abbc'],
    refuses: ['ac', 'abbbc', 'axc', 'xbc', 'acb'],
  },
  'filters of numbers': {
    source: 'E.Number.check(E.isBetween({ minimum: 0, maximum: 1, exclusiveMinimum: true }), E.isMultipleOf(0.5))',
    locks: 'multipleOf 0.5; value > 0; value <= 1',
    takes: [0.5, 1],
    refuses: [0, 0.7, 1.5],
  },
  formats: {
    source: 'E.Tuple([E.String.check(E.isUUID(4)), E.String.check(E.isBase64()), E.String.check(E.isULID())])',
    locks: { '[0]': 'format uuidv4', '[1]': 'format base64', '[2]': 'format ulid' },
    takes: [['11111111-1111-4111-8111-111111111111', 'YQ==', '01ARZ3NDEKTSV4RRFFQ69G5FAV']],
    refuses: [['11111111-1111-1111-8111-111111111111', 'YQ==', '01ARZ3NDEKTSV4RRFFQ69G5FAV']],
  },
  'counts of entries and code points': {
    source: 'E.Record(E.String, E.String.check(E.isMaxCodePoints(1))).check(E.isMinProperties(1))',
    locks: { '(checks)': 'entries >= 1', '[value]': 'codePoints <= 1' },
    takes: inA('😀'),
    refuses: inA(undefined, 'ab'),
  },
  'a filter without a shared name': {
    source: 'E.String.check(E.isTrimmed(), E.makeFilter((text) => text !== "x", { title: "t" }))',
    locks: "check trimmed; refine ($1) => $1 !== 'x'",
    takes: ['a'],
    refuses: [' a', 'x'],
  },
  'a conversion': {
    source: field(
      `${SHORT}.pipe(E.decodeTo(E.Int, { decode: Getter.transform((text) => text.length), encode: Getter.String() }))`,
    ),
    locks: {
      a: {
        '(checks)': 'encode effect.String(); length <= 2; transform effect.transform(f1) where f1 = ($1) => $1.length',
        '(then)': 'integer',
      },
    },
    takes: inA('ab'),
    refuses: inA('abc'),
  },
  'a default is decoded': {
    source: field('E.FiniteFromString.pipe(E.withDecodingDefault(Effect.succeed("1")))'),
    locks: { a: "default '1'; transform effect.FiniteFromString" },
    takes: inA(undefined, '2'),
    refuses: inA(2),
  },
  'a default of the decoded type is not': {
    source: field('E.FiniteFromString.pipe(E.withDecodingDefaultType(Effect.succeed(1)))'),
    locks: { a: 'transform effect.FiniteFromString; default 1 parsed: false' },
    takes: inA(undefined, '2'),
  },
  'an absent key does not reach a default inside a union': {
    source: field('E.NullOr(E.String.pipe(E.withDecodingDefault(Effect.succeed("a"))))'),
    locks: undefined,
    takes: inA(null, 'b'),
    refuses: [{}],
  },
  'a key has to be there': {
    source: `E.Struct({ a: E.UndefinedOr(${SHORT}), b: E.optionalKey(E.Natural) })`,
    locks: { a: 'length <= 2', b: 'integer; value >= 0' },
    takes: inA('a'),
    refuses: [{}, { a: 'a', b: -1 }],
  },
  'another key on the wire': {
    source: `E.Struct({ name: ${SHORT} }).pipe(E.encodeKeys({ name: 'a' }))`,
    locks: { a: "check decodesTo 'name'; length <= 2" },
    takes: inA('ab'),
    refuses: [{ name: 'ab' }],
  },
  'only one member': {
    source: `E.Union([${SHORT}, E.NonEmptyString], { mode: 'oneOf' })`,
    locks: { '(checks)': 'exactlyOne', '(one of)': ['type string; length <= 2', 'type string; length >= 1'] },
    takes: ['', 'abc'],
    refuses: ['a'],
  },
  'a tuple with a rest': {
    source: `E.TupleWithRest(E.Tuple([${SHORT}]), [E.Int])`,
    locks: { '[0]': 'length <= 2', '[]': 'integer' },
    takes: [['a'], ['a', 1, 2]],
    refuses: [['abc'], ['a', 0.5]],
  },
  'a record drops a key that fails': {
    source: `E.Record(${SHORT}, E.Int)`,
    locks: { '(checks)': 'unknownKeys strip', '[key]': 'length <= 2', '[value]': 'integer' },
    takes: [{ a: 1, long: 'x' }],
    refuses: [{ a: 0.5 }],
  },
  'undeclared keys, at any depth': {
    source: `E.toStandardSchemaV1(${field(field('E.Number'))}, { parseOptions: { onExcessProperty: 'error' } })`,
    locks: { '(checks)': 'unknownKeys reject', a: 'unknownKeys reject' },
    takes: inA({ a: 1 }),
    refuses: inA({ a: 1, b: 1 }),
  },
  'a fallback': {
    source: field(`${SHORT}.pipe(E.catchDecoding(() => Effect.succeedSome('a')))`),
    locks: { a: "length <= 2; catch () => effect.succeedSome('a')" },
    takes: inA('abc', 1),
  },
});

testSchemas(IMPORTS, {
  same: {
    'ways to apply a filter': [
      'z.string().min(1).max(2)',
      'E.String.check(E.isMinLength(1), E.isMaxLength(2))',
      'E.NonEmptyString.pipe(E.check(E.isMaxLength(2)), E.brand("Name")).annotate({ description: "d" })',
      'E.String.check(E.isNonEmpty().abort().and(E.isMaxLength(2)))',
      'const name = E.makeFilterGroup([E.isNonEmpty(), E.isMaxLength(2)]); const S = E.String.check(name)',
    ],
    'ways to build a struct': [
      'z.object({ a: z.string().max(2), b: z.int() })',
      PAIR,
      `E.toStandardSchemaV1(${PAIR})`,
      `${field(SHORT)}.pipe(E.fieldsAssign({ b: E.Int }))`,
      `${field(SHORT)}.mapFields(Struct.assign({ b: E.Int }))`,
      `${field(SHORT)}.mapFields((fields) => ({ ...fields, b: E.Int }))`,
      `E.Struct({ ...${PAIR}.fields, c: E.Char }).check(E.isMinProperties(3)).mapFields(Struct.omit(['c']))`,
      `class S extends E.Class<S>('S')(${PAIR}) {}`,
      `class A extends E.Class<A>('A')({ a: ${SHORT} }) {} class S extends A.extend<S>('S')({ b: E.Int }) {}`,
    ],
    'optional fields': [
      'z.object({ a: z.string().max(2), b: z.int() }).partial()',
      `${PAIR}.mapFields(Struct.map(E.optionalKey))`,
    ],
    'a tagged union': [
      `z.union([z.object({ _tag: z.literal('x'), a: z.string().max(2) }), z.object({ _tag: z.literal('y') })])`,
      `E.TaggedUnion({ x: { a: ${SHORT} }, y: {} })`,
      `class X extends E.TaggedClass<X>()('x', { a: ${SHORT} }) {} const S = E.Union([X, E.TaggedStruct('y', {})])`,
    ],
    'text that is trimmed': [
      'z.string().trim()',
      'E.Trim',
      'E.String.pipe(E.decodeTo(E.String, Transformation.trim()))',
    ],
  },
  changed: {
    'a bound': [field(SHORT), field('E.String.check(E.isMaxLength(1))'), '~ a: length <= 2 → length <= 1'],
    'a ready-made schema': [
      'E.StringFromBase64',
      'E.StringFromHex',
      '~ (root): transform effect.StringFromBase64 → transform effect.StringFromHex',
    ],
  },
  named: {
    'a function that is not read': [field('E.flip(E.FiniteFromString)'), 'a: this use of flip'],
    'a filter that is not known': [
      `let short = E.isMaxLength(2); const S = E.String.check(short)`,
      'short is not a const',
    ],
    'a fallback inside a default': [
      field('E.String.pipe(E.catchDecoding(() => Effect.succeedNone), E.withDecodingDefault(Effect.succeed("a")))'),
      'a: a default around a fallback',
    ],
    'an option of parsing': [
      `E.toStandardSchemaV1(${PAIR}, { parseOptions: { disableChecks: true } })`,
      'the option disableChecks',
    ],
  },
});
