import type ts from 'typescript';
import { isMediaTypeStatic, isWrapper, type Host, type TypeScript } from '../../../analysis/src/index.js';
import { statementOf } from './declarations.js';

/** What gives a definition its name in the source. `declaration` is the one that the checker knows it by. */
export type Holder = { readonly declaration: ts.Node; readonly name: string | undefined } & (
  | { readonly kind: 'variable' | 'property' | 'class' | 'none' }
  /** `exports.name = …`, with the text before the name. */
  | { readonly kind: 'assignment'; readonly prefix: string }
);

export function holderOf(ts: TypeScript, call: ts.Node): Holder {
  let { parent } = call;
  while (isWrapper(ts, parent)) parent = parent.parent;

  const isDecoratorArgument = ts.isCallExpression(parent) && ts.isDecorator(parent.parent);
  const owner = isDecoratorArgument ? parent.parent.parent : isMediaTypeStatic(ts, parent) ? parent.parent : undefined;
  if (owner && ts.isClassLike(owner)) return { kind: 'class', declaration: owner, name: owner.name?.text };

  const textOf = (name: ts.Node): string | undefined => (ts.isIdentifier(name) ? name.text : undefined);
  if (ts.isVariableDeclaration(parent)) return { kind: 'variable', declaration: parent, name: textOf(parent.name) };
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) {
    return { kind: 'property', declaration: parent, name: textOf(parent.name) };
  }
  if (ts.isBinaryExpression(parent) && ts.isPropertyAccessExpression(parent.left)) {
    const { expression, name } = parent.left;
    const prefix = `${expression.getText()}.`;
    if (/^(?:module\.)?exports\.$/.test(prefix)) {
      return { kind: 'assignment', declaration: parent.left, name: name.text, prefix };
    }
  }
  // Nothing after a `return` runs, so the old version must stand beside the function.
  const returning = ts.isReturnStatement(statementOf(ts, call)) && ts.findAncestor(call, ts.isFunctionLike);
  return { kind: 'none', declaration: returning || parent, name: undefined };
}

/** The name that a schema is given by: `Name` in `schema: Name` or in `schema: payload<Name>()`, or a class's own. */
export function schemaNameOf(ts: TypeScript, schema: ts.Node): ts.Node | undefined {
  if (ts.isClassLike(schema)) return schema.name;
  if (ts.isIdentifier(schema) || ts.isPropertyAccessExpression(schema)) return schema;
  const [type, second] = ts.isCallExpression(schema) ? (schema.typeArguments ?? []) : [];
  return type && !second && ts.isTypeReferenceNode(type) && !type.typeArguments ? type.typeName : undefined;
}

/** What a name refers to, also in `{ schema }`. */
export function symbolNamedBy({ ts, checker }: Host, name: ts.Node | undefined): ts.Symbol | undefined {
  if (name && ts.isShorthandPropertyAssignment(name.parent))
    return checker.getShorthandAssignmentValueSymbol(name.parent);
  return name && checker.getSymbolAtLocation(name);
}
