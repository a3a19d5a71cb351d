import { existsSync } from 'node:fs';
import { shownPath } from '../../../analysis/src/disk/index.js';
import type { Severity } from '../../../analysis/src/index.js';
import { formatChanges, type LockedShape } from '../../../model/src/index.js';
import { compareWithSource } from '../projects/across-formats.js';
import type { GitRevision } from '../history/git-revision.js';
import type { LockHistory, PresentLock, ReleasedLock } from '../history/lock-history.js';

/** A problem in a lock, before it has its line. */
export interface LockFinding {
  readonly path: string;
  readonly mediaType?: string;
  readonly message: string;
  readonly severity: Severity;
}

/** One released entry. */
interface Release {
  readonly lock: ReleasedLock;
  readonly mediaType: string;
  readonly entry: LockedShape;
}

/**
 * Follows entries and not files, so no rename has to be guessed: a released entry must still be in some lock as it was,
 * and an entry that is new to a lock must be what was released under its name.
 */
export function followEntries(
  { released, present, gaps }: LockHistory,
  revision: GitRevision,
): { findings: LockFinding[]; followed: Set<string> } {
  const { ref } = revision;
  const locks = [...present.values()];
  const entriesThen = new Map(released.map(({ path, entries }) => [path, entries]));
  const isNewTo = ({ path, entries }: PresentLock, mediaType: string): boolean =>
    entries.has(mediaType) && !entriesThen.get(path)?.has(mediaType);
  let isBehind: boolean | undefined;

  function judgeSurvival(release: Release): LockFinding | undefined {
    const { lock, mediaType } = release;
    const same = present.get(lock.path);
    if (same?.entries.has(mediaType)) return alterationIn(same, release, ref);

    const holders = locks.filter(({ entries }) => entries.has(mediaType));
    if (holders.some((holder) => !alterationIn(holder, release, ref))) return undefined;
    const heir = holders.find((holder) => isNewTo(holder, mediaType));
    if (heir) return alterationIn(heir, release, ref);

    // A lock that was moved is known by the other entries that it brought along.
    const moved = locks.find((each) => [...lock.entries.keys()].some((other) => isNewTo(each, other)));
    const path = existsSync(lock.path) ? lock.path : (moved?.path ?? lock.path);
    const message = describeDrop(release, path, ref, (isBehind ??= !revision.isAncestorOfHead()));
    return { path, mediaType, message, severity: severityOf(lock) };
  }

  function revivalOf({ lock, mediaType, entry }: Release): LockFinding | undefined {
    const isHeir = (each: PresentLock): boolean => each.path === lock.path || isNewTo(each, mediaType);
    const holder = entry.isRetired && locks.find((each) => isHeir(each) && each.entries.has(mediaType));
    if (!holder || holder.entries.get(mediaType)?.isRetired) return undefined;
    const message =
      `${mediaType} is retired at ${ref}, and its entry has lost that mark, so it can be defined again. Other services ` +
      'no longer expect it. Unless you mean to bring it back, restore "retired": true.';
    return { path: holder.path, mediaType, message, severity: 'warning' };
  }

  const findings: LockFinding[] = [];
  const followed = new Set<string>();
  for (const lock of released.filter(({ isFollowed }) => isFollowed)) {
    for (const [mediaType, entry] of lock.entries) {
      followed.add(mediaType);
      const release = { lock, mediaType, entry };
      const finding = judgeSurvival(release) ?? revivalOf(release);
      if (finding) findings.push(finding);
    }
  }

  for (const own of locks.filter(({ projects }) => projects.length > 0)) {
    for (const mediaType of [...own.entries.keys()].filter((each) => isNewTo(own, each))) {
      const alterations = released.flatMap((lock) => {
        const entry = lock.entries.get(mediaType);
        return entry ? [alterationIn(own, { lock, mediaType, entry }, ref)] : [];
      });
      if (alterations.length > 0) followed.add(mediaType);
      if (alterations.every((each) => each !== undefined)) findings.push(...alterations);
    }
  }

  const errors = findings.filter(({ severity }) => severity === 'error');
  const warnings = [...findings.filter(({ severity }) => severity !== 'error'), ...gaps];
  return { findings: [...errors, ...warnings.map((each) => ({ ...each, severity: 'warning' as const }))], followed };
}

function severityOf({ hadProject }: ReleasedLock): Severity {
  return hadProject ? 'error' : 'warning';
}

function alterationIn(holder: PresentLock, { lock, mediaType, entry }: Release, ref: string): LockFinding | undefined {
  const now = holder.entries.get(mediaType);
  const { changes = [], losses } = now ? compareWithSource(entry, { mediaType, entry: now }, holder.projects) : {};
  if (changes.length === 0 && !losses) return undefined;

  const where = lock.path === holder.path ? ref : `${ref}, in ${shownPath(lock.path)}`;
  const message =
    changes.length > 0
      ? [
          `${mediaType} is locked at ${where}, and its entry has been altered since:`,
          formatChanges(changes),
          `Consumers of that version would get data that they do not expect. Restore the entry from ${ref}, then:`,
          `  mediatyped bump ${mediaType}`,
        ].join('\n')
      : `The entry of ${mediaType} records less than it does at ${where}, so a change to that part of its schema ` +
        `would go unnoticed. Restore the entry from ${ref}.`;
  return { path: holder.path, mediaType, message, severity: severityOf(lock) };
}

function describeDrop({ lock, mediaType }: Release, path: string, ref: string, isBehind: boolean): string {
  const where = lock.path === path ? ref : `${ref}, in ${shownPath(lock.path)}`;
  const [finding, remedy] = existsSync(path)
    ? ['is missing from this lock', `Restore the entry from ${ref}`]
    : [
        'this lock is gone',
        `Restore the lock from ${ref}, even if its package is gone, or copy the entry into another`,
      ];
  const merge = isBehind ? `, or merge ${ref} if this branch is only behind it` : '';
  return (
    `${mediaType} is locked at ${where}, and ${finding}. A retired name has to stay reserved, or it could be reused ` +
    `for other data. ${remedy}${merge}.`
  );
}
