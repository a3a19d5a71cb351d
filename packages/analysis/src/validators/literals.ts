import type ts from 'typescript';
import { setCheck, type Primitive } from '../../../model/src/index.js';
import { constantsOf } from '../evaluate/built-ins.js';
import type { Element, Value } from '../evaluate/value.js';
import { checkWithHole } from './arguments.js';
import { membersBehind } from './enum-objects.js';
import type { Reader } from './reader.js';
import { anyOf, checked, ofLiteral, ofType, type Sketch } from './sketch.js';

/**
 * The validator of a literal, or of a list, an object or an enum of literals. The static types usually show them all,
 * but not those of a `string[]`: these become a check.
 */
export function readLiterals(reader: Reader, argument: Element | undefined): Sketch {
  if (!argument) return ofLiteral(undefined);
  const sketch = readValues(reader, argument);
  const names = reader.format.has.enumObjects && membersBehind(reader, argument.value(), argument.node);
  if (!names || names.size === 0) return sketch;
  // The members of a union outlast it when it joins another.
  return { ...sketch, names, members: sketch.members.map((member) => ({ ...member, names })) };
}

function readValues(reader: Reader, argument: Element): Sketch {
  const { ts } = reader.host;
  const value = argument.value();
  const known = constantsIn(reader, value, argument.node);

  const isWritten = (node: ts.Node): boolean =>
    ts.isLiteralExpression(node) || (ts.isArrayLiteralExpression(node) && node.elements.every(isWritten));
  if (known && isWritten(argument.node)) return anyOf(known.map(ofLiteral));

  const types = typesIn(reader, argument.node);
  const wide = types.find(({ flags }) => flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Any));
  if (!wide) {
    const typed = types.flatMap((type) => (type.isStringLiteral() || type.isNumberLiteral() ? type.value : []));
    return known || typed.length === types.length ? anyOf((known ?? typed).map(ofLiteral)) : ofType('enum');
  }

  const type = ofType(wide.flags & ts.TypeFlags.Number ? 'number' : 'string');
  return checked(type, known ? setCheck('oneOf', [...new Set(known)]) : checkWithHole(reader, 'oneOf', value));
}

function constantsIn(reader: Reader, value: Value, usage: ts.Node): Primitive[] | undefined {
  if (value.kind === 'constant') return [value.value];
  if (value.kind === 'array') return constantsOf(value.elements);
  const entries = reader.evaluator.ownEntries(value, usage);
  return entries && constantsOf([...entries.values()]);
}

function typesIn({ host: { ts, checker } }: Reader, node: ts.Node): ts.Type[] {
  const type = checker.getTypeAtLocation(node);
  let held = [type];
  if (checker.isArrayLikeType(type)) held = [type.getNumberIndexType() ?? type];
  else if (type.flags & ts.TypeFlags.Object) {
    held = type.getProperties().map((property) => checker.getTypeOfSymbol(property));
    held = held.length > 0 ? held : [type.getStringIndexType() ?? type];
  }
  return held.flatMap((each) => (each.isUnion() ? each.types : each));
}
