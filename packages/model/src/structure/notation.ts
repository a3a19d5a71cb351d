import { braced } from '../text/data.js';
import { briefOf, orderedLeaves, type Brief, type BriefMember } from './brief.js';
import { UNDEFINED } from './leaf.js';
import { isFieldStep, type Step } from './step.js';
import { isComposite, isOptional, without } from './structure.js';
import type { Composite, Structure, TupleElement } from './structure.js';

/** Decides how a composite appears inside a type: by a name, or through `inline`. */
export type Printer = (variant: Composite) => string;

/** Writes a structure as a TypeScript type. Composites keep the order that they are given in. */
export function printStructure(structure: Structure, print: Printer): string {
  return membersOf(structure, print).join(' | ') || 'never';
}

/** Writes a composite in place, with `print` for those inside it. */
export function inline(variant: Composite, print: Printer, arrange = (structure: Structure) => structure): string {
  const whole = (structure: Structure): string => printStructure(arrange(structure), print);
  const grouped = (structure: Structure): string => {
    const members = membersOf(arrange(structure), print);
    const text = members.join(' | ') || 'never';
    return members.length > 1 || structure[0]?.kind === 'intersection' ? `(${text})` : text;
  };
  const element = ({ form, structure }: TupleElement): string => elementText(form, structure, whole, grouped);

  switch (variant.kind) {
    case 'array':
      return `${grouped(variant.element)}[]`;
    case 'tuple':
      return `[${variant.elements.map(element).join(', ')}]`;
    case 'standard':
      return variant.args.length > 0 ? `${variant.name}<${variant.args.map(whole).join(', ')}>` : variant.name;
    case 'intersection':
      return membersOf(arrange(variant.parts), print).join(' & ');
    case 'object': {
      const fields = [...variant.fields].map(([key, structure]) => markOptional(key, structure));
      return `{ ${fields.map(([key, structure]) => `${key}: ${whole(structure)}`).join('; ')} }`;
    }
  }
}

/** Moves a field's `undefined` into a `?` after its key. */
export function markOptional(step: Step, structure: Structure): [key: string, structure: Structure] {
  const isMarked = isOptional(structure) && isFieldStep(step);
  return isMarked ? [`${step.text}?`, without(structure, UNDEFINED.text)] : [step.text, structure];
}

function membersOf(structure: Structure, print: Printer): string[] {
  const [first, last] = orderedLeaves(structure);
  return [...new Set([...first, ...structure.filter(isComposite).map((variant) => print(variant)), ...last])];
}

/** A structure in a few words, for a message: an object shows only its first keys. */
export function summarize(structure: Structure): string {
  return briefText(briefOf(structure));
}

/** Writes a brief as a TypeScript type, with `…` for what it leaves out. */
export function briefText(brief: Brief): string {
  return brief.map(briefMemberText).join(' | ') || 'never';
}

function briefMemberText(member: BriefMember): string {
  const grouped = (brief: Brief): string =>
    brief.length > 1 || brief[0]?.kind === 'intersection' ? `(${briefText(brief)})` : briefText(brief);
  switch (member.kind) {
    case 'leaf':
      return member.text;
    case 'elided':
      return '…';
    case 'outlined':
      return `${member.name} ${braced(member.keys)}`;
    case 'array':
      return `${grouped(member.element)}[]`;
    case 'tuple':
      return `[${member.elements.map(({ form, type }) => elementText(form, type, briefText, grouped)).join(', ')}]`;
    case 'standard':
      return member.args.length > 0 ? `${member.name}<${member.args.map(briefText).join(', ')}>` : member.name;
    case 'intersection':
      return member.parts.map(briefMemberText).join(' & ');
    case 'object': {
      const fields = member.fields.map(({ key, type }) => (type ? `${key}: ${briefText(type)}` : key));
      return braced(member.hasMore ? [...fields, '…'] : fields);
    }
  }
}

function elementText<Type>(
  form: TupleElement['form'],
  type: Type,
  whole: (type: Type) => string,
  grouped: (type: Type) => string,
): string {
  if (form === 'required') return whole(type);
  return form === 'optional' ? `${grouped(type)}?` : `...${grouped(type)}[]`;
}
