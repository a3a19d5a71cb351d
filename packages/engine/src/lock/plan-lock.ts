import { readLock, shownPath, type Lock } from '../../../analysis/src/disk/index.js';
import {
  lockPathOf,
  noConflictingDefinition,
  problemsInProjects,
  requireVersionBump,
  staticDefinition,
  validDefinition,
  verdictsIn,
  type Project,
  type Verdict,
} from '../../../analysis/src/index.js';
import type { LockUpdate } from '../../../cli/src/write/dry-run.js';
import { definitionsIn, describeNoDefinitions, isUnlockable } from '../projects/open-projects.js';
import { locateProblems, placeOf, type LocatedProblem } from '../located-problem.js';
import { countProblems, printProblems } from '../../../cli/src/report/pretty.js';
import { printable, type Terminal } from '../../../cli/src/terminal.js';
import { count } from '../wording.js';
import { applyVerdicts, type AppliedVerdicts } from './apply-verdicts.js';

export interface LockPlan {
  /** An error stands in the way, so there are no updates. */
  readonly isRefused: boolean;
  /** Those errors, and warnings of what cannot be guarded. */
  readonly problems: readonly LocatedProblem[];
  readonly updates: readonly (LockUpdate & AppliedVerdicts)[];
}

const RULES = [validDefinition, requireVersionBump, noConflictingDefinition, staticDefinition];

/** Adds new media types and gains to the locks as they are on disk now, and rewrites the entries named in `amend`. */
export function planLock(projects: readonly Project[], terminal: Terminal, amend: readonly string[] = []): LockPlan {
  for (const { analysis } of projects) analysis.forgetLock();
  // Read before the verdicts, so that a write in between makes these out of date and the plan is made again.
  const locks = locksOf(projects);

  const problems = locateProblems(
    problemsInProjects(projects, RULES, (done, total) => terminal.progress(`Reading schemas: ${done}/${total}`)).filter(
      ({ rule, mediaType = '' }) => rule !== requireVersionBump.name || !amend.includes(mediaType),
    ),
  );
  const isRefused = problems.some(({ severity }) => severity === 'error');
  if (isRefused) return { isRefused, problems, updates: [] };
  const results = applyToLocks(locks, verdictsIn, amend);
  const disputes = locateProblems(results.flatMap((result) => result.disputes));
  return { isRefused, problems: [...problems, ...disputes], updates: results.filter(({ edits }) => edits.size > 0) };
}

/** Adds some media types, and nothing else, to the locks as they are on disk now. */
export function planEntries(projects: readonly Project[], mediaTypes: ReadonlySet<string>): LockPlan['updates'] {
  const verdictsOn = (project: Project): Verdict[] =>
    verdictsIn(project).filter(({ claim }) => mediaTypes.has(claim.mediaType));
  return applyToLocks(locksOf(projects), verdictsOn).filter(({ edits }) => edits.size > 0);
}

/** Each lock, with the projects that write to it. */
function locksOf(projects: readonly Project[]): Map<Lock, Project[]> {
  const byPath = new Map<string, Project[]>();
  for (const project of projects) {
    const path = lockPathOf(project, projects);
    byPath.set(path, [...(byPath.get(path) ?? []), project]);
  }
  return new Map([...byPath].map(([path, sharers]) => [readLock(path), sharers]));
}

function applyToLocks(
  locks: ReadonlyMap<Lock, readonly Project[]>,
  verdictsOf: (project: Project) => readonly Verdict[],
  amend: readonly string[] = [],
): LockPlan['updates'] {
  return [...locks].map(([lock, sharers]) => ({
    lock,
    ...applyVerdicts(lock.entries, sharers.flatMap(verdictsOf), amend),
  }));
}

/** Says what a plan that was carried out did, or why it did nothing. */
export function printLockResult(plan: LockPlan, projects: readonly Project[], terminal: Terminal): void {
  const { isRefused, problems, updates } = plan;
  printProblems(problems, terminal);
  if (isRefused) return terminal.print(terminal.paint('red', `Found ${countProblems(problems)}. Nothing was locked.`));

  for (const { lock, edits } of updates) {
    const lines = [...edits.keys()].sort().map((mediaType) => `  ${edits.get(mediaType)} ${mediaType}`);
    const heading = `${lock.exists ? 'Updated' : 'Created'} ${shownPath(lock.path)}. Commit it with the code.`;
    terminal.print([terminal.paint('green', heading), ...lines].join('\n'));
  }

  const definitions = definitionsIn(projects);
  const skipped = definitions.filter(isUnlockable);
  if (definitions.length === 0) {
    terminal.print(terminal.paint('yellow', describeNoDefinitions(projects)));
  } else if (skipped.length > 0) {
    const heading = `Could not lock ${count(skipped.length, 'definition')} whose options are not static:`;
    const places = skipped.map(({ call }) => printable(`  ${placeOf(call)}`));
    terminal.print([terminal.paint('yellow', heading), ...places].join('\n'));
  } else if (updates.length === 0) {
    terminal.print('The lock is up to date.');
  }
}
