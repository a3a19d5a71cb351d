import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { defineStep } from 'mediatyped';
import { fromEnvelope, runOnTemporal, toEnvelope } from 'mediatyped/temporal';
import { expect, test, vi } from 'vitest';
import { failureOf, joinCluster, ownWorkflows } from './support/cluster.js';
import { chainOf, text, textIn, textOut, textStep } from './support/steps.js';

const pathOf = (file) => fileURLToPath(new URL(`support/${file}`, import.meta.url));

const shout = textStep('shout', (text) => text.toUpperCase());
const split = defineStep({
  name: 'split',
  inputs: { text: textIn() },
  outputs: { words: textOut({ collection: true }) },
  run: ({ text }) => ({ words: text.split(' ') }),
});

async function serveOwn() {
  const cluster = await joinCluster();
  const { client, taskQueue } = cluster;
  const audit = vi.fn();
  await cluster.serve([split, shout], { workflowBundle: await ownWorkflows(), activities: { audit } });
  const execute = (...args) => client.workflow.execute('shoutWords', { taskQueue, workflowId: randomUUID(), args });
  return { ...cluster, audit, execute };
}

test("a user's workflow calls steps beside its own activities, on a worker that also serves runOnTemporal", async () => {
  const { execute, audit, store, options } = await serveOwn();
  const envelopes = await execute(await toEnvelope(split.inputs.text, text(`hi ${'a'.repeat(1000)}`), { store }));
  const blobs = await Promise.all(envelopes.map((envelope) => fromEnvelope(shout.outputs.text, envelope, { store })));
  expect(await Promise.all(blobs.map((blob) => blob.text()))).toEqual(['HI', 'A'.repeat(1000)]);
  expect(envelopes.map((envelope) => 'key' in envelope)).toEqual([false, true]);
  expect(audit.mock.calls).toEqual([[2]]);
  expect((await runOnTemporal(chainOf(shout), { shout: { text: text('hi') } }, options)).shout.text.size).toBe(2);
});

test('a worker refuses what a workflow must not pass or expect', async () => {
  const { execute } = await serveOwn();
  const hi = { mediaType: 'text/plain', base64: 'aGk=' };
  for (const [args, type, message] of [
    [
      [{ ...hi, mediaType: 'text/csv' }],
      'MediaTypeMismatchError',
      'input "text": expected text/plain but got text/csv',
    ],
    [[hi, 'text/csv'], 'MediaTypeMismatchError', 'output "words": expected text/csv but got text/plain'],
    [[text('a Blob becomes {}')], 'StepError', 'Make one with toEnvelope'],
    [[], 'StepError', 'input "text": missing'],
  ]) {
    const { cause } = await failureOf(execute(...args));
    expect(cause.cause).toMatchObject({ type, nonRetryable: true, message: expect.stringContaining(message) });
  }
});

test('runOnTemporal says what to export, if a worker has only workflows of its own', async () => {
  const { serve, options } = await joinCluster();
  await serve([shout], { workflowsPath: pathOf('own-workflows.js') });
  const run = runOnTemporal(chainOf(shout), { shout: { text: text('hi') } }, { ...options, stallTimeoutMs: 2000 });
  expect(await failureOf(run)).toMatchObject({
    code: 'workflow-failing',
    message: expect.stringContaining('export mediatypedWorkflow'),
  });
});
