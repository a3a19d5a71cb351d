import { LIBRARIES } from './random-schemas.js';

/** A schema, documents that it takes and refuses, and what each export leaves out, as the start of `path: what`. */
export interface ExportCase {
  source: string;
  takes: unknown[];
  refuses?: unknown[];
  /** An export that leaves something out is not held to `refuses`, unless `stillRefuses` has the document. */
  leftOut?: { ajv?: string[]; zod?: string[] };
  stillRefuses?: unknown[];
}

const zod = (code: string) => `${LIBRARIES.zod} const S = ${code};`;
const valibot = (code: string) => `${LIBRARIES.valibot} const S = ${code};`;
const arktype = (code: string) => `${LIBRARIES.arktype} const S = type(${code});`;
const both = (...notes: string[]) => ({ ajv: notes, zod: notes });
const NOW = '2024-02-29T12:00:00.000Z';
const UUID = '0190a6f0-7c3e-7cc3-98c4-dc0c0c07398f';

export const HOSTILE_NAMES = [
  '</script><b id="x">',
  "it's",
  'a/b~c#d',
  '*/ `${x}`',
  'line\nbreak\u2028',
  '$ref',
  'größe',
  '',
  '1',
];
const hostile = HOSTILE_NAMES.map((name) => JSON.stringify(name).replace('\u2028', '\\u2028'));
const withHostileNames = (value: (name: string) => unknown) =>
  Object.fromEntries(HOSTILE_NAMES.map((name) => [name, value(name)]));

export const TYPE_CASES: Record<string, ExportCase> = {
  fields: {
    source: 'interface P { a: string; b?: number | null; c: boolean; d: unknown }',
    takes: [
      { a: '', c: true, d: null },
      { a: '', b: null, c: false, d: [], other: 1 },
    ],
    refuses: [{ a: '', c: true }, { a: 1, c: true, d: 1 }, { a: '', b: '', c: true, d: 1 }, null, []],
  },
  dates: {
    source: 'interface P { at: Date[] }',
    takes: [{ at: [NOW] }],
    refuses: [{ at: ['today'] }, { at: [0] }, { at: [{}] }],
  },
  literals: {
    source: "type P = 'a' | 1 | -1.5 | true | null",
    takes: ['a', 1, -1.5, true, null],
    refuses: ['b', 0, false],
  },
  'an enum': { source: 'enum E { A, B } type P = `${E}` | null', takes: ['0', '1', null], refuses: [0, 'A'] },
  tuples: {
    source: 'type P = [[], [string, number?], [boolean, ...number[]]]',
    takes: [
      [[], ['a'], [true]],
      [[], ['a', 1], [true, 1, 2]],
    ],
    refuses: [
      [[1], ['a'], [true]],
      [[], [], [true]],
      [[], ['a', 1, 2], [true]],
      [[], ['a'], [true, 'b']],
      [[], ['a'], []],
    ],
  },
  records: {
    source:
      'interface P { all: Record<string, number>; some: Record<`x-${string}`, number>; byId: Record<number, string> }',
    takes: [{ all: { a: 1 }, some: { 'x-a': 1, other: 'a' }, byId: { 7: 'a' } }],
    refuses: [
      { all: { a: 'a' }, some: {}, byId: {} },
      { all: {}, some: { 'x-a': 'a' }, byId: {} },
      { all: {}, some: {}, byId: { 7: 1 } },
    ],
  },
  'fields beside an index signature': {
    source: 'interface P { a: number; [key: string]: number | null }',
    takes: [{ a: 1, b: null }],
    refuses: [{ a: null }, { a: 1, b: '' }],
  },
  templates: {
    source: 'type P = [`s.${number}`, `${string}(a)${string}$`]',
    takes: [
      ['s.1', '(a)$'],
      ['s.-1.5', 'x\n(a)y$'],
      ['s.1e+21', '(a)$'],
      ['s..5', '(a)$'],
    ],
    refuses: [
      ['s.', '(a)$'],
      ['sx1', '(a)$'],
      ['s.1a', '(a)$'],
      ['s.1', 'a$'],
      ['s.1', '(a)$\n'],
    ],
  },
  recursion: {
    source: 'interface P { at: Date; next?: Link } interface Link { to: P[] | null }',
    takes: [{ at: NOW, next: { to: [{ at: NOW, next: { to: null } }] } }],
    refuses: [{ at: NOW, next: { to: [{ at: 1 }] } }],
  },
  'any JSON': {
    source: 'type P = string | null | P[] | { [key: string]: P }',
    takes: [null, [[{ a: ['b', null] }]]],
    refuses: [1, [[{ a: [1] }]]],
  },
  'a list of itself': { source: 'type P = P[]', takes: [[[], [[]]]], refuses: [[[1]]] },
  'a recursive union': {
    source: "type P = { op: 'add'; of: [P, P] } | { op: 'one' }",
    takes: [{ op: 'add', of: [{ op: 'one' }, { op: 'one' }] }],
    refuses: [{ op: 'add', of: [{ op: 'one' }, { op: 'two' }] }],
  },
  'overlapping members': {
    source: 'type P = { a: 1 } | { a: 1; b: 2 } | { in: { x?: 1 } } | { in: { y?: 2 } } | Record<string, boolean>',
    takes: [{ a: 1 }, { a: 1, b: 2 }, { in: { x: 1 } }, { in: { y: 2 } }, { any: true }],
    refuses: [{ b: 2 }],
  },
  'names and literals that look like code': {
    source: `interface Shared { n: number } type P = { ${hostile.map((name) => `${name}: [${name}, Shared, { ${name}: P | null }]`).join('; ')} }`,
    takes: [withHostileNames((name) => [name, { n: 1 }, { [name]: null }])],
    refuses: [withHostileNames((name) => ['x', { n: 1 }, { [name]: null }]), {}],
  },
};

