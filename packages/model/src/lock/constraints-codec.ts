import { formatCheck, parseCheck } from '../checks/check-text.js';
import { isUnreadCheck, UNREAD_CHECK } from '../checks/check.js';
import { outlineText, takeOutline } from '../checks/outline.js';
import {
  classifyConstraints,
  constraintsBelow,
  createConstraints,
  hasOnlyChecks,
  labelOfConstraints,
  NO_CONSTRAINTS,
  setsBelow,
  UNREAD_CONSTRAINTS,
  type Constraints,
} from '../constraints/constraints.js';
import { tagsOf } from '../constraints/members.js';
import { distinctByClass } from '../graph/classify.js';
import { isDeeperThan } from '../graph/reach.js';
import { MAX_LOCK_DEPTH, tooDeep, type LockFormat } from '../lock-version.js';
import { isFieldStep, sortedByStep, takeStep, type Step } from '../structure/step.js';
import { Cursor } from '../text/cursor.js';
import { createDescriber, namesByContent, type Nameable } from './names.js';

const CHECKS = '(checks)';
const MEMBERS = '(one of)';
const SHARED = '(shared)';
const ROOT = '#root';
const UNREAD_WORD = 'unread';
const TYPE = 'type ';
const SEPARATOR = '; ';

/** The value of a lock entry's `constraints`, or `undefined` when there are none. */
export function encodeConstraints(root: Constraints, format: LockFormat): unknown {
  if (hasOnlyChecks(root) && root.checks.length === 0) return undefined;
  if (isSmall(root)) return writeChecks(root);
  const classOf = classifyConstraints([root]);
  const shared = sharedParts(root, classOf);
  const given = format.has.stableText ? nameParts(shared) : undefined;

  const names = new Map([[classOf(root), ROOT]]);
  const referred = new Map<string, Constraints>();
  function refer(part: Constraints): unknown {
    const known = names.get(classOf(part));
    if (known !== undefined || !shared.has(classOf(part))) return known ?? write(part);
    const name = `#${given?.get(classOf(part)) ?? referred.size + 1}`;
    names.set(classOf(part), name);
    referred.set(name, part);
    return name;
  }
  function write(part: Constraints): unknown {
    return isSmall(part) ? writeChecks(part) : writeObject(part);
  }
  function writeMembers({ members }: Constraints): unknown[] {
    const written = distinctByClass(members, classOf).map(refer);
    return format.has.stableText ? sortedBy(written, (member) => JSON.stringify(member)) : written;
  }
  function writeObject(part: Constraints): Record<string, unknown> {
    return {
      ...((part.type !== undefined || part.checks.length > 0) && { [CHECKS]: writeChecks(part) }),
      ...(part.members.length > 0 && { [MEMBERS]: writeMembers(part) }),
      ...Object.fromEntries(sortedByStep(part.children).map(([step, child]) => [step.text, refer(child)])),
    };
  }

  const json = writeObject(root);
  const table: [string, unknown][] = [];
  for (const [name, part] of referred) table.push([name, write(part)]);
  if (table.length === 0) return json;
  return { ...json, [SHARED]: Object.fromEntries(format.has.stableText ? sortedBy(table, ([name]) => name) : table) };
}

type SharedParts = Map<number, { readonly part: Constraints; readonly fields: string[] }>;

/** By class, the parts that are used more than once and are more than a line, with the field that each use is under. */
function sharedParts(root: Constraints, classOf: (part: Constraints) => number): SharedParts {
  const uses: SharedParts = new Map([[classOf(root), { part: root, fields: ['part'] }]]);
  const reach = (part: Constraints, field: string): void => {
    if (!uses.get(classOf(part))?.fields.push(field)) uses.set(classOf(part), { part, fields: [field] });
  };
  for (const { part, fields } of uses.values()) {
    const [field = ''] = fields;
    for (const [step, child] of sortedByStep(part.children)) reach(child, isFieldStep(step) ? step.name : field);
    for (const member of distinctByClass(part.members, classOf)) reach(member, field);
  }
  return new Map([...uses].filter(([, { part, fields }]) => part !== root && fields.length > 1 && !isSmall(part)));
}

