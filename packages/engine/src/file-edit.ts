import { shownPath } from '../../analysis/src/disk/index.js';
import { SetupError } from '../../model/src/setup-error.js';
import type { Workspace } from './workspace.js';

/** A file's whole new text. Both texts are decoded, and have no byte-order mark. */
export interface FileEdit {
  readonly path: string;
  /** The text that the edit was worked out from. A new file has none. */
  readonly before: string | undefined;
  readonly after: string;
}

/** The text that a plan took each file to have, by path, or `undefined` where it took there to be none. */
export type Basis = ReadonlyMap<string, string | undefined>;

/** The first file that is no longer as a plan saw it. */
export function staleFileIn(basis: Basis, now: Workspace): string | undefined {
  return [...basis].find(([path, text]) => text !== (now.exists(path) ? now.readText(path) : undefined))?.[0];
}

/** Throws a `SetupError` unless the files are still as a plan saw them. A front end calls it just before it writes. */
export function refuseStale(basis: Basis, now: Workspace): void {
  const path = staleFileIn(basis, now);
  if (path !== undefined) throw changedMeanwhile(path);
}

export function changedMeanwhile(path: string): SetupError {
  return new SetupError(`${shownPath(path)} changed while mediatyped ran. Nothing was written: run it again.`);
}
