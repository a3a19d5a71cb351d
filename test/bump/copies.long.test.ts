import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { committedAndEdited, compileErrors, def, edit, EDITED, edited, IMPORTS } from '../support/bumping.js';
import { locked, lockOf, OPTIONS, succeed, text } from '../support/bumping.js';
import { contentsOf } from '../support/editing.js';
import { commit, git } from '../support/git.js';
import { createProject, defaultCompilerOptions, run, type Project } from '../support/project.js';

const ZOD = [{ lib: ['es2022'] }, ['zod']] as [object, string[]];
const FALLBACK = 'written from the lock';
const simple = (name = 'reading', type = 'Reading') =>
  `${IMPORTS}export interface ${type} { value: ${EDITED} }\nexport const ${type}V1 = ${def(`schema: payload<${type}>()`, name)};\n`;

/** Bumps all, and asserts that no entry was altered and that the result is sound. */
async function bumpAll(project: Project) {
  const before = lockOf(project);
  const output = await succeed(project, 'bump', '--all');
  expect(lockOf(project)).toMatchObject(before);
  expect(await succeed(project, 'check')).not.toMatch(/ error /);
  return output;
}

async function buildAndRun(project: Project, script: string) {
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  const { output } = await project.write({ 'out/script.js': script }).node('out/script.js');
  return output.trimEnd().split('\n');
}

test('old validators are the real ones, out of reach of later edits, twice over', async () => {
  const project = await committedAndEdited(
    {
      'src/money.ts': `import { z } from 'zod';
const Code = z.string().length(3);
export default z.object({ cents: z.int(), code: Code });`,
      'src/shared.ts': `// A licence.

import { z } from 'zod';

export enum Status { Open = 'open', Paid = 'paid' }
const Code = z.string().regex(/^\\d{5}$/); // a postal code
const isPlausible = (city: string) => city !== 'Nowhere';

/** Where a parcel goes. */
export const Address = z
  .object({ city: z.string().refine(isPlausible), Code /*then , country: z.string().optional()*/ })
  .meta({ id: 'Address' });
export const Unrelated = z.null();`,
      'src/orders.ts': `import { mediaTypeDef } from 'mediatyped';
import { z } from 'zod';
import Money from './money.js';
import * as shared from './shared.js';
import { Address as Place } from './shared.js';

export const OrderV1Schema = z.object({
  id: z.string().transform((id) => id.toUpperCase()),
  status: z.enum(shared.Status),
  to: Place,
  lines: z.array(Money),
});
export type OrderV1Payload = z.infer<typeof OrderV1Schema>;
export const OrderV1 = ${def('schema: OrderV1Schema', 'order')};
export const AddressV1 = ${def('schema: shared.Address', 'address')};
export const RouteV1 = ${def('schema: z.array(Place).min(2)', 'route')};`,
      'src/index.ts': `export { AddressV1, OrderV1, OrderV1Schema, RouteV1, type OrderV1Payload } from './orders.js';`,
    },
    ...ZOD,
  );
  const patch = await succeed(project, 'bump', '--all', '--dry-run');
  const patched = createProject({ ...contentsOf(project), patch });
  expect(await run('git', ['apply', 'patch'], patched.root)).toMatchObject({ status: 0 });

  const head = git(project, 'rev-parse', 'HEAD');
  expect(await bumpAll(project)).toContain(
    `copied the old schemas from commit ${head.slice(0, 7)} to src/orders.v1.ts\n`,
  );
  expect(contentsOf(patched)).toMatchObject(contentsOf(project));
  expect(project.read('src/orders.ts')).not.toContain('frozen');
  expect(project.read('src/orders.v1.ts').replace(/^(?:\/\/.*\n)+/, '')).toBe(`
import { z } from 'zod';

export enum Status { Open = 'open', Paid = 'paid' }

const Code = z.string().regex(/^\\d{5}$/); // a postal code

const isPlausible = (city: string) => city !== 'Nowhere';

/** Where a parcel goes. */
export const Address = z
  .object({ city: z.string().refine(isPlausible), Code /*then , country: z.string().optional()*/ })
  .meta({ id: 'AddressV1' });

const Code2 = z.string().length(3);

export const Money = z.object({ cents: z.int(), code: Code2 });

export const OrderV1Schema = z.object({
  id: z.string().transform((id) => id.toUpperCase()),
  status: z.enum(Status),
  to: Address,
  lines: z.array(Money),
});

export const RouteV1Schema = z.array(Address).min(2);

export { Address as AddressV1Schema };
`);

  commit(project).edit('src/shared.ts', `'Nowhere'`, `'Elsewhere'`);
  expect(await bumpAll(project)).toContain('Bumped 3 media types');
  expect(readdirSync(project.path('src')).filter((name) => name.startsWith('orders.v'))).toHaveLength(2);

  project.write({
    'src/slots.ts': `import { inputSlot, jsonReader } from 'mediatyped';
import { OrderV1, OrderV1Schema, type OrderV1Payload, type OrderV2Payload } from './index.js';
export const slot = inputSlot(OrderV1, { reader: jsonReader(OrderV1Schema) });
export const keys: [keyof OrderV1Payload['to'] extends 'city' | 'Code' ? 1 : 0, keyof OrderV2Payload['to']] = [1, 'country'];`,
  });
  const lines = await buildAndRun(
    project,
    `import * as api from './index.js';
const to = { city: 'Elsewhere', Code: '12345', country: 'x' };
console.log(api.OrderV1, api.OrderV2, api.OrderV3);
console.log(JSON.stringify(api.OrderV1Schema.parse({ id: 'a', status: 'open', to, lines: [] })));
console.log(api.OrderV1Schema.safeParse({ id: 7, lines: 'nope' }).success);
for (const city of ['Nowhere', 'Elsewhere']) console.log([api.AddressV1Schema, api.AddressV2Schema].map((schema) => schema.safeParse({ ...to, city }).success).join());
console.log([[to], [to, to]].map((route) => api.RouteV1Schema.safeParse(route).success).join());`,
  );
  expect(lines).toEqual([
    [1, 2, 3].map((version) => text(version, 'order')).join(' '),
    '{"id":"A","status":"open","to":{"city":"Elsewhere","Code":"12345"},"lines":[]}',
    'false',
    'false,false',
    'true,true',
    'false,true',
  ]);
});

