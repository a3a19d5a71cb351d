import {
  converts,
  ELEMENT,
  formatCheck,
  KEY,
  THEN,
  VALUE,
  takesAnyType,
  type Policy,
} from '../../../model/src/index.js';
import { nodesAbove, type Expanded } from './expand.js';
import { broadTypeOf, hasCheck, isUnreadSketch, lastStage } from './sketch.js';

/** What an object does with a key that it does not declare. zod and valibot strip it by default. */
type OtherKeys = Policy | Expanded;

/** Tells whether two validators may both accept one value, and make different things of it. */
export class Rivalry {
  /** The validators that may give something else than they were given. */
  private readonly altering: ReadonlySet<Expanded>;

  constructor(nodes: readonly Expanded[]) {
    const alters = (node: Expanded): boolean =>
      conversionOf(node) !== '' || (node.sketch.type === 'object' ? otherKeysOf(node) === 'strip' : stripsItems(node));
    this.altering = nodesAbove(nodes, alters);
  }

  /** Where it cannot be sure, it says that they may. What is unread is left to its warning. */
  mayDisagree(left: Expanded, right: Expanded, met = new Pairs()): boolean {
    if (left === right || (!this.altering.has(left) && !this.altering.has(right))) return false;
    if (!met.add(left, right) || isUnreadSketch(left.sketch) || isUnreadSketch(right.sketch)) return false;
    // Both are given the absent value.
    if (fallbacksOf(left) !== fallbacksOf(right) && takesNullish(left) && takesNullish(right)) return true;
    if (areDisjoint(left, right, new Pairs())) return false;
    if (left.children.has(THEN) || right.children.has(THEN)) return true;
    if (conversionOf(left, false) !== conversionOf(right, false)) return true;

    const [union, other] = left.sketch.type === 'union' ? [left, right] : [right, left];
    if (union.sketch.type === 'union') return union.members.some((member) => this.mayDisagree(member, other, met));
    if (left.sketch.type !== right.sketch.type) return left.children.size + right.children.size > 0;
    return this.partsDisagree(left, right, met) || this.partsDisagree(right, left, met);
  }

  private partsDisagree(own: Expanded, other: Expanded, met: Pairs): boolean {
    const rest = own.sketch.type === 'object' ? otherKeysOf(other) : otherItemsOf(other);
    if (rest === 'strip' && own.sketch.type === 'object' && otherKeysOf(own) === 'keep') return true;
    if (rest === 'strip' && own.sketch.type === 'array' && otherItemsOf(own) === 'keep') return true;
    return [...own.children].some(([step, child]) => {
      if (step.kind === 'uses' || step.kind === 'part') return false;
      const counterpart = other.children.get(step) ?? (step === KEY ? 'keep' : rest);
      if (typeof counterpart === 'object') {
        const isAbsentThere = !other.children.has(step) && fallbacksOf(child) !== '';
        return isAbsentThere || this.mayDisagree(child, counterpart, met);
      }
      if (counterpart === 'reject') return fallbacksOf(child) !== '' || hasCheck(child.sketch, 'catch');
      return counterpart === 'strip' || this.altering.has(child);
    });
  }
}

class Pairs {
  private readonly partners = new Map<Expanded, Set<Expanded>>();

  /** Whether the pair is new. */
  add(left: Expanded, right: Expanded): boolean {
    const known = this.partners.get(left) ?? new Set();
    if (known.has(right)) return false;
    this.partners.set(left, known.add(right));
    return true;
  }
}

/** Whether no value but `null` or `undefined` passes both. */
function areDisjoint(left: Expanded, right: Expanded, met: Pairs): boolean {
  const takesAnything = ({ sketch }: Expanded): boolean =>
    sketch.type === 'unknown' || sketch.type === 'enum' || sketch.checks.some(takesAnyType);
  if (takesAnything(left) || takesAnything(right)) return false;
  const [union, other] = left.sketch.type === 'union' ? [left, right] : [right, left];
  if (union.sketch.type === 'union') return union.members.every((member) => areDisjoint(member, other, met));

  const [own, theirs] = [left.sketch, right.sketch];
  if (own.type === 'literal' && theirs.type === 'literal') return own.value !== theirs.value;
  if (broadTypeOf(own) !== broadTypeOf(theirs)) return true;
  if (left.children.size + right.children.size === 0 || !met.add(left, right)) return false;
  return hasPartRefused(left, right, met) || hasPartRefused(right, left, met);
}

/** Whether `own` demands a field or an item that `other` cannot take. */
function hasPartRefused(own: Expanded, other: Expanded, met: Pairs): boolean {
  const rest = own.sketch.type === 'object' ? otherKeysOf(other) : otherItemsOf(other);
  return [...own.children].some(([step, child]) => {
    if (step.kind !== 'field' && step.kind !== 'item') return false;
    const counterpart = other.children.get(step) ?? rest;
    if (typeof counterpart !== 'object') return counterpart === 'reject' && !mayBeAbsent(child);
    if (takesNullish(child) && (takesNullish(counterpart) || !other.children.has(step))) return false;
    return areDisjoint(child, counterpart, met);
  });
}

function otherKeysOf({ checks, children }: Expanded): OtherKeys {
  const [policy] = checks.flatMap((check) => (check.kind === 'unknownKeys' ? check.policy : []));
  return children.get(VALUE) ?? policy ?? 'strip';
}

function otherItemsOf({ sketch, checks, children }: Expanded): OtherKeys {
  const [policy] = checks.flatMap((check) => (check.kind === 'extraItems' ? check.policy : []));
  return children.get(ELEMENT) ?? policy ?? (sketch.takesExtraItems ? 'strip' : 'reject');
}

function stripsItems(node: Expanded): boolean {
  return node.sketch.type === 'array' && otherItemsOf(node) === 'strip';
}

function mayBeAbsent(node: Expanded): boolean {
  const { sketch, members } = node;
  const isOpen = /^(?:unknown|undefined)$/.test(sketch.type) || sketch.checks.some(takesAnyType);
  return (
    isOpen ||
    sketch.isOptional === true ||
    hasCheck(lastStage(sketch), 'default') ||
    hasCheck(sketch, 'default') ||
    members.some(mayBeAbsent)
  );
}

function takesNullish(node: Expanded): boolean {
  const { sketch, members } = node;
  const takesNull = sketch.type === 'null' || sketch.isNullable === true || hasCheck(sketch, 'nullDefault');
  return takesNull || mayBeAbsent(node) || members.some(takesNullish);
}

/** What a validator itself does to a value, as text. It is empty if it does nothing. */
function conversionOf(node: Expanded, withFallbacks = true): string {
  const conversions = node.checks.filter((check) => converts(check) && check.kind !== 'default').map(formatCheck);
  // What `catch` gives depends on every check before it.
  const decisive = hasCheck(node.sketch, 'catch') ? node.checks.map(formatCheck) : conversions;
  return decisive.join() + (node.children.has(THEN) ? THEN.text : '') + (withFallbacks ? fallbacksOf(node) : '');
}

/** What it does to `null` and `undefined`, as text. */
function fallbacksOf(node: Expanded): string {
  const { sketch, checks, members } = node;
  const isConverted =
    (hasCheck(sketch, 'sees') || sketch.checks.some(takesAnyType)) &&
    (sketch.next !== undefined || checks.some(converts));
  const fallbacks = checks.filter((check) => isConverted || 'replacement' in check);
  const next = node.children.get(THEN);
  const later = next && hasCheck(lastStage(sketch), 'default') ? fallbacksOf(next) : '';
  return fallbacks.map(formatCheck).join() + later + members.map(fallbacksOf).join('');
}
