// The code that generated validators share, which each module carries with it. Types stand between « and ».

export const MAX_ISSUES = 100;

/** As in the JSON readers, so that a validator takes whatever they have parsed. */
export const MAX_DEPTH = 1000;

const DAY = String.raw`(\d{4}|[+-]\d{6})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`;

/** A declaration is added along with all the others that it names. */
export const RUNTIME = {
  Fault: `«/** What is wrong with one value: a message, or the faults of its parts. */
type Fault = string | Faults;

interface Faults {
  count: number;
  readonly parts: { readonly key: string | number | undefined; readonly fault: Fault }[];
}»`,

  Read: '«type Read = (input: unknown, depth: number) => unknown;»',

  Fields: '«type Fields = Record<string, unknown>;»',

  REFUSED: `/** A read function gives its value, or else this, with the reason in it. */
const REFUSED«: { fault: Fault }» = { fault: '' };`,

  refuse: `function refuse(fault«: Fault»)«: unknown» {
  REFUSED.fault = fault;
  return REFUSED;
}`,

  add: `function add(given«: Faults | undefined», key«: string | number | undefined», fault«: Fault»)«: Faults» {
  const faults«: Faults» = given || { count: 0, parts: [] };
  if (faults.count >= ${MAX_ISSUES}) return faults;
  faults.count += countOf(fault);
  faults.parts.push({ key, fault });
  return faults;
}`,

  countOf: `function countOf(fault«: Fault»)«: number» {
  return typeof fault === 'string' ? 1 : fault.count;
}`,

  issuesOf: `function issuesOf(fault«: Fault»)«: { message: string; path: (string | number)[] }[]» {
  const issues«: { message: string; path: (string | number)[] }[]» = [];
  const path«: (string | number)[]» = [];
  function visit(each«: Fault»)«: void» {
    if (typeof each === 'string') {
      issues.push({ message: each, path: path.slice() });
      return;
    }
    for (const { key, fault: below } of each.parts) {
      if (issues.length === ${MAX_ISSUES}) return;
      if (key !== undefined) path.push(key);
      visit(below);
      if (key !== undefined) path.pop();
    }
  }
  visit(fault);
  return issues;
}`,

  expected: `/** It never quotes the value, which may be a secret. */
function expected(what«: string», value«: unknown»)«: string» {
  if (value === undefined) return 'expected ' + what + ' but it is missing';
  if (value === null || (typeof value === 'number' && !Number.isFinite(value))) {
    return 'expected ' + what + ' but got ' + String(value);
  }
  const kind = Array.isArray(value) ? 'an array' : typeof value === 'object' ? 'an object' : 'a ' + typeof value;
  return 'expected ' + what + ' but got ' + kind;
}`,

  BASE: 'const BASE = Object.prototype;',

  isObject: `function isObject(value«: unknown»)«: value is Fields» {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}`,

  isPlain: `function isPlain(value«: object»)«: boolean» {
  return Object.getPrototypeOf(value) === BASE;
}`,

  isRecord: `/** A map or a date holds its data elsewhere, and would pass for an empty record. */
function isRecord(value«: unknown»)«: value is Fields» {
  return isObject(value) && (isPlain(value) || BASE.toString.call(value) === '[object Object]');
}`,

  ownPart: `/** A copy that inherits nothing. */
function ownPart(value«: Fields»)«: Fields» {
  return Object.assign(Object.create(null), value);
}`,

  put: `/** Assignment would take "__proto__" for the prototype. */
function put(target«: Fields», key«: string», value«: unknown»)«: void» {
  if (key in BASE) Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else target[key] = value;
}`,

  readKey: `/** A key is text, which may also stand for a number. */
function readKey(read«: Read», key«: string»)«: unknown» {
  const asText = read(key, 0);
  const isNumber = asText === REFUSED && (String(Number(key)) === key || /^-?\\d+(?:\\.\\d+)?$/.test(key));
  return isNumber ? read(Number(key), 0) : asText;
}`,

  codePoints: `function codePoints(text«: string»)«: number» {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) || 0) > 0xffff ? 2 : 1) count++;
  return count;
}`,

  utf8Length: `function utf8Length(text«: string»)«: number» {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) || 0;
    count += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (code > 0xffff) at++;
  }
  return count;
}`,

  isNearMultiple: `/** Neither 0.3 nor 0.1 is exact in binary, so their quotient is only near 3. */
function isNearMultiple(value«: number», divisor«: number»)«: boolean» {
  const quotient = value / divisor;
  return Math.abs(quotient - Math.round(quotient)) < 4 * Number.EPSILON * Math.max(1, Math.abs(quotient));
}`,

  isUnique: `/** Reads the items side by side, and each only until it differs from all others. Cyclic twins count as equal. */
function isUnique(items«: readonly unknown[]»)«: boolean» {
  const groups = items.length > 1 ? [items.map((value) => [{ value, level: 0 }])] : [];
  for (let group = groups.pop(); group; group = groups.pop()) {
    const byToken = new Map«<string, typeof group>»();
    for (const pending of group) {
      const next = pending.pop();
      if (!next || next.level > ${MAX_DEPTH}) return false;
      const token = tokenOf(next.value, (value) => pending.push({ value, level: next.level + 1 }));
      const twins = byToken.get(token);
      if (twins) twins.push(pending);
      else byToken.set(token, [pending]);
    }
    byToken.forEach((twins) => twins.length > 1 && groups.push(twins));
  }
  return true;
}`,

  tokenOf: `/** What JSON says of a value apart from its parts, which are handed on. The order of keys does not count. */
function tokenOf(value«: unknown», onPart«: (part: unknown) => unknown»)«: string» {
  if (value instanceof Date) return 'string ' + value.toJSON();
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) onPart(value[at]);
    return 'array ' + value.length;
  }
  if (!isObject(value)) return typeof value + ' ' + String(value);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  for (const key of keys.sort()) onPart(value[key]);
  return JSON.stringify(keys);
}`,

  hasParts: `/** Whether a text is these parts in order, with anything between them. */
function hasParts(text«: string», first«: string», inner«: readonly string[]», last«: string»)«: boolean» {
  let end = first.length;
  for (const part of inner) {
    const at = text.indexOf(part, end);
    if (at < 0) return false;
    end = at + part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && end + last.length <= text.length;
}`,

  convert: `/** A value that cannot be converted stays as it is, to be refused for its type. */
function convert(to«: (value: never) => unknown», value«: unknown»)«: unknown» {
  try {
    return to(value« as never»);
  } catch (_) {
    return value;
  }
}`,

  startsWithDay: `/** Whether a text starts with a day that the calendar has. */
function startsWithDay(text«: string»)«: boolean» {
  const match = /^${DAY}/.exec(text);
  if (!match) return false;
  const year = Number(match[1]);
  const month = Number(match[2]);
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (isLeapYear ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  return Number(match[3]) <= days;
}`,

  dateOf: String.raw`/** A reader is given the text that JSON makes of a date, and a writer the date itself. */
function dateOf(value«: unknown»)«: Date | undefined» {
  let time = value instanceof Date ? value.getTime() : NaN;
  const form = /^[+-]?\d{4,6}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;
  // Every month has 28 days, and Date.parse refuses a month that is none.
  if (typeof value === 'string' && form.test(value) && (/-(?:[01]\d|2[0-8])T/.test(value) || startsWithDay(value))) {
    time = Date.parse(value);
  }
  return Number.isNaN(time) ? undefined : new Date(time);
}`,

  urlOf: `«declare const URL: new (text: string) => { readonly hostname: string };

»function urlOf(text«: string»)«: { readonly hostname: string } | undefined» {
  try {
    return new URL(text);
  } catch (_) {
    return undefined;
  }
}`,

  isHttpUrl: `function isHttpUrl(text«: string»)«: boolean» {
  const url = /^https?:\\/\\//i.test(text) ? urlOf(text) : undefined;
  return url !== undefined && /^(?=.{1,253}$)(?:(?!-)[a-z\\d-]{1,63}(?<!-)\\.)+[a-z]{2,63}$/.test(url.hostname);
}`,

  isIpv6: `function isIpv6(text«: string»)«: boolean» {
  return /^[\\da-f:.]+$/i.test(text) && urlOf('http://[' + text + ']') !== undefined;
}`,

  isRegExp: `function isRegExp(text«: string»)«: boolean» {
  return convert(RegExp, text) !== text;
}`,

  likely: `/** The members of a union that do not lack a key that they need. If there is none, any may be the nearest. */
function likely(members«: readonly Read[]», keys«: readonly (string | null)[]», input«: object»)«: readonly Read[]» {
  const left = members.filter((_, at) => {
    const key = keys[at];
    return typeof key !== 'string' || key in input;
  });
  return left.length > 0 ? left : members;
}`,

  firstOf: `/** The value of the first member of a union that accepts, or else the faults of the nearest. */
function firstOf(members«: readonly Read[]», input«: unknown», depth«: number»)«: unknown» {
  let nearest«: Fault | undefined»;
  for (const read of members) {
    const value = read(input, depth);
    if (value !== REFUSED) return value;
    if (nearest === undefined || countOf(REFUSED.fault) < countOf(nearest)) nearest = REFUSED.fault;
  }
  return refuse(nearest || '');
}`,

  mergedOf: `/** The same, with the keys of every member that accepts: { a: 1, b: 2 } may be both an { a } and a { b }. */
function mergedOf(members«: readonly Read[]», input«: unknown», depth«: number»)«: unknown» {
  let merged«: unknown» = REFUSED;
  let nearest«: Fault | undefined»;
  for (const read of members) {
    const value = read(input, depth);
    if (value !== REFUSED) merged = merged === REFUSED ? value : merge(merged, value);
    else if (nearest === undefined || countOf(REFUSED.fault) < countOf(nearest)) nearest = REFUSED.fault;
  }
  return merged === REFUSED ? refuse(nearest || '') : merged;
}`,

  merge: `function merge(first«: unknown», second«: unknown»)«: unknown» {
  if (first === second) return first;
  if (Array.isArray(first) && Array.isArray(second)) {
    return once(first, second, () => first.map((item, index) => merge(item, second[index])));
  }
  if (!isRecord(first) || !isRecord(second)) return first;
  return once(first, second, () => {
    const merged = { ...first };
    for (const key of Object.keys(second)) {
      put(merged, key, BASE.hasOwnProperty.call(first, key) ? merge(first[key], second[key]) : second[key]);
    }
    return merged;
  });
}`,

  memory: `let memory«: Map<object, Map<object, { value: unknown; fault: Fault }>> | undefined»;`,

  once: `/** Works each pair out once in a run. Otherwise each level of nested unions would multiply the work. */
function once(first«: object», second«: object», work«: () => unknown»)«: unknown» {
  const all = memory || (memory = new Map());
  let known = all.get(first);
  if (!known) all.set(first, (known = new Map()));
  let outcome = known.get(second);
  if (!outcome) known.set(second, (outcome = { value: work(), fault: REFUSED.fault }));
  return outcome.value === REFUSED ? refuse(outcome.fault) : outcome.value;
}`,

  deeper: `function deeper(depth«: number»)«: number» {
  if (depth === ${MAX_DEPTH}) throw new RangeError();
  return depth + 1;
}`,

  run: `/** One run of a read function that recurses or remembers. The engine's own limit throws the same error as ours. */
function run(read«: Read», input«: unknown»)«: unknown» {
  try {
    return read(input, 0);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return refuse('the data is cyclic, or nested deeper than the limit of ${MAX_DEPTH} levels');
  } finally {
    if (memory) memory = undefined;
  }
}`,
} as const;

export type RuntimeName = keyof typeof RUNTIME;
