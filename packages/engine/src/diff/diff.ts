import { dirname } from 'node:path';
import { findLockPath, readConfigs, shownPath, type Lock } from '../../../analysis/src/disk/index.js';
import {
  compareEntries,
  compareShapes,
  doubtsOf,
  isOlder,
  recordingFor,
  SetupError,
  verdictOf,
} from '../../../model/src/index.js';
import type { Change, Comparison, Doubt, LockedShape, LockFormat, Shape, Verdict } from '../../../model/src/index.js';
import { loadCompiler } from '../compiler.js';
import type { NamedEntry } from '../projects/across-formats.js';
import type { Task } from '../task.js';
import { isConstantName, suggestMediaType } from '../wording.js';
import type { Workspace } from '../workspace.js';

export interface DiffReport {
  readonly from: string;
  readonly to: string;
  readonly changes: readonly Change[];
  /** What could not be compared. */
  readonly doubts: readonly Doubt[];
  /** On the changes and the doubts together. */
  readonly verdict: Verdict;
  /** The older of two formats, if no source shows how it would read the other entry. */
  readonly doubtedFormat?: LockFormat;
}

/** The changes between two locked media types, which may be given by their constants' names. */
export async function diff(
  workspace: Workspace,
  names: readonly [from: string, to: string],
  task: Task = {},
): Promise<DiffReport> {
  const mediaTypes = await mediaTypesOf(names, workspace, task);
  const [from = '', to = ''] = mediaTypes;
  const locks = locksFor(mediaTypes, workspace);
  const first = { mediaType: from, entry: entryOf(from, locks) };
  const second = { mediaType: to, entry: entryOf(to, locks) };
  const comparison = await compare(first, second, workspace, task);
  const { changes, doubtedFormat } = comparison;
  const doubts = doubtsOf(comparison, first.entry.shape, second.entry.shape);
  return { from, to, changes, doubts, verdict: verdictOf(changes, doubts), doubtedFormat };
}

/** Only a constant's name needs the source, and with it the analysis. */
async function mediaTypesOf(names: readonly string[], workspace: Workspace, task: Task): Promise<string[]> {
  if (!names.some(isConstantName)) return names.map((mediaType) => mediaType.toLowerCase());
  const { openProjects } = await import('../projects/open-projects.js');
  const { mediaTypeOfArgument } = await import('../projects/media-type-arguments.js');
  const projects = openProjects(workspace, task);
  return names.map((argument) => mediaTypeOfArgument(argument, projects));
}

/** The compiler is loaded only if the nearest lock is not enough, to find the locks of referenced projects. */
function locksFor(mediaTypes: readonly string[], workspace: Workspace): Lock[] {
  const { configPath, readLock } = workspace;
  const nearest = readLock(findLockPath(dirname(configPath)));
  if (workspace.exists(configPath) && mediaTypes.every((mediaType) => nearest.entries.has(mediaType))) return [nearest];
  const configs = readConfigs(loadCompiler(), configPath);
  return [...new Set([nearest, ...configs.map(({ path }) => readLock(findLockPath(dirname(path))))])];
}

/** Entries of two formats are compared in the older. The source is opened only if they seem to differ. */
async function compare(
  first: NamedEntry,
  second: NamedEntry,
  workspace: Workspace,
  task: Task,
): Promise<Comparison & Pick<DiffReport, 'doubtedFormat'>> {
  const comparison = compareEntries(first.entry, second.entry);
  if (first.entry.format === second.entry.format || comparison.changes.length === 0) return comparison;
  const isFirstOlder = isOlder(first.entry.format, second.entry.format);
  const [older, newer] = isFirstOlder ? [first, second] : [second, first];
  const { shape, format } = older.entry;
  if (recordingFor(newer.entry, format).format === format) return comparison;

  const { openProjects } = await import('../projects/open-projects.js');
  const { inOlderFormat } = await import('../projects/across-formats.js');
  let reduced: Shape | undefined;
  try {
    reduced = inOlderFormat(newer, older.entry, openProjects(workspace, task));
  } catch (error) {
    // The locks are enough for an answer, also while the source does not parse.
    if (!(error instanceof SetupError)) throw error;
  }
  if (!reduced) return { ...comparison, doubtedFormat: format };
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
