import type ts from 'typescript';
import { braced, keyText, LITERAL, literalText } from '../../../../model/src/index.js';
import { propertyName, unwrap } from '../../evaluate/literals.js';
import { unknown, type Value } from '../../evaluate/value.js';
import type { Frame } from './frame.js';
import { printInline, printLambda } from './functions.js';
import { accessText, argumentsText, IDLE } from './notation.js';
import { printTokens } from './statements.js';

const EACH_LITERAL = new RegExp(LITERAL, 'g');
const LIST_OF_LITERALS = new RegExp(`^(?:new Set\\()?\\[(?:(?:${LITERAL.source})(?:, |(?=\\])))*\\]\\)?$`);

export function printExpression(frame: Frame, expression: ts.Expression, nested = false): string {
  const node = unwrap(frame.ts, expression);
  return frame.listing.step(() => printKnown(frame, node) ?? printSyntax(frame, node, nested));
}

/** What does not depend on the arguments is written as its value, wherever it is declared. */
function printKnown(frame: Frame, node: ts.Expression): string | undefined {
  const { ts, listing } = frame;
  const value = frame.valueOf(node);
  if (!value) return undefined;
  if (ts.isIdentifier(node)) {
    // A global that this project's `lib` lacks keeps the name that it has where it is declared.
    const isUndeclared = value.kind === 'unknown' && !listing.reader.host.checker.getSymbolAtLocation(node);
    return isUndeclared ? node.text : listing.value(value);
  }
  if (node.kind === ts.SyntaxKind.ThisKeyword) return listing.value(value);
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  const isWhole = isAccess
    ? (value.kind !== 'member' && value.kind !== 'unknown') || listing.reader.constantOf(value)
    : ['constant', 'regexp', 'function'].includes(value.kind) || listing.isValidator(value);
  return isWhole ? listing.value(value) : undefined;
}

