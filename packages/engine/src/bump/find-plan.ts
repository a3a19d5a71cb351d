import { requireVersionBump, type Project } from '../../../analysis/src/index.js';
import type { Terminal } from '../../../cli/src/terminal.js';
import { findOldSources } from './old-sources.js';
import { makePlan } from './make-plan.js';
import { findSubjects, type Subject } from './subject.js';
import { tryPlan, type Trial } from './verify.js';

/** The best plan that brings no error, or else the one whose errors the user should see. */
export function findPlan(subjects: readonly Subject[], projects: readonly Project[], terminal: Terminal): Trial {
  const sources = new Map(
    findOldSources(
      subjects.flatMap(({ moving }) => moving),
      projects,
      terminal,
    ),
  );
  const attempt = (renamesKeys: boolean): Trial =>
    tryPlan(makePlan(subjects, projects, new Map(sources), renamesKeys), projects, terminal);

  let trial = attempt(true);
  while (trial.obstacles.some(({ blamed }) => blamed.length > 0)) {
    for (const { text, blamed } of trial.obstacles.toReversed()) {
      for (const moving of blamed) sources.set(moving, describeFailedCopy(text));
    }
    trial = attempt(true);
  }
  // A renamed key breaks a type that asks for the old one from afar, which only the compiler can tell.
  const renamesKeys = trial.obstacles.length === 0 || !trial.plan.renaming.hasKeys;
  if (!renamesKeys) trial = attempt(false);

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
    const retried = fresh.length > 0 ? attempt(renamesKeys) : trial;
    if (retried.obstacles.length === 0) return retried;
  }
  return trial;
}

/** For `--all`. A schema that holds a bumped media type's text changes with it, and so joins the run. */
export function findPlanForAll(changed: readonly string[], projects: readonly Project[], terminal: Terminal): Trial {
  const analyses = projects.map(({ analysis }) => analysis);
  const trial = findPlan(findSubjects(changed, analyses, true), projects, terminal);
  const drawnIn = trial.remaining.flatMap(
    ({ rule, mediaType }) => (rule === requireVersionBump.name && mediaType) || [],
  );
  return drawnIn.length > 0 ? findPlanForAll([...changed, ...drawnIn], projects, terminal) : trial;
}

function describeFailedCopy(error: string): string {
  return `a copy of it would bring an error (${error.replace(/\n[^]*/, '').replace(/[.:]$/, '')})`;
}
