import { formatCheck, hasHole } from '../checks/check-text.js';
import { converts, familyOf, type Check, type Policy } from '../checks/check.js';

/** The checks on one value, sorted by what can become of them. */
export interface Demands {
  /** Those that a format may be able to say. */
  readonly checks: readonly Check[];
  readonly omissions: readonly string[];
  /** The type that any value is first converted to. */
  readonly coercion?: string;
  readonly policy?: Policy;
}

const MAX_SHOWN_LENGTH = 60;

const CODE_WORDS = new Map([
  ['refine', 'a refinement'],
  ['inspect', 'a refinement'],
  ['filter', 'a refinement'],
  ['everyItem', 'a refinement of each item'],
  ['choose', 'a choice of validator'],
  ['transform', 'a transform'],
  ['exactlyOne', 'that only one member of the union may match'],
  ['accepts', 'that the validator takes less than its type says'],
  ['nullDefault', 'the default for null'],
  ['default', 'the default'],
  ['catch', 'the fallback for invalid data'],
]);

/** These demand nothing of a value that is there. */
const SILENT = new Set(['tried', 'encode', 'unchecked', 'finite', 'sees']);

/** A check in a few words, to follow "Left out:". The code of a refinement stays in its own project. */
export function describeCheck(check: Check): string {
  if (check.kind === 'unread') return 'checks that could not be read';
  const words = CODE_WORDS.get(familyOf(check));
  if (words !== undefined) return words;
  // A library's own check has that word in the lock already.
  const text = formatCheck(check).replace(/^check /, '');
  return `the check ${text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH - 1)}…` : text}`;
}

/** Whether a check is one of the conversions of text that every library has. */
export function tidiesText(check: Check): boolean {
  if (check.kind === 'opaque') return check.name === 'normalize' && /^'NFK?[CD]'$/.test(check.argument);
  return check.kind === 'trim' || check.kind === 'toLowerCase' || check.kind === 'toUpperCase';
}

/** Whether the checks after this one see a value that no export can compute. A default alters no value that is there. */
export function hidesValue(check: Check): boolean {
  return converts(check) && check.kind !== 'default' && !tidiesText(check);
}

/** Sorts checks, given in the order that they run. */
export function demandsOf(all: readonly Check[]): Demands {
  const checks: Check[] = [];
  const omissions: string[] = [];
  let coercion: string | undefined;
  let policy: Policy | undefined;
  // What is unread may convert, and the lock does not keep its position.
  let isHidden = all.some(({ kind }) => kind === 'unread');

  for (const check of all) {
    if (SILENT.has(familyOf(check))) continue;
    if ('policy' in check) policy ??= check.policy;
    else if (check.kind === 'coerce' && coercion === undefined && checks.length === 0 && !isHidden) coercion = check.to;
    else if (isHidden || hidesValue(check) || isBeyondEveryFormat(check)) {
      omissions.push(describeCheck(check));
      isHidden ||= hidesValue(check);
    } else checks.push(check);
  }
  const seen = omissions.length === 0 && checks.length > 0 ? all.filter((check) => check.kind === 'sees') : [];
  omissions.push(
    ...seen.map(({ value }) => `that the checks also run on ${value === null ? 'null' : 'an absent value'}`),
  );
  return { checks, omissions, coercion, policy };
}

function isBeyondEveryFormat(check: Check): boolean {
  if (check.kind === 'opaque') return !tidiesText(check);
  if (check.kind === 'bound') return typeof check.limit === 'object' && !(check.limit instanceof Date);
  return hasHole(check) || CODE_WORDS.has(check.kind);
}
