import {
  altersType,
  canonicalChecks,
  childrenOf,
  ELEMENT,
  has,
  isFieldStep,
  isLiteral,
  keywordOf,
  takesAnyType,
} from '../../../model/src/index.js';
import { VALUE } from '../../../model/src/index.js';
import type { Check, LockFormat, Shape, Step, Structure, Variant } from '../../../model/src/index.js';
import type { Expanded } from './expand.js';
import { TAKES_ANY_VALUE } from './objects.js';
import { convertsOutput } from './prune.js';
import { hasCheck, isUnreadSketch, lastStage, type Sketch } from './sketch.js';

const MAX_PAIRS = 100_000;
const STRIPS: Check = { kind: 'unknownKeys', policy: 'strip' };

/** The static types at one place: one for each member of a union above that has this place. */
type Types = readonly Structure[];

interface Position {
  readonly inputs: Types;
  readonly outputs: Types;
  readonly role: 'field' | 'member' | 'other';
  /** It lies below a member of a union, so the types may be those of another member. */
  readonly isShared: boolean;
  /** Something above converts its output. */
  readonly isConverted: boolean;
}

/**
 * Marks each validator that accepts less than its static type says. An annotation such as `z.ZodType`, on a constant or on
 * a factory's parameter, hides all that is below it from the types. One validator may be hidden at one place and shown at
 * another, so the result has a copy for each static type that it is met with. The root stays first.
 */
export function markNarrowing(
  nodes: readonly Expanded[],
  { wire, payload }: Pick<Shape, 'wire' | 'payload'>,
  format: LockFormat,
): readonly Expanded[] {
  const identities = new Map<Expanded | Variant, number>();
  const identify = (item: Expanded | Variant): number | string => {
    if ('kind' in item && item.kind === 'leaf') return JSON.stringify(item.text);
    if (!identities.has(item)) identities.set(item, identities.size);
    return identities.get(item) ?? 0;
  };
  const keyOf = (types: Types): string[] => [...new Set(types.map((type) => type.map(identify).sort().join()))].sort();

  const pairs = new Map<string, { node: Expanded; copy: Expanded; at: Position }>();
  function copyOf(node: Expanded, at: Position): Expanded {
    const key = [
      identify(node),
      at.role,
      at.isShared,
      at.isConverted,
      ...keyOf(at.inputs),
      '>',
      ...keyOf(at.outputs),
    ].join(' ');
    const known = pairs.get(key);
    if (known) return known.copy;
    if (at.inputs.length === 0 || pairs.size > MAX_PAIRS) return node;
    const copy =
      narrows(node, at) ||
      (format.has.emptyObjects && hidesEmptyObject(node, at)) ||
      (format.has.hiddenNarrowing && isOnNeitherSide(node, at))
        ? { ...node, narrows: true }
        : { ...node, children: new Map(node.children), members: [...node.members] };
    if (format.has.emptyObjects && isEmptyObject(node, at)) copy.checks = canonicalChecks([STRIPS, ...node.checks]);
    pairs.set(key, { node, copy, at });
    return copy;
  }

  if (nodes[0])
    copyOf(nodes[0], { inputs: [wire], outputs: [payload], role: 'other', isShared: false, isConverted: false });
  for (const { node, copy, at } of pairs.values()) {
    if (copy.narrows) continue;
    const isConverted = format.has.hiddenNarrowing && (at.isConverted || convertsOutput(node));
    for (const [step, child] of node.children) {
      const [inputs, outputs] = [typesAt(at.inputs, step, format), typesAt(at.outputs, step, format)];
      const role = isFieldStep(step) ? 'field' : 'other';
      const isShared = at.isShared || at.role === 'member';
      copy.children.set(step, copyOf(child, { inputs, outputs, role, isShared, isConverted }));
    }
    node.members.forEach(
      (member, index) => (copy.members[index] = copyOf(member, { ...at, role: 'member', isConverted })),
    );
  }
  const isMarked = [...pairs.values()].some(({ node, copy }) => copy.narrows === true || copy.checks !== node.checks);
  return isMarked ? [...[...pairs.values()].map(({ copy }) => copy), ...nodes] : nodes;
}

/**
 * Whether a validator of an empty object has the type `{}`, which also takes a string, or `Record<string, never>`, which
 * takes no key. Stating its policy, though that is the default, tells it from both.
 */
function isEmptyObject({ sketch, checks }: Expanded, { inputs }: Position): boolean {
  const isEmpty = (variant: Variant): boolean =>
    variant.kind === 'object' && [...variant.fields].every(([step, values]) => !isFieldStep(step) && !values.length);
  const isSettled = checks.some(({ kind }) => kind === 'unknownKeys' || kind === 'unread');
  const wantsObject = isJustObject(sketch) && !checks.includes(TAKES_ANY_VALUE);
  return wantsObject && !isSettled && inputs.some((type) => type.some(isEmpty));
}

