import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { loadProjects } from '../../packages/analysis/src/project/load-projects.js';
import { cli, define, IMPORTS, LOCK, lockedIn, mediaType, problemsOf } from '../support/cli-in-process.js';
import { smallOptions, smallProject } from '../support/cli-in-process.js';
import { repositoryRoot, type Files, type Project } from '../support/project.js';

/** Locks the project, then expects an edit of `number` in one file to be caught at these places. */
async function expectGuarded(project: Project, file: string, ...places: string[]): Promise<void> {
  expect(await cli(project, 'lock')).toMatchObject({ status: 0, stderr: '' });
  expect(await problemsOf(project)).toEqual([]);
  project.edit(file, 'number', 'string');
  expect(await problemsOf(project)).toEqual(places.map((place) => `${place} require-version-bump`));
}

function link(project: Project, path: string, target: string): void {
  mkdirSync(dirname(project.path(path)), { recursive: true });
  symlinkSync(project.path(target), project.path(path), 'junction');
}

const ITEM = 'export interface Item { x: number }';
const usingItem = (from: string, name = 'a') =>
  `${IMPORTS}import type { Item } from '${from}';\n${define(name, 'Item')}`;

describe('layouts', () => {
  it("reads pnpm's symbolic links", async () => {
    const store = (name: string) => `node_modules/.pnpm/${name}@1.0.0/node_modules/${name}`;
    const project = smallProject({
      'src/a.ts': usingItem('items'),
      [`${store('items')}/index.d.ts`]: ITEM,
      [`${store('items')}/package.json`]: { types: 'index.d.ts' },
    });
    for (const part of ['package.json', 'dist/core']) {
      cpSync(join(repositoryRoot, part), project.path(join(store('mediatyped'), part)), { recursive: true });
    }
    rmSync(project.path('node_modules/mediatyped'));
    for (const name of ['items', 'mediatyped']) link(project, `node_modules/${name}`, store(name));
    await expectGuarded(project, `${store('items')}/index.d.ts`, 'src/a.ts:3');
  });

  it('reads comments, a byte-order mark, extends and paths', async () => {
    const base = { compilerOptions: { ...smallOptions, module: 'preserve', paths: { '@/*': ['../my types/*'] } } };
    const project = smallProject({
      'tsconfig.json': '\uFEFF// Comment\r\n{ "extends": "./the config/base", /* too */ "include": ["src",], }',
      'the config/base.json': Buffer.from(`\uFEFF${JSON.stringify(base)}`, 'utf16le'),
      'my types/item.ts': ITEM,
      'src/a.ts': usingItem('@/item'),
    });
    await expectGuarded(project, 'my types/item.ts', 'src/a.ts:3');
  });

  it('reads every kind of source file', async () => {
    const typedInJsDoc = (name: string) => `class Data {
  /** @type {import('./item.js').Item | null} */ item = null;
  static mediaType = mediaTypeDef({ name: '${name}', version: 1, namespace: 'n' });\n}`;
    const files = {
      'src/item.ts': ITEM,
      'src/a.cjs': `const { mediaTypeDef } = require('mediatyped');\n${typedInJsDoc('cjs')}`,
      'src/b.cts': usingItem('./item.js', 'cts'),
      'src/c.js': IMPORTS + typedInJsDoc('js'),
      'src/d.mts': usingItem('./item.js', 'mts'),
      'src/e.tsx': `${usingItem('./item.js', 'tsx')}export const view = <p>{tsxV1}</p>;`,
    };
    const project = smallProject(files, { allowJs: true, jsx: 'preserve' });
    await expectGuarded(
      project,
      'src/item.ts',
      'src/a.cjs:4',
      'src/b.cts:3',
      'src/c.js:4',
      'src/d.mts:3',
      'src/e.tsx:3',
    );
  });
});

