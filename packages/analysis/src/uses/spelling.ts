import type ts from 'typescript';
import type { Analysis } from '../analysis.js';
import type { Value } from '../evaluate/value.js';
import { isSameValue } from './validator-match.js';

/** How a file can name a value. */
export interface Spelling {
  readonly text: string;
  /** The import of the name, if the file does not have it yet. */
  readonly insertion?: { readonly after: ts.Node; readonly text: string };
}

/** A name for a validator at a place: one in scope, or an export of a module that the file already imports from. */
export function spellingOf(analysis: Analysis, wanted: Value, place: ts.Node): Spelling | undefined {
  const { host, following } = analysis;
  const { ts, checker } = host;
  const file = place.getSourceFile();
  const isFree = (name: string): boolean => !checker.resolveName(name, place, ts.SymbolFlags.Value, false);

  // By name, since a nearer declaration may hide the one at the top of the file.
  const isMeant = (name: ts.Identifier): boolean =>
    checker.resolveName(name.text, place, ts.SymbolFlags.Value, false) ===
    checker.resolveName(name.text, name, ts.SymbolFlags.Value, false);
  const local = namesIn(analysis, place).find((name) => isMeant(name) && isSameValue(following.evaluate(name), wanted));
  if (local) return { text: local.text };

  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.isTypeOnly ? undefined : importClause?.namedBindings;
    const symbol = bindings && checker.getSymbolAtLocation(moduleSpecifier);
    if (!bindings || !symbol) continue;
    const { name } =
      checker
        .getExportsOfModule(symbol)
        .find(
          ({ name }) =>
            name !== 'default' && isSameValue(following.member({ kind: 'namespace', symbol }, name, place), wanted),
        ) ?? {};
    if (name === undefined) continue;
    if (ts.isNamespaceImport(bindings)) return { text: `${bindings.name.text}.${name}` };
    const after = bindings.elements.at(-1);
    if (after && isFree(name)) return { text: name, insertion: { after, text: `, ${name}` } };
  }
  return undefined;
}

/** A name for an export of mediatyped at a place, with a statement to import it if no import can take it. */
export function librarySpellingOf(analysis: Analysis, name: string, place: ts.Node): Spelling {
  const { ts, checker } = analysis.host;
  const known = spellingOf(analysis, { kind: 'library', name }, place);
  if (known) return known;

  const file = place.getSourceFile();
  const after = file.statements.findLast(ts.isImportDeclaration);
  // A file that calls the library without an import is CommonJS.
  if (!after) return { text: `require('mediatyped').${name}` };
  let local = name;
  while (checker.resolveName(local, place, ts.SymbolFlags.All, false)) local += '_';
  const mark = after.moduleSpecifier.getText().charAt(0);
  const specifier = local === name ? name : `${name} as ${local}`;
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  const end = after.getText().endsWith(';') ? ';' : '';
  return {
    text: local,
    insertion: { after, text: `${lineBreak}import { ${specifier} } from ${mark}mediatyped${mark}${end}` },
  };
}

/** The constants of each block around a place, and the values that its file imports. */
function namesIn({ host: { ts } }: Analysis, place: ts.Node): ts.Identifier[] {
  const names: ts.Node[] = [];
  for (let around: ts.Node | undefined = place; around; around = around.parent) {
    for (const statement of ts.isSourceFile(around) || ts.isBlock(around) || ts.isModuleBlock(around)
      ? around.statements
      : []) {
      if (ts.isVariableStatement(statement))
        names.push(...statement.declarationList.declarations.map(({ name }) => name));
      const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
      if (!clause || clause.isTypeOnly) continue;
      const named =
        clause.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
      names.push(
        ...(clause.name ? [clause.name] : []),
        ...named.flatMap(({ isTypeOnly, name }) => (isTypeOnly ? [] : name)),
      );
    }
  }
  return names.filter(ts.isIdentifier);
}
