import { hasHole, parseCheck } from '../checks/check-text.js';
import type { Check } from '../checks/check.js';
import { traitsOf } from '../checks/traits.js';
import { hasUnreadChecks } from '../constraints/constraints.js';
import type { Shape } from '../shape/shape.js';
import { hasLeaf } from '../structure/brief.js';
import { UNREAD } from '../structure/leaf.js';
import type { Comparison, Difference, FieldFacts, PlacedDifference } from './change.js';

/** `unknown` is for what the shapes cannot decide, such as whether one pattern takes all that another does. */
export type Answer = 'yes' | 'no' | 'unknown';

/** Whom changes break. */
export interface Verdict {
  /** Readers of the old shape may meet data that they cannot read. */
  readonly readers: Answer;
  /** Writers of the old shape may produce data that the new one refuses. */
  readonly writers: Answer;
}

/** Why two shapes may differ by more than their changes: less is known of one, or both have checks that are unread. */
export type Doubt = 'lessBefore' | 'lessAfter' | 'unreadChecks';

type Judged = Difference & Pick<PlacedDifference, 'output'>;

const NOBODY: Verdict = { readers: 'no', writers: 'no' };
const READERS: Verdict = { readers: 'yes', writers: 'no' };
const WRITERS: Verdict = { readers: 'no', writers: 'yes' };
const BOTH: Verdict = { readers: 'yes', writers: 'yes' };
const UNDECIDED: Verdict = { readers: 'unknown', writers: 'unknown' };

/** Whom some changes break together. With a doubt, no side is sure to be unharmed. */
export function verdictOf(changes: readonly Judged[], doubts: readonly Doubt[] = []): Verdict {
  return changes.map(verdictOfChange).reduce(worstOf, doubts.length > 0 ? UNDECIDED : NOBODY);
}

/** What the comparison of two shapes could not take into account. */
export function doubtsOf({ gains, losses }: Comparison, before: Shape, after: Shape): Doubt[] {
  if (gains) return losses ? ['lessBefore', 'lessAfter'] : ['lessBefore'];
  if (losses) return ['lessAfter'];
  return [before, after].some(({ constraints }) => hasUnreadChecks(constraints)) ? ['unreadChecks'] : [];
}

/** Whether changes break a side, or cannot be shown not to. */
export function mayBreak(changes: readonly Judged[], side: keyof Verdict): boolean {
  return verdictOf(changes)[side] !== 'no';
}

function worstOf(left: Verdict, right: Verdict): Verdict {
  const worse = (one: Answer, other: Answer): Answer => (one === 'yes' || other === 'no' ? one : other);
  return { readers: worse(left.readers, right.readers), writers: worse(left.writers, right.writers) };
}

function verdictOfChange(change: Judged): Verdict {
  const verdict = verdictOnWire(change);
  // The output side never travels, so writers notice only where it is what is left of the input.
  return change.output?.isSieved === false ? { ...verdict, writers: 'no' } : verdict;
}

function verdictOnWire(change: Difference): Verdict {
  switch (change.kind) {
    case 'fieldAdded':
      return verdictOfNewField(change);
    case 'fieldRemoved':
      return reversed(verdictOfNewField(change));
    case 'type': {
      const verdict = { readers: answerTo(change.widens), writers: answerTo(change.narrows) };
      const isHidden = hasLeaf(change.after, UNREAD.text) && !hasLeaf(change.before, UNREAD.text);
      return isHidden ? unsure(verdict) : verdict;
    }
    case 'memberAdded':
      return READERS;
    case 'memberRemoved':
      return WRITERS;
    case 'checkAdded':
      return verdictOfNewCheck(parseCheck(change.after));
    case 'checkRemoved':
      return reversed(verdictOfNewCheck(parseCheck(change.before)));
    case 'checkReplaced':
      if (change.how === 'tightened') return WRITERS;
      if (change.how === 'loosened') return READERS;
      return verdictOfOtherCheck(parseCheck(change.before), parseCheck(change.after));
    case 'enumMember':
      return BOTH;
    case 'outline':
    case 'checksReordered':
    case 'schemaLost':
      return UNDECIDED;
  }
}

function verdictOfNewField({ how, isRefused, mayClash }: FieldFacts): Verdict {
  const verdict = { readers: answerTo(isRefused), writers: answerTo(how === 'required') };
  return mayClash ? worstOf(verdict, UNDECIDED) : verdict;
}

function verdictOfNewCheck(check: Check): Verdict {
  if (isHarmless(check)) return NOBODY;
  switch (traitsOf(check).accepts) {
    case 'fewer':
      return hasHole(check) ? unsure(WRITERS) : WRITERS;
    case 'more':
      return READERS;
    case 'mixed':
      return UNDECIDED;
  }
}

function verdictOfOtherCheck(before: Check, after: Check): Verdict {
  if (isHarmless(before)) return verdictOfNewCheck(after);
  if (isHarmless(after)) return reversed(verdictOfNewCheck(before));
  // With another default, each side takes the other's data to mean something else.
  const isConstant = (check: Check): boolean => 'replacement' in check && 'data' in check.replacement;
  return isConstant(before) && isConstant(after) ? BOTH : UNDECIDED;
}

function isHarmless(check: Check): boolean {
  return 'policy' in check && check.policy !== 'reject';
}

function answerTo(holds: boolean): Answer {
  return holds ? 'yes' : 'no';
}

/** The verdict on undoing a change. */
function reversed({ readers, writers }: Verdict): Verdict {
  return { readers: writers, writers: readers };
}

function unsure({ readers, writers }: Verdict): Verdict {
  return { readers: readers === 'no' ? 'no' : 'unknown', writers: writers === 'no' ? 'no' : 'unknown' };
}
