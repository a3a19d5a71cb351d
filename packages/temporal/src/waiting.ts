import { setTimeout as sleep } from 'node:timers/promises';
import type { Client, WorkflowHandle } from '@temporalio/client';
import { Diagnosis } from './diagnosis.js';
import { callServer, isUnanswered } from './server-call.js';
import { describeStall, type Stall, StalledRunError, stallLimitOf, warn } from './stall.js';

export interface Waiting {
  /** Temporal's own, with its default data converter. */
  readonly client: Client;
  /**
   * How long the server may be out of reach, or a task queue without a worker, before the wait ends in a
   * `StalledRunError`. The default is a minute. With `Infinity` there are only warnings.
   */
  readonly stallTimeoutMs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

const SHORTEST_ROUND_MS = 1000;
const LONGEST_ROUND_MS = 5000;
const ORDINARY_WAIT_MS = 30_000;

/** For a call that carries a payload, on a slow line or to a server under load. */
export const LONG_CALL_MS = 30_000;

/**
 * Waits in rounds, and between them asks what the run is waiting for. A short run costs one call, as it would without
 * this. The server may restart meanwhile.
 */
export async function waitForResult(handle: WorkflowHandle, waiting: Waiting): Promise<unknown> {
  const { client, signal } = waiting;
  const limit = stallLimitOf(waiting);
  const roundMs = Math.max(SHORTEST_ROUND_MS, Math.min(LONGEST_ROUND_MS, limit / 2));
  const diagnosis = new Diagnosis(client);
  const report = stallReporter(handle.workflowId, limit);
  let hasEnded = false;
  const diagnose = async (): Promise<Stall | undefined> => {
    const description = await handle.describe();
    // Not by its status: a paused run is not running either, and an older client has no name for that.
    hasEnded = description.closeTime !== undefined;
    return hasEnded ? undefined : diagnosis.stallOf(description);
  };
  for (;;) {
    const began = performance.now();
    let stall: Stall | undefined;
    try {
      return await callServer<unknown>(client, { ms: hasEnded ? LONG_CALL_MS : roundMs, signal }, () =>
        handle.result(),
      );
    } catch (cause) {
      signal?.throwIfAborted();
      if (!isUnanswered(cause)) throw cause;
      if (hasEnded) stall = { code: 'server-unreachable', cause };
    }
    try {
      stall ??= await callServer(client, { ms: roundMs, signal }, diagnose);
    } catch (cause) {
      signal?.throwIfAborted();
      // The run matters more than the diagnosis, which the client may have no permission for.
      if (isUnanswered(cause)) stall = { code: 'server-unreachable', cause };
      else warn(`Cannot tell whether runs have a worker: ${String(cause)}`);
    }
    report(stall, began);
    // Calls that fail at once must not make this a busy loop.
    await sleep(Math.max(0, began + roundMs - performance.now()), undefined, { signal });
  }
}

/** Warns of a stall, and throws once the same one has lasted for `limit`. */
function stallReporter(workflowId: string, limit: number): (stall: Stall | undefined, roundBegan: number) => void {
  let current: string | undefined;
  let since = 0;
  return (stall, roundBegan) => {
    const message = stall && describeStall(stall);
    if (message !== current) [current, since] = [message, roundBegan];
    if (!stall || !message) return;
    const { code } = stall;
    const lasted = performance.now() - since;
    const isFault = code !== 'busy' && code !== 'paused';
    if (isFault && lasted >= limit) throw new StalledRunError(workflowId, { ...stall, code });
    if (isFault || lasted >= ORDINARY_WAIT_MS) warn(message);
  };
}
