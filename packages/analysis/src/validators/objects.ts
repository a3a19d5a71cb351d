import {
  fieldStep,
  isFieldStep,
  isUnreadCheck,
  opaque,
  setCheck,
  VALUE,
  takesAnyType,
} from '../../../model/src/index.js';
import type { LockFormat, Policy, Step } from '../../../model/src/index.js';
import { checked, checkedFirst, isUnreadSketch, lastStage, lazily, ofLiteral, ofType } from './sketch.js';
import { unread, withoutFamily } from './sketch.js';
import type { Deferred, Sketch } from './sketch.js';

/** Names of fields, or `undefined` where they could not be read. */
export type FieldNames = readonly string[] | undefined;

export const EMPTY_OBJECT = ofType('object');

export const TAKES_ANY_VALUE = opaque('unchecked', 'type');

const UNREAD_NAMES = 'the fields that it selects are not constants';

/** Gives `base` the fields of `extension`, in place of its own. Nothing else is taken, but what is unread stays so. */
export function extended(base: Sketch, extension: Sketch): Sketch {
  const fields = [...extension.children].filter(([step]) => isFieldStep(step));
  const holes = extension.checks.filter(isUnreadCheck);
  return { ...base, checks: [...holes, ...base.checks], children: new Map([...base.children, ...fields]) };
}

export function picked(base: Sketch, names: FieldNames): Sketch {
  if (!names) return unread(UNREAD_NAMES);
  const keys = new Set(names.map(fieldStep));
  return withChildren(base, (step) => !isFieldStep(step) || keys.has(step));
}

export function omitted(base: Sketch, names: FieldNames): Sketch {
  if (!names) return unread(UNREAD_NAMES);
  const keys = new Set(names.map(fieldStep));
  return withChildren(base, (step) => !keys.has(step));
}

export function withChildren(base: Sketch, isKept: (step: Step) => boolean): Sketch {
  return { ...base, children: new Map([...base.children].filter(([step]) => isKept(step))) };
}

/** Alters the fields with these names, or all of them. */
export function withFieldsAltered(base: Sketch, names: FieldNames | 'all', alter: (field: Sketch) => Sketch): Sketch {
  if (!names) return unread(UNREAD_NAMES);
  const keys = new Set(names === 'all' ? [...base.children.keys()].filter(isFieldStep) : names.map(fieldStep));
  const children = [...base.children].map(([step, deferred]): [Step, Deferred] => [
    step,
    keys.has(step) ? lazily(() => alter(deferred())) : deferred,
  ]);
  return { ...base, children: new Map(children) };
}

export function required(field: Sketch): Sketch {
  return { ...field, isOptional: false };
}

/** A validator that now refuses `null` or `undefined`, with a check where its types would not show that. */
export function refusing(sketch: Sketch, value: null | undefined, format: LockFormat): Sketch {
  const result = value === null ? { ...sketch, isNullable: false } : required(sketch);
  const hidesIt = (part: Sketch): boolean =>
    part.type === 'unknown' || part.checks.some(takesAnyType) || part.members.some(hidesIt);
  return format.has.refusedNullish && (hidesIt(sketch) || hidesIt(lastStage(sketch)))
    ? checked(result, setCheck('noneOf', [value]))
    : result;
}

export function fieldOf(base: Sketch, name: string): Sketch {
  const field = base.children.get(fieldStep(name));
  if (field) return field();
  return unread(base.checks.find(isUnreadCheck)?.reason ?? `the field ${name} was not found`);
}

/** The union of the field names. Its members matter only beside a constrained string, so unknown names are left out. */
export function keysOf(base: Sketch): Sketch {
  const members = [...base.children.keys()].filter(isFieldStep).map(({ name }) => ofLiteral(name));
  return isUnreadSketch(base) ? ofType('enum') : { ...ofType('union'), members };
}

/** Sets what happens to undeclared keys. `undefined` is the library's default, which is not recorded. */
export function withUnknownKeys(base: Sketch, policy: Policy | undefined): Sketch {
  const cleared = withoutFamily(base, 'unknownKeys');
  return policy ? checkedFirst(cleared, { kind: 'unknownKeys', policy }) : cleared;
}

/** Sets the validator of undeclared keys, in place of any policy. */
export function withRest(base: Sketch, rest: Deferred): Sketch {
  return { ...withUnknownKeys(base, undefined), children: new Map([...base.children, [VALUE, rest]]) };
}

/** Applies `alter` to a validator and to all that is below it. */
export function alteredDeeply(root: Sketch, alter: (sketch: Sketch) => Sketch, followsPipes = false): Sketch {
  const results = new Map<Sketch, Sketch>();
  function visit(sketch: Sketch): Sketch {
    const result =
      results.get(sketch) ??
      alter({
        ...sketch,
        children: new Map([...sketch.children].map(([step, deferred]) => [step, () => visit(deferred())])),
        members: sketch.members.map(visit),
        next: followsPipes && sketch.next ? visit(sketch.next) : sketch.next,
      });
    results.set(sketch, result);
    return result;
  }
  return visit(root);
}

/** The names that a literal, or a union of literals, gives. */
export function namesOfLiterals(sketch: Sketch): FieldNames {
  const values = (sketch.type === 'union' ? sketch.members : [sketch]).map(({ value }) => value);
  return values.includes(undefined) || sketch.isOptional || sketch.isNullable ? undefined : values.map(String);
}
