import { setTimeout as sleep } from 'node:timers/promises';
import { Context } from '@temporalio/activity';
import { runOnTemporal, startOnTemporal } from 'mediatyped/temporal';
import { describe, expect, test } from 'vitest';
import { eventually, joinCluster, ownWorkflows } from './support/cluster.js';
import { chainOf, text, textStep } from './support/steps.js';

const inputs = { work: { text: text('hi') } };

/** A step that takes this long, unless it is aborted. */
function stepOf(ms) {
  const signals = [];
  const step = textStep('work', (_, { signal }) => (signals.push(signal), sleep(ms, 'done', { signal })));
  return { workflow: chainOf(step), signals, begun: () => eventually(() => signals).toHaveLength(1) };
}

describe('a worker that is shut down', () => {
  async function shutDownMidStep(overrides) {
    const { options, serve } = await joinCluster();
    const { workflow, begun } = stepOf(3000);
    const { stop } = await serve(workflow.steps, { shutdownGraceTime: undefined, ...overrides });
    const run = runOnTemporal(workflow, inputs, { ...options, stepDefaults: { retry: { maximumAttempts: 1 } } });
    const [outcome] = await Promise.allSettled([
      run,
      begun()
        .then(stop)
        .then(() => serve([])),
    ]);
    await stop();
    return outcome.status;
  }

  test('lets a running step finish, on its first attempt', async () => {
    expect(await shutDownMidStep({})).toBe('fulfilled');
  });

  test.for([{ shutdownGraceTime: 0 }, { shutdownForceTime: 2500 }])('aborts it in time for %j', async (overrides) => {
    expect(await shutDownMidStep(overrides)).toBe('rejected');
  });
});

describe('heartbeats', () => {
  /** How many the server gets from the run's one activity in six seconds. */
  async function countHeartbeats({ client }, workflowId) {
    const times = new Set();
    for (const end = Date.now() + 6000; Date.now() < end; await sleep(100)) {
      const [activity] = (await client.workflow.getHandle(workflowId).describe()).raw.pendingActivities;
      if (activity?.lastHeartbeatTime) times.add(JSON.stringify(activity.lastHeartbeatTime));
    }
    return times.size;
  }

  const activities = {
    async own() {
      for (;;) await Context.current().sleep(50).then(Context.current().heartbeat);
    },
  };

  test("of a user's own activity are throttled as Temporal does, beside a step's", async () => {
    const cluster = await joinCluster();
    const { client, taskQueue, options } = cluster;
    const { workflow, begun } = stepOf(60_000);
    await cluster.serve(workflow.steps, { workflowBundle: await ownWorkflows(), activities });
    await client.workflow.start('callOwn', { taskQueue, workflowId: taskQueue });
    const ids = [taskQueue, await startOnTemporal(workflow, inputs, options)];
    await begun();
    const [own, step] = await Promise.all(ids.map((id) => countHeartbeats(cluster, id)));
    expect(own).toBe(1);
    expect(step).toBeGreaterThan(2);
  });

  test.for([
    [{}, 3, 8],
    [{ heartbeatIntervalMs: 200 }, 10, 35],
    [{ heartbeatIntervalMs: 15_000 }, 0, 1],
    [{ heartbeatIntervalMs: 15_000, activities }, 0, 1],
    [{ maxHeartbeatThrottleInterval: '15 seconds' }, 1, 1],
  ])('of a step follow %j', async ([overrides, least, most]) => {
    const cluster = await joinCluster();
    const { workflow, begun } = stepOf(60_000);
    await cluster.serve(workflow.steps, overrides);
    const id = await startOnTemporal(workflow, inputs, cluster.options);
    await begun();
    expect(await countHeartbeats(cluster, id)).toSatisfy((count) => count >= least && count <= most);
  });

  test('come in time for a heartbeat timeout that is shorter than their interval', async () => {
    const { options, serve } = await joinCluster();
    const { workflow } = stepOf(7000);
    await serve(workflow.steps, { heartbeatIntervalMs: 60_000 });
    const stepDefaults = { heartbeatTimeout: 5000, retry: { maximumAttempts: 1 } };
    expect((await runOnTemporal(workflow, inputs, { ...options, stepDefaults })).work.text.size).toBe(4);
  });

  describe("bring a run's end to its step on a worker with other activities", () => {
    async function startBeside(stepDefaults) {
      const { options, serve, client, statusOf } = await joinCluster();
      const { workflow, signals, begun } = stepOf(100_000);
      const { stop } = await serve(workflow.steps, { activities });
      const id = await startOnTemporal(workflow, inputs, { ...options, stepDefaults });
      await begun();
      // The worker sends its first heartbeat without throttling.
      await sleep(2500);
      return { handle: client.workflow.getHandle(id), signal: signals[0], status: () => statusOf(id), stop };
    }

    test.for(['cancel', 'terminate'])("%s: before the worker's next one, a minute later", async (end) => {
      const { handle, signal } = await startBeside({ heartbeatTimeout: '10 minutes' });
      await handle[end]();
      await expect.poll(() => signal.aborted, { timeout: 30_000 }).toBe(true);
    });

    test('and a run that waits for the step ends as cancelled', async () => {
      const stepDefaults = { heartbeatTimeout: 8000, cancellationType: 'WAIT_CANCELLATION_COMPLETED' };
      const { handle, status } = await startBeside(stepDefaults);
      await handle.cancel();
      await eventually(status).toBe('CANCELLED');
    });
  });

  test.for([0, -1, 0.5, Infinity, '1 second'])('cannot have the interval %s', async (heartbeatIntervalMs) => {
    const { serve } = await joinCluster();
    await expect(serve([], { heartbeatIntervalMs })).rejects.toThrow('heartbeatIntervalMs must be a whole number');
  });
});
