import { bound, stringFormat, type Check, type Measure } from '../../../../../model/src/index.js';
import type { Operator } from '../../../../../model/src/index.js';
import { constant, operand, truthOf, type Element, type Value } from '../../../evaluate/value.js';
import { between, boundsWith, checkWith, checkWithConstant, checkWithHole } from '../../arguments.js';
import { elementsIn, patternCheck } from '../../arguments.js';
import { keywordChecks } from '../../json-keywords.js';
import { isUndefined, valueOf, type Reader } from '../../reader.js';
import { checked, checkedFirst, unread, type ReadCheck, type Sketch } from '../../sketch.js';
import { annotated } from './annotations.js';
import { callOf, type ExportCall } from './exports.js';

/** Effect 4 starts a filter's name with `is`. Without that, these are the ones that Effect 3 calls otherwise. */
const NAMES_IN_3 = new Map([
  ['startingWith', 'startsWith'],
  ['endingWith', 'endsWith'],
  ['including', 'includes'],
  ['nonEmpty', 'nonEmptyString'],
]);

const INTEGER: Check = { kind: 'integer' };

/** Filters without an argument. */
const FIXED = new Map<string, readonly Check[]>([
  ['nonEmptyString', [bound('length', '>=', 1)]],
  ['int', [INTEGER]],
  ['int32', [INTEGER, ...between(-(2 ** 31), 2 ** 31 - 1)]],
  ['uint32', [INTEGER, ...between(0, 2 ** 32 - 1)]],
  ['finite', [{ kind: 'finite' }]],
  ['GUID', [stringFormat('guid')]],
  ['ULID', [stringFormat('ulid')]],
  ['base64', [stringFormat('base64')]],
]);

const SIGNS: Readonly<Record<string, Operator>> = {
  positive: '>',
  negative: '<',
  nonNegative: '>=',
  nonPositive: '<=',
};

const COMPARISONS: Readonly<Record<string, Operator>> = {
  greaterThan: '>',
  greaterThanOrEqualTo: '>=',
  lessThan: '<',
  lessThanOrEqualTo: '<=',
};

const COUNTS: Readonly<Record<string, Measure>> = {
  Length: 'length',
  Items: 'length',
  Size: 'size',
  Properties: 'entries',
  CodePoints: 'codePoints',
};

/** A schema with one of the filters that Effect 4's `check` takes. */
export function withCheck(reader: Reader, sketch: Sketch, filter: Value): Sketch {
  if (filter.kind === 'call' && filter.callee.kind === 'member') {
    const { callee, args } = filter;
    // Its methods join it with another, reword it, or stop at its failure, which spares only further messages.
    const own = (): Sketch => withCheck(reader, sketch, callee.object);
    if (callee.name === 'and') return withCheck(reader, own(), valueOf(args[0]));
    if (callee.name === 'annotate' || callee.name === 'abort') return own();
  }
  const call = callOf(reader, filter);
  const members = call?.name === 'makeFilterGroup' ? elementsIn(valueOf(call.args[0])) : undefined;
  if (members) return members.reduce((result, member) => withCheck(reader, result, valueOf(member)), sketch);
  const isGroup = call?.name === 'makeFilterGroup';
  const filtered = call && !isGroup ? withFilter(reader, sketch, call) : undefined;
  return filtered ?? checkedFirst(sketch, ...unread(reader.whyUnread(filter)).checks);
}

/** A schema with a filter of either edition, or `undefined` if the call makes none. */
export function withFilter(reader: Reader, sketch: Sketch, call: ExportCall): Sketch | undefined {
  const { args, isEffect3 } = call;
  const at = annotationsAt(reader, call);
  if (at === undefined || args.some(({ isSpread }) => isSpread)) return undefined;
  const bare = call.name.replace(/^is(?=[A-Z])/, '').replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  const name = NAMES_IN_3.get(bare) ?? bare;
  const given = args.slice(0, at);
  // It is the one count whose limit is not rounded down.
  const exact = call.name === 'minLength' ? boundsWith(reader, 'length', '>=', args[0]) : undefined;
  const checks = exact ??
    readFilter(reader, name, given) ?? [checkWith(reader, `check ${name}`, ...given.map(valueOf))];
  const filtered = checked(sketch, ...checks);
  return isEffect3 ? annotated(reader, filtered, args[at]) : filtered;
}

