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

/** One media type in a lock. */
export interface LockedShape extends Recording {
  /** Those that it was upgraded from, oldest first, where the next format read the same schema differently. */
  readonly earlier: readonly Recording[];
}

/** A new entry. If it replaces one and is no amendment, it keeps what an older lock has to be compared with. */
export function lockedShape(shape: Shape, replaced?: LockedShape): LockedShape {
  const entry = { shape, format: LATEST_FORMAT, json: encodeEntry(shape) };
  if (!replaced) return { ...entry, earlier: [] };
  const { earlier, ...last } = replaced;
  if (last.format === LATEST_FORMAT) return { ...entry, earlier };
  const { changes, losses } = compareShapes(last.shape, shape);
  return { ...entry, earlier: changes.length > 0 || losses ? [...earlier, last] : earlier };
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
export function writeLockedShape({ format, json, earlier }: LockedShape): object {
  return {
    ...(format !== LATEST_FORMAT && { format: format.number }),
    ...json,
    ...Object.fromEntries(earlier.map((recording) => [keyOf(recording.format), recording.json])),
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
  const marks = [...(isMarked ? ['format'] : []), ...kept.map(keyOf)];
  const json = Object.fromEntries(Object.entries(whole).filter(([key]) => !marks.includes(key)));
  return { ...recordingOf(json, format), earlier };
}

function recordingOf(json: object, format: LockFormat): Recording {
  return { shape: decodeEntry(json), format, json };
}

/** The key under which an entry keeps what an older format recorded. */
function keyOf({ number }: LockFormat): string {
  return `inFormat${number}`;
}
