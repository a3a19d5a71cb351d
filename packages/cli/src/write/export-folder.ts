import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../core/src/step-error.js';
import { decodeText } from '../../../core/src/text-decoding.js';
import { isSchemaFile, isSigned } from '../../../engine/src/export/index.js';
import { SetupError, shownPath } from '../../../engine/src/index.js';
import { cannotWrite, create, writeAtomically } from './write-atomically.js';

/** One file that is not as an export would leave it. A foreign one has the name of ours, and someone else's content. */
export type Difference = { readonly path: string } & (
  { readonly state: 'missing' | 'outdated' | 'foreign'; readonly text: string } | { readonly state: 'left over' }
);

/** How a folder differs from the files. `ownsSchemas` also finds the schemas of entries that the lock no longer has. */
export function compareFolder(folder: string, files: ReadonlyMap<string, string>, ownsSchemas: boolean): Difference[] {
  const present = existsSync(folder)
    ? read(folder, 'a folder', () => readdirSync(folder, { withFileTypes: true }))
    : [];
  const differences = [...files].flatMap(([name, text]): Difference | [] => {
    const path = join(folder, name);
    if (present.length === 0 || !existsSync(path)) return { path, state: 'missing', text };
    const found = textOf(path);
    if (found === text) return [];
    // A placeholder holds nothing that could be lost.
    return { path, state: isSigned(found) || /^[\s{}]*$/.test(found) ? 'outdated' : 'foreign', text };
  });
  const leftOver = (ownsSchemas ? present : [])
    .filter(
      (file) =>
        file.isFile() && !files.has(file.name) && isSchemaFile(file.name, () => textOf(join(folder, file.name))),
    )
    .map(({ name }): Difference => ({ path: join(folder, name), state: 'left over' }));
  return [...differences, ...leftOver];
}

/** Brings a folder up to date. If that would replace someone else's file, it throws before anything is written. */
export function updateFolder(folder: string, differences: readonly Difference[]): void {
  const foreign = differences.find(({ state }) => state === 'foreign');
  if (foreign) {
    throw new SetupError(
      `${shownPath(foreign.path)} exists, and "mediatyped export" did not write it. Nothing was written. ` +
        'Move or delete it, or give --out another folder.',
    );
  }
  write(folder, () => mkdirSync(folder, { recursive: true }));
  for (const difference of differences) {
    const { path } = difference;
    if (difference.state === 'left over') write(path, () => rmSync(path));
    else if (difference.state === 'missing') create(path, difference.text);
    else writeAtomically(path, difference.text);
  }
}

/** Git or an editor may have changed the line ends or the encoding. */
function textOf(path: string): string {
  const bytes = read(path, 'a file', () => readFileSync(path));
  try {
    return decodeText(bytes).replaceAll('\r\n', '\n');
  } catch {
    return bytes.toString();
  }
}

function read<Result>(path: string, kind: string, attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    throw new SetupError(
      `Cannot read ${shownPath(path)}: ${messageOf(error)}. Make sure that it is ${kind} that you may read.`,
    );
  }
}

function write(path: string, attempt: () => unknown): void {
  try {
    attempt();
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
