import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  expectedOutcome,
  exportsOf,
  inliningSources,
  lockWith,
  originOf,
  READING,
  readingPlace,
  readingSources,
  withPlugin,
} from '../support/inlining.js';
import { createProject, defaultCompilerOptions, repositoryRoot } from '../support/project.js';

const LIBRARY_IMPORT = /['"]mediatyped['"]/;

describe('inlining', () => {
  test('the program does the same without the plugin', async () => {
    const project = createProject(inliningSources, { lib: ['es2022'] });
    expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
    expect((await exportsOf(project, 'out/main.js')).outcome).toEqual(expectedOutcome);
  });

  test.each([
    ['ES modules', 'module', {}],
    ['CommonJS with isolatedModules', 'commonjs', { isolatedModules: true }],
    ['verbatimModuleSyntax', 'module', { verbatimModuleSyntax: true }],
  ])('%s', async (_name, type, options) => {
    const project = createProject({ ...inliningSources, 'package.json': { type } }, { ...withPlugin, ...options });
    expect(await project.tspc()).toMatchObject({ status: 0, stdout: '' });
    expect((await exportsOf(project, 'out/main.js')).outcome).toEqual(expectedOutcome);

    const contracts = project.read('out/contracts.js');
    const effects = project.read('out/effects.js');
    for (const mediaType of expectedOutcome.inlined) expect(contracts + effects).toContain(`"${mediaType}"`);
    expect(contracts).not.toMatch(LIBRARY_IMPORT);
    expect(contracts).not.toMatch(/withDefaults|payload|types\.js/);
    expect(effects).not.toContain('getMediaType');
    expect(project.read('out/definer.js')).toContain('/* @__PURE__ */ library.mediaTypeDef.withDefaults');
  });

  test('imports keep just what runs, in every kind of file, and source maps lead back to the call', async () => {
    const definition = (name: string) => `mediaTypeDef({ name: '${name}', version: 1, namespace: 'app' })`;
    const project = createProject(
      {
        ...readingSources,
        'src/mixed.ts': `import { mediaTypeDef, inputSlot, MediaType, InputSlot } from 'mediatyped';
          import { Reading } from './types.js';
          export { InputSlot };
          export const reading: Reading = { value: 1 };
          export const type: MediaType = ${definition('mixed')};
          export const slot = inputSlot(type);`,
        'src/exported.ts': `import { mediaTypeDef } from 'mediatyped';
          const define = mediaTypeDef.withDefaults({ namespace: 'app' });
          export const A = define({ name: 'exported', version: 1 });
          export { define };`,
        'src/equals.cts': `import library = require('mediatyped'); export = library.${definition('equals')};`,
        'src/required.cjs': `const { mediaTypeDef } = require('mediatyped'); exports.A = ${definition('required')};`,
        'src/view.tsx': `import { mediaTypeDef } from 'mediatyped';
          declare global { namespace JSX { interface IntrinsicElements { a: { type: string } } } }
          export const link = <a type={${definition('view')}} />;`,
        'src/decorated.mts': `import { getMediaType, mediaTypeDef, withMediaType } from 'mediatyped';
          @withMediaType(${definition('decorated')})
          export class Row { id = 0 }
          export const A = getMediaType(Row);`,
      },
      { ...withPlugin, sourceMap: true, allowJs: true, jsx: 'preserve', experimentalDecorators: true },
    );
    expect(await project.tspc()).toMatchObject({ status: 0, stdout: '' });
    expect(project.read('out/mixed.js').match(/^import.*/gm)).toEqual([`import { inputSlot } from 'mediatyped';`]);
    expect(project.read('out/exported.js')).toContain('const define = /* @__PURE__ */ mediaTypeDef.withDefaults');
    for (const file of ['equals.cjs', 'required.cjs', 'view.jsx']) {
      expect(project.read(`out/${file}`)).toContain(`"application/vnd.pinexq.app.${file.split('.')[0]}.v1+json"`);
      expect(project.read(`out/${file}`)).not.toMatch(LIBRARY_IMPORT);
    }
    expect(project.read('out/decorated.mjs')).toContain(`import { withMediaType } from 'mediatyped';`);
    expect(project.read('out/decorated.mjs')).toContain('A = "application/vnd.pinexq.app.decorated.v1+json"');
    expect(originOf(`"${READING}"`, project.read('out/main.js'), project.read('out/main.js.map'))).toEqual(
      readingPlace,
    );
  });
});

test('declarations carry what only evaluation knows, through every type that is made from it', async () => {
  const project = createProject(
    {
      ...readingSources,
      'src/slots.ts': `import { inputSlot, mediaTypeDef, outputSlot } from 'mediatyped';
        import { V1 } from './main.js';
        import { PREFIX } from './prefix.js';
        export const Log = mediaTypeDef({ name: PREFIX + '-log', version: 1, namespace: 'app' });
        export const slots = { reading: outputSlot(V1), log: outputSlot(Log) };
        export const sink = inputSlot(V1);`,
      'src/definer.ts': `import { mediaTypeDef } from 'mediatyped';
        import { PREFIX } from './prefix.js';
        export const define = mediaTypeDef.withDefaults({ namespace: PREFIX + 's' });`,
      'consumer/tsconfig.json': {
        compilerOptions: { ...defaultCompilerOptions, skipLibCheck: false, rootDir: '..', noEmit: true },
      },
      'consumer/use.ts': `import { connect, inputSlot } from 'mediatyped';
        import { define } from '../out/definer.js';
        import { V1 } from '../out/main.js';
        import { Log, sink, slots } from '../out/slots.js';
        export const text: '${READING}' = V1;
        export const own: 'application/vnd.pinexq.sensors.own.v1+json' = define({ name: 'own', version: 1 });
        connect(slots.reading, inputSlot(V1));
        connect(slots.reading, sink);
        connect(slots.log, inputSlot(Log));
        connect(slots.log, sink);`,
    },
    { ...withPlugin, lib: ['es2022', 'dom'], declaration: true, declarationMap: true },
  );
  expect(await project.tspc()).toMatchObject({ status: 0, stdout: '' });
  const origin = originOf('V1', project.read('out/main.d.ts'), project.read('out/main.d.ts.map'));
  expect(origin).toEqual({ ...readingPlace, column: 22 });

  const { stdout } = await project.tsc('-p', 'consumer');
  expect(stdout.match(/^\S+(?=,\d+\): error)/gm)).toEqual(['consumer/use.ts(10']);
  expect(stdout).toContain('application/vnd.pinexq.app.sensor-log.v1+json');
});

