import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contentsOf, runInProcess } from '../support/editing.js';
import { createProject, defaultCompilerOptions, type Files } from '../support/project.js';

const LOCK = 'media-types.lock.json';
const compilerOptions = { ...defaultCompilerOptions, lib: ['es5'] };
const PNPM = { 'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n  - '!packages/old'\n" };

const source = (name: string, type = 'number') => `import { mediaTypeDef, payload } from 'mediatyped';
export const V1 = mediaTypeDef({ name: '${name}', version: 1, namespace: 'lab', schema: payload<${type}>() });
`;

function member(name: string, scripts: object = {}, config: object = {}): Files {
  return {
    [`packages/${name}/package.json`]: { name, type: 'module', scripts },
    [`packages/${name}/tsconfig.json`]: { compilerOptions, include: ['src'], ...config },
    [`packages/${name}/src/index.ts`]: source(name),
  };
}

function workspace(files: Files) {
  const project = createProject({ ...member('api', { build: 'tsc' }), ...member('shared'), ...files });
  rmSync(project.path('tsconfig.json'));
  return project;
}

const lockedNames = (text: string) => Object.keys(JSON.parse(text).mediaTypes).map((type) => type.split('.')[3]);

test.each<[string, Files]>([
  ["pnpm's list", PNPM],
  [
    'a list in one line, as Windows saves it',
    { 'pnpm-workspace.yaml': '\ufeff# Ours\r\npackages: [./packages/**/, "!**/old"]\r\n' },
  ],
  ["npm's list", { 'package.json': { workspaces: ['packages/{api,shared,base}'] } }],
  ["Yarn's object", { 'package.json': { workspaces: { packages: ['packages/*', '!packages/old'] } } }],
])('lock and check cover the packages of %s', async (_name, manifest) => {
  const base = { 'packages/base/package.json': {}, 'packages/base/tsconfig.json': { compilerOptions } };
  const project = workspace({ ...manifest, ...base, ...member('old') });
  expect(await runInProcess(project, 'lock')).toMatchObject({ status: 0 });
  expect(lockedNames(project.read(LOCK))).toEqual(['api', 'shared']);
  expect((await runInProcess(project, 'check', '-p', '.')).output).toBe('Checked 2 definitions. No problems.\n');

  project.write({ 'packages/shared/src/index.ts': source('shared', 'string') });
  for (const args of [[], ['-p', 'packages/shared']]) {
    expect(await runInProcess(project, 'check', ...args)).toMatchObject({
      status: 1,
      output: expect.stringMatching(/^packages\/shared\/src\/index\.ts:2.*require-version-bump/),
    });
  }
});

test('a package keeps its own lock, and bump, list and diff work from the root', async () => {
  const project = workspace(PNPM);
  await runInProcess(project, 'lock', '-p', 'packages/api');
  await runInProcess(project, 'lock');
  expect([LOCK, `packages/api/${LOCK}`].map((file) => lockedNames(project.read(file)))).toEqual([['shared'], ['api']]);

  const type = 'application/vnd.pinexq.lab.api.v1+json';
  project.write({ 'packages/api/src/index.ts': source('api', 'string') });
  expect(await runInProcess(project, 'bump', type)).toMatchObject({ status: 0 });
  expect((await runInProcess(project, 'diff', type, type.replace('v1', 'v2'))).output).toContain('number → string');
  expect((await runInProcess(project, 'list')).output).toMatch(/api[^]*shared/);
});

test('two packages cannot give one name two shapes', async () => {
  const project = workspace({ ...PNPM, 'packages/shared/src/index.ts': source('api', 'string') });
  expect(await runInProcess(project, 'lock')).toMatchObject({
    status: 1,
    output: expect.stringContaining('Another project defines'),
  });
});

test('init sets up each package by its own tools, and the root once', async () => {
  const project = workspace({
    ...PNPM,
    ...member('app', { build: 'vite build' }, { references: [{ path: '../api' }], include: ['src', '*.ts'] }),
    ...member('cli', { build: 'tsup' }, { references: [{ path: '../api' }] }),
    'packages/app/vite.config.ts': 'export default {};\n',
    'pnpm-lock.yaml': '',
    'eslint.config.js':
      "import tseslint from 'typescript-eslint';\n\nexport default [...tseslint.configs.recommended];\n",
  });
  for (const name of ['typescript', 'typescript-eslint']) project.link(name);
  const { output } = await runInProcess(project, 'init');
  expect(output).toContain('Install what is missing in packages/api, and run init again:\n    pnpm add -D ts-patch@3');

  expect(await runInProcess(project.link('ts-patch'), 'init')).toMatchObject({ status: 0 });
  const scriptsOf = (folder: string) => JSON.parse(project.read(`${folder}/package.json`)).scripts;
  expect(['.', ...['api', 'app', 'cli', 'shared'].map((name) => `packages/${name}`)].map(scriptsOf)).toEqual([
    { 'check:media-types': 'mediatyped check' },
    { build: 'tspc' },
    { build: 'vite build' },
    { build: 'mediatyped check && tsup' },
    {},
  ]);
  expect(project.read('packages/api/tsconfig.json').match(/mediatyped\/transform/g)).toHaveLength(1);
  expect(project.read('packages/app/vite.config.ts')).toContain('plugins: [mediatyped()]');
  expect(project.read('eslint.config.js')).toMatch(/mediatyped\.configs\.recommended[^]*!packages\/api\/src/);
  expect(lockedNames(project.read(LOCK))).toEqual(['api', 'app', 'cli', 'shared']);

  const after = contentsOf(project);
  expect((await runInProcess(project, 'init')).output).toContain('No file needs editing');
  expect(contentsOf(project)).toEqual(after);
});

test('where only one package has mediatyped, init sets that up and asks for it at the root', async () => {
  const project = workspace({ ...PNPM, 'pnpm-lock.yaml': '', 'packages/shared/src/index.ts': 'export {};' });
  rmSync(project.path('node_modules'), { recursive: true });
  expect((await runInProcess(project, 'init')).output).toContain('Run "pnpm add -w mediatyped"');

  const { status, output } = await runInProcess(
    project.link('mediatyped', '../packages/api/node_modules/mediatyped'),
    'init',
  );
  expect([status, existsSync(project.path(LOCK))]).toEqual([0, true]);
  expect(output).toMatch(/packages\/shared stays as it is[^]*api\/tsconfig.json: add[^]*pnpm add -w -D mediatyped/);
});

test.each<[Files, number, string]>([
  [{ 'pnpm-workspace.yaml': 'packages: [a' }, 2, 'Cannot read pnpm-workspace.yaml: '],
  [{ 'pnpm-workspace.yaml': 'packages: packages/*' }, 2, 'must be a list of patterns'],
  [{ 'pnpm-workspace.yaml': 'packages: [apps/*]' }, 2, 'No package of pnpm-workspace.yaml has a tsconfig.json'],
  [{ 'pnpm-workspace.yaml': 'onlyBuiltDependencies: []' }, 2, 'There is no tsconfig.json'],
  [
    { ...PNPM, 'packages/api/tsconfig.json': { extends: './gone.json', include: ['none'] } },
    2,
    'packages/api/tsconfig.json',
  ],
  [
    { ...PNPM, 'packages/js/package.json': { dependencies: { mediatyped: '*' } } },
    0,
    'packages/js depends on mediatyped but',
  ],
])('says what it cannot read (%#)', async (files, status, message) => {
  expect(await runInProcess(workspace(files), 'lock')).toEqual({ status, output: expect.stringContaining(message) });
});