test('every kind of holder and schema is copied, in one run', async () => {
  const FIELD = 'part!: Part;';
  const HEAD = `import { getMediaType, mediaTypeDef, payload, withMediaType } from 'mediatyped';
import type { Part } from './part.js';\nvoid [getMediaType, payload, withMediaType];\nexport type Used = Part;\n`;
  const of = (name: string, type = 'Part') => def(`schema: payload<${type}>()`, name);
  /** By name: a module, and what must then hold of it as `m`, with `V1` and `V2` for its media types. */
  const cases: Record<string, [source: (name: string) => string, ...uses: string[]]> = {
    plain: [
      (name) => `export const Current = ${of(name)};`,
      'm.CurrentV1 satisfies V1',
      'old satisfies m.CurrentV1Payload',
    ],
    inline: [(name) => `export default ${of(name, '{ parts: Part[] }')};`, 'm.InlineV1 satisfies V1'],
    sides: [(name) => `export const SidesV1 = ${of(name, 'Part, Partial<Part>')};`, '({}) satisfies m.SidesV1Wire'],
    listed: [(name) => `const own = ${of(name)};\nexport { own as AV1 };`, 'm.AV1 satisfies V1', 'm.AV2 satisfies V2'],
    property: [(name) => `export const all = { v1: ${of(name)} } as const;`, 'm.all.v1 satisfies V1'],
    local: [
      (name) => `export function make() {\n  type Own = [Part];\n  const aV1 = ${of(name, 'Own')};\n  return aV1;\n}`,
    ],
    spaced: [
      (name) =>
        `export namespace N {\n  export interface DataV1 { part: Part }\n  export const V1 = ${of(name, 'DataV1')};\n}`,
      '({ part: old }) satisfies m.N.DataV1',
      'm.N.V1 satisfies V1',
    ],
    named: [
      (name) => `export interface DataV1 extends Part {}\nexport const AV1 = ${of(name, 'DataV1')};`,
      'old satisfies m.DataV1',
      `({ value: '' }) satisfies m.DataV2`,
    ],
    namesake: [
      (name) => `interface AV1 extends Part {}\nconst AV1 = ${of(name, 'AV1')};\nexport { AV1 };`,
      'old satisfies m.AV1',
      'm.AV1 satisfies V1',
    ],
    queried: [
      (name) => `export const QueriedV1 = ${of(name, `import('./part.js').Part`)};`,
      'old satisfies m.QueriedV1Payload',
    ],
    annotated: [(name) => `export const AV1: import('mediatyped').MediaType<'${text(1, name)}', Part> = ${of(name)};`],
    statics: [
      (name) => `export class Report {\n  static readonly mediaType = ${def('', name)};\n  ${FIELD}\n}`,
      'm.ReportV1 satisfies V1',
      'new m.ReportV1Schema().part.value satisfies number',
    ],
    decorated: [(name) => `@withMediaType(${def('', name)})\nexport class Memo { ${FIELD} }`, 'm.MemoV1 satisfies V1'],
    versioned: [
      (name) => `export class NoteV1 { static readonly mediaType = ${def('', name)}; ${FIELD} size() { return 1; } }`,
      'm.NoteV1.mediaType satisfies V1',
      'new m.NoteV1().size()',
      'm.NoteV2.mediaType satisfies V2',
    ],
    taken: [
      (name) => `export const AV1 = ${def('', name)};\n@withMediaType(AV1)\nexport class Card { ${FIELD} }`,
      'm.AV1 satisfies V1',
    ],
    classy: [
      (name) => `class BodyV1 { ${FIELD} }\nconst TypeV1 = ${def('schema: BodyV1', name)};\nexport { BodyV1, TypeV1 };`,
      'new m.BodyV1().part.value satisfies number',
    ],
  };
  const entries = Object.entries(cases);
  const project = await committedAndEdited({
    'src/part.ts': `export interface Part { value: ${EDITED} }`,
    ...Object.fromEntries(entries.map(([name, [source]]) => [`src/${name}.ts`, HEAD + source(name)])),
  });
  const output = await bumpAll(project);
  expect(output).toContain(`Bumped ${entries.length} media types`);
  expect(output).not.toContain(FALLBACK);
  expect(git(project, 'ls-files', '--others', '--exclude-standard').split('\n')).toHaveLength(1);

  for (const [name, [, ...uses]] of entries) {
    const types = `export type V1 = '${text(1, name)}';\nexport type V2 = '${text(2, name)}';\nexport const old = { value: 1 };`;
    project.write({
      [`src/use-${name}.ts`]: `import * as m from './${name}.js';\n${types}\n${['void m', ...uses].join(';\n')};`,
    });
  }
  expect(compileErrors(project)).toBe('');
});

