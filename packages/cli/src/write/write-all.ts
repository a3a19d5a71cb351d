import { rmSync, writeFileSync } from 'node:fs';
import { shownPath } from '../../../analysis/src/disk/index.js';
import { messageOf } from '../../../core/src/step-error.js';
import { SetupError } from '../../../model/src/index.js';
import { bytesOf, readTextFile, type NewFile, type Rewrite, type TextFile } from '../../../engine/src/encoding.js';
import { writeAtomically } from './write-atomically.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes every file and then runs `finish`. If any of that fails, each file is put back as it was. */
export async function writeAll<Result>(
  rewrites: readonly Rewrite[],
  finish: () => Promise<Result>,
  newFiles: readonly NewFile[] = [],
): Promise<Result> {
  for (const { file } of rewrites) {
    if (!readTextFile(file.path).bytes.equals(file.bytes)) {
      throw new SetupError(`${shownPath(file.path)} changed while mediatyped ran. Nothing was written: run it again.`);
    }
  }

  // Stopping halfway would leave a project that does not compile, and the rest takes only a moment.
  const holdOn = (): void => undefined;
  for (const signal of INTERRUPTS) process.on(signal, holdOn);
  const written: TextFile[] = [];
  const created: string[] = [];
  try {
    for (const { path, text } of newFiles) {
      writeFileSync(path, text, { flag: 'wx' });
      created.push(path);
    }
    for (const rewrite of rewrites) {
      writeAtomically(rewrite.file.path, bytesOf(rewrite));
      written.push(rewrite.file);
    }
    return await finish();
  } catch (error) {
    for (const path of created) rmSync(path, { force: true });
    const stranded = written.filter((file) => !restore(file)).map(({ path }) => shownPath(path));
    const outcome =
      stranded.length > 0 ? `Restore these from version control: ${stranded.join(', ')}` : 'No file was changed.';
    throw new SetupError(`${messageOf(error)}\n${outcome}`);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, holdOn);
  }
}

function restore({ path, bytes }: TextFile): boolean {
  try {
    writeAtomically(path, bytes);
    return true;
  } catch {
    return false;
  }
}
