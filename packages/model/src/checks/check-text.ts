import { Cursor } from '../text/cursor.js';
import { dataText, entryText, takeData, takeEntry, takePrimitive, type Data } from '../text/data.js';
import { HOLE, literalText } from '../text/literal.js';
import { bound, MEASURES, NORMAL_FORMS, PLAIN_KINDS, UNREAD_CHECK } from './check.js';
import type { Bound, Check, CheckName, Fallback } from './check.js';
import { outlineText, takeOutline } from './outline.js';
import { isCheckName } from './traits.js';

const OPERATORS = ['<=', '>=', '!=', '<', '>'] as const;
/** Released locks have this text, so with any other, an upgrade would report a gain where there is none. */
const UNIQUE_ITEMS = 'check uniqueItems';
const POLICIES = ['reject', 'keep', 'strip'] as const;

/** A check as the lock and messages write it: a name, then its argument after a space. Equal text is the same check. */
export function formatCheck(check: Check): string {
  switch (check.kind) {
    case 'unread':
      return HOLE;
    case 'bound':
      return `${check.measure} ${check.operator} ${limitText(check.limit)}`;
    case 'multipleOf':
      return `multipleOf ${literalText(check.divisor)}`;
    case 'format':
      return ['format', check.name, ...[...check.options].map(entryText)].join(' ');
    case 'pattern':
      return `pattern /${check.source}/${check.flags}`;
    case 'startsWith':
    case 'endsWith':
    case 'includes':
    case 'excludes':
      return `${check.kind} ${literalText(check.part)}`;
    case 'oneOf':
    case 'noneOf':
    case 'mimeType':
      return `${check.kind} ${check.values.map(literalText).join(', ')}`;
    case 'unknownKeys':
    case 'extraItems':
      return `${check.kind} ${check.policy}`;
    case 'default':
    case 'nullDefault':
    case 'catch': {
      const { kind, replacement, isParsed } = check;
      const text = 'code' in replacement ? replacement.code : dataText(replacement.data);
      return `${kind} ${text}${isParsed === undefined ? '' : ` parsed: ${isParsed}`}`;
    }
    case 'uniqueItems':
      return UNIQUE_ITEMS;
    case 'coerce':
      return `coerce ${check.to}`;
    case 'tried':
      return `tried ${check.rank}`;
    case 'sees':
      return `sees ${check.value}`;
    case 'accepts':
      return `accepts ${outlineText(check.outline)}`;
    case 'opaque':
      return check.argument === '' ? check.name : `${check.name} ${check.argument}`;
    case 'normalize':
      return `normalize ${literalText(check.form)}`;
    case 'integer':
    case 'finite':
    case 'safe':
    case 'nan':
    case 'float32':
    case 'exactlyOne':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return check.kind;
  }
}

/** The inverse of `formatCheck`. It never fails: what fits no other case is opaque, and so is written back as it was. */
export function parseCheck(text: string): Check {
  if (text === HOLE) return UNREAD_CHECK;
  if (text === UNIQUE_ITEMS) return { kind: 'uniqueItems' };
  const space = text.indexOf(' ');
  if (space < 0) {
    const kind = PLAIN_KINDS.find((plain) => plain === text);
    return kind ? { kind } : { kind: 'opaque', name: text, argument: '' };
  }
  const [name, argument] = [text.slice(0, space), text.slice(space + 1)];
  const check = isCheckName(name) ? parseArgument(name, argument) : parseBound(name, argument);
  return check && formatCheck(check) === text ? check : { kind: 'opaque', name, argument };
}

/** How many parts of a check could not be read. */
export function countHoles(check: Check): number {
  return formatCheck(check).split(HOLE).length - 1;
}

/** Whether any part of a check could not be read. */
export function hasHole(check: Check): boolean {
  return formatCheck(check).includes(HOLE);
}

