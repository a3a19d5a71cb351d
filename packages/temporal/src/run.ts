import { randomUUID } from 'node:crypto';
import type { WorkflowHandle, WorkflowOptions } from '@temporalio/client';
import { abortable } from '../../core/src/abortable.js';
import type { ByStep, WorkflowInputs, WorkflowOutputs, WrongInputs } from '../../core/src/run-workflow.js';
import { messageOf } from '../../core/src/step-error.js';
import type { Step } from '../../core/src/step.js';
import type { Workflow } from '../../core/src/workflow.js';
import { errorOf, outputsOf } from './outcome.js';
import { TEMPORAL_PACKAGES } from './peers.js';
import { checkStepNames, type Planning, planOf } from './plan.js';
import { WORKFLOW_TYPE } from './sandbox/protocol.js';
import { wellFormed, wellFormedOptions } from './sandbox/well-formed.js';
import { callServer, isUnanswered } from './server-call.js';
import { StalledRunError, stallLimitOf, warn } from './stall.js';
import { checkStore } from './store.js';
import type { Transfer } from './transfer.js';
import type { Unpacking } from './unpacking.js';
import { LONG_CALL_MS, type Waiting, waitForResult } from './waiting.js';

interface StartOptions<Name extends string = string>
  extends Omit<WorkflowOptions, 'workflowId'>, Waiting, Transfer, Planning<Name> {
  /** The run's id. The default is the workflow's name with a random suffix. */
  readonly workflowId?: string | undefined;
}

interface CollectOptions<Name extends string = string> extends Waiting, Unpacking {
  /** The steps whose outputs to return. By default all are, and a remote store then downloads every blob. */
  readonly only?: readonly Name[] | undefined;
}

type Named<Steps extends Step, Name> = Extract<Steps, { readonly name: Name }>;

/** The least time that a start gets, even after an abort, and the time that a cancellation gets. */
const SHORT_CALL_MS = 5000;

/**
 * Runs a workflow on Temporal, with the inputs, the result and the errors of `runWorkflow`. Aborting the signal cancels
 * the run. Options that it does not know go to `client.workflow.start`.
 *
 * @example
 * ```ts
 * import { Client } from '@temporalio/client';
 * import type { Workflow } from 'mediatyped';
 * import { folderStore, runOnTemporal } from 'mediatyped/temporal';
 *
 * declare const workflow: Workflow;
 * const store = folderStore('/shared/blobs');
 * const outputs = await runOnTemporal(workflow, {}, { client: new Client(), store, taskQueue: 'sensors' });
 * ```
 */
export function runOnTemporal<Steps extends Step, Only extends Steps['name'] = Steps['name'], Seen = unknown>(
  workflow: Workflow<Steps>,
  inputs: NoInfer<WorkflowInputs<Steps>> | WrongInputs<Steps, Seen>,
  options: StartOptions<NoInfer<Steps['name']>> & CollectOptions<Only>,
): Promise<WorkflowOutputs<Named<Steps, NoInfer<Only>>>>;
export async function runOnTemporal(
  workflow: Workflow,
  inputs: ByStep,
  options: StartOptions & CollectOptions,
): Promise<ByStep> {
  checkOptions(options);
  const { only, downloadFolder, ...startOptions } = options;
  const wanted = narrowed(workflow, only);
  const handle = await start(workflow, inputs, startOptions);
  return collect(wanted, handle, { ...startOptions, downloadFolder }).catch(async (error: unknown) => {
    await cancelIfAborted(handle, options);
    throw error;
  });
}

/** Starts what `runOnTemporal` runs, and returns the run's id without waiting for a worker. */
export function startOnTemporal<Steps extends Step, Seen = unknown>(
  workflow: Workflow<Steps>,
  inputs: NoInfer<WorkflowInputs<Steps>> | WrongInputs<Steps, Seen>,
  options: StartOptions<NoInfer<Steps['name']>>,
): Promise<string>;
export async function startOnTemporal(workflow: Workflow, inputs: ByStep, options: StartOptions): Promise<string> {
  checkOptions(options);
  const handle = await start(workflow, inputs, options);
  await cancelIfAborted(handle, options);
  return handle.workflowId;
}

