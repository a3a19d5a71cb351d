// What the lock read wrongly before a feature, held to the real libraries and to the exports.
import { describe, expect, test } from 'vitest';
import { encodeEntry } from '../../packages/model/src/index.js';
import { shapesOf } from '../support/analyze.js';
import { testReadings } from '../support/reading-cases.js';
import { testSchemas } from '../support/schema-cases.js';

const inA = (...values: unknown[]) => values.map((a) => (a === undefined ? {} : { a }));

const TYPEBOX = `import { Type, type Static } from 'typebox'; import { Value } from 'typebox/value';`;
const typebox = (schema: string) => `const V = ${schema}; type P = Static<typeof V>`;
const CLASSES = `import * as cv from 'class-validator'; import * as ct from 'class-transformer';`;
const VALIDATES = '(data) => cv.validateSync(ct.plainToInstance(S, data)).length === 0';
const ALL = `${TYPEBOX} ${CLASSES} import { Type as Type0 } from '@sinclair/typebox'; import type { tags } from 'typia';
  import { z } from 'zod'; import * as v from 'valibot'; import { type } from 'arktype';`;

describe('the flag u', () => {
  testReadings('unicodePatterns', TYPEBOX, '(data) => Value.Check(V, data)', {
    'a property': {
      source: typebox(String.raw`Type.String({ pattern: '^\\p{L}+$' })`),
      locks: String.raw`pattern /^\p{L}+$/u`,
      locked: String.raw`pattern /^\p{L}+$/`,
      takes: ['Müller'],
      refuses: ['p{L}'],
    },
    'any character': {
      source: typebox(`Type.String({ pattern: '^.$' })`),
      locks: 'pattern /^.$/u',
      takes: ['😀'],
      refuses: ['ab'],
    },
    'a negated class': {
      source: typebox(`Type.String({ pattern: '^[^a]$' })`),
      locks: 'pattern /^[^a]$/u',
      takes: ['😀'],
    },
    'the keys of a record': {
      source: typebox(`Type.Record(Type.String({ pattern: '^.$' }), Type.Number())`),
      locks: { '(checks)': 'unknownKeys keep', '[key]': 'pattern /^.$/u' },
      takes: [{ '😀': 1 }],
      refuses: [{ '😀': 'a' }],
    },
    'none where it cannot count': {
      source: typebox(String.raw`Type.String({ pattern: '^[a-z.]\\.\\d$' })`),
      locks: String.raw`pattern /^[a-z.]\.\d$/`,
      takes: ['a.1'],
      refuses: ['😀.1'],
    },
    'none on a regular expression': {
      source: typebox('Type.String({ pattern: /^..$/ })'),
      locks: 'pattern /^..$/',
      takes: ['ab'],
    },
  });
});

describe('dates and times', () => {
  testReadings('zonedTimes', TYPEBOX, '(data) => Value.Check(V, data)', {
    'date-time': {
      source: typebox(`Type.String({ format: 'date-time' })`),
      locks: 'format datetime offset: true',
      locked: 'format datetime',
      takes: ['2024-02-29T12:00:00Z', '2024-02-29T12:00:00.5+02:00'],
      refuses: ['2024-02-29T12:00:00', '2023-02-29T12:00:00Z'],
    },
    time: {
      source: typebox(`Type.String({ format: 'time' })`),
      locks: 'format time offset: true',
      locked: 'format time',
      takes: ['12:00:00Z', '12:00:00z', '12:00:00.5-02:00', '23:59:60Z'],
      refuses: ['12:00:00', '12:00Z', '24:00:00Z'],
    },
  });
});

