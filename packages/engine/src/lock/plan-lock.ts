import { mediaTypesIn, noConflictingDefinition, requireVersionBump } from '../../../analysis/src/index.js';
import { staticDefinition, validDefinition, standingsIn, type Project } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { releasedAt } from '../history/released-media-types.js';
import { locateProblems, type LocatedProblem, type Place } from '../located-problem.js';
import { findProblems } from '../projects/find-problems.js';
import { mediaTypeOfArgument } from '../projects/media-type-arguments.js';
import { openProjects } from '../projects/open-projects.js';
import { surveyOf, unlockableIn, type Survey } from '../projects/survey.js';
import type { Task } from '../task.js';
import { suggestMediaType } from '../wording.js';
import type { Workspace } from '../workspace.js';
import { applyStandings } from './apply-standings.js';
import { lockEdit, locksOf, type LockEdit } from './lock-edit.js';
import { refreshAbout } from './refresh-about.js';

export interface LockOptions {
  /** The drafts whose entries may be rewritten, as media types or as the names of their constants. */
  readonly amend?: readonly string[];
  /** A git ref. Each entry that is not locked there is a draft. */
  readonly drafts?: string;
}

export interface LockPlan {
  /** An error stands in the way, so there are no edits. */
  readonly isRefused: boolean;
  /** Those errors, and warnings of what cannot be guarded. */
  readonly problems: readonly LocatedProblem[];
  readonly locks: readonly LockEdit[];
  /** The media types that changed and are no drafts, so that they need a bump. */
  readonly changed: readonly string[];
  readonly unlockable: readonly Place[];
  readonly survey: Survey;
}

const RULES = [validDefinition, requireVersionBump, noConflictingDefinition, staticDefinition];

/** Plans to add new media types and gains to the locks as they are now, and to rewrite the entries of drafts. */
export async function planLock(workspace: Workspace, options: LockOptions = {}, task: Task = {}): Promise<LockPlan> {
  const projects = openProjects(workspace, task);
  const amend = draftsIn(projects, options);
  // Read before the standings, so that a write in between makes these out of date and the plan is made again.
  const locks = locksOf(workspace, projects);

  const needsBump = ({ rule }: LocatedProblem): boolean => rule === requireVersionBump.name;
  const problems = (await findProblems(projects, RULES, task, { stage: 'locking' })).filter(
    (problem) => !needsBump(problem) || !amend.includes(problem.mediaType ?? ''),
  );
  const isRefused = problems.some(({ severity }) => severity === 'error');
  const results = (isRefused ? [] : locks).map(({ lock, sharers }) => ({
    lock,
    ...refreshAbout(applyStandings(lock.entries, sharers.flatMap(standingsIn), amend), sharers),
  }));
  return {
    isRefused,
    problems: [...problems, ...locateProblems(results.flatMap(({ disputes }) => disputes))],
    locks: results.flatMap(({ lock, entries, edits }) => (edits.size > 0 ? lockEdit(lock, entries, edits) : [])),
    changed: [...new Set(problems.filter(needsBump).flatMap(({ mediaType }) => mediaType ?? []))],
    unlockable: unlockableIn(projects),
    survey: surveyOf(projects),
  };
}

function draftsIn(projects: readonly Project[], { amend = [], drafts: ref }: LockOptions): string[] {
  const defined = projects.flatMap(({ analysis }) => mediaTypesIn(analysis));
  const named = amend.map((argument) => mediaTypeOfArgument(argument, projects));
  const unknown = named.find((mediaType) => !defined.includes(mediaType));
  if (unknown !== undefined) {
    throw new SetupError(
      `Cannot amend ${unknown}, because this project does not define it. ${suggestMediaType(unknown, defined)}`,
    );
  }
  if (ref === undefined) return named;
  const released = releasedAt(ref, defined, projects);
  return [...named, ...defined.filter((mediaType) => !released.has(mediaType))];
}
