import type { Check } from '../checks/check.js';
import type { OutlinePart } from '../checks/outline.js';
import { takesAnyType } from '../checks/traits.js';
import { stagesOf, type Constraints } from '../constraints/constraints.js';
import { keywordOf } from '../structure/leaf.js';
import { ELEMENT, isFieldStep, itemStep, KEY, VALUE, type Step } from '../structure/step.js';
import { childrenOf, has, isLiteral } from '../structure/structure.js';
import type { ArrayVariant, ObjectVariant, Structure, TupleVariant, Variant } from '../structure/structure.js';

/** The index signatures of a variant. */
export function indexesOf(variant: Variant): (Step & { readonly kind: 'index' })[] {
  return variant.kind === 'object' ? [...variant.fields.keys()].filter((step) => step.kind === 'index') : [];
}

/** The constraints one step below a variant. The two graphs name some steps differently. */
export function constraintsAt({ children }: Constraints, variant: Variant, step: Step): Constraints | undefined {
  if (step.kind === 'index') return indexesOf(variant).length === 1 ? children.get(VALUE) : undefined;
  // A record whose keys are literals has them as fields.
  if (step.kind === 'field')
    return children.get(step) ?? (indexesOf(variant).length === 0 ? children.get(VALUE) : undefined);
  if (step.kind !== 'item' || variant.kind !== 'tuple') return children.get(step);

  const rest = variant.elements.findIndex(({ form }) => form === 'rest');
  if (rest < 0 || step.index < rest) return children.get(step);
  return children.get(step.index === rest ? ELEMENT : itemStep(step.index - variant.elements.length));
}

/** Whether a member of a union has no type by which a variant could be matched with it. */
export function isVague({ type }: Constraints): boolean {
  return !type || type.some((part) => part.kind === 'named' && (part.name === 'unknown' || part.name === 'union'));
}

/** For each variant of a union's type, the recorded members that it may come from. */
export function membersByVariant(members: readonly Constraints[], structure: Structure): Map<Variant, Constraints[]> {
  const typed = members.filter((member) => !isVague(member));
  if (typed.length === 0) return new Map();
  const matches = structure.map((variant) => {
    const possible = typed.filter((member) => fits(variant, member, { assumed: new Map(), isExact: false }));
    const exact = possible.filter((member) => fits(variant, member, { assumed: new Map(), isExact: true }));
    return { variant, possible, exact };
  });
  // `{ a: 1 }` also fits the member `{ a: 1 | 2 }`. That is ruled out only if each of the two has an exact partner.
  const placed = new Set(matches.flatMap(({ exact }) => exact));
  return new Map(
    matches.map(({ variant, possible, exact }) => [
      variant,
      possible.filter((member) => exact.length === 0 || exact.includes(member) || !placed.has(member)),
    ]),
  );
}

interface Matching {
  /** A pair that is being decided is taken to fit. */
  readonly assumed: Map<Variant, Set<Constraints>>;
  /** The type must also hold all that the member's outline does. */
  readonly isExact: boolean;
}

function fits(variant: Variant, constraints: Constraints, matching: Matching): boolean {
  const partners = matching.assumed.get(variant) ?? new Set();
  if (partners.has(constraints)) return true;
  if (!constraints.type?.some((part) => hasKind(variant, part))) return false;
  if (variant.kind === 'leaf') return true;
  if (matching.isExact && constraints.members.length === 0 && !hasSameOtherKeys(variant, constraints)) return false;

  matching.assumed.set(variant, partners.add(constraints));
  const { members } = constraints;
  const isFit =
    members.length > 0
      ? members.some((member) => isVague(member) || fits(variant, member, matching)) ||
        !members.some(({ type }) => type?.some((part) => hasKind(variant, part)))
      : childrenOf(variant).every(([step, structure]) =>
          fitsPlace(structure, constraintsAt(constraints, variant, step), matching),
        );
  partners.delete(constraints);
  return isFit;
}

function fitsPlace(structure: Structure, place: Constraints | undefined, matching: Matching): boolean {
  if (matching.isExact && place && isPlainUnknown(place)) return has(structure, 'unknown');
  // Only a type that is recorded in full can tell one member from another.
  if (!place?.type || isVague(place) || has(structure, 'unknown')) return true;
  const checks = [place, ...place.members].flatMap(stagesOf).flatMap((stage) => stage.checks);
  if (checks.some(takesAnyType)) return true;

  const values = structure.filter((each) => each.kind !== 'leaf' || !/^(?:undefined|null)$/.test(each.text));
  if (!values.every((each) => fits(each, place, matching))) return false;
  if (!matching.isExact) return true;

  const { type } = place;
  const allows = (name: string, fallback: Check['kind']): boolean =>
    type.some((part) => part.kind === 'named' && part.name === name) || checks.some(({ kind }) => kind === fallback);
  return (
    type.every((part) => structure.some((each) => covers(each, part))) &&
    has(structure, 'undefined') === allows('undefined', 'default') &&
    has(structure, 'null') === allows('null', 'nullDefault')
  );
}

/** With a check, as `custom<string>(…)` has, the static type may be any other. */
function isPlainUnknown({ type = [], checks, members, children }: Constraints): boolean {
  const isBare = checks.length + members.length + children.size === 0;
  return isBare && type.some((part) => part.kind === 'named' && part.name === 'unknown');
}

/** Whether an object has an index signature just where its validator makes one. */
function hasSameOtherKeys(variant: Variant, { checks, children }: Constraints): boolean {
  if (variant.kind !== 'object' || children.has(KEY)) return true;
  const keepsOthers = checks.some((check) => check.kind === 'unknownKeys' && check.policy === 'keep');
  const hasOthers = indexesOf(variant).some((step) => variant.fields.get(step)?.length !== 0);
  return hasOthers === (keepsOthers || children.has(VALUE));
}

/** A literal is of the kind `string`, but does not cover it. */
function covers(variant: Variant, part: OutlinePart): boolean {
  return hasKind(variant, part) && (part.kind === 'literal' || part.name === 'boolean' || !isLiteral(variant));
}

function hasKind(variant: Variant, part: OutlinePart): boolean {
  if (part.kind === 'literal') {
    if (variant.kind !== 'leaf') return false;
    return isLiteral(variant) ? variant.value === part.value : variant.text === typeof part.value;
  }
  switch (variant.kind) {
    case 'leaf':
      return keywordOf(variant) === part.name;
    case 'object':
      return part.name === 'object' && hasFields(variant, part.steps);
    case 'standard':
      return part.name === variant.name;
    case 'intersection':
      return variant.parts.some((each) => hasKind(each, part));
    default:
      return part.name === 'array' && (part.steps.length === 0 || hasItems(variant, part.steps));
  }
}

/** No steps means that they were not recorded. */
function hasFields({ fields }: ObjectVariant, steps: readonly Step[]): boolean {
  if (steps.length === 0 || steps.includes(KEY)) return true;
  const names = steps.filter(isFieldStep);
  return names.length === [...fields.keys()].filter(isFieldStep).length && names.every((step) => fields.has(step));
}

function hasItems(variant: ArrayVariant | TupleVariant, steps: readonly Step[]): boolean {
  return steps.length === (variant.kind === 'array' ? 1 : variant.elements.length);
}
