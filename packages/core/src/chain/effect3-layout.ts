import { checked, fits } from './fit.js';
import {
  doubtful,
  graphOf,
  type Index,
  type Layout,
  leaf,
  lenient,
  NEVER,
  oneOf,
  OPEN,
  optional,
  pipe,
  straightPipe,
  union,
} from './layout.js';

/** What is read of a node in the syntax tree of an Effect 3 schema. Each tag has only its own members. */
export interface Effect3 extends Record<'from' | 'to', Effect3> {
  readonly _tag: string;
  readonly annotations: Readonly<Record<symbol, { readonly onExcessProperty?: Excess } | undefined>>;
  readonly propertySignatures: readonly (Member & { readonly name: PropertyKey })[];
  readonly indexSignatures: readonly (Member & { readonly parameter: Effect3 })[];
  readonly elements: readonly Member[];
  readonly rest: readonly Member[];
  readonly types: readonly Effect3[];
  readonly literal: unknown;
  readonly enums: readonly (readonly [string, unknown])[];
  readonly head: string;
  readonly spans: readonly { readonly type: Effect3; readonly literal: string }[];
  readonly transformation: { readonly _tag: string };
  f(): Effect3;
  filter(value: unknown, options: object, self: Effect3): { readonly _tag: 'None' | 'Some' };
}

interface Member {
  readonly type: Effect3;
  readonly isOptional?: boolean;
}

type Excess = 'ignore' | 'error' | 'preserve';

/** A node, and what an annotation on it or above it does with undeclared keys. */
type Part = readonly [Effect3, Excess];

type Of = (node: Effect3) => Layout;

export function effect3Graph(root: Effect3): Layout {
  const known = new Map<Effect3, Partial<Record<Excess, Part>>>();
  function partOf(node: Effect3, inherited: Excess): Part {
    const excess = node.annotations[Symbol.for('effect/annotation/ParseOptions')]?.onExcessProperty ?? inherited;
    const parts = known.get(node) ?? {};
    known.set(node, parts);
    return (parts[excess] ??= [node, excess]);
  }
  return graphOf(partOf(root, 'ignore'), ([node, excess], of) => {
    const own = nodeLayout(node, excess, (inner) => of(partOf(inner, excess)));
    return Symbol.for('effect/annotation/DecodingFallback') in node.annotations ? lenient(own) : own;
  });
}

function nodeLayout(node: Effect3, excess: Excess, of: Of): Layout {
  switch (node._tag) {
    case 'TypeLiteral':
      return structLayout(node, excess, of);
    case 'TupleType': {
      const [rest = NEVER, ...last] = node.rest.map(({ type }) => of(type));
      const fewest = node.elements.filter(({ isOptional }) => !isOptional).length + last.length;
      const items = node.elements.map(({ type }) => of(type));
      return { kind: 'array', items, rest, last, fewest };
    }
    case 'Union':
      return union(...node.types.map(of));
    case 'Suspend':
      return union(of(node.f()));
    case 'Refinement':
      return checked(of(node.from), (value) => node.filter(value, {}, node)._tag === 'None');
    case 'Transformation':
      return (node.transformation._tag === 'ComposeTransformation' ? straightPipe : pipe)(of(node.from), of(node.to));
    case 'AnyKeyword':
    case 'UnknownKeyword':
    case 'ObjectKeyword':
      return OPEN;
    case 'Literal':
      return oneOf(node.literal);
    case 'Enums':
      return oneOf(...node.enums.map(([, value]) => value));
    case 'TemplateLiteral': {
      const pattern = new RegExp(`^${patternOf(node)}$`);
      return checked(leaf('string'), (value) => pattern.test(String(value)));
    }
    case 'StringKeyword':
    case 'NumberKeyword':
    case 'BooleanKeyword':
    case 'BigIntKeyword':
    case 'SymbolKeyword':
    case 'UndefinedKeyword':
      return leaf(node._tag.replace('Keyword', '').toLowerCase());
    case 'UniqueSymbol':
      return leaf('symbol');
    case 'VoidKeyword':
      return lenient(leaf());
    case 'NeverKeyword':
      return NEVER;
    default:
      return Symbol.for('effect/SchemaId/DateFromSelf') in node.annotations
        ? leaf()
        : doubtful(`an Effect ${node._tag}`);
  }
}

function structLayout({ propertySignatures, indexSignatures }: Effect3, excess: Excess, of: Of): Layout {
  // An empty struct is TypeScript's `{}`.
  if (propertySignatures.length + indexSignatures.length === 0) return OPEN;
  const fields = new Map<string, Layout>();
  for (const { name, type, isOptional } of propertySignatures) {
    if (typeof name !== 'symbol') fields.set(String(name), isOptional ? optional(of(type)) : of(type));
  }
  const indexes = indexSignatures.map(({ parameter, type }): Index => {
    const keys = of(parameter);
    return [(key) => fits(keys, key, 'checks'), of(type)];
  });
  return {
    kind: 'object',
    fields,
    indexes,
    rest: excess === 'preserve' ? OPEN : undefined,
    isStrict: excess === 'error',
  };
}

/** The source of a regular expression for a template literal, or for one of its spans. */
function patternOf(node: Effect3): string {
  const escaped = (text: unknown): string => String(text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  switch (node._tag) {
    case 'TemplateLiteral':
      return escaped(node.head) + node.spans.map(({ type, literal }) => patternOf(type) + escaped(literal)).join('');
    case 'Union':
      return `(?:${node.types.map(patternOf).join('|')})`;
    case 'Literal':
      return escaped(node.literal);
    case 'NumberKeyword':
      return '[+-]?\\d*\\.?\\d+(?:[Ee][+-]?\\d+)?';
    default:
      return '[^]*?';
  }
}
