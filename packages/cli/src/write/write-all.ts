import { readFileSync, rmSync } from 'node:fs';
import { messageOf } from '../../../core/src/step-error.js';
import { SetupError, shownPath, type FileEdit } from '../../../engine/src/index.js';
import { encodeLike } from './encode-like.js';
import { create, writeAtomically } from './write-atomically.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A file that has been written, with what it held before. */
interface Undo {
  readonly path: string;
  readonly bytes: Buffer | undefined;
}

/**
 * Writes every file and lock. If one write fails, each of the others is put back as it was. A file keeps its encoding,
 * and a lock is always UTF-8.
 */
export function writeAll(files: readonly FileEdit[], locks: readonly FileEdit[]): void {
  // Stopping halfway would leave a project that does not compile, and the rest takes only a moment.
  const holdOn = (): void => undefined;
  for (const signal of INTERRUPTS) process.on(signal, holdOn);
  const written: Undo[] = [];
  try {
    for (const { path, before, after } of files) {
      const bytes = before === undefined ? undefined : readFileSync(path);
      if (bytes) writeAtomically(path, encodeLike(bytes, after));
      else create(path, after);
      written.push({ path, bytes });
    }
    for (const { path, before, after } of locks) {
      const bytes = before === undefined ? undefined : readFileSync(path);
      writeAtomically(path, after);
      written.push({ path, bytes });
    }
  } catch (error) {
    const stranded = written.filter((file) => !undo(file)).map(({ path }) => shownPath(path));
    const outcome =
      stranded.length > 0 ? `Restore these from version control: ${stranded.join(', ')}` : 'No file was changed.';
    throw new SetupError(`${messageOf(error)}\n${outcome}`);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, holdOn);
  }
}

function undo({ path, bytes }: Undo): boolean {
  try {
    if (bytes) writeAtomically(path, bytes);
    else rmSync(path, { force: true });
    return true;
  } catch {
    return false;
  }
}
