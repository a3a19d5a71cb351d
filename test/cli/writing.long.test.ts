import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import {
  cli,
  define,
  IMPORTS,
  LOCK,
  lockedIn,
  mediaType,
  smallOptions,
  smallProject,
} from '../support/cli-in-process.js';
import { contentsOf } from '../support/editing.js';
import { commit } from '../support/git.js';
import { repositoryRoot, type Project } from '../support/project.js';

const bin = join(repositoryRoot, 'dist/cli/src/bin.js');
const EMPTY_LOCK = { lockfileVersion: 2, mediaTypes: {} };

/** A solution of two projects. Each finds the lock in its own folder, if there is one. */
function solution(type: string): Project {
  const files = ['a', 'b'].flatMap((name) => [
    [`${name}/tsconfig.json`, { compilerOptions: { ...smallOptions, composite: true } }],
    [`${name}/index.ts`, IMPORTS + define(name, type)],
  ]);
  return smallProject({
    ...Object.fromEntries(files),
    'tsconfig.json': { files: [], references: [{ path: 'a' }, { path: 'b' }] },
  });
}

describe('two locks', () => {
  // Permissions do not bind root, so the disk is made to refuse.
  const FAIL_SECOND = `const fs = require('node:fs'), { renameSync } = fs;
fs.renameSync = (from, to) => { if (to.endsWith('/b/${LOCK}')) throw new Error('ENOSPC'); renameSync(from, to); };`;

  async function expectNothingWritten(project: Project, ...args: string[]) {
    const before = contentsOf(project.write({ 'fail.cjs': FAIL_SECOND }));
    const { status, stderr } = await project.node('-r', './fail.cjs', bin, ...args);
    expect(stderr).toMatch(/^mediatyped: Cannot write b\/media-types\.lock\.json: ENOSPC.*\nNo file was changed\.\n$/);
    expect([status, contentsOf(project)]).toEqual([2, before]);
  }

  it('stay as they were if lock cannot write the second', async () => {
    const project = solution('string').write({ [`a/${LOCK}`]: EMPTY_LOCK, [`b/${LOCK}`]: EMPTY_LOCK });
    await expectNothingWritten(project, 'lock');
  });

  it('leave no new first lock behind', async () => {
    await expectNothingWritten(solution('string').write({ [`b/${LOCK}`]: EMPTY_LOCK }), 'lock');
  });

  it('stay as they were, with the source, if bump cannot write the second', async () => {
    const project = solution('string').write({ [`a/${LOCK}`]: EMPTY_LOCK, [`b/${LOCK}`]: EMPTY_LOCK });
    await cli(project, 'lock');
    commit(project).edit('a/index.ts', 'string', 'number').edit('b/index.ts', 'string', 'number');
    await expectNothingWritten(project, 'bump', '--all');
  });

  it('that are links to one file lose no entry', async () => {
    const project = solution('string').write({ 'real.json': EMPTY_LOCK });
    for (const name of ['a', 'b']) symlinkSync('../real.json', project.path(`${name}/${LOCK}`));
    expect((await cli(project, 'lock')).status).toBe(0);
    expect(lockedIn(project, 'real.json')).toEqual([mediaType('a'), mediaType('b')]);
  });
});

describe('while it waits for another run', () => {
  const MUTEX = `${LOCK}.lock`;
  const ANNOUNCE = `const fs = require('node:fs'), { mkdir } = fs;
fs.mkdir = (...args) => (fs.writeFileSync('node_modules/waiting', ''), mkdir(...args));`;

  /** A command that has made its plan, and has found the mutex taken. */
  async function waiting(command: string, edit: (project: Project) => Project) {
    const project = smallProject({
      'src/a.ts': IMPORTS + define('a', 'string'),
      'src/b.ts': '',
      'announce.cjs': ANNOUNCE,
    });
    await cli(project, 'lock');
    const before = contentsOf(edit(commit(project)));
    mkdirSync(project.path(MUTEX));
    const child = spawn(process.execPath, ['-r', './announce.cjs', bin, ...command.split(' ')], { cwd: project.root });
    const stderr = child.stderr.setEncoding('utf8').toArray();
    const closed = once(child, 'close');
    while (!existsSync(project.path('node_modules/waiting')) && child.exitCode === null) {
      utimesSync(project.path(MUTEX), new Date(), new Date());
      await setTimeout(20);
    }
    const outcome = async () => {
      const [status, signal] = await closed;
      return { status, signal, stderr: (await stderr).join('') };
    };
    return { project, before, child, outcome };
  }

  const changed = (project: Project) => project.edit('src/a.ts', 'string', 'number');
  const extended = (project: Project) =>
    project.write({
      'src/b.ts': IMPORTS + define('b', 'string'),
      'package.json': { type: 'module', scripts: { build: 'tsc' } },
    });

  it.for([
    ['bump --all', changed],
    ['init', extended],
    ['lock', extended],
  ] as const)('%s stops at Ctrl-C, and has written nothing', async ([command, edit]) => {
    const { project, before, child, outcome } = await waiting(command, edit);
    child.kill('SIGINT');
    expect(await outcome()).toMatchObject({ signal: 'SIGINT' });
    expect(contentsOf(project)).toEqual(before);
  });

  it.for([
    ['src/a.ts', '// saved', 'src/a.ts changed while mediatyped ran'],
    ['src/b.ts', "export { aV1 } from './a.js';", 'src/b.ts changed while mediatyped ran'],
    [
      LOCK,
      JSON.stringify({ ...EMPTY_LOCK, mediaTypes: { [mediaType('a', 2)]: { wire: 'null' } } }),
      'another run has just locked',
    ],
  ])('bump refuses if %s is saved', async ([file, text, message]) => {
    const { project, before, outcome } = await waiting('bump --all', changed);
    rmdirSync(project.write({ [file!]: text! }).path(MUTEX));
    expect(await outcome()).toMatchObject({ status: 2, stderr: expect.stringContaining(message!) });
    expect(contentsOf(project)).toEqual({ ...before, [file!]: text });
  });
});
