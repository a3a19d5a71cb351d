import type { Difference, Replacement } from '../change/change.js';
import { implies, intervalOf } from '../checks/canonical.js';
import { countHoles, formatCheck, hasHole } from '../checks/check-text.js';
import { familyOf, isUnreadCheck, UNREAD_CHECK, type Check } from '../checks/check.js';
import { surplus } from '../graph/surplus.js';

export interface ChecksComparison {
  readonly differences: Difference[];
  gains: boolean;
  losses: boolean;
}

/** Compares the checks at one place. Where one side has fewer holes in a family, it has read what they hid. */
export function compareChecks(before: readonly Check[], after: readonly Check[]): ChecksComparison {
  const result: ChecksComparison = { differences: [], gains: false, losses: false };
  const [from, to] = [before.map(formatCheck), after.map(formatCheck)];
  if (from.length === to.length && from.every((text, index) => text === to[index])) return result;

  for (const family of new Set([...before, ...after].map(familyOf))) {
    const old = before.filter((check) => familyOf(check) === family);
    const current = after.filter((check) => familyOf(check) === family);
    let [removed, added] = [surplus(old, current, formatCheck), surplus(current, old, formatCheck)];
    const learned = holesIn(old) - holesIn(current);
    if (learned > 0 && (current.length > 0 || old.some(mayVanish))) {
      result.gains = true;
      [removed, added] = unexplained(removed, added);
    } else if (learned < 0 && (old.length > 0 || current.some(isUnreadCheck))) {
      result.losses = true;
      [added, removed] = unexplained(added, removed);
    }
    for (let index = 0; index < Math.max(removed.length, added.length); index++) {
      result.differences.push(differenceOf(removed[index], added[index]));
    }
  }

  if (result.differences.length === 0 && !result.gains && !result.losses) {
    result.differences.push({ kind: 'checksReordered', before: from, after: to });
  }
  return result;
}

/** A bound that is read may turn out to be none, as `length >= 0` is. */
function mayVanish(check: Check): boolean {
  return check.kind === 'unread' || (check.kind === 'bound' && check.operator !== '!=');
}

/** The checks of a place that is partly unread which the full reading lacks. */
export function missingChecks(partial: readonly Check[], full: readonly Check[]): Check[] {
  const accountsFor = (other: Check, check: Check): boolean =>
    implies(other, check) || (hasHole(other) && familyOf(other) === familyOf(check));
  return partial.filter((check) => !hasHole(check) && !full.some((other) => accountsFor(other, check)));
}

/** The difference of a check that was added, removed, or replaced by one of its family. */
export function differenceOf(before: Check | undefined, after: Check | undefined): Difference {
  if (!before) return { kind: 'checkAdded', after: formatCheck(after ?? UNREAD_CHECK) };
  if (!after) return { kind: 'checkRemoved', before: formatCheck(before) };
  return {
    kind: 'checkReplaced',
    before: formatCheck(before),
    after: formatCheck(after),
    how: howReplaced(before, after),
  };
}

function howReplaced(before: Check, after: Check): Replacement {
  if (before.kind === 'tried') return 'reranked';
  if (intervalOf(before) && implies(after, before)) return 'tightened';
  return intervalOf(before) && implies(before, after) ? 'loosened' : 'other';
}

/** What is left of two sides when each check with a hole has been taken for one of the other side's. */
function unexplained(vague: readonly Check[], clear: readonly Check[]): [Check[], Check[]] {
  const known = vague.filter((check) => !hasHole(check));
  return [
    known.filter((check) => !clear.some((other) => implies(other, check))),
    clear.slice(vague.length - known.length),
  ];
}

function holesIn(checks: readonly Check[]): number {
  return checks.reduce((count, check) => count + countHoles(check), 0);
}
