import type ts from 'typescript';
import { unwrap } from '../../evaluate/literals.js';
import { enclosingFunction, isAssigned, referencesTo, type Binding } from '../../evaluate/references.js';
import { isRebound } from '../../evaluate/writes.js';
import type { Reader } from '../reader.js';

/** The platform's functions and methods that give the same for the same, and alter nothing. */
const PURE_CALL = new RegExp(
  `^(?:${`Number String Boolean BigInt parseInt parseFloat parse stringify isNaN isFinite isInteger isArray keys values
  entries abs ceil floor round trunc min max pow sqrt at charAt charCodeAt concat endsWith every filter find findIndex
  flat flatMap get[A-Z]\\w* has includes indexOf join lastIndexOf map match normalize pad(?:Start|End) reduce repeat
  replace replaceAll slice some split startsWith substring test to[A-Z]\\w* trim\\w* valueOf`
    .split(/\s+/)
    .join('|')})$`,
);

/** Whether it may matter how often, or when, an expression is evaluated. */
export function mayHaveEffect(reader: Reader, node: ts.Node, entered = new Set<ts.Node>()): boolean {
  const { ts } = reader.host;
  if (ts.isAwaitExpression(node) || ts.isDeleteExpression(node) || isAssigned(ts, node)) return true;
  if (ts.isNewExpression(node) && !node.arguments?.length) return true;
  if (ts.isCallExpression(node)) {
    const callee = reader.evaluator.evaluate(node.expression);
    const named = unwrap(ts, node.expression);
    if (callee.kind === 'function') {
      const isNew = !entered.has(callee.node);
      if (isNew && mayHaveEffect(reader, callee.node, entered.add(callee.node))) return true;
    } else {
      const name = (ts.isPropertyAccessExpression(named) ? named.name : named).getText();
      if (!PURE_CALL.test(name) || name === 'getRandomValues') return true;
    }
  }
  return ts.forEachChild(node, (child) => mayHaveEffect(reader, child, entered)) ?? false;
}

/** Whether values can be written out where their names are used, without repeating, dropping or reordering an effect. */
export function canStandIn(reader: Reader, bound: readonly (readonly [Binding, ts.Expression | undefined])[]): boolean {
  if (!reader.format.has.codeEffects) return true;
  const { host } = reader;
  const [first, second] = bound.filter(([, value]) => value && mayHaveEffect(reader, value));
  if (!first || second) return !first;
  const [binding] = first;
  const [use, another] = referencesTo(host, binding);
  return use !== undefined && !another && enclosingFunction(host.ts, use) === enclosingFunction(host.ts, binding);
}

/** Whether a variable has one value for good. A `let` that could be a `const` is one. */
export function isConstant({ host, format }: Reader, variable: ts.VariableDeclaration): boolean {
  const { ts } = host;
  const flags = ts.getCombinedNodeFlags(variable);
  if (flags & ts.NodeFlags.Const) return true;
  if (!format.has.codeEffects || !(flags & ts.NodeFlags.Let)) return false;
  const isWritten = (name: ts.Identifier): boolean =>
    isRebound(ts, name) ||
    ('initializer' in name.parent && name.parent.initializer === name && ts.isIterationStatement(name.parent, false));
  return !referencesTo(host, variable).some(isWritten);
}