describe('problems', () => {
  const changed = { ...readingSources, ...lockWith('string') };
  const BUMP = `src/main.ts(4,27): error TS968380: mediatyped/require-version-bump: ${READING} changed since it was locked:`;

  test.each([[[]], [['--noEmit']], [['--noCheck', '--incremental']]])('an error fails tspc %s', async (flags) => {
    const { status, stdout } = await createProject(changed, withPlugin).tspc(...flags);
    expect(status).not.toBe(0);
    expect(stdout.match(/^.*error TS.*/gm)).toEqual([BUMP]);
  });

  test('--noEmitOnError writes nothing, and type errors are still shown', async () => {
    const project = createProject(changed, withPlugin);
    expect(await project.tspc('--noEmitOnError')).toMatchObject({ status: 1, stdout: expect.stringContaining(BUMP) });
    expect(() => project.read('out/main.js')).toThrow('ENOENT');

    const { stdout } = await project.write({ 'src/wrong.ts': `export const n: number = '';` }).tspc('--noEmit');
    expect(stdout.match(/TS\d+/g)).toEqual(['TS968380', 'TS2322']);
  });

  test('a warning is printed once and does not fail the build', async () => {
    const project = createProject(readingSources, withPlugin);
    const { status, output } = await project.tspc('--noEmitOnError', '--incremental');
    expect(status).toBe(0);
    expect(output.match(/^.*require-lock/gm)).toEqual(['src/main.ts(4,27): warning TS968380: mediatyped/require-lock']);
  });

  test('an unreadable lock fails the build with one message', async () => {
    const second = readingSources['src/main.ts'].replace('version: 1', 'version: 2');
    const files = { ...readingSources, 'src/second.ts': second, 'media-types.lock.json': '' };
    const { status, output } = await createProject(files, withPlugin).tspc();
    expect(status).toBe(2);
    expect(output).toMatch(/^error TS968380: mediatyped: Cannot read media-types\.lock\.json: it is empty\. .*\n$/);
  });

  test('without transformProgram it inlines and reports, and says once what it cannot do', async () => {
    const project = createProject(changed, { ...withPlugin, plugins: [{ transform: 'mediatyped/transform' }] });
    for (const flags of [['--noEmit'], ['--incremental']]) {
      const { status, stdout, stderr } = await project.tspc(...flags);
      expect(status).not.toBe(0);
      expect(stdout.match(/^.*error TS.*/gm)).toEqual([BUMP]);
      expect(stderr.match(/"transformProgram": true is missing/g)).toHaveLength(1);
    }
    expect(project.read('out/main.js')).toContain(`"${READING}"`);
  });

  test('a patched tsc does the same, and its language service neither stalls nor misses the error', async () => {
    const project = createProject(changed, withPlugin);
    const compiler = project.path('node_modules/typescript');
    cpSync(join(repositoryRoot, 'node_modules/typescript'), compiler, { recursive: true, dereference: true });
    const patcher = join(repositoryRoot, 'node_modules/ts-patch/bin/ts-patch.js');
    expect(await project.node(patcher, 'install', '--dir', compiler)).toMatchObject({ status: 0 });

    expect(await project.node(join(compiler, 'bin/tsc'))).toMatchObject({
      status: 2,
      stdout: expect.stringContaining(BUMP),
    });
    expect(project.read('out/main.js')).toContain(`"${READING}"`);

    project.write({
      'editor.cjs': `const ts = require('typescript');
        const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(__dirname + '/tsconfig.json', {}, ts.sys);
        const service = ts.createLanguageService({
          ...ts.sys,
          useCaseSensitiveFileNames: () => true,
          getCompilationSettings: () => options,
          getScriptFileNames: () => fileNames,
          getScriptVersion: () => '1',
          getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
          getDefaultLibFileName: ts.getDefaultLibFilePath,
        });
        const codes = service.getSemanticDiagnostics(__dirname + '/src/main.ts').map(({ code }) => code);
        console.log(codes, service.getProgram() === service.getProgram());`,
    });
    expect((await project.node('editor.cjs')).output).toBe('[ 968380 ] true\n');
  });
});

