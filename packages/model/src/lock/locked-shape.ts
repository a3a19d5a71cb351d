import type { Comparison } from '../change/change.js';
import { compareShapes } from '../compare/compare-shapes.js';
import { formatNumbered, isOlder, LATEST_FORMAT, numbersOf, type LockFormat } from '../lock-version.js';
import type { Shape } from '../shape/shape.js';
import { decodeEntry, expectObject } from './decode-entry.js';
import { encodeEntry } from './encode-entry.js';

/** A schema as one format recorded it. */
export interface Recording {
  readonly shape: Shape;
  /** What it could see. A lock of the latest format keeps the entries that it cannot read again as they were. */
  readonly format: LockFormat;
  /** As it was read. It is written back as it is, so that adding one entry alters no other. */
  readonly json: object;
}

/** What an entry says beside its shape. It does not depend on the format in which the shape was recorded. */
export interface Remarks {
  /** The version is gone, and no definition may take its name. */
  readonly isRetired?: boolean;
  /** As it stands in the lock, where it may be anything. Only `decodeAbout` looks into it. */
  readonly about?: unknown;
}

/** One media type in a lock. */
export interface LockedShape extends Recording, Remarks {
  /** Those that it was upgraded from, oldest first, where the next format read the same schema differently. */
  readonly earlier: readonly Recording[];
}

/** A new entry. If it replaces one and is no amendment, it keeps what an older lock has to be compared with. */
export function lockedShape(shape: Shape, replaced?: LockedShape, format = LATEST_FORMAT): LockedShape {
  const entry = { shape, format, json: encodeEntry(shape, format) };
  if (!replaced) return { ...entry, earlier: [] };
  const { earlier, isRetired, about, ...last } = replaced;
  const kept = { ...entry, isRetired, about, earlier };
  if (last.format === format) return kept;
  const { changes, losses } = compareShapes(last.shape, shape);
  return changes.length > 0 || losses ? { ...kept, earlier: [...earlier, last] } : kept;
}

/** The recording of an entry that is nearest to what a format sees: the oldest that is not older than that. */
export function recordingFor(entry: LockedShape, format: LockFormat): Recording {
  return entry.earlier.find((recording) => !isOlder(recording.format, format)) ?? entry;
}

/** Compares two entries in the older of their formats, so that what only the newer one sees is no change. */
export function compareEntries(before: LockedShape, after: LockedShape): Comparison {
  const comparison = compareShapes(recordingFor(before, after.format).shape, recordingFor(after, before.format).shape);
  if (before.format === after.format) return comparison;
  return { ...comparison, [isOlder(before.format, after.format) ? 'gains' : 'losses']: true };
}

/** An entry as it stands in a lock of the latest format. */
export function writeLockedShape({ format, json, earlier, isRetired, about }: LockedShape): object {
  return {
    ...(isRetired && { retired: true }),
    ...(format !== LATEST_FORMAT && { format: format.number }),
    ...json,
    ...Object.fromEntries(earlier.map((recording) => [keyOf(recording.format), recording.json])),
    ...(about !== undefined && { about }),
  };
}

/** Reads an entry of a lock of the given format. Throws a `SyntaxError` that says what is wrong with it. */
export function readLockedShape(entry: unknown, lockFormat: LockFormat): LockedShape {
  const whole = expectObject(entry, 'the entry');
  const { older } = lockFormat;
  const kept = older.filter((each) => whole[keyOf(each)] !== undefined);
  // The first format has no marks, so there they are unknown keys like any other.
  const isMarked = older.length > 0 && whole.format !== undefined;
  const format = isMarked ? formatNumbered(whole.format) : lockFormat;
  if (!format || (isMarked && !older.includes(format)) || !kept.every((each) => isOlder(each, format))) {
    const barred = format && older.includes(format) ? older.filter((each) => !isOlder(each, format)) : older.slice(-1);
    const keys = barred.map((each) => `"${keyOf(each)}"`).join(' or ');
    throw new SyntaxError(`"format" can only be ${numbersOf(older)}, and only without ${keys}`);
  }

  const earlier = kept.map((each) => recordingOf(expectObject(whole[keyOf(each)], 'the entry'), each));
  const remarks = lockFormat.has.remarks ? ['retired', 'about'] : [];
  const marks = [...(isMarked ? ['format'] : []), ...kept.map(keyOf), ...remarks];
  const json = Object.fromEntries(Object.entries(whole).filter(([key]) => !marks.includes(key)));
  return { ...recordingOf(json, format), earlier, ...remarksOf(whole) };
}

function remarksOf({ retired, about }: Record<string, unknown>): Remarks {
  if (retired !== undefined && typeof retired !== 'boolean') throw new SyntaxError('"retired" must be true or false');
  return { ...(retired && { isRetired: true }), ...(about !== undefined && { about }) };
}

function recordingOf(json: object, format: LockFormat): Recording {
  return { shape: decodeEntry(json), format, json };
}

/** The key under which an entry keeps what an older format recorded. */
function keyOf({ number }: LockFormat): string {
  return `inFormat${number}`;
}
