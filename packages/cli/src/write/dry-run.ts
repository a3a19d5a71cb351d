import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { shownPath, type Lock } from '../../../analysis/src/disk/index.js';
import { formatLock, type LockEntries } from '../../../model/src/index.js';
import { printable, type Terminal } from '../terminal.js';
import { readTextFile, type NewFile, type Rewrite } from '../../../engine/src/encoding.js';

/** A lock as it was read, with all of its new entries. */
export interface LockUpdate {
  /** The lock that the entries were worked out from, as `readLock` gave it. */
  readonly lock: Lock;
  readonly entries: LockEntries;
}

export const DRY_RUN = { 'dry-run': { description: 'Print the edits as a unified diff, and write nothing' } };

/** Prints what a command would write. */
export function printDiff(
  rewrites: readonly Rewrite[],
  updates: readonly LockUpdate[],
  terminal: Terminal,
  newFiles: readonly NewFile[] = [],
): void {
  const patches = [
    ...newFiles.map(({ path, text }) => patchOf(path, undefined, text)),
    ...rewrites.map(({ file, text }) => patchOf(file.path, file.text, text)),
    ...updates.map(({ lock, entries }) =>
      patchOf(lock.path, lock.exists ? readTextFile(lock.path).text : undefined, formatLock(entries)),
    ),
  ];
  const paint = (line: string): string =>
    /^[+-]/.test(line) ? terminal.paint(line.startsWith('+') ? 'green' : 'red', line) : printable(line);
  // A carriage return that ends a line is kept, or the patch would not apply to its file.
  for (const patch of patches) terminal.print(patch.slice(0, -1).replace(/(?:[^\r\n]|\r(?!\n|$))+/g, paint));
}

function patchOf(path: string, before: string | undefined, after: string): string {
  const from = before === undefined ? '/dev/null' : `a/${shownPath(path)}`;
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(from, `b/${shownPath(path)}`, before ?? '', after, undefined, undefined, options);
}
