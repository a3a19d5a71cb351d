import type ts from 'typescript';
import type { TypeScript } from '../../../analysis/src/index.js';
import { commonest, type Draft, type List, type Span } from './draft.js';

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function listOf(brackets: ts.Node, items: readonly ts.Node[]): List {
  return { ...spanOf(brackets), items: items.map(spanOf) };
}

type Style = (code: string) => string;

const styles = new WeakMap<ts.SourceFile, Style>();

/** Restyles generated code, which has single quotes and ends its statements with semicolons, to match a file. */
export function styleOf(ts: TypeScript, file: ts.SourceFile): Style {
  const style = styles.get(file) ?? readStyle(ts, file);
  styles.set(file, style);
  return style;
}

function readStyle(ts: TypeScript, file: ts.SourceFile): Style {
  const quotes: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) quotes.push(file.text.charAt(node.end - 1));
    ts.forEachChild(node, visit);
  };
  visit(file);
  const endings = file.statements
    .filter((node) => isImport(ts, node) || ts.isVariableStatement(node) || ts.isExportAssignment(node))
    .map(({ end }) => file.text[end - 1] === ';');
  const hasDoubleQuotes = commonest(quotes) === '"';
  const hasSemicolons = commonest(endings) ?? true;

  return (code) => {
    // Patterns and double-quoted text are matched only to step over the apostrophes in them.
    const quoted = code.replace(/'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|"(?:[^"\\\n]|\\.)*"/g, (literal) =>
      hasDoubleQuotes && /^'[^"]*$/.test(literal) ? `"${literal.slice(1, -1)}"` : literal,
    );
    return hasSemicolons ? quoted : quoted.replace(/;$/gm, '');
  };
}

/** Whether a file is written with `require` and `module.exports`. */
export function isCommonJs(ts: TypeScript, file: ts.SourceFile): boolean {
  // Not `isExternalModule`, which the options or the extension can make true of any file.
  const isModuleSyntax = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) || /^export\b/.test(node.getText());
  return !file.statements.some(isModuleSyntax) && /\brequire\(|\bexports\b/.test(file.text);
}

/** Whether a node is `module.exports = …`. */
export function isModuleExports(ts: TypeScript, node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.left.getText() === 'module.exports';
}

function isImport(ts: TypeScript, statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) return true;
  const value = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0]?.initializer : undefined;
  return value?.getText().startsWith('require(') === true;
}

/** Adds an import or `require` statement below those at the top of a file. */
export function addImport(ts: TypeScript, draft: Draft, file: ts.SourceFile, statement: string): void {
  const isDirective = (node: ts.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const firstCode = file.statements.findIndex((node) => !isImport(ts, node) && !isDirective(node));
  const last = file.statements.slice(0, firstCode < 0 ? undefined : firstCode).at(-1);
  if (last) {
    draft.insertBelow(spanOf(last), statement);
    return;
  }
  // A shebang, a licence or a compiler directive must stay first, and a doc comment must stay on its statement.
  const [first] = file.statements;
  draft.insert(first ? first.getStart(file, true) : file.end, `${statement}\n\n`);
}
