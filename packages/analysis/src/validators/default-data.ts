import { DIALECTS, ELEMENT, fieldStep, isFieldStep, isList, itemStep, KEY, passes } from '../../../model/src/index.js';
import { takesAnyType, THEN, VALUE } from '../../../model/src/index.js';
import type { Check, Data, Fallback, Primitive, Step } from '../../../model/src/index.js';
import type { Expanded } from './expand.js';
import { literalsOf } from './overlap.js';
import { hasCheck } from './sketch.js';

/** Only zod 4 has a default that skips checks. */
const JUDGING = { dialect: DIALECTS.zod4, matchesText: true };

/**
 * Whether a default that skips the first `count` checks of a validator would surely come through them as it is. Then
 * it does not matter whether it is parsed.
 */
export function survivesParsing({ replacement }: Fallback, node: Expanded, count: number): boolean {
  const { parent } = node;
  // It has skipped the earlier stages of the pipe too.
  if (parent?.children.get(THEN) === node) return false;
  const checks = node.checks.slice(0, count);
  if ('data' in replacement) return survives(replacement.data, node, checks);
  // The compiler has checked the type of what the code makes.
  return checks.every(({ kind }) => kind === 'sees') && [...node.children.values(), ...node.members].every(isBareLeaf);
}

function isBareLeaf({ checks, children, members }: Expanded): boolean {
  return checks.length === 0 && children.size === 0 && members.every(isBareLeaf);
}

function survives(data: Data, node: Expanded, checks: readonly Check[] = node.checks): boolean {
  const { sketch, children, members } = node;
  if (children.has(THEN) && checks === node.checks) return false;
  if (data === undefined || data === null) {
    const isTaken = data === null ? sketch.isNullable : sketch.isOptional;
    const isTouched = checks.some(
      (check) => ('value' in check && check.value === data) || ('replacement' in check && data === undefined),
    );
    return (
      isTaken === true &&
      !isTouched &&
      (data === null || members.every((member) => !hasCheck(member.sketch, 'default')))
    );
  }
  if (!checks.every((check) => isTried(data, check) && passes(data, check, JUDGING))) return false;
  if (sketch.type === 'union') {
    const first = members.find((member) => mayTake(data, member));
    return first !== undefined && survives(data, first);
  }
  return mayTake(data, node) && (typeof data !== 'object' || partsSurvive(data, node));
}

function mayTake(data: NonNullable<Data>, { sketch, children }: Expanded): boolean {
  if (sketch.type === 'literal') return sketch.value === data;
  if (/^(?:unknown|union|enum)$/.test(sketch.type) || sketch.checks.some(takesAnyType)) return true;
  if (typeof data !== 'object') return sketch.type === typeof data;
  if (isList(data)) return sketch.type === 'array';
  const contradicts = ([step, child]: [Step, Expanded]): boolean =>
    isFieldStep(step) && data.has(step.name) && literalsOf(child)?.some((tag) => tag === data.get(step.name)) === false;
  return sketch.type === 'object' && ![...children].some(contradicts);
}

function partsSurvive(data: Exclude<Data, Primitive>, { sketch, children }: Expanded): boolean {
  if (sketch.type === 'unknown') return true;
  const survivesAt = (part: Data, node: Expanded | undefined): boolean => node !== undefined && survives(part, node);
  if (isList(data)) {
    const isComplete = !children.has(itemStep(data.length));
    return (
      isComplete && data.every((item, at) => survivesAt(item, children.get(itemStep(at)) ?? children.get(ELEMENT)))
    );
  }
  const keys = children.get(KEY);
  // A record of literals demands each of them.
  if (keys && keys.sketch.type !== 'string') return false;
  const names = new Set([...data.keys(), ...[...children.keys()].filter(isFieldStep).map(({ name }) => name)]);
  return [...names].every(
    (name) =>
      (!keys || survives(name, keys)) &&
      survivesAt(data.get(name), children.get(fieldStep(name)) ?? children.get(VALUE)),
  );
}

/**
 * What the lock tries a default against. The result is in its text, as `parsed: false`, so trying more is a new format,
 * however much the evaluator learns.
 */
function isTried(data: Data, check: Check): boolean {
  switch (check.kind) {
    case 'bound':
      if (typeof data === 'string' && /[\ud800-\udfff]/.test(data)) return false;
      return check.operator !== '!=' && (check.measure === 'value' || check.measure === 'length');
    case 'sees':
    case 'default':
    case 'unknownKeys':
    case 'catch':
    case 'integer':
    case 'safe':
    case 'finite':
    case 'multipleOf':
    case 'coerce':
    case 'oneOf':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
    case 'startsWith':
    case 'endsWith':
    case 'includes':
    case 'format':
    case 'pattern':
      return true;
    case 'nan':
    case 'float32':
    case 'excludes':
    case 'noneOf':
    case 'mimeType':
    case 'uniqueItems':
    case 'normalize':
    case 'nullDefault':
    case 'extraItems':
    case 'exactlyOne':
    case 'tried':
    case 'accepts':
    case 'opaque':
    case 'unread':
      return false;
  }
}
