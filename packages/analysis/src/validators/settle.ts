import { canonicalChecks, changesValue, THEN, type Check, type LockFormat } from '../../../model/src/index.js';
import { divisibleBy } from './arguments.js';
import { withoutUselessEscapes } from './code/notation.js';
import { survivesParsing } from './default-data.js';
import { nodesAbove, type Expanded } from './expand.js';
import type { ReadCheck } from './sketch.js';

/** Gives checks the plainer of two forms, where what is below them shows that the two behave alike. */
export function settleChecks(nodes: readonly Expanded[], format: LockFormat): void {
  let altering: ReadonlySet<Expanded> | undefined;
  const isAltered = (node: Expanded): boolean => (altering ??= nodesAbove(nodes, altersValue)).has(node);
  const settled = nodes.map((node) =>
    node.checks.flatMap((check, index): ReadCheck | [] => {
      if (check.kind === 'multipleOf' && format.has.wholeDivisors) return plainDivisor(check);
      if (check.kind === 'pattern') return withoutUselessEscapes(check);
      // A filter of arktype sees the input, and a refinement the output.
      if (check.kind === 'opaque' && check.name === 'filter' && !isAltered(node)) return { ...check, name: 'refine' };
      const isPlain = check.kind === 'default' && check.isParsed === false && survivesParsing(check, node, index);
      return isPlain ? { ...check, isParsed: undefined } : check;
    }),
  );
  nodes.forEach((node, at) => {
    const checks = settled[at] ?? [];
    if (node.checks.every((check, index) => check === checks[index])) return;
    const isFirst = (check: Check): boolean => check.kind === 'default' && check.isParsed === undefined;
    node.checks = canonicalChecks([...checks.filter(isFirst), ...checks.filter((check) => !isFirst(check))]);
  });
}

/** The sign of a divisor says nothing, and every `bigint` is a multiple of 1. */
function plainDivisor(check: ReadCheck & { kind: 'multipleOf' }): ReadCheck | [] {
  const divisor = check.divisor < 0 ? -check.divisor : check.divisor;
  return divisor === 1n ? [] : divisibleBy(divisor === check.divisor ? check : { ...check, divisor });
}

function altersValue({ checks, children }: Expanded): boolean {
  const alters = (check: Check): boolean =>
    changesValue(check) || check.kind === 'unread' || ('policy' in check && check.policy === 'strip');
  return children.has(THEN) || checks.some(alters);
}
