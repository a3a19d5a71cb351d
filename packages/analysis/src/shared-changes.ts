import { splitName } from '../../core/src/naming.js';
import { causeKeyOf, formatChanges, isSamePath, pathText, segmentsOf, wordChange } from '../../model/src/index.js';
import type { ChangeWords, Path, PlacedDifference } from '../../model/src/index.js';
import { describeHarm } from './rules/change-wording.js';
import type { Finding } from './rules/rule.js';

type Told = Pick<Finding, 'message' | 'mediaType' | 'changes'>;

/** One edit, as each media type that it reaches sees it. */
interface Cause {
  readonly sightings: PlacedDifference[];
  readonly mediaTypes: Set<string>;
}

/** The first sighting of a cause, with words that fit them all. */
type Summary = PlacedDifference & { readonly words: ChangeWords };

const MAX_NAMES_WIDTH = 112;
const MAX_LINES_OF_NAMES = 15;
const MAX_PATHS_SHOWN = 3;

/**
 * For a person to read: the problems of media types that share a change become one, at the place of the one
 * that is nearest to the change. The others are left as they are.
 */
export function mergeSharedChanges<Problem extends Told>(problems: readonly Problem[]): Problem[] {
  const causes = new Map<string, Cause>();
  const causesByMediaType = new Map<string, Set<Cause>>();
  for (const { mediaType = '', changes = [] } of problems) {
    for (const change of changes) {
      const key = causeKeyOf(change);
      const cause = causes.get(key) ?? { sightings: [], mediaTypes: new Set() };
      causes.set(key, cause);
      cause.sightings.push(change);
      cause.mediaTypes.add(mediaType);
      causesByMediaType.set(mediaType, (causesByMediaType.get(mediaType) ?? new Set<Cause>()).add(cause));
    }
  }

  const merged = new Set<string>();
  return problems.flatMap((problem): Problem[] => {
    const { mediaType, changes } = problem;
    if (!changes || mediaType === undefined) return [problem];
    if (merged.has(mediaType)) return [];

    const linked = new Set(causesByMediaType.get(mediaType));
    const reached = new Set<string>();
    for (const cause of linked) {
      for (const other of cause.mediaTypes) {
        reached.add(other);
        causesByMediaType.get(other)?.forEach((next) => linked.add(next));
      }
    }
    if (reached.size < 2) return [problem];
    for (const other of reached) merged.add(other);
    const members = problems.filter((other) => other.changes && reached.has(other.mediaType ?? ''));
    const [nearest = problem] = members.sort((left, right) => depthOf(left) - depthOf(right));
    return [{ ...nearest, message: describeCauses([...linked], reached) }];
  });
}

function depthOf({ changes = [] }: Told): number {
  return Math.min(...changes.map(({ path }) => path.length));
}

function describeCauses(causes: readonly Cause[], mediaTypes: ReadonlySet<string>): string {
  const byReach = new Map<string, { changes: Summary[]; reach: string[] }>();
  for (const cause of causes.toSorted((left, right) => right.mediaTypes.size - left.mediaTypes.size)) {
    const reach = [...cause.mediaTypes];
    const section = byReach.get(reach.join()) ?? { changes: [], reach };
    byReach.set(reach.join(), section);
    section.changes.push(...summarize(cause));
  }
  const versions = new Set([...mediaTypes].map((mediaType) => `v${splitName(mediaType)?.version}`));
  return [
    `${mediaTypes.size} media types changed since they were locked:`,
    ...[...byReach.values()].flatMap(({ changes, reach }) => [
      formatChanges(changes, undefined, ({ words }) => words),
      ...listReach(reach),
    ]),
    describeHarm(
      causes.flatMap(({ sightings }) => sightings),
      versions.size === 1 ? [...versions].join() : 'the locked versions',
    ),
    'Undo the change, or make a new version of each media type that changed:',
    '  mediatyped bump --all',
    'If they are drafts that nobody uses yet: mediatyped lock --drafts <git ref of the last release>',
  ].join('\n');
}

/** One change for all of a cause's sightings. `billing.address.zip` and `address.zip` are shown as `…address.zip`. */
function summarize({ sightings }: Cause): Summary[] {
  const [first] = sightings;
  if (!first) return [];
  const places = [...new Map(sightings.map((each) => [pathText(each.path), each])).values()];
  const ending = sharedEnding(places.map(({ path }) => path));
  const shown = places.slice(0, MAX_PATHS_SHOWN).map((place) => wordChange(place).path);
  const listed = shown.join(', ') + (places.length > shown.length ? ', …' : '');
  const path = places.length > 1 && ending.length > 0 ? `…${pathText(ending)}` : listed;
  const isInOneMember = new Set(sightings.map(({ member }) => JSON.stringify(member))).size === 1;
  return [{ ...first, words: { ...wordChange(isInOneMember ? first : { ...first, member: undefined }), path } }];
}

function sharedEnding(paths: readonly Path[]): Path {
  const [first = [], ...others] = paths.map((path) => segmentsOf(path).reverse());
  const end = first.findIndex((segment, at) => others.some((other) => !isSamePath(segment, other[at] ?? [])));
  return first
    .slice(0, end < 0 ? undefined : end)
    .reverse()
    .flat();
}

/** In full if they fit on a screen, and otherwise without the start that they share. */
function listReach(mediaTypes: readonly string[]): string[] {
  const full = wrap(mediaTypes);
  if (full.length <= MAX_LINES_OF_NAMES) return indentNames(full);

  const starts = [...(mediaTypes[0] ?? '').matchAll(/\./g)].map(({ input, index }) => input.slice(0, index + 1));
  const start = starts.findLast((each) => mediaTypes.every((mediaType) => mediaType.startsWith(each))) ?? '';
  const lines = wrap(mediaTypes.map((mediaType) => mediaType.slice(start.length)));
  const hidden = lines.splice(MAX_LINES_OF_NAMES).flat().length;
  if (hidden > 0) lines.push([`and ${hidden} more, which "mediatyped list" shows`]);
  return indentNames([[`${start}…`], ...lines]);
}

function wrap(names: readonly string[]): string[][] {
  const lines: string[][] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last && [...last, name].join(', ').length <= MAX_NAMES_WIDTH) last.push(name);
    else lines.push([name]);
  }
  return lines;
}

function indentNames(lines: readonly string[][]): string[] {
  return lines.map((names, index) => `    ${index === 0 ? 'in' : '  '} ${names.join(', ')}`);
}