/** Whether a validator that takes only objects, and has no fields to show for it, has the type `unknown`. */
function hidesEmptyObject({ sketch }: Expanded, { inputs, role }: Position): boolean {
  const isPlain = role !== 'member' && isJustObject(sketch) && sketch.checks.length === 0;
  return isPlain && inputs.every((type) => has(type, 'unknown'));
}

/** Whether a validator takes in anything and has its output converted, so that neither type shows what it lets pass. */
function isOnNeitherSide(node: Expanded, { isConverted }: Position): boolean {
  const { sketch } = node;
  // A coercion names its own type, but not the values that go around it.
  const isBypassed = hasCheck(sketch, 'coerce') && Boolean(sketch.isNullable || sketch.isOptional);
  const takesAnything = sketch.type !== 'unknown' && (hasCheck(sketch, 'catch') || isBypassed);
  return takesAnything && (isConverted || convertsOutput(node));
}

function narrows({ sketch }: Expanded, { inputs, outputs, role, isShared }: Position): boolean {
  if (sketch.type === 'unknown' || sketch.checks.some(takesAnyType)) {
    // It takes in anything by design, so only its output could show its type.
    const last = lastStage(sketch);
    return last.type !== 'unknown' && !last.checks.some(altersType) && outputs.some((type) => has(type, 'unknown'));
  }
  if (inputs.some((type) => has(type, 'unknown') || has(type, 'object'))) {
    return role === 'member' ? sketch.children.size > 0 : !isJustObject(sketch);
  }

  const objects = inputs.flat().filter((variant) => variant.kind === 'object');
  const isUndeclared = (step: Step): boolean => isFieldStep(step) && !objects.some(({ fields }) => fields.has(step));
  if (objects.length > 0 && [...sketch.children.keys()].some(isUndeclared)) return true;

  return role !== 'member' && !isShared && inputs.some((type) => leavesOut(sketch, type, role === 'field'));
}

/** Whether a type plainly holds something that the validator has no part for. */
function leavesOut(sketch: Sketch, type: Structure, isField: boolean): boolean {
  const members = sketch.type === 'union' ? sketch.members : [sketch];
  const all = [sketch, ...members];
  const isVague = (member: Sketch): boolean =>
    /^(?:unknown|union|enum|never)$/.test(member.type) || isJustObject(member);
  if (members.some(isVague) || all.some((each) => isUnreadSketch(each) || each.checks.some(takesAnyType))) return false;

  const hasDefault = (each: Sketch): boolean => [each, lastStage(each)].some((stage) => hasCheck(stage, 'default'));
  const composites = type.filter((variant) => variant.kind !== 'leaf');
  if (composites.length > members.length) return true;
  return type.some((variant) => {
    if (variant.kind !== 'leaf') {
      if (variant.kind !== 'object' || sketch.type !== 'object' || sketch.children.has(VALUE)) return false;
      return [...variant.fields.keys()].some((key) => isFieldStep(key) && !sketch.children.has(key));
    }
    const { text } = variant;
    const isPrimitive = isLiteral(variant) || /^(?:string|number|bigint|null|undefined)$/.test(text);
    const covers = ({ type, value }: Sketch): boolean =>
      type === keywordOf(variant) || (isLiteral(variant) && value === variant.value);
    if (!isPrimitive || members.some(covers)) return false;
    if (text === 'null') return !all.some((each) => each.isNullable || hasCheck(each, 'nullDefault'));
    return text !== 'undefined' || (isField && !all.some((each) => each.isOptional || hasDefault(each)));
  });
}

function isJustObject({ type, children }: Sketch): boolean {
  return type === 'object' && children.size === 0;
}

function typesAt(types: Types, step: Step, format: LockFormat): Types {
  const below = types.flat().flatMap((variant): Structure[] => {
    if (variant.kind === 'object') {
      // A record whose keys are literals has them as fields.
      if (step === VALUE && format.has.hiddenNarrowing && [...variant.fields.keys()].every(isFieldStep))
        return [...variant.fields.values()];
      if (step === VALUE) return [...variant.fields].flatMap(([key, type]) => (key.kind === 'index' ? [type] : []));
      const field = variant.fields.get(step);
      return field ? [field] : [];
    }
    if (variant.kind === 'tuple' && step === ELEMENT) {
      return variant.elements.flatMap(({ form, structure }) => (form === 'rest' ? [structure] : []));
    }
    return childrenOf(variant).flatMap(([own, type]) => (own === step ? [type] : []));
  });
  return [...new Set(below)];
}
