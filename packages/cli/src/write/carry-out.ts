import { existsSync, realpathSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { readLock, shownPath } from '../../../analysis/src/disk/index.js';
import { formatLock, SetupError } from '../../../model/src/index.js';
import type { LockUpdate } from './dry-run.js';
import { cannotWrite, writeAtomically } from './write-atomically.js';
import type { Terminal } from '../terminal.js';

type Release = () => Promise<void>;

/** A mutex that has not been renewed for this long was left by a killed run. */
const STALE_MS = 10_000;
const MAX_WAIT_MS = 60_000;
const RETRY_MS = 50;

/**
 * Writes what `plan` asks for, each file atomically, and returns the plan that was carried out. `plan` must read the locks
 * afresh, since it is called again once other runs are shut out. If it asks for nothing, nothing on disk is touched.
 */
export async function updateLocks<Plan extends { readonly updates: readonly LockUpdate[] }>(
  plan: () => Plan,
  terminal: Terminal,
): Promise<Plan> {
  const held = new Map<string, Release>();
  const releaseAll = async (): Promise<void> => {
    // A mutex that cannot be removed goes stale by itself.
    await Promise.allSettled([...held.values()].map((release) => release()));
    held.clear();
  };

  try {
    for (;;) {
      const planned = plan();
      const paths = new Set(
        planned.updates.map(({ lock: { path } }) => (existsSync(path) ? realpathSync(path) : path)),
      );
      if (![...paths].every((path) => held.has(path))) {
        await releaseAll();
        // In one order, so that two runs cannot each hold what the other waits for.
        for (const path of [...paths].sort()) held.set(path, await acquire(path, terminal));
      } else if (writeLocks(planned.updates)) {
        return planned;
      }
    }
  } finally {
    await releaseAll();
  }
}

async function acquire(path: string, terminal: Terminal): Promise<Release> {
  const { lock } = await import('proper-lockfile');
  for (const deadline = Date.now() + MAX_WAIT_MS; Date.now() < deadline; await setTimeout(RETRY_MS)) {
    try {
      // Losing the mutex is no reason to crash: `writeLocks` notices if the file has changed.
      return await lock(path, { realpath: false, stale: STALE_MS, onCompromised: () => undefined });
    } catch (error) {
      if (!(error instanceof Error && 'code' in error && error.code === 'ELOCKED')) throw cannotWrite(path, error);
      terminal.progress(`Waiting for another run to finish with ${shownPath(path)}`);
    }
  }
  throw new SetupError(
    `Another run has been writing ${shownPath(path)} for a minute. Wait for it, or if there is none, delete ${shownPath(path)}.lock.`,
  );
}

/** False if a lock changed after it was read, as it can when an editor saves it or a slow run's mutex is taken over. */
function writeLocks(updates: readonly LockUpdate[]): boolean {
  const texts = updates.map(({ lock, entries }) => ({ lock, text: formatLock(entries) }));
  for (const { lock, text } of texts) {
    if (readLock(lock.path) !== lock) return false;
    writeAtomically(lock.path, text);
  }
  return true;
}