describe('class-validator', () => {
  const conditional = 'unchecked unless ($1) => $1.b';
  testReadings('waivedChecks', CLASSES, VALIDATES, {
    'IsOptional takes null': {
      source: 'class S { @cv.IsOptional() @cv.Min(1) a?: number }',
      locks: { a: 'unchecked presence; value >= 1' },
      locked: { a: 'value >= 1' },
      takes: inA(undefined, null, 1),
      refuses: inA(0, 'a'),
    },
    'IsOptional takes an absent field': {
      source:
        'class S { @cv.IsOptional() @cv.IsString() a!: string | null; @cv.IsOptional() @cv.IsString() b!: string }',
      locks: { a: 'unchecked presence', b: 'unchecked presence' },
      locked: { b: 'unchecked presence' },
      takes: [{}, { a: null, b: null }],
      refuses: inA(1),
    },
    'IsOptional needs no mark where the type shows it': {
      source: 'class S { @cv.IsOptional() @cv.IsString() a?: string | null }',
      locks: undefined,
      takes: inA(undefined, null),
    },
    ValidateIf: {
      source: 'class S { @cv.ValidateIf((dto) => dto.b) @cv.MinLength(2) a!: string; @cv.IsBoolean() b!: boolean }',
      locks: { a: `length >= 2; ${conditional}` },
      locked: { a: 'check ValidateIf ($1) => $1.b; length >= 2' },
      takes: [{ b: false }, { a: null, b: false }, { a: 1, b: false }, { a: '', b: false }, { a: 'ab', b: true }],
      refuses: [{ a: '', b: true }],
    },
    'the option validateIf': {
      source: 'class S { @cv.IsString({ validateIf: (dto) => dto.b }) a!: string; @cv.IsBoolean() b!: boolean }',
      locks: { a: expect.stringContaining(conditional) },
      takes: [{ b: false }, { a: 1, b: false }],
      refuses: [{ a: 1, b: true }],
    },
    'an initializer': {
      source: 'class S { @cv.IsInt() a: number = 1 }',
      locks: { a: 'default 1; integer' },
      takes: inA(undefined, 2),
      refuses: inA(null, 0.5),
    },
    'a value that the constructor gives': {
      source: 'class S { @cv.IsInt() a: number; constructor(public b = 2) { this.a = 1; } }',
      locks: { a: 'default 1; integer', b: 'default 2; unchecked type' },
      locked: { a: 'integer', b: 'unchecked type' },
      takes: inA(undefined, 2),
    },
    'a divisor with a fraction': {
      source: 'class S { @cv.IsDivisibleBy(2.5) a!: number }',
      locks: { a: 'multipleOf 2' },
      locked: { a: 'multipleOf 2.5' },
      takes: inA(2, 4),
      refuses: inA(2.5, 5),
    },
    'a divisor below 2': {
      source: 'class S { @cv.IsDivisibleBy(1.5) a!: number }',
      locks: { a: 'integer' },
      takes: inA(1),
      refuses: inA(1.5),
    },
    'a divisor below 1': {
      source: 'class S { @cv.IsDivisibleBy(0.5) a!: number }',
      locks: { a: expect.stringContaining('check IsDivisibleBy 0.5') },
      takes: [],
      refuses: inA(0, 0.5, 1),
    },
  });
});

describe('divisors', () => {
  const imports = `import { z } from 'zod'; import * as v from 'valibot';`;
  testReadings('wholeDivisors', imports, `(data) => !S['~standard'].validate(data).issues`, {
    zod: {
      source: 'z.number().multipleOf(1).gt(0)',
      locks: 'integer; value >= 1',
      locked: 'multipleOf 1; value > 0',
      takes: [1],
      refuses: [0, 1.5],
    },
    'a sign': {
      source: 'v.pipe(v.number(), v.multipleOf(-2))',
      locks: 'multipleOf 2',
      locked: 'multipleOf -2',
      takes: [2, -4],
      refuses: [1],
    },
  });
});

const user = (email: string) =>
  `class User { ${email} email!: string; @cv.IsOptional() @cv.Min(1) age?: number; note!: string }`;
const status = (open: number, closed: number) => `const Status = { Open: ${open}, Closed: ${closed} } as const;
  type Status = (typeof Status)[keyof typeof Status];`;
const swapped = (schema: string, path: string): [string, string, ...string[]] => [
  `${status(0, 1)} ${schema}`,
  `${status(1, 0)} ${schema}`,
  expect.stringMatching(`^~ ${path}: .*Closed`),
  expect.stringMatching(`^~ ${path}: .*Open`),
];

