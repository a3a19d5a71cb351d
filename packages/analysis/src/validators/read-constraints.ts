import { isWhollyUnread, UNREAD_CONSTRAINTS, type Constraints, type Shape } from '../../../model/src/index.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import type { Host } from '../host.js';
import type { PlacedMember } from './enum-objects.js';
import { expand } from './expand.js';
import { inheritPolicies } from './inherited-policy.js';
import { arktype } from './libraries/arktype/arktype.js';
import { effect } from './libraries/effect/effect.js';
import { typebox } from './libraries/typebox/typebox.js';
import { valibot } from './libraries/valibot/valibot.js';
import { zod } from './libraries/zod/zod.js';
import { markNarrowing } from './narrowing.js';
import { prune } from './prune.js';
import { Reader } from './reader.js';
import { settleChecks } from './settle.js';
import type { Deferred } from './sketch.js';
import { recordUndeclared } from './undeclared.js';
import { rankMembers } from './union-order.js';

/** A part of a schema that cannot be read, and so is not guarded. */
export interface Unguarded {
  readonly path: string;
  /** Worded to follow "because". */
  readonly reason: string;
}

export interface ConstraintReading {
  readonly constraints: Constraints;
  readonly unguarded: readonly Unguarded[];
  /** Those of the objects that stand for enums in it. */
  readonly members: readonly PlacedMember[];
}

/** One reader serves one program. */
export function createReader(host: Host, evaluator: Evaluator): Reader {
  const { has } = evaluator.format;
  const later = [...(has.nonStandardSchemas ? [typebox] : []), ...(has.effectChecks ? [effect] : [])];
  return new Reader(host, evaluator, [zod, valibot, arktype, ...later]);
}

/** What a validator demands beyond its static types. Without `types`, they are taken to show all of its own type. */
export function readConstraints(
  reader: Reader,
  validator: Deferred,
  types?: Pick<Shape, 'wire' | 'payload'>,
): ConstraintReading {
  const expanded = expand(validator, (part) => reader.originOf(part));
  if (reader.format.has.settledChecks) settleChecks(expanded, reader.format);
  if (reader.format.has.undeclaredParts) recordUndeclared(expanded);
  const inheriting = inheritPolicies(expanded);
  const nodes = reader.format.has.unionOrder ? rankMembers(inheriting) : inheriting;
  const unguarded = new Map<string, Unguarded>();
  for (const { path, checks } of nodes) {
    for (const { reason } of checks) if (reason) unguarded.set(`${path}\n${reason}`, { path, reason });
  }
  const pruned = prune(types ? markNarrowing(nodes, types, reader.format) : nodes);
  const members = (reader.format.has.enumObjects ? expanded : []).flatMap(({ path, sketch: { names = [] } }) =>
    [...names].map(([name, value]) => ({ path, name, value })),
  );
  return {
    constraints: isWhollyUnread(pruned) ? UNREAD_CONSTRAINTS : pruned,
    unguarded: [...unguarded.values()],
    members,
  };
}
