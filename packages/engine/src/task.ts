import { setImmediate } from 'node:timers/promises';

/** How far an operation is. Paths are absolute. */
export type Progress =
  | { readonly stage: 'parsing'; readonly done: number }
  | { readonly stage: 'checking' | 'locking'; readonly done: number; readonly total: number }
  | { readonly stage: 'listing' | 'compiling'; readonly path: string }
  | { readonly stage: 'searching'; readonly commit: string };

/** What the user should know, whether or not the operation then succeeds: a package that is left unguarded. */
export interface Notice {
  readonly kind: 'no-tsconfig';
  readonly folder: string;
}

/** How a front end follows one operation, and stops it. */
export interface Task {
  /** Once it aborts, the operation rejects with its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onNotice?: (notice: Notice) => void;
}

const MAX_BUSY_MS = 20;
const busySince = new WeakMap<Task, number>();

/** For a step inside the compiler, which cannot wait. */
export function report({ signal, onProgress }: Task, progress: Progress): void {
  onProgress?.(progress);
  signal?.throwIfAborted();
}

/** Reports, and now and then lets the host's events run, since nothing else could abort the signal. */
export async function advance(task: Task, progress: Progress): Promise<void> {
  if (task.signal && performance.now() - (busySince.get(task) ?? -Infinity) > MAX_BUSY_MS) {
    await setImmediate();
    busySince.set(task, performance.now());
  }
  report(task, progress);
}