testSchemas(ALL, {
  locked: {
    'TypeBox 0.34 has no flag': [`Type0.String({ pattern: '^.$' })`, 'pattern /^.$/'],
    'decorators through Pick': [
      `${user('@cv.MaxLength(3)')} type P = Pick<User, 'email' | 'note'>`,
      { email: 'length <= 3' },
    ],
    'through Omit, in a list': [
      `${user('@cv.MaxLength(3)')} type P = Omit<User, 'email'>[]`,
      { '[]': { age: 'unchecked presence; value >= 1' } },
    ],
    'through Partial': [`${user('@cv.MaxLength(3)')} type P = Partial<Omit<User, 'age'>>`, { email: 'length <= 3' }],
    'through Required and a base': [
      `${user('')} interface P extends Required<Pick<User, 'age'>> { id: 1 }`,
      { age: 'value >= 1' },
    ],
    'not where only the names are taken': [
      `${user('@cv.MaxLength(3)')} type P = { [Key in keyof User]: boolean }`,
      undefined,
    ],
  },
  same: {
    'a date and time with an offset': [
      'z.iso.datetime({ offset: true })',
      `type P = string & tags.Format<'date-time'>`,
      `Type0.String({ format: 'date-time' })`,
    ],
    'a multiple of 1': [
      'z.int()',
      'z.number().multipleOf(1)',
      'z.int().step(1)',
      'v.pipe(v.number(), v.multipleOf(1))',
      "type('number % 1')",
    ],
    'a bigint that is a multiple of 1': ['z.bigint()', 'z.bigint().multipleOf(1n)'],
    'a default of a class and of zod': [
      'class S { @cv.IsInt() page: number = 1 }',
      'z.object({ page: z.int().default(1) })',
    ],
    'an enum, an object of its values, and that with a key renamed': [
      'enum Status { Open, Closed } type P = { a: Status }',
      `${status(0, 1)} type P = { a: Status }`,
      `${status(0, 1).replace('Open', 'Active')} type P = { a: Status }`,
    ],
    'a swap, where the keys are what is sent': [0, 1].map(
      (open) => `${status(open, 1 - open).split(';')[0]}; type P = { a: keyof typeof Status; b: 0 | 1 }`,
    ),
  },
  changed: {
    'a decorator behind Pick': [
      `${user('@cv.MaxLength(3)')} type P = { user: Pick<User, 'email'> }`,
      `${user('@cv.MaxLength(2)')} type P = { user: Pick<User, 'email'> }`,
      '~ user.email: length <= 3 → length <= 2',
    ],
    'a swap in a type': swapped('type P = { a: Status | null }', 'a'),
    'a swap behind a generic': swapped('type Values<T> = T[keyof T]; type P = { a: Values<typeof Status> }', 'a'),
    'a swap of tags': swapped(
      'type P = { a: typeof Status.Open; b: string } | { a: typeof Status.Closed; b: string; c?: never }',
      'a',
    ),
    'a swap of keys': swapped('type P = Record<Status, string>', '.key.'),
    "a swap in zod's enum": swapped('const S = z.object({ a: z.enum(Status) })', 'a'),
    'a swap in a list of the values': swapped('const S = v.object({ a: v.picklist(Object.values(Status)) })', 'a'),
    'a swap of literals': swapped(
      'const S = z.object({ a: z.union([z.literal(Status.Open), z.literal(Status.Closed)]) })',
      'a',
    ),
    'a swap in IsEnum': swapped('class S { @cv.IsEnum(Status) a!: number }', 'a'),
  },
  named: {
    'what class-transformer alters, behind Pick': [
      `${user('@ct.Exclude()')} type P = Pick<User, 'email'>`,
      'email: class-transformer alters it in an instance of User',
    ],
    'a decorator of your own, behind Pick': [
      `const Own = () => () => {}; ${user('@Own()')} type P = Pick<User, 'email'>`,
      'email: @Own is not a decorator',
    ],
  },
});

test('an object names only the places that hold its values', () => {
  const [shape] = shapesOf([`${status(0, 1)} type P = { a: Status[]; b: Exclude<Status, 0>; c: 1 | 2; d: number }`]);
  expect(encodeEntry(shape!).enums).toEqual({ 'a[]': 'Closed: 1, Open: 0', b: 'Closed: 1' });
});
