import { isList, type Data } from '../text/data.js';
import type { Bound, Check, Measure } from './check.js';
import { lengthOf, type Dialect } from './dialects.js';

/** How to judge a constant. */
export interface Judging {
  readonly dialect: Dialect;
  /** Whether text is matched against patterns and formats. A lock from elsewhere must not make us run its patterns. */
  readonly matchesText: boolean;
}

/**
 * Whether a constant passes a check, and comes out as it went in. It is `false` if the check refuses it, and `undefined`
 * if it is altered, or if telling would take the library or the user's code.
 */
export function passes(value: Data, check: Check, { dialect, matchesText }: Judging): boolean | undefined {
  const text = typeof value === 'string' ? value : undefined;
  const number = typeof value === 'number' ? value : undefined;
  switch (check.kind) {
    case 'bound':
      return meets(amountOf(value, check.measure, dialect), check);
    case 'oneOf':
    case 'noneOf':
      return check.values.some((each) => each === value) === (check.kind === 'oneOf');
    case 'integer':
      if (number === undefined) return undefined;
      return dialect.takesUnsafeIntegers ? Number.isInteger(number) : Number.isSafeInteger(number);
    case 'safe':
      return number === undefined ? undefined : Math.abs(number) <= Number.MAX_SAFE_INTEGER;
    case 'finite':
      return number === undefined ? undefined : Number.isFinite(number);
    case 'multipleOf':
      return number === undefined ? undefined : isMultiple(number, check.divisor, dialect);
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return text?.[check.kind](check.part);
    case 'excludes':
      return text === undefined ? undefined : !text.includes(check.part);
    case 'format':
      if (text === undefined || !matchesText || check.options.size > 0) return undefined;
      return SURE_FORMATS.get(check.name)?.test(text) || undefined;
    case 'pattern':
      return text !== undefined && matchesText ? matches(text, check.source, check.flags) : undefined;
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return (text !== undefined && text[check.kind]() === text) || undefined;
    case 'uniqueItems':
      return isList(value) ? hasUniqueItems(value) : undefined;
    case 'coerce':
      return check.to === typeof value || undefined;
    case 'default':
      return value !== undefined || undefined;
    // These act on what other checks or the type refuse, and refuse no value for itself.
    case 'catch':
    case 'sees':
    case 'unknownKeys':
      return true;
    case 'nan':
    case 'float32':
    case 'mimeType':
    case 'normalize':
    case 'nullDefault':
    case 'extraItems':
    case 'exactlyOne':
    case 'tried':
    case 'accepts':
    case 'opaque':
    case 'unread':
      return undefined;
  }
}

/** Whether two objects are equal depends on what the validator makes of them. */
function hasUniqueItems(items: readonly Data[]): boolean | undefined {
  if (new Set(items).size < items.length) return false;
  return items.filter((item) => typeof item === 'object' && item !== null).length > 1 ? undefined : true;
}

function amountOf(value: Data, measure: Measure, dialect: Dialect): number | bigint | undefined {
  switch (measure) {
    case 'value':
      return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
    case 'length':
      if (typeof value === 'string') return lengthOf(value, dialect);
      return isList(value) ? value.length : undefined;
    case 'size':
    case 'entries':
    case 'bytes':
    case 'graphemes':
    case 'codePoints':
      return undefined;
  }
}

function meets(amount: number | bigint | undefined, { operator, limit }: Bound): boolean | undefined {
  if (amount === undefined || typeof limit === 'object') return undefined;
  const results = { '<': amount < limit, '<=': amount <= limit, '>': amount > limit, '>=': amount >= limit };
  return operator === '!=' ? !(results['<='] && results['>=']) : results[operator];
}

/** More than any library forgives, in itself and as a share of the value. */
const ROUNDING = { absolute: 1e-6, relative: 8 * Number.EPSILON };

/** No two libraries treat a fractional divisor alike. */
function isMultiple(value: number, divisor: number | bigint, { forgivesRounding }: Dialect): boolean | undefined {
  if (typeof divisor !== 'number' || !Number.isInteger(divisor)) return undefined;
  const remainder = Math.abs(value % divisor);
  if (remainder === 0) return true;
  const distance = Math.min(remainder, Math.abs(divisor) - remainder);
  const isNear = distance < ROUNDING.absolute + ROUNDING.relative * (Math.abs(value) + Math.abs(divisor));
  return forgivesRounding && isNear ? undefined : false;
}

/** Values that every library takes for these formats. Of any other value, nothing is claimed. */
const SURE_FORMATS = new Map([
  ['email', /^[a-z\d]+@[a-z\d]+\.[a-z]{2,}$/],
  ['url', /^https?:\/\/[a-z]+(?:\.[a-z]+)*(?::\d{1,4})?(?:\/[\w./-]*)?$/],
  ['uuid', /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
]);

// A pattern can take time that is exponential in the length of a text.
const MAX_MATCHED_LENGTH = 20;

function matches(text: string, source: string, flags: string): boolean | undefined {
  // What newer engines added must not make the lock depend on the version of Node.
  const isNewer = /\(\?(?![:=!]|<[=!])|\\p/i.test(source) || /[^gimsu]/.test(flags);
  if (isNewer || text.length > MAX_MATCHED_LENGTH) return undefined;
  try {
    return new RegExp(source, flags).test(text);
  } catch {
    return undefined;
  }
}
