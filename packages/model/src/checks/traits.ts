import type { Check, CheckName } from './check.js';

/** What code that is not about one kind of check has to know of each. */
export interface Traits {
  /** What becomes of a value that passes. One that is `tidied` is text, in a way that every library has. */
  readonly value: 'kept' | 'tidied' | 'altered' | 'retyped';
  /** What adding the check does to the values that are accepted. `mixed` may take and refuse others, or change results. */
  readonly accepts: 'fewer' | 'more' | 'mixed';
  /** With it, a validator takes in values of any type, whatever its static type says. */
  readonly takesAnyType: boolean;
  /**
   * In the JSON view, one that is `stated` is handed to each format, and one that is `omitted` is noted as left out. One
   * that is `silent` demands nothing of a JSON value that is there.
   */
  readonly inJson: 'stated' | 'omitted' | 'silent';
  /** What a note calls it, where its text would show code or mean nothing to outsiders. */
  readonly words?: string;
}

const DEMAND = { value: 'kept', accepts: 'fewer', takesAnyType: false, inJson: 'stated' } as const;
const UNSTATED = { ...DEMAND, inJson: 'omitted' } as const;
const TIDYING = { value: 'tidied', accepts: 'mixed', takesAnyType: false, inJson: 'stated' } as const;
const EDITING = { ...TIDYING, value: 'altered', inJson: 'omitted' } as const;
const CONVERSION = { ...EDITING, value: 'retyped' } as const;

const TRAITS = {
  unread: { ...UNSTATED, words: 'checks that could not be read' },
  bound: DEMAND,
  integer: DEMAND,
  finite: { ...DEMAND, inJson: 'silent' },
  safe: DEMAND,
  nan: DEMAND,
  float32: DEMAND,
  multipleOf: DEMAND,
  format: DEMAND,
  pattern: DEMAND,
  startsWith: DEMAND,
  endsWith: DEMAND,
  includes: DEMAND,
  excludes: DEMAND,
  oneOf: DEMAND,
  noneOf: DEMAND,
  mimeType: DEMAND,
  uniqueItems: DEMAND,
  // The view takes these two as facts of a form, before it asks the table.
  unknownKeys: UNSTATED,
  extraItems: UNSTATED,
  exactlyOne: { ...UNSTATED, words: 'that only one member of the union may match' },
  accepts: { ...UNSTATED, words: 'that the validator takes less than its type says' },
  tried: { ...DEMAND, accepts: 'mixed', inJson: 'silent' },
  sees: { ...DEMAND, accepts: 'mixed', inJson: 'silent' },
  default: { ...UNSTATED, accepts: 'more', words: 'the default' },
  nullDefault: { ...UNSTATED, accepts: 'more', words: 'the default for null' },
  catch: { ...EDITING, accepts: 'more', takesAnyType: true, words: 'the fallback for invalid data' },
  coerce: { ...EDITING, accepts: 'more', takesAnyType: true },
  trim: TIDYING,
  toLowerCase: TIDYING,
  toUpperCase: TIDYING,
  normalize: TIDYING,

  refine: { ...UNSTATED, words: 'a refinement' },
  inspect: { ...UNSTATED, words: 'a refinement' },
  filter: { ...UNSTATED, words: 'a refinement' },
  everyItem: { ...UNSTATED, words: 'a refinement of each item' },
  choose: { ...UNSTATED, words: 'a choice of validator' },
  check: UNSTATED,
  hash: UNSTATED,
  unchecked: { ...UNSTATED, accepts: 'more', inJson: 'silent' },
  encode: { ...UNSTATED, inJson: 'silent' },
  transform: { ...CONVERSION, words: 'a transform' },
  trimStart: EDITING,
  trimEnd: EDITING,
  slugify: EDITING,
  toCapitalized: EDITING,
  toBoolean: CONVERSION,
  toMatch: CONVERSION,
  toSuccess: CONVERSION,
} as const satisfies Record<CheckName, Traits>;

/** The checks that the JSON view hands to a format, which must then say each or note that it cannot. */
export type StatedCheck = Check & {
  readonly kind: { [Name in CheckName]: (typeof TRAITS)[Name]['inJson'] extends 'stated' ? Name : never }[CheckName];
};

/** Whether the table has a row of this name. */
export function isCheckName(name: string): name is CheckName {
  return Object.hasOwn(TRAITS, name);
}

/** A check whose argument is not understood, such as `pattern <unread>`, has the traits of its name. */
export function traitsOf(check: Check): Traits {
  if (check.kind !== 'opaque') return TRAITS[check.kind];
  if (isCheckName(check.name)) return TRAITS[check.name];
  // A library's own demand is filed under `check`, so any other name is a conversion that valibot declares.
  return /^to[A-Z]\w+Case$/.test(check.name) ? EDITING : CONVERSION;
}

/** Whether a check alters the value, so that other checks cannot be moved across it. */
export function converts(check: Check): boolean {
  return check.kind === 'default' ? check.isParsed === false : traitsOf(check).value !== 'kept';
}

/** Whether a check may give another value than it was given: it converts one, or stands in for one. */
export function changesValue(check: Check): boolean {
  return converts(check) || 'replacement' in check;
}

/** Whether what comes out of a check may have another type than what went in. */
export function altersType(check: Check): boolean {
  return traitsOf(check).value === 'retyped';
}

/** Whether a check is one of the conversions of text that every library has. */
export function tidiesText(check: Check): boolean {
  return check.kind !== 'opaque' && traitsOf(check).value === 'tidied';
}

/** Whether a validator with this check takes in values of any type, whatever its static type says. */
export function takesAnyType(check: Check): boolean {
  return traitsOf(check).takesAnyType;
}

/** Whether a check is of a kind that the JSON view hands to a format. */
export function isStated(check: Check): check is StatedCheck {
  return check.kind !== 'opaque' && traitsOf(check).inJson === 'stated';
}
