import type ts from 'typescript';
import type { Host } from '../../host.js';

/** The declarations whose comments are about a property. */
export interface PropertyOrigin {
  /** Several for an intersection or a merged interface. None where a mapped type gave it a type of its own. */
  readonly own: readonly ts.Declaration[];
  readonly isMapped: boolean;
}

/** Nothing public leads from a property of a mapped type to that type, or to the property that it was made from. */
interface MappedLinks {
  readonly links?: {
    readonly mappedType?: { readonly declaration: ts.MappedTypeNode };
    readonly syntheticOrigin?: ts.Symbol;
  };
}

export function originOf(host: Host, property: ts.Symbol): PropertyOrigin {
  const mappings: ts.MappedTypeNode[] = [];
  for (let each: (ts.Symbol & MappedLinks) | undefined = property; each; each = each.links?.syntheticOrigin) {
    if (each.links?.mappedType) mappings.push(each.links.mappedType.declaration);
  }
  // `{ [K in keyof T]: number }` keeps the declarations of T, and nothing of their types.
  const own = mappings.every(({ type }) => type && indexedIn(host, type)) ? (property.declarations ?? []) : [];
  return { own, isMapped: mappings.length > 0 };
}

/** The first type that a node indexes: `T`, in `Readonly<T[K]>`. */
export function indexedIn(host: Host, node: ts.Node): ts.TypeNode | undefined {
  const { ts } = host;
  return ts.isIndexedAccessTypeNode(node) ? node.objectType : ts.forEachChild(node, (child) => indexedIn(host, child));
}

/** A declaration, and then the fields that it overrides or implements, nearest first. */
export function withOverridden(host: Host, declaration: ts.Declaration): ts.Declaration[] {
  const { ts, checker } = host;
  const reached = new Set([declaration]);
  for (const each of reached) {
    const owner = ts.isParameter(each) ? each.parent.parent : each.parent;
    const name = ts.getNameOfDeclaration(each);
    if (!name || !('text' in name) || (!ts.isInterfaceDeclaration(owner) && !ts.isClassLike(owner))) continue;
    for (const base of owner.heritageClauses?.flatMap(({ types }) => types) ?? []) {
      const property = checker.getTypeAtLocation(base).getProperty(name.text);
      if (property) originOf(host, property).own.forEach((next) => reached.add(next));
    }
  }
  return [...reached];
}
