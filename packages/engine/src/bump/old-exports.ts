import type ts from 'typescript';
import { statesVersion, type Analysis, type Host } from '../../../analysis/src/index.js';
import type { Draft, Drafts } from '../edit/draft.js';
import { isModuleExports, listOf, spanOf } from '../edit/source-text.js';
import { declarationsOf, hasExportKeyword, isJavaScript, keyOf, statementOf } from './declarations.js';

/** What now holds the old version of a declaration, in that declaration's file. */
export interface Keeper {
  readonly name: string;
  readonly isType: boolean;
  /** The version that it holds. Without one it only accompanies the declaration, and takes none of its names. */
  readonly version?: number;
}

interface ExportSite {
  readonly host: Host;
  readonly node: ts.ExportSpecifier | ts.ShorthandPropertyAssignment | ts.ExportAssignment;
  readonly keys: readonly string[];
}

/** Exports the old version everywhere that the original is exported, and imports it where that is needed. */
export class OldExports {
  private readonly sites: readonly ExportSite[];
  private readonly added = new Set<string>();

  constructor(
    analyses: readonly Analysis[],
    private readonly drafts: Drafts,
  ) {
    this.sites = analyses.flatMap(({ host, files }) => files.flatMap((file) => exportSitesIn(file, host)));
  }

  /** The export lists, in any file, that name a declaration. */
  sitesOf(declaration: ts.Node): ExportSite[] {
    const key = keyOf(declaration);
    return this.sites.filter(({ keys }) => keys.includes(key));
  }

  /** An export list will carry the old version, but a default export cannot. */
  needsKeyword(host: Host, declaration: ts.Node): boolean {
    const { ts } = host;
    const isDefault = ({ node }: ExportSite): boolean =>
      ts.isExportAssignment(node) && node.getSourceFile().fileName === declaration.getSourceFile().fileName;
    return hasExportKeyword(ts, statementOf(ts, declaration)) || this.sitesOf(declaration).some(isDefault);
  }

  exportLike(declaration: ts.Node, keeper: Keeper, hasKeyword: boolean): void {
    if (hasKeyword) this.isFirst(declaration, `export ${keeper.name}`);
    for (const { host, node } of this.sitesOf(declaration)) {
      const { ts } = host;
      if (ts.isExportAssignment(node)) continue;
      if (!this.isFirst(node, `export ${this.oldName(node.name, keeper)}`)) continue;
      if (ts.isExportSpecifier(node)) {
        this.addSpecifier(node, node.parent.parent.isTypeOnly, keeper);
        if (!node.parent.parent.moduleSpecifier) {
          this.importLike(host, host.checker.getExportSpecifierLocalTargetSymbol(node), keeper);
        }
      } else if (!keeper.isType && node.getSourceFile() === declaration.getSourceFile()) {
        this.draftOf(node).addItem(listOf(node.parent, node.parent.properties), keeper.name, spanOf(node));
      }
    }
  }

  /** If a file has the original through an import, imports the old version beside it. */
  importLike({ ts }: Host, local: ts.Symbol | undefined, keeper: Keeper): void {
    const [node] = local?.declarations ?? [];
    if (!node || !(ts.isImportSpecifier(node) || ts.isImportClause(node)) || !node.name) return;
    const name = this.oldName(node.name, keeper);
    if (!this.isFirst(node, `import ${name}`)) return;
    if (ts.isImportSpecifier(node)) {
      this.addSpecifier(node, ts.isTypeOnlyImportDeclaration(node.parent.parent), keeper);
      return;
    }
    const statement = node.parent;
    const afterClause = statement.getSourceFile().text.slice(node.end, statement.end);
    const clause = `${keeper.isType ? 'type ' : ''}{ ${specifier(keeper.name, name)} }`;
    this.draftOf(node).insertBelow(spanOf(statement), `import ${clause}${afterClause}`);
  }

  private addSpecifier(node: ts.ImportSpecifier | ts.ExportSpecifier, isInTypeList: boolean, keeper: Keeper): void {
    // JavaScript's types are in comments, which an export list cannot name.
    if (keeper.isType && isJavaScript(node.getSourceFile())) return;
    const modifier = node.isTypeOnly || (keeper.isType && !isInTypeList) ? 'type ' : '';
    const text = specifier(this.oldName(node.propertyName ?? node.name, keeper), this.oldName(node.name, keeper));
    this.draftOf(node).addItem(listOf(node.parent, node.parent.elements), modifier + text, spanOf(node));
  }

  /** A name that states the version stays with the old one. Any other stays with the current one. */
  private oldName({ text }: { text: string }, keeper: Keeper): string {
    return keeper.version !== undefined && statesVersion(text, keeper.version) ? text : keeper.name;
  }

  private isFirst(place: ts.Node, addition: string): boolean {
    const key = `${place.getSourceFile().fileName} ${addition}`;
    return this.added.size < this.added.add(key).size;
  }

  private draftOf(node: ts.Node): Draft {
    return this.drafts.of(node.getSourceFile());
  }
}

function specifier(from: string, to: string): string {
  return from === to ? to : `${from} as ${to}`;
}

function exportSitesIn(file: ts.SourceFile, host: Host): ExportSite[] {
  const { ts, checker } = host;
  const site = (node: ExportSite['node'], symbol: ts.Symbol | undefined): ExportSite => ({
    host,
    node,
    keys: declarationsOf(host, symbol).map(keyOf),
  });
  return file.statements.flatMap((statement): ExportSite | ExportSite[] => {
    if (ts.isExportAssignment(statement)) return site(statement, checker.getSymbolAtLocation(statement.expression));
    if (ts.isExportDeclaration(statement) && statement.exportClause && ts.isNamedExports(statement.exportClause)) {
      return statement.exportClause.elements.map((node) => site(node, checker.getSymbolAtLocation(node.name)));
    }
    const assignment = ts.isExpressionStatement(statement) ? statement.expression : statement;
    if (!isModuleExports(ts, assignment)) return [];
    const properties = ts.isObjectLiteralExpression(assignment.right) ? [...assignment.right.properties] : [];
    return properties
      .filter((node) => ts.isShorthandPropertyAssignment(node))
      .map((node) => site(node, checker.getShorthandAssignmentValueSymbol(node)));
  });
}
