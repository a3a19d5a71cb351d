import { shownPath } from '../../../analysis/src/disk/index.js';
import { requireVersionBump } from '../../../analysis/src/index.js';
import { placeOf } from '../located-problem.js';
import { count } from '../wording.js';
import type { Plan } from './plan.js';
import type { Moving, Subject } from './subject.js';
import type { Obstacle, Trial } from './verify.js';

const MAX_OBSTACLES_SHOWN = 10;

export function nameSubjects(subjects: readonly Subject[]): string {
  return subjects.length > 1 ? count(subjects.length, 'media type') : (subjects[0]?.mediaType ?? '');
}

export function describeObstacles(obstacles: readonly Obstacle[]): string {
  const hidden = obstacles.length - MAX_OBSTACLES_SHOWN;
  return [
    `the result would have ${count(obstacles.length, 'new error')}, so nothing was written.`,
    ...obstacles.slice(0, MAX_OBSTACLES_SHOWN).map(({ text }) => text.replace(/^/gm, '  ')),
    ...(hidden > 0 ? [`  … and ${hidden} more`] : []),
    'Change the code that depends on the old version and run bump again. To finish by hand, start from the patch ' +
      'that --dry-run prints: the line numbers above are those after it.',
  ].join('\n');
}

/** What a run did, and what is left for the user to do. The first line is its heading. */
export function describeResult(trial: Trial): string[] {
  const { plan, remaining } = trial;
  const { subjects, drafts } = plan;
  const [only, second] = subjects;
  const changed = new Set(remaining.filter(({ rule }) => rule === requireVersionBump.name).map((one) => one.mediaType));
  const otherErrors = remaining.filter(({ rule }) => rule !== requireVersionBump.name).length;
  return [
    ...(only && !second ? describeOne(only, plan) : describeSeveral(plan)),
    ...describeCopies(plan),
    ...drafts.rewrites.map(({ file }) => `  edited ${shownPath(file.path)}`),
    ...describeFallbacks(plan),
    ...describeChains(trial),
    ...subjects
      .filter(({ hasChanged }) => !hasChanged)
      .map(
        ({ nextMediaType }) =>
          `The schema is the same. If you change it next, run: mediatyped lock --amend ${nextMediaType}`,
      ),
    ...(changed.size > 1 ? [`${changed.size} other media types have changed too:`, '  mediatyped bump --all'] : []),
    ...(changed.size === 1 ? ['This has changed too:', `  mediatyped bump ${[...changed].join()}`] : []),
    ...(otherErrors > 0 ? [`"mediatyped check" still finds ${count(otherErrors, 'other error')}.`] : []),
  ];
}

function describeOne({ mediaType, nextMediaType, parts }: Subject, { renaming, oldNames }: Plan): string[] {
  return [
    `Bumped ${mediaType} to ${nextMediaType}, and locked it.`,
    ...renaming.renames.map(({ from, to }) => `  renamed ${from} to ${to}`),
    ...oldNames.map(({ name, path }) => `  kept v${parts.version} as ${name} in ${shownPath(path)}`),
  ];
}

function describeSeveral({ subjects, oldNames }: Plan): string[] {
  const lines = subjects.map((subject) => {
    const names = new Set(oldNames.filter(({ moving }) => moving.subject === subject).map(({ name }) => name));
    return `  ${subject.mediaType} to v${subject.nextVersion}, kept as ${[...names].join(' and ')}`;
  });
  return [`Bumped ${count(subjects.length, 'media type')}, and locked them.`, ...lines];
}

function describeCopies({ copies, newFiles }: Plan): string[] {
  if (newFiles.length === 0) return [];
  const sources = [...copies.sources.values()];
  const origins = new Set(sources.map(({ commit }) => (commit ? `commit ${commit.slice(0, 7)}` : 'the working tree')));
  const shared = new Set(
    sources.flatMap(({ extract }) => extract.imported).flatMap(({ name, isLive }) => (isLive ? name : [])),
  );
  const paths = newFiles.map(({ path }) => shownPath(path)).join(' and ');
  return [
    `  copied the old schema${sources.length > 1 ? 's' : ''} from ${[...origins].join(' and ')} to ${paths}`,
    ...(shared.size > 0 ? [`  the copy imports ${[...shared].join(', ')} from the current code`] : []),
  ];
}

/** The old versions that were written from the lock, by the reason why. */
export function describeFallbacks({ sources }: Plan): string[] {
  const byReason = new Map<string, Moving[]>();
  for (const [moving, source] of sources) {
    if (typeof source === 'string') byReason.set(source, [...(byReason.get(source) ?? []), moving]);
  }
  const lines = [...byReason].flatMap(([reason, movings]) => {
    const subjects = [...new Set(movings.map(({ subject }) => subject))];
    const isAll = movings.length === sources.size;
    const which = subjects.length > 1 && isAll ? 'each of them' : subjects.map((one) => one.mediaType).join(', ');
    return `The old schema of ${which} was written from the lock, because ${reason}.`;
  });
  const fallen = [...byReason.values()].flat();
  if (fallen.some(({ isValidator }) => isValidator)) {
    lines.push('The lock gives back types but no validator, so such a version is frozen, and validates nothing.');
  }
  if (fallen.some(usesZod)) {
    lines.push('To get a zod validator with its locked checks: mediatyped export --format zod --out <folder>');
  }
  return lines;
}

function usesZod({ isValidator, analysis }: Moving): boolean {
  return (
    isValidator &&
    analysis.host.program.getSourceFiles().some(({ fileName }) => /\/node_modules\/zod\d?\//.test(fileName))
  );
}

function describeChains({ plan, unfinishedLinks }: Trial): string[] {
  return [
    ...plan.addedLinks.map((link) => {
      const added = `A chain in ${shownPath(link.path)} keeps the old version, and now ends with ${link.text}.`;
      return unfinishedLinks.has(link)
        ? `${added}\n  Give that link its converters: until then it does not compile.`
        : added;
    }),
    ...plan.movedLinks.map(
      ({ call, mediaType }) =>
        `The chain at ${placeOf(call)} no longer serves ${mediaType}. If it should, add a link with a validator for it.`,
    ),
  ];
}
