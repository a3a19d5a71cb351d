import type ts from 'typescript';
import type { LockFormat } from '../../../model/src/index.js';
import type { Host, TypeScript } from '../host.js';
import { unwrap } from './literals.js';
import { DELETION, MEMBER_ASSIGNMENT, rebinds, writesIn } from './writes.js';

const DIRECT_MUTATIONS = new Set([
  ...[MEMBER_ASSIGNMENT, DELETION, 'Object.assign'],
  ...['push', 'pop', 'shift', 'unshift', 'splice', 'add', 'set', 'delete', 'clear'],
]);

/** Whether a file alters the object that one of its names holds, so that the object's literal is not all. */
export function isMutated(host: Host, symbol: ts.Symbol, file: ts.SourceFile, format: LockFormat): boolean {
  const { ts, checker } = host;
  if (format.has.allMutations) return symbol.declarations?.some((node) => alteredIn(host, file).has(node)) ?? false;
  const writes = writesIn(ts, file).get(symbol.name) ?? [];
  return writes.some(({ name, means }) => DIRECT_MUTATIONS.has(means) && checker.getSymbolAtLocation(name) === symbol);
}

const alteredByFile = new WeakMap<ts.SourceFile, ReadonlySet<ts.Node>>();

/** The file's own declarations whose objects it writes into, also through another name for a part of them. */
function alteredIn({ ts, checker }: Host, file: ts.SourceFile): ReadonlySet<ts.Node> {
  const known = alteredByFile.get(file);
  if (known) return known;
  const altered = new Set<ts.Node>();
  const names = new Set([...writesIn(ts, file).values()].flat().flatMap((write) => (rebinds(write) ? [] : write.name)));
  for (const name of names) {
    const declaration = checker.getSymbolAtLocation(name)?.declarations?.find((node) => node.getSourceFile() === file);
    if (!declaration) continue;
    altered.add(declaration);
    const source = sourceOf(ts, declaration);
    const root = source && rootOf(ts, source);
    if (root) names.add(root);
  }
  alteredByFile.set(file, altered);
  return altered;
}

/** The expression that a variable, or a callback's parameter as in `LIST.forEach((item) => …)`, is a part of. */
function sourceOf(ts: TypeScript, declaration: ts.Node): ts.Expression | undefined {
  const node = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    return ts.isForOfStatement(loop) ? loop.expression : node.initializer;
  }
  const call = ts.isParameter(node) ? node.parent.parent : undefined;
  const method = call && ts.isCallExpression(call) ? call.expression : undefined;
  return method && ts.isPropertyAccessExpression(method) && method.name.text === 'forEach'
    ? method.expression
    : undefined;
}

/** `a`, in `a.b[0]` and in `Object.values(a)`. */
function rootOf(ts: TypeScript, expression: ts.Expression): ts.Identifier | undefined {
  const node = unwrap(ts, expression);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return rootOf(ts, node.expression);
  const isListing = ts.isCallExpression(node) && /^Object\.(?:values|entries)$/.test(node.expression.getText());
  if (isListing) return node.arguments[0] && rootOf(ts, node.arguments[0]);
  return ts.isIdentifier(node) ? node : undefined;
}
