import type { Context } from '@temporalio/activity';
import type { WorkerOptions } from '@temporalio/worker';

/** A worker learns that its step was cancelled only from the answer to a heartbeat. */
const DEFAULT_INTERVAL_MS = 1000;
const LONGEST_INTERVAL_MS = 2 ** 31 - 1;

/** The answers to a heartbeat after which the server never again takes a result from that attempt. */
const FINAL_ANSWERS = ['ActivityCancelledError', 'ActivityNotFoundError'];

export interface HeartbeatPace {
  readonly intervalMs: number;
  /** For Temporal's throttle, which by default lets one heartbeat through in 80% of a heartbeat timeout. */
  readonly throttle: Pick<WorkerOptions, 'maxHeartbeatThrottleInterval'>;
  /** Whether steps go round that throttle. */
  readonly isDirect: boolean;
}

/** The throttle holds for a whole worker, so it is set only where steps are its only activities. */
export function paceOf(given: number | undefined, options: WorkerOptions): HeartbeatPace {
  const intervalMs = given ?? DEFAULT_INTERVAL_MS;
  if (!Number.isInteger(intervalMs) || intervalMs < 1 || intervalMs > LONGEST_INTERVAL_MS) {
    const range = `from 1 to ${LONGEST_INTERVAL_MS}`;
    throw new RangeError(`heartbeatIntervalMs must be a whole number of milliseconds ${range}, not ${String(given)}.`);
  }
  const { activities, plugins, connection, maxHeartbeatThrottleInterval } = options;
  if (maxHeartbeatThrottleInterval !== undefined) return { intervalMs, throttle: {}, isDirect: given !== undefined };
  // A plugin may add activities.
  const isShared = Boolean(Object.keys(activities ?? {}).length || plugins?.length || connection?.plugins?.length);
  return { intervalMs, throttle: isShared ? {} : { maxHeartbeatThrottleInterval: intervalMs }, isDirect: isShared };
}

/** Sends heartbeats while `work` runs. Its signal aborts when the server no longer wants the result. */
export async function withHeartbeats<Result>(
  context: Context,
  { intervalMs, isDirect }: HeartbeatPace,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const { cancellationSignal, info } = context;
  const timeoutMs = info.heartbeatTimeoutMs || Infinity;
  const controller = new AbortController();
  const abort = (): void => controller.abort(cancellationSignal.reason);
  if (cancellationSignal.aborted) abort();
  cancellationSignal.addEventListener('abort', abort);
  const timers = [setInterval(() => context.heartbeat(), Math.min(intervalMs, timeoutMs / 4))];
  // The SDK has given activities a client since 1.13.
  if (isDirect && 'client' in context) timers.push(beatDirectly(context, intervalMs, controller));
  try {
    return await work(controller.signal);
  } catch (error) {
    // Temporal knows a cancelled activity by this rejection, which comes with the worker's own next heartbeat.
    if (controller.signal.aborted) await context.cancelled;
    throw error;
  } finally {
    timers.forEach(clearInterval);
    cancellationSignal.removeEventListener('abort', abort);
  }
}

function beatDirectly(context: Context, intervalMs: number, controller: AbortController): NodeJS.Timeout {
  let isSending = false;
  const send = async (): Promise<void> => {
    if (isSending || controller.signal.aborted) return;
    isSending = true;
    try {
      await context.client.activity.heartbeat(context.info.taskToken);
    } catch (error) {
      // Anything else is for the worker's own heartbeats to find.
      if (error instanceof Error && FINAL_ANSWERS.includes(error.name)) controller.abort(error);
    }
    isSending = false;
  };
  return setInterval(() => void send(), intervalMs);
}
