import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Client, Connection } from '@temporalio/client';
import { bundleWorkflowCode, DefaultLogger, NativeConnection, Runtime } from '@temporalio/worker';
import { createStepWorker, folderStore } from 'mediatyped/temporal';
import { expect, inject, onTestFinished } from 'vitest';
import { startProcess } from './processes.js';

// Steps fail on purpose here, and each failure would be logged.
Runtime.install({
  logger: new DefaultLogger('ERROR', () => {}),
  telemetryOptions: { logging: { filter: 'ERROR', forward: {} } },
});

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });

export const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable('It did not fail.'),
    (error) => error,
  );

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mediatyped temporal-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function recordWarnings() {
  const messages = [];
  const record = ({ name, message }) => name === 'MediatypedWarning' && messages.push(message);
  process.on('warning', record);
  onTestFinished(() => void process.off('warning', record));
  return messages;
}

let ownBundle;

/** The bundle of `own-workflows.js` and the workflow behind `runOnTemporal`. */
export function ownWorkflows() {
  const workflowsPath = fileURLToPath(new URL('all-workflows.js', import.meta.url));
  return (ownBundle ??= bundleWorkflowCode({ workflowsPath, logger: new DefaultLogger('ERROR') }));
}

/** A client, a store and a task queue for the current test, with ways to serve that queue until the test ends. */
export async function joinCluster(address = inject('address')) {
  const connection = await Connection.connect({ address });
  onTestFinished(() => connection.close());
  const [client, folder, taskQueue] = [new Client({ connection }), temporaryFolder(), randomUUID()];
  const options = { client, store: folderStore(folder), taskQueue };

  async function serve(steps, overrides = {}) {
    const connection = await NativeConnection.connect({ address });
    // Some steps never end, and the end of a test must not wait for them.
    const defaults = { store: options.store, taskQueue, connection, shutdownGraceTime: 0 };
    const worker = await createStepWorker({ steps, ...defaults, ...overrides });
    const running = worker.run().finally(() => connection.close());
    const stop = () => (worker.getState() === 'RUNNING' && worker.shutdown(), running);
    onTestFinished(stop);
    return { stop };
  }

  /** Serves the steps of `relay.js` from another process. */
  async function serveElsewhere() {
    const script = fileURLToPath(new URL('relay-worker.js', import.meta.url));
    const worker = await startProcess(process.execPath, [script, address, taskQueue, folder], {
      isReady: (output) => output.includes('RUNNING'),
    });
    onTestFinished(() => worker.stop());
    return worker;
  }

  const statusOf = async (workflowId) => (await client.workflow.getHandle(workflowId).describe()).status.name;
  return { ...options, options, address, folder, serve, serveElsewhere, statusOf };
}
