import MagicString from 'magic-string';
import type ts from 'typescript';
import { contains } from '../../analysis/src/index.js';
import type { Import, InliningPlan, Replacement, TrimmedImport, TypeScript } from '../../analysis/src/index.js';

/** Applies a plan to a file's text, for a transpiler that does not check types. */
export function rewrite(ts: TypeScript, file: ts.SourceFile, plan: InliningPlan): MagicString {
  const text = new MagicString(file.text);
  const stays = (node: ts.Node): boolean => !plan.unusedConstants.some((unused) => contains(unused, node));
  for (const replacement of plan.replacements) if (stays(replacement.call)) replace(ts, text, replacement);
  for (const call of plan.pureCalls.filter(stays)) markPure(ts, text, call);

  const unusedImports = plan.trimmedImports.filter(({ needed, isReexported }) => needed.length === 0 && !isReexported);
  for (const statement of [...plan.unusedConstants, ...unusedImports.map((unused) => unused.statement)]) {
    // The semicolon keeps apart two neighbours that were written without one.
    text.update(statement.getStart(), statement.end, ';');
  }
  for (const trimmed of plan.trimmedImports)
    if (trimmed.needed.length > 0 && !trimmed.isReexported) trim(ts, text, trimmed);
  for (const orphaned of plan.orphanedImports) text.appendLeft(orphaned.statement.end, loadOnly(ts, orphaned));
  return text;
}

/**
 * Applies a plan so that the text has the types it had, for a loader that checks what it is handed. Each call stays,
 * in a branch that the bundler drops.
 */
export function rewriteKeepingTypes(ts: TypeScript, file: ts.SourceFile, plan: InliningPlan): MagicString {
  const text = new MagicString(file.text);
  // Innermost first, since an effect is copied with what was replaced in it.
  for (const replacement of plan.replacements.toReversed()) {
    const { call, effects } = replacement;
    const first = effects.map((effect) => `void (${text.slice(effect.getStart(), effect.end)}), `).join('');
    const start = call.getStart();
    const branch = `${opening(ts, call)}${first}true ? ${resultOf(replacement)} as never : `;
    // Only text that takes another's place is in the source map.
    text.update(start, start + 1, branch + file.text.charAt(start));
    text.prependLeft(call.end, ')');
  }
  for (const call of plan.pureCalls) markPure(ts, text, call);
  return text;
}

/** What goes at the end of a file. It is JavaScript, so a loader that checks types is told to pass over each line. */
export function declarationsOf({ validators }: InliningPlan, isChecked: boolean): string {
  const lines = validators.flatMap(({ name, body }) => `function ${name}() {\n${body}\n}`.split('\n'));
  return lines.map((line) => `\n${isChecked ? '// @ts-ignore\n' : ''}${line}`).join('');
}

function resultOf({ mediaType, validator }: Replacement): string {
  return validator === undefined ? JSON.stringify(mediaType) : `/* @__PURE__ */ ${validator}()`;
}

function replace(ts: TypeScript, text: MagicString, replacement: Replacement): void {
  const { call, effects } = replacement;
  const result = resultOf(replacement);
  let position = call.getStart();
  for (const [index, effect] of effects.entries()) {
    const separator = index === 0 ? opening(ts, call) : ', ';
    if (position < effect.getStart()) text.update(position, effect.getStart(), separator);
    else text.appendRight(position, separator);
    position = effect.end;
  }
  text.update(position, call.end, effects.length > 0 ? `, ${result})` : result);
}

/** Rollup warns of each name that is imported from an external module and not used. */
function trim(ts: TypeScript, text: MagicString, { bindings, needed }: TrimmedImport): void {
  for (const { parent } of bindings.filter((name) => !needed.includes(name))) {
    if (!ts.isImportSpecifier(parent)) continue;
    const list = parent.parent;
    const next = list.elements[list.elements.indexOf(parent) + 1];
    text.remove(parent.getStart(), next ? next.getStart() : list.end - 1);
  }
}

/** Inside a function, because a bundler keeps a pure call whose arguments read a property or fill a template. */
function markPure(ts: TypeScript, text: MagicString, call: ts.CallExpression): void {
  text.appendRight(call.getStart(), opening(ts, call).replace('(', '/* @__PURE__ */ (() => '));
  text.prependLeft(call.end, ')()');
}

/** A parenthesis that starts a statement would call the line above, if that has no semicolon. */
function opening(ts: TypeScript, call: ts.Node): string {
  const statement = ts.findAncestor(call, (node) => (node.pos === call.pos ? ts.isExpressionStatement(node) : 'quit'));
  return statement && 'statements' in statement.parent ? ';(' : '(';
}

/** A transpiler drops an import whose names are unused, and with it the module's effects. */
function loadOnly(ts: TypeScript, { statement, specifier }: Import): string {
  if (ts.isImportEqualsDeclaration(statement)) return `;require(${specifier.getText()});`;
  if (!ts.isImportDeclaration(statement)) return '';
  return `;import ${specifier.getText()} ${statement.attributes?.getText() ?? ''};`;
}
