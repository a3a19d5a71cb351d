import { hasToJson } from '../json-loss.js';
import { declaredForItem, declaredForKey, together } from './declarations.js';
import { accepts, type Fields, fits, isObject } from './fit.js';
import { BLIND, type Combination, intersection, type Layout } from './layout.js';

/** What one walk has worked out. Without it, each level of a recursive union would double the work. */
interface Memory {
  choices?: Map<object, Map<Layout, readonly Layout[]>>;
  replacements?: Map<object, unknown>;
}

/**
 * A copy of a wire value, without the keys that the layout does not declare. The value itself is not changed.
 *
 * `neighbour` is the layout at the hop's other end. Where both are forgetful, a key that neither names is no difference
 * between the versions, and may be one that both declare. So it is kept.
 */
export function keepDeclared(value: unknown, layout: Layout, neighbour?: Layout): unknown {
  return keep(value, layout, neighbour, {});
}

function keep(value: unknown, layout: Layout, neighbour: Layout | undefined, memory: Memory): unknown {
  if (layout.kind === 'open' || !(Array.isArray(value) || isObject(value))) return value;
  const sent = sentFor(value, memory);
  if (!(Array.isArray(sent) || isObject(sent)))
    return resolve(layout, value, memory).some(isObjectLayout) ? sent : value;
  const applying = resolve(layout, sent, memory);
  const kind = Array.isArray(sent) ? 'array' : 'object';
  let isCovered = false;
  for (const part of applying) {
    if (part.kind === 'open') return value;
    isCovered ||= part.kind === kind || part.kind === 'blind';
  }
  // A value of the wrong kind is the validator's to refuse.
  if (!isCovered) return value;
  const beside = neighbour && resolve(neighbour, sent, memory);
  return isObject(sent) ? keepFields(sent, applying, beside, memory) : keepItems(sent, applying, beside, memory);
}

function isObjectLayout({ kind }: Layout): boolean {
  return kind === 'object';
}

/** What an instance would send is what counts, as for a row of an ORM. */
function sentFor(value: Fields | unknown[], memory: Memory): unknown {
  const instance: { toJSON?: unknown; length?: unknown } = value;
  if (!hasToJson(instance)) return value;
  const replacements = (memory.replacements ??= new Map());
  if (!replacements.has(value)) replacements.set(value, instance.toJSON(''));
  return replacements.get(value);
}

type Parts = readonly Layout[];

function keepItems(items: readonly unknown[], applying: Parts, beside: Parts | undefined, memory: Memory): unknown[] {
  const isBlind = !applying.some(({ kind }) => kind === 'array');
  const kept: unknown[] = [];
  for (let index = 0; index < items.length; index++) {
    const declared = isBlind ? BLIND : forItem(applying, index, items.length);
    if (!declared) break;
    const item = items[index];
    const isPrimitive = typeof item !== 'object';
    kept.push(isPrimitive ? item : keep(item, declared, beside && forItem(beside, index, items.length), memory));
  }
  return kept;
}

function keepFields(fields: Fields, applying: Parts, beside: Parts | undefined, memory: Memory): Fields {
  // A copy of the whole is much quicker than one that is built key by key, and takes `__proto__` for a key like any other.
  const kept: Record<string, unknown> = { ...fields };
  let dropped: Set<string> | undefined;
  for (const key of Object.keys(kept)) {
    const declared = forKey(applying, key);
    if (declared) {
      const member = kept[key];
      if (typeof member === 'object') kept[key] = keep(member, declared, beside && forKey(beside, key), memory);
    } else if (!(beside && isForgetful(applying) && isForgetful(beside) && !forKey(beside, key))) {
      (dropped ??= new Set()).add(key);
    }
  }
  return dropped ? without(kept, dropped) : kept;
}

/** `delete` would make the object slow for all that reads it afterwards. */
function without(fields: Fields, dropped: ReadonlySet<string>): Fields {
  let kept: Record<string, unknown> = {};
  for (const key of Object.keys(fields)) {
    if (dropped.has(key)) continue;
    // Assignment would take this key for the prototype.
    if (key === '__proto__') kept = { ...kept, [key]: fields[key] };
    else kept[key] = fields[key];
  }
  return kept;
}

function isForgetful(parts: Parts): boolean {
  return (
    parts.some(isObjectLayout) &&
    parts.every((part) => (part.kind === 'object' ? part.isForgetful : part.kind !== 'open'))
  );
}

function forKey(parts: Parts, key: string): Layout | undefined {
  let declared: Layout | undefined;
  for (const part of parts) if (part.kind === 'object') declared = together(declared, declaredForKey(part, key));
  return declared;
}

function forItem(parts: Parts, index: number, length: number): Layout | undefined {
  let declared: Layout | undefined;
  for (const part of parts)
    if (part.kind === 'array') declared = together(declared, declaredForItem(part, index, length));
  return declared;
}

/** The objects, arrays and leaves that describe this value, each once. */
function resolve(layout: Layout, value: object, memory: Memory): Parts {
  if (layout.kind !== 'union' && layout.kind !== 'intersection') return [layout];
  const members = layout.kind === 'union' ? membersFor(layout, value, memory) : layout.members;
  if (members.length === 1 && members[0]) return resolve(members[0], value, memory);
  return [...new Set(members.flatMap((member) => resolve(member, value, memory)))];
}

/** The members of a union that the value belongs to. Cheap tests come first, and a tag is usually enough. */
function membersFor(union: Combination, value: object, memory: Memory): Parts {
  const ofItsKind = narrowed(union.members, (member) => fits(member, value, 'kind'));
  const left = narrowed(ofItsKind, (member) => fits(member, value, 'members'));
  if (left.length < 2) return left;
  const choices = (memory.choices ??= new Map<object, Map<Layout, Parts>>());
  const known = choices.get(value) ?? new Map<Layout, Parts>();
  choices.set(value, known);
  if (!known.has(union)) known.set(union, amongLookalikes(left, value, memory));
  return known.get(union) ?? left;
}

function amongLookalikes(members: Parts, value: object, memory: Memory): Parts {
  const kept = (member: Layout): unknown => keep(value, member, undefined, memory);
  const fitting = narrowed(members, (member) => fits(member, value, 'structure'));
  const left = narrowed(fitting, (member) => accepts(member, kept(member)));
  if (left.length < 2) return left;
  const ofAll = kept(intersection(...left));
  if (left.some((member) => accepts(member, ofAll))) return left;
  // Each member is strict somewhere, and refuses the keys of another.
  return [left.reduce((best, member) => (countKeys(kept(member)) > countKeys(kept(best)) ? member : best))];
}

function countKeys(value: unknown): number {
  if (!Array.isArray(value) && !isObject(value)) return 0;
  return Object.values(value).reduce<number>((count, member) => count + 1 + countKeys(member), 0);
}

function narrowed(members: Parts, test: (member: Layout) => boolean): Parts {
  const passed = members.length > 1 ? members.filter(test) : members;
  return passed.length > 0 ? passed : members;
}
