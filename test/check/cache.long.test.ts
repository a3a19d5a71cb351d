import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, smallOptions, smallProject } from '../support/cli-in-process.js';
import { commit, git } from '../support/git.js';
import { repositoryRoot, type Project } from '../support/project.js';

const CACHE = 'node_modules/.cache/mediatyped/check';
const CLEAN = { status: 0, stdout: 'Checked 1 definition. No problems.\n', stderr: '' };
const CHANGED = { status: 1, stdout: expect.stringContaining('string → number'), stderr: '' };
const BIN = join(repositoryRoot, 'dist/cli/src/bin.js');

const entriesOf = (project: Project) => readdirSync(project.path(CACHE)).map((name) => `${CACHE}/${name}`);
const change = (project: Project) => project.edit('src/a.ts', '<string>', '<number>');

async function lockedProject(project = smallProject({ 'src/a.ts': IMPORTS + define('a', 'string') })) {
  expect((await cli(project, 'lock')).status).toBe(0);
  return project;
}

/** Runs `check` in a process of its own, and tells whether that loaded the compiler. */
async function spiedCheck(project: Project, bin = BIN) {
  const spy = "process.on('exit', () => console.error(Object.keys(require.cache).join().includes('typescript.js')));";
  const { stderr, status, stdout } = await project
    .write({ 'node_modules/spy.cjs': spy })
    .node('-r', 'spy.cjs', bin, 'check');
  return { status, stdout, loadedCompiler: JSON.parse(stderr) };
}

