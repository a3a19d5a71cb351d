// The lock in lock-format-2-annotated was written by the release e7d8492. The one in lock-format-3 is its upgrade, with
// one entry marked as retired. Never regenerate them.
import { expect, test } from 'vitest';
import { cli, LOCK } from '../support/cli-in-process.js';
import { commit } from '../support/git.js';
import { createProject } from '../support/project.js';

function released() {
  const project = createProject().copy('test-fixtures/lock-format-2-annotated');
  for (const name of ['zod', 'typia', 'effect', 'class-validator', '@sinclair/typebox']) project.link(name);
  return commit(project, 'released');
}

const check = async (project, more = '') =>
  JSON.parse((await cli(project, `check --format json${more}`)).stdout).problems;

test('a lock of format 2 warns of each gain and of nothing else, and is upgraded to the pinned one', async () => {
  const project = released();
  const gain = { file: 'src/gains.ts', severity: 'warning', message: expect.stringContaining('More is now known') };
  expect(await check(project)).toMatchObject(Array(7).fill(gain));

  expect((await cli(project, 'lock')).status).toBe(0);
  const upgraded = project.read(LOCK);
  expect(upgraded).toBe(project.copy('test-fixtures/lock-format-3').read(LOCK).replace('      "retired": true,\n', ''));
  expect(await check(project, ' --against released')).toEqual([]);
});

test('each format catches what it could see', async () => {
  const project = released().edit('src/alike.ts', 'max(9)', 'max(8)').edit('src/gains.ts', '@minimum 0', '@minimum 1');
  const errors = async () => (await check(project)).flatMap(({ severity, file }) => (severity === 'error' ? file : []));
  expect(await errors()).toEqual(['src/alike.ts']);
  project.copy('test-fixtures/lock-format-3');
  expect(await errors()).toEqual(['src/alike.ts', 'src/gains.ts']);
});
