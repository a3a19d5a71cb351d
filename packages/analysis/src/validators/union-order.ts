import { converts, takesAnyType, type Check } from '../../../model/src/index.js';
import type { Expanded } from './expand.js';
import type { Reader } from './reader.js';
import { Rivalry } from './rivalry.js';
import { anyOf, checkedFirst, hasCheck, SEES_NULL, SEES_UNDEFINED, withoutCheck, withoutFamily } from './sketch.js';
import type { Sketch } from './sketch.js';

/** A union that gives the result of the first member that accepts, as those of zod and valibot do. */
export function firstOf({ format }: Reader, sketches: readonly Sketch[]): Sketch {
  if (!format.has.unionOrder) return anyOf(sketches);
  // A union holds `null` and `undefined` as flags, which have no order. So what they meet on their way is marked.
  let members = sketches;
  const marks: Check[] = [];
  for (const { type, flag, sees, fallback } of NULLISH) {
    const keepsIt = (member: Sketch): boolean =>
      (member.type === type || member[flag] === true) && !hasCheck(member, fallback) && !seesIt(member);
    const seesIt = ({ checks }: Sketch): boolean => checks.includes(sees);
    const first = members.findIndex(keepsIt);
    if (first < 0) continue;
    if (members.slice(0, first).some(convertsAnything)) marks.push(sees);
    members = members.map((member, index) =>
      index > first && (seesIt(member) || hasCheck(member, fallback))
        ? withoutCheck(withoutFamily(member, fallback), sees)
        : member,
    );
  }
  return { ...checkedFirst(anyOf(members), ...marks), isOrdered: true };
}

const NULLISH = [
  { type: 'null', flag: 'isNullable', sees: SEES_NULL, fallback: 'nullDefault' },
  { type: 'undefined', flag: 'isOptional', sees: SEES_UNDEFINED, fallback: 'default' },
] as const;

function convertsAnything(sketch: Sketch): boolean {
  if (sketch.checks.some(takesAnyType) || sketch.members.some(convertsAnything)) return true;
  return sketch.type === 'unknown' && (sketch.next !== undefined || sketch.checks.some(converts));
}

/**
 * Ranks the members of ordered unions where their order counts. A member's rank is one more than that of the last
 * rival before it, so moving a member past one that is no rival changes nothing.
 */
export function rankMembers(nodes: readonly Expanded[]): readonly Expanded[] {
  const unions = nodes.filter(({ sketch, members }) => sketch.isOrdered && members.length > 1);
  if (unions.length === 0) return nodes;
  const rivalry = new Rivalry(nodes);
  const ranked: Expanded[] = [];
  for (const { members } of unions) {
    const ranks = new Map<Expanded, number>();
    members.forEach((member, index) => {
      for (const rival of members.slice(0, index).filter((earlier) => rivalry.mayDisagree(earlier, member))) {
        const rank = ranks.get(rival) ?? 1;
        ranks.set(rival, rank).set(member, Math.max(ranks.get(member) ?? 0, rank + 1));
      }
    });
    for (const [member, rank] of ranks) {
      // The same validator may be used outside this union.
      const copy: Expanded = { ...member, checks: [{ kind: 'tried', rank }, ...member.checks] };
      members[members.indexOf(member)] = copy;
      ranked.push(copy);
    }
  }
  return [...nodes, ...ranked];
}
