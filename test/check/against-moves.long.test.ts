import { renameSync, rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, smallOptions, smallProject } from '../support/cli-in-process.js';
import { commit, git } from '../support/git.js';
import type { Files, Project } from '../support/project.js';

const EMPTY = { lockfileVersion: 2, mediaTypes: {} };

/** A package that defines each name, with a lock of its own. */
function packageIn(folder: string, ...names: string[]): Files {
  const entries = names.map((name) => [mediaType(name), { wire: 'number' }]);
  return {
    [`${folder}/tsconfig.json`]: { compilerOptions: { ...smallOptions, composite: true } },
    ...Object.fromEntries(names.map((name) => [`${folder}/${name}.ts`, IMPORTS + define(name, 'number')])),
    [`${folder}/${LOCK}`]: { lockfileVersion: 2, mediaTypes: Object.fromEntries(entries) },
  };
}

const rootLock = (...names: string[]): Files => ({ [LOCK]: packageIn('.', ...names)[`./${LOCK}`]! });
const released = (files: Files) => commit(smallProject(files), 'released');
const remove = (project: Project, path: string) => rmSync(project.path(path), { recursive: true });
const rename = (project: Project, from: string, to: string) => renameSync(project.path(from), project.path(to));

async function amend(project: Project, folder: string, name: string): Promise<void> {
  project.edit(`${folder}/${name}.ts`, 'number', 'string');
  expect((await cli(project, ['lock', '-p', folder, '--amend', mediaType(name)])).status).toBe(0);
}

/** Each problem as "file severity: the message's first line", with media types cut to their names. */
async function gate(project: Project, folder: string, ref = 'released', cwd = ''): Promise<string[]> {
  const args = ['check', '-p', folder, '--against', ref, '--format', 'json'];
  const { status, stdout, stderr } = await cli(project, args, { cwd });
  if (status === 2) return [stderr];
  const { problems }: { problems: Record<string, string>[] } = JSON.parse(stdout);
  expect(status).toBe(Number(problems.some(({ severity }) => severity === 'error')));
  return problems.map(({ file, severity, message }) =>
    `${file} ${severity}: ${message!.split('\n')[0]}`
      .replaceAll(LOCK, 'lock')
      .replace(/application\/vnd\.pinexq\.n\.(\w+)\.v1\+json/g, '$1'),
  );
}

const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('a folder that is renamed', () => {
  it('keeps each of its entries', async () => {
    const project = released(packageIn('old', 'a', 'b'));
    rename(project, 'old', 'nëw one');
    expect(await gate(project, 'nëw one')).toEqual([]);

    remove(project, 'nëw one/b.ts');
    project.write(packageIn('nëw one', 'a'));
    const dropped = matching(/^nëw one\/lock error: b is locked at released, in old\/lock, and is missing from this/);
    expect(await gate(project, 'nëw one')).toEqual(dropped);
    expect(await gate(commit(project), 'nëw one')).toEqual(dropped);
  });

  it('passes below a root lock, which need not hold its entries', async () => {
    const project = released({ ...rootLock('retired'), ...packageIn('old', 'a') });
    rename(project, 'old', 'new');
    expect(await gate(project, 'new')).toEqual([]);
    await amend(project, 'new', 'a');
    expect(await gate(project, 'new')).toEqual(matching(/^new\/lock error: a .* in old\/lock, .* altered since/));
  });

  it('cannot hide an amendment behind a copy of the old lock', async () => {
    const project = released(packageIn('old', 'a')).write({ [`kept/${LOCK}`]: rootLock('a')[LOCK]! });
    rename(project, 'old', 'new');
    await amend(project, 'new', 'a');
    expect(await gate(project, 'new')).toEqual(matching(/^new\/lock error: a .* altered since/));
  });
});

describe('a package that is deleted', () => {
  it('leaves its entries in some lock that git would keep', async () => {
    const project = released({ ...packageIn('kept', 'a'), ...packageIn('gone', 'b') });
    const lock = project.read(`gone/${LOCK}`);
    remove(project, 'gone');
    const gone = matching(
      /^gone\/lock error: b is locked at released, and this lock is gone.*copy the entry into another/,
    );
    expect(await gate(project, 'kept')).toEqual(gone);
    expect(await gate(project.write({ [`out/${LOCK}`]: lock }), 'kept')).toEqual(gone);

    expect(await gate(project.write({ [`gone/${LOCK}`]: EMPTY }), 'kept')).toEqual(matching(/b .* missing from this/));
    expect(await gate(project.write({ [`gone/${LOCK}`]: lock }), 'kept')).toEqual([]);
    remove(project, 'gone');
    expect(
      await gate(project.write({ [`retired/${LOCK}`]: `\uFEFF${lock.replaceAll('\n', '\r\n')}` }), 'kept'),
    ).toEqual([]);
  });

  it('is noticed from the root of a workspace', async () => {
    const project = smallProject({
      'package.json': { type: 'module', workspaces: ['packages/*'] },
      'packages/kept/package.json': { type: 'module' },
      ...packageIn('packages/kept', 'a'),
      ...packageIn('packages/gone', 'b'),
    });
    remove(project, 'tsconfig.json');
    remove(commit(project, 'released'), 'packages/gone');
    expect(await gate(commit(project), '.')).toEqual(matching(/^packages\/gone\/lock error: b /));
  });

  it('is not one that a sparse checkout leaves out', async () => {
    const project = released({ ...packageIn('here', 'a'), ...packageIn('away', 'b'), ...packageIn('old', 'c') });
    rename(project, 'old', 'moved');
    git(commit(project), 'sparse-checkout', 'set', 'here');
    expect(() => project.read(`away/${LOCK}`)).toThrow();
    expect(await gate(project, 'here')).toEqual([]);
  });
});