describe('references', () => {
  const composite = (more: object = {}) => ({
    compilerOptions: { ...smallOptions, composite: true, rootDir: 'src', outDir: 'dist' },
    include: ['src'],
    ...more,
  });
  const solution = (files: Files = {}) => {
    const project = smallProject({
      'tsconfig.json': {
        files: [],
        references: [{ path: 'app' }, { path: 'lib' }, { path: 'app/tsconfig.test.json' }],
      },
      'lib/package.json': { name: 'lib', type: 'module', exports: './dist/index.js' },
      'lib/tsconfig.json': composite(),
      'lib/src/index.ts': `${IMPORTS}${ITEM}\n${define('lib', 'Item')}`,
      'app/tsconfig.json': composite({ references: [{ path: '../lib' }] }),
      'app/tsconfig.test.json': composite({ references: [{ path: '../lib' }] }),
      'app/src/a.ts': usingItem('lib', 'app'),
      ...files,
    });
    link(project, 'node_modules/lib', 'lib');
    return project;
  };

  it('checks each file of an unbuilt solution once, with one lock', async () => {
    const project = solution();
    await expectGuarded(project, 'lib/src/index.ts', 'app/src/a.ts:3', 'lib/src/index.ts:3');
    expect(lockedIn(project)).toEqual([mediaType('app'), mediaType('lib')]);
    expect(await problemsOf(project, '-p', 'lib')).toEqual(['lib/src/index.ts:3 require-version-bump']);
  });

  it('reads the source and not a stale build', async () => {
    await expectGuarded(
      solution({ 'lib/dist/index.d.ts': ITEM }),
      'lib/src/index.ts',
      'app/src/a.ts:3',
      'lib/src/index.ts:3',
    );
  });

  it('keeps to the locks that projects have', async () => {
    const project = solution();
    await cli(project, 'lock -p app');
    project.write({ 'lib/src/more.ts': IMPORTS + define('more') });
    await cli(project, 'lock');
    expect(existsSync(project.path(LOCK))).toBe(false);
    expect(lockedIn(project, `app/${LOCK}`)).toEqual([mediaType('app')]);
    expect(lockedIn(project, `lib/${LOCK}`)).toEqual([mediaType('lib'), mediaType('more')]);
    expect((await cli(project, ['diff', mediaType('app'), mediaType('lib')])).stdout).toContain('No changes');
  });

  it.each([
    ['another shape', 'string'],
    ['no schema', undefined],
  ])('refuses a media type that a second project defines with %s', async (_, type) => {
    const project = solution({ 'app/src/a.ts': IMPORTS + define('lib', type) });
    expect(await problemsOf(project)).toContain('app/src/a.ts:2 no-conflicting-definition');
    expect((await cli(project, 'lock')).status).toBe(1);
    expect(existsSync(project.path(LOCK))).toBe(false);
  });

  it('ends on a circle of references', async () => {
    const project = solution({ 'lib/tsconfig.json': composite({ references: [{ path: '../app' }] }) });
    expect(await problemsOf(project)).toEqual(['app/src/a.ts:3 require-lock', 'lib/src/index.ts:3 require-lock']);
  });
});

describe('contracts published as a package', () => {
  it('keep their literals and checks, and are not locked by their users', async () => {
    const contracts = smallProject(
      {
        'src/index.ts': `${IMPORTS}${define('a', '1')}${define('a', '2', 2)}
export const define = mediaTypeDef.withDefaults({ namespace: 'n' });`,
      },
      { declaration: true, lib: ['es2022', 'dom'] },
    );
    expect(await contracts.tsc()).toMatchObject({ status: 0 });
    const project = smallProject({
      'node_modules/contracts/package.json': { type: 'module', exports: './index.js' },
      'node_modules/contracts/index.d.ts': contracts.read('out/index.d.ts'),
      'node_modules/raw/package.json': { type: 'module', exports: './index.ts' },
      'node_modules/raw/index.ts': IMPORTS + define('raw', '1'),
      'src/a.ts': `import { connect, inputSlot, outputSlot, payload } from 'mediatyped';
import { aV1, aV2, define } from 'contracts';
import { rawV1 } from 'raw';
export const own = define({ name: 'own', version: 1, schema: payload<{ x: number }>() });
export const slots = [outputSlot(aV1), inputSlot(aV2), inputSlot(rawV1)] as const;
`,
    });
    await expectGuarded(project, 'src/a.ts', 'src/a.ts:4');
    expect(lockedIn(project)).toEqual([mediaType('own')]);
    expect((await cli(project, 'list')).stdout).toContain(
      `${mediaType('a')}  from a dependency\n  used     src/a.ts:5:34`,
    );

    project.edit('src/a.ts', 'as const;', 'as const;\nconnect(outputSlot(aV1), inputSlot(aV2));');
    const { output } = await project.tsc('--noEmit', '--lib', 'es2022,dom');
    expect(output).toContain(mediaType('a', 1));
    expect(output).toContain(mediaType('a', 2));
  });
});

