import { accessSync, constants, existsSync, rmSync, writeFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { messageOf } from '../../../core/src/step-error.js';
import { SetupError, shownPath } from '../../../engine/src/index.js';

/** Replaces a file whole or not at all, and keeps its mode and any link to it. */
export function writeAtomically(path: string, content: string | Buffer): void {
  try {
    // The file is replaced, which its being read-only would not prevent.
    if (existsSync(path)) accessSync(path, constants.W_OK);
    // The library takes a short write on a full disk for a whole one, so the content goes in by a call that does not.
    writeFileAtomic.sync(path, '', { tmpfileCreated: (temporary) => writeFileSync(temporary, content) });
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** A new file has no content to protect, so it is spared the sync to disk that a thousand would wait for. */
export function create(path: string, text: string): void {
  try {
    // This follows no link, so a dangling one leads nowhere outside the folder.
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && error.code === 'EEXIST')) rmSync(path, { force: true });
    throw cannotWrite(path, error);
  }
}

export function cannotWrite(path: string, error: unknown): SetupError {
  return new SetupError(
    `Cannot write ${shownPath(path)}: ${messageOf(error)}. It is unchanged. ` +
      'Make sure that you may write to it and to its folder, and that the disk has room.',
  );
}
