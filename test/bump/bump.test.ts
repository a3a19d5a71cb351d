import { statSync, chmodSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compileErrors, def, EDITED, edited, IMPORTS, lockOf, OPTIONS, succeed, text } from '../support/bumping.js';
import { contentsOf, runInProcess } from '../support/editing.js';
import { createProject, defaultCompilerOptions, run, type Files, type Project } from '../support/project.js';

const V1 = text(1);
const V2 = text(2);
const READING = `export interface Reading { value: ${EDITED} }\n`;
const SIMPLE = `${IMPORTS}${READING}export const ReadingV1 = ${def()};\n`;

/**
 * Bumps, and asserts what every bump promises. `exported` says what a consumer then gets: for each expression on the
 * module `src/index`, the version of its media type.
 */
async function bump(project: Project, exported: Record<string, number> = {}, [from, to] = [V1, V2]) {
  const before = lockOf(project);
  const output = await succeed(project, 'bump', from);
  expect(lockOf(project)).toEqual({ ...before, [to]: expect.anything() });
  expect(await succeed(project, 'check')).not.toMatch(/ error /);

  const uses = Object.entries(exported).map(([name, version]) => `api.${name} satisfies '${text(version)}';`);
  if (uses.length > 0) project.write({ 'src/consumer.ts': `import * as api from './index.js';\n${uses.join('\n')}` });
  expect(compileErrors(project)).toBe('');
  return output;
}

async function refusal(project: Project, mediaType = V1) {
  const before = contentsOf(project);
  const { status, output } = await runInProcess(project, 'bump', mediaType);
  expect(status, output).toBe(2);
  expect(contentsOf(project)).toEqual(before);
  return output;
}

test('the whole workflow, with the command and the compiler as a user runs them', async () => {
  const project = await edited({
    'src/index.ts': `import { mediaTypeDef, payload } from 'mediatyped';

const define = mediaTypeDef.withDefaults({ namespace: 'lab' });

export interface Reading {
  value: ${EDITED};
  place?: { name: string };
}

/** What a sensor sends. */
export const ReadingV1 = define({ name: 'reading', version: 1, schema: payload<Reading>() }); // keep
console.log(ReadingV1);
declare const console: { log(text: string): void };
`,
  });
  const before = contentsOf(project);
  const patch = await succeed(project, 'bump', V1, '--dry-run');
  expect(contentsOf(project)).toEqual(before);
  const copy = createProject({ ...before, patch });
  expect(await run('git', ['apply', 'patch'], copy.root)).toMatchObject({ status: 0 });

  chmodSync(project.path('src/index.ts'), 0o750);
  const { status, output } = await project.mediatyped('bump', V1);
  expect(output).toBe(`Bumped ${V1} to ${V2}, and locked it.
  renamed ReadingV1 to ReadingV2
  kept v1 as ReadingV1 in src/index.ts
  edited src/index.ts
The old schema of ${V1} was written from the lock, because the project is not in a git repository.
`);
  expect(status).toBe(0);
  expect(project.read('src/index.ts')).toContain(`/** What a sensor sends. */
export const ReadingV2 = define({ name: 'reading', version: 2, schema: payload<Reading>() }); // keep

export interface ReadingV1Payload {
  place?: ReadingV1Place;
  value: number;
}

export interface ReadingV1Place {
  name: string;
}

export const ReadingV1 = define({ name: 'reading', version: 1, schema: payload<ReadingV1Payload>() });

console.log(ReadingV2);
`);
  expect(contentsOf(copy)).toMatchObject(contentsOf(project));
  if (process.platform !== 'win32') expect(statSync(project.path('src/index.ts')).mode & 0o777).toBe(0o750);
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  expect((await project.node('out/index.js')).output).toBe(`${V2}\n`);

  expect(await refusal(project)).toContain(`a later version exists. The latest is ${V2}`);
  project.edit('src/index.ts', 'value: string', 'value: boolean');
  await bump(project, { ReadingV1: 1, ReadingV2: 2, ReadingV3: 3 }, [V2, text(3)]);
});

