import type ts from 'typescript';
import { claimsIn, contains, isMediaTypeStatic, statesVersion } from '../../../../analysis/src/index.js';
import type { Analysis } from '../../../../analysis/src/index.js';
import { splitName } from '../../../../core/src/naming.js';
import { declarationsOf } from '../declarations.js';
import type { Piece } from './piece.js';
import { isCopied, type Targets } from './targets.js';

/** Finds all that a statement or a schema refers to. */
export function readPiece(root: ts.Node, analysis: Analysis, targets: Targets): Piece {
  const { host } = analysis;
  const { ts, checker } = host;
  const piece: Piece = { node: root, references: [], edits: [], idEnds: [], globals: new Set() };
  const dropped = holdingsToDrop(root, analysis);
  const locals = new Set<string>();
  const respelled = new Set<string>();

  function refer(place: ts.Node, name: ts.Identifier, depth: number, start = place.getStart()): void {
    const { parent } = name;
    const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === name;
    const symbol = isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : checker.getSymbolAtLocation(name);
    const meaning = targets.meaningOf(symbol, name, root, depth);
    if (meaning.kind === 'obstacle') piece.obstacle ??= meaning.reason;
    else if (meaning.kind === 'declared' || meaning.kind === 'imported') {
      const isPattern = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
      const isKey =
        isShorthand || (isPattern && parent.name === name && !parent.propertyName && !parent.dotDotDotToken);
      const isCalled = ts.isCallOrNewExpression(place.parent) && place.parent.expression === place;
      piece.references.push({
        start,
        end: place.end,
        target: meaning,
        depth,
        isCalled,
        ...(isKey && { key: name.text }),
      });
      if (place !== name || meaning.name !== name.text) respelled.add(meaning.name);
    } else (meaning.kind === 'local' ? locals : piece.globals).add(name.text);
  }

  /** Whether a name after a dot is a statement of a module or a namespace, and not a property. */
  const isStatement = (name: ts.Node): name is ts.Identifier =>
    ts.isIdentifier(name) && declarationsOf(host, checker.getSymbolAtLocation(name)).some((one) => isCopied(host, one));
  const isPath = (node: ts.Node): boolean =>
    ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isPath(node.expression));
  const isModule = (node: ts.Node): boolean =>
    isPath(node) &&
    declarationsOf(host, checker.getSymbolAtLocation(node)).some(
      (one) => ts.isSourceFile(one) || ts.isModuleDeclaration(one),
    );

  function visit(node: ts.Node, outer: number): void {
    const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
    const isDeferred = ts.isFunctionLike(node) || ts.isPropertyDeclaration(node);
    const depth =
      isType || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)
        ? Infinity
        : outer + Number(isDeferred);
    if (dropped.includes(node)) {
      piece.edits.push({ start: node.pos, end: node.end, text: '' });
    } else if (ts.isIdentifier(node)) {
      if (!isMemberName(node, analysis)) refer(node, node, depth);
    } else if (ts.isPropertyAccessExpression(node)) {
      if (isModule(node.expression) && isStatement(node.name)) refer(node, node.name, depth);
      else visit(node.expression, depth);
    } else if (ts.isQualifiedName(node)) {
      if (isStatement(node.right)) refer(node, node.right, depth);
      else visit(node.left, depth);
    } else if (ts.isImportTypeNode(node) && node.qualifier && isStatement(node.qualifier)) {
      refer(
        node.qualifier,
        node.qualifier,
        depth,
        node.getStart() + (/^typeof\s+/.exec(node.getText())?.[0].length ?? 0),
      );
      node.typeArguments?.forEach((argument) => visit(argument, depth));
    } else {
      if (isRegisteredId(node, analysis)) piece.idEnds.push(node.end - 1);
      if (ts.isStringLiteralLike(node) && node.text.startsWith('.') && isLoaded(node, analysis)) {
        piece.obstacle ??= `it loads ${node.text} by a relative path`;
      }
      const qualifier = ts.isImportTypeNode(node) && node.qualifier;
      ts.forEachChild(
        node,
        (child) => void (child !== qualifier && visit(child, ts.isDecorator(child) ? outer : depth)),
      );
    }
  }

  visit(root, 0);
  // Where the piece says `shared.id`, a parameter called `id` would capture the bare name.
  for (const name of respelled) if (locals.has(name)) piece.globals.add(name);
  return piece;
}

/** The name of a property, a method or a label, which no scope holds. */
function isMemberName(name: ts.Identifier, { host: { ts } }: Analysis): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) return parent.propertyName === name;
  const isMember =
    (ts.isObjectLiteralElement(parent) && !ts.isShorthandPropertyAssignment(parent)) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isEnumMember(parent) ||
    ts.isNamedTupleMember(parent);
  return isMember && parent.name === name;
}

function isLoaded({ parent }: ts.Node, { host: { ts } }: Analysis): boolean {
  return ts.isCallExpression(parent)
    ? /^(?:import|require)$/.test(parent.expression.getText())
    : ts.isImportTypeNode(parent.parent) && parent.parent.argument === parent;
}

/** The text in `.meta({ id: 'Order' })`. Some releases of zod throw on the second schema with an id, and others lose the first. */
function isRegisteredId(node: ts.Node, { host: { ts } }: Analysis): boolean {
  const { parent } = node;
  if (!ts.isStringLiteralLike(node) || !ts.isPropertyAssignment(parent) || parent.name.getText() !== 'id') return false;
  const call = parent.parent.parent;
  return ts.isCallExpression(call) && /(?:^|\.)(?:meta|register)$/.test(call.expression.getText());
}

/**
 * What makes a class a definition. The copy of `class Report` is only a schema, while that of `class ReportV1` stays the
 * definition that its name says, as does one that uses its own media type.
 */
function holdingsToDrop(node: ts.Node, analysis: Analysis): ts.Node[] {
  const { ts } = analysis.host;
  if (!ts.isClassDeclaration(node) || /\bgetMediaType\b|\.mediaType\b/.test(node.getText())) return [];
  const claims = claimsIn(analysis).filter(({ schema }) => schema === node);
  const isNamedAfter = (mediaType: string): boolean =>
    statesVersion(node.name?.text ?? '', splitName(mediaType)?.version ?? 0);
  if (claims.some(({ mediaType }) => isNamedAfter(mediaType))) return [];
  return [...(ts.getDecorators(node) ?? []), ...node.members].filter(
    (part) => isMediaTypeStatic(ts, part) || claims.some((claim) => contains(part, claim.node)),
  );
}
