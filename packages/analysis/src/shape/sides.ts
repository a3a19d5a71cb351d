import type ts from 'typescript';
import type { LockFormat } from '../../../model/src/index.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import { libraryCallName } from '../evaluate/value.js';
import type { Host } from '../host.js';

/** The value of a `schema` option, or the class that holds a definition. */
export type SchemaNode = ts.Node;

/** The two static types of a schema. */
export interface Sides {
  readonly wire: ts.Type;
  readonly payload: ts.Type;
  readonly isValidator: boolean;
  /** The validator takes an absent key for `undefined`, as Effect 3 does. */
  readonly fillsAbsentKeys?: boolean;
}

/** The sides of a schema, unless it is none. */
export function sidesOf(host: Host, evaluator: Evaluator, schema: SchemaNode): Sides | undefined {
  const { ts } = host;
  const stated = statedSidesOf(host, evaluator, schema);
  // `z.ZodType<T>` states no input. The call that made the validator does, unless a generic function is around it.
  const isUnstated = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Unknown) !== 0;
  if (!stated?.isValidator || !isUnstated(stated.wire) || !ts.isExpression(schema)) return stated;
  const value = evaluator.evaluate(schema);
  const isMade = value.kind === 'call' && !ts.findAncestor(value.node, ts.isFunctionLike);
  const made = isMade ? statedSidesOf(host, evaluator, value.node) : undefined;
  if (!made?.isValidator) return stated;
  return { ...made, payload: isUnstated(stated.payload) ? made.payload : stated.payload };
}

/** Whether a schema is written as `payload<T>()`. */
export function isPayloadCall({ ts }: Host, evaluator: Evaluator, schema: SchemaNode): schema is ts.CallExpression {
  // It takes no argument, which spares the evaluator nearly every validator.
  const isCandidate = ts.isCallExpression(schema) && schema.arguments.length === 0;
  return isCandidate && libraryCallName(evaluator.evaluate(schema)) === 'payload';
}

/** The source of the wire type, if a schema is a `payload<T>()` or a constant that holds one. */
export function spellingOf({ ts }: Host, evaluator: Evaluator, schema: SchemaNode): ts.TypeNode | undefined {
  const value = ts.isExpression(schema) ? evaluator.evaluate(schema) : undefined;
  return value?.kind === 'call' && libraryCallName(value) === 'payload' ? value.node.typeArguments?.at(-1) : undefined;
}

/** The sides of a validator's own type, for each way in which libraries state them. */
export function sidesOfValidator(host: Host, type: ts.Type, format: LockFormat): Sides | undefined {
  const property = (owner: ts.Type | undefined, name: string): ts.Type | undefined => propertyOf(host, owner, name);
  const fillsAbsentKeys = format.has.effectChecks && ['ast', 'Context'].every((name) => type.getProperty(name));
  const sides = (wire?: ts.Type, payload?: ts.Type): Sides | undefined =>
    wire && payload && { wire, payload, isValidator: true, fillsAbsentKeys };

  const standard = property(type, '~standard');
  const types = property(standard, 'types');
  const stated = sides(property(types, 'input'), property(types, 'output'));
  if (stated) return stated;
  if (standard) return sides(host.checker.getAnyType(), host.checker.getAnyType());
  if (!format.has.nonStandardSchemas) return undefined;
  const isEffect = type.getProperty('ast') !== undefined;
  if (isEffect) return sides(property(type, 'Encoded'), property(type, 'Type'));
  const isTypeBox = type.getProperty('params') !== undefined;
  return isTypeBox ? sides(property(type, 'static'), property(type, 'static')) : undefined;
}

function statedSidesOf(host: Host, evaluator: Evaluator, schema: SchemaNode): Sides | undefined {
  const { ts, checker } = host;
  const oneSide = (type: ts.Type): Sides => ({ wire: type, payload: type, isValidator: false });

  if (ts.isClassDeclaration(schema)) {
    const instance = checker.getTypeAtLocation(schema);
    // A class of Effect is its own validator.
    const statics =
      evaluator.format.has.nonStandardSchemas && schema.heritageClauses && checker.getTypeOfSymbol(instance.symbol);
    return (
      (statics && statics.getProperty('ast') && sidesOfValidator(host, statics, evaluator.format)) || oneSide(instance)
    );
  }
  // Asking for an argument's type would make the checker resolve the whole definition around it.
  if (isPayloadCall(host, evaluator, schema) && schema.typeArguments) {
    const [payload, wire = payload] = schema.typeArguments.map((node) => checker.getTypeFromTypeNode(node));
    if (payload && wire) return { payload, wire, isValidator: false };
  }

  const type = checker.getTypeAtLocation(schema);
  const marker = propertyOf(host, type, '~payload');
  const [wire, payload] = [propertyOf(host, marker, 'wire'), propertyOf(host, marker, 'payload')];
  if (wire && payload) return { wire, payload, isValidator: false };
  const validator = sidesOfValidator(host, type, evaluator.format);
  if (validator) return validator;

  const symbol = type.getSymbol();
  const instance = type.getConstructSignatures()[0]?.getReturnType();
  if (instance) return oneSide(instance);
  return symbol && symbol.flags & ts.SymbolFlags.Class && type.getProperty('prototype')
    ? oneSide(checker.getDeclaredTypeOfSymbol(symbol))
    : undefined;
}

/** The type of a property, if there is one. */
export function propertyOf({ checker }: Host, type: ts.Type | undefined, name: string): ts.Type | undefined {
  const symbol = type?.getNonNullableType().getProperty(name);
  return symbol && checker.getTypeOfSymbol(symbol);
}
