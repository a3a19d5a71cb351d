import { familyOf } from '../checks/check.js';
import { namedPart, outlineText, type Outline } from '../checks/outline.js';
import { isFieldStep, sortedByStep, type Step } from '../structure/step.js';
import { createConstraints, type Constraints } from './constraints.js';

/** A type that is absent, or recorded in less detail, contradicts nothing. */
export function typesAgree({ type: left }: Constraints, { type: right }: Constraints): boolean {
  if (left === undefined || right === undefined) return true;
  return outlineText(left) === outlineText(right) || isSameInBrief(left, right) || isSameInBrief(right, left);
}

/** `object` is `object { id }` in brief. */
function isSameInBrief(brief: Outline, full: Outline): boolean {
  const last = full[brief.length - 1];
  if (last?.kind !== 'named' || last.steps.length === 0) return false;
  return outlineText(brief) === outlineText([...full.slice(0, brief.length - 1), namedPart(last.name)]);
}

/** Whether two members of unions have the same kind of type and the same discriminators. */
export function areAlike(left: Constraints, right: Constraints): boolean {
  const [leftKind, rightKind] = [kindOf(left), kindOf(right)];
  if (leftKind !== undefined && rightKind !== undefined && leftKind !== rightKind) return false;
  return tagsOf(left).every(([step, tag]) => typesAgree(tag, right.children.get(step) ?? tag));
}

const unions = new WeakMap<Constraints, WeakMap<Constraints, Constraints>>();

/**
 * A place in the form of `model`, if that is a union and this is not. It becomes the only member, and leaves to the
 * union the kinds of check that the model's union has.
 */
export function asUnionLike(place: Constraints, model: Constraints): Constraints {
  if (place.members.length > 0 || model.members.length === 0) return place;
  // One result for one pair, or the comparison of recursive places would never meet a pair twice.
  const known = unions.get(place) ?? new WeakMap<Constraints, Constraints>();
  unions.set(place, known);
  const existing = known.get(model);
  if (existing) return existing;

  const outerFamilies = new Set(model.checks.map(familyOf));
  const union = createConstraints(place.checks.filter((check) => outerFamilies.has(familyOf(check))));
  const member = createConstraints(place.checks.filter((check) => !outerFamilies.has(familyOf(check))));
  for (const [step, child] of place.children) (model.children.has(step) ? union : member).children.set(step, child);
  if (member.checks.length > 0 || member.children.size > 0) union.members.push(member);
  known.set(model, union);
  return union;
}

function kindOf({ type }: Constraints): string | undefined {
  const [first] = type ?? [];
  return first?.kind === 'named' ? first.name : type && outlineText(type);
}

/** The fields of a member that hold literals, as discriminators do. */
export function tagsOf({ children }: Constraints): [Step, Constraints][] {
  return sortedByStep(children).filter(([step, { type }]) => isFieldStep(step) && type?.[0]?.kind === 'literal');
}