describe('the cache of check', () => {
  it('answers without the compiler, and goes by content and not by time', async () => {
    const project = await lockedProject();
    const file = project.path('src/a.ts');
    expect(await spiedCheck(project)).toMatchObject({ status: 0, loadedCompiler: true });
    utimesSync(file, 1000, 1000);
    expect(await spiedCheck(project)).toEqual({ status: 0, stdout: CLEAN.stdout, loadedCompiler: false });

    utimesSync(change(project).path('src/a.ts'), 1000, 1000);
    const changed = await spiedCheck(project);
    expect(changed).toEqual({ status: 1, stdout: CHANGED.stdout, loadedCompiler: true });
    expect(await spiedCheck(project)).toEqual({ ...changed, loadedCompiler: false });
  });

  it('is void once our code or the compiler is another', async () => {
    const project = await lockedProject();
    const copy = 'tools/node_modules/mediatyped';
    for (const part of ['package.json', 'dist']) {
      cpSync(join(repositoryRoot, part), project.path(`${copy}/${part}`), { recursive: true });
    }
    for (const name of Object.keys(JSON.parse(project.read(`${copy}/package.json`)).dependencies)) project.link(name);
    const bin = project.path(`${copy}/dist/cli/src/bin.js`);
    await spiedCheck(project, bin);
    expect(await spiedCheck(project, bin)).toMatchObject({ loadedCompiler: false });

    project.edit(`${copy}/dist/cli/src/commands/check.js`, 'No problems.', 'None at all.');
    expect((await spiedCheck(project, bin)).stdout).toContain('None at all.');
    project.write({
      'tools/node_modules/typescript/package.json': { version: '6.0.0' },
      'tools/node_modules/typescript/index.js': "throw new Error('Another compiler')",
    });
    expect((await project.node(bin, 'check')).stderr).toContain('Another compiler');
  });

  it('notices a link that leads elsewhere, and a new package in a workspace', async () => {
    const config = { compilerOptions: smallOptions };
    const project = smallProject({
      'package.json': { workspaces: ['packages/*'] },
      'packages/a/package.json': { type: 'module' },
      'packages/a/tsconfig.json': config,
      'packages/a/a.ts': `${IMPORTS}import type { T } from 'dep/index.js';\n${define('a', 'T')}`,
      'string/index.d.ts': 'export type T = string;',
      'number/index.d.ts': 'export type T = number;',
    });
    rmSync(project.path('tsconfig.json'));
    const link = (target: string) => {
      rmSync(project.path('node_modules/dep'), { force: true });
      symlinkSync(project.path(target), project.path('node_modules/dep'), 'junction');
    };
    link('string');
    await lockedProject(project);
    expect(await project.mediatyped('check')).toMatchObject(CLEAN);
    expect(await spiedCheck(project)).toMatchObject({ status: 0, loadedCompiler: false });

    project.write({ 'packages/b/package.json': { dependencies: { mediatyped: '*' } } });
    expect((await project.mediatyped('check')).stderr).toContain('packages/b depends on mediatyped');
    link('number');
    expect((await project.mediatyped('check')).stdout).toEqual(CHANGED.stdout);
  });

  it('keeps options, working folders and colour apart', async () => {
    const slot = "import { inputSlot } from 'mediatyped';\nexport const slot = inputSlot('application/json');\n";
    const project = (await lockedProject()).write({ 'src/slot.ts': slot });
    const runs: Parameters<typeof cli>[] = [
      [project, 'check'],
      [project, 'check --strict'],
      [project, 'check --strict --max-warnings 0'],
      [project, 'check --strict --format sarif'],
      [project, 'check --strict', { cwd: 'src' }],
      [project, 'check --strict', { isTTY: true }],
    ];
    const results = new Set<string>();
    for (const [, args, options] of runs) {
      const { status, stdout } = await cli(project, `${args} --no-cache`, options);
      results.add(`${status} ${stdout}`);
      for (const time of ['first', 'second']) {
        expect(await cli(project, args, options), `${args}, ${time}`).toMatchObject({ status, stdout });
      }
    }
    expect(results.size).toBe(runs.length);
  });

  it('notices a change to the lock that --with names', async () => {
    const project = await lockedProject();
    project.write({ 'theirs.json': project.read(LOCK) });
    expect((await cli(project, 'check --with theirs.json')).status).toBe(0);
    project.edit('theirs.json', '"string"', '"number"');
    expect((await cli(project, 'check --with theirs.json')).status).toBe(1);
  });

  it('asks git anew for --against', async () => {
    const project = commit(await lockedProject(), 'release');
    await cli(change(project), ['lock', '--amend', mediaType('a')]);
    git(commit(project), 'branch', 'base');
    expect((await cli(project, 'check --against base')).status).toBe(0);
    git(project, 'branch', '--force', 'base', 'release');
    expect(await cli(project, 'check --against base')).toMatchObject(CHANGED);
  });

  it('is not written with --no-cache, nor after a run that could not be made', async () => {
    const project = await lockedProject();
    expect(await cli(project, 'check --no-cache')).toEqual(CLEAN);
    expect((await cli(project.write({ [LOCK]: '{' }), 'check')).status).toBe(2);
    expect(existsSync(project.path('node_modules/.cache'))).toBe(false);
  });

  it.each<[string, (text: string, other: string) => string]>([
    ['emptied', () => ''],
    ['cut short', (text) => text.slice(0, text.length / 2)],
    ['mixed up', (_text, other) => other],
    ['altered', (text) => text.replace('"exitCode":1', '"exitCode":0').replaceAll('"error"', '"warning"')],
  ])('is ignored and replaced when %s', async (_name, damage) => {
    const project = change(await lockedProject());
    const expected = await cli(project, 'check');
    const entries = entriesOf(project);
    const texts = entries.map((entry) => project.read(entry));
    const damaged = texts.map((text, index) => damage(text, texts.at(index - 1)!));
    entries.forEach((entry, index) => {
      expect(damaged[index]).not.toBe(texts[index]);
      project.write({ [entry]: damaged[index]! });
    });
    expect(await cli(project, 'check')).toEqual(expected);
    entries.forEach((entry, index) => expect(project.read(entry)).not.toBe(damaged[index]));
  });

  // Permissions do not bind root, so something is put in the way instead.
  it('changes nothing where it cannot be written', async () => {
    const project = await lockedProject();
    await cli(project, 'check');
    const entries = entriesOf(project);
    for (const entry of entries) {
      rmSync(project.path(entry));
      mkdirSync(project.path(entry));
    }
    expect(await cli(project, 'check')).toEqual(CLEAN);
    expect(entriesOf(project)).toEqual(entries);

    rmSync(project.path('node_modules/.cache'), { recursive: true });
    expect(await cli(change(project).write({ 'node_modules/.cache': '' }), 'check')).toEqual(CHANGED);
  });

  it('serves runs at the same time', async () => {
    const project = await lockedProject();
    await project.mediatyped('check');
    change(project);
    for (const result of await Promise.all([1, 2, 3].map(() => project.mediatyped('check')))) {
      expect(result).toMatchObject(CHANGED);
    }
    expect(entriesOf(project)).toHaveLength(2);
    expect(await spiedCheck(project)).toMatchObject({ status: 1, loadedCompiler: false });
  });

  it('drops its oldest entries beyond 1,000, or beyond 128 MiB', async () => {
    const project = await lockedProject();
    for (let age = 0; age < 1010; age++) {
      utimesSync(project.write({ [`${CACHE}/${age}`]: '' }).path(`${CACHE}/${age}`), 2000 - age, 2000 - age);
    }
    await cli(project, 'check');
    expect(entriesOf(project)).toHaveLength(1000);
    expect([997, 998].map((age) => existsSync(project.path(`${CACHE}/${age}`)))).toEqual([true, false]);

    truncateSync(project.path(`${CACHE}/0`), 128 * 2 ** 20);
    await cli(change(project), 'check');
    const bytes = entriesOf(project).reduce((sum, entry) => sum + statSync(project.path(entry)).size, 0);
    expect(bytes).toBeLessThan(2 ** 20);
    expect(entriesOf(project)).toHaveLength(2);
  });
});
