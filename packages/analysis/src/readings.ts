import type ts from 'typescript';
import { LATEST_FORMAT, UNREAD_CONSTRAINTS, UNREAD_SHAPE, type LockFormat, type Shape } from '../../model/src/index.js';
import type { Analysis } from './analysis.js';
import { claimsOn, findClaims, type Claim } from './find/claims.js';
import type { SchemaReading } from './shape/schema-reader.js';

export interface ClaimReading {
  readonly claim: Claim;
  readonly reading: SchemaReading;
}

const NO_SCHEMA: SchemaReading = { kind: 'shape', shape: UNREAD_SHAPE, isValidator: false, unguarded: [] };

/** Each claim of a file, with its schema as the latest format sees it. */
export function readClaims(file: ts.SourceFile, analysis: Analysis): ClaimReading[] {
  return analysis.perFile(findClaims, file).map((claim) => ({
    claim,
    reading: readWithFallback(claim, analysis, LATEST_FORMAT),
  }));
}

/** Filled as it is asked, since most claims have no entry of an older format. */
function olderReadings(): Map<LockFormat, Map<Claim, SchemaReading>> {
  return new Map();
}

/** A claim's schema as a format reads it. */
export function readInFormat(claim: Claim, analysis: Analysis, format: LockFormat): SchemaReading {
  const byFormat = analysis.perFile(olderReadings, claim.node.getSourceFile());
  const known = byFormat.get(format) ?? new Map<Claim, SchemaReading>();
  const reading = known.get(claim) ?? readWithFallback(claim, analysis, format);
  byFormat.set(format, known.set(claim, reading));
  return reading;
}

/** What an older format could lock must not become an error because more of it is looked at. */
function readWithFallback(claim: Claim, analysis: Analysis, format: LockFormat): SchemaReading {
  const reading = readClaim(claim, analysis, format);
  if (reading.kind === 'shape') return reading;
  for (const older of format.older.toReversed()) {
    const earlier = readClaim(claim, analysis, older);
    if (earlier.kind === 'failure') continue;
    const reason = reading.message.replace(/^\w(?=[a-z])/, (first) => first.toLowerCase()).replace(/\.$/, '');
    return { ...earlier, unguarded: [{ path: '', reason }, ...earlier.unguarded] };
  }
  return reading;
}

/** A claim's shape as a format sees it, unless it cannot be read. */
export function shapeOfClaim(claim: Claim, analysis: Analysis, format: LockFormat): Shape | undefined {
  const file = claim.node.getSourceFile();
  const latest = analysis.perFile(readClaims, file).find((read) => read.claim === claim)?.reading;
  if (latest?.kind !== 'shape') return undefined;
  if (format === LATEST_FORMAT) return latest.shape;

  const reading = readInFormat(claim, analysis, format);
  // A format that refuses a schema, such as TypeBox's, could lock only the types that were taken from it.
  return reading.kind === 'shape' ? reading.shape : { ...latest.shape, constraints: UNREAD_CONSTRAINTS };
}

/** The shape that the project's source gives a media type in a format, if it defines it with a schema that is live. */
export function shapeInFormat(analysis: Analysis, mediaType: string, format: LockFormat): Shape | undefined {
  const claim = claimsOn(analysis, mediaType).find(({ schema, definition }) => schema && !definition.isFrozen);
  return claim && shapeOfClaim(claim, analysis, format);
}

/** The format in which a media type is compared: that of its entry. */
export function formatOf(analysis: Analysis, mediaType: string): LockFormat {
  return analysis.lock.entries.get(mediaType)?.format ?? LATEST_FORMAT;
}

function readClaim({ schema, definition }: Claim, analysis: Analysis, format: LockFormat): SchemaReading {
  return schema ? analysis.schemasIn(format).read(schema, definition.isFrozen) : NO_SCHEMA;
}
