import { rmSync, symlinkSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { LATEST_FORMAT } from '../../packages/model/src/index.js';
import { lockWithBound, validatorOutcome, validatorPlace, validatorSources } from '../support/generated-validators.js';
import { exportsOf, originOf, withPlugin } from '../support/inlining.js';
import { createProject, defaultCompilerOptions } from '../support/project.js';

const options = { ...withPlugin, lib: ['es2022', 'dom'], sourceMap: true, declaration: true };
const errorsIn = (output: string) => output.split('\n').filter((line) => / error /.test(line));

describe('the transformer replaces validatorOf', () => {
  test('in ESM, with a source map and declarations that compile', async () => {
    const project = createProject(validatorSources, options);
    expect(errorsIn((await project.tspc()).output)).toEqual([]);
    expect((await exportsOf(project, 'out/main.js')).outcome).toEqual(validatorOutcome);

    const code = project.read('out/main.js');
    const origin = originOf('validatorOf_reading_v1_();\nconst revived', code, project.read('out/main.js.map'));
    expect(origin).toEqual(validatorPlace);
    expect(code).toContain('// The last comment');
    expect(project.read('out/first.js')).not.toContain('mediatyped"');
    expect(project.read('out/first.d.ts')).toContain('import("mediatyped").GeneratedValidator<boolean, boolean>');
  });

  test.each(['es2022', 'es2015', 'es5'])('in CommonJS for %s', async (target) => {
    const files = { ...validatorSources, 'package.json': { type: 'commonjs' } };
    const project = createProject(files, { ...options, target, ignoreDeprecations: '6.0' });
    expect(errorsIn((await project.tspc()).output)).toEqual([]);
    expect((await exportsOf(project, 'out/main.js')).outcome).toEqual(validatorOutcome);

    const kinds = new Set<string>();
    const visit = (node: ts.Node): void => void (kinds.add(ts.SyntaxKind[node.kind]!), ts.forEachChild(node, visit));
    visit(ts.createSourceFile('main.js', project.read('out/main.js'), ts.ScriptTarget.Latest));
    if (target !== 'es2022')
      expect(['QuestionDotToken', 'QuestionQuestionToken'].filter((kind) => kinds.has(kind))).toEqual([]);
    if (target === 'es5')
      expect(['ArrowFunction', 'ForOfStatement', 'SpreadElement'].filter((kind) => kinds.has(kind))).toEqual([]);
  });

  test('without transformProgram', async () => {
    const project = createProject(validatorSources, { ...options, plugins: [{ transform: 'mediatyped/transform' }] });
    expect(errorsIn((await project.tspc()).output)).toEqual([]);
    expect((await exportsOf(project, 'out/main.js')).outcome).toEqual(validatorOutcome);
  });

  test('and a call that nothing replaced throws, and names the export', async () => {
    const project = createProject(validatorSources, options);
    await project.tsc();
    expect((await project.node('out/contracts.js')).stderr).toMatch(
      /unused\.v1\+json\) was not replaced.*export --format typescript/,
    );
  });

  test("but warns where a package's lock is older, and fails where it is stale, unreadable or missing", async () => {
    const project = createProject(validatorSources, { ...options, noEmit: true });
    const lock = 'node_modules/contracts/media-types.lock.json';
    const older = /warning .*valid-validator: .* older format, in node_modules\/contracts/;
    expect(await project.tspc()).toMatchObject({ status: 0, stderr: expect.stringMatching(older) });
    project.edit(lock, '"lockfileVersion": 2', `"lockfileVersion": ${LATEST_FORMAT.number}`);
    expect(await project.tspc()).toMatchObject({ status: 0, stderr: expect.not.stringMatching(older) });

    const failure = async () => errorsIn((await project.tspc()).output);
    project.edit(lock, '"number"', '"string"').edit(lock, 'value <= 7', 'length <= 7');
    expect(await failure()).toEqual([expect.stringContaining(`differs from its entry in ${lock}`)]);
    project.write({ [lock]: '{' });
    expect(await failure()).toEqual([
      expect.stringMatching(/^src\/main.ts.*valid-validator.*contracts\/media-types.lock.json/),
    ]);
    // The project's own lock says nothing of what a package checks.
    project.write({
      [lock]: lockWithBound('other', 1),
      'node_modules/media-types.lock.json': lockWithBound('installed', 7),
    });
    expect(await failure()).toEqual([expect.stringContaining('no lock of that package has it')]);
  });

  test("from a workspace package's source by its map, and else from its lock, with what its declarations lack", async () => {
    const compilerOptions = { ...defaultCompilerOptions, ...options, experimentalDecorators: true };
    const project = createProject(
      {
        'lib/package.json': { name: 'lib', type: 'module', main: 'out/index.js' },
        'lib/tsconfig.json': { compilerOptions, include: ['src'] },
        'lib/src/index.ts': `import { MaxLength } from 'class-validator';
          import { mediaTypeDef } from 'mediatyped';
          export class Dto {
            static readonly mediaType = mediaTypeDef({ namespace: 'lib', name: 'dto', version: 1 });
            @MaxLength(2) name!: string;
          }`,
        'src/main.ts': `import { getMediaType, validatorOf } from 'mediatyped';
          import { Dto } from 'lib';
          const { validate } = validatorOf(getMediaType(Dto))['~standard'];
          export const verdicts = ['ab', 'abc'].map((name) => !validate({ name }).issues);`,
      },
      options,
    ).link('class-validator');
    symlinkSync(project.path('lib'), project.path('node_modules/lib'), 'junction');
    const verdicts = async () => {
      expect(errorsIn((await project.tspc()).output)).toEqual([]);
      return (await exportsOf(project, 'out/main.js')).verdicts;
    };
    await project.tsc('-p', 'lib', '--declarationMap');
    expect(await verdicts()).toEqual([true, false]);
    rmSync(project.path('lib/out/index.d.ts.map'));
    expect(errorsIn((await project.tspc()).output)).toEqual([expect.stringContaining('without its checks')]);
    await project.mediatyped('lock', '-p', 'lib');
    expect(await verdicts()).toEqual([true, false]);
  });

  test("from a sibling's source, which --build follows though its declarations stay the same", async () => {
    const config = (references: object[]) => ({
      compilerOptions: { ...defaultCompilerOptions, ...options, composite: true },
      references,
    });
    const project = createProject({
      'tsconfig.json': { files: [], references: [{ path: 'app' }] },
      'contracts/tsconfig.json': config([]),
      'contracts/media-types.lock.json': lockWithBound('frozen', 5),
      'contracts/src/index.ts': `import { mediaTypeDef, payload } from 'mediatyped';
        import * as v from 'valibot';
        const define = mediaTypeDef.withDefaults({ namespace: 'app' });
        export const Name = define({ name: 'name', version: 1, schema: v.pipe(v.string(), v.maxLength(3)) });
        export const Frozen = define({ name: 'frozen', version: 1, schema: payload<{ count: number }>(), frozen: true });
        export class Row { static readonly mediaType = define({ name: 'row', version: 1 }); id = 0 }`,
      'app/tsconfig.json': config([{ path: '../contracts' }]),
      'app/src/app.ts': `import { getMediaType, validatorOf } from 'mediatyped';
        import { Frozen, Name, Row } from '../../contracts/src/index.js';
        export const verdicts = [
          validatorOf(Name)['~standard'].validate('four'),
          validatorOf(Frozen)['~standard'].validate({ count: 6 }),
          validatorOf(getMediaType(Row))['~standard'].validate({ id: '' }),
        ].map(({ issues }) => !issues);`,
    }).link('valibot');
    const verdicts = async () => {
      expect(errorsIn((await project.tspc('--build')).output)).toEqual([]);
      project.write({ 'app/out/run.js': project.read('app/out/app.js').replace('/src/', '/out/') });
      return (await exportsOf(project, 'app/out/run.js')).verdicts;
    };
    expect(await verdicts()).toEqual([false, false, false]);
    project.edit('contracts/src/index.ts', 'maxLength(3)', 'maxLength(4)');
    project.write({ 'contracts/media-types.lock.json': lockWithBound('frozen', 6) });
    expect(await verdicts()).toEqual([true, true, false]);

    // The CLI reads the reference from its source, and must come to the same.
    const check = async () => (await project.mediatyped('check')).output;
    expect(await check()).not.toContain('valid-validator');
    project.edit('contracts/src/index.ts', 'v.maxLength(4)', 'v.check((name) => name !== "x")');
    expect(await check()).toContain('valid-validator');
    expect(errorsIn((await project.tspc('--build')).output)).toEqual([expect.stringContaining('valid-validator')]);
  });
});
