import {
  doubtful,
  type Layout,
  type Index,
  type LayoutReader,
  leaf,
  NEVER,
  oneOf,
  OPEN,
  optional,
  record,
  union,
  valuesOf,
} from './layout.js';

/** What is read of JSON Schema, draft 2020-12. */
export type JsonSchema = boolean | Keywords;

interface Keywords {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly properties?: Record<string, JsonSchema>;
  readonly required?: readonly string[];
  readonly patternProperties?: Record<string, JsonSchema>;
  readonly additionalProperties?: JsonSchema | undefined;
  readonly propertyNames?: JsonSchema;
  readonly prefixItems?: readonly JsonSchema[];
  readonly items?: JsonSchema;
  readonly minItems?: number;
  /** Our own mark, on what arktype could not put into JSON Schema. */
  readonly 'x-unread'?: string;
}

/** Standard JSON Schema (standardschema.dev). */
export type JsonSchemaSource = Record<
  'input' | 'output',
  (options: { target: string; libraryOptions?: object }) => JsonSchema
>;

export function jsonSchemaOf(source: JsonSchemaSource, side: 'input' | 'output', vendor?: string): JsonSchema {
  const libraryOptions = { fallback: arktypeFallback };
  return source[side]({ target: 'draft-2020-12', ...(vendor === 'arktype' && { libraryOptions }) });
}

/** Stands in for what JSON Schema cannot say, on which arktype would throw. */
function arktypeFallback(part: { code: string; base?: Keywords; domain?: string; unit?: unknown }): unknown {
  const { code, base } = part;
  if (code === 'date' || part.unit instanceof Date) return { type: 'Date' };
  if (code === 'domain') return { type: part.domain };
  if (code === 'unit') return { const: part.unit };
  const declaresNoKey = ['predicate', 'patternIntersection', 'defaultValue', 'symbolKey'].includes(code);
  return declaresNoKey ? base : { ...base, 'x-unread': `an arktype ${code}` };
}

// Each of these can declare keys that `properties` does not list.
const UNREAD_KEYWORDS = ['if', 'dependentSchemas', 'unevaluatedProperties', 'unevaluatedItems', '$dynamicRef'];

export function jsonSchemaReader(root: JsonSchema, vendor?: string): LayoutReader<JsonSchema> {
  return (schema, of) => {
    if (typeof schema === 'boolean') return schema ? OPEN : NEVER;
    if (schema['x-unread']) return doubtful(schema['x-unread']);
    const unread = UNREAD_KEYWORDS.find((keyword) => keyword in schema);
    if (unread) return doubtful(`JSON Schema's ${unread}`);
    const members = (schema.allOf ?? []).map(of);
    if (schema.$ref !== undefined) members.push(of(resolve(root, schema.$ref)));
    for (const options of [schema.anyOf, schema.oneOf]) if (options) members.push(union(...options.map(of)));
    // Effect writes `true` for a struct, which takes other keys only to drop them. What a record takes is a schema.
    const strips = vendor === 'effect' && schema.additionalProperties === true;
    const own = ownLayout(strips ? { ...schema, additionalProperties: undefined } : schema, of, members.length > 0);
    return members.length === 0 ? (own ?? OPEN) : { kind: 'intersection', members: own ? [own, ...members] : members };
  };
}

function resolve(root: JsonSchema, reference: string): JsonSchema {
  const [start, ...keys] = reference.split('/');
  let found: unknown = start === '#' ? root : undefined;
  for (const key of keys) {
    // A JSON pointer (RFC 6901) leads through plain objects.
    found = (found as Record<string, unknown> | undefined)?.[
      decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')
    ];
  }
  if (found === undefined) throw new Error(`its JSON Schema refers to ${reference}, which it does not hold`);
  return found as JsonSchema;
}

function ownLayout(schema: Keywords, of: (part: JsonSchema) => Layout, isCombined: boolean): Layout | undefined {
  if ('const' in schema) return oneOf(schema.const);
  if (schema.enum) return oneOf(...schema.enum);
  const types = [schema.type ?? (schema.properties ? 'object' : [])].flat();
  if (types.length === 0) return undefined;
  return union(
    ...types.map((type) => {
      if (type === 'object') return objectLayout(schema, of, isCombined);
      if (type === 'array') {
        return {
          kind: 'array',
          items: (schema.prefixItems ?? []).map(of),
          rest: of(schema.items ?? true),
          fewest: schema.minItems,
        } as const;
      }
      if (type === 'null') return oneOf(null);
      return leaf(type === 'integer' ? 'number' : type === 'Date' ? undefined : type);
    }),
  );
}

function objectLayout(schema: Keywords, of: (part: JsonSchema) => Layout, isCombined: boolean): Layout {
  const { properties = {}, required = [], patternProperties = {}, additionalProperties } = schema;
  const fields = new Map(
    Object.entries(properties).map(([key, part]) => [key, required.includes(key) ? of(part) : optional(of(part))]),
  );
  const isStrict = additionalProperties === false;
  const indexes = Object.entries(patternProperties).map(([pattern, part]): Index => [matcherOf(pattern), of(part)]);
  // An object that names no key, such as arktype's `object`, stands for any object.
  const namesNoKey = fields.size + indexes.length === 0 && !isCombined;
  const others = additionalProperties ?? namesNoKey;
  const rest = others === false ? undefined : of(others);
  const names = of(schema.propertyNames ?? true);
  if (rest && namesNoKey && valuesOf(names)) return record(names, rest);
  return { kind: 'object', fields, required, indexes, rest, isStrict };
}

/** JSON Schema asks for the `u` flag (Core §6.4), but libraries also pass on patterns that are valid only without it. */
function matcherOf(source: string): (key: string) => boolean {
  let pattern: RegExp;
  try {
    pattern = new RegExp(source, 'u');
  } catch {
    pattern = new RegExp(source);
  }
  return (key) => pattern.test(key);
}
