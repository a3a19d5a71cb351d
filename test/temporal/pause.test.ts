import { setTimeout as sleep } from 'node:timers/promises';
import { runOnTemporal } from 'mediatyped/temporal';
import { expect, test } from 'vitest';
import { eventually, joinCluster, recordWarnings } from './support/cluster.js';
import { chainOf, text, textStep } from './support/steps.js';

const shout = chainOf(textStep('shout', (text) => text.toUpperCase()));

/**
 * Runs a workflow until its step waits on a queue that has no worker yet. The server loses the first workflow task of
 * a run that is paused any earlier.
 */
async function startHeld(overrides) {
  const { options, serve, client, statusOf, taskQueue: workflowId } = await joinCluster();
  const taskQueue = `${workflowId}-steps`;
  await serve([]);
  const all = { ...options, workflowId, stepDefaults: { taskQueue }, stallTimeoutMs: 6000, ...overrides };
  const run = runOnTemporal(shout, { shout: { text: text('hi') } }, all);
  const pending = async () => (await client.workflow.getHandle(workflowId).describe()).raw.pendingActivities;
  await eventually(pending).toHaveLength(1);
  const target = { namespace: 'default', workflowId, execution: { workflowId }, id: (await pending())[0].activityId };
  const call = (method) => client.workflowService[method]({ ...target, requestId: method });
  return { run, call, status: () => statusOf(workflowId), serveStep: () => serve(shout.steps, { taskQueue }) };
}

test.for([
  ['run', 'WorkflowExecution'],
  ['step', 'Activity'],
])('a paused %s is waited for, even without a worker, and the caller is told', async ([, what]) => {
  const warnings = recordWarnings();
  const { run, call, serveStep } = await startHeld();
  await call(`pause${what}`);
  // Longer than the call that fetches the result of an ended run may take.
  await Promise.race([run, sleep(40_000)]);
  expect(warnings.at(-1)).toContain('is paused');
  expect(warnings.join()).not.toContain('does not answer');
  await serveStep();
  await call(`unpause${what}`);
  expect(await (await run).shout.text.text()).toBe('HI');
});

test('a run that is aborted while it is paused is cancelled once it goes on', async () => {
  const controller = new AbortController();
  const { run, call, status } = await startHeld({ signal: controller.signal });
  await call('pauseWorkflowExecution');
  controller.abort();
  await expect(run).rejects.toBe(controller.signal.reason);
  await call('unpauseWorkflowExecution');
  await eventually(status).toBe('CANCELLED');
});
