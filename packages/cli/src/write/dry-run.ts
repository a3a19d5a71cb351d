import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { shownPath, type FileEdit } from '../../../engine/src/index.js';
import { printable, type Terminal } from '../terminal.js';

export const DRY_RUN = { 'dry-run': { description: 'Print the edits as a unified diff, and write nothing' } };

/** Prints what a command would write. */
export function printDiff(edits: readonly FileEdit[], terminal: Terminal): void {
  const paint = (line: string): string =>
    /^[+-]/.test(line) ? terminal.paint(line.startsWith('+') ? 'green' : 'red', line) : printable(line);
  // A carriage return that ends a line is kept, or the patch would not apply to its file.
  for (const patch of edits.map(patchOf)) terminal.print(patch.slice(0, -1).replace(/(?:[^\r\n]|\r(?!\n|$))+/g, paint));
}

function patchOf({ path, before, after }: FileEdit): string {
  const from = before === undefined ? '/dev/null' : `a/${shownPath(path)}`;
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(from, `b/${shownPath(path)}`, before ?? '', after, undefined, undefined, options);
}
