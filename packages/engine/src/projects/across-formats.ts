import { shapeInFormat, type Project } from '../../../analysis/src/index.js';
import {
  compareEntries,
  compareShapes,
  isOlder,
  type Comparison,
  type LockedShape,
  type Shape,
} from '../../../model/src/index.js';

/** An entry, with its key. */
export interface NamedEntry {
  readonly mediaType: string;
  readonly entry: LockedShape;
}

/**
 * An entry as an older format would have recorded it. Only its source can tell, so this is `undefined` unless one of the
 * projects defines it just as it is locked.
 */
export function inOlderFormat(
  { mediaType, entry }: NamedEntry,
  { format }: LockedShape,
  projects: readonly Project[],
): Shape | undefined {
  for (const { analysis } of projects) {
    const live = shapeInFormat(analysis, mediaType, entry.format);
    const comparison = live && compareShapes(entry.shape, live);
    if (comparison?.changes.length === 0 && !comparison.gains && !comparison.losses) {
      return shapeInFormat(analysis, mediaType, format);
    }
  }
  return undefined;
}

/** Compares an entry with a later one. From the two alone, a field that the older format lost looks like one that was added. */
export function compareWithSource(before: LockedShape, after: NamedEntry, projects: readonly Project[]): Comparison {
  const reduced = isOlder(before.format, after.entry.format) ? inOlderFormat(after, before, projects) : undefined;
  const bySource = reduced && compareShapes(before.shape, reduced);
  // The older format may read less of today's spelling than the entry holds.
  const isTelling = bySource && (bySource.changes.length > 0 || !bySource.losses);
  return isTelling ? bySource : compareEntries(before, after.entry);
}
