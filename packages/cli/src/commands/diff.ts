import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { findLockPath, readConfigs, readLock, shownPath, type Lock } from '../../../analysis/src/disk/index.js';
import {
  compareEntries,
  compareShapes,
  formatChanges,
  hasUnreadChecks,
  SetupError,
  whoBreaks,
} from '../../../model/src/index.js';
import type { Breaks, Change, Comparison, LockedShape, Shape } from '../../../model/src/index.js';
import type { Arguments, Command, ExitCode } from '../command.js';
import { configPathOf, loadCompiler } from '../../../engine/src/compiler.js';
import type { NamedEntry } from '../../../engine/src/projects/across-formats.js';
import { printable, type Terminal } from '../terminal.js';
import { count, isConstantName, suggestMediaType } from '../../../engine/src/wording.js';

const VERDICTS: Record<Breaks, string> = {
  readers: 'Readers of the first may not be able to read the second. What its writers produce still fits.',
  writers: 'What writers of the first produce may not fit the second. Its readers can read the second.',
  both: 'Readers of the first may not be able to read the second, and what its writers produce may not fit it.',
  neither: 'Readers and writers of the first can handle the second.',
};

const ACROSS_FORMATS =
  'One entry is of format 1, and no source shows how that format would read the other. A change may be only what it misread.';

export const command: Command = {
  positionals: ['media type', 'media type'],
  async run(args, terminal): Promise<ExitCode> {
    const mediaTypes = await mediaTypesOf(args, terminal);
    const [from = '', to = ''] = mediaTypes;
    const locks = locksFor(mediaTypes, args.value('project'));
    const first = { mediaType: from, entry: entryOf(from, locks) };
    const second = { mediaType: to, entry: entryOf(to, locks) };
    const { changes, gains, losses, isInDoubt } = await compare(first, second, args, terminal);

    const lines = [`${from} → ${to}`];
    if (changes.length > 0) {
      const breaks = (side: Breaks): boolean => changes.some((change) => [side, 'both'].includes(change.breaks));
      const noteOf = (change: Change): string => `${change.note}; breaks ${change.breaks}`;
      const verdict = VERDICTS[whoBreaks(breaks('readers'), breaks('writers'))];
      lines.push(formatChanges(changes, Infinity, noteOf), `${count(changes.length, 'change')}. ${verdict}`);
    } else {
      lines.push('No changes in what the lock records of both.');
    }
    if (gains) lines.push('The lock records less of the first than of the second, and that part was not compared.');
    if (losses) lines.push('The lock records less of the second than of the first, and that part was not compared.');
    if (isInDoubt) lines.push(ACROSS_FORMATS);
    if (!gains && !losses && [first, second].some(({ entry }) => hasUnreadChecks(entry.shape.constraints))) {
      lines.push('Some checks of both are unread, and may refuse more than this shows.');
    }
    terminal.print(printable(lines.join('\n')));
    return 0;
  },
};

/** Only a constant's name needs the source, and with it the analysis. */
async function mediaTypesOf({ positionals, value }: Arguments, terminal: Terminal): Promise<string[]> {
  if (!positionals.some(isConstantName)) return positionals.map((mediaType) => mediaType.toLowerCase());
  const { openProjects } = await import('../../../engine/src/projects/open-projects.js');
  const { mediaTypeOfArgument } = await import('../../../engine/src/projects/media-type-arguments.js');
  const projects = openProjects(value('project'), terminal);
  return positionals.map((argument) => mediaTypeOfArgument(argument, projects));
}

/** The compiler is loaded only if the nearest lock is not enough, to find the locks of referenced projects. */
function locksFor(mediaTypes: readonly string[], project: string | undefined): Lock[] {
  const configPath = configPathOf(project);
  const nearest = readLock(findLockPath(dirname(configPath)));
  if (existsSync(configPath) && mediaTypes.every((mediaType) => nearest.entries.has(mediaType))) return [nearest];
  const configs = readConfigs(loadCompiler(), configPath);
  return [...new Set([nearest, ...configs.map(({ path }) => readLock(findLockPath(dirname(path))))])];
}

/** Entries of two formats are compared in the older. The source is opened only if they seem to differ. */
async function compare(
  first: NamedEntry,
  second: NamedEntry,
  args: Arguments,
  terminal: Terminal,
): Promise<Comparison & { readonly isInDoubt?: boolean }> {
  const comparison = compareEntries(first.entry, second.entry);
  if (first.entry.format === second.entry.format || comparison.changes.length === 0) return comparison;
  const isFirstOlder = first.entry.format < second.entry.format;
  const [older, newer] = isFirstOlder ? [first, second] : [second, first];
  if (newer.entry.earlier) return comparison;

  const { openProjects } = await import('../../../engine/src/projects/open-projects.js');
  const { inOlderFormat } = await import('../../../engine/src/projects/across-formats.js');
  let reduced: Shape | undefined;
  try {
    reduced = inOlderFormat(newer, older.entry, openProjects(args.value('project'), terminal));
  } catch (error) {
    // The locks are enough for an answer, also while the source does not parse.
    if (!(error instanceof SetupError)) throw error;
  }
  if (!reduced) return { ...comparison, isInDoubt: true };
  const { shape } = older.entry;
  return {
    ...comparison,
    changes: (isFirstOlder ? compareShapes(shape, reduced) : compareShapes(reduced, shape)).changes,
  };
}

function entryOf(mediaType: string, locks: readonly Lock[]): LockedShape {
  const entry = locks.find(({ entries }) => entries.has(mediaType))?.entries.get(mediaType);
  if (entry) return entry;
  const paths = locks.filter(({ exists }) => exists).map(({ path }) => shownPath(path));
  if (paths.length === 0) throw new SetupError('This project has no lock yet. Run "mediatyped lock" first.');
  const known = locks.flatMap(({ entries }) => [...entries.keys()]);
  throw new SetupError(
    `${mediaType} is not in ${paths.join(' or ')}. If it is new, run "mediatyped lock" first. ${suggestMediaType(mediaType, known)}`,
  );
}