describe('the commit', () => {
  test('is the latest that matches, for each media type, past edits and moves', async () => {
    const files = {
      'src/old/a.ts': `// first\n${simple()}`.replace('export interface', '/** First. */\nexport interface'),
    };
    const project = commit(await locked(files));
    const latest = git(commit(project.edit('src/old/a.ts', 'First.', 'Latest.')), 'rev-parse', '--short=7', 'HEAD');
    renameSync(project.path('src/old/a.ts'), project.path('src/b.ts'));
    rmSync(project.path('src/old'), { recursive: true });
    await succeed(project.write({ 'src/c.ts': simple('other', 'Other') }), 'lock');
    commit(project.edit('src/b.ts', EDITED, 'boolean'));
    commit(project.edit('src/b.ts', 'boolean', 'string'));
    const head = git(project, 'rev-parse', '--short=7', 'HEAD');

    const output = await bumpAll(project.edit('src/c.ts', EDITED, 'null'));
    expect(output).toContain(`from commit ${head} and commit ${latest} to src/b.v1.ts`);
    expect(project.read('src/b.v1.ts')).toContain('/** Latest. */\nexport interface Reading {');
    expect(compileErrors(project)).toBe('');
  });

  test('is found behind more edits than are tried one by one', async () => {
    const project = commit(await locked({ 'src/a.ts': simple() }));
    for (let count = 0; count < 21; count++)
      commit(project.write({ 'src/a.ts': simple().replace(EDITED, `${count}`) }));
    expect(await bumpAll(project)).not.toContain(FALLBACK);
  });

  test('is not needed for a schema that has not changed', async () => {
    const project = await locked({ 'src/a.ts': simple() });
    expect(await succeed(project, 'bump', 'ReadingV1')).toContain('from the working tree to src/reading.v1.ts');
  });

  test('comes before the working tree, which may differ in what the lock cannot see', async () => {
    const source = simple().replace('{ value', '{ /** Metres. */ other: { toJSON(): any }; value');
    const silenced = source.replace('export const', '// mediatyped-ignore static-definition\nexport const');
    const project = commit(await locked({ 'src/a.ts': silenced })).edit('src/a.ts', 'Metres', 'Feet');
    await succeed(project, 'bump', 'ReadingV1');
    expect(project.read('src/reading.v1.ts')).toContain('Metres');
    await succeed(project, 'check', '--max-warnings', '0');
  });

  test('is compared in the format of the entry', async () => {
    const source = `import { mediaTypeDef } from 'mediatyped';\nimport { z } from 'zod';
export const ReadingV1 = ${def('schema: z.object({ note: z.unknown(), value: z.number().max(9) })')};`;
    const entry = {
      wire: '#wire',
      types: { wire: { note: 'unknown', value: 'number' } },
      constraints: { value: 'value <= 9' },
    };
    const project = createProject({ 'src/a.ts': source }, { ...OPTIONS, ...ZOD[0] }).link('zod');
    commit(project.write({ 'media-types.lock.json': { lockfileVersion: 1, mediaTypes: { [text(1)]: entry } } }));
    expect(await bumpAll(project.edit('src/a.ts', 'max(9)', 'max(8)'))).not.toContain(FALLBACK);
    expect(lockOf(project)[text(1)]).toEqual({ format: 1, ...entry });
  });
});