/** The date that a text means, unless it is in a form that depends on the machine's time zone or engine. */
export function parseDate(text: string): Date | undefined {
  const date = new Date(/^[+-]?\d{4,6}(?:-\d\d){0,2}(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?$/.test(text) ? text : NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function limitText(limit: Bound['limit']): string {
  if (typeof limit !== 'object') return literalText(limit);
  return limit instanceof Date ? limit.toISOString() : limit.code;
}

function parseBound(name: string, argument: string): Bound | undefined {
  const measure = MEASURES.find((each) => each === name);
  const operator = OPERATORS.find((each) => argument.startsWith(`${each} `));
  return measure && operator && bound(measure, operator, parseLimit(argument.slice(operator.length + 1)));
}

function parseArgument(name: CheckName, argument: string): Check | undefined {
  switch (name) {
    case 'multipleOf': {
      const divisor = parseLimit(argument);
      return typeof divisor === 'object' ? undefined : { kind: name, divisor };
    }
    case 'format':
      return attempt(argument, takeFormat);
    case 'pattern': {
      const [, source, flags = ''] = /^\/((?:\\.|[^\\/])*)\/([a-z]*)$/s.exec(argument) ?? [];
      return source === undefined ? undefined : { kind: name, source, flags };
    }
    case 'startsWith':
    case 'endsWith':
    case 'includes':
    case 'excludes': {
      const part = attempt(argument, takePrimitive);
      return typeof part === 'string' ? { kind: name, part } : undefined;
    }
    case 'oneOf':
    case 'noneOf':
    case 'mimeType': {
      const values = argument === '' ? [] : attempt(argument, (at) => at.list(() => takePrimitive(at), ','));
      return values && { kind: name, values };
    }
    case 'unknownKeys':
    case 'extraItems': {
      const policy = POLICIES.find((each) => each === argument);
      return policy && { kind: name, policy };
    }
    case 'default':
    case 'nullDefault':
    case 'catch': {
      const [, code, mark] = /^(.*) parsed: (true|false)$/s.exec(argument) ?? [];
      return code === undefined ? fallbackOf(name, argument) : { ...fallbackOf(name, code), isParsed: mark === 'true' };
    }
    case 'tried':
      return { kind: name, rank: Number(argument) };
    case 'coerce':
      return { kind: name, to: argument };
    case 'sees':
      return { kind: name, value: argument === 'null' ? null : undefined };
    case 'accepts': {
      const outline = attempt(argument, takeOutline);
      return outline && { kind: name, outline };
    }
    case 'normalize': {
      const form = NORMAL_FORMS.find((each) => literalText(each) === argument);
      return form && { kind: name, form };
    }
    // These have no argument after their name.
    case 'unread':
    case 'bound':
    case 'uniqueItems':
    case 'integer':
    case 'finite':
    case 'safe':
    case 'nan':
    case 'float32':
    case 'exactlyOne':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return undefined;
    // These stay opaque.
    case 'refine':
    case 'inspect':
    case 'filter':
    case 'everyItem':
    case 'choose':
    case 'check':
    case 'hash':
    case 'unchecked':
    case 'encode':
    case 'transform':
    case 'trimStart':
    case 'trimEnd':
    case 'slugify':
    case 'toCapitalized':
    case 'toBoolean':
    case 'toMatch':
    case 'toSuccess':
      return undefined;
  }
}

/** The fallback that normalised code gives. Code that only spells a constant is that data. */
export function fallbackOf(kind: Fallback['kind'], code: string): Fallback {
  const constant = attempt(code, (cursor) => ({ data: takeData(cursor) }));
  return { kind, replacement: constant && dataText(constant.data) === code ? constant : { code } };
}

function parseLimit(text: string): Bound['limit'] {
  const value = attempt(text, (cursor) => cursor.literal());
  const limit = typeof value === 'number' || typeof value === 'bigint' ? value : parseDate(text);
  return limit !== undefined && limitText(limit) === text ? limit : { code: text };
}

function takeFormat(cursor: Cursor): Check {
  const name = cursor.token(/[\w.]+/y) ?? cursor.fail();
  const options = new Map<string, Data>();
  while (!cursor.isAtEnd) options.set(...takeEntry(cursor));
  return { kind: 'format', name, options };
}

/** What `take` makes of a whole text, or `undefined` if the text is something else. */
function attempt<Result>(text: string, take: (cursor: Cursor) => Result): Result | undefined {
  const cursor = new Cursor(text, 'an argument');
  try {
    return cursor.ended(take(cursor));
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
