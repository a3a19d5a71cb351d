import { bound, fallbackOf, formatCheck, HOLE, keyText, literalText } from '../../../model/src/index.js';
import { parseCheck, parseDate } from '../../../model/src/index.js';
import type { Check, CheckName, Fallback, Measure, Operator } from '../../../model/src/index.js';
import { constantsOf } from '../evaluate/built-ins.js';
import type { Element, Value } from '../evaluate/value.js';
import { normalizeCode } from './code/normalize.js';
import { patternOfLiteral } from './code/notation.js';
import { isUndefined, valueOf, type Given, type Reader } from './reader.js';
import { checked, ofType, type ReadCheck, type Sketch } from './sketch.js';

/** Unicode normalisation in its default form. */
export const NORMALIZE: Check = { kind: 'normalize', form: 'NFC' };

/** How a check starts, before its argument. Only a name that has traits can start one. */
type Head = CheckName | `${CheckName} ${string}` | `${Measure} ${Operator}`;

/** A check whose arguments are any values, code among them. */
export function checkWith(reader: Reader, name: Head, ...args: readonly Value[]): ReadCheck {
  return withArguments(reader, name, args);
}

/** A conversion under the library's own name for it, which this release need not know. */
export function conversionWith(reader: Reader, name: string, args: readonly Value[]): ReadCheck {
  return withArguments(reader, name, args);
}

function withArguments(reader: Reader, name: string, args: readonly Value[]): ReadCheck {
  if (args.length === 0) return parseCheck(name);
  const { code, ...notes } = normalizeCode(reader, args);
  // Code that only spells a constant is the same check as one that was given that constant.
  return { ...parseCheck(`${name} ${code}`), ...notes };
}

export function checkWithHole(reader: Reader, name: Head, value: Value): ReadCheck {
  return { ...parseCheck(`${name} ${HOLE}`), reason: reader.whyUnread(value) };
}

/** A check of one constant. Anything else is unread, so that a later release is free to fold it. */
export function checkWithConstant(reader: Reader, name: Head, argument: Given | undefined): ReadCheck {
  const value = reader.constantOf(valueOf(argument)) ?? valueOf(argument);
  if (value.kind === 'constant') return parseCheck(`${name} ${literalText(value.value)}`);
  if (value.kind !== 'call' || !reader.evaluator.isStandard(value.callee, 'Date')) {
    return checkWithHole(reader, name, value);
  }
  const [first, ...rest] = constantsOf(value.args) ?? [];
  const date = typeof first === 'string' ? parseDate(first) : new Date(Number(first));
  const isKnown = date && !Number.isNaN(date.getTime()) && rest.length === 0;
  return isKnown ? parseCheck(`${name} ${date.toISOString()}`) : checkWith(reader, name, value);
}

/** An operator of a bound, or `==`, which is two bounds. */
export type Comparator = Operator | '==';

export function operatorsOf(comparator: Comparator): Operator[] {
  return comparator === '==' ? ['>=', '<='] : [comparator];
}

export function boundsWith(reader: Reader, measure: Measure, comparator: Comparator, limit?: Element): ReadCheck[] {
  return operatorsOf(comparator).map((operator) => checkWithConstant(reader, `${measure} ${operator}`, limit));
}

export function patternCheck(reader: Reader, pattern: Value): ReadCheck {
  if (pattern.kind === 'regexp') return patternOfLiteral(pattern.text);
  return reader.libraryOf(pattern) ? checkWith(reader, 'pattern', pattern) : checkWithHole(reader, 'pattern', pattern);
}

/** A default or a fallback. A function that only makes fresh data, as `() => []` does, is that data. */
export function fallbackCheck(reader: Reader, kind: Fallback['kind'], fallback: Value): ReadCheck & Fallback {
  const isThunk = fallback.kind === 'function' && fallback.node.parameters.length === 0;
  const made = isThunk ? reader.evaluator.apply(fallback, []) : undefined;
  const { code, ...notes } = normalizeCode(reader, [made && isData(made, new Set()) ? made : fallback]);
  return { ...fallbackOf(kind, code), ...notes };
}

/** The names in a list, or `undefined` unless all are known. */
export function namesIn(elements: readonly Element[] | undefined): string[] | undefined {
  return elements && constantsOf(elements)?.map(String);
}

export function elementsIn(list: Value): readonly Element[] | undefined {
  return list.kind === 'array' ? list.elements : undefined;
}

function isData(value: Value, seen: Set<Value>): boolean {
  if (value.kind !== 'array' && value.kind !== 'object') return value.kind === 'constant';
  if (seen.has(value)) return true;
  seen.add(value);
  const parts = value.kind === 'array' ? value.elements : value.entries;
  return parts.every((part) => isData(valueOf(part), seen));
}

/** Every whole number is a multiple of 1. */
export function divisibleBy(check: ReadCheck): ReadCheck {
  return check.kind === 'multipleOf' && check.divisor === 1 ? { kind: 'integer' } : check;
}

/** A check with one more option, which is written after it as `name: value`. */
export function withOption(reader: Reader, check: ReadCheck, name: string, value: Value): ReadCheck {
  const extended = withArguments(reader, `${formatCheck(check)} ${keyText(name)}:`, [value]);
  const uses = [...(check.uses ?? []), ...(extended.uses ?? [])];
  return { ...extended, reason: check.reason ?? extended.reason, uses };
}

/** The two bounds of a range of values. */
export function between<Limit extends number | bigint>(least: Limit, most: Limit): Check[] {
  return [bound('value', '>=', least), bound('value', '<=', most)];
}

/** A check with several options, in the order of their names. */
export function withAllOptions(reader: Reader, check: ReadCheck, options: ReadonlyMap<string, Value>): ReadCheck {
  const sorted = [...options].sort(([left], [right]) => (left < right ? -1 : 1));
  return sorted.reduce((result, [name, value]) => withOption(reader, result, name, value), check);
}

/** A pattern that is given as its source and flags. */
export function patternValueOf(source?: Given, flags?: Given): Value {
  const value = valueOf(source);
  const given = valueOf(flags);
  if (value.kind !== 'constant' || given.kind !== 'constant') return value.kind === 'constant' ? given : value;
  return { kind: 'regexp', text: `/${String(value.value)}/${isUndefined(given) ? '' : String(given.value)}` };
}

/** The validator of instances of these classes. The kinds of error have one structure, so they are named. */
export function instanceOf(reader: Reader, classes: readonly Element[]): Sketch {
  const errors = classes.map(valueOf).filter((value) => value.kind === 'ambient' && /.Error$/.test(value.name));
  const isNamed = reader.format.has.errorClasses && errors.length > 0;
  return isNamed ? checked(ofType('instance'), checkWith(reader, 'check instanceOf', ...errors)) : ofType('instance');
}