describe('without a match, the lock gives the types, and the output says why', () => {
  test('a shallow clone', async () => {
    const origin = commit(await committedAndEdited({ 'src/a.ts': simple() }));
    const project = createProject();
    git(project, 'init');
    git(project, 'fetch', '--depth=1', pathToFileURL(origin.root).href);
    git(project, 'checkout', '--force', 'FETCH_HEAD');
    expect(await bumpAll(project)).toMatch(/from the lock, because no commit of this shallow clone .*--unshallow/);
  });

  test('a version that was never committed', async () => {
    const project = commit(createProject({ 'src/other.ts': 'export {};' }, OPTIONS));
    await succeed(project.write({ 'src/a.ts': simple() }), 'lock');
    expect(await bumpAll(project.edit('src/a.ts', EDITED, 'null'))).toContain('it was never committed');
  });

  test('no commit yet', async () => {
    const project = await edited({ 'src/a.ts': simple() });
    git(project, 'init');
    expect(await bumpAll(project)).toContain('because the repository has no commit yet');
  });

  test('a dependency’s type, beside one that is copied', async () => {
    const files = {
      'node_modules/lib/package.json': '{ "name": "lib", "types": "index.d.ts" }',
      'node_modules/lib/index.d.ts': `export interface Theirs { value: ${EDITED} }`,
      'src/a.ts': `${simple()}import type { Theirs } from 'lib';\nexport const TheirsV1 = ${def('schema: payload<Theirs>()', 'theirs')};`,
    };
    const output = await bumpAll(await committedAndEdited(files));
    expect(output).toContain('to src/reading.v1.ts');
    expect(output).toMatch(
      /schema of \S+theirs.v1\+json was written from the lock, because .* comes from a dependency/,
    );
  });
});

