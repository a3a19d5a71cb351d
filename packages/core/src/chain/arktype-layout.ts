import { doubtful, type Index, type Layout, leaf, NEVER, oneOf, OPEN, optional, pipe, union } from './layout.js';

/** What is read of a node of arktype 2 or 3. Each kind has only its own members. */
export interface Arktype {
  readonly kind: string;
  readonly branches: readonly Arktype[];
  readonly resolution: Arktype;
  readonly unit: unknown;
  readonly domain: string;
  readonly proto: unknown;
  readonly inner: {
    readonly domain?: Arktype;
    readonly proto?: Arktype;
    readonly structure?: Structure;
    readonly in?: Arktype;
    /** Functions, and the nodes that they are piped through. */
    readonly morphs: readonly (Arktype | { readonly kind?: undefined })[];
  };
  allows(value: unknown): boolean;
}

interface Structure {
  readonly undeclared?: 'ignore' | 'delete' | 'reject';
  readonly required?: readonly Property[];
  readonly optional?: readonly Property[];
  readonly index?: readonly { readonly signature: Arktype; readonly value: Arktype }[];
  readonly sequence?: Partial<Record<'prefix' | 'optionals' | 'postfix', readonly Arktype[]>> & {
    readonly defaultables?: readonly (readonly [Arktype, unknown])[];
    readonly variadic?: Arktype;
  };
}

interface Property {
  readonly key: string | symbol;
  readonly value: Arktype;
}

type Of = (part: Arktype) => Layout;

export function arktypeLayout(node: Arktype, of: Of): Layout {
  switch (node.kind) {
    case 'union':
      return union(...node.branches.map(of));
    case 'alias':
      return union(of(node.resolution));
    case 'morph': {
      // arktype 2 keeps the input apart, and arktype 3 lists it first.
      const [first, ...later] = node.inner.in ? [node.inner.in, ...node.inner.morphs] : node.inner.morphs;
      return pipe(first?.kind ? of(first) : OPEN, ...later.flatMap((stage) => (stage.kind ? [of(stage)] : [])));
    }
    case 'intersection': {
      const { structure, proto, domain } = node.inner;
      const basis = proto ?? domain;
      if (structure && (structure.sequence || proto?.proto !== Array)) return structureLayout(structure, of);
      return basis ? union(of(basis)) : OPEN;
    }
    case 'unit':
      return typeof node.unit === 'object' && node.unit !== null ? leaf() : oneOf(node.unit);
    case 'domain':
      return node.domain === 'object'
        ? union({ kind: 'object', fields: new Map(), rest: OPEN }, anyArray())
        : leaf(node.domain);
    case 'proto':
      if (node.proto === Array) return anyArray();
      return node.proto === Date ? leaf() : doubtful('an arktype instanceOf');
    default:
      return doubtful(`an arktype ${node.kind}`);
  }
}

function anyArray(): Layout {
  return { kind: 'array', items: [], rest: OPEN };
}

function structureLayout(structure: Structure, of: Of): Layout {
  const { sequence, undeclared = 'ignore' } = structure;
  if (sequence) {
    const { prefix = [], defaultables = [], optionals = [], variadic, postfix = [] } = sequence;
    const items = [...prefix, ...defaultables.map(([item]) => item), ...optionals].map(of);
    return { kind: 'array', items, rest: variadic ? of(variadic) : NEVER, last: postfix.map(of) };
  }
  const fields = new Map<string, Layout>();
  for (const { key, value } of structure.required ?? []) if (typeof key === 'string') fields.set(key, of(value));
  for (const { key, value } of structure.optional ?? [])
    if (typeof key === 'string') fields.set(key, optional(of(value)));
  const indexes = (structure.index ?? []).map(({ signature, value }): Index => [
    (key) => signature.allows(key),
    of(value),
  ]);
  // `{ id } | { id, email }` is reduced to `{ id }` as it is built, and nothing is left to show that `email` was declared.
  return { kind: 'object', fields, indexes, isStrict: undeclared === 'reject', isForgetful: undeclared === 'ignore' };
}
