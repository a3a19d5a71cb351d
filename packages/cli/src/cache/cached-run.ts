import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { nearestFolderWith } from '../../../analysis/src/disk/index.js';
import type { ExitCode } from '../command.js';
import type { PrintedLine, Terminal } from '../terminal.js';
import { answersHold, Recording, watchDisk } from '../../../engine/src/cache/disk-calls.js';
import { digestOfInstallation } from '../../../engine/src/cache/installation.js';
import { Store } from './store.js';

/** What a run may use to keep parts of its work. */
export interface Cache {
  readonly store: Store;
  readonly recording: Recording;
}

export type Run = (cache?: Cache) => ExitCode | Promise<ExitCode>;

interface StoredRun {
  readonly calls: readonly (readonly [string, string])[];
  readonly lines: readonly PrintedLine[];
  readonly exitCode: ExitCode;
}

/**
 * Repeats what the same command line last printed, if the disk still answers all that that run asked as it did then.
 * Otherwise it loads the command, runs it, and keeps the result.
 */
export async function runCached(args: string[], terminal: Terminal, load: () => Promise<Run>): Promise<ExitCode> {
  const store = storeFor(args);
  if (!store) return (await load())();

  const key = JSON.stringify(['run', process.cwd(), args, terminal.hasColour]);
  // The store gives back only what this code wrote under this key.
  const stored = store.read(key) as StoredRun | undefined;
  if (stored && answersHold(stored.calls)) {
    for (const [method, text] of stored.lines) terminal[method](text);
    return stored.exitCode;
  }

  watchDisk();
  const run = await load();
  const recording = new Recording();
  const lines = terminal.transcribe();
  const exitCode = await recording.during(() => run({ store, recording }));
  if (recording.isRepeatable && !recording.hasRunProgram) {
    store.write(key, { calls: [...recording.calls], lines, exitCode } satisfies StoredRun);
  }
  return exitCode;
}

/** The command's own parser would load the analysis. A command line that it refuses is never stored. */
function storeFor(args: string[]): Store | undefined {
  const options = { project: { type: 'string', short: 'p' }, help: { type: 'boolean', short: 'h' } } as const;
  const { values } = parseArgs({ args, options, strict: false });
  if ('no-cache' in values || values.help) return undefined;
  const owner = nearestFolderWith('node_modules', resolve(typeof values.project === 'string' ? values.project : ''));
  if (owner === undefined) return undefined;
  return new Store(join(owner, 'node_modules/.cache/mediatyped/check'), digestOfInstallation());
}
