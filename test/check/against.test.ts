import { existsSync, renameSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf } from '../support/cli-in-process.js';
import { smallOptions, smallProject } from '../support/cli-in-process.js';
import { commit, git } from '../support/git.js';
import type { Files, Project } from '../support/project.js';

/** A repository with the tags `unlocked` and then `released`. */
async function repository(files: Files = { 'src/a.ts': IMPORTS + define('a', '{ x: number }') }, folder = '.') {
  const project = smallProject({ '.gitignore': 'node_modules', ...files });
  git(project, 'init');
  commit(project, 'unlocked');
  expect((await cli(project, ['lock', '-p', folder])).status).toBe(0);
  commit(project, 'released');
  return project;
}

const against = (project: Project, ref = 'released') => cli(project, ['check', `--against=${ref}`]);
const amend = (project: Project, name: string, folder = '.') =>
  cli(project, ['lock', '--amend', mediaType(name), '-p', folder]);
const inFolder = (folder: string): Files => ({
  [`${folder}/tsconfig.json`]: { compilerOptions: smallOptions },
  [`${folder}/a.ts`]: IMPORTS + define('a', '{ x: number }'),
});

describe('check --against', () => {
  it('lets a draft change, and never a released entry', async () => {
    const project = (await repository()).write({ 'src/draft.ts': IMPORTS + define('draft', 'number') });
    await cli(project, 'lock');
    commit(project, 'drafted');
    await amend(project.edit('src/draft.ts', 'number', 'string'), 'draft');
    expect(await against(project)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Compared 1 media type'),
    });

    await amend(project.edit('src/a.ts', 'number', 'string'), 'a');
    expect(await problemsOf(project)).toEqual([]);
    const { status, stdout } = await against(project);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^media-types\.lock\.json:4:5 error require-version-bump\n.*altered since:\n {2}~ x: number → string/,
    );
    expect(await against(project, 'unlocked')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Compared 0'),
    });
  });

  it('compares shapes and not text, and takes any form of ref', async () => {
    const project = await repository({ 'src/a.ts': IMPORTS + define('a', '{ x: 1; y: 2 }') });
    const reversed = JSON.parse(project.read(LOCK), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    project.write({ [LOCK]: JSON.stringify(reversed) });
    git(project, 'tag', '-a', 'annotated', '-m', 'annotated');
    for (const ref of ['HEAD', 'HEAD~0', 'annotated', ':/released']) {
      expect(await against(project, ref)).toMatchObject({ status: 0, stdout: expect.stringContaining('Compared 1') });
    }
  });

  it('allows a gain and refuses a loss of knowledge', async () => {
    const opaque = `declare const S: { '~standard': { types?: { input: { x: 1 }; output: { x: 1 } } } };
${define('b', 'S').replace('payload<S>()', 'S')}`;
    const project = await repository({ 'src/a.ts': IMPORTS + define('a') + opaque });
    const original = { 'src/a.ts': project.read('src/a.ts'), [LOCK]: project.read(LOCK) };
    await cli(project.write({ 'src/a.ts': IMPORTS + define('a', '1') + define('b', '{ x: 1 }') }), 'lock');
    expect((await against(project)).status).toBe(0);

    commit(project, 'gained');
    const { status, stdout } = await against(project.write(original), 'gained');
    expect(status).toBe(1);
    expect(stdout).toContain('schema lost');
    expect(stdout).toContain(`The entry of ${mediaType('b')} records less`);
  });

  it('notices a dropped entry, and a deleted lock', async () => {
    const project = (await repository()).write({
      'src/a.ts': 'export {};',
      [LOCK]: { lockfileVersion: 1, mediaTypes: {} },
    });
    expect((await against(project)).stdout).toMatch(/missing from this lock.*Restore the entry from released\./);
    rmSync(project.path(LOCK));
    expect(await problemsOf(project, '--against', 'released')).toEqual([`${LOCK}:1 require-version-bump`]);
  });

  it('suggests a merge to a branch that is behind', async () => {
    const project = await repository();
    git(project, 'checkout', 'unlocked');
    expect((await against(project)).stdout).toContain('or merge released if this branch is only behind it');
  });

  it('is not fooled by a nearer lock', async () => {
    const project = await repository({ ...inFolder('pä ck'), [LOCK]: { lockfileVersion: 1, mediaTypes: {} } }, 'pä ck');
    project.write({ [`pä ck/${LOCK}`]: { lockfileVersion: 1, mediaTypes: {} } }).edit('pä ck/a.ts', 'number', 'string');
    await cli(project, ['lock', '-p', 'pä ck']);
    expect(await problemsOf(project, '-p', 'pä ck', '--against', 'released')).toEqual([
      `pä ck/${LOCK}:4 require-version-bump`,
    ]);
  });

  it('follows a lock that moved with its package', async () => {
    const project = await repository(inFolder('old'), 'old');
    renameSync(project.path('old'), project.path('new'));
    expect(await problemsOf(project, '-p', 'new', '--against', 'released')).toEqual([]);
    await amend(project.edit('new/a.ts', 'number', 'string'), 'a', 'new');
    expect(await problemsOf(project, '-p', 'new', '--against', 'released')).toEqual([
      `new/${LOCK}:4 require-version-bump`,
    ]);
  });

  it('says what to do about a ref that it cannot use', async () => {
    const project = await repository();
    const refusal = (message: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    for (const ref of ['nowhere', '--output=written', 'HEAD:src', 'unlocked..released', 'HEAD\nHEAD']) {
      expect(await against(project, ref)).toEqual(refusal('git knows no such commit. Check its spelling'));
    }
    expect(existsSync(project.path('written'))).toBe(false);

    git(project, 'clone', '--depth=1', pathToFileURL(project.root).href, 'shallow');
    expect(await cli(project, 'check --against HEAD~1', { cwd: 'shallow' })).toEqual(
      refusal('This is a shallow clone.'),
    );

    const lock = project.read(LOCK);
    commit(project.write({ '.gitignore': 'node_modules\nshallow', [LOCK]: '{' }), 'broken');
    expect(await against(project.write({ [LOCK]: lock }), 'broken')).toEqual(refusal(`Cannot read ${LOCK} at broken`));

    expect(await against(smallProject({ 'src/a.ts': '' }))).toEqual(refusal('needs a git repository'));
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('PATH', project.root);
    expect(await against(project)).toEqual(refusal('Install git'));
  });
});