/**
 * Waits for the run with this id, from any process, and ends as `runOnTemporal` does. Aborting the signal ends the wait
 * and leaves the run alone.
 */
export function collectFromTemporal<Steps extends Step, Only extends Steps['name'] = Steps['name']>(
  workflow: Workflow<Steps>,
  workflowId: string,
  options: CollectOptions<Only>,
): Promise<WorkflowOutputs<Named<Steps, NoInfer<Only>>>>;
export async function collectFromTemporal(
  workflow: Workflow,
  workflowId: string,
  options: CollectOptions,
): Promise<ByStep> {
  checkOptions(options);
  return collect(
    narrowed(workflow, options.only),
    options.client.workflow.getHandle(wellFormedOptions(workflowId)),
    options,
  );
}

function checkOptions(options: Waiting & Transfer): void {
  if (typeof options?.client?.workflow?.start !== 'function') {
    const remedy = `For its packages, run: npm install ${TEMPORAL_PACKAGES}`;
    throw new TypeError(`The option "client" must be a Client of @temporalio/client. ${remedy}`);
  }
  checkStore(options.store);
  stallLimitOf(options);
}

function narrowed(workflow: Workflow, only: readonly string[] | undefined): Workflow {
  checkStepNames(workflow, 'only', only ?? []);
  return { ...workflow, steps: workflow.steps.filter(({ name }) => only?.includes(name) ?? true) };
}

async function start(workflow: Workflow, inputs: ByStep, options: StartOptions): Promise<WorkflowHandle> {
  const { client, store, signal, stallTimeoutMs, stepDefaults, stepOptions, memo, ...temporalOptions } = options;
  if (!options.taskQueue) throw new TypeError('The option "taskQueue" must name the queue that the workers serve.');
  const workflowId = wellFormedOptions(options.workflowId ?? `${workflow.name}-${randomUUID()}`);
  const sent = {
    ...wellFormedOptions(temporalOptions),
    // Its values are payloads, which keep any text.
    ...(memo && { memo: Object.fromEntries(Object.entries(memo).map(([key, value]) => [wellFormed(key), value])) }),
  };
  const plan = await abortable(signal, (signal) =>
    planOf(workflow, inputs, { stepDefaults, stepOptions }, { store, signal }),
  );
  // An abort lets the start finish, since only a run that is known to have started can be cancelled.
  const ms = Math.max(SHORT_CALL_MS, Math.min(LONG_CALL_MS, stallLimitOf({ stallTimeoutMs })));
  try {
    return await callServer(client, { ms, signal, graceMs: SHORT_CALL_MS }, () =>
      client.workflow.start(WORKFLOW_TYPE, { ...sent, workflowId, args: [plan] }),
    );
  } catch (cause) {
    const stalled = isUnanswered(cause) && new StalledRunError(workflowId, { code: 'server-unreachable', cause });
    if (stalled && signal?.aborted) warn(stalled.message);
    signal?.throwIfAborted();
    throw stalled || cause;
  }
}

/** Rejects only when the server has the cancellation, since the process may exit right after. */
async function cancelIfAborted(handle: WorkflowHandle, { client, signal }: Waiting): Promise<void> {
  if (!signal?.aborted) return;
  await callServer(client, { ms: SHORT_CALL_MS }, () => handle.cancel()).catch((error: unknown) => {
    // Temporal's word for a run that has just ended.
    if (error instanceof Error && error.name === 'WorkflowNotFoundError') return;
    warn(`Run "${handle.workflowId}" could not be cancelled: ${messageOf(error)}`);
  });
  signal.throwIfAborted();
}

async function collect(workflow: Workflow, handle: WorkflowHandle, options: CollectOptions): Promise<ByStep> {
  try {
    return await outputsOf(workflow, handle.workflowId, await waitForResult(handle, options), options);
  } catch (error) {
    options.signal?.throwIfAborted();
    throw errorOf(error);
  }
}