/** A filter's declaration tells it from other functions, so this holds for those that are newer than this release. */
function annotationsAt({ host: { checker } }: Reader, { symbol }: ExportCall): number | undefined {
  const parameters = checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.declaration?.parameters ?? [];
  const at = parameters.findIndex((each) => /^annotations\?: [\w.]*\bFilter\b/.test(each.getText()));
  return at < 0 ? undefined : at;
}

function readFilter(reader: Reader, name: string, args: readonly Element[]): readonly ReadCheck[] | undefined {
  const [first] = args;
  switch (name) {
    case 'filter':
    case 'makeFilter':
    case 'refine':
      return [checkWith(reader, 'refine', valueOf(first))];
    case 'pattern':
      return [patternCheck(reader, valueOf(first))];
    case 'multipleOf':
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return [checkWithConstant(reader, name, first)];
    case 'unique':
      return keywordChecks(reader, 'uniqueItems', constant(true));
    case 'UUID': {
      const version = valueOf(first);
      if (version.kind !== 'constant') return [checkWithHole(reader, 'format', version)];
      return [stringFormat(isUndefined(version) ? 'uuid' : `uuidv${String(version.value)}`)];
    }
    default:
      return FIXED.get(name) ?? readCount(reader, name, args) ?? readRange(reader, name, args);
  }
}

/** A bound on a length or its like. Effect rounds the limit down. */
function readCount(reader: Reader, name: string, [first, second]: readonly Element[]): ReadCheck[] | undefined {
  const range = (measure: Measure, least?: Element, most?: Element): ReadCheck[] => [
    ...boundsWith(reader, measure, '>=', roundedDown(least)),
    ...boundsWith(reader, measure, '<=', roundedDown(most)),
  ];
  if (name === 'length' || name === 'itemsCount') {
    const isRange = valueOf(first).kind === 'object';
    return isRange
      ? range('length', option(reader, first, 'min'), option(reader, first, 'max'))
      : range('length', first, first);
  }
  const [, side, unit = ''] = /^(min|max|between)(\w+)$/.exec(name) ?? [];
  const measure = COUNTS[unit];
  if (!measure) return undefined;
  return side === 'between'
    ? range(measure, first, second)
    : boundsWith(reader, measure, side === 'min' ? '>=' : '<=', roundedDown(first));
}

/** A bound on a number, a bigint or a date. */
function readRange(reader: Reader, name: string, [first, second]: readonly Element[]): ReadCheck[] | undefined {
  const [, relation = '', type] = /^(\w+?)(BigInt|Date)?$/.exec(name) ?? [];
  const [sign, comparison] = [SIGNS[relation], COMPARISONS[relation]];
  if (sign) return [bound('value', sign, type ? 0n : 0)];
  if (comparison) return boundsWith(reader, 'value', comparison, first);
  if (relation !== 'between') return undefined;
  if (second) return [...boundsWith(reader, 'value', '>=', first), ...boundsWith(reader, 'value', '<=', second)];

  return (['Minimum', 'Maximum'] as const).flatMap((end) => {
    const exclusive = valueOf(option(reader, first, `exclusive${end}`));
    const [open, closed] = end === 'Minimum' ? (['>', '>='] as const) : (['<', '<='] as const);
    if (truthOf(exclusive) === undefined) return checkWithHole(reader, `value ${closed}`, exclusive);
    return boundsWith(reader, 'value', truthOf(exclusive) ? open : closed, option(reader, first, end.toLowerCase()));
  });
}

/** One property of an argument. */
export function option({ evaluator }: Reader, options: Element | undefined, name: string): Element | undefined {
  const value = valueOf(options);
  if (!options || isUndefined(value)) return undefined;
  return operand(options.node, () => evaluator.member(value, name, options.node));
}

function roundedDown(limit: Element | undefined): Element | undefined {
  const value = valueOf(limit);
  const number = value.kind === 'constant' ? value.value : undefined;
  return limit && typeof number === 'number' ? operand(limit.node, () => constant(Math.floor(number))) : limit;
}
