import type { Bound, Check } from '../../../model/src/index.js';
import {
  escapeLiteral,
  END,
  portablePattern,
  describeCheck,
  tidiesText,
  type Form,
} from '../../../model/src/wire/index.js';
import { stringFormatOf } from './formats.js';
import type { Schema } from './json.js';

type Kind = Form['kind'];

const LARGEST_FLOAT32 = 3.4028234663852886e38;

/** By what is measured of which kind of value, the keywords of the least and the most. */
const COUNTS = new Map([
  ['string length', ['minLength', 'maxLength']],
  ['string codePoints', ['minLength', 'maxLength']],
  ['array length', ['minItems', 'maxItems']],
  ['tuple length', ['minItems', 'maxItems']],
  ['object entries', ['minProperties', 'maxProperties']],
]);

const LIMITS = { '>=': 'minimum', '>': 'exclusiveMinimum', '<=': 'maximum', '<': 'exclusiveMaximum' };

/** The keywords for each of a form's checks that JSON Schema can say. It calls `omit` for the others. */
export function keywordsOf({ kind, checks }: Form, omit: (what: string) => void): Schema[] {
  const conversions: Check[] = [];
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

function keywordsOfCheck(check: Check, kind: Kind, omit: (what: string) => void): Schema | undefined {
  if (check.kind === 'bound') return keywordsOfBound(check, kind);
  if ((check.kind === 'oneOf' || check.kind === 'noneOf') && (kind === 'string' || kind === 'number')) {
    const values = check.values.filter(
      (value): value is string | number => typeof value === kind && (kind === 'string' || Number.isFinite(value)),
    );
    const among = values.length > 0 ? { enum: values } : { not: {} };
    return check.kind === 'oneOf' ? among : { not: among };
  }
  if (kind === 'number') return keywordsOfNumber(check);
  return kind === 'string' ? keywordsOfString(check, omit) : undefined;
}

function keywordsOfBound({ measure, operator, limit }: Bound, kind: Kind): Schema | undefined {
  if (typeof limit !== 'number' || !Number.isFinite(limit)) return undefined;
  if (kind === 'number' && measure === 'value') {
    return operator === '!=' ? { not: { const: limit } } : { [LIMITS[operator]]: limit };
  }
  const [least, most] = COUNTS.get(`${kind} ${measure}`) ?? [];
  if (!least || !most || !Number.isInteger(limit) || limit < 0) return undefined;
  if (operator === '!=') return { not: { [least]: limit, [most]: limit } };
  // The lock writes a bound on a count with `=`.
  return operator.endsWith('=') ? { [operator === '>=' ? least : most]: limit } : undefined;
}

function keywordsOfNumber(check: Check): Schema | undefined {
  switch (check.kind) {
    case 'integer':
      return {};
    case 'safe':
      return { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
    case 'float32':
      return { minimum: -LARGEST_FLOAT32, maximum: LARGEST_FLOAT32 };
    case 'multipleOf': {
      // Validators divide in binary, and so find 19.99 no multiple of 0.01. Halves and quarters are exact.
      const { divisor } = check;
      const isExact = typeof divisor === 'number' && divisor !== 0 && Number.isInteger(divisor * 1024);
      return isExact ? { multipleOf: Math.abs(divisor) } : undefined;
    }
    default:
      return undefined;
  }
}

function keywordsOfString(check: Check, omit: (what: string) => void): Schema | undefined {
  switch (check.kind) {
    case 'pattern':
      return keywordsOfPattern(check.source, check.flags);
    case 'format': {
      const found = stringFormatOf(check);
      if (found?.isPartial) omit(`a part of ${describeCheck(check)}`);
      const { format, pattern } = found ?? {};
      return (
        found && {
          ...(format !== undefined && { format }),
          ...(pattern !== undefined && keywordsOfPattern(pattern, '')),
        }
      );
    }
    case 'excludes':
      return { not: { pattern: escapeLiteral(check.part) } };
    default: {
      const pattern = patternOfCheck(check);
      return pattern === undefined ? undefined : { pattern };
    }
  }
}

/** The one pattern that says all that a check on text does. */
export function patternOfCheck(check: Check): string | undefined {
  switch (check.kind) {
    case 'pattern':
      return portablePattern(check.source, check.flags)?.source;
    case 'startsWith':
      return `^${escapeLiteral(check.part)}`;
    case 'endsWith':
      return escapeLiteral(check.part) + END;
    case 'includes':
      return escapeLiteral(check.part);
    default:
      return undefined;
  }
}

function keywordsOfPattern(source: string, flags: string): Schema | undefined {
  const portable = portablePattern(source, flags);
  if (portable?.forOneLine === undefined) return portable && { pattern: portable.source };
  return { pattern: portable.forOneLine, not: { pattern: String.raw`\n` } };
}
