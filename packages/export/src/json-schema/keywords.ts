import type { Bound, Measure } from '../../../model/src/index.js';
import { END, portablePattern } from '../../../model/src/patterns/portable.js';
import {
  describeCheck,
  escapeLiteral,
  tidiesText,
  type Form,
  type StatedCheck,
} from '../../../model/src/wire/index.js';
import { stringFormatOf } from './formats.js';
import type { Schema } from './json.js';

type Kind = Form['kind'];

const LARGEST_FLOAT32 = 3.4028234663852886e38;

type Counts = Partial<Record<Kind, readonly [least: string, most: string]>>;

/** By what is measured, and of which kind of value, the keywords of the least and the most. */
const COUNTS: Record<Measure, Counts> = {
  length: { string: ['minLength', 'maxLength'], array: ['minItems', 'maxItems'], tuple: ['minItems', 'maxItems'] },
  codePoints: { string: ['minLength', 'maxLength'] },
  entries: { object: ['minProperties', 'maxProperties'] },
  value: {},
  size: {},
  bytes: {},
  graphemes: {},
};

const LIMITS = { '>=': 'minimum', '>': 'exclusiveMinimum', '<=': 'maximum', '<': 'exclusiveMaximum' };

/** The keywords for each of a form's checks that JSON Schema can say. It calls `omit` for the others. */
export function keywordsOf({ kind, checks }: Form, omit: (what: string) => void): Schema[] {
  const conversions: StatedCheck[] = [];
  return checks.flatMap((check): Schema[] => {
    if (tidiesText(check)) {
      conversions.push(check);
      return [];
    }
    if (conversions.length > 0) {
      omit(`${describeCheck(check)}, which runs on the converted text`);
      // Text that is long enough without its spaces is long enough with them.
      const isImplied =
        conversions.every((each) => each.kind === 'trim') && check.kind === 'bound' && check.operator === '>=';
      const implied = isImplied && keywordsOfBound(check, kind);
      return implied ? [implied] : [];
    }
    const keywords = keywordsOfCheck(check, kind, omit);
    if (!keywords) omit(describeCheck(check));
    return keywords ? [keywords] : [];
  });
}

function keywordsOfCheck(check: StatedCheck, kind: Kind, omit: (what: string) => void): Schema | undefined {
  const [isNumber, isText] = [kind === 'number', kind === 'string'];
  switch (check.kind) {
    case 'bound':
      return keywordsOfBound(check, kind);
    case 'oneOf':
    case 'noneOf': {
      if (!isNumber && !isText) return undefined;
      const values = check.values.filter(
        (value): value is string | number => typeof value === kind && (isText || Number.isFinite(value)),
      );
      const among = values.length > 0 ? { enum: values } : { not: {} };
      return check.kind === 'oneOf' ? among : { not: among };
    }
    case 'integer':
      return isNumber ? {} : undefined;
    case 'safe':
      return isNumber ? { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER } : undefined;
    case 'float32':
      return isNumber ? { minimum: -LARGEST_FLOAT32, maximum: LARGEST_FLOAT32 } : undefined;
    case 'multipleOf': {
      // Validators divide in binary, and so find 19.99 no multiple of 0.01. Halves and quarters are exact.
      const { divisor } = check;
      const isExact = typeof divisor === 'number' && divisor !== 0 && Number.isInteger(divisor * 1024);
      return isNumber && isExact ? { multipleOf: Math.abs(divisor) } : undefined;
    }
    case 'pattern':
      return isText ? keywordsOfPattern(check.source, check.flags) : undefined;
    case 'format':
      return isText ? keywordsOfFormat(check, omit) : undefined;
    case 'uniqueItems':
      return kind === 'array' || kind === 'tuple' ? { uniqueItems: true } : undefined;
    case 'excludes':
      return isText ? { not: { pattern: escapeLiteral(check.part) } } : undefined;
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return isText ? { pattern: patternOfPart(check.kind, check.part) } : undefined;
    case 'nan':
    case 'mimeType':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
    case 'normalize':
      return undefined;
  }
}

function keywordsOfBound({ measure, operator, limit }: Bound, kind: Kind): Schema | undefined {
  if (typeof limit !== 'number' || !Number.isFinite(limit)) return undefined;
  if (kind === 'number' && measure === 'value') {
    return operator === '!=' ? { not: { const: limit } } : { [LIMITS[operator]]: limit };
  }
  const [least, most] = COUNTS[measure][kind] ?? [];
  if (!least || !most || !Number.isInteger(limit) || limit < 0) return undefined;
  if (operator === '!=') return { not: { [least]: limit, [most]: limit } };
  // The lock writes a bound on a count with `=`.
  return operator.endsWith('=') ? { [operator === '>=' ? least : most]: limit } : undefined;
}

function keywordsOfFormat(check: StatedCheck & { kind: 'format' }, omit: (what: string) => void): Schema | undefined {
  const found = stringFormatOf(check);
  if (!found) return undefined;
  const { format, pattern, isPartial } = found;
  if (isPartial) omit(`a part of ${describeCheck(check)}`);
  return { ...(format !== undefined && { format }), ...(pattern !== undefined && keywordsOfPattern(pattern, '')) };
}

/** The one pattern that says all that a check on text does. */
export function patternOfCheck(check: StatedCheck): string | undefined {
  switch (check.kind) {
    case 'pattern':
      return portablePattern(check.source, check.flags)?.source;
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return patternOfPart(check.kind, check.part);
    case 'bound':
    case 'integer':
    case 'safe':
    case 'nan':
    case 'float32':
    case 'multipleOf':
    case 'format':
    case 'excludes':
    case 'oneOf':
    case 'noneOf':
    case 'uniqueItems':
    case 'mimeType':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
    case 'normalize':
      return undefined;
  }
}

function patternOfPart(position: 'startsWith' | 'endsWith' | 'includes', part: string): string {
  const text = escapeLiteral(part);
  return { startsWith: `^${text}`, endsWith: text + END, includes: text }[position];
}

function keywordsOfPattern(source: string, flags: string): Schema | undefined {
  const portable = portablePattern(source, flags);
  if (portable?.forOneLine === undefined) return portable && { pattern: portable.source };
  return { pattern: portable.forOneLine, not: { pattern: String.raw`\n` } };
}
