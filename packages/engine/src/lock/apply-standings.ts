import { compareOnce, requireLock, type Problem, type Standing } from '../../../analysis/src/index.js';
import {
  formatChanges,
  hasNewEnumNames,
  LATEST_FORMAT,
  lockedShape,
  type LockedShape,
  type LockEntries,
} from '../../../model/src/index.js';
import { placeOf } from '../located-problem.js';

/**
 * A `completed` entry had a gain, and an `upgraded` one only takes the latest format. `updated` is for enum names, and
 * `described` for an entry of which only `about` is new.
 */
export type EntryEdit = 'added' | 'completed' | 'upgraded' | 'updated' | 'amended' | 'described';

export interface AppliedStandings {
  readonly entries: LockEntries;
  readonly edits: ReadonlyMap<string, EntryEdit>;
  /** The entries that stay in an older format, because their claims differ in what it could not see. */
  readonly disputes: readonly Problem[];
}

/** The entries of a lock after these standings. Only a media type in `amend` may be rewritten to another shape. */
export function applyStandings(
  locked: LockEntries,
  standings: readonly Standing[],
  amend: readonly string[],
): AppliedStandings {
  const entries = new Map(locked);
  const edits = new Map<string, EntryEdit>();
  const disputes: Problem[] = [];
  const byMediaType = new Map<string, Standing[]>();
  for (const standing of standings) {
    const { mediaType } = standing.claim;
    byMediaType.set(mediaType, [...(byMediaType.get(mediaType) ?? []), standing]);
  }

  for (const [mediaType, claims] of byMediaType) {
    for (const standing of claims) {
      const entry = entries.get(mediaType);
      const edit = editFor(standing, entry, amend.includes(mediaType));
      if (!edit) continue;
      const isUpgrade = entry && entry.format !== LATEST_FORMAT && edit !== 'amended';
      const dispute = isUpgrade ? disputeOf(standing, claims, entry) : undefined;
      if (dispute) {
        disputes.push(dispute);
        break;
      }
      entries.set(mediaType, edit === 'amended' ? amended(standing, entry) : completed(standing, entry));
      if (!edits.has(mediaType) || edit === 'amended') edits.set(mediaType, edit);
    }
  }
  return { entries, edits, disputes };
}

/** By way of each format in between, so that the entry is the same whichever releases a project has skipped. */
function completed({ shape, skipped = [] }: Standing, entry: LockedShape | undefined): LockedShape {
  const steps = entry?.format === LATEST_FORMAT ? [] : skipped;
  return lockedShape(
    shape,
    steps.reduce((replaced, step) => lockedShape(step.shape, replaced, step.format), entry),
  );
}

/** What older formats recorded was of another shape. */
function amended({ shape }: Standing, entry: LockedShape | undefined): LockedShape {
  return { ...lockedShape(shape), about: entry?.about };
}

function editFor(standing: Standing, entry: LockedShape | undefined, mayAmend: boolean): EntryEdit | undefined {
  const { shape, status, isUpgradable, drift } = standing;
  if (!entry) return 'added';
  if (entry.isRetired) return undefined;
  if (entry.format !== LATEST_FORMAT) {
    if (mayAmend && (status === 'changed' || drift)) return 'amended';
    return isUpgradable ? (status === 'gain' ? 'completed' : 'upgraded') : undefined;
  }
  // Of several claims on one media type, the one that knows the most is recorded.
  const { changes, gains, losses } = compareOnce(entry.shape, shape);
  if (changes.length > 0) return mayAmend && status === 'changed' ? 'amended' : undefined;
  if (losses) return undefined;
  return gains ? 'completed' : hasNewEnumNames(entry.shape, shape) ? 'updated' : undefined;
}

function disputeOf(
  { claim, shape }: Standing,
  claims: readonly Standing[],
  { format }: LockedShape,
): Problem | undefined {
  const { node, mediaType } = claim;
  for (const other of claims) {
    const { changes } = compareOnce(shape, other.shape);
    if (changes.length === 0) continue;
    const message = [
      `The entry of ${mediaType} stays in format ${format.number}, because it is also defined at ${placeOf(other.claim.node)}, and the two differ:`,
      formatChanges(changes),
      'That part is not guarded. Share one definition, or rename or bump one.',
    ].join('\n');
    return { rule: requireLock.name, severity: 'warning', node, message, mediaType };
  }
  return undefined;
}
