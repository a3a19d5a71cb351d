import type { Check } from '../checks/check.js';
import type { Dialect } from '../checks/dialects.js';
import { passes } from '../checks/evaluate.js';
import { templatePatterns } from '../patterns/templates.js';
import { isList, type Data } from '../text/data.js';
import { membersOf, requiredItems, type Form, type FormOf, type Place } from './form.js';

/** Whether a constant passes a check in the widest reading: it is refused only if every dialect refuses it. */
export function passesInSome(value: Data, check: Check, dialects: readonly Dialect[]): boolean | undefined {
  const results = dialects.map((dialect) => passes(value, check, { dialect, matchesText: false }));
  if (results.includes(true)) return true;
  return results.includes(undefined) ? undefined : false;
}

/** How a constant stands with a place whose type it has. */
export interface Fit {
  /** It surely passes the checks, and they leave it as it is. */
  readonly isSure: boolean;
  /** It needs no default of a field, and no coercion, to have the type that readers get. */
  readonly isComplete: boolean;
}

const PERFECT: Fit = { isSure: true, isComplete: true };

/** Judges a default or a fallback. It is `undefined` if the constant is not JSON of the place's type. */
export function fitOf(value: Data, place: Place): Fit | undefined {
  if (value === undefined) return place.isOptional ? { isSure: true, isComplete: !place.fill } : undefined;
  if (value === null && place.isNullable) return PERFECT;
  const fits = membersOf(place.form).flatMap((form) => {
    const isSure = form.checks.every((check) => passesInSome(value, check, place.dialects));
    return together([fitOfType(value, form), { isSure, isComplete: true }]) ?? [];
  });
  return fits.find(({ isSure }) => isSure) ?? fits[0];
}

function together(fits: readonly (Fit | undefined)[]): Fit | undefined {
  if (!fits.every((fit) => fit !== undefined)) return undefined;
  return { isSure: fits.every(({ isSure }) => isSure), isComplete: fits.every(({ isComplete }) => isComplete) };
}

function fitOfType(value: Data, form: Form): Fit | undefined {
  const when = (holds: boolean): Fit | undefined => (holds ? PERFECT : undefined);
  switch (form.kind) {
    case 'any':
      return when(isJson(value));
    case 'literals':
      return when(form.values.some((each) => each === value));
    case 'boolean':
    case 'number':
      return when(typeof value === form.kind && isJson(value));
    case 'string': {
      const { patterns = [], isExact = true } = form.template ? templatePatterns(form.template) : {};
      return when(typeof value === 'string' && isExact && patterns.every((each) => new RegExp(each, 'u').test(value)));
    }
    case 'array':
      return isList(value) ? together(value.map((item) => fitOf(item, form.element))) : undefined;
    case 'tuple': {
      if (!isList(value) || value.length < requiredItems(form) || form.lastItems.length > 0) return undefined;
      const places = Array.from(
        { length: Math.max(value.length, form.items.length) },
        (_, at) => form.items[at] ?? form.rest,
      );
      return together(places.map((place, at) => place && fitOf(value[at], place)));
    }
    case 'object':
      return typeof value === 'object' && value !== null && !isList(value) ? fitOfObject(value, form) : undefined;
    case 'never':
    case 'date':
    case 'union':
      return undefined;
  }
}

function fitOfObject(value: ReadonlyMap<string, Data>, { fields, rest, keys }: FormOf<'object'>): Fit | undefined {
  const others = [...value].filter(([name]) => !fields.has(name));
  return together([
    ...[...fields].map(([name, field]) => fitOf(value.get(name), field)),
    ...others.map(([name, other]) => rest && together([fitOf(other, rest), keys ? fitOf(name, keys) : PERFECT])),
  ]);
}

function isJson(value: Data): boolean {
  if (typeof value === 'object') return value === null || [...value.values()].every(isJson);
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
