/**
 * Why a run cannot go on. `busy` and `paused` are only ever warnings: a queue's workers are there and have other work,
 * or somebody wants the run to wait.
 */
export interface Stall {
  readonly code: StalledRunError['code'] | 'busy' | 'paused';
  readonly taskQueue?: string;
  readonly cause?: unknown;
}

/**
 * The caller stopped waiting for a run that could not go on. The run itself is not cancelled: it continues once the
 * cause is mended, and `collectFromTemporal` takes its `workflowId`.
 */
export class StalledRunError extends Error {
  override readonly name = 'StalledRunError';
  readonly code: 'server-unreachable' | 'no-worker' | 'workflow-failing';
  readonly workflowId: string;
  /** The queue at fault, unless it is the server. */
  readonly taskQueue: string | undefined;

  constructor(workflowId: string, stall: Stall & { readonly code: StalledRunError['code'] }) {
    const fate = `Run "${workflowId}" is not cancelled: if it was started, it can still finish and be collected.`;
    super(`${describeStall(stall)} ${fate}`, 'cause' in stall ? { cause: stall.cause } : undefined);
    this.code = stall.code;
    this.workflowId = workflowId;
    this.taskQueue = stall.taskQueue;
  }
}

export function describeStall({ code, taskQueue }: Stall): string {
  switch (code) {
    case 'server-unreachable':
      return "Temporal's server does not answer. Check that it runs, and the address of the client's connection.";
    case 'no-worker':
      return `No worker serves the task queue "${taskQueue}". Start one with createStepWorker, in the same namespace.`;
    case 'workflow-failing':
      return (
        `The workers of the task queue "${taskQueue}" keep failing to run the workflow; their logs say why. ` +
        "If they have workflows of their own, export mediatypedWorkflow from 'mediatyped/temporal/workflow' there."
      );
    case 'busy':
      return `A run is waiting on the task queue "${taskQueue}". Its workers are all busy, or have just stopped.`;
    case 'paused':
      return `A run on the task queue "${taskQueue}", or one of its steps, is paused. It goes on once it is unpaused.`;
  }
}

const DEFAULT_STALL_MS = 60_000;

export function stallLimitOf({ stallTimeoutMs = DEFAULT_STALL_MS }: { stallTimeoutMs?: number | undefined }): number {
  if (typeof stallTimeoutMs === 'number' && stallTimeoutMs > 0) return stallTimeoutMs;
  throw new RangeError(`stallTimeoutMs must be a number of milliseconds above 0, not ${String(stallTimeoutMs)}.`);
}

const REPEAT_MS = 60_000;
const lastWarned = new Map<string, number>();

/** Many runs stall for one cause, so each message is given once a minute. */
export function warn(message: string): void {
  const now = performance.now();
  for (const [known, time] of lastWarned) if (now - time > REPEAT_MS) lastWarned.delete(known);
  if (lastWarned.has(message)) return;
  lastWarned.set(message, now);
  process.emitWarning(message, 'MediatypedWarning');
}
