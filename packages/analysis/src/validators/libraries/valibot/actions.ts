import { bound, literalText, MEASURES, opaque, setCheck, stringFormat } from '../../../../../model/src/index.js';
import type { Check, Operator } from '../../../../../model/src/index.js';
import { constantsOf } from '../../../evaluate/built-ins.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { boundsWith, checkWith, checkWithConstant, checkWithHole, elementsIn, NORMALIZE } from '../../arguments.js';
import { conversionWith, patternCheck } from '../../arguments.js';
import { isUndefined, valueOf, type NamedCall, type Reader } from '../../reader.js';
import type { ReadCheck } from '../../sketch.js';

const WITHOUT_EFFECT = /^(?:brand|flavor|readonly|description|title|metadata|examples)$/;
const BOUND = /^(min|max|gt|lt|not)?(\w+)$/;
const OPERATORS: Readonly<Record<string, Operator>> = { min: '>=', max: '<=', gt: '>', lt: '<', not: '!=' };

/** Actions without an argument, in the words that the libraries share. */
const FIXED = new Map<string, readonly Check[]>([
  ['nonEmpty', [bound('length', '>=', 1)]],
  ['empty', [bound('length', '<=', 0)]],
  ['integer', [{ kind: 'integer' }]],
  ['safeInteger', [{ kind: 'integer' }, { kind: 'safe' }]],
  ['finite', [{ kind: 'finite' }]],
  ['isoDate', [stringFormat('date')]],
  ...`base64 bic creditCard cuid2 decimal digits domain email emoji hexColor hexadecimal imei ip ipv4 ipv6 isbn isrc
    isoDateTime isoDateTimeSecond isoTime isoTimeSecond isoTimestamp isoWeek jwsCompact ksuid mac mac48 mac64 nanoid
    octal rfcEmail slug ulid url uuid`
    .split(/\s+/)
    .map((name): [string, Check[]] => [name, [stringFormat(name)]]),
]);

/** Those that take a set, in any order. */
const SETS = new Map<string, 'oneOf' | 'noneOf' | 'mimeType' | 'hash'>([
  ['values', 'oneOf'],
  ['notValues', 'noneOf'],
  ['mimeType', 'mimeType'],
  ['hash', 'hash'],
]);

/** The checks of an item in a pipe, or `undefined` if it is not one of the library's actions. */
export function readAction(reader: Reader, value: Value): ReadCheck[] | undefined {
  const call = callOf(reader, value);
  if (!call) return undefined;
  const { name, args } = call;
  const [first, second] = args;
  if (WITHOUT_EFFECT.test(name)) return [];
  const fixed = FIXED.get(name);
  if (fixed) return [...fixed];

  const [, prefix = '', unit = ''] = BOUND.exec(name) ?? [];
  const measure = MEASURES.find((each) => each.toLowerCase() === unit.toLowerCase());
  if (measure) return boundsWith(reader, measure, OPERATORS[prefix] ?? '==', first);
  const setName = SETS.get(name);
  if (setName) {
    const elements = elementsIn(valueOf(first));
    const items = elements && constantsOf(elements);
    if (!items) return [checkWithHole(reader, setName, valueOf(first))];
    return [setName === 'hash' ? opaque(setName, items.map(literalText).sort().join(', ')) : setCheck(setName, items)];
  }

  switch (name) {
    case 'forward':
      return readAction(reader, valueOf(first)) ?? [...reader.readArgument(first).checks];
    case 'regex':
      return [patternCheck(reader, valueOf(first))];
    case 'multipleOf':
    case 'startsWith':
    case 'endsWith':
    case 'includes':
    case 'excludes':
      return [checkWithConstant(reader, name, first)];
    case 'check':
    case 'guard':
      return [checkWith(reader, 'refine', valueOf(first))];
    case 'partialCheck':
      return [checkWith(reader, 'refine', valueOf(second))];
    case 'rawCheck':
      return [checkWith(reader, 'inspect', valueOf(first))];
    case 'checkItems':
    case 'everyItem':
      return [checkWith(reader, 'everyItem', valueOf(first))];
    case 'transform':
    case 'rawTransform':
      return [checkWith(reader, 'transform', valueOf(first))];
    case 'normalize':
      return [first ? checkWithConstant(reader, name, first) : NORMALIZE];
    default:
      return readDeclaredAction(reader, value, call);
  }
}

/**
 * Any other action counts by its name and its arguments. Its declaration tells which argument is the message, and
 * whether it is a transformation, so this holds for actions that are newer than this release too.
 */
function readDeclaredAction(reader: Reader, value: Value, { name, args }: NamedCall): ReadCheck[] | undefined {
  const { ts, checker } = reader.host;
  const declarations = value.kind === 'call' && value.callee.kind === 'ambient' ? value.callee.symbol.declarations : [];
  const signatures = declarations?.filter((node) => ts.isFunctionDeclaration(node)) ?? [];
  const result = signatures[0]?.type;
  const kindSymbol = result && checker.getTypeAtLocation(result).getProperty('kind');
  const kindType = kindSymbol && checker.getTypeOfSymbol(kindSymbol);
  const kind = kindType?.isStringLiteral() ? kindType.value : undefined;
  if (kind === 'metadata') return [];
  if (kind !== 'validation' && kind !== 'transformation') return undefined;

  const isMessage = (_: Element, index: number): boolean =>
    signatures.some(({ parameters }) => parameters[index]?.name.getText() === 'message');
  const values = args.filter((argument, index) => !isMessage(argument, index)).map(valueOf);
  const given = values.slice(0, values.findLastIndex((each) => !isUndefined(each)) + 1);
  return [kind === 'validation' ? checkWith(reader, `check ${name}`, ...given) : conversionWith(reader, name, given)];
}

/** `objectAsync` is `object`, and `null_` is `null`. */
export function callOf(reader: Reader, value: Value): NamedCall | undefined {
  const call = reader.libraryOf(value) && reader.namedCall(value);
  return call && !call.receiver ? { ...call, name: call.name.replace(/_$|Async$/, '') } : undefined;
}
