import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { contentsOf, runInProcess } from '../support/editing.js';
import { createProject, defaultCompilerOptions, repositoryRoot, type Files, type Project } from '../support/project.js';

const V1 = 'application/vnd.pinexq.lab.reading.v1+json';
const ENTRY = '{ "transform": "mediatyped/transform", "transformProgram": true }';
const SOURCE = `import { mediaTypeDef, payload } from 'mediatyped';
export const ReadingV1 = mediaTypeDef({ name: 'reading', version: 1, namespace: 'lab', schema: payload<number>() });
`;
const OPTIONS = { ...defaultCompilerOptions, lib: ['es5'] };

function projectWith(files: Files = {}, packages: string[] = [], scripts: object = {}) {
  const manifest = { name: 'consumer', type: 'module', scripts };
  const project = createProject({ 'src/index.ts': SOURCE, 'package.json': manifest, ...files }, OPTIONS);
  for (const name of packages) project.link(name);
  return project;
}

/** Runs init, and asserts that a second run changes nothing. */
async function init(project: Project, ...args: string[]) {
  const { status, output } = await runInProcess(project, 'init', ...args);
  expect(status, output).toBe(0);
  const after = contentsOf(project);
  expect(await runInProcess(project, 'init', ...args)).toMatchObject({
    status: 0,
    output: expect.stringContaining('No file needs editing'),
  });
  expect(contentsOf(project)).toEqual(after);
  return output;
}

const scriptsOf = (project: Project) => JSON.parse(project.read('package.json')).scripts;
const tool = (path: string) => join(repositoryRoot, 'node_modules', path);

