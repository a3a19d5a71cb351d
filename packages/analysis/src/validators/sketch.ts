import { altersType, ELEMENT, familyOf, formatCheck, isUnreadCheck, itemStep } from '../../../model/src/index.js';
import type { Check, LiteralValue, Primitive, Step } from '../../../model/src/index.js';

/** A check, with what only a reader knows of it. */
export type ReadCheck = Check & {
  /** Why it has a hole. Worded to follow "because". */
  readonly reason?: string;
  /** The validators that its code parses with. */
  readonly uses?: readonly Deferred[];
};

/**
 * A validator as a library's module reads it, before what its types already say is pruned. It is immutable, and has
 * no trace of the library or of the calls that built it.
 */
export interface Sketch {
  /** What it takes in: a keyword, a class, `literal`, `object`, `array`, `union` or `unknown`. */
  readonly type: string;
  /** The one value of a `literal`. */
  readonly value?: LiteralValue;
  /** The names that its values have in the object that they are taken from. */
  readonly names?: ReadonlyMap<string, string | number>;
  /** In the order that they run. */
  readonly checks: readonly ReadCheck[];
  readonly children: ReadonlyMap<Step, Deferred>;
  readonly members: readonly Sketch[];
  readonly next?: Sketch;
  readonly isOptional?: boolean;
  readonly isNullable?: boolean;
  /** A union that gives the result of the first member that accepts. */
  readonly isOrdered?: boolean;
  /** A tuple that takes more items than it declares. */
  readonly takesExtraItems?: boolean;
  /** A record that refuses a key which its validator of keys does not take. */
  readonly refusesOtherKeys?: boolean;
  /** What `unwrap()` gives, if this is a wrapper. */
  readonly inner?: Sketch;
}

/** A validator that is read on first use, so that it can contain itself. Every call gives the same object. */
export type Deferred = () => Sketch;

/** Thrown when one validator is built from too many others to read. */
export class TooInvolvedError extends Error {}

// Only a validator that is piped into itself, level upon level, gets this far.
const MAX_CHECKS = 5_000;
const MAX_STAGES = 500;

const NO_CHILDREN: ReadonlyMap<Step, Deferred> = new Map();

export function ofType(type: string, children: Iterable<readonly [Step, Deferred]> = NO_CHILDREN): Sketch {
  return { type, checks: [], children: children === NO_CHILDREN ? NO_CHILDREN : new Map(children), members: [] };
}

export const ANYTHING = ofType('unknown');

export function ofLiteral(value: Primitive): Sketch {
  return value == null ? ofType(String(value)) : { ...ofType('literal'), value };
}

export function arrayOf(element: Deferred): Sketch {
  return ofType('array', [[ELEMENT, element]]);
}

export function tupleOf(elements: readonly Deferred[], rest?: Deferred): Sketch {
  const children = elements.map((element, index): [Step, Deferred] => [itemStep(index), element]);
  return ofType('array', rest ? [...children, [ELEMENT, rest]] : children);
}

/** `reason` is worded to follow "because". */
export function unread(reason: string): Sketch {
  return { ...ANYTHING, checks: [{ kind: 'unread', reason }] };
}

export function isUnreadSketch(sketch: Sketch): boolean {
  return sketch.checks.some(isUnreadCheck);
}

export function lazily(read: () => Sketch): Deferred {
  let sketch: Sketch | undefined;
  return () => (sketch ??= read());
}

export function orUndefined(sketch: Sketch): Sketch {
  return { ...sketch, isOptional: true, inner: sketch };
}

export function orNull(sketch: Sketch): Sketch {
  return { ...withoutCheck(sketch, SEES_NULL), isNullable: true, inner: sketch };
}

export function withoutFamily(sketch: Sketch, family: string): Sketch {
  return { ...sketch, checks: sketch.checks.filter((check) => familyOf(check) !== family) };
}

export const SEES_UNDEFINED: Check = { kind: 'sees', value: undefined };
export const SEES_NULL: Check = { kind: 'sees', value: null };