// Like typia's, which test/matrix runs: it skips a call without a parent, and asks the checker about the argument.
const TYPE_NAMER = `module.exports = (program, _config, { ts }) => (context) => {
  const checker = program.getTypeChecker();
  const { factory } = context;
  const replace = (node) =>
    ts.isCallExpression(node) && node.parent && node.expression.text === 'typeName'
      ? factory.createArrayLiteralExpression([
          factory.createStringLiteral(checker.typeToString(checker.getTypeAtLocation(node.arguments[0]))),
          node.arguments[0],
        ])
      : node;
  const visit = (node) => ts.visitEachChild(replace(node), visit, context);
  return visit;
};`;

test.each([
  ['first', [{ transform: 'mediatyped/transform' }, { transform: './namer.cjs' }]],
  ['second', [{ transform: './namer.cjs' }, { transform: 'mediatyped/transform' }]],
  ['with transformProgram', [{ transform: './namer.cjs' }, ...withPlugin.plugins]],
])('another transformer keeps working when ours is listed %s', async (_name, plugins) => {
  const source = `import { mediaTypeDef } from 'mediatyped';
    declare function typeName<Value>(value: Value): Value;
    class Point { x = 0 }
    export const outer = typeName(mediaTypeDef({ name: 'a', version: 1, namespace: 'lab' }));
    export const inner = mediaTypeDef({ name: 'b', version: 1, namespace: 'lab', schema: typeName(Point) });`;
  const project = createProject({ 'src/main.ts': source, 'namer.cjs': TYPE_NAMER }, { lib: ['es2022'], plugins });
  expect(await project.tspc()).toMatchObject({ status: 0, stdout: '' });
  expect(project.read('out/main.js')).not.toMatch(/typeName|mediaTypeDef/);
  expect(await exportsOf(project, 'out/main.js')).toEqual({
    outer: [expect.stringContaining('MediaType<'), 'application/vnd.pinexq.lab.a.v1+json'],
    inner: 'application/vnd.pinexq.lab.b.v1+json',
  });
});