describe('what holds the definition', () => {
  const CLASSES = `import { getMediaType, mediaTypeDef, withMediaType } from 'mediatyped';\nvoid [getMediaType, withMediaType];\n`;
  const FIELD = `value!: ${EDITED};`;

  test.for<[string, string, Record<string, number>]>([
    ['a name without a version', `${IMPORTS}${READING}export const Current = ${def()};`, { Current: 2, CurrentV1: 1 }],
    ['capitals', `${IMPORTS}${READING}export const A_V1_TYPE = ${def()}, B = 1;`, { A_V1_TYPE: 1, A_V2_TYPE: 2 }],
    ['a name that only ends like one', `${IMPORTS}${READING}export const CSV1 = ${def()};`, { CSV1: 2, CSV1_V1: 1 }],
    [
      'a statement that ends on the next line',
      `${IMPORTS}${READING}export const a = 1\nexport const b = 2\nexport const c = 3\nexport const DTOV1 = ${def()}\n;[DTOV1].map(String)`,
      { DTOV1: 1, DTOV2: 2 },
    ],
    [
      'a static getter',
      `${CLASSES}export class Reading { static get mediaType() { return ${def('')}; } ${FIELD} }`,
      { 'Reading.mediaType': 2, ReadingV1: 1 },
    ],
    ['a default export', `${IMPORTS}${READING}export default ${def()};`, { default: 2, ReadingV1: 1 }],
    [
      'a name that is the default export',
      `${IMPORTS}${READING}const ReadingV1 = ${def()};\nexport default ReadingV1;`,
      { default: 2, ReadingV1: 1 },
    ],
    [
      'an export list',
      `${IMPORTS}${READING}const own = ${def()}\nexport { own as ReadingV1, own as Latest }`,
      { ReadingV1: 1, ReadingV2: 2, Latest: 2 },
    ],
    [
      'a property with a version',
      `${IMPORTS}${READING}export const all = { v1: ${def()} } as const;\nexport const used = all.v1;`,
      { 'all.v1': 1, 'all.v2': 2, used: 2 },
    ],
    [
      'a property without one',
      `${IMPORTS}${READING}export const all = { reading: ${def()} };`,
      { 'all.reading': 2, ReadingV1: 1 },
    ],
    [
      'a static with a version',
      `${IMPORTS}${READING}export class All {\n  static readonly V1 = ${def()};\n}\nexport const used = All.V1;`,
      { 'All.V1': 1, 'All.V2': 2, used: 2 },
    ],
    [
      'a namespace',
      `${IMPORTS}${READING}export namespace N {\n  export const V1 = ${def()};\n}\nexport const used = N.V1;`,
      { 'N.V1': 1, 'N.V2': 2, used: 2 },
    ],
    [
      'a function',
      `${IMPORTS}${READING}export function make() {\n  const readingV1 = ${def()};\n  return readingV1;\n}`,
      { 'make()': 2 },
    ],
    ['an arrow function', `${IMPORTS}${READING}export const make = () => ${def()};`, { 'make()': 2, ReadingV1: 1 }],
    [
      'a class static',
      `${CLASSES}export class Reading { static readonly mediaType = ${def('')}; ${FIELD} }
export const ReadingV1 = getMediaType(Reading);`,
      { 'Reading.mediaType': 2, ReadingV1: 1, ReadingV2: 2 },
    ],
    [
      'a class with a version',
      `${CLASSES}export class ReadingV1 { static readonly mediaType = ${def('')}; ${FIELD} }
export const made = new ReadingV1();`,
      { 'ReadingV1.mediaType': 1, 'ReadingV2.mediaType': 2, 'ReadingV1.prototype.value.toFixed() as never': 1 },
    ],
    ['a decorator', `${CLASSES}@withMediaType(${def('')})\nexport class Reading { ${FIELD} }`, { ReadingV1: 1 }],
    [
      'a constant that a class takes up',
      `${CLASSES}export const ReadingV1 = ${def('')};\n@withMediaType(ReadingV1)\nexport class Reading { ${FIELD} }`,
      { ReadingV1: 1, ReadingV2: 2 },
    ],
    [
      'a constant with a class as its schema',
      `${CLASSES}class DataV1 { ${FIELD} }\nconst TypeV1 = ${def('schema: DataV1')};\nexport { DataV1, TypeV1 };`,
      { TypeV1: 1, TypeV2: 2 },
    ],
    [
      'an annotated constant',
      `import * as m from 'mediatyped';\n${READING}export const ReadingV1: m.MediaType<'${V1}', Reading> =
  m.${def('schema: m.payload<Reading>()', 'reading', '1 as const')};`,
      { ReadingV1: 1, ReadingV2: 2 },
    ],
  ])('%s', async ([, source, exported]) => {
    await bump(await edited({ 'src/index.ts': source }), exported);
  });

  test('a name for a class’s media type in another file keeps the old version', async () => {
    const project = await edited({
      'src/define.ts': `import { mediaTypeDef } from 'mediatyped';
export const define = mediaTypeDef.withDefaults({ namespace: 'lab' });`,
      'src/class.ts': `import { define } from './define.js';
export class Reading { static readonly mediaType = define({ name: 'reading', version: 1 }); ${FIELD} }`,
      'src/index.ts': `import { getMediaType } from 'mediatyped';\nimport { Reading } from './class.js';
export * from './class.js';\nexport const payload = 1;\nexport const ReadingV1 = getMediaType(Reading);`,
    });
    await bump(project, { ReadingV1: 1, ReadingV2: 2 });
  });
});