export const OTHER_CASES: Record<string, ExportCase> = {
  'what JSON cannot hold': {
    source: 'interface P { id: bigint; in: { by: Map<string, number> }[]; n: number }',
    takes: [{ id: '1', in: [{ by: {} }], n: 1 }],
    leftOut: both('id: bigint, which JSON', 'in[].by: Map<string, number>, which JSON'),
    stillRefuses: [{ id: '1', in: [], n: '' }],
  },
  'items after a rest': {
    source: 'type P = [...string[], number]',
    takes: [[1], ['a', 1]],
    leftOut: both(': which of the later'),
    stillRefuses: [[true]],
  },
  casing: {
    source: 'type P = Uppercase<string>',
    takes: ['AÉ'],
    leftOut: both(': a part of the pattern'),
    stillRefuses: ['a'],
  },
  'no schema': {
    source: 'type P = any',
    takes: [1, null],
    leftOut: both(': the type, which could', ': checks that could not'),
  },
  formats: {
    source: zod('z.tuple([z.email(), z.uuidv7(), z.iso.date(), z.iso.time(), z.ipv4(), z.base64()])'),
    takes: [['a@b.co', UUID, '2024-02-29', '12:30', '10.0.0.1', 'YQ==']],
    refuses: ['a', UUID.replace('-7cc3', '-4cc3'), '2023-02-29', '25:00', '1.2.3', 'YQ='].map((wrong, at) =>
      ['a@b.co', UUID, '2024-02-29', '12:30', '10.0.0.1', 'YQ=='].with(at, wrong),
    ),
  },
  'a format with an option that widens it': {
    source: zod('z.iso.datetime({ local: true })'),
    takes: ['2024-02-29T12:00', NOW],
    refuses: ['today'],
    leftOut: { ajv: [': the check format datetime local'] },
  },
  'a format that is only a pattern': {
    source: valibot('v.pipe(v.string(), v.slug())'),
    takes: ['a-b'],
    refuses: ['A', 'a\n'],
  },
  'a check after a conversion': {
    source: zod('z.string().trim().min(1).max(2)'),
    takes: ['  ab  '],
    refuses: ['abc', ' '],
    leftOut: { ajv: [': the check length >= 1', ': the check length <= 2'] },
    stillRefuses: [''],
  },
  'a decimal step': {
    source: zod('z.number().multipleOf(0.01)'),
    takes: [19.99],
    refuses: [0.001],
    leftOut: { ajv: [': the check multipleOf'] },
  },
  'a refinement': {
    source: zod('z.object({ a: z.array(z.string().max(2).refine((a) => a !== "x")) })'),
    takes: [{ a: ['y'] }],
    leftOut: both('a[]: a refinement'),
    stillRefuses: [{ a: ['abc'] }],
  },
  'an unread bound': {
    source: `let most = 2; most++; ${zod('z.object({ a: z.string().min(1).max(most) })')}`,
    takes: [{ a: 'abc' }],
    leftOut: both('a: the check length <= <unread>'),
    stillRefuses: [{ a: '' }],
  },
  'an unread member beside a checked one': {
    source: `${LIBRARIES.zod} let other = z.string(); other = other.min(1); const S = z.union([z.email(), other]);`,
    takes: ['a'],
    leftOut: both(': checks that the lock does not tie'),
    stillRefuses: [1],
  },
  'a pipe that only the output shows': {
    source: zod("z.object({ a: z.string().pipe(z.enum(['x', 'y'])) })"),
    takes: [{ a: 'x' }],
    leftOut: both("a: the step from this value to the 'x' | 'y'"),
  },
  'a field that a preprocess fills in': {
    source: zod("z.object({ a: z.preprocess((a) => a ?? 'x', z.string()), n: z.number() })"),
    takes: [{ n: 1 }],
    leftOut: both('a: a transform', 'a: whether the value may be absent'),
    stillRefuses: [{}],
  },
  'a field that a member of its union fills in': {
    source: zod('z.object({ a: z.union([z.number(), z.preprocess(String, z.string())]) })'),
    takes: [{}],
    leftOut: both('a: checks that the lock', 'a: that the validator takes less', 'a: whether the value may be absent'),
  },
  'an item that a preprocess fills in': {
    source: zod('z.tuple([z.number(), z.preprocess(String, z.string())])'),
    takes: [[1]],
    leftOut: both(': whether item 1', '[1]: a transform'),
    stillRefuses: [[]],
  },
  'a fallback': { source: zod('z.object({ a: z.int().catch(0) })'), takes: [{}, { a: 'x' }], refuses: [1] },
  'a fallback over a pipe': {
    source: zod('z.object({ a: z.string().max(1).pipe(z.coerce.number()).catch(0) })'),
    takes: [{}, { a: 'long' }, { a: null }],
    leftOut: both('a: what another validator', 'a: the fallback'),
  },
  'a coercion that spares null': {
    source: zod('z.coerce.number().min(1).nullable()'),
    takes: [null, '2'],
    refuses: [0, 'a'],
    leftOut: { ajv: [': which other values'] },
    stillRefuses: [0.5],
  },
  'a date within bounds': {
    source: zod("z.coerce.date().min(new Date('2020-01-01'))"),
    takes: [NOW, 1.7e12],
    refuses: ['2019-01-01'],
    leftOut: { ajv: [': the check value >= 2020', ': which other values'] },
  },
  'recursion behind an annotation': {
    source: `${LIBRARIES.zod} const S: z.ZodType = z.object({ n: z.int(), more: z.lazy(() => S.array()).optional() });`,
    takes: [{ n: 1, more: [{ n: 2, more: [{ n: 3 }] }] }],
    refuses: [
      { n: 1, more: [{ n: 2, more: [{ n: 0.5 }] }] },
      { n: 1, more: [{}] },
    ],
  },
  'an unknown field behind an annotation': {
    source: `${LIBRARIES.zod} const Part: z.ZodType = z.object({ n: z.int(), extra: z.unknown().optional() }); const S = z.array(Part);`,
    takes: [[{ n: 1 }]],
    refuses: [[{ extra: 1 }]],
  },
  'members that differ in what may be absent': {
    source: zod(
      'z.union([z.object({ a: z.int(), b: z.null().optional() }), z.object({ a: z.number().min(5), b: z.null() })])',
    ),
    takes: [{ a: 1 }, { a: 5.5, b: null }],
    refuses: [{ a: 5.5 }],
  },
  'a record of annotated values': {
    source: `${LIBRARIES.valibot} const Value: v.GenericSchema = v.number(); const S = v.record(v.picklist(['a']), Value);`,
    takes: [{ a: 1 }, {}],
    refuses: [{ a: '1' }],
  },
  'members that differ in an unknown field': {
    source: zod(
      'z.union([z.object({ a: z.int(), b: z.unknown() }), z.object({ a: z.number().min(5), b: z.string().optional() })])',
    ),
    takes: [{ a: 1, b: 1 }, { a: 5 }],
    refuses: [{ a: 1 }],
  },
  'members that differ in what an array holds': {
    source: zod(
      'z.union([z.object({ a: z.int(), b: z.unknown().array() }), z.object({ a: z.number().min(5), b: z.string().array() })])',
    ),
    takes: [{ a: 1, b: [null] }],
    refuses: [{ a: 5.5, b: [null] }],
  },
  'members that the lock cannot pair with their types': {
    source: zod(
      'z.union([z.object({ a: z.int(), b: z.coerce.number() }), z.object({ a: z.number().min(5), b: z.boolean() })])',
    ),
    takes: [{ a: 5.5, b: true }],
    leftOut: { ajv: [': checks that the lock', 'b: which other', 'b: which other'], zod: [': checks that the lock'] },
    stillRefuses: [{ a: 1.5, b: true }],
  },
  "valibot's tuple": {
    source: valibot('v.tuple([v.string(), v.unknown()])'),
    takes: [['a'], ['a', 1, 2]],
    refuses: [[1]],
  },
  "arktype's keys": { source: arktype("{ '[/^a/]': 'number' }"), takes: [{ a: 1, b: 'x' }], refuses: [{ a: 'x' }] },
  "zod's keys": {
    source: zod("z.partialRecord(z.enum(['a']), z.number())"),
    takes: [{}, { a: 1 }],
    refuses: [{ b: 1 }],
  },
};
