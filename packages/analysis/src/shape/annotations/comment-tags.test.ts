import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { compareThroughLock, readSchemas } from '../../../../../test/support/analyze.js';
import { encodeEntry } from '../../../../model/src/index.js';
import { docCommentOf } from '../../doc-comments.js';

const ALIASES = `export {};
/** @format email */
type Email = string;
/** @format uri */
type Url = string;
interface Page<T> { items: T[] }
interface Base {
  /** @minimum 1 */
  n: number;
  e: Email;
}
`;
const BASE = 'z.object({ n: z.number().min(1), e: z.email() })';
const field = (tags: string, type: string) => `interface P {\n  /** ${tags} */\n  a: ${type};\n}`;
const twinOf = (code: string) => `z.object({ a: ${code} })`;

const TWINS = [
  [field('@minimum -273.15 @maximum 1e3', 'number'), twinOf('z.number().min(-273.15).max(1000)')],
  [field('@exclusiveMinimum 0\n * @exclusiveMaximum 1', 'number'), twinOf('z.number().positive().lt(1)')],
  [field('Text.\r\n * @multipleOf 5\r\n * More text.', 'number'), twinOf('z.number().multipleOf(5)')],
  [field('@asType integer @exclusiveMinimum 0', 'number'), twinOf('z.int().min(1)')],
  [field('@type int', 'number | null'), twinOf('z.int().nullable()')],
  [field('@type {uint32}', 'number'), twinOf('z.uint32()')],
  [field('@minimum 1', 'bigint'), twinOf('z.bigint().min(1n)')],
  [field('@minLength 1 @maxLength 8', 'string'), twinOf('z.string().min(1).max(8)')],
  [field('@pattern ^a/[b @]+$', 'string'), twinOf(String.raw`z.string().regex(/^a\/[b @]+$/)`)],
  [field(String.raw`@pattern ^\p{L}+$`, 'string'), twinOf(String.raw`z.string().regex(/^\p{L}+$/u)`)],
  [field('@format uuid', 'string'), twinOf('z.uuid()')],
  [field('@format date-time', 'Date'), twinOf('z.date()')],
  [field('@minItems 1 @maxItems 3', 'readonly Email[]'), twinOf('z.array(z.email()).min(1).max(3)')],
  [field('@minimum 1 @minLength 2', 'string | number'), twinOf('z.union([z.string().min(2), z.number().min(1)])')],
  [field('@maxItems 1', '[string]'), twinOf('z.tuple([z.string()])')],
  [field('@maxLength 80', 'Email'), twinOf('z.email().max(80)')],
  [field('@type {string} Write to `@format x` or a@format.', 'string'), twinOf('z.string()')],
  ['interface P { /** @minimum 1 */ a?: number }', twinOf('z.number().min(1).optional()')],
  ['interface P {\n a: number; /** @minimum 1 */\n b: number }', 'z.object({ a: z.number().min(1), b: z.number() })'],
  ['class P { constructor(/** @minimum 1 */ readonly a: number) {} }', twinOf('z.number().min(1)')],
  ['class P {\n /** @minimum 1 */\n a = 1 }', twinOf('z.number().min(1)')],
  ['type P = Email', 'z.email()'],
  ['/** @minItems 1 */\ntype P = Array<Email | null>', 'z.array(z.email().nullable()).min(1)'],
  ["type P = Email | Url | 'none'", "z.union([z.email(), z.url(), z.literal('none')])"],
  ['type P = [first: Email, string, ...Url[]]', 'z.tuple([z.email(), z.string()], z.url())'],
  ['type P = Record<Email, Url>', 'z.record(z.email(), z.url())'],
  ["type P = Record<'a', Email>", twinOf('z.email()')],
  ['type P = Readonly<{ [key: string]: Email }>', 'z.record(z.string(), z.email())'],
  ['type P = Map<string, Email>', 'z.map(z.string(), z.email())'],
  ["type P = Email & { readonly brand: 'e' }", 'z.email()'],
  ['type P = NonNullable<Exclude<Email | number | null, number>>', 'z.email()'],
  ["type P = { a: Base['n']; b: Page<Url>['items'][number] }", 'z.object({ a: z.number().min(1), b: z.url() })'],
  [
    'type P = { a: Page<Email>; b: Page<string> }',
    'z.object({ a: z.object({ items: z.email().array() }), b: z.object({ items: z.string().array() }) })',
  ],
  ['interface P extends Page<Email> {}', 'z.object({ items: z.email().array() })'],
  ['type P = Partial<Page<Email>>', 'z.object({ items: z.email().array().optional() })'],
  ['interface P extends Base {}', BASE],
  ['interface P extends Base { n: number }', BASE],
  ['interface P extends Base {\n/** @minimum 0 */\nn: number }', BASE.replace('min(1)', 'min(0)')],
  ['type P = Base & { /** @maximum 2 */ n: number }', BASE.replace('min(1)', 'min(1).max(2)')],
  ["type P = Partial<Omit<Base, 'x'>>", `${BASE}.partial()`],
  ['type D<T> = T extends object ? { [K in keyof T]?: D<T[K]> } : T; type P = D<Base>', `${BASE}.partial()`],
  ['type P = { [K in keyof Base]: number }', 'z.object({ n: z.number(), e: z.number() })'],
  [
    'interface Tree<T> { v: T; below: Tree<T>[] } type P = Tree<Email>',
    'z.object({ v: z.email(), get below() { return z.array(S) } })',
  ],
  ['class P { toJSON(): Email { return "" } }', 'z.email()'],
];