describe('the old type', () => {
  test('has the locked shape, however awkward', async () => {
    const project = await edited(
      {
        'src/types.ts': `import type { Readable } from 'node:stream';
enum Unit { K = 'k', C = "it's \\"c\\"" }
interface Tree { children: Tree[]; parent?: Tree | null; pair: [Tree, ...Tree[][]] }
type Json = string | number | null | Json[] | { [key: string]: Json };
class Failure extends Error { code = 1 }
export interface Reading {
  value: ${EDITED}; unit: Unit; tree: Tree; json: Json; failure: Failure; stream: Readable; buffer: Buffer;
  'a-b': 1; '': -1.5; "it's": 1e21; 'line\\nbreak': 1e999; '*/;': 2n; __proto__: string; 0: true; new: symbol; 'é?': {};
  '[string]': { constructor: object }; wire: { a: 1 }; payload: { b: 1 }; '#x': '#wire' | 'unread' | 'function';
  standard: [Date, Map<string, Set<Tree>>, Uint8Array, RegExp?]; nothing: never[]; any: unknown; empty: [];
  patterns: [\`id-\${number}\`, Uppercase<string>, \`a\${string}\` & \`\${string}z\`, \`\\\`'$\${Lowercase<string>}'\`];
  indexed: { id: number } & Record<string, string> & { [key: number]: 'n' } & Record<\`x-\${string}\`, 'x'>;
  loose: { id: number; [key: string]: unknown }; forbids: { [key: string]: 1 | undefined; no?: never };
  callback: string | (() => void); callbacks: (() => void)[]; unreadable: { toJSON(): any };
  union: { kind: 'a'; a: 1 } | { kind: 'b'; b?: { toJSON(): any } };
}`,
        'src/index.ts': `${IMPORTS}import type { Reading } from './types.js';
export class Map {}\nexport type Date = string;\nexport type ReadingV1Payload = 1;\nexport type ReadingV1Tree = 1;
export const ReadingV1 = ${def()};`,
      },
      { lib: ['es2022'], types: ['node'] },
      ['@types/node'],
    );
    await bump(project, { ReadingV1: 1, ReadingV2: 2 });
    const lock = project.read('media-types.lock.json');
    await succeed(project, 'lock');
    expect(project.read('media-types.lock.json')).toBe(lock);
  });

  test.for([`${EDITED}[][]`, `{ a: ${EDITED} }[] | null`, `[${EDITED}, Reading?]`])('may be %s', async (type) => {
    const source = `${IMPORTS}export type Reading = ${type};\nexport const ReadingV1 = ${def()};`;
    await bump(await edited({ 'src/index.ts': source }), { ReadingV1: 1 });
  });

  test('of a validator is frozen, with both of its sides', async () => {
    const source = `import { mediaTypeDef, type PayloadOf, type WireOf } from 'mediatyped';\nimport { z } from 'zod';
export const ReadingV1Schema = z.object({ value: z.${EDITED}(), count: z.number().max(9).default(1) });
export const ReadingV1 = ${def('schema: ReadingV1Schema')};
export type ReadingV1 = z.infer<typeof ReadingV1Schema>;
export type ReadingV1Input = z.input<typeof ReadingV1Schema>;
export type ReadingV1Wire = WireOf<typeof ReadingV1>;
export type Current = PayloadOf<typeof ReadingV1>;`;
    const project = await edited({ 'src/index.ts': source }, { lib: ['es2022'] }, ['zod']);
    project.write({
      'src/types.ts': `import type { Current, ReadingV1 } from './index.js';
export const now: [Current, ReadingV1] = [{ value: '', count: 1 }, { value: '', count: 1 }];`,
    });
    await bump(project, { ReadingV1: 1, ReadingV2: 2 });
    expect(project.read('src/index.ts')).toContain('frozen: true');
    project.write({
      'src/old.ts': `import type { ReadingV1, ReadingV1Input, ReadingV1Wire } from './index.js';
export const old: [ReadingV1['count'], ReadingV1Input, ReadingV1Wire] = [1, { value: 1 }, { value: 1 }];`,
    });
    expect(compileErrors(project)).toBe('');

    project.edit('src/index.ts', 'value: number', 'value: null');
    expect(await refusal(project)).toContain('it is frozen at src/index.ts');
  });

  test('takes over the name of a schema type that states the version', async () => {
    const project = await edited({
      'src/data.ts': `export interface DataV1 { value: ${EDITED} }`,
      'src/index.ts': `${IMPORTS}import type { DataV1 } from './data.js';\nexport type { DataV1 };
export const ReadingV1 = ${def('schema: payload<DataV1>()')};
export type ReadingV1 = typeof ReadingV1;`,
    });
    await bump(project);
    project.write({
      'src/old.ts': `import { ReadingV1, ReadingV2, type DataV1, type DataV2 } from './index.js';
export const all: [DataV1, DataV2, ReadingV1, ReadingV2] = [{ value: 1 }, { value: '' }, ReadingV1, ReadingV2];`,
    });
    expect(compileErrors(project)).toBe('');
  });

  test('shares its name with the definition if the original did', async () => {
    const project = await edited({
      'src/own.ts': `${IMPORTS}interface ReadingV1 { value: ${EDITED} }
const ReadingV1 = ${def('schema: payload<ReadingV1>()')};\nexport { ReadingV1 };`,
      'src/index.ts': `export { ReadingV1 } from './own.js';`,
    });
    await bump(project, { ReadingV1: 1, ReadingV2: 2 });
    expect(project.read('src/own.ts')).toContain('interface ReadingV1 {\n  value: number;\n}');
  });
});

