import {
  bound,
  opaque,
  setCheck,
  stringFormat,
  type Check,
  type Measure,
  type Operator,
} from '../../../../../model/src/index.js';
import type { Element } from '../../../evaluate/value.js';
import { between, boundsWith, checkWith, checkWithConstant, checkWithHole, elementsIn } from '../../arguments.js';
import { namesIn, NORMALIZE, patternCheck } from '../../arguments.js';
import type { Comparator } from '../../arguments.js';
import { valueOf, type Reader } from '../../reader.js';
import type { ReadCheck } from '../../sketch.js';
import { optionChecks, unknownCheck, withOptions } from './options.js';

const FORMATS = new Set(
  `base64 base64url cidr cidrv4 cidrv6 creditCard cuid cuid2 currencyCode date datetime duration e164 email emoji guid hex
  hostname httpUrl iban ip ipv4 ipv6 jwt ksuid lowercase mac nanoid time ulid uppercase url uuid uuidv4 uuidv6 uuidv7
  xid`.split(/\s+/),
);

const BOUNDS = new Map<string, readonly [measure: Measure, comparator: Comparator]>([
  ['gt', ['value', '>']],
  ['gte', ['value', '>=']],
  ['minimum', ['value', '>=']],
  ['lt', ['value', '<']],
  ['lte', ['value', '<=']],
  ['maximum', ['value', '<=']],
  ['minLength', ['length', '>=']],
  ['maxLength', ['length', '<=']],
  ['length', ['length', '==']],
  ['minSize', ['size', '>=']],
  ['maxSize', ['size', '<=']],
  ['size', ['size', '==']],
]);

const READS_ITS_OPTIONS = /^(?:includes|hash|refine|refinement)$/;

const INTEGER: Check = { kind: 'integer' };

const FIXED = new Map<string, readonly Check[]>([
  ['int', [INTEGER]],
  ['int32', [INTEGER, ...between(-(2 ** 31), 2 ** 31 - 1)]],
  ['uint32', [INTEGER, ...between(0, 2 ** 32 - 1)]],
  ['int64', between(-(2n ** 63n), 2n ** 63n - 1n)],
  ['uint64', between(0n, 2n ** 64n - 1n)],
  ['float32', [{ kind: 'float32' }]],
  ['float64', []],
]);

const SIGNS = new Map<string, Operator>([
  ['positive', '>'],
  ['nonnegative', '>='],
  ['negative', '<'],
  ['nonpositive', '<='],
]);

/** The type of the validator that a check makes when it stands alone, as `z.email()` and `z.int()` do. */
export function typeOfCheck(name: string): string | undefined {
  if (FORMATS.has(name) || name === 'hash' || name === 'stringFormat') return 'string';
  return FIXED.has(name) ? (name.endsWith('int64') ? 'bigint' : 'number') : undefined;
}

/** The checks that zod has both as methods and as functions. `type` is that of the validator that they are put on. */
export function readChecks(reader: Reader, name: string, args: readonly Element[], type: string): ReadCheck[] {
  const checks = readKnownChecks(reader, name, args, type);
  if (!checks) return [unknownCheck(reader, name, args)];
  if (FORMATS.has(name) || READS_ITS_OPTIONS.test(name)) return checks;
  const takesOnlyOptions = FIXED.has(name) || SIGNS.has(name) || name === 'nonempty';
  return [...checks, ...optionChecks(reader, name, args.slice(takesOnlyOptions ? 0 : 1))];
}

function readKnownChecks(
  reader: Reader,
  name: string,
  args: readonly Element[],
  type: string,
): ReadCheck[] | undefined {
  const [first, second] = args;
  const fixed = FIXED.get(name);
  if (fixed) return [...fixed];
  const measured = BOUNDS.get(name);
  if (measured) return boundsWith(reader, ...measured, first);
  const sign = SIGNS.get(name);
  if (sign) return [bound('value', sign, type === 'bigint' ? 0n : 0)];
  if (FORMATS.has(name)) return [readFormat(reader, name, first)];

  const measure = /^(?:string|array)$/.test(type) ? 'length' : /^(?:Set|Map|File)$/.test(type) ? 'size' : 'value';
  switch (name) {
    case 'min':
    case 'max':
      return boundsWith(reader, measure, name === 'min' ? '>=' : '<=', first);
    case 'nonempty':
      return [bound(measure, '>=', 1)];
    case 'multipleOf':
    case 'step':
      return [checkWithConstant(reader, 'multipleOf', first)];
    case 'regex':
      return [patternCheck(reader, valueOf(first))];
    case 'startsWith':
    case 'endsWith':
      return [checkWithConstant(reader, name, first)];
    case 'includes':
    case 'hash':
      return [withOptions(reader, checkWithConstant(reader, name, first), second)];
    case 'mime': {
      const types = namesIn(elementsIn(valueOf(first)) ?? args.slice(0, 1));
      return [types ? setCheck('mimeType', types) : checkWithHole(reader, 'mimeType', valueOf(first))];
    }
    case 'stringFormat': {
      const test = valueOf(second);
      return [test.kind === 'regexp' ? patternCheck(reader, test) : checkWith(reader, 'refine', test)];
    }
    case 'refine':
    case 'refinement':
      return [withOptions(reader, checkWith(reader, 'refine', valueOf(first)), second)];
    case 'superRefine':
    case 'check':
      return [checkWith(reader, 'inspect', valueOf(first))];
    case 'overwrite':
      return [checkWith(reader, 'transform', valueOf(first))];
    case 'normalize':
      return [first ? checkWithConstant(reader, name, first) : NORMALIZE];
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return [{ kind: name }];
    case 'slugify':
      return [opaque(name)];
    default:
      return undefined;
  }
}

function readFormat(reader: Reader, name: string, argument: Element | undefined): ReadCheck {
  const check = withOptions(reader, stringFormat(name), argument);
  if (check.kind !== 'format') return check;
  // `ip({ version: 'v4' })` is `ipv4()`.
  const version = check.options.size === 1 ? check.options.get('version') : undefined;
  return typeof version === 'string' && /^v\d$/.test(version) ? stringFormat(name + version) : check;
}
