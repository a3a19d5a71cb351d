import type { Member } from '../change/change.js';
import { partText, type Outline } from '../checks/outline.js';
import type { Constraints } from '../constraints/constraints.js';
import { tagsOf } from '../constraints/members.js';
import { tagOf, type Brief } from '../structure/brief.js';
import { isFieldStep, type Step } from '../structure/step.js';
import { childrenOf, isLiteral, type Composite } from '../structure/structure.js';
import { literalText } from '../text/literal.js';
import type { MemberMarks } from './spots.js';

/** An outline as a change holds it. */
export function briefOfOutline(outline: Outline): Brief {
  return outline.map((part) =>
    part.kind === 'named' && part.steps.length > 0
      ? { kind: 'outlined', name: part.name, keys: part.steps.map(({ text }) => text) }
      : { kind: 'leaf', text: partText(part) },
  );
}

/** The fields that a validator's recorded type lists. */
export function outlinedFields({ type = [] }: Constraints): Step[] {
  return type.flatMap((part) => (part.kind === 'named' ? part.steps.filter(isFieldStep) : []));
}

/** A member of a validator's union, by its discriminators or else by its type. */
export function nameOfValidator(member: Constraints): Member {
  const tags = tagsOf(member).map(([step, { type = [] }]) => ({ key: step.text, type: briefOfOutline(type) }));
  if (tags.length > 0) return { kind: 'tagged', tags };
  return member.type ? { kind: 'typed', type: briefOfOutline(member.type) } : { kind: 'anonymous' };
}

/** The marks of a member of a validator's union, from its two sides. */
export function marksOfValidators(before: Constraints, after: Constraints): MemberMarks {
  const named = [after, before].find(({ type }) => type !== undefined);
  const tags = [before, after].flatMap(tagsOf).map(([step, { type = [] }]): Tag => [step, type.map(partText)]);
  const fields = [before, after].map(outlinedFields).filter((steps) => steps.length > 0);
  return { tags: joinTags(tags), fields, name: named && nameOfValidator(named) };
}

/** The marks of a member of a union of types, from its two sides. */
export function marksOfTypes(before: Composite, after: Composite): MemberMarks {
  const sides = [before, after].map(childrenOf);
  const tags = sides.flat().flatMap(([step, types]): Tag[] => {
    const literals = types.filter(isLiteral);
    return literals.length === types.length ? [[step, literals.map(({ value }) => literalText(value))]] : [];
  });
  const fields = sides.map((children) => children.map(([step]) => step).filter(isFieldStep));
  return { tags: joinTags(tags), fields };
}

/** Whether a member of the checks is plainly not this member of the types, but another of its union. */
export function isOtherMember(type: MemberMarks, validator: MemberMarks): boolean {
  return !mayBeOneMember(type, validator) && (type.others?.() ?? []).some((other) => mayBeOneMember(other, validator));
}

function mayBeOneMember(type: MemberMarks, validator: MemberMarks): boolean {
  const sharesLiteral = ([step, literals]: Tag): boolean =>
    type.tags.get(step)?.some((literal) => literals.includes(literal)) ?? true;
  const isListed = (steps: readonly Step[]): boolean =>
    type.fields.some((own) => own.length === steps.length && own.every((step) => steps.includes(step)));
  return [...validator.tags].every(sharesLiteral) && validator.fields.every(isListed);
}

type Tag = [step: Step, literals: readonly string[]];

function joinTags(tags: readonly Tag[]): MemberMarks['tags'] {
  const joined = new Map<Step, readonly string[]>();
  for (const [step, literals] of tags) joined.set(step, [...(joined.get(step) ?? []), ...literals]);
  return joined;
}

/** The first field whose literal tells a member from another of its union. */
export function discriminantOf(member: Composite, union: readonly Composite[]): Member | undefined {
  if (member.kind !== 'object') return undefined;
  for (const [step, structure] of childrenOf(member)) {
    const literal = tagOf(structure);
    const differs = (other: Composite): boolean => other.kind === 'object' && tagOf(other.fields.get(step)) !== literal;
    if (literal !== undefined && union.some(differs)) return { kind: 'discriminant', key: step.text, literal };
  }
  return undefined;
}