export function withoutCheck(sketch: Sketch, check: Check): Sketch {
  return { ...sketch, checks: sketch.checks.filter((other) => formatCheck(other) !== formatCheck(check)) };
}

/** Whether a sketch has a check of one of these kinds. */
export function hasCheck({ checks }: Sketch, ...kinds: readonly Check['kind'][]): boolean {
  return checks.some(({ kind }) => kinds.includes(kind));
}

/** Whether a validator, or a member of it, replaces an invalid value. */
export function hasFallback(sketch: Sketch): boolean {
  return hasCheck(lastStage(sketch), 'catch') || hasCheck(sketch, 'catch') || sketch.members.some(hasFallback);
}

export function lastStage(sketch: Sketch): Sketch {
  return sketch.next ? lastStage(sketch.next) : sketch;
}

/** Adds checks that run after all the others. */
export function checked(sketch: Sketch, ...checks: readonly ReadCheck[]): Sketch {
  if (checks.length === 0) return sketch;
  if (sketch.checks.length + checks.length > MAX_CHECKS) throw new TooInvolvedError();
  // `.optional().refine(f)` calls f with undefined and `.refine(f).optional()` does not, though their types are equal.
  const passed = [...(sketch.isOptional ? [SEES_UNDEFINED] : []), ...(sketch.isNullable ? [SEES_NULL] : [])];
  const reached = passed.filter((check) => !sketch.checks.includes(check));
  return sketch.next
    ? { ...sketch, checks: [...sketch.checks, ...reached], next: checked(sketch.next, ...checks) }
    : { ...sketch, checks: [...sketch.checks, ...reached, ...checks] };
}

/** Adds checks of the input, which run before any conversion. */
export function checkedFirst(sketch: Sketch, ...checks: readonly ReadCheck[]): Sketch {
  return { ...sketch, checks: [...checks, ...sketch.checks] };
}

/** `fallback` is a `default`, or a `nullDefault`. It replaces an inner one, which can no longer be reached. */
export function withDefault(sketch: Sketch, fallback: ReadCheck): Sketch {
  if (formatCheck(fallback) === 'default undefined') return orUndefined(sketch);
  const name = fallback.kind;
  const filled = name === 'default' ? { isOptional: false } : { isNullable: false };
  return { ...checkedFirst(withoutFamily(sketch, name), fallback), ...filled, inner: sketch };
}

export function anyOf(sketches: readonly Sketch[]): Sketch {
  const members = new Set<Sketch>();
  let [isOptional, isNullable] = [false, false];
  for (const sketch of sketches) {
    const isBare = sketch.checks.length === 0 && !sketch.next;
    isOptional ||= Boolean(sketch.isOptional) || (isBare && sketch.type === 'undefined');
    isNullable ||= Boolean(sketch.isNullable) || (isBare && sketch.type === 'null');
    if (isBare && sketch.type === 'union') sketch.members.forEach((member) => members.add(member));
    else if (!isBare || !/^(?:undefined|null|never)$/.test(sketch.type)) members.add(sketch);
  }
  const [first] = members;
  const union = first && members.size === 1 ? first : { ...ofType('union'), members: [...members] };
  return { ...union, isOptional, isNullable };
}

export function piped(from: Sketch, to: Sketch): Sketch {
  if (countStages(from) + countStages(to) > MAX_STAGES) throw new TooInvolvedError();
  if (from.next) return { ...from, next: piped(from.next, to) };
  const isFlat = to.children.size === 0 && to.members.length === 0 && !to.next;
  const keepsType = to.type === from.type && to.value === from.value && !from.checks.some(altersType);
  if (isFlat && (keepsType || to.type === 'unknown')) return checked(from, ...to.checks);
  return { ...from, next: to };
}

function countStages({ next }: Sketch): number {
  return next ? countStages(next) + 1 : 1;
}

/** The keyword that takes in every value of a sketch: `string` for the literal `'a'`. */
export function broadTypeOf({ type, value }: Sketch): string {
  return value === undefined ? type : typeof value;
}
