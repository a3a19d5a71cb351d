import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { expectEntriesLoad, expectLintCatch, expectMainJob, expectSuccess, FLAT_CONFIG } from '../support/installed.js';
import { LINT_TOOLS, usePackedPackage } from '../support/packed.js';
import { repositoryRoot, run } from '../support/project.js';

const { emptyProject, installWith } = usePackedPackage();

/** npm ships Node itself as a package for each platform. */
async function installNode(version) {
  const name = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-darwin' : process.platform}-${process.arch}`;
  return (await emptyProject().install(`${name}@${version}`)).path(`node_modules/${name}/bin/node`);
}

test.for([
  ['20.19.0', '3.3.0'],
  ['22.23.3', '4.0.1'],
  ['24.9.0', '4.0.1'],
])('Node %s with ts-patch %s', async ([version, tsPatch]) => {
  const project = await installWith('typescript@6.0.3', `ts-patch@${tsPatch}`, 'eslint@10.17.0', ...LINT_TOOLS);
  const node = await installNode(version);
  project.env.PATH = `${dirname(node)}:${process.env.PATH}`;
  expect((await project.node('--version')).stdout.trim()).toBe(`v${version}`);

  await expectMainJob(project);
  await expectLintCatch(project.write({ 'eslint.config.js': FLAT_CONFIG }));
  await expectEntriesLoad(project);

  // Blob, Request and TextDecoder are Node's own, so what runs on them is tested on each.
  const vitest = join(repositoryRoot, 'node_modules/vitest/vitest.mjs');
  expectSuccess(
    await run(node, [vitest, 'run', '--project=default', 'packages/core', 'packages/http'], repositoryRoot),
  );
});
