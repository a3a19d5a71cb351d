import { braced, changesValue, converts, isFieldStep, keyText, opaque, VALUE } from '../../../model/src/index.js';
import type { Reader } from './reader.js';
import { ANYTHING, broadTypeOf, isUnreadSketch, lazily, TooInvolvedError } from './sketch.js';
import type { ReadCheck, Sketch } from './sketch.js';

// Intersecting unions multiplies their members.
const MAX_PAIRS = 20_000;

/** One intersection that is being worked out. */
interface Work {
  /** The library runs each side on its own, and then merges the two results. */
  readonly isSeparate: boolean;
  pairs: number;
}

const merged = new WeakMap<Sketch, WeakMap<Sketch, Sketch>>();
const separate = new WeakMap<Sketch, WeakMap<Sketch, Sketch>>();

/** The validator that demands what both do. */
export function allOf(left: Sketch, right: Sketch): Sketch {
  return intersectOnce(left, right, { isSeparate: false, pairs: 0 });
}

/** The same, for a library that runs each side on its own. Where that differs from one merged validator, it is marked. */
export function bothOf({ format }: Reader, left: Sketch, right: Sketch): Sketch {
  return intersectOnce(left, right, { isSeparate: format.has.intersectionSides && left !== ANYTHING, pairs: 0 });
}

function intersectOnce(left: Sketch, right: Sketch, work: Work): Sketch {
  if (++work.pairs > MAX_PAIRS) throw new TooInvolvedError();
  if (left === right) return left;
  // One result for one pair lets the intersection of recursive validators close into a cycle.
  const intersections = work.isSeparate ? separate : merged;
  const known = intersections.get(left) ?? new WeakMap<Sketch, Sketch>();
  intersections.set(left, known);
  const result = known.get(right) ?? {
    ...intersect(left, right, work),
    isOptional: left.isOptional && right.isOptional,
    isNullable: left.isNullable && right.isNullable,
  };
  known.set(right, result);
  return result;
}

/** The checks of one side. What it does with undeclared keys concerns the other side's fields too. */
function checksOfSide(side: Sketch, other: Sketch): readonly ReadCheck[] {
  const keys = (): string[] => [...side.children.keys()].filter(isFieldStep).map(({ name }) => keyText(name));
  const checks = side.checks.map((check) => {
    const isStrict = check.kind === 'unknownKeys' && check.policy === 'reject';
    return isStrict ? opaque('check', `strictSide ${braced(keys().sort())}`) : check;
  });
  const alters = side.next !== undefined || side.checks.some(changesValue);
  const clashes = broadTypeOf(side) !== broadTypeOf(other) && side.type !== 'unknown' && other.type !== 'unknown';
  const meetsRest = side.children.has(VALUE) && [...other.children.keys()].some(isFieldStep);
  // The value is refused unless the two sides give the same.
  return alters || clashes || meetsRest ? [opaque('check', `side ${broadTypeOf(side)}`), ...checks] : checks;
}

function intersect(left: Sketch, right: Sketch, work: Work): Sketch {
  const [union, other] = left.type === 'union' ? [left, right] : [right, left];
  if (union.type === 'union' && !isUnreadSketch(other)) {
    const members = union.members.map((member) => intersectOnce(member, other, work));
    return { ...union, members: members.flatMap((member) => (isBareUnion(member) ? member.members : member)) };
  }

  const children = new Map(left.children);
  for (const [step, deferred] of right.children) {
    const own = children.get(step);
    children.set(step, own ? lazily(() => intersectOnce(own(), deferred(), { ...work, pairs: 0 })) : deferred);
  }
  const [leftFirst, leftRest] = splitAtConversion(work.isSeparate ? checksOfSide(left, right) : left.checks);
  const [rightFirst, rightRest] = splitAtConversion(work.isSeparate ? checksOfSide(right, left) : right.checks);
  const { type, value } = left.type === 'unknown' || right.type === 'literal' ? right : left;
  return {
    type,
    value,
    checks: [...new Set([...leftFirst, ...rightFirst, ...leftRest, ...rightRest])],
    children,
    members: union.members,
    next: left.next && right.next ? allOf(left.next, right.next) : (left.next ?? right.next),
  };
}

function isBareUnion(sketch: Sketch): boolean {
  return sketch.type === 'union' && sketch.checks.length === 0 && !sketch.next;
}

function splitAtConversion(checks: readonly ReadCheck[]): [readonly ReadCheck[], readonly ReadCheck[]] {
  const index = checks.findIndex(converts);
  return index < 0 ? [checks, []] : [checks.slice(0, index), checks.slice(index)];
}
