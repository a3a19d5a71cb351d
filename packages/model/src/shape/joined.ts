import type { Check } from '../checks/check.js';
import { takesAnyType } from '../checks/traits.js';
import { NO_CONSTRAINTS, stagesOf, type Constraints } from '../constraints/constraints.js';
import { keyword, literal } from '../structure/leaf.js';
import { KEY, staysInPlace, type Step } from '../structure/step.js';
import { childrenOf, headOf, isOptional, optional, type Structure, type Variant } from '../structure/structure.js';
import { constraintsAt, indexesOf, isVague, membersByVariant } from './correspondence.js';
import { isPresenceUnsure, outlinedStructure, withinOutline } from './outlined.js';
import type { Shape } from './shape.js';

/**
 * One place in the data, with its type and its checks together. A value is valid if it passes `checks` and fits one of
 * the alternatives. Where the two graphs cannot be matched for certain, the view allows more than the schema, never less.
 */
export interface Joined {
  /** The type alone. It is the same array as in the shape, unless the constraints know the type better. */
  readonly structure: Structure;
  readonly checks: readonly Check[];
  /** Another validator has a say here: the value is piped into it, or it is a part of a template. */
  readonly delegates: boolean;
  /** Some constraints here could not be matched with a part of the type, and are not in the view. */
  readonly isPartial: boolean;
  readonly alternatives: readonly Alternative[];
}

/** One variant, as one member of a union demands it. `email() | uuid()` is two alternatives of the variant `string`. */
export interface Alternative {
  readonly variant: Variant;
  /** Those of the member, which run before the place's own. */
  readonly checks: readonly Check[];
  readonly delegates: boolean;
  /** By the steps of `childrenOf(variant)`. A record's keys are also here, under `KEY`, if they have checks. */
  readonly children: () => ReadonlyMap<Step, Joined>;
}

/** The wire side of a shape. Equal objects are the same place, so a walk can tell when it is in a cycle. */
export function joinWire({ wire, constraints }: Shape): Joined {
  return createJoiner()(wire, constraints);
}

const UNKNOWN = keyword('unknown');

function createJoiner(): (structure: Structure, constraints: Constraints) => Joined {
  const results = new Map<Structure, Map<Constraints, Joined>>();

  function join(structure: Structure, constraints: Constraints): Joined {
    const known = results.get(structure) ?? new Map<Constraints, Joined>();
    results.set(structure, known);
    const joined = known.get(constraints) ?? build(structure, constraints);
    known.set(constraints, joined);
    return joined;
  }

  function build(stated: Structure, place: Constraints): Joined {
    const outlined = outlinedStructure(stated, place);
    const structure = outlined ?? withinOutline(stated, place);
    const checksOf = (node: Constraints): Check[] => [
      ...node.checks.filter(({ kind }) => !outlined || kind !== 'accepts'),
      ...laterFallbacks(node),
    ];
    const plain = (variant: Variant, below: Constraints): Alternative => ({
      variant,
      checks: [],
      delegates: false,
      children: childrenIn(variant, below),
    });

    const members = membersByVariant(place.members, structure);
    const vague = place.members.filter(isVague);
    const alternatives = structure.flatMap((variant): Alternative[] => {
      const described = (members.get(variant) ?? []).map((member) => ({
        variant: narrowed(variant, member),
        checks: checksOf(member),
        delegates: delegates(member),
        children: childrenIn(variant, member),
      }));
      // A vague member may be where any variant comes from, and then lets through what the others refuse.
      return described.length > 0 && vague.length === 0 ? described : [...described, plain(variant, place)];
    });
    const variantsOf = (member: Constraints): Variant[] =>
      structure.filter((each) => members.get(each)?.includes(member));
    const unmatched = place.members.filter((member) => variantsOf(member).length === 0);
    // Each pairing becomes an alternative, and a wrong one takes what neither member does.
    const isCrossed = place.members.some((member) => {
      const own = variantsOf(member).filter(({ kind }) => kind !== 'leaf');
      return (
        own.some((variant) => (members.get(variant)?.length ?? 0) > 1) &&
        own.some((variant) => !areAlike(variant, own[0], member))
      );
    });
    const widening = unmatched.flatMap(wideningChecks);
    if (widening.length > 0)
      alternatives.push({ ...plain(UNKNOWN, NO_CONSTRAINTS), checks: widening.filter(({ kind }) => kind === 'catch') });

    return {
      structure,
      checks: checksOf(place),
      delegates: delegates(place),
      isPartial:
        unmatched.length > 0 ||
        isCrossed ||
        isPresenceUnsure(structure, place) ||
        hasUnmatchedChild(place, structure) ||
        place.members.some((member) => member.members.length > 0 || hasUnmatchedChild(member, variantsOf(member))),
      alternatives,
    };
  }

  function childrenIn(variant: Variant, constraints: Constraints): Alternative['children'] {
    let children: Map<Step, Joined> | undefined;
    const joinAll = (): Map<Step, Joined> =>
      new Map(
        pairsBelow(variant, constraints).map(([step, structure, below]) => {
          const joined = join(structure, below ?? NO_CONSTRAINTS);
          // The outline of a record's values does not say which of its literal keys may be absent.
          const mayBeAbsent = step.kind === 'field' && !constraints.children.has(step) && isOptional(structure);
          const isLost = mayBeAbsent && !isOptional(joined.structure);
          return [step, isLost ? { ...joined, structure: optional(joined.structure) } : joined];
        }),
      );
    return () => (children ??= joinAll());
  }

  return join;
}

