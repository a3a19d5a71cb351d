import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { expectSuccess, InstalledProject, pack } from '../support/installed.js';
import { repositoryRoot, run } from '../support/project.js';
import { startProcess } from './support/processes.js';
import { startS3 } from './support/servers.js';

const read = (file) => readFileSync(`${repositoryRoot}/${file}`, 'utf8');
const { peerDependencies, devDependencies } = JSON.parse(read('package.json'));
const lowest = Object.entries(peerDependencies)
  .filter(([name]) => /^@(temporalio|aws-sdk)\//.test(name))
  .map(([name, range]) => `${name}@${/^\^([\d.]+)$/.exec(range)[1]}`);

const project = new InstalledProject();
let tarball;
beforeAll(async () => {
  tarball = await pack(project.path('packed'));
  await project.install(tarball, ...lowest, `@types/node@${devDependencies['@types/node']}`);
}, 300_000);
afterAll(() => project.remove());

test('the lowest versions that the peer ranges allow run steps, and store blobs', async () => {
  const { config, bucket, stop } = await startS3();
  onTestFinished(stop);
  const files = ['peer-checks.js', 'faulty-line.js', 'steps.js'];
  project.write(Object.fromEntries(files.map((file) => [file, read(`test/temporal/support/${file}`)])));
  // It rejects, with the output, if the process ends or hangs before that.
  const checks = await startProcess(
    process.execPath,
    ['peer-checks.js', JSON.stringify({ address: inject('address'), config, bucket })],
    { cwd: project.root, isReady: (output) => output.includes('All hold') },
  );
  await checks.stop();
  expect(checks.output().match(/^Checking/gm)).toHaveLength(9);
}, 300_000);

test('their types fit ours', async () => {
  project.write({
    'main.ts': `
      import { S3Client } from '@aws-sdk/client-s3';
      import { Client } from '@temporalio/client';
      import type { Workflow } from 'mediatyped';
      import { createStepWorker, runOnTemporal } from 'mediatyped/temporal';
      import { s3Store } from 'mediatyped/temporal/s3';
      declare const workflow: Workflow;
      const options = { store: s3Store({ client: new S3Client({}), bucket: 'any' }), taskQueue: 'any' };
      await createStepWorker({ ...options, steps: workflow.steps, shutdownGraceTime: '1 minute' });
      await runOnTemporal(workflow, {}, { ...options, client: new Client(), stepDefaults: { heartbeatTimeout: 1 } });`,
    'tsconfig.json': {
      compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true },
      files: ['main.ts'],
    },
  });
  expect(expectSuccess(await project.bin('tsc')).output).toBe('');
});

test.for(['@temporalio/client@1.8.6', '@aws-sdk/lib-storage@3.0.0'])('npm refuses %s', async (older) => {
  const other = new InstalledProject();
  onTestFinished(() => other.remove());
  const { status, output } = await run('npm', ['install', '--dry-run', '--prefer-offline', tarball, older], other.root);
  expect([status, output]).toEqual([1, expect.stringMatching(/ERESOLVE[^]*from mediatyped/)]);
});
