import type ts from 'typescript';
import { braced } from '../../../../model/src/index.js';
import { unwrap } from '../../evaluate/literals.js';
import { declarationOf, referencesTo, type Binding } from '../../evaluate/references.js';
import type { FunctionValue, Value } from '../../evaluate/value.js';
import type { TypeScript } from '../../host.js';
import type { Reader } from '../reader.js';
import { canStandIn, isConstant } from './effects.js';
import { printExpression } from './expressions.js';
import { Frame, type Print } from './frame.js';
import type { Listing } from './normalize.js';
import { accessText, argumentsText, IDLE } from './notation.js';
import { printBlock, printNode } from './statements.js';

// Deeper calls are listed by name, so that the text grows with the code and not with the paths through it.
const MAX_INLINE_DEPTH = 4;

/** A body that is one expression once its constants are written out. */
interface Formula {
  readonly constants: readonly ts.VariableDeclaration[];
  readonly result: ts.Expression;
}

export function printFunction(listing: Listing, { node, scope }: FunctionValue): string {
  return printLambda(new Frame(listing, node, scope), node);
}

/** Every kind of function is written as an arrow. */
export function printLambda(frame: Frame, node: ts.FunctionLikeDeclaration): string {
  const { ts } = frame;
  const names = parametersOf(ts, node).map((parameter) => {
    const { dotDotDotToken, initializer, name } = parameter;
    if (!frame.listing.messages.isNeeded(parameter)) return IDLE;
    const isAliased = isPlainBinding(ts, name);
    if (isAliased) bind(frame, parameter, () => frame.nameOf(parameter));
    const target = isAliased ? frame.nameOf(parameter) : printNode(frame, name);
    return (dotDotDotToken ? '...' : '') + target + (initializer ? ` = ${printExpression(frame, initializer)}` : '');
  });

  const formula = formulaOf(frame.listing.reader, node);
  let body = node.body && !formula ? printBlock(frame, node.body) : '{}';
  if (formula) body = printFormula(frame, formula, false).replace(/^\{.*/s, '($&)');
  return `${isAsync(ts, node) ? 'async ' : ''}${node.asteriskToken ? '*' : ''}(${argumentsText(names)}) => ${body}`;
}

/** What making an instance runs. A method is listed where it is called, so the others do not matter. */
export function printClass(listing: Listing, node: ts.ClassLikeDeclaration): string {
  const frame = new Frame(listing, node, undefined);
  const { ts } = frame;
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  const fields = node.members
    .filter((member) => ts.isPropertyDeclaration(member))
    .filter((field) => !(ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Static))
    .flatMap(({ name, initializer }) => (initializer ? { name: name.getText(), initializer } : []))
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .map(({ name, initializer }) => `${name} = ${printExpression(frame, initializer)}`);
  const constructors = node.members.flatMap((member) => {
    if (!ts.isConstructorDeclaration(member) || !member.body) return [];
    const kept = member.parameters.map((each) => (ts.isParameterPropertyDeclaration(each, member) ? each.name : ''));
    const names = kept.map((name) => name && name.getText()).join(', ');
    return `constructor(${names.replace(/[, ]+$/, '')}) ${printLambda(frame, member)}`;
  });
  return `class ${base ? `extends ${printExpression(frame, base)} ` : ''}${braced([...fields, ...constructors], '; ')}`;
}

/** Writes out a call to a function that is one expression, so that extracting such a function changes nothing. */
export function printInline(frame: Frame, call: ts.CallExpression, callee: Value, nested: boolean): string | undefined {
  const { ts } = frame;
  if (callee.kind !== 'function' || frame.depth >= MAX_INLINE_DEPTH) return undefined;
  for (let outer: Frame | undefined = frame; outer; outer = outer.caller) {
    if (outer.root === callee.node) return undefined;
  }
  const formula = formulaOf(frame.listing.reader, callee.node);
  const parameters = parametersOf(ts, callee.node);
  const isPlain = parameters.every(({ name, dotDotDotToken }) => !dotDotDotToken && isPlainBinding(ts, name));
  if (!formula || !isPlain || isAsync(ts, callee.node) || call.arguments.some(ts.isSpreadElement)) return undefined;
  if (
    !canStandIn(
      frame.listing.reader,
      parameters.map((each, index) => [each, call.arguments[index]]),
    )
  )
    return undefined;

  const inner = new Frame(frame.listing, callee.node, callee.scope, frame);
  parameters.forEach((parameter, index) => {
    const [argument, fallback] = [call.arguments[index], parameter.initializer];
    bind(inner, parameter, (isNested) => {
      if (argument) return printExpression(frame, argument, isNested);
      return fallback ? printExpression(inner, fallback, isNested) : 'undefined';
    });
  });
  return printFormula(inner, formula, nested);
}

/** `(text) => Number(text)` is `Number`. */
export function forwardedTo(reader: Reader, value: Value): Value {
  if (value.kind !== 'function') return value;
  const { host, evaluator } = reader;
  const { ts } = host;
  const formula = formulaOf(reader, value.node);
  const call = formula?.constants.length === 0 ? unwrap(ts, formula.result) : undefined;
  if (!call || !ts.isCallExpression(call) || isAsync(ts, value.node)) return value;

  const parameters = parametersOf(ts, value.node);
  const passesOn = (argument: ts.Expression, index: number): boolean => {
    const [name, parameter] = [unwrap(ts, argument), parameters[index]];
    const isPlain = parameter && !parameter.initializer && !parameter.dotDotDotToken;
    return Boolean(isPlain) && ts.isIdentifier(name) && declarationOf(host, name) === parameter;
  };
  if (call.arguments.length !== parameters.length || !call.arguments.every(passesOn)) return value;
  const callee = evaluator.evaluate(call.expression, value.scope);
  if (reader.format.has.forwardedArguments) {
    // A library passes more arguments, such as an index, and `parseInt` would take the second.
    const declaration = callee.kind === 'function' ? callee.node : host.checker.getResolvedSignature(call)?.declaration;
    const taken = declaration && !ts.isJSDocSignature(declaration) ? declaration.parameters : undefined;
    if (!taken || taken.length > parameters.length || taken.some((each) => each.dotDotDotToken)) return value;
  }
  const owner = callee.kind === 'member' ? callee.object : callee;
  return callee.kind === 'function' || owner.kind === 'ambient' ? callee : value;
}

function printFormula(frame: Frame, { constants, result }: Formula, nested: boolean): string {
  for (const constant of constants) {
    const { initializer } = constant;
    if (initializer) bind(frame, constant, (isNested) => printExpression(frame, initializer, isNested));
  }
  return printExpression(frame, result, nested);
}

/** Makes each name that a declaration binds stand for its part of `whole`: `({ a }) => a` is `(x) => x.a`. */
export function bind(frame: Frame, declaration: Binding, whole: Print): void {
  const { ts } = frame;
  if (!ts.isObjectBindingPattern(declaration.name)) frame.aliases.set(declaration, whole);
  else {
    for (const element of declaration.name.elements) {
      bind(frame, element, () => whole(true) + accessText((element.propertyName ?? element.name).getText()));
    }
  }
}

export function isPlainBinding(ts: TypeScript, name: ts.BindingName): boolean {
  if (!ts.isObjectBindingPattern(name)) return ts.isIdentifier(name);
  return name.elements.every(
    ({ dotDotDotToken, initializer, propertyName, name: inner }) =>
      !dotDotDotToken && !initializer && ts.isIdentifier(propertyName ?? inner) && isPlainBinding(ts, inner),
  );
}

function formulaOf(reader: Reader, { body, asteriskToken }: ts.FunctionLikeDeclaration): Formula | undefined {
  const { host } = reader;
  const { ts } = host;
  if (!body || asteriskToken) return undefined;
  if (!ts.isBlock(body)) return { constants: [], result: body };
  const last = body.statements.at(-1);
  if (!last || !ts.isReturnStatement(last) || !last.expression) return undefined;

  const constants: ts.VariableDeclaration[] = [];
  for (const statement of body.statements.slice(0, -1)) {
    if (!ts.isVariableStatement(statement)) return undefined;
    constants.push(...statement.declarationList.declarations);
  }
  // A constant that is never named again is there for its effect, and a fresh container is there to be filled.
  const canBeWrittenOut = (constant: ts.VariableDeclaration): boolean => {
    const value = constant.initializer && unwrap(ts, constant.initializer);
    if (!value || !isConstant(reader, constant) || !isPlainBinding(ts, constant.name) || ts.isFunctionLike(value))
      return false;
    const uses = referencesTo(host, constant).length;
    return uses === 1 || (uses > 1 && !(ts.isIdentifier(constant.name) && isFresh(ts, value)));
  };
  const isFormula =
    constants.every(canBeWrittenOut) &&
    canStandIn(
      reader,
      constants.map((each) => [each, each.initializer]),
    );
  return isFormula ? { constants, result: last.expression } : undefined;
}

function isFresh(ts: TypeScript, node: ts.Node): boolean {
  return ts.isNewExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}

function parametersOf(ts: TypeScript, node: ts.FunctionLikeDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
}

function isAsync(ts: TypeScript, node: ts.FunctionLikeDeclaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) !== 0;
}