describe('renaming', () => {
  test('follows every kind of reference, and nothing that only looks like one', async () => {
    const project = await edited({
      'src/own.ts': SIMPLE,
      'src/barrel.ts': `import { ReadingV1 } from './own.js';\nexport { ReadingV1 };\nexport * as all from './own.js';`,
      'src/index.ts': `export {\n  ReadingV1, // the first\n  ReadingV1 as SensorV1,\n  all\n} from './barrel.js';
export * from './uses.js';`,
      'src/uses.ts': `import { ReadingV1, ReadingV1 as Aliased } from './barrel.js';
import * as own from './own.js';
/** See {@link ReadingV1}. */
export const aliased = Aliased, member = own.ReadingV1, indexed = own['ReadingV1'];
export const registry = { ReadingV1 }, registered = registry.ReadingV1;
export const asked: { ReadingV1: typeof ReadingV1 } = { ReadingV1 };
export const loaded = await (async () => { const { ReadingV1 } = await import('./own.js'); return ReadingV1; })();
export const hidden: Record<string, string> = { ReadingV1 };
export const unrelated = (ReadingV1: number) => [ReadingV1, 'ReadingV1'];`,
    });
    const moved = ['aliased', 'member', 'indexed', 'registered', 'loaded', 'asked.ReadingV1', 'registry.ReadingV2'];
    await bump(project, {
      ...{ ReadingV1: 1, ReadingV2: 2, SensorV1: 1, SensorV2: 2, 'all.ReadingV1': 1 },
      ...Object.fromEntries(moved.map((name) => [name, 2])),
    });
    expect(project.read('src/uses.ts')).toContain(`(ReadingV1: number) => [ReadingV1, 'ReadingV1']`);
    expect(project.read('src/uses.ts')).toContain('Record<string, string> = { ReadingV1: ReadingV2 }');
    expect(project.read('src/uses.ts')).toContain('{@link ReadingV2}');
    expect(project.read('src/index.ts')).toContain('  ReadingV2, // the first\n  ReadingV1,\n');
  });

  test('keeps a key that a type asks for from afar', async () => {
    const source = `${SIMPLE}export const all = { ReadingV1 };\nexport const asked: { ReadingV1: string } = all;`;
    await bump(await edited({ 'src/index.ts': source }), { 'all.ReadingV1': 2, ReadingV1: 1 });
  });

  test.for([
    ['a local', `import { ReadingV1 } from './own.js';\nexport const f = (ReadingV2: 1) => [ReadingV1, ReadingV2];`],
    ['a barrel’s own export', `export const ReadingV2 = 1;`],
  ])('avoids the name of %s', async ([, source]) => {
    const project = await edited({ 'src/own.ts': SIMPLE, 'src/index.ts': `${source}\nexport * from './own.js';` });
    expect(await bump(project, { ReadingV1: 1, ReadingV2MediaType: 2 })).toContain('to ReadingV2MediaType');
  });

  test('reaches the projects of a solution, which need not be built', async () => {
    const config = (references: object[] = []) =>
      JSON.stringify({ compilerOptions: { ...defaultCompilerOptions, ...OPTIONS, composite: true }, references });
    const project = await edited({
      'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'app' }] }),
      'contracts/tsconfig.json': config(),
      'contracts/src/index.ts': SIMPLE,
      'app/tsconfig.json': config([{ path: '../contracts' }]),
      'app/src/index.ts': `import { ReadingV1 } from '../../contracts/src/index.js';\nexport const used = ReadingV1;`,
    });
    await succeed(project, 'bump', V1);
    await succeed(project, 'check');
    expect(project.read('app/src/index.ts')).toContain('used = ReadingV2');
    expect(await project.tsc('--build')).toMatchObject({ status: 0, output: '' });
  });
});

