import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LOCK_FILE_NAME, shownPath, type Lock } from '../../analysis/src/disk/index.js';
import { SetupError } from '../../model/src/index.js';
import type { Workspace } from './workspace.js';

/** The lock that an option names, as a file or as the folder that holds it. Throws a `SetupError` if there is none. */
export function readNamedLock(workspace: Workspace, given: string, option: string): Lock {
  const path = resolve(workspace.folder, given);
  const isFolder = existsSync(path) && statSync(path).isDirectory();
  const lock = workspace.readLock(isFolder ? join(path, LOCK_FILE_NAME) : path);
  if (lock.exists) return lock;
  throw new SetupError(
    `${shownPath(lock.path)} does not exist. Give ${option} the path of a ${LOCK_FILE_NAME}, which "mediatyped lock" writes.`,
  );
}
