// The words for a bump's report, which are the same in every front end.
import { shownPath } from '../../../analysis/src/disk/index.js';
import type { SetupError } from '../../../model/src/index.js';
import { formatPlace } from '../located-problem.js';
import { count } from '../wording.js';
import type { BumpPlan } from './plan-bump.js';
import type { Bumped, BumpReport, Copied } from './report.js';
import { refusal } from './subject.js';

const MAX_OBSTACLES_SHOWN = 10;

/** Why a plan that has obstacles is not carried out. */
export function refusalOf({ obstacles, report: { bumped } }: BumpPlan): SetupError {
  const hidden = obstacles.length - MAX_OBSTACLES_SHOWN;
  const lines = [
    `the result would have ${count(obstacles.length, 'new error')}, so nothing was written.`,
    ...obstacles.slice(0, MAX_OBSTACLES_SHOWN).map((text) => text.replace(/^/gm, '  ')),
    ...(hidden > 0 ? [`  … and ${hidden} more`] : []),
    'Change the code that depends on the old version and run bump again. To finish by hand, start from the patch ' +
      'that --dry-run prints: the line numbers above are those after it.',
  ];
  const name = bumped.length > 1 ? count(bumped.length, 'media type') : (bumped[0]?.mediaType ?? '');
  return refusal(name, lines.join('\n'));
}

/** What a bump did, and what is left for the user to do. The first line is its heading. */
export function describeBump(report: BumpReport): string[] {
  const { bumped, editedPaths, stillChanged, otherErrors } = report;
  const [only, second] = bumped;
  return [
    ...(only && !second ? describeOne(only, report) : describeSeveral(bumped)),
    ...describeCopies(report.copied),
    ...editedPaths.map((path) => `  edited ${shownPath(path)}`),
    ...describeFallbacks(report),
    ...describeChains(report),
    ...bumped
      .filter(({ hasChanged }) => !hasChanged)
      .map(
        ({ nextMediaType }) =>
          `The schema is the same. If you change it next, run: mediatyped lock --amend ${nextMediaType}`,
      ),
    ...(stillChanged.length > 1
      ? [`${stillChanged.length} other media types have changed too:`, '  mediatyped bump --all']
      : []),
    ...(stillChanged.length === 1 ? ['This has changed too:', `  mediatyped bump ${stillChanged.join()}`] : []),
    ...(otherErrors > 0 ? [`"mediatyped check" still finds ${count(otherErrors, 'other error')}.`] : []),
  ];
}

function describeOne({ mediaType, version, nextMediaType, kept }: Bumped, { renames }: BumpReport): string[] {
  return [
    `Bumped ${mediaType} to ${nextMediaType}, and locked it.`,
    ...renames.map(({ from, to }) => `  renamed ${from} to ${to}`),
    ...kept.map(({ name, path }) => `  kept v${version} as ${name} in ${shownPath(path)}`),
  ];
}

function describeSeveral(bumped: readonly Bumped[]): string[] {
  const lines = bumped.map(({ mediaType, nextVersion, kept }) => {
    const names = new Set(kept.map(({ name }) => name));
    return `  ${mediaType} to v${nextVersion}, kept as ${[...names].join(' and ')}`;
  });
  return [`Bumped ${count(bumped.length, 'media type')}, and locked them.`, ...lines];
}

function describeCopies({ paths, origins, liveImports }: Copied): string[] {
  if (paths.length === 0) return [];
  const from = new Set(origins.map(({ commit }) => (commit ? `commit ${commit.slice(0, 7)}` : 'the working tree')));
  const to = paths.map((path) => shownPath(path)).join(' and ');
  return [
    `  copied the old schema${origins.length > 1 ? 's' : ''} from ${[...from].join(' and ')} to ${to}`,
    ...(liveImports.length > 0 ? [`  the copy imports ${liveImports.join(', ')} from the current code`] : []),
  ];
}

/** The old versions that are written from the lock, by the reason why. */
export function describeFallbacks({ fallbacks, copied }: BumpReport): string[] {
  const reasons = new Set(fallbacks.map(({ reason }) => reason));
  const isAll = reasons.size === 1 && copied.origins.length === 0;
  const lines = [...reasons].map((reason) => {
    const mediaTypes = new Set(fallbacks.flatMap((each) => (each.reason === reason ? each.mediaType : [])));
    const which = mediaTypes.size > 1 && isAll ? 'each of them' : [...mediaTypes].join(', ');
    return `The old schema of ${which} was written from the lock, because ${reason}.`;
  });
  if (fallbacks.some(({ losesValidator }) => losesValidator)) {
    lines.push(
      'The lock gives back types but no validator, so such a version is frozen, and validates nothing.',
      'validatorOf(<its constant>) makes a validator from its locked checks.',
    );
  }
  if (fallbacks.some(({ usesZod }) => usesZod)) {
    lines.push('To get a zod validator with its locked checks: mediatyped export --format zod --out <folder>');
  }
  return lines;
}

function describeChains({ addedLinks, movedLinks }: BumpReport): string[] {
  return [
    ...addedLinks.map(({ path, text, lacksConverters }) => {
      const added = `A chain in ${shownPath(path)} keeps the old version, and now ends with ${text}.`;
      return lacksConverters ? `${added}\n  Give that link its converters: until then it does not compile.` : added;
    }),
    ...movedLinks.map(
      ({ place, mediaType }) =>
        `The chain at ${formatPlace(place)} no longer serves ${mediaType}. If it should, add a link with a validator for it.`,
    ),
  ];
}
