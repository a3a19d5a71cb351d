import type { ResultCache } from '../check/check.js';
import { answersHold, Recording, watchDisk } from './disk-calls.js';

/** JSON values by key, which a front end keeps. It gives back only what this installation wrote under that key. */
export interface Store {
  read(key: string): unknown;
  write(key: string, value: unknown): void;
}

/** A run's result, which must be JSON. */
export interface CachedRun<Result> {
  readonly result: Result;
  /** True if it is that of an earlier run. */
  readonly isRepeated: boolean;
}

interface StoredRun<Result> {
  readonly calls: readonly (readonly [string, string])[];
  readonly result: Result;
}

/**
 * Gives the result that was last stored under a key, if the disk still answers all that that run asked as it did then.
 * Otherwise it loads the work, runs it, and keeps the result. The work must read nothing but the disk.
 */
export async function runCached<Result>(
  store: Store,
  key: string,
  load: () => Promise<(cache: ResultCache) => Promise<Result>>,
): Promise<CachedRun<Result>> {
  // The store gives back only what this code wrote under this key.
  const stored = store.read(key) as StoredRun<Result> | undefined;
  if (stored && answersHold(stored.calls)) return { result: stored.result, isRepeated: true };

  watchDisk();
  // Before the recording starts, or the loading of modules would be part of it.
  const [{ FileResults }, work] = await Promise.all([import('./file-results.js'), load()]);
  const recording = new Recording();
  const result = await recording.during(() => work(new FileResults(store, recording)));
  if (recording.isRepeatable && !recording.hasRunProgram) {
    store.write(key, { calls: [...recording.calls], result } satisfies StoredRun<Result>);
  }
  return { result, isRepeated: false };
}
