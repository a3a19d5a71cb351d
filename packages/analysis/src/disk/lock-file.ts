import { existsSync, readFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { messageOf } from '../../../core/src/step-error.js';
import { parseLock, SetupError, type LockEntries } from '../../../model/src/index.js';
import { foldersUpFrom, foldersUpToRepository } from './folders.js';

export const LOCK_FILE_NAME = 'media-types.lock.json';

export interface Lock {
  readonly path: string;
  readonly exists: boolean;
  readonly entries: LockEntries;
  /** What they were read from. */
  readonly bytes: Buffer | undefined;
}

/** The nearest lock at or above a tsconfig's folder, up to the repository's root, or else where a new one goes. */
export function findLockPath(configFolder: string): string {
  for (const folder of foldersUpFrom(resolve(configFolder))) {
    if (existsSync(join(folder, LOCK_FILE_NAME))) return join(folder, LOCK_FILE_NAME);
    if (existsSync(join(folder, '.git'))) break;
  }
  return resolve(configFolder, LOCK_FILE_NAME);
}

/**
 * Where the lock for a folder is looked for, nearest first, up to the first that exists. An installed package has none
 * outside its own folder.
 */
export function lockPathsFrom(folder: string): string[] {
  const paths: string[] = [];
  for (const candidate of foldersUpToRepository(resolve(folder))) {
    if (basename(candidate) === 'node_modules') break;
    const path = join(candidate, LOCK_FILE_NAME);
    paths.push(path);
    if (existsSync(path)) break;
  }
  return paths;
}

const lastRead = new Map<string, Lock>();

/**
 * Reads the lock as it is on disk now, or in an editor, or throws a `SetupError`. While its bytes stay the same the
 * result is the same object, so callers can cache by identity. A missing lock is empty.
 */
export function readLock(path: string, unsaved?: string): Lock {
  const name = relative('', path);
  let bytes: Buffer | undefined;
  try {
    bytes = unsaved === undefined ? readFileSync(path) : Buffer.from(unsaved);
  } catch (error) {
    if (existsSync(path)) {
      throw new SetupError(`Cannot read ${name}: ${messageOf(error)}. Make sure that it is a file that you may read.`);
    }
  }

  const last = lastRead.get(path);
  if (last && (bytes && last.bytes ? bytes.equals(last.bytes) : bytes === last.bytes)) return last;
  const lock = { path, exists: bytes !== undefined, entries: bytes ? parseLock(bytes, name) : new Map(), bytes };
  lastRead.set(path, lock);
  return lock;
}
