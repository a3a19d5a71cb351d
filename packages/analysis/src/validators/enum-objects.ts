import type ts from 'typescript';
import type { Value } from '../evaluate/value.js';
import type { Reader } from './reader.js';

/** The values of a plain object that stands for an enum, by name. */
export type NamedValues = ReadonlyMap<string, string | number>;

/** That a member of an enum has a value at a place. */
export interface PlacedMember {
  readonly path: string;
  readonly name: string;
  readonly value: string | number;
}

/** The members of an object whose values are all strings or numbers. A real enum shows in the types, and has none here. */
export function membersOfObject({ evaluator }: Reader, object: Value): NamedValues {
  const members = new Map<string, string | number>();
  for (const [name, entry] of (object.kind === 'object' && evaluator.ownEntries(object, object.node)) || []) {
    const given = entry.value();
    const value = given.kind === 'constant' ? given.value : undefined;
    if (typeof value !== 'string' && typeof value !== 'number') return new Map();
    members.set(name, value);
  }
  return members;
}

/** The members that some literals are taken from: `Status`, `Status.Open`, `Object.values(Status)` or a list of those. */
export function membersBehind(reader: Reader, value: Value, usage: ts.Node): NamedValues {
  const { host, evaluator } = reader;
  if (value.kind === 'object') return membersOfObject(reader, value);
  if (value.kind === 'array') {
    return new Map(value.elements.flatMap((element) => [...membersBehind(reader, element.value(), element.node)]));
  }
  if (value.kind !== 'constant') return new Map();

  const { ts } = host;
  const isValues = ts.isCallExpression(usage) && usage.expression.getText() === 'Object.values';
  const owner = isValues ? usage.arguments[0] : ts.isPropertyAccessExpression(usage) ? usage.expression : undefined;
  const members = owner ? [...membersOfObject(reader, evaluator.evaluate(owner))] : [];
  const isMeant = (name: string): boolean => !ts.isPropertyAccessExpression(usage) || name === usage.name.text;
  return new Map(members.filter(([name, each]) => each === value.value && isMeant(name)));
}
