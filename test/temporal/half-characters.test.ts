import { ApplicationFailure } from '@temporalio/activity';
import { defineWorkflow, runWorkflow } from 'mediatyped';
import { collectFromTemporal, runOnTemporal } from 'mediatyped/temporal';
import { expect, test } from 'vitest';
import { failureOf, joinCluster, ownWorkflows } from './support/cluster.js';
import { chainOf, text, textStep } from './support/steps.js';

// In a string of Temporal's protocol, a lone surrogate ends the worker. Every test fails then, as it stops its worker.

const [HALF, OTHER_HALF] = '😀'.split('');
const inputs = { work: { text: text('hi') } };
const once = { stepDefaults: { retry: { maximumAttempts: 1 } }, stallTimeoutMs: 5000 };
const throwing = (thrown) => textStep('work', () => Promise.reject(thrown));
const errorWith = (fields) => Object.assign(new Error('No.'), fields);

const THROWN = [
  ['the end of a message', new Error(`No ${HALF}`)],
  ['the start of a message', new Error(`${OTHER_HALF} no`)],
  ['a name', errorWith({ name: HALF })],
  ['a stack', errorWith({ stack: HALF })],
  ['a cause', new Error('No.', { cause: new Error(HALF, { cause: HALF }) })],
  ['a frozen error', Object.freeze(new Error(HALF))],
  ['a DOMException', new DOMException(HALF, 'DataError')],
  ['a thrown string', HALF],
  ["the type of Temporal's failure", ApplicationFailure.nonRetryable('No.', HALF)],
];

test.for(THROWN)("half a character in %s fails the step, with runWorkflow's text", async ([, thrown]) => {
  const { options, serve } = await joinCluster();
  const workflow = chainOf(throwing(thrown));
  await serve(workflow.steps);
  const runs = [runOnTemporal(workflow, inputs, { ...options, ...once }), runWorkflow(workflow, inputs)];
  const [remote, local] = (await Promise.all(runs.map(failureOf))).map(({ code, message, cause }) => [
    code,
    message,
    cause?.name,
    cause?.message,
  ]);
  expect(remote).toEqual(local);
});

test("in what a user's own activity throws, it fails only that activity", async () => {
  const { client, serve, taskQueue } = await joinCluster();
  const activities = { own: (index) => Promise.reject(THROWN[index][1]) };
  await serve([], { workflowBundle: await ownWorkflows(), activities });
  for (const [index, [, thrown]] of THROWN.entries()) {
    const run = client.workflow.execute('callOwn', { taskQueue, workflowId: `${taskQueue}${index}`, args: [index] });
    expect((await failureOf(run)).cause.cause.message).toBe((thrown.message ?? thrown).toWellFormed());
  }
});

test.for(['', 'x'])('a long message is cut between characters, after %j', async (start) => {
  const { options, serve } = await joinCluster();
  const workflow = chainOf(throwing(new Error(start + '😀'.repeat(10_000))));
  await serve(workflow.steps);
  expect((await failureOf(runOnTemporal(workflow, inputs, { ...options, ...once }))).message).toMatch(/😀…$/u);
});

test('names, ids, queues and options may hold one', async () => {
  const { options, serve, taskQueue: unique } = await joinCluster();
  const [taskQueue, workflowId] = ['queue', 'id'].map((name) => `${name}${unique.slice(0, 8)}${HALF}`);
  const workflow = defineWorkflow({ name: HALF, steps: [textStep(HALF, (text) => `${text}!`)], connections: [] });
  await serve(workflow.steps, { taskQueue });
  const stepDefaults = { taskQueue, retry: { nonRetryableErrorTypes: [HALF] }, priority: { fairnessKey: HALF } };
  const all = { ...options, ...once, taskQueue, stepDefaults, memo: { [HALF]: HALF } };
  const given = { [HALF]: { text: text('hi') } };
  for (const outputs of [
    await runOnTemporal(workflow, given, all),
    await runOnTemporal(workflow, given, { ...all, workflowId }),
    await collectFromTemporal(workflow, workflowId, options),
  ]) {
    expect(await outputs[HALF].text.text()).toBe('hi!');
  }
  const { memo } = await options.client.workflow.getHandle(workflowId.toWellFormed()).describe();
  expect(memo).toEqual({ '\uFFFD': HALF });
});

test('a time limit that does not parse may too', async () => {
  const { options, serve } = await joinCluster();
  const workflow = chainOf(textStep('work', String));
  await serve(workflow.steps);
  const run = runOnTemporal(workflow, inputs, { ...options, ...once, stepDefaults: { startToCloseTimeout: HALF } });
  await expect(run).rejects.toThrow(/^Workflow execution failed: .*\uFFFD/);
});

test('two steps whose names differ only in such a half are refused', async () => {
  const { serve } = await joinCluster();
  await expect(serve([HALF, OTHER_HALF].map((name) => textStep(name, String)))).rejects.toThrow('Two steps are named');
});
