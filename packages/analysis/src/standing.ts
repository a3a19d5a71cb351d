import type ts from 'typescript';
import {
  compareShapes,
  hasNewEnumNames,
  isOlder,
  LATEST_FORMAT,
  NO_DIFFERENCE,
  type Change,
  type Comparison,
  type LockedShape,
  type LockFormat,
  type Shape,
} from '../../model/src/index.js';
import type { Analysis } from './analysis.js';
import type { Lock } from './disk/lock-file.js';
import { claimsOn, type Claim } from './find/claims.js';
import { readClaims, readInFormat, shapeOfClaim, type ClaimReading } from './readings.js';

/** How a claim stands with the lock. A `gain` is the locked shape, with something known that its entry lacks. */
export interface Standing {
  readonly claim: Claim;
  /** As the latest format sees it. */
  readonly shape: Shape;
  readonly status: 'locked' | 'new' | 'gain' | 'changed';
  readonly changes: readonly Change[];
  /** The entry is of an older format, and `shape` may take its place. */
  readonly isUpgradable?: boolean;
  /** For an upgrade that skips formats, what each of those sees, oldest first. */
  readonly skipped?: readonly { readonly format: LockFormat; readonly shape: Shape }[];
  /** How a frozen validator differs from an entry of a format that did not compare the two. */
  readonly drift?: readonly Change[];
}

const judged = new WeakMap<ClaimReading[], { readonly lock: Lock; readonly standings: Standing[] }>();

/** One for each claim in the file whose schema could be read, unless another claim gives the schema that it lacks. */
export function standingsOf(file: ts.SourceFile, analysis: Analysis): Standing[] {
  const readings = analysis.perFile(readClaims, file);
  if (readings.every(({ reading }) => reading.kind === 'failure')) return [];
  const { lock } = analysis;
  let known = judged.get(readings);
  if (known?.lock !== lock) judged.set(readings, (known = { lock, standings: judgeAll(readings, analysis) }));
  return known.standings.filter(
    ({ claim }) => claim.schema || !claimsOn(analysis, claim.mediaType).some((other) => other.schema),
  );
}

function judgeAll(readings: readonly ClaimReading[], analysis: Analysis): Standing[] {
  return readings.flatMap(({ claim, reading }): Standing | [] => {
    if (reading.kind === 'failure') return [];
    const { shape, isTypesOnly } = reading;
    const locked = analysis.lock.entries.get(claim.mediaType);
    if (!locked) return { claim, shape, status: 'new', changes: [] };

    const { changes, gains, losses } = compareOnce(locked.shape, shapeOfClaim(claim, analysis, locked.format) ?? shape);
    if (changes.length > 0) return { claim, shape, status: 'changed', changes };
    // Such a schema was written from the lock, with `unknown` for what is unread, so it has nothing to teach it.
    if (isTypesOnly) return { claim, shape: locked.shape, status: 'locked', changes };
    const standing: Standing = { claim, shape, status: 'locked', changes };
    if (locked.format !== LATEST_FORMAT) return judgeUpgrade(standing, locked, analysis);
    // Recording a gain beside a loss would make the lock forget.
    return gains && !losses ? { ...standing, status: 'gain' } : standing;
  });
}

/** The schema is what its entry of an older format says. Whatever else the latest format sees in it is a gain. */
function judgeUpgrade(standing: Standing, { shape: locked, format }: LockedShape, analysis: Analysis): Standing {
  const { claim, shape } = standing;
  const { schema, definition } = claim;
  // Where the format does not read a frozen validator's checks, they are compared here.
  const isUnchecked = schema && definition.isFrozen && !format.has.frozenChecks;
  const reading = isUnchecked ? analysis.schemasIn(format).read(schema, false) : readInFormat(claim, analysis, format);
  const earlier = reading.kind === 'shape' ? compareOnce(locked, reading.shape) : NO_DIFFERENCE;
  if (earlier.changes.length > 0) return { ...standing, drift: earlier.changes };
  if (earlier.losses) return standing;

  const { changes, gains } = compareOnce(locked, shape);
  const knowsMore = changes.length > 0 || gains || hasNewEnumNames(locked, shape);
  const skipped = LATEST_FORMAT.older
    .filter((later) => isOlder(format, later))
    .map((later) => ({ format: later, shape: shapeOfClaim(claim, analysis, later) ?? shape }));
  return { ...standing, status: knowsMore ? 'gain' : 'locked', isUpgradable: true, skipped };
}

const comparisons = new WeakMap<Shape, WeakMap<Shape, Comparison>>();

/** Shapes keep their identity from one program to the next, so an edit costs only the comparisons it affects. */
export function compareOnce(before: Shape, after: Shape): Comparison {
  let known = comparisons.get(before);
  if (!known) comparisons.set(before, (known = new WeakMap()));
  let comparison = known.get(after);
  if (!comparison) known.set(after, (comparison = compareShapes(before, after)));
  return comparison;
}