describe('which definitions move', () => {
  test('each of several media types that one edit changed, in turn, past a retired version', async () => {
    const project = await edited({
      'src/index.ts': `${SIMPLE}export const BatchV1 = ${def('schema: payload<Reading[]>()', 'batch')};`,
      'src/retired.ts': `${IMPORTS}${def('schema: payload<null>()', 'reading', '2')};`,
    });
    project.write({ 'src/retired.ts': '' });
    expect(await succeed(project, 'bump', text(1, 'batch'))).toContain(`changed too:\n  mediatyped bump ${V1}\n`);
    await bump(project, { ReadingV1: 1, ReadingV3: 3 }, [V1, text(3)]);
  });

  test('every copy that changed, but not one that still has the locked shape', async () => {
    const project = await edited({
      'src/a.ts': SIMPLE,
      'src/b.ts': SIMPLE,
      'src/c.ts': SIMPLE.replace(EDITED, 'number'),
      'src/index.ts': ['a', 'b', 'c'].map((name) => `export * as ${name} from './${name}.js';`).join('\n'),
    });
    project.edit('src/b.ts', 'string', 'null');
    expect(await refusal(project)).toMatch(/one new shape at src\/a.ts.* another at src\/b.ts/);
    project.edit('src/b.ts', 'null', 'string');
    await bump(project, { 'a.ReadingV1': 1, 'a.ReadingV2': 2, 'b.ReadingV1': 1, 'b.ReadingV2': 2, 'c.ReadingV1': 1 });
    expect(project.read('src/c.ts')).toBe(SIMPLE.replace(EDITED, 'number'));
  });

  test('one that has not changed, with or without a schema', async () => {
    const source = `import { mediaTypeDef } from 'mediatyped';\nexport const ReadingV1 = ${def('')};`;
    const output = await bump(await edited({ 'src/index.ts': source }), { ReadingV1: 1, ReadingV2: 2 });
    expect(output).toContain(`lock --amend ${V2}`);
  });

  test('one in a project that has other compile errors', async () => {
    const project = await edited({ 'src/index.ts': `${SIMPLE}export const wrong: number = ReadingV1;` });
    await succeed(project, 'bump', V1);
    await succeed(project, 'check');
  });
});

