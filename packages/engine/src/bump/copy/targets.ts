import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { shownPath } from '../../../../analysis/src/disk/index.js';
import { contains, findDefinitions, type Analysis, type Host } from '../../../../analysis/src/index.js';
import { declarationsOf, hasExportKeyword, statementOf } from '../declarations.js';
import type { Declared, Imported, Module, Target } from './piece.js';
import { holdsState } from './state.js';

/** What a name means to a copy. A `local` is declared inside the piece, or is a member. An obstacle follows "because". */
export type Meaning = Target | { readonly kind: 'local' | 'global' } | { readonly kind: 'obstacle'; reason: string };

/** Decides, for the names of one program, what is copied and what is imported. */
export class Targets {
  private readonly declared = new Map<ts.Node, Declared>();

  constructor(private readonly analysis: Analysis) {}

  /** `use` is where `piece` names the symbol, inside `depth` functions. */
  meaningOf(symbol: ts.Symbol | undefined, use: ts.Identifier, piece: ts.Node, depth: number): Meaning {
    const { host } = this.analysis;
    const { ts } = host;
    const all = declarationsOf(host, symbol);
    const name = use.text;
    const asType = depth === Infinity && !ts.isTypeQueryNode(use.parent);
    const declarations = this.meant(
      all.filter((declaration) => isCopied(host, declaration)),
      asType,
    );
    const [first] = declarations;
    const isInside = (node: ts.Node): boolean => statementOf(ts, node) !== piece && contains(piece, node);
    if (first && isInside(first)) return { kind: 'local' };
    const isState = (node: ts.Node): boolean => !contains(piece, node) && holdsState(node, depth > 0, this.analysis);
    if (first && depth < Infinity && declarations.some(isState)) {
      return this.sharedState(first, name);
    }
    if (first) return this.declaredBy(first, declarations, name);

    const imported = symbol?.declarations?.[0] && importOf(host, symbol.declarations[0], name);
    if (imported) return { ...imported, isLive: all.some((one) => isProjectFile(host, one.getSourceFile())) };
    const [other] = all;
    if (other && contains(piece, other)) return { kind: 'local' };
    return other && isOutOfReach(host, other)
      ? { kind: 'obstacle', reason: `it uses ${name}, which cannot be copied` }
      : { kind: 'global' };
  }

  /** A type is copied with the value of its name, but not with a definition, which would then be there twice. */
  private meant(declarations: readonly ts.Declaration[], asType: boolean): readonly ts.Declaration[] {
    const { host } = this.analysis;
    const isDefinition = (node: ts.Node): boolean =>
      this.analysis.perFile(findDefinitions, node.getSourceFile()).some(({ call }) => contains(node, call));
    const values = declarations.filter((node) => host.ts.isVariableDeclaration(node));
    if (values.length === declarations.length || !values.some(isDefinition)) return declarations;
    return asType ? declarations.filter((node) => declaresType(host, node)) : values;
  }

  private declaredBy(first: ts.Declaration, declarations: readonly ts.Declaration[], spelling: string): Declared {
    const { ts } = this.analysis.host;
    const statements = [...new Set(declarations.map((declaration) => statementOf(ts, declaration)))];
    const isValueOnly = (node: ts.Node): boolean => ts.isVariableStatement(node) || ts.isFunctionDeclaration(node);
    const declared = this.declared.get(first) ?? {
      kind: 'declared',
      name: ts.isExportAssignment(first) ? spelling : (ts.getNameOfDeclaration(first)?.getText() ?? spelling),
      statements,
      isType: statements.every((statement) => declaresType(this.analysis.host, statement)),
      isPublic: statements.some((statement) => hasExportKeyword(ts, statement) || !isValueOnly(statement)),
    };
    this.declared.set(first, declared);
    return declared;
  }

