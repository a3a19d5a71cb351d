import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { rmdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { cli, define, IMPORTS, LOCK, lockedIn, mediaType, problemsOf } from '../support/cli-in-process.js';
import { smallOptions, smallProject } from '../support/cli-in-process.js';
import { repositoryRoot, run, type Project } from '../support/project.js';

const bin = join(repositoryRoot, 'dist/cli/src/bin.js');
const MUTEX = `${LOCK}.lock`;
const emptyLock = { lockfileVersion: 1, mediaTypes: {} };

async function lockedProject(definitions = define('a', '{ x: number }')): Promise<Project> {
  const project = smallProject({ 'src/a.ts': IMPORTS + definitions });
  expect((await cli(project, 'lock')).status).toBe(0);
  return project;
}

const lockFiles = (project: Project) => readdirSync(project.root).filter((name) => name.startsWith(LOCK));

describe('lock', () => {
  it('adds entries, keeps retired ones, and leaves nothing else behind', async () => {
    const project = (await lockedProject()).write({ 'src/a.ts': IMPORTS + define('c', 'string') + define('b') });
    expect((await cli(project, 'lock')).stdout).toBe(
      `Updated ${LOCK}. Commit it with the code.\n  added ${mediaType('b')}\n  added ${mediaType('c')}\n`,
    );
    expect(lockedIn(project)).toEqual(['a', 'b', 'c'].map((name) => mediaType(name)));
    expect(lockFiles(project)).toEqual([LOCK]);
  });

  it('touches neither the file nor its folder when there is nothing to add', async () => {
    const project = await lockedProject();
    project.write({ [LOCK]: `\uFEFF${project.read(LOCK).replaceAll('\n', '\r\n').replaceAll('  ', '\t')}` });
    const stamps = () => [LOCK, ''].map((name) => statSync(project.path(name), { bigint: true }).mtimeNs);
    const before = stamps();
    expect(await cli(project, 'lock')).toEqual({ status: 0, stdout: 'The lock is up to date.\n', stderr: '' });
    expect(stamps()).toEqual(before);
  });

  it.each([
    ['changed', define('a', '{ x: string }'), 'require-version-bump'],
    ['invalid', define('Upper', 'string'), 'valid-definition'],
    ['unresolved', define('c', 'Missing'), 'valid-definition'],
    ['conflicting', define('c', '1') + define('c', '2').replace('cV1', 'other'), 'no-conflicting-definition'],
  ])('writes nothing beside a definition that is %s', async (_, definitions, rule) => {
    const project = (await lockedProject()).write({ 'src/a.ts': IMPORTS + define('fresh', 'string') + definitions });
    const before = project.read(LOCK);
    const { status, stdout } = await cli(project, 'lock');
    expect([status, project.read(LOCK)]).toEqual([1, before]);
    expect(stdout).toContain(`error ${rule}`);
    expect(stdout).toContain('Nothing was locked.');
  });

  it('says what it could not lock, even where the warning is silenced', async () => {
    const dynamic = `declare const name: string;\n// mediatyped-ignore static-definition\n${define('b', '1').replace("name: 'b'", 'name')}`;
    const project = await lockedProject(define('a', '1') + dynamic);
    expect((await cli(project, 'lock')).stdout).toBe(
      'Could not lock 1 definition whose options are not static:\n  src/a.ts:5:20\n',
    );
    expect((await cli(project, 'list')).stderr).toContain('Not listed: 1 definition');
  });

  it('records a gain', async () => {
    const project = (await lockedProject(define('a'))).write({ 'src/a.ts': IMPORTS + define('a', 'string') });
    expect(await problemsOf(project)).toEqual(['src/a.ts:2 require-lock']);
    expect((await cli(project, 'lock')).stdout).toContain(`completed ${mediaType('a')}`);
    expect(await problemsOf(project)).toEqual([]);
  });

  it('amends only the entries that are named', async () => {
    const project = await lockedProject(define('a', '1') + define('b', '1') + define('c', '1'));
    const before = JSON.parse(project.read(LOCK)).mediaTypes;
    project.write({ 'src/a.ts': IMPORTS + define('a', '2') + define('b', '2') + define('c', '1') });
    const amend = (...names: string[]) =>
      cli(project, ['lock', ...names.flatMap((name) => ['--amend', mediaType(name)])]);

    expect(await amend('a')).toMatchObject({ status: 1, stdout: expect.stringContaining(`${mediaType('b')} changed`) });
    expect(await amend('aa')).toMatchObject({ status: 2, stderr: expect.stringContaining(`mean ${mediaType('a')}?`) });
    expect(JSON.parse(project.read(LOCK)).mediaTypes).toEqual(before);

    expect((await amend('a', 'b')).stdout).toContain(`  amended ${mediaType('a')}\n  amended ${mediaType('b')}\n`);
    expect(JSON.parse(project.read(LOCK)).mediaTypes[mediaType('c')]).toEqual(before[mediaType('c')]);
    expect(await problemsOf(project)).toEqual([]);
  });

  it('writes through a symbolic link and keeps the mode', async () => {
    const project = (await lockedProject()).write({ 'src/b.ts': IMPORTS + define('b') });
    renameSync(project.path(LOCK), project.path('real.json'));
    symlinkSync('real.json', project.path(LOCK));
    chmodSync(project.path('real.json'), 0o640);
    await cli(project, 'lock');
    expect(lstatSync(project.path(LOCK)).isSymbolicLink()).toBe(true);
    expect(statSync(project.path('real.json')).mode & 0o777).toBe(0o640);
    expect(lockedIn(project, 'real.json')).toHaveLength(2);
  });
});

describe('runs at once', () => {
  /** Holds the mutex until every run has made its plan from the same lock and is waiting. */
  async function race(sources: string[]) {
    const project = smallProject({
      [LOCK]: emptyLock,
      'announce.cjs': `const fs = require('node:fs'), { mkdir } = fs;
fs.mkdir = (...args) => (fs.writeFileSync('waiting/' + process.pid, ''), mkdir(...args));`,
    });
    sources.forEach((source, index) =>
      project.write({
        [`${index}/tsconfig.json`]: { compilerOptions: smallOptions },
        [`${index}/a.ts`]: IMPORTS + source,
      }),
    );
    for (const folder of [MUTEX, 'waiting']) mkdirSync(project.path(folder));
    const runs = sources.map((_, index) => project.node('-r', './announce.cjs', bin, 'lock', '-p', String(index)));
    while (readdirSync(project.path('waiting')).length < sources.length) {
      utimesSync(project.path(MUTEX), new Date(), new Date());
      await setTimeout(20);
    }
    expect(lockedIn(project)).toEqual([]);
    rmdirSync(project.path(MUTEX));
    return { project, statuses: (await Promise.all(runs)).map(({ status }) => status) };
  }

  it('lose nothing', async () => {
    const { project, statuses } = await race(['a', 'b', 'c'].map((name) => define(name, 'string')));
    expect(statuses).toEqual([0, 0, 0]);
    expect(lockedIn(project)).toEqual(['a', 'b', 'c'].map((name) => mediaType(name)));
    expect(lockFiles(project)).toEqual([LOCK]);
  });

  it('cannot both lock one name with different shapes', async () => {
    const { project, statuses } = await race([define('a', 'string'), define('a', 'number')]);
    expect([...statuses].sort()).toEqual([0, 1]);
    expect(await problemsOf(project, '-p', String(statuses.indexOf(0)))).toEqual([]);
  });
});

describe('a failed write', () => {
  it('leaves the old file whole when the run is killed, and does not block the next run', async () => {
    const project = (await lockedProject()).write({
      'src/b.ts': IMPORTS + define('b', 'string'),
      'kill.cjs': "require('node:fs').fsyncSync = () => process.kill(process.pid, 'SIGKILL');",
    });
    const before = project.read(LOCK);
    expect((await project.node('-r', './kill.cjs', bin, 'lock')).status).toBe(null);
    expect(project.read(LOCK)).toBe(before);

    const earlier = new Date(Date.now() - 11_000);
    utimesSync(project.path(MUTEX), earlier, earlier);
    expect((await cli(project, 'lock')).status).toBe(0);
    expect(lockedIn(project)).toHaveLength(2);
    expect(existsSync(project.path(MUTEX))).toBe(false);
  });

  it('leaves the old file whole when only part of the new one fits', async () => {
    const many = Array.from({ length: 100 }, (_, index) => define(`b${index}`, 'string')).join('');
    const project = (await lockedProject()).write({ 'src/b.ts': IMPORTS + many });
    const before = readFileSync(project.path(LOCK));
    // A limit on file size gives the short write of a full disk. The listener keeps its signal from ending the run.
    project.write({ 'survive.cjs': "process.on('SIGXFSZ', () => {});" });
    const limited = ['-c', 'ulimit -f 2 && exec "$@"', 'sh', process.execPath, '-r', './survive.cjs', bin, 'lock'];
    const { status, stderr } = await run('sh', limited, project.root);
    expect(stderr).toMatch(/^mediatyped: Cannot write media-types\.lock\.json: .*It is unchanged/);
    expect(status).toBe(2);
    expect(readFileSync(project.path(LOCK))).toEqual(before);
    expect(lockFiles(project)).toEqual([LOCK]);
  });
});
