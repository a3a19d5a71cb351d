import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Context } from '@temporalio/activity';
import { connect, defineStep, defineWorkflow, inputSlot, MediaTypes, outputSlot, runWorkflow } from 'mediatyped';
import { collectFromTemporal, runOnTemporal, startOnTemporal } from 'mediatyped/temporal';
import { describe, expect, test } from 'vitest';
import { eventually, failureOf, filesIn, joinCluster } from './support/cluster.js';
import { chainOf, contentOf, diamondOf, idleSteps, text, textIn, textOut, textStep } from './support/steps.js';

const shout = chainOf(textStep('shout', (text) => text.toUpperCase()));
const hello = { shout: { text: text('hello') } };

async function expectSameOutputs(workflow, inputs) {
  const cluster = await joinCluster();
  await cluster.serve(workflow.steps);
  const outputs = await runOnTemporal(workflow, inputs, cluster.options);
  expect(await contentOf(outputs)).toEqual(await contentOf(await runWorkflow(workflow, inputs)));
  return cluster;
}

test('independent steps run at once, and small blobs never touch the store', async () => {
  const begun = new Set();
  const workflow = diamondOf(async (name) => {
    begun.add(name);
    if (name !== 'top') await eventually(() => begun.has('left') && begun.has('right')).toBe(true);
  });
  const { folder } = await expectSameOutputs(workflow, { top: { text: text('süß') } });
  expect(filesIn(folder)).toEqual([]);
});

test('steps without slots, a workflow without steps, and names that objects or Temporal reserve', async () => {
  const idle = defineStep({ name: 'default', inputs: {}, outputs: {}, run() {} });
  const odd = defineStep({
    name: '__proto__',
    inputs: { ['__proto__']: textIn() },
    outputs: { constructor: textOut() },
    run: (inputs) => ({ constructor: inputs['__proto__'] }),
  });
  const inputs = { ['__proto__']: { ['__proto__']: text('') } };
  await expectSameOutputs(defineWorkflow({ name: 'odd', steps: [idle, odd], connections: [] }), inputs);
  await expectSameOutputs(defineWorkflow({ name: 'empty', steps: [], connections: [] }), {});
});

test('a charset travels with its blob', async () => {
  const latin1 = new Blob([Buffer.from('süß', 'latin1')], { type: 'text/plain; charset=iso-8859-1' });
  await expectSameOutputs(shout, { shout: { text: latin1 } });
});

describe("nothing passes Temporal's limit of 2 MiB", () => {
  const type = MediaTypes.OCTETSTREAM;
  const bytes = (size) => new Blob([randomBytes(size)], { type });
  const passing = (name, collection = false) =>
    defineStep({
      name,
      inputs: { data: inputSlot(type, { collection }) },
      outputs: { data: outputSlot(type, { collection }) },
      run: (inputs) => inputs,
    });

  test.for([
    ['no blobs', 0, 0],
    ['a few large blobs', 3, 3_000_000],
    ['many blobs that each could travel inline', 100, 40_000],
    ['more blobs than their keys would fit', 20_000, 20],
  ])('a collection of %s', async ([, length, size]) => {
    const data = Array.from({ length }, () => bytes(size));
    await expectSameOutputs(chainOf(passing('one', true)), { one: { data } });
  });

  test('one small blob that feeds a hundred steps', async () => {
    const [source, ...sinks] = Array.from({ length: 101 }, (_, index) => passing(`step${index}`));
    const connections = sinks.map((sink) => connect(source.outputs.data, sink.inputs.data));
    const workflow = defineWorkflow({ name: 'fan', steps: [source, ...sinks], connections });
    await expectSameOutputs(workflow, { step0: { data: bytes(40_000) } });
  });

  test('a workflow with too many steps is refused', async () => {
    const run = runOnTemporal(idleSteps(4097), {}, (await joinCluster()).options);
    await expect(run).rejects.toThrow('has 4097 steps, and a run on Temporal holds 4096');
  });

  test('a workflow with too many slots is refused', async () => {
    const steps = Array.from({ length: 1025 }, (_, index) => passing(`step${index}`));
    const run = runOnTemporal(chainOf(...steps), { step0: { data: bytes(1) } }, (await joinCluster()).options);
    await expect(run).rejects.toThrow('has 2050 slots, and a run on Temporal holds 2048');
  });
});

test("a step has its own task queue and time limits, and Temporal's options pass through", async () => {
  const { options, serve, client, taskQueue } = await joinCluster();
  const reporting = (name) =>
    textStep(name, () => {
      const { taskQueue, startToCloseTimeoutMs, heartbeatTimeoutMs } = Context.current().info;
      return `${taskQueue} ${startToCloseTimeoutMs} ${heartbeatTimeoutMs}`;
    });
  const [near, far] = [reporting('near'), reporting('far')];
  await Promise.all([serve([near]), serve([far], { taskQueue: `${taskQueue}-far` })]);
  const outputs = await runOnTemporal(
    chainOf(near, far),
    { near: { text: text('') } },
    {
      ...options,
      workflowId: taskQueue,
      memo: { customer: 7 },
      stepDefaults: { startToCloseTimeout: '2 minutes' },
      stepOptions: { far: { taskQueue: `${taskQueue}-far`, heartbeatTimeout: 9000 } },
    },
  );
  expect(await outputs.near.text.text()).toBe(`${taskQueue} 120000 20000`);
  expect(await outputs.far.text.text()).toBe(`${taskQueue}-far 120000 9000`);
  expect((await client.workflow.getHandle(taskQueue).describe()).memo).toEqual({ customer: 7 });
});

