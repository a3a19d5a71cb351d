import { requireVersionBump } from '../../../analysis/src/index.js';
import { findOldSources } from './old-sources.js';
import { makePlan } from './make-plan.js';
import type { BumpRun } from './run.js';
import { findSubjects, type Subject } from './subject.js';
import { tryPlan, type Trial } from './verify.js';

/** The best plan that brings no error, or else the one whose errors the user should see. */
export async function findPlan(subjects: readonly Subject[], run: BumpRun): Promise<Trial> {
  const allMoving = subjects.flatMap(({ moving }) => moving);
  const sources = new Map(await findOldSources(allMoving, run));
  const attempt = (renamesKeys: boolean): Promise<Trial> =>
    tryPlan(makePlan(subjects, run, new Map(sources), renamesKeys), run);

  let trial = await attempt(true);
  while (trial.obstacles.some(({ blamed }) => blamed.length > 0)) {
    for (const { text, blamed } of trial.obstacles.toReversed()) {
      for (const moving of blamed) sources.set(moving, describeFailedCopy(text));
    }
    trial = await attempt(true);
  }
  // A renamed key breaks a type that asks for the old one from afar, which only the compiler can tell.
  const renamesKeys = trial.obstacles.length === 0 || !trial.plan.renaming.hasKeys;
  if (!renamesKeys) trial = await attempt(false);

  const [first] = trial.obstacles;
  if (!first) return trial;
  // A copy may be to blame for an error elsewhere: most likely in a file that imports it, and otherwise anywhere.
  const { copies } = trial.plan;
  const nearby = trial.obstacles.flatMap(({ text, path }) =>
    copies.importedBy(path).map((moving) => ({ moving, text })),
  );
  const all = [...copies.sources.keys()].map((moving) => ({ moving, text: first.text }));
  for (const suspects of [nearby, all]) {
    const fresh = suspects.filter(({ moving }) => typeof sources.get(moving) !== 'string');
    for (const { moving, text } of fresh.toReversed()) sources.set(moving, describeFailedCopy(text));
    const retried = fresh.length > 0 ? await attempt(renamesKeys) : trial;
    if (retried.obstacles.length === 0) return retried;
  }
  return trial;
}

/** For `--all`. A schema that holds a bumped media type's text changes with it, and so joins the run. */
export async function findPlanForAll(changed: readonly string[], run: BumpRun): Promise<Trial> {
  const analyses = run.projects.map(({ analysis }) => analysis);
  const trial = await findPlan(findSubjects(changed, analyses, true), run);
  const drawnIn = trial.remaining.flatMap(
    ({ rule, mediaType }) => (rule === requireVersionBump.name && mediaType) || [],
  );
  return drawnIn.length > 0 ? findPlanForAll([...changed, ...drawnIn], run) : trial;
}

function describeFailedCopy(error: string): string {
  return `a copy of it would bring an error (${error.replace(/\n[^]*/, '').replace(/[.:]$/, '')})`;
}
