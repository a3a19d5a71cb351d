import type ts from 'typescript';
import { unwrap, writesIn, type Analysis, type Host } from '../../../../analysis/src/index.js';
import { declarationsOf } from '../declarations.js';

/** The keys by which the schemas of each library, and their parts, are known. */
const SCHEMA_KEY = /^(?:~.*|_zod|_def|static|ast)$/;

/**
 * Whether a variable holds state, which a copy would not share: something that the project writes to, or an object such
 * as a database client that a refinement calls.
 */
export function holdsState(declaration: ts.Node, isLazy: boolean, analysis: Analysis): boolean {
  const { host } = analysis;
  const { ts, checker } = host;
  if (!ts.isVariableDeclaration(declaration) && !ts.isBindingElement(declaration)) return false;
  const type = checker.getTypeAtLocation(declaration.name);
  const isConstant = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
  if (isConstant && (isPrimitive(host, type) || type.getProperties().some(({ name }) => SCHEMA_KEY.test(name)))) {
    return false;
  }
  if (isWritten(declaration, analysis)) return true;

  const given = ts.findAncestor(declaration, ts.isVariableDeclaration)?.initializer;
  const value = given && unwrap(ts, given);
  if (!isLazy || !value || type.getCallSignatures().length > 0) return false;
  // An empty collection is there to be filled, perhaps by a function that it is passed to.
  if (ts.isAwaitExpression(value) || (ts.isNewExpression(value) && !value.arguments?.length)) return true;
  return ts.isCallOrNewExpression(value) && !isPlain(host, type);
}

function isWritten(declaration: ts.VariableDeclaration | ts.BindingElement, { host, files }: Analysis): boolean {
  return files.some((file) =>
    writesIn(host.ts, file)
      .get(declaration.name.getText())
      ?.some(
        ({ name, means }) =>
          !/^(?:sort|reverse)$/.test(means) &&
          declarationsOf(host, host.checker.getSymbolAtLocation(name)).includes(declaration),
      ),
  );
}

function isPrimitive(host: Host, type: ts.Type): boolean {
  const { StringLike, NumberLike, BigIntLike, BooleanLike, Null, Undefined } = host.ts.TypeFlags;
  if (type.isUnion()) return type.types.every((member) => isPrimitive(host, member));
  return (type.flags & (StringLike | NumberLike | BigIntLike | BooleanLike | Null | Undefined)) !== 0;
}

/** A list, a pattern or another object of the language, or an object literal. */
function isPlain(host: Host, type: ts.Type): boolean {
  const { ts, checker, program } = host;
  if (isPrimitive(host, type) || checker.isTupleType(type)) return true;
  const [declaration] = type.getSymbol()?.declarations ?? [];
  if (!declaration) return false;
  return ts.isObjectLiteralExpression(declaration) || program.isSourceFileDefaultLibrary(declaration.getSourceFile());
}
