import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { findRepositoryRoot, shownPath } from '../../../analysis/src/disk/index.js';
import { requireVersionBump, type Project } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import type { LocatedProblem } from '../located-problem.js';
import type { Workspace } from '../workspace.js';
import { followEntries } from './follow-entries.js';
import { readHistory } from '../history/lock-history.js';
import { revisionFor } from '../history/repositories.js';
import type { GitRevision } from '../history/git-revision.js';

export interface RefComparison {
  readonly problems: readonly LocatedProblem[];
  /** How many of the ref's entries were compared. */
  readonly compared: number;
}

/** Finds the entries that were locked at a git ref and have since been altered or dropped. */
export function compareWithRef(workspace: Workspace, projects: readonly Project[], ref: string): RefComparison {
  const problems = new Map<string, LocatedProblem>();
  const compared = new Set<string>();
  const folder = realpathSync(dirname(projects.at(-1)?.configPath ?? '.'));

  for (const { revision, members } of groupByRepository(projects, ref, workspace.folder)) {
    const { findings, followed } = followEntries(readHistory(workspace, revision, members, folder), revision);
    for (const mediaType of followed) compared.add(mediaType);
    const locators = new Map<string, ReturnType<typeof locatorIn>>();
    for (const { path, mediaType, message, severity } of findings) {
      const locate = locators.get(path) ?? locatorIn(workspace, path);
      locators.set(path, locate);
      const key = `${path}\0${mediaType}`;
      if (!problems.has(key)) problems.set(key, { ...locate(mediaType ?? '', message), mediaType, severity });
    }
  }
  return { problems: [...problems.values()], compared: compared.size };
}

interface Group {
  readonly revision: GitRevision;
  readonly members: Project[];
}

function groupByRepository(projects: readonly Project[], ref: string, folder: string): Group[] {
  const revisions = new Map<string, GitRevision>();
  const groups = new Map<string, Group>();
  for (const project of projects) {
    const root = findRepositoryRoot(realpathSync(dirname(project.configPath)));
    if (root === undefined) {
      throw new SetupError(
        `--against needs a git repository, and ${shownPath(project.configPath)} is not in one. Run it in a clone.`,
      );
    }
    const revision = revisions.get(root) ?? revisionFor(root, ref, folder);
    revisions.set(root, revision);
    const group = groups.get(revision.root) ?? { revision, members: [] };
    groups.set(revision.root, group);
    group.members.push(project);
  }
  return [...groups.values()];
}

/** Places a problem at its entry's key, or else at the top of the lock. */
export function locatorIn(workspace: Workspace, path: string): (mediaType: string, message: string) => LocatedProblem {
  let lines: string[] | undefined;
  return (mediaType, message) => {
    lines ??= textAt(workspace, path).split(/\r\n?|\n/);
    const key = JSON.stringify(mediaType);
    const index = lines.findIndex((line) => line.includes(key));
    const lineText = lines[index] ?? '';
    const start = { line: Math.max(index, 0) + 1, column: Math.max(lineText.indexOf(key), 0) + 1 };
    const end = { ...start, column: start.column + (index < 0 ? 0 : key.length) };
    return { rule: requireVersionBump.name, severity: 'error', message, mediaType, path, start, end, lineText };
  };
}

/** The path may be that of a submodule, or of a lock that is gone. */
function textAt(workspace: Workspace, path: string): string {
  try {
    return workspace.readText(path);
  } catch {
    return '';
  }
}
