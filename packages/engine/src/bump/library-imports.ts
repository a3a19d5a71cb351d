import type ts from 'typescript';
import type { Analysis, TypeScript } from '../../../analysis/src/index.js';
import type { Drafts } from '../edit/draft.js';
import { addImport, isCommonJs, listOf, styleOf } from '../edit/source-text.js';
import { isInScope } from './declarations.js';
import { freeName } from './names.js';

/** Spells an export of mediatyped for use in a file, and imports it if the file does not have it. */
export class LibraryImports {
  private readonly added = new Map<string, string>();

  constructor(private readonly drafts: Drafts) {}

  spell(name: string, place: ts.Node, analysis: Analysis): string {
    const key = `${place.getSourceFile().fileName} ${name}`;
    const spelling = this.added.get(key) ?? existingSpelling(name, place, analysis) ?? this.add(name, place, analysis);
    this.added.set(key, spelling);
    return spelling;
  }

  private add(name: string, place: ts.Node, { host }: Analysis): string {
    const { ts } = host;
    const file = place.getSourceFile();
    const draft = this.drafts.of(file);
    const local = freeName((candidate) => isInScope(host, candidate, place), name, `${name}Of`);
    const specifier = local === name ? name : `${name}${isCommonJs(ts, file) ? ':' : ' as'} ${local}`;

    const list = valueImportsOf(ts, file).find(({ parent }) =>
      /\bfrom\s*['"]mediatyped['"]/.test(parent.getText()),
    )?.namedBindings;
    if (list && ts.isNamedImports(list)) draft.addItem(listOf(list, list.elements), specifier);
    else {
      const statement = isCommonJs(ts, file)
        ? `const { ${specifier} } = require('mediatyped');`
        : `import { ${specifier} } from 'mediatyped';`;
      addImport(ts, draft, file, styleOf(ts, file)(statement));
    }
    return local;
  }
}

function valueImportsOf(ts: TypeScript, file: ts.SourceFile): ts.ImportClause[] {
  return file.statements
    .flatMap((statement) => (ts.isImportDeclaration(statement) && statement.importClause) || [])
    .filter((clause) => !ts.isTypeOnlyImportDeclaration(clause));
}

function existingSpelling(name: string, place: ts.Node, { host, proving }: Analysis): string | undefined {
  const { ts, checker } = host;
  for (const symbol of checker.getSymbolsInScope(place, ts.SymbolFlags.Alias | ts.SymbolFlags.Value)) {
    const [declaration] = symbol.flags & ts.SymbolFlags.Alias ? (symbol.declarations ?? []) : [];
    const local = declaration && ts.getNameOfDeclaration(declaration);
    if (!local || !ts.isIdentifier(local) || ts.isTypeOnlyImportOrExportDeclaration(declaration)) continue;
    const imported = proving.evaluate(local);
    const isNamespace = imported.kind === 'namespace';
    const value = isNamespace ? proving.member(imported, name, local) : imported;
    if (value.kind === 'library' && value.name === name) return isNamespace ? `${local.text}.${name}` : local.text;
  }
  return undefined;
}
