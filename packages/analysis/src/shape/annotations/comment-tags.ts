import type ts from 'typescript';
import { ELEMENT, type Check } from '../../../../model/src/index.js';
import type { DocTag } from '../../doc-comments.js';
import { constant } from '../../evaluate/value.js';
import { patternCheck } from '../../validators/arguments.js';
import { keywordChecks } from '../../validators/json-keywords.js';
import type { Reader } from '../../validators/reader.js';
import { broadTypeOf, type ReadCheck, type Sketch } from '../../validators/sketch.js';
import { NUMBERS } from './typia.js';

/** A JSDoc tag that is meant as a check. */
export interface CheckTag {
  /** Of several on one field and on those that it overrides, the nearest holds. */
  readonly name: string;
  /** As a message shows it. */
  readonly text: string;
  /** What it can stand on, as in "a string". */
  readonly subject: string;
  /** What is wrong with its value, worded to follow the tag. */
  readonly fault?: string;
  /** Its checks on a value, unless it does not fit that value's type. */
  readonly checksOn: (value: Sketch) => readonly ReadCheck[] | undefined;
}

type Meaning = Omit<CheckTag, 'name' | 'text'>;

const LIMITS = /^(?:m(?:in|ax)imum|exclusiveM(?:in|ax)imum|multipleOf)$/;
const COUNTS = /^m(?:in|ax)(?:Length|Items)$/;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const MAY_HAVE_TAG =
  /@(?:m(?:in|ax)(?:imum|Length|Items)|exclusiveM|multipleOf|pattern|format|uniqueItems|asType|type\s+\{?(?:u?int|float|double))/;

/** Those of JSON Schema, OpenAPI, typia and zod. */
const FORMATS = new Set(
  `base64 base64url binary byte cidrv4 cidrv6 cuid cuid2 date date-time duration e164 email emoji guid hex hostname
  idn-email idn-hostname ipv4 ipv6 iri iri-reference json-pointer jwt ksuid nanoid password regex relative-json-pointer
  time ulid uri uri-reference uri-template url uuid uuidv4 uuidv6 uuidv7 xid`.split(/\s+/),
);

const INTEGER: Check = { kind: 'integer' };
const NOT_NEGATIVE: Check = { kind: 'bound', measure: 'value', operator: '>=', limit: 0 };

/** The values of `@type`, which are also OpenAPI's formats of numbers. */
const KINDS_OF_NUMBER = new Map<string, readonly Check[]>([
  ...NUMBERS,
  ...['int', 'integer', 'int64'].map((name) => [name, [INTEGER]] as const),
  ...['uint', 'uint64'].map((name) => [name, [INTEGER, NOT_NEGATIVE]] as const),
]);

const filesWithTags = new WeakMap<ts.SourceFile, boolean>();

/** False for most files, which spares reading their comments. */
export function mayHaveCheckTags(file: ts.SourceFile): boolean {
  const mayHave = filesWithTags.get(file) ?? MAY_HAVE_TAG.test(file.text);
  filesWithTags.set(file, mayHave);
  return mayHave;
}

/** What a tag demands, unless it is one that only describes. Its value is the rest of its line. */
export function checkTagOf(reader: Reader, { name, text }: DocTag): CheckTag | undefined {
  const [value = ''] = text.split('\n').map((line) => line.trim());
  const meaning = meaningOf(reader, name, value);
  return meaning && { ...meaning, name: name === 'asType' ? 'type' : name, text: `@${name} ${value}`.trim() };
}

function meaningOf(reader: Reader, name: string, value: string): Meaning | undefined {
  const keyword = (given: string | number | bigint | boolean): ReadCheck[] =>
    keywordChecks(reader, name, constant(given));
  const number = NUMBER.test(value) ? Number(value) : NaN;

  if (LIMITS.test(name)) {
    if (!Number.isFinite(number)) return faulty('needs a number');
    if (name === 'multipleOf' && number <= 0) return faulty('needs a number above 0');
    return on('a number', {
      number: keyword(number),
      ...(/^-?\d+$/.test(value) && { bigint: keyword(BigInt(value)) }),
    });
  }
  if (COUNTS.test(name)) {
    if (!Number.isSafeInteger(number) || number < 0) return faulty('needs a whole number that is not negative');
    if (name === 'maxItems') return atMostItems(number, keyword(number));
    return name.endsWith('Items')
      ? on('an array', { array: keyword(number) })
      : on('a string', { string: keyword(number) });
  }
  switch (name) {
    case 'uniqueItems':
      if (!/^(?:true|false|)$/.test(value)) return faulty('takes only true or false');
      return on('an array', { array: keyword(value !== 'false') });
    case 'pattern':
      return meaningOfPattern(reader, value);
    case 'format':
      if (KINDS_OF_NUMBER.has(value)) return kindOfNumber(value);
      if (!FORMATS.has(value)) return faulty('needs a known format, such as email, uuid, uri or date-time');
      // JSON writes a date in just that format.
      return on('a string', { string: keyword(value), ...(value === 'date-time' && { Date: [] }) });
    case 'asType':
      return value === 'integer' ? kindOfNumber(value) : faulty('takes only integer');
    case 'type': {
      const kind = value.replace(/^\{(.*)\}$/, '$1');
      if (KINDS_OF_NUMBER.has(kind)) return kindOfNumber(kind);
      // Anything else is JSDoc's own tag, which names a type.
      return /^u?int/.test(value) ? faulty('needs int, or a kind of number such as uint32') : undefined;
    }
    default:
      return undefined;
  }
}

function meaningOfPattern(reader: Reader, source: string): Meaning {
  if (source === '') return faulty('needs a regular expression');
  if (/^\/(?:\^.*|.*\$)\/[a-z]*$/.test(source)) return faulty('needs its regular expression without slashes');
  // Without the flag these escapes are plain letters. Other patterns stay as a library's literal would have them.
  const flags = /\\[pPu]\{/.test(source) ? 'u' : '';
  try {
    new RegExp(source, flags);
  } catch {
    return faulty('is no regular expression');
  }
  return on('a string', { string: [patternCheck(reader, { kind: 'regexp', text: `/${source}/${flags}` })] });
}

/** Generators of types repeat a tuple's length in its comment, which demands nothing more. */
function atMostItems(most: number, checks: readonly ReadCheck[]): Meaning {
  const isImplied = ({ children }: Sketch): boolean => !children.has(ELEMENT) && children.size <= most;
  const { subject, checksOn } = on('an array', { array: checks });
  return { subject, checksOn: (value) => (checksOn(value) && isImplied(value) ? [] : checksOn(value)) };
}

function kindOfNumber(name: string): Meaning {
  const checks = KINDS_OF_NUMBER.get(name) ?? [];
  // A bigint is whole anyway.
  return on('a number', { number: checks, ...(/^int(?:eger|64)?$/.test(name) && { bigint: [] }) });
}

function on(subject: string, byType: Readonly<Record<string, readonly ReadCheck[]>>): Meaning {
  return { subject, checksOn: (value) => byType[broadTypeOf(value)] };
}

function faulty(fault: string): Meaning {
  return { subject: '', fault, checksOn: () => undefined };
}
