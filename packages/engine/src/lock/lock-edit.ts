import { existsSync, realpathSync } from 'node:fs';
import type { Lock } from '../../../analysis/src/disk/index.js';
import { lockPathOf, type Project } from '../../../analysis/src/index.js';
import { formatLock, type LockEntries } from '../../../model/src/index.js';
import { textOf } from '../encoding.js';
import type { FileEdit } from '../file-edit.js';
import type { Workspace } from '../workspace.js';
import type { EntryEdit } from './apply-standings.js';

/** A lock's new text. If the lock is no longer as it was `before`, another run has written it: plan again. */
export interface LockEdit extends FileEdit {
  /** By media type. */
  readonly edits: ReadonlyMap<string, EntryEdit>;
}

export function lockEdit({ path, bytes }: Lock, entries: LockEntries, edits: LockEdit['edits']): LockEdit {
  return { path, before: bytes && textOf(bytes), after: formatLock(entries), edits };
}

/** Each lock as it is now, with the projects that write to it. Links to one file are one lock. */
export function locksOf(workspace: Workspace, projects: readonly Project[]): { lock: Lock; sharers: Project[] }[] {
  const byFile = new Map<string, { lock: Lock; sharers: Project[] }>();
  for (const project of projects) {
    const path = lockPathOf(project, projects);
    const file = existsSync(path) ? realpathSync(path) : path;
    if (!byFile.get(file)?.sharers.push(project))
      byFile.set(file, { lock: workspace.readLock(path), sharers: [project] });
  }
  return [...byFile.values()];
}
