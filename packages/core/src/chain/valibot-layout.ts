import {
  doubtful,
  fieldsOf,
  type Layout,
  leaf,
  lenient,
  NEVER,
  oneOf,
  OPEN,
  optional,
  pipe,
  record,
  straightPipe,
  union,
} from './layout.js';

/** What is read of a valibot schema. Each type has only its own members. */
export interface Valibot extends Record<'wrapped' | 'item' | 'rest' | 'key' | 'value', Valibot> {
  readonly kind: string;
  readonly type: string;
  readonly async: boolean;
  readonly pipe?: readonly [Valibot, ...Valibot[]];
  readonly entries: Record<string, Valibot>;
  readonly items: readonly Valibot[];
  /** Schemas in a union, and values in a picklist. */
  readonly options: readonly Valibot[];
  readonly literal: unknown;
  readonly class: unknown;
  readonly getter: () => Valibot;
}

export function valibotLayout(schema: Valibot, of: (part: Valibot) => Layout): Layout {
  const own = schema.pipe ? pipeLayout(schema.pipe, of) : plainLayout(schema, of);
  return 'fallback' in schema ? lenient(own) : own;
}

function pipeLayout([first, ...later]: NonNullable<Valibot['pipe']>, of: (part: Valibot) => Layout): Layout {
  const [next, ...others] = later.filter(({ kind }) => kind === 'schema' || kind === 'transformation');
  const stages = (parts: Valibot[]): Layout[] => parts.filter(({ kind }) => kind === 'schema').map(of);
  return pipe(next?.kind === 'schema' ? straightPipe(of(first), of(next)) : of(first), ...stages(others));
}

function plainLayout(schema: Valibot, of: (part: Valibot) => Layout): Layout {
  switch (schema.type) {
    case 'object':
    case 'strict_object':
      return { kind: 'object', fields: fieldsOf(schema.entries, of), isStrict: schema.type === 'strict_object' };
    case 'loose_object':
      return { kind: 'object', fields: fieldsOf(schema.entries, of), rest: OPEN };
    case 'object_with_rest': {
      const rest = schema.rest.type === 'never' ? undefined : of(schema.rest);
      return { kind: 'object', fields: fieldsOf(schema.entries, of), rest, isStrict: !rest };
    }
    case 'record':
      return record(of(schema.key), of(schema.value));
    case 'array':
      return { kind: 'array', items: [], rest: of(schema.item) };
    case 'tuple':
      return { kind: 'array', items: schema.items.map(of), rest: undefined };
    case 'strict_tuple':
      return { kind: 'array', items: schema.items.map(of), rest: NEVER };
    case 'loose_tuple':
      return { kind: 'array', items: schema.items.map(of), rest: OPEN };
    case 'tuple_with_rest':
      return { kind: 'array', items: schema.items.map(of), rest: of(schema.rest) };
    case 'union':
    case 'variant':
      return union(...schema.options.map(of));
    case 'intersect':
      return { kind: 'intersection', members: schema.options.map(of) };
    case 'optional':
    case 'exact_optional':
    case 'undefinedable':
      return optional(of(schema.wrapped));
    case 'nullable':
      return union(of(schema.wrapped), oneOf(null));
    case 'nullish':
      return union(of(schema.wrapped), oneOf(null, undefined));
    case 'non_optional':
    case 'non_nullable':
    case 'non_nullish':
      return union(of(schema.wrapped));
    case 'lazy':
      // A getter that takes the input can give another schema for each value.
      if (schema.async || schema.getter.length > 0) return doubtful('a v.lazy that is asynchronous or takes the input');
      return union(of(schema.getter()));
    case 'any':
    case 'unknown':
      return OPEN;
    case 'literal':
      return oneOf(schema.literal);
    case 'picklist':
    case 'enum':
      return oneOf(...schema.options);
    case 'null':
      return oneOf(null);
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint':
    case 'undefined':
      return leaf(schema.type);
    case 'never':
      return NEVER;
    case 'date':
    case 'void':
    case 'nan':
      return leaf();
    default:
      return schema.class === Date ? leaf() : doubtful(`v.${schema.type}`);
  }
}