describe("the project's own compiler", () => {
  const withCompiler = (version: string, compilerOptions: object, files: Files = {}) =>
    smallProject({
      'node_modules/typescript/package.json': { name: 'typescript', version },
      'tsconfig.json': { compilerOptions: { lib: ['es5'], ...compilerOptions }, include: ['src'] },
      'src/a.ts': IMPORTS + define('a', '{ x: number }'),
      ...files,
    });

  it('may be newer, with options that ours does not know', async () => {
    const options = { futureOption: true, target: 'es2099', lib: ['es2099'] };
    const files = { 'src/a.ts': IMPORTS + define('a', 'Map<string, number>') };
    await expectGuarded(withCompiler('7.0.2', options, files), 'src/a.ts', 'src/a.ts:2');
    expect((await cli(withCompiler(ts.version, options), 'check')).status).toBe(2);
  });

  it('decides whether strict is the default', async () => {
    expect((await cli(withCompiler('7.0.2', {}), 'lock')).status).toBe(0);
    expect((await cli(withCompiler('5.9.3', {}), 'lock')).stdout).toContain('strictNullChecks off');
  });

  it('decides whether every @types package is seen', async () => {
    const files = {
      'node_modules/@types/item/index.d.ts': 'interface Item { x: number }',
      'src/a.ts': IMPORTS + define('a', 'Item'),
    };
    await expectGuarded(
      withCompiler('5.9.3', { strict: true }, files),
      'node_modules/@types/item/index.d.ts',
      'src/a.ts:2',
    );
    expect((await cli(withCompiler('7.0.2', {}, files), 'lock')).stdout).toContain('Item does not resolve');
  });
});

describe('reloading', () => {
  it('parses only what changed, on disk or in memory, and sees new files', () => {
    const project = smallProject({ 'src/a.ts': usingItem('./item.js'), 'src/item.ts': ITEM, 'src/b.ts': 'export {};' });
    let previous = loadProjects(ts, project.path('src'));
    function reload(contents: Record<string, string> = {}): string[] {
      const parsed: string[] = [];
      previous = loadProjects(ts, project.root, {
        previous,
        contents: new Map(Object.entries(contents).map(([file, text]) => [project.path(file), text])),
        onParse: (name) => parsed.push(basename(name)),
      });
      return parsed;
    }
    const textOf = (file: string) => previous[0]!.program.getSourceFile(project.path(file))?.text;

    const { files } = previous[0]!;
    expect(reload()).toEqual([]);
    expect(previous[0]!.files.map((file) => files.includes(file))).toEqual([true, true, true]);
    project.edit('src/item.ts', 'number', 'string').write({ 'src/c.ts': 'export {};' });
    expect(reload().sort()).toEqual(['c.ts', 'item.ts']);
    expect(reload({ 'src/b.ts': "import './unsaved.js';", 'src/unsaved.ts': '// new' })).toEqual([
      'b.ts',
      'unsaved.ts',
    ]);
    expect(textOf('src/unsaved.ts')).toBe('// new');
    expect(reload()).toEqual(['b.ts']);
    expect([textOf('src/b.ts'), textOf('src/unsaved.ts')]).toEqual(['export {};', undefined]);
  });
});