  private sharedState(declaration: ts.Declaration, spelling: string): Meaning {
    const { host } = this.analysis;
    const file = declaration.getSourceFile();
    const name = host.ts.getNameOfDeclaration(declaration)?.getText() ?? spelling;
    if (statementOf(host.ts, declaration).parent !== file) {
      return {
        kind: 'obstacle',
        reason: `it uses ${name} in ${shownPath(file.fileName)}, whose state a copy would not share`,
      };
    }
    // Whether today's file exports it is seen when the result is compiled.
    const module = { specifier: file.fileName, attributes: '' };
    return { kind: 'imported', name, exported: name, module, isType: false, isLive: true, isState: true };
  }
}

/** The user's own code, which may be in another package of the workspace. */
export function isProjectFile({ program, isStandardFile, isLibraryFile }: Host, file: ts.SourceFile): boolean {
  if (file.fileName.includes('/node_modules/') || isStandardFile(file) || isLibraryFile(file)) return false;
  return !file.isDeclarationFile || !program.isSourceFileFromExternalLibrary(file);
}

/** It belongs to a function around the piece, or is a whole namespace of the project's. */
function isOutOfReach({ ts, isOwnFile }: Host, declaration: ts.Node): boolean {
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  return (
    ts.isParameter(root) ||
    ts.isTypeParameterDeclaration(root) ||
    (ts.isModuleDeclaration(root) && isOwnFile(root.getSourceFile()))
  );
}

function declaresType({ ts }: Host, node: ts.Node): boolean {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** Whether a declaration makes up a statement of the project's that means the same in another file. */
export function isCopied(host: Host, declaration: ts.Node): boolean {
  const { ts } = host;
  const file = declaration.getSourceFile();
  if (declaration === file || !isProjectFile(host, file) || file.fileName.endsWith('.json')) return false;
  const isAmbient = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global');
  if (ts.findAncestor(declaration, isAmbient)) return false;
  if (declaresType(host, declaration)) return true;
  if (file.isDeclarationFile) return false;

  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (ts.isVariableDeclaration(root)) return ts.isVariableStatement(root.parent.parent) && !requiredBy(host, root);
  const isNamed = ts.isFunctionDeclaration(root) || ts.isClassDeclaration(root) || ts.isEnumDeclaration(root);
  return isNamed ? root.name !== undefined : ts.isExportAssignment(root);
}

function requiredBy({ ts }: Host, { initializer }: ts.VariableDeclaration): ts.Expression | undefined {
  const isRequire = initializer && ts.isCallExpression(initializer) && initializer.expression.getText() === 'require';
  return isRequire ? initializer.arguments[0] : undefined;
}

export function moduleOf({ ts }: Host, literal: ts.Node): Module | undefined {
  if (!ts.isStringLiteralLike(literal)) return undefined;
  const { text, parent } = literal;
  const specifier = text.startsWith('.') ? resolve(dirname(literal.getSourceFile().fileName), text) : text;
  const attributes = ts.isImportDeclaration(parent) && parent.attributes ? ` ${parent.attributes.getText()}` : '';
  return { specifier, attributes };
}

function importOf(host: Host, node: ts.Node, name: string): Omit<Imported, 'isLive'> | undefined {
  const { ts } = host;
  const from = (literal: ts.Node | undefined, exported: string): ReturnType<typeof importOf> => {
    const module = literal && moduleOf(host, literal);
    return module && { kind: 'imported', name, exported, module, isType: ts.isTypeOnlyImportOrExportDeclaration(node) };
  };
  const specifier = ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier;
  if (ts.isImportSpecifier(node)) return from(specifier, (node.propertyName ?? node.name).getText());
  if (specifier) return from(specifier, ts.isNamespaceImport(node) ? '*' : 'default');
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return from(node.moduleReference.expression, '=');
  }
  if (ts.isVariableDeclaration(node)) return from(requiredBy(host, node), '=');
  const owner = node.parent?.parent;
  return ts.isBindingElement(node) && ts.isVariableDeclaration(owner)
    ? from(requiredBy(host, owner), (node.propertyName ?? node.name).getText())
    : undefined;
}
