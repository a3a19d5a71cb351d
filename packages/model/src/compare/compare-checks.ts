import { implies, intervalOf } from '../checks/canonical.js';
import { countHoles, formatCheck, hasHole } from '../checks/check-text.js';
import { familyOf, isUnreadCheck, UNREAD_CHECK, type Check } from '../checks/check.js';
import { converts } from '../checks/traits.js';
import { surplus } from '../graph/surplus.js';
import type { Breaks, Difference } from './change.js';

export interface ChecksComparison {
  readonly differences: Difference[];
  gains: boolean;
  losses: boolean;
}

const MAX_SHOWN_LENGTH = 72;
const SHOWN_CONTEXT = 24;

/** Adding one of these lets more values through, where any other check lets fewer. */
const WIDENING = new Set(['default', 'nullDefault', 'catch', 'coerce', 'unchecked']);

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
    const shown = excerpts(from.join(', '), to.join(', '), before[0], after[0]);
    result.differences.push({ ...shown, note: 'order changed', breaks: 'both' });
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

/** Describes a check that was added, removed, or replaced by one of its family. */
export function differenceOf(before: Check | undefined, after: Check | undefined): Difference {
  if (before && after) {
    const shown = excerpts(formatCheck(before), formatCheck(after), before, after);
    if (before.kind === 'tried') return { ...shown, note: 'order of the union changed', breaks: 'both' };
    if (intervalOf(before) && implies(after, before)) return { ...shown, note: 'tightened', breaks: 'writers' };
    if (intervalOf(before) && implies(before, after)) return { ...shown, note: 'loosened', breaks: 'readers' };
    const breaks = isHarmless(before) ? breaksOf(after, true) : isHarmless(after) && breaksOf(before, false);
    return { ...shown, note: 'constraint changed', breaks: breaks || 'both' };
  }
  const check = before ?? after ?? UNREAD_CHECK;
  const shown = excerpt(formatCheck(check), 0, check);
  return before
    ? { before: shown, note: 'constraint removed', breaks: breaksOf(check, false) }
    : { after: shown, note: 'constraint added', breaks: breaksOf(check, true) };
}

function isHarmless(check: Check): boolean {
  return 'policy' in check && check.policy !== 'reject';
}

function breaksOf(check: Check, isAdded: boolean): Breaks {
  if (isHarmless(check)) return 'neither';
  if (WIDENING.has(familyOf(check))) return isAdded ? 'readers' : 'writers';
  if (converts(check) || check.kind === 'sees' || check.kind === 'tried') return 'both';
  return isAdded ? 'writers' : 'readers';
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

/** Long text is shown from just before its first difference, after the family of the check that it starts with. */
export function excerpts(before: string, after: string, from?: Check, to?: Check): { before: string; after: string } {
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;
  const start = Math.max(before.length, after.length) > MAX_SHOWN_LENGTH ? common - SHOWN_CONTEXT : 0;
  return { before: excerpt(before, start, from), after: excerpt(after, start, to) };
}

function excerpt(text: string, start: number, check: Check | undefined): string {
  const head = check ? familyOf(check) : (text.split(' ', 1)[0] ?? '');
  const shown = start > head.length + 2 ? `${head} …${text.slice(start)}` : text;
  return shown.length > MAX_SHOWN_LENGTH ? `${shown.slice(0, MAX_SHOWN_LENGTH - 1)}…` : shown;
}
