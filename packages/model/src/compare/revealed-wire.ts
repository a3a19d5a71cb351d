import type { Comparison } from '../change/change.js';
import { formatCheck } from '../checks/check-text.js';
import { HIDDEN_DECORATORS } from '../checks/check.js';
import { classifyConstraints, constraintsBelow, isWhollyUnread, type Constraints } from '../constraints/constraints.js';
import type { Shape } from '../shape/shape.js';
import { has } from '../structure/structure.js';

/**
 * Whether `before` only had a stand-in for the wire side that `after` has read. A declaration hides the input of a
 * `z.ZodType<T>`, and the decorators that drop or rename a class's fields. The payload side, which it shows, must hold.
 */
export function isWireRevealed(before: Shape, after: Shape, payload: Comparison<unknown>): boolean {
  if (payload.changes.length > 0 || (before.payload === before.wire && after.payload === after.wire)) return false;
  if (has(before.wire, 'unknown') && isWhollyUnread(before.constraints)) return !isWhollyUnread(after.constraints);
  return countHidden(after.constraints) < countHidden(before.constraints);
}

function countHidden(root: Constraints): number {
  const mark = formatCheck(HIDDEN_DECORATORS);
  const places = new Set([root]);
  for (const place of places) for (const next of constraintsBelow(place)) places.add(next);
  const marked = [...places].filter(({ checks }) => checks.some((check) => formatCheck(check) === mark));
  // By class, since the lock shares places that the source repeats.
  return marked.length > 0 ? new Set(marked.map(classifyConstraints([root]))).size : 0;
}
