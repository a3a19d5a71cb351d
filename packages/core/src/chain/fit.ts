// Whether a value belongs to a layout, which is how a member of a union is chosen.
import { hasToJson } from '../json-loss.js';
import { tagOf } from '../value-kind.js';
import { declaredForItem, declaredForKey } from './declarations.js';
import { type Layout, type ObjectLayout, placesIn } from './layout.js';

export type Fields = Readonly<Record<string, unknown>>;

/** Whether JSON would hold keys of the value's own. */
export function isObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  const tag = tagOf(value);
  return tag === 'Object' || (tag !== 'Date' && hasToJson(value));
}

/**
 * How closely to look: at the value's `kind`, at the kinds and literals of its `members` too, at its whole `structure`,
 * or also at its `checks`. The last is for a value that has lost its undeclared keys.
 */
export type Scrutiny = 'kind' | 'members' | 'structure' | 'checks';

export function fits(layout: Layout, value: unknown, scrutiny: Scrutiny): boolean {
  return hasStructure(layout, value, scrutiny) && (scrutiny !== 'checks' || (layout.check?.(value) ?? true));
}

function hasStructure(layout: Layout, value: unknown, scrutiny: Scrutiny): boolean {
  const below = scrutiny === 'members' ? 'kind' : scrutiny;
  switch (layout.kind) {
    case 'open':
    case 'blind':
      return true;
    case 'leaf':
      if (layout.values) return layout.values.includes(value);
      return layout.type ? typeof value === layout.type : !isObject(value) && !Array.isArray(value);
    case 'union':
      return layout.members.some((member) => fits(member, value, scrutiny));
    case 'intersection':
      return layout.refusesNothing || layout.members.every((member) => fits(member, value, scrutiny));
    case 'array':
      if (!Array.isArray(value)) return false;
      if (scrutiny === 'kind') return true;
      if (scrutiny === 'checks' && value.length < (layout.fewest ?? 0)) return false;
      return value.every((item, index) => {
        const declared = declaredForItem(layout, index, value.length);
        return !declared || fits(declared, item, below);
      });
    case 'object':
      return isObject(value) && (scrutiny === 'kind' || hasFields(layout, value, below));
  }
}

function hasFields(layout: ObjectLayout, value: Fields, scrutiny: Scrutiny): boolean {
  const isFitting = (key: string): boolean => {
    // An absent key named `constructor` is not the one that every object inherits.
    const isAbsent = !Object.hasOwn(value, key) && (key in Object.prototype || !(key in value));
    if (isAbsent && scrutiny === 'checks' && layout.required?.includes(key)) return false;
    if (isAbsent) return fits(layout.fields.get(key) ?? layout, undefined, scrutiny);
    const declared = declaredForKey(layout, key);
    if (!declared) return !(layout.isStrict && scrutiny === 'checks');
    // JSON Schema cannot say that a required key may hold `undefined`.
    return value[key] === undefined || fits(declared, value[key], scrutiny);
  };
  for (const key of layout.fields.keys()) if (!isFitting(key)) return false;
  const caresForOthers = layout.rest || layout.indexes?.length || layout.isStrict;
  return !caresForOthers || Object.keys(value).every((key) => layout.fields.has(key) || isFitting(key));
}

/** Only a synchronous refusal counts. The whole value is validated afterwards in any case. */
export function accepts(layout: Layout, value: unknown): boolean {
  try {
    if (!layout.validator) return fits(layout, value, 'checks');
    const result = layout.validator['~standard'].validate(value);
    if (!('then' in result)) return !result.issues;
    result.catch(() => undefined);
  } catch {
    // The union itself may never get as far as this member's transform.
  }
  return true;
}

/** A layout with a condition on its payload. Where something in it is transformed, the wire value cannot be put to it. */
export function checked(layout: Layout, check: (payload: unknown) => boolean): Layout {
  let isTransformed: boolean | undefined;
  return {
    kind: 'union',
    members: [layout],
    check: (value) => (isTransformed ??= [...placesIn(layout).keys()].some((part) => 'stages' in part)) || check(value),
  };
}
