import { dirname, relative } from 'node:path';
import type ts from 'typescript';
import { shownPath, type Lock } from '../../../analysis/src/disk/index.js';
import type { Source } from '../../../export/src/index.js';
import { compareEntries, SetupError, type LockedShape, type LockEntries } from '../../../model/src/index.js';
import { buildCatalogue, type Status } from '../list/catalogue.js';
import { openProjects } from '../projects/open-projects.js';
import { positionOf } from '../located-problem.js';
import type { Terminal } from '../../../cli/src/terminal.js';

const WARNINGS: Partial<Record<Status, string>> = {
  new: 'is not locked yet, so it is not exported. Run "mediatyped lock".',
  gain: 'is exported as it is locked, which is less than its schema says. Run "mediatyped lock".',
  changed: 'changed since it was locked, and is exported as it is locked. Run "mediatyped check".',
  invalid: 'has a schema that cannot be guarded, so only what is locked is exported. Run "mediatyped check".',
};

/** The entries of a project's locks, and what its source adds. Where the two disagree, it says so. */
export function readProject(
  project: string | undefined,
  terminal: Terminal,
): { entries: LockEntries; sources: Map<string, Source>; warnings: string[] } {
  const projects = openProjects(project, terminal);
  const locks = new Set(projects.map(({ analysis }) => analysis.lock).filter(({ exists }) => exists));
  if (locks.size === 0) {
    throw new SetupError('This project has no lock yet. Run "mediatyped lock" first, or name a lock with --lock.');
  }
  const listings = buildCatalogue(projects, (file) => terminal.progress(`Reading ${shownPath(file.fileName)}`));

  // From the tsconfig, so that the working folder changes no byte.
  const root = dirname(projects.at(-1)?.configPath ?? '');
  const placesOf = (nodes: readonly ts.Node[]): string[] => [
    ...new Set(
      nodes.map(
        (node) => `${relative(root, node.getSourceFile().fileName).replaceAll('\\', '/')}:${positionOf(node).line}`,
      ),
    ),
  ];
  const sources = listings.map(({ mediaType, status, definitions, uses }): [string, Source] => [
    mediaType,
    { definitions: placesOf(definitions), uses: placesOf(uses), hasChanged: status === 'changed' },
  ]);
  const warnings = listings.flatMap(({ mediaType, status }) =>
    WARNINGS[status] ? `${mediaType} ${WARNINGS[status]}` : [],
  );
  return { entries: mergeLocks(locks), sources: new Map(sources), warnings };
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
