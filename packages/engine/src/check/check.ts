import type { Project, Rule } from '../../../analysis/src/index.js';
import type { LocatedProblem } from '../located-problem.js';
import { readNamedLock } from '../named-lock.js';
import { findProblems, rulesOfCheck, type Reuse } from '../projects/find-problems.js';
import { openProjects } from '../projects/open-projects.js';
import { surveyOf, type Survey } from '../projects/survey.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';
import { compareWithLock, type LockComparison } from './other-locks.js';
import { compareWithRef } from './released-locks.js';

/** Keeps each file's problems from one process to the next. */
export interface ResultCache {
  /** Must come before any question to the projects' analyses, which read a file once and remember it. */
  restore(projects: readonly Project[], rules: readonly Rule[]): void;
  readonly reuse: Reuse;
  save(): void;
}

export interface CheckOptions {
  /** Every rule, and not only the recommended ones. */
  readonly isStrict?: boolean;
  /** A git ref whose entries must not have been altered or dropped. */
  readonly against?: string;
  /** The locks of other projects, as files or as their folders. */
  readonly otherLocks?: readonly string[];
  readonly cache?: ResultCache;
}

export type RuleSummary = Pick<Rule, 'name' | 'description' | 'severity'>;

export interface CheckReport {
  /** Those in the source, then those with the ref, then those with other locks. */
  readonly problems: readonly LocatedProblem[];
  readonly rules: readonly RuleSummary[];
  readonly survey: Survey;
  /** How many of the ref's entries were compared. */
  readonly released?: { readonly ref: string; readonly compared: number };
  readonly otherLocks: readonly LockComparison[];
}

/** Finds a workspace's problems. Rejects with a `SetupError` if it cannot be checked. */
export async function check(workspace: Workspace, options: CheckOptions = {}, task: Task = {}): Promise<CheckReport> {
  const { isStrict, against: ref, otherLocks = [], cache } = options;
  const others = new Set(otherLocks.map((path) => readNamedLock(workspace, path, '--with')));
  const rules = rulesOfCheck(isStrict);
  const projects = openProjects(workspace, task, (loaded) => cache?.restore(loaded, rules));
  const released = ref === undefined ? undefined : { ref, ...compareWithRef(workspace, projects, ref) };
  const own = await findProblems(projects, rules, task, { reuse: cache?.reuse });
  cache?.save();
  const shared = [...others].map((other) => compareWithLock(workspace, projects, other));
  return {
    problems: [...own, ...(released?.problems ?? []), ...shared.flatMap(({ problems }) => problems)],
    rules: rules.map(({ name, description, severity }) => ({ name, description, severity })),
    survey: surveyOf(projects),
    released: released && { ref: released.ref, compared: released.compared },
    otherLocks: shared.map(({ comparison }) => comparison),
  };
}
