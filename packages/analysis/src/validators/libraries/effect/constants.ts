import { bound, opaque, stringFormat, type Check } from '../../../../../model/src/index.js';
import { between } from '../../arguments.js';
import type { Reader } from '../../reader.js';
import { ANYTHING, checked, ofType, type Sketch } from '../../sketch.js';
import { builtInConversion, type Export } from './exports.js';

const INTEGER: Check = { kind: 'integer' };
const NOT_EMPTY = bound('length', '>=', 1);
const TRIMMED = opaque('check', 'trimmed');

const text = (...checks: Check[]): Sketch => checked(ofType('string'), ...checks);
const number = (...checks: Check[]): Sketch => checked(ofType('number'), ...checks);

const IN_BOTH: Readonly<Record<string, Sketch>> = {
  String: text(),
  Number: number(),
  Boolean: ofType('boolean'),
  Null: ofType('null'),
  Undefined: ofType('undefined'),
  Never: ofType('never'),
  Unknown: ANYTHING,
  Any: ANYTHING,
  NonEmptyString: text(NOT_EMPTY),
  Char: text(NOT_EMPTY, bound('length', '<=', 1)),
  Trimmed: text(TRIMMED),
  Trim: text({ kind: 'trim' }),
  Int: number(INTEGER),
  Finite: number({ kind: 'finite' }),
};

const IN_3: Readonly<Record<string, Sketch>> = {
  ...IN_BOTH,
  Object: ofType('object'),
  BigIntFromSelf: ofType('bigint'),
  SymbolFromSelf: ofType('symbol'),
  DateFromSelf: ofType('Date'),
  ValidDateFromSelf: checked(ofType('Date'), opaque('check', 'validDate')),
  URLFromSelf: ofType('URL'),
  Uint8ArrayFromSelf: ofType('Uint8Array'),
  NonEmptyTrimmedString: text(TRIMMED, NOT_EMPTY),
  Lowercase: text({ kind: 'toLowerCase' }),
  Uppercase: text({ kind: 'toUpperCase' }),
  Lowercased: text(opaque('check', 'lowercased')),
  Uppercased: text(opaque('check', 'uppercased')),
  Capitalized: text(opaque('check', 'capitalized')),
  Uncapitalized: text(opaque('check', 'uncapitalized')),
  // It takes any hexadecimal digits, whatever their version.
  UUID: text(stringFormat('guid')),
  ULID: text(stringFormat('ulid')),
  JsonNumber: number({ kind: 'finite' }),
  NonNaN: number(opaque('check', 'nonNaN')),
  Positive: number(bound('value', '>', 0)),
  Negative: number(bound('value', '<', 0)),
  NonNegative: number(bound('value', '>=', 0)),
  NonPositive: number(bound('value', '<=', 0)),
  NonNegativeInt: number(INTEGER, bound('value', '>=', 0)),
  Uint8: number(...between(0, 255)),
};

const IN_4: Readonly<Record<string, Sketch>> = {
  ...IN_BOTH,
  ...Object.fromEntries(['Date', 'URL', 'Uint8Array', 'File', 'RegExp'].map((name) => [name, ofType(name)])),
  ObjectKeyword: ofType('object'),
  BigInt: ofType('bigint'),
  Symbol: ofType('symbol'),
  Natural: number(INTEGER, bound('value', '>=', 0)),
};

/** A schema that Effect exports ready-made. One that the vocabulary has no words for counts by its name. */
export function readConstant(reader: Reader, { name, symbol, isEffect3 }: Export): Sketch | undefined {
  const known = (isEffect3 ? IN_3 : IN_4)[name];
  if (known) return known;
  const { checker } = reader.host;
  const encoded = checker.getTypeOfSymbol(symbol).getProperty('Encoded');
  if (!encoded) return undefined;
  const input = checker.getTypeOfSymbol(encoded);
  const type = input === checker.getStringType() ? text() : input === checker.getNumberType() ? number() : ANYTHING;
  return checked(type, builtInConversion(reader, name));
}