test('state is shared and not copied, set-up runs first, and a schema that cannot be copied spares the others', async () => {
  const schema = (name: string, field: string) =>
    `export const ${name}V1 = ${def(`schema: z.object({ id: ${field}, value: z.${EDITED}() })`, name)};\n`;
  const project = await committedAndEdited(
    {
      'node_modules/extend/package.json': '{ "name": "extend", "type": "module", "main": "index.js" }',
      'node_modules/extend/index.d.ts':
        'export function extend(z: object): void;\nexport function text<T>(schema: T): T;',
      'node_modules/extend/index.js': `let isReady; export const extend = () => { isReady = true; };
export const text = (schema) => { if (!isReady) throw new Error('not set up'); return schema; };`,
      'src/index.ts': `import { extend, text } from 'extend';\nimport { mediaTypeDef } from 'mediatyped';\nimport { z } from 'zod';
extend(z);
export const known = new Set<string>();
const hidden = new Set<string>();
let limit = 3;
export const raise = () => [limit++, hidden.add('')];
const bounded = () => z.string().max(limit);
${schema('shared', 'text(z.string()).refine((id) => known.has(id))')}
${schema('secret', 'z.string().refine((id) => hidden.has(id))')}
${schema('built', 'bounded()')}`,
    },
    ...ZOD,
  );
  const output = await bumpAll(project);
  expect(output).toContain('the copy imports known from the current code');
  expect(output).toMatch(
    /secret.v1\+json was written from the lock, because a copy .*'hidden' locally, but it is not exported/,
  );
  expect(output).toMatch(
    /built.v1\+json was written from the lock, because it is built from limit, which other code writes to/,
  );
  expect(output).toContain('mediatyped export --format zod');
  expect(project.read('src/index.ts').match(/frozen: true/g)).toHaveLength(2);

  const script = `import { known, sharedV1Schema } from './index.js';
const accepts = () => sharedV1Schema.safeParse({ id: 'a', value: 1 }).success;
console.log(accepts(), known.add('a') && accepts());`;
  expect(await buildAndRun(project, script)).toEqual(['false true']);
});

test('a chain keeps its old link, and gets one for the new version', async () => {
  const project = await committedAndEdited(
    {
      'src/types.ts': `import { mediaTypeDef } from 'mediatyped';\nimport { z } from 'zod';
export const OrderV1Schema = z.object({ id: z.string() /*then , note: z.string().optional()*/ });
export const OrderV1 = ${def('schema: OrderV1Schema', 'order')};
export const Fields = z.object({ id: z.string() /*then , tag: z.string().optional()*/ });
export const Memo = ${def('schema: Fields', 'memo')};`,
      'src/index.ts': `import { versionChain } from 'mediatyped';
import { Fields, Memo, OrderV1, OrderV1Schema } from './types.js';
export const orders = versionChain(OrderV1, OrderV1Schema);
export const memos = versionChain(Memo, Fields);`,
    },
    ...ZOD,
  );
  expect(await bumpAll(project)).not.toContain('converters');
  expect(project.read('src/index.ts')).toContain('versionChain(OrderV1, OrderV1Schema).next(OrderV2, OrderV2Schema);');
  expect(project.read('src/index.ts')).toContain('versionChain(MemoV1, MemoV1Schema).next(Memo, Fields);');
  const script = `import { orders } from './index.js';\nimport { OrderV1 } from './types.js';
const blob = await orders.write({ id: 'a', note: 'new' }, OrderV1);
console.log(await blob.text(), (await orders.read(blob)).id);`;
  expect(await buildAndRun(project, script)).toEqual(['{"id":"a"} a']);

  commit(project.edit('src/index.ts', '.next(OrderV2', '\n  .next(OrderV2')).edit(
    'src/types.ts',
    'id: z.string()',
    'id: z.int()',
  );
  expect(await bumpAll(project)).toContain('ends with .next(OrderV3, OrderV3Schema).\n  Give that link its converters');
  expect(project.read('src/index.ts')).toContain('\n  .next(OrderV2, OrderV2Schema)\n  .next(OrderV3, OrderV3Schema);');
});