describe('the compiler', () => {
  test('a tsc project ends with a guarded build, and its files keep their comments and layout', async () => {
    const windows = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const tsconfig = (last: string) =>
      windows(`{
\t// Ours.
\t"compilerOptions": {
\t\t"lib": ["es2022"], "module": "nodenext", "types": [], "skipLibCheck": true,
\t\t"rootDir": "src", "outDir": "out",
\t\t${last}
\t\t/* "sourceMap": true */
\t},
}
`);
    const manifest = (scripts: string) => `{\n    "type": "module",\n    "scripts": {\n        ${scripts}\n    }\n}`;
    const project = projectWith(
      {
        'tsconfig.json': tsconfig('"strict": true // always'),
        'package.json': manifest('"build": "vue-tsc && A=1 npx tsc -p . && echo tsc"'),
      },
      ['typescript', 'ts-patch'],
    );

    const before = contentsOf(project);
    const dryRun = await runInProcess(project, 'init', '--dry-run');
    expect(dryRun.output).toMatch(/\+\+\+ b\/package.json[^]*\+\+\+ b\/tsconfig.json[^]*\+\+\+ b\/media-types.lock/);
    expect(contentsOf(project)).toEqual(before);

    expect(await project.mediatyped('init')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Found tsc, npm\.\nEdited:/),
    });
    await init(project);
    expect(project.read('tsconfig.json')).toBe(tsconfig(`"strict": true, // always\n\t\t"plugins": [${ENTRY}]`));
    expect(project.read('package.json')).toBe(
      manifest('"build": "vue-tsc && A=1 npx tspc -p . && echo tsc",\n        "check:media-types": "mediatyped check"'),
    );
    expect(await runInProcess(project, 'check')).toMatchObject({ status: 0 });
    expect(await project.tspc()).toMatchObject({ status: 0 });
    expect(project.read('out/index.js')).toContain(V1);
  });

  test('the build script stays as it is until ts-patch is installed', async () => {
    const project = projectWith({ 'pnpm-lock.yaml': '' }, ['typescript'], { build: 'tsc' });
    expect(await init(project)).toContain('pnpm add -D ts-patch@3\n');
    expect(scriptsOf(project).build).toBe('tsc');
    expect(await init(project.link('ts-patch'))).not.toContain('Left for you');
    expect(scriptsOf(project).build).toBe('tspc');
  });

  test('a tsc that ts-patch has patched is left to run', async () => {
    const project = projectWith({}, ['typescript', 'ts-patch'], { prepare: 'ts-patch install', build: 'tsc' });
    await init(project);
    expect(scriptsOf(project).build).toBe('tsc');
    expect(project.read('tsconfig.json')).toContain(ENTRY);
  });

  test('a tsconfig that a script compiles is pointed out unless it inherits the transformer', async () => {
    const files = { 'tsconfig.build.json': { extends: './tsconfig.json' }, 'tsconfig.cjs.json': { include: ['src'] } };
    const output = await init(
      projectWith(files, [], { build: 'tsc -p tsconfig.build.json && tsc -b tsconfig.cjs.json' }),
    );
    expect(output.match(/also compiles \S+/g)).toEqual(['also compiles tsconfig.cjs.json.']);
  });

  test('TypeScript 7 gets no transformer, and a check before its build', async () => {
    const project = projectWith({ 'node_modules/typescript/package.json': { version: '7.0.2' } }, [], { build: 'tsc' });
    expect(await init(project)).toMatch(/^Found TypeScript 7/);
    expect(scriptsOf(project).build).toBe('mediatyped check && tsc');
    expect(project.read('tsconfig.json')).not.toContain('plugins');
  });

  test.for([
    [{ build: 'tsup src/index.ts', types: 'tsc --noEmit' }, 'mediatyped check && tsup src/index.ts'],
    [{ build: 'next build', prebuild: 'mediatyped check' }, 'next build'],
  ] as const)('a build that tsc does not emit gets a check, and needs no ts-patch: %j', async ([scripts, build]) => {
    const project = projectWith({}, ['typescript'], scripts);
    expect(await init(project)).not.toContain('Left for you');
    expect(scriptsOf(project)).toMatchObject({ ...scripts, build });
    expect(project.read('tsconfig.json')).not.toContain('plugins');
  });

  test.for([
    [{ build: 'tsup', dev: 'tsc -w' }, 'mediatyped check && tsup'],
    [{ build: 'npm run compile', compile: 'tsc' }, 'npm run compile'],
  ] as const)('a build is checked first unless it reaches the transformer: %j', async ([scripts, build]) => {
    const project = projectWith({}, ['typescript', 'ts-patch'], scripts);
    await init(project);
    expect(scriptsOf(project).build).toBe(build);
  });

  test("under Plug'n'Play, nothing is made to require mediatyped", async () => {
    process.versions.pnp = '3';
    onTestFinished(() => void delete process.versions.pnp);
    const config = `module.exports = [{ languageOptions: { parserOptions: { projectService: true } } }];`;
    const project = projectWith({ 'eslint.config.cjs': config }, [], { build: 'tsc' });
    expect(await init(project)).toContain('Add the rules to eslint.config.cjs');
    expect(scriptsOf(project).build).toBe('mediatyped check && tsc');
    expect(project.read('tsconfig.json')).not.toContain('plugins');
  });

  test('a solution that only checks types for a bundler needs no ts-patch', async () => {
    const files = {
      'tsconfig.json': { files: [], references: [{ path: 'tsconfig.app.json' }] },
      'tsconfig.app.json': { compilerOptions: { ...OPTIONS, noEmit: true }, include: ['src'] },
      'vite.config.js': 'export default {};',
    };
    const project = projectWith(files, ['typescript'], { build: 'tsc -b && vite build' });
    expect(await init(project)).not.toContain('Left for you');
    expect(scriptsOf(project).build).toBe('tsc -b && vite build');
    expect(project.read('tsconfig.app.json')).not.toContain('plugins');
  });

  test('each project of a solution gets the transformer, beside its own and its inherited plugins', async () => {
    const project = projectWith({
      'all of it.json': { files: [], references: [{ path: 'a' }, { path: 'b' }] },
      'base.json': { compilerOptions: { ...OPTIONS, composite: true, plugins: [{ name: 'inherited' }] } },
      'a/tsconfig.json': '{ "extends": "../base.json" }',
      'a/index.ts': SOURCE,
      'b/tsconfig.json': { extends: '../base.json', compilerOptions: { plugins: [{ name: 'own' }] } },
      'b/index.ts': '',
    });
    await init(project, '-p', 'all of it.json');
    const pluginsOf = (file: string) => JSON.parse(project.read(file)).compilerOptions?.plugins;
    expect(pluginsOf('a/tsconfig.json')).toEqual([{ name: 'inherited' }, JSON.parse(ENTRY)]);
    expect(pluginsOf('b/tsconfig.json')).toEqual([{ name: 'own' }, JSON.parse(ENTRY)]);
    expect(pluginsOf('all of it.json')).toBeUndefined();
    expect(scriptsOf(project)['check:media-types']).toBe('mediatyped check -p "./all of it.json"');
    expect(project.read('media-types.lock.json')).toContain(V1);
  });

  test('a project with no definition and no script gets an empty lock', async () => {
    const project = projectWith({ 'src/index.ts': '', 'package.json': '{}\n' });
    await init(project);
    expect(project.read('package.json')).toBe(
      '{\n  "scripts": {\n    "check:media-types": "mediatyped check"\n  }\n}\n',
    );
    expect(JSON.parse(project.read('media-types.lock.json'))).toEqual({ lockfileVersion: 3, mediaTypes: {} });
  });
});

