import { resolve } from 'node:path';
import { shownPath } from '../../../analysis/src/disk/index.js';
import { claimsOn, requireLock, requireVersionBump, type Project } from '../../../analysis/src/index.js';
import { surplus } from '../../../model/src/index.js';
import { newCompileErrors, withEdits, type CompileError } from '../edit/compile-errors.js';
import type { LocatedProblem } from '../located-problem.js';
import { findErrors } from '../projects/find-problems.js';
import { advance } from '../task.js';
import type { AddedLink } from './chains.js';
import { matchesLock } from './old-sources.js';
import type { Plan } from './plan.js';
import type { BumpRun } from './run.js';
import type { Moving } from './subject.js';

/** An error that a plan would bring. */
export interface Obstacle {
  readonly text: string;
  readonly path?: string;
  /** The definitions whose copied schemas cause it. */
  readonly blamed: readonly Moving[];
}

/** A plan, tried in memory. */
export interface Trial {
  readonly plan: Plan;
  readonly after: readonly Project[];
  /** The plan is carried out only if there are none. */
  readonly obstacles: readonly Obstacle[];
  /** The new links of chains that do not compile until they are given converters. */
  readonly unfinishedLinks: ReadonlySet<AddedLink>;
  /** The errors that `check` will still find, which are not these bumps' to fix. */
  readonly remaining: readonly LocatedProblem[];
}

export async function tryPlan(plan: Plan, { workspace, projects: before, task }: BumpRun): Promise<Trial> {
  const added = new Set(plan.subjects.map(({ nextMediaType }) => nextMediaType));
  const own = new Set([...plan.subjects.map(({ mediaType }) => mediaType), ...added]);

  const after = withEdits(workspace, before, plan.edits);
  const errors = (await findErrors(after, task)).filter(
    ({ rule, mediaType = '' }) => rule !== requireLock.name || !added.has(mediaType),
  );
  const isOwn = ({ mediaType = '', path }: LocatedProblem): boolean =>
    own.has(mediaType) || plan.newFiles.some((file) => file.path === resolve(path));
  const others = errors.filter((error) => !isOwn(error));
  // A schema that holds this media type's text changes with it, and is bumped in its turn.
  const unexpected = others.filter(({ rule }) => rule !== requireVersionBump.name);
  const brought =
    unexpected.length > 0
      ? surplus(unexpected, await findErrors(before, task), (error) => error.rule + error.path)
      : [];
  const compileErrors: CompileError[] = [];
  for (const [index, project] of after.entries()) {
    for (const file of project.files) {
      await advance(task, { stage: 'compiling', path: file.fileName });
      compileErrors.push(...newCompileErrors(file, project, before[index]));
    }
  }

  const obstacles: Obstacle[] = [
    ...compileErrors
      .filter((error) => !linkAt(plan, error) && !isInherited(plan, error, before))
      .map(({ text, file, start }) => ({
        text,
        path: file.fileName,
        blamed: copiesAt(plan, file.fileName, file.getLineAndCharacterOfPosition(start).line + 1),
      })),
    ...unprovenCopies(plan, after),
    ...[...errors.filter(isOwn), ...brought].map(({ path, start, message }) => ({
      text: `${shownPath(path)}:${start.line}: ${message}`,
      path,
      blamed: copiesAt(plan, path, start.line),
    })),
    ...[...own]
      .filter((text) => !after.some(({ analysis }) => claimsOn(analysis, text).length > 0))
      .map((text) => ({ text: `${text} would not be defined.`, blamed: [] })),
  ];
  return { plan, after, obstacles, unfinishedLinks: unfinishedLinksOf(plan, after), remaining: others };
}

/** The guard would also pass a copy of which it can read less than the lock records. */
function unprovenCopies({ copies }: Plan, after: readonly Project[]): Obstacle[] {
  const isProven = (moving: Moving): boolean =>
    after.some(({ analysis }) =>
      claimsOn(analysis, moving.subject.mediaType).some((claim) => matchesLock(claim, analysis, moving.locked)),
    );
  return [...copies.sources.keys()]
    .filter((moving) => !isProven(moving))
    .map((moving) => ({ text: `The copy of ${moving.subject.mediaType} differs from the lock.`, blamed: [moving] }));
}

function copiesAt({ newFiles, copies }: Plan, path: string, line: number): Moving[] {
  const copy = newFiles.find((file) => file.path === resolve(path));
  return [...copies.sources].flatMap(([moving, { extract }]) => (copy?.serves(line, extract) ? moving : []));
}

/** An error that a copy has from its original is one that the project already had. */
function isInherited({ newFiles, copies }: Plan, error: CompileError, before: readonly Project[]): boolean {
  if (!newFiles.some(({ path }) => path === resolve(error.file.fileName))) return false;
  const originals = new Set([...copies.sources.values()].flatMap(({ extract }) => [...extract.files]));
  return before.some(({ program, files, analysis }) =>
    files
      .filter(({ fileName }) => originals.has(fileName))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .some(({ messageText }) => error.text.includes(analysis.host.ts.flattenDiagnosticMessageText(messageText, ' '))),
  );
}

/** Such an error need not be new: the link before it had it, from the moment that the schema was edited. */
function unfinishedLinksOf(plan: Plan, after: readonly Project[]): Set<AddedLink> {
  const errors = after.flatMap(({ program, files }) =>
    files
      .filter(({ fileName }) => plan.addedLinks.some(({ path }) => path === fileName))
      .flatMap((file) => program.getSemanticDiagnostics(file).map(({ start = 0 }) => ({ file, start }))),
  );
  return new Set(errors.flatMap((error) => linkAt(plan, error) ?? []));
}

function linkAt({ addedLinks }: Plan, { file, start }: Omit<CompileError, 'text'>): AddedLink | undefined {
  return addedLinks.find(({ path, text }) => {
    const position = path === file.fileName ? file.text.lastIndexOf(text, start) : -1;
    return position >= 0 && start < position + text.length;
  });
}
