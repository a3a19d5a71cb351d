import type ts from 'typescript';
import type { Host, TypeScript } from '../../../analysis/src/index.js';

/** Identifies a node in every program that has its file: each project has its own nodes and symbols. */
export function keyOf(node: ts.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}:${node.kind}`;
}

/** The declarations behind a symbol, through any imports and exports. */
export function declarationsOf({ ts, checker }: Host, symbol: ts.Symbol | undefined): readonly ts.Declaration[] {
  if (!symbol) return [];
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return checker.getExportSymbolOfSymbol(target).declarations ?? [];
}

/** The statement that a node is in, directly inside a file, namespace or block. */
export function statementOf(ts: TypeScript, node: ts.Node): ts.Node {
  const holdsStatements = ({ parent }: ts.Node): boolean =>
    ts.isSourceFile(parent) || ts.isModuleBlock(parent) || ts.isBlock(parent);
  return ts.findAncestor(node, holdsStatements) ?? node;
}

export function hasExportKeyword(ts: TypeScript, statement: ts.Node): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return (
    ts.isExportAssignment(statement) || modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) === true
  );
}

/** Whether a name means something at a node, other than through the symbols that `isLeaving`. */
export function isInScope(
  { ts, checker }: Host,
  name: string,
  node: ts.Node,
  isLeaving: (symbol: ts.Symbol) => boolean = () => false,
): boolean {
  const symbol = checker.resolveName(name, node, ts.SymbolFlags.All, false);
  return symbol !== undefined && !isLeaving(symbol);
}

export function exportOf({ checker }: Host, file: ts.SourceFile, name: string): ts.Symbol | undefined {
  const module = checker.getSymbolAtLocation(file);
  return module && checker.tryGetMemberInModuleExports(name, module);
}

export function isJavaScript(file: ts.SourceFile): boolean {
  return /\.[cm]?jsx?$/.test(file.fileName);
}

export function nameOf(declaration: ts.Node & { name?: ts.Node }): string {
  return declaration.name?.getText() ?? '';
}