function nameParts(shared: SharedParts): Map<number, string> {
  const describe = createDescriber(labelOfConstraints, setsBelow);
  const nameables = [...shared.values()].map(({ part, fields }): Nameable => {
    const tag = tagsOf(part)[0]?.[1].type;
    return { fields, tag: tag && outlineText(tag), describe: (depth) => describe(part, depth) };
  });
  // `#root` is the top.
  const names = namesByContent(nameables).map((name) => (name === 'root' ? 'root.' : name));
  return new Map([...shared.keys()].map((key, at) => [key, names[at] ?? '']));
}

function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((left, right) => (left.key < right.key ? -1 : 1)).map(({ item }) => item);
}

function isSmall(place: Constraints): boolean {
  return place.children.size === 0 && place.members.length === 0;
}

/** One line, unless a check holds the separator, as code with statements does. */
function writeChecks({ type, checks }: Constraints): string | string[] {
  const texts = [
    ...(type === undefined ? [] : [TYPE + outlineText(type)]),
    ...checks.map((check) => (isUnreadCheck(check) ? UNREAD_WORD : formatCheck(check))),
  ];
  return texts.length === 0 || texts.some((text) => text.includes(SEPARATOR)) ? texts : texts.join(SEPARATOR);
}

/** Throws a `SyntaxError` that says what is wrong with the value. */
export function decodeConstraints(json: unknown): Constraints {
  if (json === undefined) return NO_CONSTRAINTS;
  if (json === UNREAD_WORD) return UNREAD_CONSTRAINTS;
  const table = isObject(json) && SHARED in json ? json[SHARED] : {};
  if (!isObject(table)) throw invalid([SHARED], 'must be an object');

  const root = createConstraints();
  const named = new Map([[ROOT, root]]);
  const pending: [Constraints, unknown, string[]][] = [[root, json, []]];
  for (const [name, value] of Object.entries(table)) {
    if (!/^#[\w.]+$/.test(name) || name === ROOT) throw invalid([SHARED, name], 'must be named "#" and a word');
    const place = createConstraints();
    named.set(name, place);
    pending.push([place, value, [SHARED, name]]);
  }

  function refer(value: unknown, at: string[]): Constraints {
    if (typeof value === 'string' && value.startsWith('#')) {
      const place = named.get(value);
      if (!place) throw invalid(at, `refers to "${value}", which is not in "${SHARED}"`);
      return place;
    }
    const place = createConstraints();
    pending.push([place, value, at]);
    return place;
  }

  for (const [place, value, at] of pending) {
    // A member of a union takes two keys.
    if (at.length > 2 * MAX_LOCK_DEPTH) throw tooDeep();
    if (!isObject(value)) readChecks(place, value, at);
    else {
      for (const [key, inner] of Object.entries(value)) {
        const innerAt = [...at, key];
        if (key === SHARED && place === root) continue;
        if (key === CHECKS) readChecks(place, inner, innerAt);
        else if (key === MEMBERS) {
          if (!Array.isArray(inner) || inner.length === 0) throw invalid(innerAt, 'must be a list of members');
          inner.forEach((member, index) => place.members.push(refer(member, [...innerAt, String(index)])));
        } else place.children.set(readStep(key, innerAt), refer(inner, innerAt));
      }
    }
  }
  if (isDeeperThan(MAX_LOCK_DEPTH, [root], constraintsBelow)) throw tooDeep();
  return root;
}

function readStep(key: string, at: readonly string[]): Step {
  const cursor = new Cursor(key, 'a step');
  const step = takeStep(cursor);
  if (step && cursor.isAtEnd) return step;
  throw invalid(at, 'is not a field or a step that the lock knows');
}

function readChecks(place: Constraints, json: unknown, at: readonly string[]): void {
  const isCheck = (item: unknown): item is string => typeof item === 'string' && /^[A-Za-z_$][\w$]*(?: |$)/.test(item);
  const texts: unknown = typeof json === 'string' ? json.split(SEPARATOR) : json;
  if (!Array.isArray(texts) || !texts.every(isCheck)) throw invalid(at, 'must hold checks that each start with a name');
  const first = new Cursor(texts[0] ?? '', 'a type');
  if (first.take(TYPE)) place.type = first.ended(takeOutline(first));
  place.checks = texts
    .slice(place.type ? 1 : 0)
    .map((text) => (text === UNREAD_WORD ? UNREAD_CHECK : parseCheck(text)));
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

function invalid(at: readonly string[], fault: string): SyntaxError {
  return new SyntaxError(`${['constraints', ...at].map((key) => JSON.stringify(key)).join(' > ')} ${fault}`);
}
