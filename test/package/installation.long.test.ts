import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectEntriesLoad, expectLintCatch, expectMainJob, expectSuccess, FLAT_CONFIG } from '../support/installed.js';
import { BUILD_TOOLS, LINT_TOOLS, usePackedPackage } from '../support/packed.js';
import { repositoryRoot, run } from '../support/project.js';

const { scratch, tarball, installWith } = usePackedPackage();

test('installed from the tarball, the main job runs and every entry loads both ways', async () => {
  const project = await installWith(...BUILD_TOOLS, 'eslint@9.39.5', ...LINT_TOOLS);
  await expectMainJob(project);
  await expectLintCatch(project.write({ 'eslint.config.js': FLAT_CONFIG }));
  await expectEntriesLoad(project);
});

test('publint and arethetypeswrong find nothing', async () => {
  const tool = (name, ...args) =>
    run(join(repositoryRoot, 'node_modules/.bin', name), args, scratch.root, { NO_COLOR: '1' });
  expect(expectSuccess(await tool('publint', tarball(), '--strict')).output).toContain('All good');
  // The tools' entries are ESM only, and `require` loads them through Node's own support for that.
  expectSuccess(await tool('attw', tarball(), '--config-path', join(repositoryRoot, '.attw.json')));
});
