import type { Bound, Check } from '../checks/check.js';
import { isList, type Data } from '../text/data.js';
import { templatePatterns } from '../patterns/templates.js';
import { membersOf, requiredItems, type Form, type FormOf, type Place } from './form.js';

/** Whether a constant passes a check. It is `undefined` if that would take a library, or running a user's pattern. */
export function passes(value: Data, check: Check): boolean | undefined {
  if (check.kind === 'bound') return meets(value, check);
  if (check.kind === 'oneOf' || check.kind === 'noneOf') {
    return check.values.some((each) => each === value) === (check.kind === 'oneOf');
  }
  if (typeof value === 'number') {
    if (check.kind === 'integer') return Number.isInteger(value);
    if (check.kind === 'safe') return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    if (check.kind === 'multipleOf' && Number.isInteger(check.divisor)) return value % Number(check.divisor) === 0;
  }
  if (typeof value !== 'string') return undefined;
  switch (check.kind) {
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return value[check.kind](check.part);
    case 'excludes':
      return !value.includes(check.part);
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return value[check.kind]() === value || undefined;
    default:
      return undefined;
  }
}

function meets(value: Data, { measure, operator, limit }: Bound): boolean | undefined {
  const hasLength = typeof value === 'string' || isList(value);
  const amount = measure === 'value' ? value : measure === 'length' && hasLength ? value.length : undefined;
  if (typeof amount !== 'number' || typeof limit !== 'number') return undefined;
  const results = { '<': amount < limit, '<=': amount <= limit, '>': amount > limit, '>=': amount >= limit };
  return operator === '!=' ? amount !== limit : results[operator];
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
    const isSure = form.checks.every((check) => passes(value, check));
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
    default:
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
