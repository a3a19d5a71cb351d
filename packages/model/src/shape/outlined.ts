import type { Check } from '../checks/check.js';
import type { Outline, OutlinePart } from '../checks/outline.js';
import { stagesOf, type Constraints } from '../constraints/constraints.js';
import { keyword, literal, UNDEFINED } from '../structure/leaf.js';
import { indexStep, isFieldStep, VALUE, type Step } from '../structure/step.js';
import { has, unionOf, type Structure, type TupleElement, type Variant } from '../structure/structure.js';

/** What lies below is filled in from its own outline, when a walk gets there. */
const BELOW: Structure = [keyword('unknown')];
const FIELD_BELOW: Structure = [...BELOW, UNDEFINED];

/** What an outline without keys gives. It is a validator's object, and not the type `{}`. */
export const OUTLINED_EMPTY: Variant = { kind: 'object', fields: new Map() };

/**
 * The type of a place whose static type says nothing, as its validator's outline gives it. An annotation such as
 * `z.ZodType<Tree>` makes the input `unknown`, and the lock then has `accepts object { children, name }`.
 */
export function outlinedStructure(structure: Structure, constraints: Constraints): Structure | undefined {
  if (!has(structure, 'unknown') && !has(structure, 'object')) return undefined;
  const outline = outlineOf(constraints);
  const parts = outline?.map((part) => variantsOf(part, has(structure, 'object')));
  if (!parts?.every((part) => part !== undefined)) return undefined;

  const checks = [constraints, ...constraints.members].flatMap(stagesOf).flatMap((stage) => stage.checks);
  const isFilled = (kind: Check['kind']): boolean => checks.some((check) => check.kind === kind);
  return unionOf([
    ...parts.flat(),
    ...(isFilled('default') ? [UNDEFINED] : []),
    ...(isFilled('nullDefault') ? [keyword('null')] : []),
  ]);
}

/** Whether a field is taken to be optional only because its outline is `unknown`, which some libraries let be absent. */
export function isPresenceUnsure(structure: Structure, { type = [] }: Constraints): boolean {
  return structure === FIELD_BELOW && !type.some((part) => part.kind === 'named' && part.name === 'undefined');
}

/** Where a union's type has `string` and one member only `'a'`, the type as that member has it. */
export function withinOutline(structure: Structure, { type = [] }: Constraints): Structure {
  if (type.length === 0) return structure;
  const literalsOf = (variant: Variant): Variant[] =>
    variant.kind !== 'leaf' || type.some((part) => part.kind === 'named' && part.name === variant.text)
      ? []
      : type.flatMap((part) =>
          part.kind === 'literal' && typeof part.value === variant.text ? literal(part.value) : [],
        );
  if (structure.every((variant) => literalsOf(variant).length === 0)) return structure;
  return structure.flatMap((variant) => (literalsOf(variant).length > 0 ? literalsOf(variant) : variant));
}

function outlineOf({ checks, type }: Constraints): Outline | undefined {
  return checks.find((check) => check.kind === 'accepts')?.outline ?? type;
}

/** `undefined` for a part that names no type. */
function variantsOf(part: OutlinePart, isAnyObject: boolean): Variant[] | undefined {
  if (part.kind === 'literal') return [literal(part.value)];
  const steps = part.steps;
  switch (part.name) {
    case 'never':
      return [];
    case 'boolean':
      return [literal(false), literal(true)];
    case 'string':
    case 'number':
    case 'bigint':
    case 'null':
    case 'undefined':
      return [keyword(part.name)];
    case 'object':
      return [steps.length === 0 && isAnyObject ? keyword('object') : objectWith(steps)];
    case 'array':
      return [steps.some(({ kind }) => kind === 'item') ? tupleWith(steps) : { kind: 'array', element: BELOW }];
    default:
      return /^[A-Z]/.test(part.name) ? [{ kind: 'standard', name: part.name, args: [] }] : undefined;
  }
}

function objectWith(steps: readonly Step[]): Variant {
  // Without the type of the keys, the values of a second index signature could not be told from those of the first.
  const isRecord = steps.includes(VALUE) && steps.filter(({ kind }) => kind === 'value').length === 1;
  const keys = [...steps.filter(isFieldStep), ...(isRecord ? [indexStep(keyword('string'))] : [])];
  if (keys.length === 0) return OUTLINED_EMPTY;
  return { kind: 'object', fields: new Map(keys.map((step) => [step, isFieldStep(step) ? FIELD_BELOW : BELOW])) };
}

function tupleWith(steps: readonly Step[]): Variant {
  const elements = (form: TupleElement['form'], isCounted: (step: Step) => boolean): TupleElement[] =>
    steps.filter(isCounted).map(() => ({ form, structure: BELOW }));
  return {
    kind: 'tuple',
    elements: [
      ...elements('required', (step) => step.kind === 'item' && step.index >= 0),
      ...elements('rest', ({ kind }) => kind === 'element'),
      ...elements('required', (step) => step.kind === 'item' && step.index < 0),
    ],
  };
}
