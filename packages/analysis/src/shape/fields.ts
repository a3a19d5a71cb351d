import type ts from 'typescript';
import type { LockFormat } from '../../../model/src/index.js';
import type { Host } from '../host.js';
import { packagesUsedBy } from '../imported-packages.js';
import { isSymbolKey } from './standard-types.js';

/** One field of an object type. */
export interface Field {
  /** Its key in the data. */
  readonly name: string;
  readonly property: ts.Symbol;
  readonly isOptional: boolean;
  /** What it holds, where that is not the property's type. */
  readonly types?: readonly ts.Type[];
}

/** The key under which typia's tags ride on a type. No data has it. */
export const TYPIA_TAG = 'typia.tag';

const COMMENT_TAG =
  /[\s*](@(?:(?:min|max)(?:Length|Items|imum)|exclusiveM(?:in|ax)imum|uniqueItems|multipleOf|format|pattern|length|items|type u?int\d*))\b/;

const TYPIAS_OWN_TAG = /[\s*](@(?:length|items))\b/;

/** A tag in a field's comment that typia takes for a check, and that the format does not read. Without typia, it is only a comment. */
export function commentTagOf(
  { ts, program }: Host,
  { valueDeclaration: node }: ts.Symbol,
  format: LockFormat,
): string | undefined {
  if (!node || !packagesUsedBy(program).includes('typia')) return undefined;
  if (!ts.isPropertySignature(node) && !ts.isPropertyDeclaration(node)) return undefined;
  // From the text, since the compiler may not have parsed the comment.
  const before = node.getSourceFile().text.slice(node.pos, node.getStart());
  return (format.has.commentTags ? TYPIAS_OWN_TAG : COMMENT_TAG).exec(
    before.match(/\/\*\*[^]*?\*\//g)?.join('') ?? '',
  )?.[1];
}

/** A property as it is declared. */
export function fieldFrom({ ts }: Host, property: ts.Symbol): Field {
  return { name: property.name, property, isOptional: (property.flags & ts.SymbolFlags.Optional) !== 0 };
}

/** A field as a validator sees it that takes an absent key for `undefined`. */
export function optionalIfUnknown({ ts, checker }: Host, field: Field): Field {
  const isUnknown = checker.getTypeOfSymbol(field.property).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  return isUnknown ? { ...field, isOptional: true } : field;
}

/** Whether a property is one that `JSON.stringify` would visit. */
export function isData({ ts }: Host, { escapedName, declarations, flags }: ts.Symbol, format: LockFormat): boolean {
  if (isSymbolKey(escapedName) || String(escapedName).startsWith('__#')) return false;
  if (format.has.typiaTags && String(escapedName) === TYPIA_TAG) return false;
  // A mapped type makes a plain property of a getter or a method, and keeps its declaration.
  if (format.has.mappedProperties && flags & ts.SymbolFlags.Property) return true;
  const isOnPrototype = (node: ts.Declaration): boolean =>
    ts.isMethodDeclaration(node) ||
    ts.isMethodSignature(node) ||
    ts.isAutoAccessorPropertyDeclaration(node) ||
    (ts.isAccessor(node) && ts.isClassLike(node.parent));
  return !declarations?.length || !declarations.every(isOnPrototype);
}

/** Whether a field is private and in a declaration file, which omits its type. */
export function isErased({ ts }: Host, { valueDeclaration: declaration }: ts.Symbol): boolean {
  return (
    declaration !== undefined &&
    ts.isPropertyDeclaration(declaration) &&
    !declaration.type &&
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0 &&
    declaration.getSourceFile().isDeclarationFile
  );
}

/** The type that a mapped type made a property's name from, such as the member of an enum. */
export function keyTypeOf(property: ts.Symbol): ts.Type | undefined {
  // Nothing public leads from a property of `Record<Status, T>` back to `Status`.
  return (property as { links?: { nameType?: ts.Type } }).links?.nameType;
}

/** The class that a type is an instance of, also as a part of an intersection or under `Readonly`. */
export function classOf(host: Host, type: ts.Type): ts.ClassLikeDeclaration | undefined {
  if (type.isIntersection()) return type.types.map((part) => classOf(host, part)).find((node) => node !== undefined);
  const instance = instanceUnderReadonly(host, type);
  if (instance) return classOf(host, instance);
  const symbol = type.getSymbol();
  const declaration = symbol?.valueDeclaration;
  if (declaration) return host.ts.isClassLike(declaration) && !type.getProperty('prototype') ? declaration : undefined;
  // An interface that extends a class is taken like the intersection with it.
  const isInterface = symbol && symbol.flags & host.ts.SymbolFlags.Interface;
  const bases = (isInterface && host.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()) || [];
  return bases.map((base) => classOf(host, base)).find((node) => node !== undefined);
}

/** The class that declares a property, also where a mapped type has copied the property. */
export function classDeclaring({ ts }: Host, { declarations }: ts.Symbol): ts.ClassLikeDeclaration | undefined {
  const [node] = declarations ?? [];
  const owner = node && (ts.isParameter(node) ? node.parent.parent : node.parent);
  return owner && ts.isClassLike(owner) ? owner : undefined;
}

/** `C`, if a type is `Readonly<C>` of a class. Its values are instances, where those of other mapped types are plain. */
export function instanceUnderReadonly(host: Host, type: ts.Type): ts.Type | undefined {
  const alias = type.getSymbol()?.declarations?.[0]?.parent;
  if (!alias || !host.ts.isTypeAliasDeclaration(alias) || alias.name.text !== 'Readonly') return undefined;
  // An alias of the user's hides the argument from the public API. The checker notes it when it resolves the members.
  const argument = type.getProperties().length > 0 ? (type as { modifiersType?: ts.Type }).modifiersType : undefined;
  return argument && classOf(host, argument) && argument;
}
