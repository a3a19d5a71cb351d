import type { Comparison } from '../change/change.js';
import { compareShapes } from '../compare/compare-shapes.js';
import { LATEST_FORMAT, type LockFormat } from '../lock-version.js';
import type { Shape } from '../shape/shape.js';
import { decodeEntry, expectObject } from './decode-entry.js';
import { encodeEntry } from './encode-entry.js';

/** One media type in a lock. */
export interface LockedShape {
  readonly shape: Shape;
  /** What the entry could see. A lock of the latest format keeps the entries that it cannot read again as they were. */
  readonly format: LockFormat;
  /** The entry that this one was upgraded from, if that read the same schema differently. */
  readonly earlier?: LockedShape;
  /** The entry as it was read. It is written back as it is, so that adding one entry alters no other. */
  readonly json: object;
}

/** A new entry. If it replaces one and is no amendment, it keeps what an older lock has to be compared with. */
export function lockedShape(shape: Shape, replaced?: LockedShape): LockedShape {
  const entry = { shape, format: LATEST_FORMAT, json: encodeEntry(shape) } as const;
  if (replaced?.format !== 1) return { ...entry, earlier: replaced?.earlier };
  const { changes, losses } = compareShapes(replaced.shape, shape);
  return changes.length > 0 || losses ? { ...entry, earlier: replaced } : entry;
}

/** Compares two entries in the older of their formats, so that what only the newer one sees is no change. */
export function compareEntries(before: LockedShape, after: LockedShape): Comparison {
  const inFormatOf = (entry: LockedShape, other: LockedShape): Shape =>
    (entry.format > other.format ? (entry.earlier ?? entry) : entry).shape;
  const comparison = compareShapes(inFormatOf(before, after), inFormatOf(after, before));
  if (before.format === after.format) return comparison;
  return { ...comparison, [before.format < after.format ? 'gains' : 'losses']: true };
}

/** An entry as it stands in a lock of the latest format. */
export function writeLockedShape({ format, json, earlier }: LockedShape): object {
  return format === LATEST_FORMAT ? { ...json, ...(earlier && { inFormat1: earlier.json }) } : { format, ...json };
}

/** Reads an entry of a lock of the given format. Throws a `SyntaxError` that says what is wrong with it. */
export function readLockedShape(entry: unknown, lockFormat: LockFormat): LockedShape {
  const whole = expectObject(entry, 'the entry');
  if (lockFormat === 1) return { shape: decodeEntry(whole), format: 1, json: whole };

  const { format, inFormat1, ...json } = whole;
  if (format === 1 && inFormat1 === undefined) return readLockedShape(json, 1);
  if (format !== undefined) throw new SyntaxError('"format" can only be 1, and only without "inFormat1"');
  const earlier = inFormat1 === undefined ? undefined : readLockedShape(inFormat1, 1);
  return { shape: decodeEntry(json), format: lockFormat, earlier, json };
}
