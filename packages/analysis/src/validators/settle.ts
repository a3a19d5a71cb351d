import { canonicalChecks, changesValue, THEN, type Check } from '../../../model/src/index.js';
import { withoutUselessEscapes } from './code/notation.js';
import { survivesParsing } from './default-data.js';
import { nodesAbove, type Expanded } from './expand.js';
import type { ReadCheck } from './sketch.js';

/** Gives checks the plainer of two forms, where what is below them shows that the two behave alike. */
export function settleChecks(nodes: readonly Expanded[]): void {
  let altering: ReadonlySet<Expanded> | undefined;
  const isAltered = (node: Expanded): boolean => (altering ??= nodesAbove(nodes, altersValue)).has(node);
  const settled = nodes.map((node) =>
    node.checks.map((check, index): ReadCheck => {
      if (check.kind === 'pattern') return withoutUselessEscapes(check);
      // A filter of arktype sees the input, and a refinement the output.
      if (check.kind === 'opaque' && check.name === 'filter' && !isAltered(node)) return { ...check, name: 'refine' };
      const isPlain = check.kind === 'default' && check.isParsed === false && survivesParsing(check, node, index);
      return isPlain ? { ...check, isParsed: undefined } : check;
    }),
  );
  nodes.forEach((node, at) => {
    const checks = settled[at] ?? [];
    if (checks.every((check, index) => check === node.checks[index])) return;
    const isFirst = (check: Check): boolean => check.kind === 'default' && check.isParsed === undefined;
    node.checks = canonicalChecks([...checks.filter(isFirst), ...checks.filter((check) => !isFirst(check))]);
  });
}

function altersValue({ checks, children }: Expanded): boolean {
  const alters = (check: Check): boolean =>
    changesValue(check) || check.kind === 'unread' || ('policy' in check && check.policy === 'strip');
  return children.has(THEN) || checks.some(alters);
}