test.for<[string, (project: Project) => unknown, number, string]>([
  ['an invalid definition', (project) => project.edit('src/index.ts', "'lab'", "'Lab'"), 1, 'would fail the build'],
  ['a broken package.json', (project) => project.write({ 'package.json': '{\n"a" 1}' }), 2, 'ColonExpected at line 2'],
  ['mediatyped missing', (project) => rmSync(project.path('node_modules/mediatyped')), 2, 'Run "npm i mediatyped"'],
])('with %s, init writes nothing', async ([, spoil, status, message]) => {
  const project = projectWith({}, ['typescript', 'ts-patch'], { build: 'tsc' });
  spoil(project);
  const before = contentsOf(project);
  expect(await runInProcess(project, 'init')).toEqual({ status, output: expect.stringContaining(message) });
  expect(contentsOf(project)).toEqual(before);
});

describe('ESLint', () => {
  const PACKAGES = ['typescript', 'eslint', 'typescript-eslint', '@typescript-eslint/parser'];
  const TYPED = 'languageOptions: { parserOptions: { projectService: true } }';
  // In no tsconfig, so it has no types, and the rules must leave it alone.
  const OUTSIDER = {
    'src/index.test.ts': `export { payload } from 'mediatyped';`,
    'tsconfig.json': { compilerOptions: OPTIONS, include: ['src'], exclude: ['**/*.test.ts'] },
  };

  /** The one problem is the changed schema: nothing else broke, and the rules run with types. */
  async function expectGuarded(project: Project, args: string[] = [], file = 'src/index.ts') {
    const script = `process.env.ESLINT_USE_FLAT_CONFIG = ${args.length === 0}; require(process.argv[1])`;
    project.edit(file, '<number>', '<string>');
    const { stdout, stderr } = await project.node(
      '-e',
      script,
      tool('eslint/bin/eslint.js'),
      '-f',
      'json',
      ...args,
      '.',
    );
    expect(stdout, stderr).not.toBe('');
    expect(JSON.parse(stdout).flatMap(({ messages }) => messages)).toMatchObject([
      { ruleId: 'mediatyped/require-version-bump' },
    ]);
  }

  test.for<[string, Files]>([
    [
      'without types',
      {
        ...OUTSIDER,
        'eslint.config.js': `import tseslint from "typescript-eslint"\n\nexport default tseslint.config(\n  tseslint.configs.recommended, // theirs\n)\n`,
      },
    ],
    [
      'with types for some files, in CommonJS',
      {
        ...OUTSIDER,
        'eslint.config.cjs': `const { parser } = require('typescript-eslint');
const config = [
  { files: ['**/*.ts'], languageOptions: { parser } },
  { files: ['src/**/*.ts'], ignores: ['**/*.test.ts'], ${TYPED} }
];
module.exports = config;`,
      },
    ],
  ])('a flat config %s', async ([, files]) => {
    const project = projectWith(files, PACKAGES);
    await init(project);
    await expectGuarded(project);
  });

  test('the rules reach a file that joins the project later, and no later file outside it', async () => {
    const files = {
      'eslint.config.js': `import tseslint from 'typescript-eslint';\nexport default [...tseslint.configs.recommended];`,
      'tsconfig.json': { compilerOptions: { ...OPTIONS, rootDir: '.' }, include: ['src', 'one.config.ts'] },
      'one.config.ts': '',
    };
    const project = projectWith(files, PACKAGES);
    await init(project);
    project.write({ 'src/index.ts': '', 'src/later/view.tsx': SOURCE, 'other.config.ts': '' });
    await expectGuarded(project, [], 'src/later/view.tsx');
  });

  test('a flat config with types for all gets the preset as it is', async () => {
    const config = (imports: string, item: string) =>
      `import { defineConfig } from 'eslint/config';\n${imports}\nexport default defineConfig([\n  { ${TYPED} },\n${item}]);\n`;
    const project = projectWith({ 'eslint.config.js': config('', '') });
    await init(project);
    expect(project.read('eslint.config.js')).toBe(
      config(`import mediatyped from 'mediatyped/eslint-plugin';\n`, '  mediatyped.configs.recommended,\n'),
    );
  });

  test('an eslintrc is edited once its plugin package is installed', async () => {
    const config = `{\n  // Ours.\n  "root": true,\n  "parser": "@typescript-eslint/parser"\n}\n`;
    const project = projectWith({ ...OUTSIDER, '.eslintrc.json': config }, PACKAGES);
    const [, folder] = /eslint-plugin-mediatyped@file:(\S+)/.exec(await init(project))!;
    expect(existsSync(project.path(join(folder!, 'package.json')))).toBe(true);
    expect(project.read('.eslintrc.json')).toBe(config);
    await init(project.link('eslint-plugin-mediatyped'));
    await expectGuarded(project, ['--ext', '.ts']);
  });

  test.for([
    ['pnpm-lock.yaml', 'pnpm add -D eslint-plugin-mediatyped@link:../node_modules/mediatyped/packages/'],
    ['yarn.lock', 'yarn add -D eslint-plugin-mediatyped@link:../node_modules/mediatyped/packages/'],
    ['bun.lock', 'to a flat config'],
  ])('with %s, the plugin package is one that a fresh clone can install', async ([lockfile, advice]) => {
    const project = projectWith({
      [lockfile]: '',
      'app/package.json': { scripts: { build: 'tsup' } },
      'app/tsconfig.json': { compilerOptions: OPTIONS },
      'app/src/index.ts': SOURCE,
      'app/.eslintrc.json': { parserOptions: { project: true } },
    });
    expect(await init(project, '-p', 'app')).toContain(advice);
  });

  test('an eslintrc with types extends the preset, in code or in package.json', async () => {
    const settings = { extends: 'eslint:recommended', parserOptions: { project: true } };
    const inCode = projectWith({ '.eslintrc.cjs': `module.exports = ${JSON.stringify(settings)};` });
    const inManifest = projectWith({ 'package.json': { eslintConfig: settings } });
    for (const project of [inCode, inManifest]) await init(project.link('eslint-plugin-mediatyped'));
    const extended = ['eslint:recommended', 'plugin:mediatyped/recommended'];
    expect(JSON.parse(inManifest.read('package.json')).eslintConfig.extends).toEqual(extended);
    expect(inCode.read('.eslintrc.cjs')).toContain(`"extends":["${extended.join('", "')}"]`);
  });
});

