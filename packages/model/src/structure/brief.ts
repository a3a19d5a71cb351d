import { keyOfSet } from '../graph/classify.js';
import { isFieldStep, type Step } from './step.js';
import { childrenOf, has, isComposite, isLiteral } from './structure.js';
import type { Composite, ObjectVariant, Structure, TupleElement, Variant } from './structure.js';

/** The top of a type, as far as a message shows it. Unlike a structure it is a small tree, which JSON can hold. */
export type Brief = readonly BriefMember[];

export type BriefMember =
  | { readonly kind: 'leaf'; readonly text: string }
  | { readonly kind: 'object'; readonly fields: readonly BriefField[]; readonly hasMore: boolean }
  | { readonly kind: 'array'; readonly element: Brief }
  | { readonly kind: 'tuple'; readonly elements: readonly { form: TupleElement['form']; type: Brief }[] }
  | { readonly kind: 'standard'; readonly name: string; readonly args: readonly Brief[] }
  | { readonly kind: 'intersection'; readonly parts: Brief }
  /** A part of an outline, with the notation of the steps below it. */
  | { readonly kind: 'outlined'; readonly name: string; readonly keys: readonly string[] }
  /** Stands for members that are left out. */
  | { readonly kind: 'elided' };

export interface BriefField {
  /** The notation of the step to it. */
  readonly key: string;
  readonly type?: Brief;
}

/** The types that a brief has to be told apart from. */
export interface Contrast {
  readonly rivals: Structure;
  readonly classOf: (variant: Variant) => number;
}

export const ELIDED: BriefMember = { kind: 'elided' };

const MAX_FIELDS = 3;
const MAX_DEPTH = 3;
const LAST_LEAVES = ['null', 'undefined'];

/** The notation of a structure's leaves: those that stand before its composites, and those that stand after. */
export function orderedLeaves(structure: Structure): [first: string[], last: string[]] {
  const isBoolean = has(structure, 'true') && has(structure, 'false');
  const texts = structure
    .flatMap((variant) => (variant.kind === 'leaf' ? variant.text : []))
    .map((text) => (isBoolean && (text === 'true' || text === 'false') ? 'boolean' : text));
  const leaves = [...new Set(texts)].sort();
  return [leaves.filter((text) => !LAST_LEAVES.includes(text)), leaves.filter((text) => LAST_LEAVES.includes(text))];
}

/** An object has only its first keys. With a contrast, it also has the fields that tell it from its rivals. */
export function briefOf(structure: Structure, contrast?: Contrast, depth = 0): Brief {
  const [first, last] = orderedLeaves(structure);
  const leaf = (text: string): BriefMember => ({ kind: 'leaf', text });
  const composites = structure.filter(isComposite).map((variant) => memberOf(variant, contrast, depth));
  const distinct = new Map(composites.map((member) => [JSON.stringify(member), member]));
  return [...first.map(leaf), ...distinct.values(), ...last.map(leaf)];
}

/** Whether a brief has the leaf with that notation. */
export function hasLeaf(brief: Brief, text: string): boolean {
  return brief.some((member) => member.kind === 'leaf' && member.text === text);
}

/** The literal of a field that holds only one, as a discriminant does. */
export function tagOf(structure: Structure | undefined): string | undefined {
  const [only] = structure ?? [];
  return only && structure?.length === 1 && isLiteral(only) ? only.text : undefined;
}

function memberOf(variant: Composite, contrast: Contrast | undefined, depth: number): BriefMember {
  if (depth >= MAX_DEPTH) return variant.kind === 'object' ? objectOf(variant, new Map()) : ELIDED;
  const rivals = contrast?.rivals.filter(({ kind }) => kind === variant.kind) ?? [];
  const below = ([step, structure]: [Step, Structure]): Brief => {
    const theirs = rivals.flatMap(childrenOf).flatMap(([other, types]) => (other === step ? types : []));
    return briefOf(structure, contrast && { ...contrast, rivals: theirs }, depth + 1);
  };
  if (variant.kind === 'object') {
    const isRecord = variant.fields.size === 1 && ![...variant.fields.keys()].some(isFieldStep);
    const shown = isRecord ? childrenOf(variant) : contrast ? tellingFields(variant, contrast) : [];
    return objectOf(variant, new Map(shown.map((field) => [field[0].text, below(field)])));
  }

  const children = childrenOf(variant).map(below);
  switch (variant.kind) {
    case 'array':
      return { kind: 'array', element: children.flat() };
    case 'tuple':
      return { kind: 'tuple', elements: variant.elements.map(({ form }, at) => ({ form, type: children[at] ?? [] })) };
    case 'standard':
      return { kind: 'standard', name: variant.name, args: children };
    case 'intersection':
      return { kind: 'intersection', parts: children.flat() };
  }
}

function objectOf({ fields }: ObjectVariant, types: ReadonlyMap<string, Brief>): BriefMember {
  const all = [...fields.keys()].map(({ text }) => text).sort();
  const shown = [...new Set([...types.keys(), ...all])].slice(0, MAX_FIELDS).sort();
  return {
    kind: 'object',
    fields: shown.map((key) => (types.has(key) ? { key, type: types.get(key) } : { key })),
    hasMore: all.length > shown.length,
  };
}

/** For each rival, a field that it does not have in the same way. A discriminant comes first, as it serves for most. */
function tellingFields(variant: ObjectVariant, { rivals, classOf }: Contrast): [Step, Structure][] {
  const isPlain = ([, structure]: [Step, Structure]): number => Number(tagOf(structure) === undefined);
  const candidates = childrenOf(variant).sort((left, right) => isPlain(left) - isPlain(right));
  const telling: [Step, Structure][] = [];
  for (const rival of rivals) {
    if (rival.kind !== 'object') continue;
    const differs = ([step, structure]: [Step, Structure]): boolean =>
      keyOfSet(structure.map(classOf)) !== keyOfSet(rival.fields.get(step)?.map(classOf) ?? [-1]);
    const field = telling.some(differs) ? undefined : candidates.find(differs);
    if (field) telling.push(field);
  }
  return telling;
}
