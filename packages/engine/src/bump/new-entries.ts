import { standingsIn, type Project } from '../../../analysis/src/index.js';
import type { LockedShape, SetupError } from '../../../model/src/index.js';
import { applyStandings } from '../lock/apply-standings.js';
import { lockEdit, locksOf, type LockEdit } from '../lock/lock-edit.js';
import { refreshAbout } from '../lock/refresh-about.js';
import type { Workspace } from '../workspace.js';
import { refusal, type Subject } from './subject.js';

/** The entry that a bump adds to one lock. */
export interface NewEntry {
  readonly lockPath: string;
  readonly mediaType: string;
  readonly nextMediaType: string;
  readonly entry: LockedShape;
}

/** The entries of the new versions, from the projects as they would be after the bump. */
export function newEntriesOf(
  workspace: Workspace,
  subjects: readonly Subject[],
  after: readonly Project[],
): NewEntry[] {
  const added = new Set(subjects.map(({ nextMediaType }) => nextMediaType));
  return locksOf(workspace, after).flatMap(({ lock, sharers }) => {
    const standings = sharers.flatMap(standingsIn).filter(({ claim }) => added.has(claim.mediaType));
    const { entries } = refreshAbout(applyStandings(new Map(), standings, []), sharers);
    return subjects.flatMap(({ mediaType, nextMediaType }) => {
      const entry = entries.get(nextMediaType);
      return entry ? { lockPath: lock.path, mediaType, nextMediaType, entry } : [];
    });
  });
}

/** Plans to add a bump's entries to the locks as they are now. Throws a `SetupError` if a number has been taken since. */
export function planNewEntries(workspace: Workspace, newEntries: readonly NewEntry[]): LockEdit[] {
  return [...new Set(newEntries.map(({ lockPath }) => lockPath))].map((path) => {
    const lock = workspace.readLock(path);
    const own = newEntries.filter(({ lockPath }) => lockPath === path);
    const entries = new Map(lock.entries);
    for (const newEntry of own) {
      if (entries.has(newEntry.nextMediaType)) throw takenMeanwhile(newEntry);
      entries.set(newEntry.nextMediaType, newEntry.entry);
    }
    return lockEdit(lock, entries, new Map(own.map(({ nextMediaType }) => [nextMediaType, 'added'])));
  });
}

function takenMeanwhile({ mediaType, nextMediaType }: NewEntry): SetupError {
  return refusal(mediaType, `another run has just locked ${nextMediaType}.\nNo file was changed.`);
}