function printSyntax(frame: Frame, node: ts.Expression, nested: boolean): string {
  const { ts } = frame;
  const operand = (inner: ts.Expression): string => printExpression(frame, inner, true);
  const grouped = (text: string): string => (nested ? `(${text})` : text);

  if (ts.isIdentifier(node)) {
    const local = frame.localOf(node);
    return local ? (frame.aliases.get(local)?.(nested) ?? frame.nameOf(local)) : node.text;
  }
  if (ts.isPropertyAccessExpression(node)) {
    const object = operand(node.expression);
    if (/^(?:includes|has)$/.test(node.name.text) && LIST_OF_LITERALS.test(object)) {
      // Only membership is asked, so neither the order nor the kind of collection matters.
      return `[${[...new Set(object.match(EACH_LITERAL))].sort().join(', ')}].includes`;
    }
    return object + accessText(methodOf(frame, node.name) ?? node.name.text, Boolean(node.questionDotToken));
  }
  if (ts.isElementAccessExpression(node)) {
    const [object, key] = [operand(node.expression), frame.valueOf(node.argumentExpression)];
    if (key?.kind === 'constant') return object + accessText(String(key.value), Boolean(node.questionDotToken));
    return `${object}${node.questionDotToken ? '?.' : ''}[${printExpression(frame, node.argumentExpression)}]`;
  }
  if (ts.isCallExpression(node)) {
    const known = frame.valueOf(node.expression);
    const inlined = known && printInline(frame, node, known, nested);
    if (inlined) return inlined;
    const callee = operand(node.expression);
    const values =
      callee === 'Object.values' && frame.listing.reader.format.has.enumsInCode ? frame.valueOf(node) : undefined;
    // The names of an enum or of a table have no say here.
    if (values?.kind === 'array') return frame.listing.value(values);
    const { messages } = frame.listing;
    const args = (messages.isReport(node) ? [] : node.arguments).map((argument, index) =>
      messages.isIdleArgument(node, index) ? IDLE : printExpression(frame, argument),
    );
    return `${callee}${node.questionDotToken ? '?.' : ''}(${argumentsText(args)})`;
  }
  if (ts.isNewExpression(node)) return `new ${operand(node.expression)}(${printList(frame, node.arguments ?? [])})`;
  if (ts.isBinaryExpression(node)) {
    return grouped(`${operand(node.left)} ${ts.tokenToString(node.operatorToken.kind)} ${operand(node.right)}`);
  }
  if (ts.isConditionalExpression(node)) {
    return grouped(`${operand(node.condition)} ? ${operand(node.whenTrue)} : ${operand(node.whenFalse)}`);
  }
  if (ts.isPrefixUnaryExpression(node)) return grouped(`${ts.tokenToString(node.operator)}${operand(node.operand)}`);
  if (ts.isPostfixUnaryExpression(node)) return grouped(`${operand(node.operand)}${ts.tokenToString(node.operator)}`);
  if (ts.isTypeOfExpression(node)) return grouped(`typeof ${operand(node.expression)}`);
  if (ts.isAwaitExpression(node)) return grouped(`await ${operand(node.expression)}`);
  if (ts.isSpreadElement(node)) return `...${operand(node.expression)}`;
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return grouped(printLambda(frame, node));
  if (ts.isArrayLiteralExpression(node)) return `[${printList(frame, node.elements)}]`;
  if (ts.isObjectLiteralExpression(node)) return printObject(frame, node);
  if (ts.isTemplateExpression(node)) {
    const text = (part: string): string => literalText(part).slice(1, -1).replace(/[`$]/g, '\\$&');
    const spans = node.templateSpans.map((span) => {
      const known = frame.valueOf(span.expression);
      const part = known?.kind === 'constant' ? text(String(known.value)) : undefined;
      return (part ?? `\${${printExpression(frame, span.expression)}}`) + text(span.literal.text);
    });
    return `\`${text(node.head.text)}${spans.join('')}\``;
  }
  const tokens = printTokens(frame, node);
  return tokens.includes(' ') ? grouped(tokens) : tokens;
}

function printList(frame: Frame, nodes: readonly ts.Expression[]): string {
  return nodes.map((node) => printExpression(frame, node)).join(', ');
}

/** Properties are sorted, unless a spread or an unknown key makes their order matter. */
function printObject(frame: Frame, node: ts.ObjectLiteralExpression): string {
  const { ts } = frame;
  const evaluate = (key: ts.Expression): Value => frame.valueOf(key) ?? unknown(key);
  const properties = node.properties.map((property) => ({
    property,
    name: property.name && propertyName(ts, property.name, evaluate),
  }));
  if (properties.every(({ name }) => name !== undefined)) {
    properties.sort(({ name: left = '' }, { name: right = '' }) => Number(left > right) - Number(left < right));
  }
  return braced(
    properties.map(({ property, name }) => {
      if (ts.isSpreadAssignment(property)) return `...${printExpression(frame, property.expression, true)}`;
      const key = name === undefined ? printTokens(frame, property.name) : keyText(name);
      if (ts.isPropertyAssignment(property)) return `${key}: ${printExpression(frame, property.initializer)}`;
      if (ts.isShorthandPropertyAssignment(property)) return `${key}: ${printExpression(frame, property.name)}`;
      return `${ts.isMethodDeclaration(property) ? '' : 'accessor '}${key}: ${printLambda(frame, property)}`;
    }),
  );
}

/** The name under which a method of the user's own class is listed. */
function methodOf({ ts, listing }: Frame, name: ts.MemberName): string | undefined {
  listing.accessed.add(name.text);
  // Asking the checker is costly, and only a class can give an answer.
  if (listing.classes.size === 0) return undefined;
  const node = listing.reader.host.checker
    .getSymbolAtLocation(name)
    ?.declarations?.find((each) => (ts.isMethodDeclaration(each) || ts.isGetAccessor(each)) && each.body);
  const isMethod = node && (ts.isMethodDeclaration(node) || ts.isGetAccessor(node));
  return isMethod ? listing.function({ kind: 'function', node, scope: { values: new Map() } }, node) : undefined;
}
