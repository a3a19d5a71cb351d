import type ts from 'typescript';
import { childrenOf, isFieldStep, isLiteral, joinPath, KEY } from '../../../model/src/index.js';
import type { LiteralValue, Shape, Structure, Variant } from '../../../model/src/index.js';
import { membersOfObject, type NamedValues, type PlacedMember } from '../validators/enum-objects.js';
import type { Reader } from '../validators/reader.js';

type Enums = NonNullable<Shape['enums']>;

/** By path, the literals at a place, or the names of an object's fields. */
type Literals = Map<string, Set<LiteralValue>>;

/**
 * The members of the `as const` objects that types are taken from, as by `(typeof Status)[keyof typeof Status]`. The
 * checker keeps nothing of the object in such a type, so its places are found by their values.
 */
export function membersInTypes(
  reader: Reader,
  queries: readonly ts.TypeQueryNode[],
  sides: readonly Structure[],
): PlacedMember[] {
  const objects = queries.map((query) => membersQueriedBy(reader, query)).filter(({ size }) => size > 0);
  if (objects.length === 0) return [];
  const { values, keys } = literalsIn(sides);
  return objects.flatMap((members) => {
    const text = new Set([...members.values()].map(String));
    const asKeys = [...keys].filter(
      ([, names]) => names.size === text.size && [...text].every((each) => names.has(each)),
    );
    return [
      ...asKeys.flatMap(([path]) => [...members].map(([name, value]) => ({ path, name, value }))),
      ...[...values].flatMap(([path, literals]) => membersAt(path, literals, members)),
    ];
  });
}

/** A place has all of the values, as `Status | null` does, or only values of them, as `Exclude<Status, 0>` does. */
function membersAt(path: string, literals: ReadonlySet<LiteralValue>, members: NamedValues): PlacedMember[] {
  const held = [...members].filter(([, value]) => literals.has(value));
  const fits = held.length === members.size || new Set(held.map(([, value]) => value)).size === literals.size;
  return fits ? held.map(([name, value]) => ({ path, name, value })) : [];
}

/** `keyof typeof Status` sends the names, and `typeof Status` alone is an object like any other. */
function membersQueriedBy(reader: Reader, query: ts.TypeQueryNode): NamedValues {
  const { host, evaluator } = reader;
  const { ts } = host;
  const valueOf = (name: ts.EntityName): ReturnType<typeof evaluator.evaluate> =>
    ts.isIdentifier(name) ? evaluator.evaluate(name) : evaluator.member(valueOf(name.left), name.right.text, name);
  const { exprName } = query;
  const value = valueOf(exprName);
  if (value.kind === 'constant' && ts.isQualifiedName(exprName)) {
    return new Map(
      [...membersOfObject(reader, valueOf(exprName.left))].filter(([name]) => name === exprName.right.text),
    );
  }
  const user = ts.findAncestor(query.parent, (node) => !ts.isParenthesizedTypeNode(node));
  const takesValues = user && (ts.isIndexedAccessTypeNode(user) || ts.isTypeReferenceNode(user));
  return takesValues ? membersOfObject(reader, value) : new Map();
}

/** Each type counts at its shortest path, and of those at the first in order. */
function literalsIn(sides: readonly Structure[]): { values: Literals; keys: Literals } {
  const values: Literals = new Map();
  const keys: Literals = new Map();
  const add = (places: Literals, path: string, literal: LiteralValue): unknown =>
    places.set(path, (places.get(path) ?? new Set()).add(literal));
  const seen = new Set<Variant>();
  let level = sides.map((structure) => ({ path: '', structure }));
  while (level.length > 0) {
    const next: typeof level = [];
    for (const { path, structure } of level.sort((left, right) => (left.path < right.path ? -1 : 1))) {
      for (const variant of structure) {
        if (isLiteral(variant)) add(values, path, variant.value);
        if (variant.kind === 'leaf' || seen.has(variant)) continue;
        seen.add(variant);
        for (const [step, below] of childrenOf(variant)) {
          if (isFieldStep(step)) add(keys, joinPath(path, KEY), step.name);
          next.push({ path: joinPath(path, step), structure: below });
        }
      }
    }
    level = next;
  }
  return { values, keys };
}

/** The enums of a shape, with more members. */
export function withMembers(enums: Enums, members: readonly PlacedMember[]): Enums {
  const result = new Map(enums);
  for (const { path, name, value } of members) {
    const known = new Map(result.get(path));
    result.set(path, known.set(name, [...new Set([...(known.get(name) ?? []), value])].sort()));
  }
  return result;
}
