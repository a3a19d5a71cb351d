import type { ActivityInterceptors, Worker, WorkerOptions } from '@temporalio/worker';
import type { Step } from '../../core/src/step.js';
import { stepActivity } from './activity.js';
import { paceOf } from './heartbeats.js';
import { loadPeers, TEMPORAL_PACKAGES } from './peers.js';
import { activityTypeOf } from './sandbox/protocol.js';
import { wellFormedError } from './sandbox/well-formed.js';
import { type BlobStore, checkStore } from './store.js';
import { cachedBundle, WORKFLOWS_PATH } from './workflow-bundle.js';

interface StepWorkerOptions extends WorkerOptions {
  /** The steps to serve, such as `workflow.steps`. Every worker of a task queue needs all the steps sent to it. */
  readonly steps: readonly Step[];
  readonly store: BlobStore;
  /**
   * The time between a step's heartbeats, and so how long it takes to learn that it is cancelled. The default is a
   * second. It does not apply to your own activities.
   */
  readonly heartbeatIntervalMs?: number | undefined;
}

/** Leaves time to hand the unfinished steps back within the 30 seconds after which Kubernetes kills a process. */
const SHUTDOWN_GRACE_MS = 25_000;

/**
 * Makes a Temporal worker that serves each step as an activity, and the workflow behind `runOnTemporal`. Its other
 * options are those of `Worker.create`. Start it with `run()`.
 *
 * @example
 * ```ts
 * import type { Workflow } from 'mediatyped';
 * import { createStepWorker, folderStore } from 'mediatyped/temporal';
 *
 * declare const workflow: Workflow;
 * const store = folderStore('/shared/blobs');
 * const worker = await createStepWorker({ steps: workflow.steps, store, taskQueue: 'sensors' });
 * await worker.run();
 * ```
 */
export async function createStepWorker({
  steps,
  store,
  heartbeatIntervalMs,
  ...options
}: StepWorkerOptions): Promise<Worker> {
  const [{ Worker }, activitySdk] = await loadPeers('createStepWorker', TEMPORAL_PACKAGES, () =>
    Promise.all([import('@temporalio/worker'), import('@temporalio/activity')]),
  );
  checkStore(store);
  const pace = paceOf(heartbeatIntervalMs, options);
  const activities = distinct(steps).map(
    (step) => [activityTypeOf(step.name), stepActivity(step, store, pace, activitySdk)] as const,
  );
  const { interceptors, shutdownGraceTime, shutdownForceTime } = options;
  return Worker.create({
    ...options,
    ...(await workflowCode(options)),
    ...pace.throttle,
    // A grace that outlasts the user's time to force would turn each shutdown during a long step into an error.
    shutdownGraceTime: shutdownGraceTime ?? (shutdownForceTime === undefined ? SHUTDOWN_GRACE_MS : 0),
    interceptors: { ...interceptors, activity: [mendingErrors, ...(interceptors?.activity ?? [])] },
    activities: { ...options.activities, ...Object.fromEntries(activities) },
  });
}

/** For the user's own activities too, since the steps would end with the worker. */
function mendingErrors(): ActivityInterceptors {
  return {
    inbound: {
      async execute(input, next) {
        try {
          return await next(input);
        } catch (error) {
          throw wellFormedError(error);
        }
      },
    },
  };
}

/** Workflows may share a step, so the same one may be listed twice. */
function distinct(steps: Iterable<Step>): Step[] {
  if (!steps?.[Symbol.iterator]) throw new TypeError('The option "steps" must be a list, such as workflow.steps.');
  const byType = new Map<string, Step>();
  for (const step of steps) {
    if (typeof step?.run !== 'function') throw new TypeError('The option "steps" must hold what defineStep returned.');
    const type = activityTypeOf(step.name);
    if ((byType.get(type) ?? step) !== step) {
      throw new TypeError(`Two steps are named "${step.name}". Rename one: defineStep({ ...step, name }).`);
    }
    byType.set(type, step);
  }
  return [...byType.values()];
}

async function workflowCode(options: WorkerOptions): Promise<Partial<WorkerOptions>> {
  if (options.workflowsPath || options.workflowBundle) return {};
  const { bundlerOptions, interceptors, dataConverter, plugins, connection } = options;
  const shapesBundle =
    bundlerOptions ||
    interceptors?.workflowModules?.length ||
    dataConverter?.payloadConverterPath ||
    dataConverter?.failureConverterPath ||
    plugins?.length ||
    connection?.plugins?.length;
  return shapesBundle ? { workflowsPath: WORKFLOWS_PATH } : { workflowBundle: { code: await cachedBundle() } };
}
