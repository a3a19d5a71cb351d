import { abortable } from '../../core/src/abortable.js';

/** Silence is counted in ticks of a timer and not by the clock, so that a blocked event loop counts as one. */
const TICKS_IN_LIMIT = 8;
const LONGEST_TICK_MS = 2 ** 31 - 1;

interface Activity {
  readonly controller: AbortController;
  readonly patience: number;
  silentTicks: number;
  /** Since the last tick. */
  hasMoved: boolean;
  isAnswered: boolean;
  isAwaited: boolean;
  hasEnded: boolean;
}

export interface WatchedRequest {
  /** Waits for the request's answer, or for its next bytes. The signal aborts if that stalls. */
  wait<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result>;
  abort(): void;
  end(): void;
}

/** Ends a store's requests that have stalled. By default the AWS SDK waits for them for ever. */
export class Watchdog {
  readonly #limitMs: number;
  /** From the oldest to the newest. */
  readonly #requests = new Set<Activity>();
  #timer: NodeJS.Timeout | undefined;

  constructor(limitMs: number) {
    this.#limitMs = limitMs;
  }

  /** The request may be silent for `patience` times the limit. It also ends when `outer` aborts. */
  watch(outer: AbortSignal | undefined, patience = 1): WatchedRequest {
    outer?.throwIfAborted();
    const controller = new AbortController();
    const flags = { hasMoved: false, isAnswered: false, isAwaited: false, hasEnded: false };
    const request: Activity = { controller, patience, silentTicks: 0, ...flags };
    const follow = (): void => controller.abort(outer?.reason);
    outer?.addEventListener('abort', follow);
    this.#requests.add(request);
    this.#timer ??= setInterval(() => this.#tick(), Math.min(this.#limitMs / TICKS_IN_LIMIT, LONGEST_TICK_MS)).unref();
    return {
      async wait(work) {
        request.isAwaited = true;
        // Neither the SDK's search for credentials nor its pause before a retry heeds a signal.
        const result = await abortable(controller.signal, () => work(controller.signal));
        Object.assign(request, { isAwaited: false, isAnswered: true, hasMoved: true });
        return result;
      },
      abort: () => controller.abort(),
      end: () => {
        outer?.removeEventListener('abort', follow);
        request.hasEnded = true;
        // Without a limit no tick would come to forget it.
        if (this.#limitMs === Infinity) this.#requests.delete(request);
      },
    };
  }

  #tick(): void {
    let hasOlderMoved = false;
    for (const request of this.#requests) {
      // One without an answer may be in the client's queue for a connection, and that queue is moving.
      if (request.hasMoved || !request.isAwaited || (hasOlderMoved && !request.isAnswered)) request.silentTicks = 0;
      else request.silentTicks++;
      hasOlderMoved ||= request.hasMoved;
      request.hasMoved = false;
      if (request.hasEnded) this.#requests.delete(request);
      else if (request.silentTicks > TICKS_IN_LIMIT * request.patience) request.controller.abort(this.#stall(request));
    }
    if (this.#requests.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #stall({ patience }: Activity): Error {
    const remedy = "If it is only slow, raise s3Store's stallTimeoutMs";
    return new DOMException(`S3 has sent nothing for ${this.#limitMs * patience} ms. ${remedy}`, 'TimeoutError');
  }
}