describe('a tagged type is locked like its twin in zod', () => {
  const readings = readSchemas(
    TWINS.flatMap(([type, twin]) => [ALIASES + type, `import { z } from 'zod'; const S = ${twin};`]),
  );
  test.for(TWINS.map(([type], at) => ({ type, at })))('$type', ({ at }) => {
    const [tagged, twin] = readings.slice(2 * at);
    expect(tagged.unguarded).toEqual([]);
    expect(compareThroughLock(twin.shape, tagged.shape)).toEqual({ changes: [], gains: false, losses: false });
  });
});

const FAULTS = [
  [field('@minimum 1', 'string'), 'its tag @minimum 1 is for a number, and does not fit string'],
  [field('@format email', 'string[]'), 'does not fit string[]'],
  [field('@minLength 1', 'unknown'), 'is for a string'],
  [field('@minItems 1', 'Set<string>'), 'is for an array'],
  [field('@minimum ten', 'number'), 'its tag @minimum ten needs a number'],
  [field('@maximum', 'number'), 'needs a number'],
  [field('@multipleOf 0', 'number'), 'above 0'],
  [field('@maxLength 1.5', 'string'), 'whole number'],
  [field('@pattern (', 'string'), 'is no regular expression'],
  [field('@pattern /^a$/', 'string'), 'without slashes'],
  [field('@format emial', 'string'), 'known format'],
  [field('@uniqueItems yes', 'string[]'), 'true or false'],
  [field('@asType whole', 'number'), 'only integer'],
  ['/** @minLength 1 */\ninterface A { b: 1 }\ninterface P { a: A }', 'does not fit A'],
  ['type Item<T> = T extends (infer U)[] ? U : never; interface P { a: Item<Email[]> }', 'the tags of Email cannot'],
  ['interface P { a: Base[keyof Base] }', 'cannot be followed'],
];

describe('a tag that is no check is named', () => {
  const readings = readSchemas(FAULTS.map(([type]) => ALIASES + type));
  test.for(FAULTS.map(([type, reason], at) => ({ type, reason, at })))('$type', ({ reason, at }) => {
    expect(readings[at].unguarded[0]).toEqual({ path: 'a', reason: expect.stringContaining(reason) });
    expect(encodeEntry(readings[at].shape).constraints).toBeUndefined();
  });
});

test('tags count in a declaration file, beside decorators, and in a type whose spelling never ends', () => {
  const readings = readSchemas(
    [
      {
        'main.ts': "import type { Ids } from './ids'; type P = { a: Ids }",
        'ids.d.ts': '/** @format */\n\n/** @uniqueItems */\nexport type Ids = number[];',
      },
      `import { IsString, MinLength } from 'class-validator';
       class S {\n/** @maxLength 3 */\n@IsString() @MinLength(1) a!: string }`,
      `${ALIASES} type Same<T> = T; interface L<T> { a: T; next?: L<Same<T>> } type P = L<Email>`,
    ],
    { experimentalDecorators: true },
  );
  expect(readings.map(({ shape }) => encodeEntry(shape).constraints)).toMatchObject([
    { a: 'check uniqueItems' },
    { a: 'length >= 1; length <= 3' },
    { a: 'format email' },
  ]);
  expect(readings.slice(0, 2).flatMap(({ unguarded }) => unguarded)).toEqual([]);
});

test.for(['ParseAll', 'ParseNone', 'ParseForTypeErrors', 'ParseForTypeInfo'])('a comment reads alike in %s', (mode) => {
  const text = '/**\r\n\t * One.\r\n\t *\r\n\t *     two\r\n\t * @minimum 1\r\n\t */\r\ntype A = number;';
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode[mode] };
  const [alias] = ts.createSourceFile('a.ts', text, options, true).statements;
  expect(docCommentOf(ts, alias)).toEqual({ description: 'One.\n\n    two', tags: [{ name: 'minimum', text: '1' }] });
});
