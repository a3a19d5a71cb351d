import { canonicalChecks, KEY, opaque, type Check, type Policy } from '../../../model/src/index.js';
import type { Expanded } from './expand.js';

/** Where a policy counts: wherever its validator stands, or only where that is the whole schema. */
export type Reach = 'anywhere' | 'atRoot';

const marks = new WeakMap<Check, { readonly policy: Policy; readonly reach: Reach }>();

/** A check that stands for a policy for the undeclared keys of every object at or below its place. */
export function policyMark(policy: Policy, reach: Reach): Check {
  const mark = opaque('check', `unknownKeys ${policy} ${reach}`);
  marks.set(mark, { policy, reach });
  return mark;
}

export function isPolicyMark(check: Check): boolean {
  return marks.has(check);
}

/**
 * Replaces each mark by the policy of the objects that it reaches. The nearest mark wins. One validator may stand under
 * several, so the result has a copy for each. The root stays first.
 */
export function inheritPolicies(nodes: readonly Expanded[]): readonly Expanded[] {
  const [root] = nodes;
  if (!root || !nodes.some(({ checks }) => checks.some(isPolicyMark))) return nodes;
  const copies = new Map<Expanded, Map<Policy, Expanded>>();
  const queue: { readonly copy: Expanded; readonly policy: Policy }[] = [];

  function copyOf(node: Expanded, outer: Policy): Expanded {
    const policy = policyMarkedOn(node, 'anywhere') ?? outer;
    const known = copies.get(node) ?? new Map<Policy, Expanded>();
    let copy = known.get(policy);
    if (copy) return copy;
    copy = { ...node, checks: checksUnder(node, policy), children: new Map(node.children), members: [...node.members] };
    copies.set(node, known.set(policy, copy));
    queue.push({ copy, policy });
    return copy;
  }

  copyOf(root, policyMarkedOn(root, 'atRoot') ?? 'strip');
  for (const { copy, policy } of queue) {
    // Code parses with options of its own.
    for (const [step, child] of copy.children)
      copy.children.set(step, copyOf(child, step.kind === 'uses' ? 'strip' : policy));
    copy.members.forEach((member, at) => (copy.members[at] = copyOf(member, policy)));
  }
  return queue.map(({ copy }) => copy);
}

function policyMarkedOn({ sketch }: Expanded, reach: Reach): Policy | undefined {
  return sketch.checks.map((check) => marks.get(check)).find((mark) => mark?.reach === reach)?.policy;
}

function checksUnder({ sketch, checks, children }: Expanded, policy: Policy): Expanded['checks'] {
  const own = checks.filter((check) => !isPolicyMark(check));
  const key = children.get(KEY);
  const declaresAll = key?.sketch.type === 'string' && key.checks.length + key.children.size === 0;
  if (policy === 'strip' || sketch.type !== 'object' || children.size === 0 || declaresAll) return own;
  return canonicalChecks([{ kind: 'unknownKeys', policy }, ...own.filter(({ kind }) => kind !== 'unknownKeys')]);
}