describe('bundlers', () => {
  const ESBUILD = `import * as esbuild from 'esbuild';
const options = { entryPoints: ['src/index.ts'], bundle: true, outfile: 'out/index.js' };
await esbuild.build(options);`;
  test('a Vite project without a config gets one, unless a script names another', async () => {
    const page = { 'index.html': '<script type="module" src="/src/index.ts"></script>' };
    const project = projectWith(page, ['vite'], { build: 'vite build' });
    expect((await runInProcess(project, 'init', '--dry-run')).output).toContain('+++ b/vite.config.mjs');
    expect(existsSync(project.path('vite.config.mjs'))).toBe(false);
    await init(project);
    project.edit('src/index.ts', 'payload<number>', 'payload<string>');
    expect(await project.node(tool('vite/bin/vite.js'), 'build')).toMatchObject({
      status: 1,
      output: expect.stringContaining('require-version-bump'),
    });

    const elsewhere = projectWith(page, ['vite'], { build: 'vite build --config build/web.js' });
    expect(await init(elsewhere)).toContain('Give vite the plugin in a config file');
    expect(existsSync(elsewhere.path('vite.config.mjs'))).toBe(false);
  });

  const VITE = `import { defineConfig } from 'vite';
export default defineConfig(({ mode }) => {
  return { mode, build: { outDir: 'out', lib: { entry: 'src/index.ts', formats: ['es'], fileName: () => 'index.js' } } };
});`;
  const STRIP = `(code) => require('esbuild').transformSync(code, { loader: 'ts' }).code`;
  const ROLLUP = `module.exports = [{
  input: 'src/index.ts',
  output: { dir: 'out' },
  plugins: [
    { name: 'strip', transform: ${STRIP} },
  ],
}];`;
  const WEBPACK = `module.exports = { mode: 'none', entry: './src/index.ts', output: { path: __dirname + '/out', filename: 'index.js' },
  module: { rules: [{ test: /\\.ts$/, loader: './strip.cjs' }] } };`;
  const RUN_WEBPACK = `require('webpack')(require('./webpack.config.cjs'), (error, stats) => console.log(error ?? stats.toString()))`;

  test.for<[string, Files, string[]]>([
    ['esbuild', { 'scripts/build.mjs': ESBUILD }, ['scripts/build.mjs']],
    ['vite', { 'vite.config.ts': VITE }, [tool('vite/bin/vite.js'), 'build']],
    ['rollup', { 'rollup.config.cjs': ROLLUP }, [tool('rollup/dist/bin/rollup'), '-c']],
    ['webpack', { 'webpack.config.cjs': WEBPACK, 'strip.cjs': `module.exports = ${STRIP}` }, ['-e', RUN_WEBPACK]],
  ])('%s inlines with the config that init leaves', async ([name, files, build]) => {
    const project = projectWith(files, [...new Set([name, 'esbuild'])], { build: 'node scripts/build.mjs' });
    expect(await init(project)).not.toContain('Left for you');
    expect(project.read('tsconfig.json')).not.toContain('plugins');
    const { status, output } = await project.node(...build);
    expect(status, output).toBe(0);
    expect(project.read('out/index.js')).toContain(V1);
  });
});

