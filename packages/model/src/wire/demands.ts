import { formatCheck, hasHole } from '../checks/check-text.js';
import type { Check, Policy } from '../checks/check.js';
import { converts, isStated, tidiesText, traitsOf, type StatedCheck } from '../checks/traits.js';

/** The checks on one value, sorted by what can become of them. */
export interface Demands {
  /** Those that a format may be able to say. */
  readonly checks: readonly StatedCheck[];
  readonly omissions: readonly string[];
  /** The type that any value is first converted to. */
  readonly coercion?: string;
  readonly policy?: Policy;
}

const MAX_SHOWN_LENGTH = 60;

/** A check in a few words, to follow "Left out:". The code of a refinement stays in its own project. */
export function describeCheck(check: Check): string {
  const { words } = traitsOf(check);
  if (words !== undefined) return words;
  // A library's own check has that word in the lock already.
  const text = formatCheck(check).replace(/^check /, '');
  return `the check ${text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH - 1)}…` : text}`;
}

/** Whether the checks after this one see a value that no export can compute. A default alters no value that is there. */
export function hidesValue(check: Check): boolean {
  return converts(check) && check.kind !== 'default' && !tidiesText(check);
}

/** Sorts checks, given in the order that they run. */
export function demandsOf(all: readonly Check[]): Demands {
  const checks: StatedCheck[] = [];
  const omissions: string[] = [];
  let coercion: string | undefined;
  let policy: Policy | undefined;
  // What is unread may convert, and the lock does not keep its position.
  let isHidden = all.some(({ kind }) => kind === 'unread');

  for (const check of all) {
    if (traitsOf(check).inJson === 'silent') continue;
    if ('policy' in check) policy ??= check.policy;
    else if (check.kind === 'coerce' && coercion === undefined && checks.length === 0 && !isHidden) coercion = check.to;
    else if (!isHidden && isStated(check) && isFullyKnown(check)) checks.push(check);
    else {
      omissions.push(describeCheck(check));
      isHidden ||= hidesValue(check);
    }
  }
  const seen =
    omissions.length === 0 && (checks.length > 0 || coercion) ? all.filter((check) => check.kind === 'sees') : [];
  omissions.push(
    ...seen.map(({ value }) => `that the checks also run on ${value === null ? 'null' : 'an absent value'}`),
  );
  return { checks, omissions, coercion, policy };
}

function isFullyKnown(check: StatedCheck): boolean {
  if (check.kind === 'bound') return typeof check.limit !== 'object' || check.limit instanceof Date;
  return !hasHole(check);
}
