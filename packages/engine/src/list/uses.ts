import type ts from 'typescript';
import { libraryCallName, mediaTypeOfValue } from '../../../analysis/src/index.js';
import type { Analysis, TypeScript, Value } from '../../../analysis/src/index.js';

export interface Use {
  readonly node: ts.Node;
  readonly mediaType: string;
}

/** The places in a file that refer to a defined media type, under any name. An import or export alone is not one. */
export function findUses(file: ts.SourceFile, analysis: Analysis): Use[] {
  const { host, following } = analysis;
  const { ts } = host;
  const uses: Use[] = [];

  function mediaTypeAt(node: ts.Node): string | undefined {
    if (ts.isTypeQueryNode(node)) return mediaTypeOfValue(analysis, following, valueOfName(node.exprName));
    if (!isReference(ts, node) && !ts.isCallExpression(node)) return undefined;
    const value = following.evaluate(node);
    const isUse = !ts.isCallExpression(node) || libraryCallName(value) === 'getMediaType';
    return isUse ? mediaTypeOfValue(analysis, following, value) : undefined;
  }

  function valueOfName(name: ts.EntityName): Value {
    return ts.isIdentifier(name)
      ? following.evaluate(name)
      : following.member(valueOfName(name.left), name.right.text, name);
  }

  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node) || ts.isExportDeclaration(node)) return;
    const mediaType = mediaTypeAt(node);
    if (mediaType === undefined) ts.forEachChild(node, visit);
    else uses.push({ node, mediaType });
  }

  if (host.usesLibrary) visit(file);
  return uses;
}

/** A name or a member that is read as a value, and not one that is being declared or that names a type. */
function isReference(ts: TypeScript, node: ts.Node): node is ts.Expression {
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return true;
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const isNamePart =
    ('name' in parent && parent.name === node) || ('propertyName' in parent && parent.propertyName === node);
  return !isNamePart && !ts.isTypeNode(parent) && !ts.isQualifiedName(parent);
}
