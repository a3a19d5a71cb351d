import { rmSync, symlinkSync } from 'node:fs';
import { clearCaches } from '@typescript-eslint/parser';
import ts from 'typescript';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadProjects, pathsToWatch, problemsInProjects, buildRules } from '../../packages/analysis/src/index.js';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf } from '../support/cli-in-process.js';
import { createLintedProject, summarize } from '../support/eslint.js';
import { commit } from '../support/git.js';
import { withPlugin } from '../support/inlining.js';
import { createProject, defaultCompilerOptions, type Files, type Project } from '../support/project.js';

const OPTIONS = { ...defaultCompilerOptions, lib: ['es2022'], experimentalDecorators: true };
const config = (options: object = {}, more: object = {}) => ({
  compilerOptions: { ...OPTIONS, ...options },
  include: ['src'],
  ...more,
});
const defining = (name: string, schema: string) => define(name, 'S').replace('payload<S>()', schema);

const USER = `import * as v from 'valibot';
import { MAX } from '@/limits.js';
export const User = v.object({ name: v.pipe(v.string(), v.maxLength(MAX)) });\n`;

/** `contracts`, linked into `node_modules` as a workspace has it, and a project at the root that uses it. */
function workspace(project: Project, files: Files = {}): Project {
  project.link('valibot').write({
    'contracts/package.json': { name: 'contracts', type: 'module', exports: './out/index.js' },
    'contracts/tsconfig.json': config({ composite: true, paths: { '@/*': ['./src/*'] } }),
    'contracts/src/limits.ts': 'export const MAX: number = 80;',
    'contracts/src/index.ts': USER,
    'tsconfig.json': config(),
    'src/a.ts': `${IMPORTS}import { User } from 'contracts';\n${defining('user', 'User')}`,
    ...files,
  });
  symlinkSync(project.path('contracts'), project.path('node_modules/contracts'), 'junction');
  return project;
}

/** In this process, which spares loading the compiler again. */
function buildContracts(project: Project, declarationMap: boolean): Project {
  rmSync(project.path('contracts/out'), { recursive: true, force: true });
  const { program } = loadProjects(ts, project.path('contracts')).at(-1)!;
  const options = { ...program.getCompilerOptions(), declarationMap };
  expect(ts.createProgram(program.getRootFileNames(), options).emit().diagnostics).toEqual([]);
  return project;
}

const tighten = (project: Project) => project.edit('contracts/src/limits.ts', '80', '10');
const TIGHTENED = 'name: length <= 80 → length <= 10';

