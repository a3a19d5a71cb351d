import { Worker } from '@temporalio/worker';
import { runOnTemporal } from 'mediatyped/temporal';
import { expect, onTestFinished, test, vi } from 'vitest';
import { joinCluster, ownWorkflows } from './support/cluster.js';
import { startTemporal } from './support/servers.js';
import { idleSteps } from './support/steps.js';

test('more steps are ready at once than the server lets a run have pending: each runs once', async () => {
  // This load would delay other tests on the shared server.
  const server = await startTemporal();
  onTestFinished(() => server.stop());
  const { options, serve, client, taskQueue: workflowId } = await joinCluster(server.address);
  const run = vi.fn();
  const workflow = idleSteps(2050, run);
  await serve(workflow.steps);
  const outputs = await runOnTemporal(workflow, {}, { ...options, workflowId });
  expect([Object.keys(outputs).length, run.mock.calls.length]).toEqual([2050, 2050]);
  const history = await client.workflow.getHandle(workflowId).fetchHistory();
  await Worker.runReplayHistory({ workflowBundle: await ownWorkflows() }, history);
}, 600_000);