test('what cannot be edited safely is left as it is, and printed', async () => {
  const configs = {
    'vite.config.ts': `import base from './base.js';\nexport default { ...base, root: '.' };`,
    'rollup.config.js': `import { plugins } from './base.js';\nexport default { plugins };`,
    'webpack.config.js': `export default merge(base, {});`,
    'esbuild.mjs': `import { buildSync } from 'esbuild';\nbuildSync({});`,
    'eslint.config.js': `import shared from 'a-shared-config';\nexport default [...shared];`,
  };
  const project = projectWith(configs);
  const output = await init(project);
  expect(contentsOf(project)).toMatchObject(configs);
  for (const name of Object.keys(configs)) expect(output).toContain(` to ${name}, `);
  expect(output).toContain("import mediatyped from 'mediatyped/rollup';");
});

test('a config that the build compiles is not edited if it would stop compiling', async () => {
  const config = `const config: { plugins: string[] } = { plugins: [] };\nexport default config;`;
  const tsconfig = { compilerOptions: { ...OPTIONS, rootDir: '.' } };
  const project = projectWith({ 'rollup.config.ts': config, 'tsconfig.json': tsconfig });
  expect(await init(project)).toContain('Add the plugin to rollup.config.ts');
  expect(project.read('rollup.config.ts')).toBe(config);
});