describe('a validator in a sibling package', () => {
  it('is read through references under tspc --build, though its declarations stay the same', async () => {
    const project = workspace(createProject(), {
      'tsconfig.json': config({ ...withPlugin, composite: true }, { references: [{ path: 'contracts' }] }),
      // The entry as format 1 has it.
      [LOCK]: {
        lockfileVersion: 1,
        mediaTypes: {
          [mediaType('user')]: {
            wire: '#wire',
            types: { wire: { name: 'string' } },
            constraints: { name: 'length <= 80' },
          },
        },
      },
    });
    expect(await project.tspc('--build')).toMatchObject({ status: 0, output: '' });
    expect((await tighten(project).tspc('--build')).stdout).toContain(TIGHTENED);

    await cli(project, ['lock', '--amend', mediaType('user')]);
    const { status, output } = await project.edit('contracts/src/limits.ts', '10', '20').tspc('--build');
    expect(output).toContain('name: length <= 10 → length <= 20');
    expect(output).not.toContain('static-definition');
    expect(status).not.toBe(0);
  });

  it('is named with its remedy, and following that is a gain', async () => {
    const project = workspace(createProject().link('class-validator').link('class-transformer').link('zod'), {
      'contracts/src/index.ts': `${USER}export * from './more.js';`,
      'contracts/src/more.ts': `import { Exclude } from 'class-transformer';
import { MaxLength } from 'class-validator';
import { z } from 'zod';
export const Typed: z.ZodType<{ id: string }> = z.object({ id: z.string().min(2) });
export const Plain = z.object({ id: z.string() });
export const isEven = (value: number) => value % 2 === 0;
export class Account { @MaxLength(5) name!: string; @Exclude() hash!: string }
export class Counter { private count = 1 }`,
      'contracts/package.json': {
        name: 'contracts',
        type: 'module',
        exports: './out/index.js',
        dependencies: { 'class-validator': '*' },
      },
      'src/a.ts': [
        `${IMPORTS}import * as v from 'valibot';\nimport type { z } from 'zod';`,
        "import { Account, Counter, isEven, Plain, Typed, User } from 'contracts';",
        defining('user', 'User'),
        defining('part', 'v.object({ user: User, note: v.pipe(v.string(), v.minLength(1)) })'),
        defining('code', 'v.pipe(v.number(), v.check(isEven))'),
        defining('typed', 'Typed'),
        defining('account', 'Account'),
        define('accounts', '{ all: Account[] }'),
        define('counter', 'Counter'),
        define('inferred', 'v.InferOutput<typeof User>'),
        define('within', '{ plain: z.infer<typeof Plain> }'),
      ].join('\n'),
    });
    const { stdout } = await cli(buildContracts(project, false), 'lock');
    const remedy = 'add its project to "references" in the tsconfig, or build it with "declarationMap"';
    expect(stdout.split('warning static-definition').filter((warning) => warning.includes(remedy))).toHaveLength(9);

    const gains = await cli(buildContracts(commit(project, 'released'), true), 'check');
    expect(gains.stdout.match(/More is now known/g), gains.stdout).toHaveLength(9);
    expect(gains.stdout).toContain('Found 9 warnings');
    await cli(project, 'lock');
    expect(await problemsOf(project, '--against', 'released')).toEqual([]);

    // The manifest need not show that a class has decorators.
    tighten(project)
      .edit('contracts/package.json', 'class-validator', 'other')
      .edit('contracts/src/more.ts', '@Exclude()', '');
    const { stdout: changes } = await cli(project, 'check');
    expect(changes).toContain(TIGHTENED);
    expect(changes).toMatch(/\+ …?hash: string/);
    expect(changes).toContain('Found 5 errors.');
  });

  it('raises no alarm against an entry that format 1 made from the declarations', async () => {
    const entry = { wire: '#wire', types: { wire: { name: 'string' } }, constraints: 'unread' };
    const files = { [LOCK]: { lockfileVersion: 1, mediaTypes: { [mediaType('user')]: entry } } };
    const project = commit(buildContracts(workspace(createProject(), files), true), 'released');
    expect(await cli(project, 'check')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('More is now known'),
    });
    await cli(project, 'lock');
    expect(await problemsOf(project, '--against', 'released')).toEqual([]);
    expect((await cli(tighten(project), 'check')).stdout).toContain(TIGHTENED);
  });

  it('keeps its warning where the map or the source is of no use', async () => {
    const project = buildContracts(workspace(createProject()), true);
    const MAP = 'contracts/out/index.d.ts.map';
    const map = project.read(MAP);
    await cli(project, 'lock');
    const spoiled: [Files, string][] = [
      [{ [MAP]: map.slice(0, 20) }, 'declarationMap'],
      [{ [MAP]: 'null' }, 'declarationMap'],
      [{ [MAP]: map.replace('index.ts', 'gone.ts') }, 'declarationMap'],
      [{ [MAP]: map, 'contracts/src/index.ts': `${USER}export {` }, 'contracts/src/index.ts has a syntax error'],
      [{ 'contracts/src/index.ts': USER.replace('@/limits', '@/gone') }, 'MAX does not resolve'],
    ];
    for (const [files, reason] of spoiled) {
      const { status, stdout } = await cli(project.write(files), 'check');
      expect(stdout).toContain(reason);
      expect(status).toBe(0);
    }
    project.write({ [MAP]: `\uFEFF${map}`, 'contracts/src/index.ts': `\uFEFF${USER.replaceAll('\n', '\r\n')}` });
    project.write({
      'contracts/out/index.d.ts': `${project.read('contracts/out/index.d.ts')}\n`.replaceAll('\n', '\r\n'),
    });
    expect(await problemsOf(project)).toEqual([]);
  });

  it('is read again by a watcher and by an editor, whose programs do not hold it', async () => {
    onTestFinished(clearCaches);
    const { project, eslint } = createLintedProject({});
    await cli(buildContracts(workspace(project), true), 'lock');
    const lint = async () => summarize(await eslint.lintFiles('src/a.ts'));
    const previous = loadProjects(ts, project.root);
    expect(pathsToWatch(previous[0]!.analysis)).toContain(project.path('contracts/src/limits.ts'));
    expect(await lint()).toEqual([]);

    tighten(project);
    await expect.poll(lint).toEqual(['require-version-bump']);
    const [problem] = problemsInProjects(loadProjects(ts, project.root, { previous }), buildRules);
    expect(problem?.message).toContain(TIGHTENED);
  });
});
