import type ts from 'typescript';
import { ELEMENT, fieldStep, itemStep, joinPath, VALUE } from '../../../model/src/index.js';
import type { Host } from '../host.js';
import { classOf } from '../shape/fields.js';
import { primitiveLeaf } from '../shape/primitive-types.js';
import { asStandardType, isSymbolKey, splitStandardBases } from '../shape/standard-types.js';

/** Something that a generated validator would lack. */
export interface Gap {
  /** Empty for the whole payload. */
  readonly path: string;
  /** Worded to follow "Left out:". */
  readonly what: string;
}

// A shape has at most this many, so only a field that is never sent can lead to more.
const MAX_TYPES = 50_000;

const known = new WeakMap<ts.Type, readonly Gap[]>();

/** The members of a payload type that are code. A shape does not list them, and plain data would lack them. */
export function behaviourIn(host: Host, payload: ts.Type): readonly Gap[] {
  const gaps = known.get(payload) ?? findBehaviour(host, payload);
  known.set(payload, gaps);
  return gaps;
}

function findBehaviour(host: Host, payload: ts.Type): Gap[] {
  const { ts, checker } = host;
  const gaps: Gap[] = [];
  const paths = new Map([[payload, '']]);
  const reach = (type: ts.Type | undefined, path: string): unknown => !type || paths.has(type) || paths.set(type, path);

  for (const [type, path] of paths) {
    if (paths.size > MAX_TYPES) return [...gaps, { path: '', what: 'the end of a type that never ends' }];
    if (type.isUnion()) {
      for (const member of type.types) reach(member, path);
      continue;
    }
    if (type.flags & ts.TypeFlags.Instantiable) reach(checker.getBaseConstraintOfType(type), path);
    if (!(type.flags & ts.TypeFlags.StructuredType) || primitiveLeaf(ts, checker, type)) continue;
    if (checker.isTupleType(type)) {
      // `isTupleType` does not narrow.
      const items = checker.getTypeArguments(type as ts.TypeReference);
      items.forEach((item, index) => reach(item, joinPath(path, itemStep(index))));
      continue;
    }

    // What the platform's own types lack in JSON is the generator's to say.
    const standard = asStandardType(host, type);
    const { bases, properties, indexes } = standard
      ? { bases: [standard], properties: [], indexes: [] }
      : splitStandardBases(host, type);
    for (const { name, args } of bases) if (name === 'Array') reach(args[0], joinPath(path, ELEMENT));
    for (const index of indexes) reach(index.type, joinPath(path, VALUE));

    const members: string[] = [];
    for (const property of properties) {
      const kind = kindOfCode(host, property);
      if (kind) members.push(`the ${kind} ${checker.symbolToString(property)}`);
      // A symbol key is a brand, which no value has.
      else if (!isSymbolKey(property.escapedName) && !isFunction(host, checker.getTypeOfSymbol(property))) {
        reach(checker.getTypeOfSymbol(property), joinPath(path, fieldStep(property.name)));
      }
    }
    if (members.length > 0) gaps.push({ path, what: describe(host, type, members) });
  }
  return gaps.sort((left, right) => (left.path + left.what < right.path + right.what ? -1 : 1));
}

function kindOfCode(host: Host, property: ts.Symbol): string | undefined {
  const { ts, checker } = host;
  const { flags, name, escapedName, valueDeclaration } = property;
  if (String(escapedName).startsWith('__#')) return 'private member';
  // An interface's accessor only says how a plain field may be used.
  if (flags & ts.SymbolFlags.Accessor && valueDeclaration && ts.isClassLike(valueDeclaration.parent)) return 'accessor';
  // Even an optional `toJSON` changes what the shape is.
  const isNeeded = !(flags & ts.SymbolFlags.Optional) || name === 'toJSON';
  const isBrand = isSymbolKey(escapedName) && !(flags & ts.SymbolFlags.Method);
  return isNeeded && !isBrand && isFunction(host, checker.getTypeOfSymbol(property)) ? 'method' : undefined;
}

function isFunction(host: Host, given: ts.Type): boolean {
  const type = host.checker.getNonNullableType(given);
  if (type.isUnion()) return type.types.every((member) => isFunction(host, member));
  const signatures = type.getCallSignatures().length + type.getConstructSignatures().length;
  return signatures > 0 || asStandardType(host, type)?.name === 'Function';
}

function describe(host: Host, type: ts.Type, [first, ...others]: readonly string[]): string {
  const owner = classOf(host, type)?.name?.text;
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  return `${first}${more}${owner === undefined ? '' : ` of the class ${owner}`}, since the validator yields plain data`;
}
