import { keyText, stringFormat, type Measure, type Operator } from '../../../model/src/index.js';
import { truthOf, type Value } from '../evaluate/value.js';
import { checkWith, checkWithConstant, divisibleBy, patternCheck, patternValueOf } from './arguments.js';
import type { Reader } from './reader.js';
import type { ReadCheck } from './sketch.js';

const BOUNDS = new Map<string, readonly [measure: Measure, operator: Operator]>([
  ['minimum', ['value', '>=']],
  ['maximum', ['value', '<=']],
  ['exclusiveMinimum', ['value', '>']],
  ['exclusiveMaximum', ['value', '<']],
  ['minLength', ['length', '>=']],
  ['maxLength', ['length', '<=']],
  ['minItems', ['length', '>=']],
  ['maxItems', ['length', '<=']],
  ['minProperties', ['entries', '>=']],
  ['maxProperties', ['entries', '<=']],
]);

/** The formats that other libraries know by another name. */
const FORMATS = new Map([
  ['date-time', 'datetime'],
  ['uri', 'url'],
]);

/** These are RFC 3339's, with `Z` or an offset. Without the option, the shared names mean zod's, which have no offset. */
const ZONED = new Set(['date-time', 'time']);

/** The checks of a keyword of JSON Schema, which TypeBox's options and typia's tags are named after. */
export function keywordChecks(reader: Reader, keyword: string, value: Value): ReadCheck[] {
  const argument = { value: (): Value => value };
  const [measure, operator] = BOUNDS.get(keyword) ?? [];
  if (measure && operator) return [checkWithConstant(reader, `${measure} ${operator}`, argument)];
  if (keyword === 'multipleOf') return [divisibleBy(checkWithConstant(reader, keyword, argument))];
  if (keyword === 'pattern') return [patternCheck(reader, patternValueOf(argument))];
  if (keyword === 'uniqueItems' && truthOf(value) !== undefined) return truthOf(value) ? [{ kind: keyword }] : [];
  if (keyword === 'format' && value.kind === 'constant' && /^[\w-]+$/.test(String(value.value))) {
    const name = String(value.value);
    const shared = FORMATS.get(name) ?? name.replace(/-(\w)/g, (_, first: string) => first.toUpperCase());
    const isZoned = reader.format.has.zonedTimes && ZONED.has(name);
    return [isZoned ? { kind: 'format', name: shared, options: new Map([['offset', true]]) } : stringFormat(shared)];
  }
  return [checkWith(reader, `check ${keyText(keyword)}`, value)];
}