test('a chain says so when it loses a version that has no validator left', async () => {
  const source = `import { mediaTypeDef, versionChain } from 'mediatyped';\nimport * as v from 'valibot';
export const AV1Schema = v.${EDITED}();\nexport const AV1 = ${def('schema: AV1Schema')};
export const chain = versionChain(AV1, AV1Schema);`;
  const output = await bumpAll(await edited({ 'src/a.ts': source }, ZOD[0], ['valibot']));
  expect(output).toContain(`The chain at src/a.ts:5:22 no longer serves ${text(1)}.`);
  expect(output).not.toContain('--format zod');
});

describe('the copy fits its project', () => {
  test('in an error that the original has too', async () => {
    const project = await committedAndEdited({ 'src/a.ts': simple().replace('{ value', '{ untyped; value') });
    expect(await bumpAll(project)).not.toContain(FALLBACK);
  });

  test('in line ends, quotes and the form of an import, whatever git holds', async () => {
    const source = simple().replaceAll("'", '"').replaceAll(';\n', '\n').replace('{ value', '{\n\t// é\n\tvalue');
    const project = commit(await locked({ 'src/a.ts': `\ufeff${source}` }, { module: 'preserve' }));
    await bumpAll(edit(project, { 'src/a.ts': `\ufeff${source.replaceAll('\n', '\r\n')}` }));
    expect(project.read('src/a.ts')).toContain('import type { ReadingV1Payload } from "./reading.v1"\r\n');
    expect(project.read('src/reading.v1.ts')).toContain('\r\nexport interface Reading {\r\n\t// é\r\n');
    expect(project.read('src/reading.v1.ts')).not.toMatch(/[^\r]\n|\ufeff|;/);
  });

  test('in a solution, where the schema and the definition are in different projects', async () => {
    const config = (references: object[] = []) =>
      JSON.stringify({ compilerOptions: { ...defaultCompilerOptions, ...OPTIONS, composite: true }, references });
    const project = await committedAndEdited({
      'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'app' }] }),
      'shapes/tsconfig.json': config(),
      'shapes/src/index.ts': `export interface DataV1 { value: ${EDITED} }`,
      'shapes/src/reading.v1.ts': 'export {};',
      'app/tsconfig.json': config([{ path: '../shapes' }]),
      'app/src/index.ts': `${IMPORTS}import type { DataV1 } from '../../shapes/src/index.js';
export const ReadingV1 = ${def('schema: payload<DataV1>()')};`,
    });
    expect(await bumpAll(project)).toContain('to shapes/src/reading.v1-2.ts\n');
    expect(await project.tsc('--build')).toMatchObject({ status: 0, output: '' });
  });

  test('in JavaScript, with either kind of module', async () => {
    const body = (name: string) => `const Part = v.object({ value: v.${EDITED}() });
const ${name}V1Schema = v.array(Part);\nconst ${name}V1 = ${def(`schema: ${name}V1Schema`, name)};\n`;
    const project = await committedAndEdited(
      {
        'src/a.cjs': `const { mediaTypeDef } = require('mediatyped');\nconst v = require('valibot');\n${body('a')}module.exports = { aV1, aV1Schema };`,
        'src/b.js': `import { mediaTypeDef } from 'mediatyped';\nimport * as v from 'valibot';\n${body('b')}export { bV1, bV1Schema };`,
      },
      { lib: ['es2022'], allowJs: true, checkJs: true, verbatimModuleSyntax: false, declaration: false },
      ['valibot'],
    );
    expect(await bumpAll(project)).not.toContain(FALLBACK);
    expect(existsSync(project.path('src/a.v1.cjs'))).toBe(true);
    const script = `import { is } from 'valibot';\nimport a from '../src/a.cjs';\nimport * as b from '../src/b.js';
console.log([a.aV1Schema, a.aV2Schema, b.bV1Schema, b.bV2Schema].map((schema) => is(schema, [{ value: 1 }])).join());`;
    expect((await project.write({ 'out/script.js': script }).node('out/script.js')).output).toBe(
      'true,false,true,false\n',
    );
  });
});
