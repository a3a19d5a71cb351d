import { checked } from './fit.js';
import {
  doubtful,
  type Index,
  type Layout,
  leaf,
  lenient,
  NEVER,
  oneOf,
  OPEN,
  optional,
  pipe,
  union,
} from './layout.js';

/** What is read of a node in the syntax tree of an Effect 4 schema. Each tag has only its own members. */
export interface Effect4 {
  readonly _tag: string;
  /** The steps from this node, which is the payload's, to the wire's. */
  readonly encoding?: readonly { readonly to: Effect4 }[];
  readonly checks?: readonly Check[];
  readonly context?: { readonly isOptional: boolean };
  readonly annotations?: { readonly representation?: { readonly id?: string } };
  readonly propertySignatures: readonly { readonly name: PropertyKey; readonly type: Effect4 }[];
  readonly indexSignatures: readonly { readonly parameter: Effect4; readonly type: Effect4 }[];
  readonly elements: readonly Effect4[];
  readonly rest: readonly Effect4[];
  readonly types: readonly Effect4[];
  readonly literal: unknown;
  readonly enums: readonly (readonly [string, unknown])[];
  thunk(): Effect4;
  matchPart(text: string, options: object): unknown;
  matchKey(text: string, options: object): unknown;
}

/** A filter, which returns an issue or nothing, or a group of them. */
type Check = { run(value: unknown, node: Effect4, options: object): unknown } | { readonly checks: readonly Check[] };

type Of = (node: Effect4) => Layout;

export function effect4Layout(node: Effect4, of: Of): Layout {
  const { encoding = [], checks } = node;
  const own = nodeLayout(node, of);
  const [wire, ...stages] = encoding.map(({ to }) => of(to)).reverse();
  if (wire) return pipe(wire, ...stages, own);
  const passes = (check: Check, value: unknown): boolean =>
    'checks' in check ? check.checks.every((inner) => passes(inner, value)) : !check.run(value, node, {});
  return checks ? checked(own, (value) => passes({ checks }, value)) : own;
}

function wireOf(node: Effect4): Effect4 {
  const last = node.encoding?.at(-1);
  return last ? wireOf(last.to) : node;
}

function isOptional(node: Effect4): boolean {
  return wireOf(node).context?.isOptional ?? false;
}

function nodeLayout(node: Effect4, of: Of): Layout {
  switch (node._tag) {
    case 'Objects':
      return structLayout(node, of);
    case 'Arrays': {
      const [rest = NEVER, ...last] = node.rest.map(of);
      const fewest = node.elements.filter((element) => !isOptional(element)).length + last.length;
      const items = node.elements.map(of);
      return { kind: 'array', items, rest, last, fewest };
    }
    case 'Union':
      return union(...node.types.map(of));
    case 'Suspend':
      return union(of(node.thunk()));
    case 'Any':
    case 'Unknown':
    case 'ObjectKeyword':
      return OPEN;
    case 'Literal':
      return oneOf(node.literal);
    case 'Enum':
      return oneOf(...node.enums.map(([, value]) => value));
    case 'Null':
      return oneOf(null);
    case 'TemplateLiteral':
      return checked(leaf('string'), (value) => node.matchPart(String(value), {}) !== undefined);
    case 'String':
    case 'Number':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
    case 'Undefined':
      return leaf(node._tag.toLowerCase());
    case 'UniqueSymbol':
      return leaf('symbol');
    case 'Void':
      return lenient(leaf());
    case 'Never':
      return NEVER;
    default: {
      const id = node.annotations?.representation?.id;
      if (id === 'effect/schema/Json' || id === 'effect/schema/MutableJson') return OPEN;
      return id === 'effect/schema/Date' ? leaf() : doubtful(`an Effect ${node._tag}`);
    }
  }
}

function structLayout({ propertySignatures, indexSignatures }: Effect4, of: Of): Layout {
  // An empty struct is TypeScript's `{}`.
  if (propertySignatures.length + indexSignatures.length === 0) return OPEN;
  const fields = new Map<string, Layout>();
  const required: string[] = [];
  for (const { name, type } of propertySignatures) {
    if (typeof name === 'symbol') continue;
    fields.set(String(name), isOptional(type) ? optional(of(type)) : of(type));
    if (!isOptional(type)) required.push(String(name));
  }
  const indexes = indexSignatures.map(({ parameter, type }): Index => [(key) => isKeyOf(parameter, key), of(type)]);
  return { kind: 'object', fields, indexes, required };
}

function isKeyOf(parameter: Effect4, key: string): boolean {
  const wire = wireOf(parameter);
  if (wire._tag === 'Union') return wire.types.some((member) => isKeyOf(member, key));
  if (wire._tag === 'Number') return wire.matchKey(key, {}) !== undefined;
  return wire._tag !== 'Symbol' && wire.matchPart(key, {}) !== undefined;
}
