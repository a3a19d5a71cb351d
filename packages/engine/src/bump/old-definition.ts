import type ts from 'typescript';
import type { Host } from '../../../analysis/src/index.js';
import { DEFAULT_PARTS, type NameParts } from '../../../core/src/naming.js';
import { isUnread, quote } from '../../../model/src/index.js';
import { isCommonJs, listOf, spanOf, styleOf } from '../edit/source-text.js';
import { isJavaScript, statementOf } from './declarations.js';
import { isVisible, type Home } from './homes.js';
import { extendName, pascalCase } from './names.js';
import { useOldSchema } from './old-schema.js';
import { keepOldTypes, type OldTypes } from './old-types.js';
import type { Plan } from './plan.js';
import type { Moving } from './subject.js';
import { classFields } from './write-types.js';

const MAX_LINE_LENGTH = 120;

/** Defines the old version at one home, with the copy of its schema or else from its locked shape. Gives the name that it has there. */
export function keepOldDefinition(plan: Plan, moving: Moving, home: Home): string {
  const { analysis, holder, takesOverName } = home;
  const { host } = analysis;
  const { ts } = host;
  const { declaration, kind } = holder;
  const statement = statementOf(ts, declaration);
  const file = statement.getSourceFile();
  const draft = plan.drafts.of(file);
  const style = styleOf(ts, file);

  const name = takesOverName && holder.name !== undefined ? holder.name : newName(plan, moving, home, statement);
  const extract = plan.copies.sources.get(moving)?.extract;
  // The copy of such a class is the old definition.
  if (extract && kind === 'class' && takesOverName) return name;
  const isMember = kind === 'property' && takesOverName;
  // A consumer can reach a property or an inline definition only through what holds it.
  const exported = kind === 'property' || kind === 'none' ? outermostDeclaration(host, statement) : declaration;
  const isSeen = isVisible(exported, analysis, plan.exports);
  const wouldBeUnused = !isSeen && !isMember && host.program.getCompilerOptions().noUnusedLocals === true;
  const canExport = !ts.isBlock(statement.parent) && ts.isExternalModule(file) && !isCommonJs(ts, file);
  const hasKeyword = canExport && (wouldBeUnused || plan.exports.needsKeyword(host, exported));
  if (!isMember) plan.keep(exported, { name, version: moving.subject.parts.version, isType: false }, hasKeyword);

  const isExported = canExport && (isSeen || hasKeyword);
  let types: OldTypes | undefined;
  if (extract) types = useOldSchema(plan, moving, extract, { home, name, isExported });
  else if (!isUnread(moving.locked.shape.wire)) types = keepOldTypes(plan, moving, home, name, isExported);
  const call = (head: string): string => head + writeCall(plan, moving, home, types, head.length);
  const keyword = hasKeyword ? 'export ' : '';
  const blocks = [...(types?.code ?? [])];

  if (isMember && ts.isPropertyAssignment(declaration)) {
    const list = listOf(declaration.parent, declaration.parent.properties);
    draft.addItem(list, style(call(`${name}: `)), spanOf(declaration));
  } else if (isMember && ts.isPropertyDeclaration(declaration)) {
    const modifiers = (ts.getModifiers(declaration) ?? []).map((modifier) => `${modifier.getText()} `).join('');
    draft.insertBelow(spanOf(declaration), style(`${call(`${modifiers}${name} = `)};`));
  } else if (kind === 'class' && takesOverName) {
    const held = call(`\tstatic ${isJavaScript(file) ? '' : 'readonly '}mediaType = `).replaceAll('\n', '\n\t');
    const fields = types?.classType ? classFields(types.classType) : [];
    blocks.push([`${keyword}class ${name} {`, `${held};`, ...fields, '}'].join('\n'));
  } else if (holder.kind === 'assignment') {
    blocks.push(`${call(`${holder.prefix}${name} = `)};`);
  } else if (wouldBeUnused && !canExport) {
    blocks.push(`${call('')};`);
  } else {
    blocks.push(
      `${extract ? silencerOf(statement) : ''}${call(`${keyword}const ${name}${annotation(moving, home, types)} = `)};`,
    );
  }
  const code = style(blocks.join('\n\n'));
  // A list of definitions, one to a line, stays a list.
  if (blocks.length === 1 && !statement.getText().includes('\n')) draft.insertBelow(spanOf(statement), code);
  else if (blocks.length > 0) draft.insertParagraphBelow(spanOf(statement), code);
  return name;
}