function pairsBelow(variant: Variant, constraints: Constraints): [Step, Structure, Constraints | undefined][] {
  const pairs = childrenOf(variant).map(([step, structure]): [Step, Structure, Constraints | undefined] => [
    step,
    structure,
    constraintsAt(constraints, variant, step),
  ]);
  const [index, second] = indexesOf(variant);
  const keys = index && !second ? constraints.children.get(KEY) : undefined;
  // An outline of the keys says more than the index signature that was made for it.
  return index && keys
    ? [...pairs, [KEY, [keys.type && index.key.text === 'string' ? UNKNOWN : index.key], keys]]
    : pairs;
}

/** Whether a member's outlines leave the same of two variants, so that it does not matter which is its own. */
function areAlike(
  left: Variant,
  right: Variant | undefined,
  member: Constraints,
  onTheWay: ReadonlySet<Constraints> = new Set(),
): boolean {
  if (left === right) return true;
  if (!right || headOf(left) !== headOf(right)) return false;
  const [ours, theirs] = [pairsBelow(left, member), pairsBelow(right, member)];
  const isAlikeAt = ([step, stated, below]: (typeof ours)[number], at: number): boolean => {
    const [otherStep, other] = theirs[at] ?? [];
    if (!other || otherStep?.text !== step.text) return false;
    // Where the outlines end or come round again, only the same type is sure to be alike.
    if (!below || onTheWay.has(below)) return stated === other;
    const [first, second] = [asOutlined(stated, below), asOutlined(other, below)];
    return (
      first.length === second.length &&
      first.every((variant, index) => areAlike(variant, second[index], below, new Set([...onTheWay, member])))
    );
  };
  return ours.length === theirs.length && ours.every(isAlikeAt);
}

function asOutlined(stated: Structure, constraints: Constraints): Structure {
  return outlinedStructure(stated, constraints) ?? withinOutline(stated, constraints);
}

function hasUnmatchedChild(constraints: Constraints, variants: Structure): boolean {
  const inData = [...constraints.children].filter(([step]) => !staysInPlace(step));
  if (inData.length === 0) return false;
  const matched = new Set(variants.flatMap((variant) => pairsBelow(variant, constraints).map(([, , below]) => below)));
  return inData.some(([, child]) => !matched.has(child));
}

/** The lock cannot tell `a.pipe(b.catch(1))` from `a.pipe(b).catch(1)`, where the fallback covers `a` too. */
function laterFallbacks(first: Constraints): Check[] {
  const [, ...later] = stagesOf(first);
  return later.flatMap(({ checks }) => checks.filter(({ kind }) => kind === 'catch'));
}

/** The checks by which a member takes in values of any type, whatever its static type says. */
function wideningChecks(member: Constraints): Check[] {
  const nested = new Set([member]);
  for (const { members } of nested) members.forEach((inner) => nested.add(inner));
  const checks = [...nested].flatMap((each) => [...each.checks, ...laterFallbacks(each)]);
  return checks.filter(takesAnyType);
}

function delegates({ children }: Constraints): boolean {
  return [...children.keys()].some(({ kind }) => kind === 'then' || kind === 'part');
}

/** The type `string` hides the member `'none'` of `email() | 'none'`. */
function narrowed(variant: Variant, { type: [part] = [] }: Constraints): Variant {
  return part?.kind === 'literal' ? literal(part.value) : variant;
}
