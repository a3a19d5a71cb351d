import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, Connection } from '@temporalio/client';
import { collectFromTemporal, folderStore, runOnTemporal, StalledRunError } from 'mediatyped/temporal';
import { describe, expect, onTestFinished, test } from 'vitest';
import { eventually, failureOf, joinCluster, recordWarnings, temporaryFolder } from './support/cluster.js';
import { freePorts } from './support/processes.js';
import { relay } from './support/relay.js';
import { startTemporal } from './support/servers.js';
import { chainOf, text, textStep } from './support/steps.js';

async function ownServer(earlier = { database: join(temporaryFolder(), 'temporal.db') }) {
  const server = await startTemporal(earlier);
  onTestFinished(() => server.stop());
  return server;
}

/** Runs the relay as far as its middle step. `finish` lets that go on, and checks the result. */
async function startRelay(worker, options) {
  const gate = join(temporaryFolder(), 'gate');
  // Large enough to go through the store.
  const content = `${gate}\n${'x'.repeat(100_000)}`;
  const run = runOnTemporal(relay, { first: { text: text(content) } }, options);
  await eventually(worker.output).toContain('began middle');
  return async function finish() {
    writeFileSync(gate, '');
    expect(await (await run).last.text.text()).toBe(`${content}\nfirst\nmiddle\nlast`);
  };
}

const stepsBegunBy = (worker) => worker.output().match(/(?<=began )\w+/g);

test.for(['SIGKILL', 'SIGTERM'])('a worker gets %s mid-step: another takes over from that step', async (signal) => {
  const { options, serveElsewhere } = await joinCluster();
  const first = await serveElsewhere();
  const finish = await startRelay(first, { ...options, stepDefaults: { heartbeatTimeout: 3000 } });
  const second = await serveElsewhere();
  await first.stop(signal);
  await finish();
  expect([stepsBegunBy(first), stepsBegunBy(second)]).toEqual([
    ['first', 'middle'],
    ['middle', 'last'],
  ]);
});

test('the server is killed mid-run, and restarted on its database: the run finishes', async () => {
  const server = await ownServer();
  const { options, serveElsewhere } = await joinCluster(server.address);
  const [worker, warnings] = [await serveElsewhere(), recordWarnings()];
  const finish = await startRelay(worker, options);
  await server.stop();
  await eventually(() => warnings.join()).toContain("Temporal's server does not answer");
  await ownServer(server);
  await finish();
  expect(stepsBegunBy(worker).filter((name) => name !== 'middle')).toEqual(['first', 'last']);
});

describe('the wait ends, and says why', () => {
  const shout = textStep('shout', (text) => text.toUpperCase());
  const run = (options) =>
    runOnTemporal(chainOf(shout), { shout: { text: text('hi') } }, { stallTimeoutMs: 3000, ...options });

  test.for(['the workflow', 'a step'])('if no worker serves %s, and the run can still finish', async (unserved) => {
    const { options, serve } = await joinCluster();
    const [taskQueue, warnings] = [`${options.taskQueue}-typo`, recordWarnings()];
    await serve([shout]);
    const error = await failureOf(
      run({ ...options, ...(unserved === 'a step' ? { stepDefaults: { taskQueue } } : { taskQueue }) }),
    );
    expect(error).toBeInstanceOf(StalledRunError);
    expect(error).toMatchObject({ code: 'no-worker', taskQueue, message: expect.stringContaining(taskQueue) });
    await serve([shout], { taskQueue });
    expect(await (await collectFromTemporal(chainOf(shout), error.workflowId, options)).shout.text.text()).toBe('HI');
    expect(warnings).toEqual([expect.stringContaining(`No worker serves the task queue "${taskQueue}"`)]);
  });

  test('but not while the workers are only busy', async () => {
    const { options, serve } = await joinCluster();
    await serve([textStep('shout', () => sleep(2000, 'done'))], { maxConcurrentActivityTaskExecutions: 1 });
    const results = await Promise.all([1, 2, 3].map(() => run({ ...options, stallTimeoutMs: 1000 })));
    expect(results.map(({ shout }) => shout.text.size)).toEqual([4, 4, 4]);
  });

  test('if the server cannot be reached at the start', async () => {
    const connection = Connection.lazy({ address: `127.0.0.1:${(await freePorts(1))[0]}` });
    onTestFinished(() => connection.close());
    const options = { client: new Client({ connection }), store: folderStore(temporaryFolder()), taskQueue: 'any' };
    const signal = AbortSignal.timeout(200);
    const errors = await Promise.all(
      [run(options), run({ ...options, signal, stallTimeoutMs: Infinity })].map(failureOf),
    );
    expect(errors[0]).toMatchObject({ name: 'StalledRunError', code: 'server-unreachable' });
    expect(errors[1]).toBe(signal.reason);
  });

  test('if the server hangs mid-run', async () => {
    const server = await ownServer();
    const { options, serveElsewhere } = await joinCluster(server.address);
    const worker = await serveElsewhere();
    const inputs = { first: { text: text(join(temporaryFolder(), 'never')) } };
    const failure = failureOf(runOnTemporal(relay, inputs, { ...options, stallTimeoutMs: 3000 }));
    await eventually(worker.output).toContain('began middle');
    server.child.kill('SIGSTOP');
    expect(await failure).toMatchObject({ code: 'server-unreachable' });
  });
});