describe('the locks of other projects', () => {
  it('are left to their own runs, even when they are broken', async () => {
    const project = released({
      ...packageIn('ours', 'a'),
      ...packageIn('theirs', 'b'),
      ...packageIn('broken', 'c'),
      [`broken/${LOCK}`]: '{',
    });
    await amend(project, 'theirs', 'b');
    expect(await gate(project, 'ours')).toEqual([]);
    expect(await gate(project, 'theirs')).toEqual(matching(/^theirs\/lock error: b .* altered/));
    remove(project, 'broken');
    expect(await gate(project, 'ours')).toEqual(
      matching(/^broken\/lock warning: This lock was not compared. Cannot read/),
    );
  });

  it('may be merged and split, but a name that moves keeps its shape', async () => {
    const project = released({ ...packageIn('one', 'a'), ...packageIn('two', 'b') });
    project.write(packageIn('one', 'a', 'b'));
    expect(await gate(project, 'one')).toEqual([]);
    await amend(project, 'one', 'b');
    expect(await gate(project, 'one')).toEqual(matching(/^one\/lock error: b .* in two\/lock, .* altered/));

    project.write({ ...packageIn('one', 'a', 'b'), ...rootLock('a', 'b') });
    for (const folder of ['one', 'two']) remove(project, `${folder}/${LOCK}`);
    expect(await gate(project, 'one')).toEqual([]);
    remove(commit(project, 'merged'), LOCK);
    remove(project, 'one/b.ts');
    expect(await gate(project.write({ ...packageIn('one', 'a'), ...packageIn('two', 'b') }), 'one', 'merged')).toEqual(
      [],
    );
  });

  it('do not stand in for an entry by having its name, and only warn if no project had them', async () => {
    const other = { lockfileVersion: 2, mediaTypes: { [mediaType('b')]: { wire: 'string' } } };
    const project = released({ ...packageIn('ours', 'a', 'b'), [`partner/${LOCK}`]: other });
    const lock = project.read(`ours/${LOCK}`);
    remove(project.write(packageIn('ours', 'a')), 'ours/b.ts');
    expect(await gate(project, 'ours')).toEqual(matching(/^ours\/lock error: b .* missing/));
    remove(project.write({ [`ours/${LOCK}`]: lock }), 'partner');
    expect(await gate(project, 'ours')).toEqual(matching(/^partner\/lock warning: b .* gone/));
  });
});

describe('a submodule', () => {
  const LOCAL = ['-c', 'protocol.file.allow=always'];
  const inside = (project: Project, ...args: string[]) => git(project, '-C', 'sub', ...args);

  function superproject(): Project {
    const origin = commit(smallProject(packageIn('.', 'a')), 'inner');
    const project = commit(smallProject(packageIn('app', 'b')));
    git(project, ...LOCAL, 'submodule', 'add', origin.root, 'sub');
    project.write({ 'tsconfig.json': { files: [], references: [{ path: 'app' }, { path: 'sub' }] } });
    return commit(project, 'released');
  }

  it('is compared with the commit that the ref records for it', async () => {
    const project = superproject();
    expect(await gate(project, '.')).toEqual([]);
    await amend(project, 'sub', 'a');
    inside(project, 'commit', '-am', 'Amend');
    const altered = matching(/^sub\/lock error: a is locked at \w+, and its entry has been altered/);
    for (const folder of ['.', 'sub']) expect(await gate(project, folder, 'HEAD')).toEqual(altered);
    expect(await gate(project, 'sub', 'inner')).toEqual(altered);
    expect(await gate(project, '.', 'HEAD', 'sub')).toEqual([]);

    commit(project.write({ 'tsconfig.json': { files: [], references: [{ path: 'app' }] } }));
    expect(await gate(project, '.')).toEqual(altered);
    expect(await gate(project, '.', 'HEAD')).toEqual([]);

    // As in a hook.
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('GIT_DIR', project.path('.git')).stubEnv('GIT_INDEX_FILE', '.git/index');
    expect(await gate(project, '.')).toEqual(altered);
  });

  it('is followed when it is moved or removed', async () => {
    const project = superproject();
    git(project, 'mv', 'sub', 'moved');
    expect(await gate(commit(project), 'moved')).toEqual([]);
    git(project, 'rm', 'moved');
    expect(await gate(project, 'app')).toEqual(matching(/^sub\/lock error: a .* gone/));
    remove(project, '.git/modules');
    expect(await gate(project, 'app')).toEqual(matching(/^sub warning: .* removed since/));
  });

  it('is named where it changed and cannot be seen', async () => {
    const project = superproject();
    const old = inside(project, 'rev-parse', 'HEAD');
    inside(project, 'commit', '--allow-empty', '-m', 'Later');
    commit(project);

    git(project, 'clone', '.', 'out/clone');
    expect(await gate(project, 'app', 'HEAD', 'out/clone')).toEqual([]);
    expect(await gate(project, 'app', 'released', 'out/clone')).toEqual(
      matching(/^sub warning: .* submodule update --init/),
    );

    git(project, 'clone', '--depth=1', '--no-tags', '--no-local', 'sub', 'out/clone/sub');
    expect(await gate(project, '.', 'released', 'out/clone')).toEqual(matching(new RegExp(`git fetch origin ${old}`)));
  });
});
