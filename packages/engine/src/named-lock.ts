import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LOCK_FILE_NAME, readLock, shownPath, type Lock } from '../../analysis/src/disk/index.js';
import { SetupError } from '../../model/src/index.js';

/** The lock that an option names, as a file or as the folder that holds it. Throws a `SetupError` if there is none. */
export function readNamedLock(given: string, option: string): Lock {
  const isFolder = existsSync(given) && statSync(given).isDirectory();
  const lock = readLock(resolve(isFolder ? join(given, LOCK_FILE_NAME) : given));
  if (lock.exists) return lock;
  throw new SetupError(
    `${shownPath(lock.path)} does not exist. Give ${option} the path of a ${LOCK_FILE_NAME}, which "mediatyped lock" writes.`,
  );
}
