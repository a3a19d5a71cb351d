import type { Check } from '../checks/check.js';

const DAY = String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const MINUTE = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const SECOND = String.raw`${MINUTE}:[0-5]\d`;

/** What the whole text matches. Where libraries differ, it is the widest reading. */
const PATTERNS = new Map(
  Object.entries({
    alpha: '[A-Za-z]*',
    alphanumeric: '[A-Za-z0-9]*',
    base64: '(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?',
    cuid2: '[a-z0-9]+',
    decimal: String.raw`[+-]?(?:\d*\.)?\d+`,
    digits: String.raw`\d*`,
    e164: String.raw`\+[1-9]\d{6,14}`,
    hex: '[0-9A-Fa-f]*',
    hexadecimal: '(?:0[hHxX])?[0-9A-Fa-f]+',
    hexColor: '#(?:[0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})',
    isoDateTime: `${DAY}[T ]${MINUTE}`,
    isoDateTimeSecond: `${DAY}[T ]${SECOND}`,
    isoTime: MINUTE,
    isoTimeSecond: SECOND,
    isoTimestamp: String.raw`${DAY}[T ]${SECOND}(?:\.\d{1,9})?(?:Z| ?[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)`,
    ksuid: '[A-Za-z0-9]{27}',
    lowercase: '[^A-Z]*',
    nanoid: '[A-Za-z0-9_-]+',
    octal: '(?:0[oO])?[0-7]+',
    slug: '[a-z0-9]+(?:[-_][a-z0-9]+)*',
    ulid: '[0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{26}',
    uppercase: '[^a-z]*',
    xid: '[0-9A-Va-v]{20}',
    // The standard's `time` needs an offset, and zod's has none.
    time: String.raw`${MINUTE}(?::[0-5]\d(?:\.\d+)?)?(?:[Zz]|[+-]${MINUTE})?`,
  }),
);

/** RFC 3339's `full-time`, which may be a leap second. */
const ZONED_TIME = String.raw`${MINUTE}:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-]${MINUTE})`;

/** The pattern of a format that is nothing but one, as the source of a regular expression. */
export function patternOfFormat({ name, options }: Check & { kind: 'format' }): string | undefined {
  if (name === 'time' && options.size === 1 && options.get('offset') === true) return `^${ZONED_TIME}$`;
  const pattern = options.size === 0 ? PATTERNS.get(name) : undefined;
  return pattern && `^${pattern}$`;
}
