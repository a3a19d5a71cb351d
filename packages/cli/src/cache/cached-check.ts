import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { digestOfInstallation, nearestFolderWith, runCached } from '../../../engine/src/cache/index.js';
import type { ResultCache } from '../../../engine/src/check/index.js';
import type { ExitCode } from '../command.js';
import type { Terminal } from '../terminal.js';
import { FolderStore } from './folder-store.js';

export type Run = (cache?: ResultCache) => ExitCode | Promise<ExitCode>;

/** Prints what the same command line last printed if that still holds, and otherwise loads the command and runs it. */
export async function checkWithCache(args: string[], terminal: Terminal, load: () => Promise<Run>): Promise<ExitCode> {
  const store = storeFor(args);
  if (!store) return (await load())();

  const key = JSON.stringify(['run', process.cwd(), args, terminal.hasColour]);
  const { result, isRepeated } = await runCached(store, key, async () => {
    const run = await load();
    return async (cache) => ({ lines: terminal.transcribe(), exitCode: await run(cache) });
  });
  if (isRepeated) for (const [method, text] of result.lines) terminal[method](text);
  return result.exitCode;
}

/** The command's own parser would load the analysis. A command line that it refuses is never stored. */
function storeFor(args: string[]): FolderStore | undefined {
  const options = { project: { type: 'string', short: 'p' }, help: { type: 'boolean', short: 'h' } } as const;
  const { values } = parseArgs({ args, options, strict: false });
  if ('no-cache' in values || values.help) return undefined;
  const owner = nearestFolderWith('node_modules', resolve(typeof values.project === 'string' ? values.project : ''));
  if (owner === undefined) return undefined;
  return new FolderStore(join(owner, 'node_modules/.cache/mediatyped/check'), digestOfInstallation());
}
