import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Whether a folder is the root of a work tree, as that of a submodule is once it is checked out. */
export function isCheckedOut(folder: string): boolean {
  return existsSync(join(folder, '.git'));
}

/** Runs git on the repository in a folder: the root of a work tree, or what git keeps of a removed submodule. */
export function runGit(folder: string, args: readonly string[], input = ''): SpawnSyncReturns<Buffer> {
  // What is kept of a submodule still names its work tree, which git would try to enter.
  const place = isCheckedOut(folder) ? [] : ['--git-dir=.', '--work-tree=.'];
  // A hook is given these for its own repository, and they would lead a submodule's commands there too.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  return spawnSync('git', [...place, ...args], { cwd: folder, input, env, maxBuffer: Infinity });
}
