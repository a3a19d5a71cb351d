import { isWhollyUnread, UNREAD_CONSTRAINTS, type Constraints, type Shape } from '../../../model/src/index.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import type { Host } from '../host.js';
import { expand } from './expand.js';
import { arktype } from './libraries/arktype/arktype.js';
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
}

/** One reader serves one program. */
export function createReader(host: Host, evaluator: Evaluator): Reader {
  return new Reader(
    host,
    evaluator,
    evaluator.format.has.nonStandardSchemas ? [zod, valibot, arktype, typebox] : [zod, valibot, arktype],
  );
}

/** What a validator demands beyond its static types. Without `types`, they are taken to show all of its own type. */
export function readConstraints(
  reader: Reader,
  validator: Deferred,
  types?: Pick<Shape, 'wire' | 'payload'>,
): ConstraintReading {
  const expanded = expand(validator, (part) => reader.originOf(part));
  if (reader.format.has.settledChecks) settleChecks(expanded);
  if (reader.format.has.undeclaredParts) recordUndeclared(expanded);
  const nodes = reader.format.has.unionOrder ? rankMembers(expanded) : expanded;
  const unguarded = new Map<string, Unguarded>();
  for (const { path, checks } of nodes) {
    for (const { reason } of checks) if (reason) unguarded.set(`${path}\n${reason}`, { path, reason });
  }
  const pruned = prune(types ? markNarrowing(nodes, types, reader.format) : nodes);
  return { constraints: isWhollyUnread(pruned) ? UNREAD_CONSTRAINTS : pruned, unguarded: [...unguarded.values()] };
}
