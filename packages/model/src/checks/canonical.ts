import { formatCheck, hasHole } from './check-text.js';
import { bound, familyOf, type Bound, type Check } from './check.js';
import { converts } from './traits.js';

/** A check, with the validators that its code calls, where a reader still knows them. */
type Using = Check & { readonly uses?: readonly unknown[] };

/** A bound in one direction, with a limit that is known. */
export interface Interval {
  readonly isLower: boolean;
  readonly isExclusive: boolean;
  /** A date is its time. */
  readonly limit: number | bigint;
}

/** The values that a check allows, if it is a bound whose limit is known. */
export function intervalOf(check: Check): Interval | undefined {
  if (check.kind !== 'bound' || check.operator === '!=') return undefined;
  const { operator } = check;
  const limit = check.limit instanceof Date ? check.limit.getTime() : check.limit;
  if (typeof limit === 'object' || Number.isNaN(limit)) return undefined;
  return { isLower: operator.startsWith('>'), isExclusive: !operator.endsWith('='), limit };
}

/** Whether every value that passes `check` also passes `other`, as far as the two show. */
export function implies(check: Check, other: Check): boolean {
  if (familyOf(check) !== familyOf(other)) return false;
  const [own, theirs] = [intervalOf(check), intervalOf(other)];
  if (!own || !theirs) return formatCheck(check) === formatCheck(other);
  if (own.limit < theirs.limit) return !own.isLower;
  if (own.limit > theirs.limit) return own.isLower;
  return own.isExclusive || !theirs.isExclusive;
}

/** Checks in their one form: between conversions they are sorted, and none says what another already does. */
export function canonicalChecks<Item extends Using>(checks: readonly Item[]): readonly (Item | Bound)[] {
  if (checks.length === 0) return checks;
  const result: (Item | Bound)[] = [];
  let run: Item[] = [];
  for (const check of checks) {
    if (!converts(check)) run.push(check);
    else {
      result.push(...canonicalRun(run));
      // Letter case and surrounding space do not affect each other.
      const previous = result.at(-1)?.kind;
      const commutes = check.kind === 'trim' && (previous === 'toLowerCase' || previous === 'toUpperCase');
      result.splice(commutes ? -1 : result.length, 0, check);
      run = [];
    }
  }
  return [...result, ...canonicalRun(run)];
}

function canonicalRun<Item extends Using>(run: readonly Item[]): (Item | Bound)[] {
  const isInteger = run.some(({ kind }) => kind === 'integer');
  const sorted = run
    .flatMap((check) => canonicalBound(check, isInteger))
    .map((check) => ({ check, rank: rankOf(check) }))
    .sort((left, right) => Number(left.rank > right.rank) - Number(left.rank < right.rank));

  const kept: (Item | Bound)[] = [];
  for (const { check } of sorted) {
    const last = kept.at(-1);
    // Equal texts are still two checks when they hide something.
    if (!last || hasHole(check) || ('uses' in check && check.uses?.length)) kept.push(check);
    else if (implies(last, check)) continue;
    else if (implies(check, last)) kept[kept.length - 1] = check;
    else kept.push(check);
  }
  return kept;
}

/** By text, but a lower bound before its upper bound. */
function rankOf(check: Check): string {
  const isLower = check.kind === 'bound' && check.operator.startsWith('>');
  return isLower ? formatCheck(check).replace(' ', '  ') : formatCheck(check);
}

/** Among whole numbers, `> 0` is `>= 1`. A bound that every value meets is none. */
function canonicalBound<Item extends Check>(check: Item, isInteger: boolean): (Item | Bound)[] {
  const interval = intervalOf(check);
  if (!interval || check.kind !== 'bound') return [check];
  const { isLower, isExclusive, limit } = interval;
  const withLimit = (whole: number | bigint): Bound[] => [bound(check.measure, isLower ? '>=' : '<=', whole)];
  if (typeof limit === 'bigint') return isExclusive ? withLimit(limit + (isLower ? 1n : -1n)) : [check];
  if (limit === (isLower ? -Infinity : Infinity) && !isExclusive) return [];

  const isCount = check.measure !== 'value';
  if (!isCount && !isInteger) return [check];
  const above = isExclusive ? Math.floor(limit) + 1 : Math.ceil(limit);
  const below = isExclusive ? Math.ceil(limit) - 1 : Math.floor(limit);
  return isCount && isLower && above <= 0 ? [] : withLimit(isLower ? above : below);
}
