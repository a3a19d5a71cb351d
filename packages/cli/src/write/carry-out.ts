import { existsSync, realpathSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { refuseStale, SetupError, shownPath, staleFileIn } from '../../../engine/src/index.js';
import type { Basis, FileEdit, Workspace } from '../../../engine/src/index.js';
import type { Terminal } from '../terminal.js';
import { writeAll } from './write-all.js';
import { cannotWrite } from './write-atomically.js';

type Release = () => Promise<void>;

/** A mutex that has not been renewed for this long was left by a killed run. */
const STALE_MS = 10_000;
const MAX_WAIT_MS = 60_000;
const RETRY_MS = 50;

/** What a command wants written. */
export interface Work<Plan> {
  readonly files?: readonly FileEdit[];
  /** Default: the files' own text. */
  readonly basis?: Basis;
  /** It must read the locks afresh, since it is called again once other runs are shut out. */
  readonly planLocks: () => Plan | Promise<Plan>;
}

/**
 * Writes the files and the locks, all or none, and returns the plan for the locks that was carried out. All waiting
 * comes before the first write, so until then Ctrl-C stops the run and leaves nothing behind.
 */
export async function carryOut<Plan extends { readonly locks: readonly FileEdit[] }>(
  { files = [], basis = basisOf(files), planLocks }: Work<Plan>,
  workspace: Workspace,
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
      const plan = await planLocks();
      const paths = new Set(plan.locks.map(({ path }) => (existsSync(path) ? realpathSync(path) : path)));
      if (![...paths].every((path) => held.has(path))) {
        await releaseAll();
        // In one order, so that two runs cannot each hold what the other waits for.
        for (const path of [...paths].sort()) held.set(path, await acquire(path, terminal));
        continue;
      }
      refuseStale(basis, workspace);
      // An editor may have saved a lock, or a slow run's mutex been taken over.
      if (staleFileIn(basisOf(plan.locks), workspace) !== undefined) continue;
      writeAll(files, plan.locks);
      return plan;
    }
  } finally {
    await releaseAll();
  }
}

function basisOf(edits: readonly FileEdit[]): Basis {
  return new Map(edits.map(({ path, before }) => [path, before]));
}

async function acquire(path: string, terminal: Terminal): Promise<Release> {
  const { lock } = await import('proper-lockfile');
  for (const deadline = Date.now() + MAX_WAIT_MS; Date.now() < deadline; await setTimeout(RETRY_MS)) {
    try {
      // Losing the mutex is no reason to crash: a lock that has changed is noticed before it is written.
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
