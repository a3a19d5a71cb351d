import { standingsIn, type Project } from '../../../analysis/src/index.js';
import { refuseStale, type Basis, type FileEdit } from '../file-edit.js';
import { mediaTypeOfArgument } from '../projects/media-type-arguments.js';
import { openProjects } from '../projects/open-projects.js';
import { surveyOf, type Survey } from '../projects/survey.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';
import { findPlan, findPlanForAll } from './find-plan.js';
import { newEntriesOf, type NewEntry } from './new-entries.js';
import { reportOf, type BumpReport } from './report.js';
import type { BumpRun } from './run.js';
import { findSubjects } from './subject.js';
import type { Trial } from './verify.js';

/** All that a bump would do. It has been compiled and checked in memory. */
export interface BumpPlan {
  readonly kind: 'plan';
  /** The new files, and then the edited ones. */
  readonly files: readonly FileEdit[];
  /** `planNewEntries` makes edits of these. A lock is shared with other runs, so that comes last. */
  readonly newEntries: readonly NewEntry[];
  /** The plan holds only while these files stay as they are. */
  readonly basis: Basis;
  /** The errors that it would bring, each with its place. It must not be carried out unless there are none. */
  readonly obstacles: readonly string[];
  readonly report: BumpReport;
}

export interface NoBump {
  readonly kind: 'unchanged';
  readonly survey: Survey;
}

/**
 * Plans the next version of some media types, which may be given by their constants' names, or of all that changed.
 * Rejects with a `SetupError` if one cannot be bumped.
 */
export async function planBump(
  workspace: Workspace,
  wanted: readonly string[] | 'all',
  task: Task = {},
): Promise<BumpPlan | NoBump> {
  const projects = openProjects(workspace, task);
  for (const { analysis } of projects) analysis.forgetLock();
  const run = { workspace, projects, task };
  const trial = await (wanted === 'all' ? tryAll(run) : tryNamed(wanted, run));
  if (!trial) return { kind: 'unchanged', survey: surveyOf(projects) };

  const basis = basisOf(trial, projects);
  refuseStale(basis, workspace);
  return {
    kind: 'plan',
    files: trial.plan.edits,
    newEntries: newEntriesOf(workspace, trial.plan.subjects, trial.after),
    basis,
    obstacles: trial.obstacles.map(({ text }) => text),
    report: reportOf(trial),
  };
}

function tryNamed(names: readonly string[], run: BumpRun): Promise<Trial> {
  const mediaTypes = names.map((name) => mediaTypeOfArgument(name, run.projects));
  const analyses = run.projects.map(({ analysis }) => analysis);
  return findPlan(findSubjects(mediaTypes, analyses, false), run);
}

function tryAll(run: BumpRun): Promise<Trial> | undefined {
  const changed = run.projects
    .flatMap(standingsIn)
    .flatMap(({ status, claim }) => (status === 'changed' ? claim.mediaType : []));
  return changed.length > 0 ? findPlanForAll(changed, run) : undefined;
}

/** Also the files that are not edited: a use that is saved meanwhile would silently stay on the old version. */
function basisOf({ plan, after }: Trial, before: readonly Project[]): Basis {
  const rootsOf = (projects: readonly Project[]): string[] =>
    projects.flatMap(({ program }) => program.getRootFileNames());
  const known = new Set(rootsOf(before));
  return new Map([
    ...rootsOf(after).flatMap((path) => (known.has(path) ? [] : [[path, undefined] as const])),
    ...before.flatMap(({ files }) => files.map(({ fileName, text }) => [fileName, text] as const)),
    ...plan.edits.map(({ path, before: text }) => [path, text] as const),
  ]);
}