/** A copy has the warnings of its original, so it needs the comment that silences them. */
function silencerOf(statement: ts.Node): string {
  const comments = statement.getFullText().slice(0, statement.getLeadingTriviaWidth());
  const [, comment] = /(\/[/*].*\bmediatyped(?:-ignore|\/).*?)\s*$/.exec(comments) ?? [];
  return comment === undefined ? '' : `${comment}\n`;
}

function newName(plan: Plan, { subject }: Moving, { analysis: { host }, holder }: Home, statement: ts.Node): string {
  const { name, version } = subject.parts;
  const base = (holder.kind === 'property' ? undefined : holder.name) ?? pascalCase(name);
  const wanted = extendName(base, `V${version}`);
  const places = [{ host, node: statement }, ...plan.exports.sitesOf(holder.declaration)];
  return plan.reserveName(wanted, places, 'value');
}

function outermostDeclaration({ ts }: Host, statement: ts.Node): ts.Node {
  return (ts.isVariableStatement(statement) && statement.declarationList.declarations[0]) || statement;
}

function writeCall(plan: Plan, moving: Moving, home: Home, types: OldTypes | undefined, column: number): string {
  const { analysis, holder } = home;
  const { ts } = analysis.host;
  const { call, settings } = moving.definition;
  const place = statementOf(ts, holder.declaration);
  const original = statementOf(ts, call);
  const sharesDefiner = place.parent === original.parent && place.pos >= original.pos;
  const definer = call.expression.getText();
  // An arrow function's parameter, or a `this`, means nothing beside the statement.
  const isInFunction = ts.findAncestor(call, (node) => (node === original ? 'quit' : ts.isFunctionLike(node)));
  const reusesDefiner = sharesDefiner && !isInFunction && !/\bthis\b|[\r\n]/.test(definer);

  // The values are written out, so that the old version stays what it is when a constant changes.
  const { parts } = moving.subject;
  const defaults: Partial<NameParts> = DEFAULT_PARTS;
  const options = (['name', 'version', 'namespace', 'vendor', 'suffix'] as const)
    .filter((option) => (reusesDefiner ? settings[option]?.isInherited === false : parts[option] !== defaults[option]))
    .map((option) => `${option}: ${option === 'version' ? parts[option] : quote(parts[option])}`);
  if (types?.schema !== undefined) {
    options.push(`schema: ${types.schema}`);
  } else if (types) {
    const payload = plan.libraryImports.spell('payload', place, analysis);
    const typeArguments = `<${types.typeArguments.join(', ')}>`;
    options.push(
      isJavaScript(place.getSourceFile())
        ? `schema: /** @type {import('mediatyped').PayloadSchema${typeArguments}} */ (${payload}())`
        : `schema: ${payload}${typeArguments}()`,
    );
    if (types.isFrozen) options.push('frozen: true');
  }

  const callee = reusesDefiner ? definer : plan.libraryImports.spell('mediaTypeDef', place, analysis);
  const line = `${callee}({ ${options.join(', ')} })`;
  const isTall = /^\{\s*[\r\n]/.test(call.arguments[0]?.getText() ?? '') || column + line.length >= MAX_LINE_LENGTH;
  return isTall ? `${callee}({\n\t${options.join(',\n\t')},\n})` : line;
}

/** `isolatedDeclarations` needs a type on an export, so the old version has one if the original spells its own out. */
function annotation(
  { subject, isValidator }: Moving,
  { analysis, holder: { declaration } }: Home,
  types?: OldTypes,
): string {
  const { ts } = analysis.host;
  const type = ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
  if (!type || !ts.isTypeReferenceNode(type) || !/(?:^|\.)MediaType$/.test(type.typeName.getText())) return '';
  const sides = types?.schema === undefined ? (types?.typeArguments ?? []) : sidesOf(types.schema, isValidator);
  return `: ${type.typeName.getText()}<${[quote(subject.mediaType), ...sides].join(', ')}>`;
}

function sidesOf(schema: string, isValidator: boolean): string[] {
  const side = (key: string): string => `NonNullable<(typeof ${schema})['~standard']['types']>['${key}']`;
  return isValidator ? [side('output'), side('input')] : [schema];
}
