import { dirname, relative } from 'node:path';
import { shownPath, type Lock } from '../../../analysis/src/disk/index.js';
import type { Source } from '../../../export/src/index.js';
import { compareEntries, SetupError, type LockedShape, type LockEntries } from '../../../model/src/index.js';
import { buildCatalogue } from '../list/catalogue.js';
import type { Place } from '../located-problem.js';
import { openProjects } from '../projects/open-projects.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';
import type { Mismatch } from './plan-export.js';

/** The entries of a project's locks, what its source adds, and where the two disagree. */
export async function readProject(
  workspace: Workspace,
  task: Task,
): Promise<{ entries: LockEntries; sources: Map<string, Source>; mismatches: Mismatch[] }> {
  const projects = openProjects(workspace, task);
  for (const { analysis } of projects) analysis.forgetLock();
  const locks = new Set(projects.map(({ analysis }) => analysis.lock).filter(({ exists }) => exists));
  if (locks.size === 0) {
    throw new SetupError('This project has no lock yet. Run "mediatyped lock" first, or name a lock with --lock.');
  }
  const listings = await buildCatalogue(projects, task);

  // From the tsconfig, so that the working folder changes no byte.
  const root = dirname(projects.at(-1)?.configPath ?? '');
  const placesOf = (places: readonly Place[]): string[] => [
    ...new Set(places.map(({ path, line }) => `${relative(root, path).replaceAll('\\', '/')}:${line}`)),
  ];
  const sources = listings.map(({ mediaType, status, definitions, uses }): [string, Source] => [
    mediaType,
    { definitions: placesOf(definitions), uses: placesOf(uses), hasChanged: status === 'changed' },
  ]);
  const mismatches = listings.flatMap(({ mediaType, status }) =>
    status === 'locked' || status === 'reserved' || status === 'external' ? [] : { mediaType, status },
  );
  return { entries: mergeLocks(locks), sources: new Map(sources), mismatches };
}

/** The packages of a workspace may each have a lock. */
function mergeLocks(locks: Iterable<Lock>): LockEntries {
  const merged = new Map<string, { entry: LockedShape; path: string }>();
  for (const { entries, path } of locks) {
    for (const [mediaType, entry] of entries) {
      const first = merged.get(mediaType);
      const comparison = first && compareEntries(first.entry, entry);
      if (first && comparison?.changes.length && compareEntries(entry, first.entry).changes.length > 0) {
        throw new SetupError(
          `${shownPath(first.path)} and ${shownPath(path)} give ${mediaType} different shapes. ` +
            'Give one of them a new version, or export one lock with --lock.',
        );
      }
      if (!comparison || comparison.gains) merged.set(mediaType, { entry, path });
    }
  }
  return new Map([...merged].map(([mediaType, { entry }]) => [mediaType, entry]));
}
