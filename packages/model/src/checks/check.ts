import type { Data } from '../text/data.js';
import { HOLE, literalText, withoutHoles, type Primitive } from '../text/literal.js';
import { escapeText } from '../text/quoting.js';
import type { Outline } from './outline.js';

/** One demand on a value, in the vocabulary that all libraries share. */
export type Check =
  /** Anything may be demanded here. */
  | { readonly kind: 'unread' }
  | { readonly kind: (typeof PLAIN_KINDS)[number] }
  /** No two items of an array are the same JSON. */
  | { readonly kind: 'uniqueItems' }
  | Bound
  | { readonly kind: 'multipleOf'; readonly divisor: number | bigint }
  | { readonly kind: 'format'; readonly name: string; readonly options: ReadonlyMap<string, Data> }
  /** `source` is as it stands between the slashes of a literal. */
  | { readonly kind: 'pattern'; readonly source: string; readonly flags: string }
  | { readonly kind: 'startsWith' | 'endsWith' | 'includes' | 'excludes'; readonly part: string }
  | { readonly kind: 'oneOf' | 'noneOf' | 'mimeType'; readonly values: readonly Primitive[] }
  | { readonly kind: 'normalize'; readonly form: (typeof NORMAL_FORMS)[number] }
  | { readonly kind: 'unknownKeys' | 'extraItems'; readonly policy: Policy }
  | Fallback
  | { readonly kind: 'coerce'; readonly to: string }
  /** Of the members of a union that overlap and give different results, those of a lower rank are tried first. */
  | { readonly kind: 'tried'; readonly rank: number }
  /** The other checks also run on this value. */
  | { readonly kind: 'sees'; readonly value: null | undefined }
  /** The validator's type, where its static type is wider. */
  | { readonly kind: 'accepts'; readonly outline: Outline }
  /** Code, and whatever has no case of its own. `argument` is empty if it takes none. */
  | { readonly kind: 'opaque'; readonly name: string; readonly argument: string };

/** What a check starts with in the lock: its kind, or the name of an opaque one. Each has a row of traits. */
export type CheckName =
  | Exclude<Check['kind'], 'opaque'>
  | ('refine' | 'inspect' | 'filter' | 'everyItem' | 'choose' | 'check' | 'hash' | 'unchecked' | 'encode')
  | ('transform' | 'trimStart' | 'trimEnd' | 'slugify' | 'toCapitalized' | 'toBoolean' | 'toMatch' | 'toSuccess');

/** The checks that take no argument. */
export const PLAIN_KINDS = [
  ...(['integer', 'finite', 'safe', 'nan', 'float32', 'exactlyOne'] as const),
  ...(['trim', 'toLowerCase', 'toUpperCase'] as const),
];

export const NORMAL_FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'] as const;

/** What a bound can limit. */
export const MEASURES = ['value', 'length', 'size', 'entries', 'bytes', 'graphemes', 'codePoints'] as const;

export type Measure = (typeof MEASURES)[number];
export type Operator = '<' | '<=' | '>' | '>=' | '!=';
export type Policy = 'reject' | 'keep' | 'strip';

/** Normalised source text. It has a hole where a part could not be read. */
export interface Code {
  readonly code: string;
}

export interface Bound {
  readonly kind: 'bound';
  readonly measure: Measure;
  readonly operator: Operator;
  readonly limit: number | bigint | Date | Code;
}

/** What replaces `undefined`, `null` or an invalid value. */
export interface Fallback {
  readonly kind: 'default' | 'nullDefault' | 'catch';
  readonly replacement: { readonly data: Data } | Code;
  /**
   * False if the replacement skips the checks before it, and may not pass them. Otherwise all checks hold for it. Only
   * format 1 says true, of zod's `prefault`.
   */
  readonly isParsed?: boolean;
}

export const UNREAD_CHECK: Check = { kind: 'unread' };

/** Marks a class that is known only from its declaration, so that its fields may not be what travels. */
export const HIDDEN_DECORATORS: Check = opaque('check', `decorators ${HOLE}`);

/** A limit on a measure. */
export function bound(measure: Measure, operator: Operator, limit: Bound['limit']): Bound {
  return { kind: 'bound', measure, operator, limit };
}

/** A named kind of string, without options. */
export function stringFormat(name: string): Check {
  return { kind: 'format', name, options: new Map() };
}

/** A check that is known only by its name and the text of its argument. */
export function opaque(name: CheckName, argument = ''): Check {
  return { kind: 'opaque', name, argument };
}

/** A set of values, in its one order. */
export function setCheck(kind: 'oneOf' | 'noneOf' | 'mimeType', values: readonly Primitive[]): Check {
  return { kind, values: [...values].sort((left, right) => (literalText(left) < literalText(right) ? -1 : 1)) };
}

/** A regular expression with its flags sorted, and with slashes and line breaks escaped as a literal needs them. */
export function patternOf(source: string, flags: string): Check & { readonly kind: 'pattern' } {
  const escaped = source.replace(/\\[^]|[/\p{Cc}\u2028\u2029]/gu, (part) => {
    if (part === '/') return '\\/';
    return part.startsWith('\\') ? part : escapeText(part);
  });
  return { kind: 'pattern', source: withoutHoles(escaped), flags: flags.split('').sort().join('') };
}

/** What kind of demand a check is. The bounds of one measure in one direction are one family. */
export function familyOf(check: Check): string {
  if (check.kind !== 'bound') return check.kind === 'opaque' ? check.name : check.kind;
  return check.operator === '!=' ? check.measure : `${check.measure} ${check.operator.charAt(0)}`;
}

/** Whether a check demands a least length. */
export function isLeastLength(check: Check): boolean {
  return check.kind === 'bound' && check.measure === 'length' && check.operator.startsWith('>');
}

/** Whether a check stands for anything at its place. */
export function isUnreadCheck({ kind }: Check): boolean {
  return kind === 'unread';
}
