import type ts from 'typescript';
import type { Value } from '../../evaluate/value.js';
import type { Reader } from '../../validators/reader.js';
import type { Field } from '../fields.js';
import { lenderOf } from './borrowed-field.js';
import { isValidatedClass, type Decorators } from './decorators.js';

/** What a field holds when its class is constructed without arguments, as `plainToInstance` does. */
export function initialValueOf({ host: { ts }, evaluator, format }: Reader, property: ts.Symbol): Value | undefined {
  const node = property.declarations?.[0];
  if (!node) return undefined;
  const declared = ts.isPropertyDeclaration(node) ? node.initializer : undefined;
  if (!format.has.initializedFields) return declared && evaluator.evaluate(declared);
  if (ts.isParameter(node)) return node.initializer && evaluator.evaluate(node.initializer);

  const constructors = ts.isClassLike(node.parent) ? node.parent.members.filter(ts.isConstructorDeclaration) : [];
  const assigned = constructors
    .flatMap(({ body }) => body?.statements.filter(ts.isExpressionStatement) ?? [])
    .flatMap(({ expression }) => (ts.isBinaryExpression(expression) ? expression : []))
    .findLast(
      ({ left, operatorToken }) =>
        operatorToken.kind === ts.SyntaxKind.EqualsToken && left.getText() === `this.${property.name}`,
    );
  const value = assigned && evaluator.evaluate(assigned.right);
  // What comes from a parameter is not known, and is most often `undefined`.
  return value && value.kind !== 'unknown' ? value : declared && evaluator.evaluate(declared);
}

/** The fields of an instance as the wire may have them: one that a validated class fills in itself may be absent. */
export function optionalIfInitialized(
  reader: Reader,
  decorators: Decorators,
  type: ts.Type,
  fields: readonly Field[],
): readonly Field[] {
  if (!reader.format.has.initializedFields || !isValidatedClass(decorators.lineageOf(type))) return fields;
  const isFilled = ({ property }: Field): boolean =>
    !lenderOf(reader, decorators, type, property) && initialValueOf(reader, property) !== undefined;
  return fields.map((field) => (isFilled(field) ? { ...field, isOptional: true } : field));
}