test('heartbeats keep a step alive past its heartbeat timeout', async () => {
  const { options, serve } = await joinCluster();
  const slow = textStep('shout', () => sleep(5000, 'done'));
  await serve([slow]);
  const stepDefaults = { heartbeatTimeout: 3000, retry: { maximumAttempts: 1 } };
  expect(await (await runOnTemporal(chainOf(slow), hello, { ...options, stepDefaults })).shout.text.text()).toBe(
    'done',
  );
});

test('a run starts without a worker, keeps its id to itself, and is collected later and again', async () => {
  const { options, serve, taskQueue: workflowId } = await joinCluster();
  expect(await startOnTemporal(shout, hello, { ...options, workflowId })).toBe(workflowId);
  await expect(runOnTemporal(shout, hello, { ...options, workflowId })).rejects.toThrow('already started');
  await serve(shout.steps);
  for (const { client, store } of [options, await joinCluster()]) {
    expect(await (await collectFromTemporal(shout, workflowId, { client, store })).shout.text.text()).toBe('HELLO');
  }
  await expect(collectFromTemporal({ ...shout, name: 'other' }, workflowId, options)).rejects.toThrow(
    `Run "${workflowId}" is not a run of the workflow "other"`,
  );
  await expect(collectFromTemporal(shout, 'unknown', options)).rejects.toMatchObject({ name: 'WorkflowNotFoundError' });
});

test('`only` leaves the other outputs in the store, and a blob that is gone is named', async () => {
  const { options, serve, folder } = await joinCluster();
  const workflow = chainOf(
    textStep('grow', (text) => text.repeat(100_000)),
    textStep('count', (text) => String(text.length)),
  );
  await serve(workflow.steps);
  const id = await startOnTemporal(workflow, { grow: { text: text('ab') } }, options);
  expect((await collectFromTemporal(workflow, id, options)).grow.text.size).toBe(200_000);
  filesIn(folder).forEach((file) => rmSync(file));
  const outputs = await collectFromTemporal(workflow, id, { ...options, only: ['count'] });
  expect(await contentOf(outputs)).toEqual({ count: { text: 'text/plain 200000' } });
  expect(await failureOf(collectFromTemporal(workflow, id, options))).toMatchObject({
    code: 'read-failed',
    message: expect.stringMatching(/^Step "grow", output "text": cannot read from the store .* the same store/),
  });
});

describe('aborting', () => {
  const reason = new Error('Enough.');

  function waitingStep(name) {
    const signals = [];
    const step = textStep(name, (_, { signal }) => (signals.push(signal), new Promise(() => {})));
    return { step, signals };
  }

  test("cancels the run, and reaches the step's signal", async () => {
    const { options, serve, statusOf, taskQueue: workflowId } = await joinCluster();
    const [{ step, signals }, controller] = [waitingStep('shout'), new AbortController()];
    await serve([step]);
    const run = failureOf(runOnTemporal(chainOf(step), hello, { ...options, workflowId, signal: controller.signal }));
    await eventually(() => signals).toHaveLength(1);
    controller.abort(reason);
    expect(await run).toBe(reason);
    await eventually(() => statusOf(workflowId)).toBe('CANCELLED');
    await eventually(() => signals.map(({ aborted }) => aborted)).toEqual([true]);
  });

  test('before the start starts nothing, and during it cancels', async () => {
    const { options, serve, statusOf, client, taskQueue: workflowId } = await joinCluster();
    const run = (signal) => failureOf(runOnTemporal(shout, hello, { ...options, workflowId, signal }));
    expect(await run(AbortSignal.abort(reason))).toBe(reason);
    await expect(statusOf(workflowId)).rejects.toThrow('not found');

    const controller = new AbortController();
    client.workflow.options.interceptors = [{ start: (input, next) => (controller.abort(reason), next(input)) }];
    expect(await run(controller.signal)).toBe(reason);
    await serve(shout.steps);
    await eventually(() => statusOf(workflowId)).toBe('CANCELLED');
  });

  test('a collection leaves the run alone', async () => {
    const { options, serve } = await joinCluster();
    const id = await startOnTemporal(shout, hello, options);
    const signal = AbortSignal.timeout(200);
    expect(await failureOf(collectFromTemporal(shout, id, { ...options, signal }))).toBe(signal.reason);
    await serve(shout.steps);
    expect(await (await collectFromTemporal(shout, id, options)).shout.text.text()).toBe('HELLO');
  });

  test('is what a failure does to the other steps', async () => {
    const { options, serve } = await joinCluster();
    const { step, signals } = waitingStep('shout');
    const failing = textStep('fail', async () => {
      await eventually(() => signals).toHaveLength(1);
      throw reason;
    });
    const workflow = defineWorkflow({ name: 'pair', steps: [step, failing], connections: [] });
    await serve(workflow.steps);
    const stepDefaults = { retry: { maximumAttempts: 1 } };
    const run = runOnTemporal(workflow, { ...hello, fail: hello.shout }, { ...options, stepDefaults });
    await expect(run).rejects.toThrow('Step "fail": Enough.');
    await eventually(() => signals[0].aborted).toBe(true);
  });
});