describe('JavaScript', () => {
  const JS = { allowJs: true, checkJs: true, verbatimModuleSyntax: false };
  const CLASS = `class Reading { value = /*then '' + */1; '*/' = { a: [1] } }`;

  test('a module gets its types in comments', async () => {
    const source = `import { mediaTypeDef } from "mediatyped"\n${CLASS}\nexport const ReadingV1 = ${def('schema: Reading')}\n`;
    await bump(await edited({ 'src/index.js': source }, JS), { ReadingV1: 1, ReadingV2: 2 });
  });

  test.for([
    ['module.exports', `const ReadingV1 = ${def('schema: Reading')};\nmodule.exports = { ReadingV1 };`],
    ['exports', `exports.ReadingV1 = ${def('schema: Reading')};`],
  ])('CommonJS with %s', async ([, source]) => {
    const project = await edited(
      {
        'src/own.cjs': `'use strict';\nconst { mediaTypeDef } = require('mediatyped');\n${CLASS}\n${source}`,
        'src/use.cjs': `const { ReadingV1 } = require('./own.cjs');\nmodule.exports = [ReadingV1];`,
      },
      { ...JS, declaration: false },
    );
    await bump(project);
    const script = `[...require('./src/use.cjs'), require('./src/own.cjs').ReadingV1].join()`;
    expect((await project.node('-p', script)).stdout).toBe(`${V2},${V1}\n`);
  });
});

describe('a refusal writes nothing', () => {
  test.for([
    ['a constant', `const VERSION = 1;\n${def(undefined, 'reading', 'VERSION')};`, 'comes from VERSION'],
    ['a shorthand', `const version = 1;\n${def().replace('version: 1', 'version')};`, 'comes from version'],
    ['a spread', `const base = { version: 1 } as const;\n${def().replace('version: 1', '...base')};`, 'the options at'],
  ])('for a version in %s', async ([, source, cause]) => {
    const output = await refusal(await edited({ 'src/index.ts': IMPORTS + READING + source }));
    expect(output).toContain(cause);
    expect(output).toContain('Write "version: 1" in the definition at src/index.ts:4');
  });

  test('for a media type that is misspelt, unlocked or unreadable', async () => {
    const project = createProject({ 'src/index.ts': SIMPLE }, OPTIONS);
    expect(await refusal(project, 'reading')).toContain(`Did you mean ${V1}?`);
    expect(await refusal(project, text(1, 'invoice'))).toContain('it. If another project defines it, name');
    expect(await refusal(project)).toContain('Run "mediatyped lock" instead');
    await succeed(project, 'lock');
    expect(await refusal(project.edit('src/index.ts', EDITED, 'Missing'))).toContain('Missing does not resolve');
  });

  test('when the result would not compile', async () => {
    const project = await edited({ 'src/index.ts': `${SIMPLE}export const pinned: '${V1}' = ReadingV1;` });
    expect(await refusal(project)).toMatch(/1 new error, so nothing was written.\n {2}src\/index.ts:\d+:\d+: Type/);
  });
});

test('each file keeps its encoding, line ends, indentation, quotes and semicolons', async () => {
  const styled = (lines: string) => lines.replaceAll("'", '"').replaceAll('\n', '\r\n');
  const encodings: Record<string, (source: string) => Buffer> = {
    bom: (source) => Buffer.from(`\ufeff${source}`),
    little: (source) => Buffer.from(`\ufeff${source}`, 'utf16le'),
    big: (source) => Buffer.from(`\ufeff${source}`, 'utf16le').swap16(),
    legacy: (source) => Buffer.from(source, 'latin1'),
  };
  const user = (name: string) => styled(`// é ñ ä°\nimport { ${name} } from './index.js' // ü\nvoid ${name}\n`);
  const users = (name: string): Files =>
    Object.fromEntries(Object.entries(encodings).map(([file, encode]) => [`src/${file}.ts`, encode(user(name))]));
  const head = `import { mediaTypeDef, payload } from 'mediatyped'\ninterface Reading {\n\tvalue: ${EDITED}\n}\n`;
  const tall = (version: number, type: string) =>
    `export const ReadingV${version} = mediaTypeDef({\n\tname: 'reading',\n\tversion: ${version},\n\tnamespace: 'lab',\n\tschema: payload<${type}>(),\n})\n`;

  const project = await edited({ 'src/index.ts': styled(head + tall(1, 'Reading')) });
  await bump(project.write(users('ReadingV1')));
  expect(project.read('src/index.ts')).toBe(
    styled(
      `${head.replace(EDITED, 'string')}${tall(2, 'Reading')}\nexport interface ReadingV1Payload {\n\tvalue: number\n}\n\n${tall(1, 'ReadingV1Payload')}`,
    ),
  );
  for (const [file, bytes] of Object.entries(users('ReadingV2')))
    expect(readFileSync(project.path(file))).toEqual(bytes);
});
