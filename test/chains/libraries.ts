// A random shape as a real validator of each library.
import { type } from 'arktype';
import { Effect, Schema as E3 } from 'effect';
import { Schema as E4 } from 'effect4';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod3';
import { KEY_PATTERNS, type Shape, type Tolerance } from './random-shapes.js';

export interface Library extends Tolerance {
  validatorOf(shape: Shape);
  readonly mayBeInDoubt?: boolean;
  /** Its objects accept an array, which their types do not. */
  readonly takesArrayForObject?: boolean;
  /** Turns a part that the library lacks into one that it has. */
  adapt?(part: Shape): Shape;
}

/** The table has a function for each kind, which takes the shape with its parts built. */
function builder(table, finish = (schema) => schema) {
  function build(shape) {
    const parts = { ...shape };
    for (const key of ['of', 'rest', 'last']) parts[key] &&= build(shape[key]);
    for (const key of ['items', 'members']) parts[key] &&= shape[key].map(build);
    parts.fields &&= shape.fields.map((field) => ({ ...field, of: build(field.of) }));
    return table[shape.kind] ? table[shape.kind](parts) : parts.of;
  }
  return (shape: Shape) => finish(build(shape));
}

const entries = (fields, optional) =>
  Object.fromEntries(fields.map(({ key, of, isOptional }) => [key, isOptional ? optional(of) : of]));

const withoutLast = (part: Shape): Shape => (part.kind === 'tuple' ? { ...part, last: undefined } : part);

const withoutFallback = (part: Shape): Shape => (part.kind === 'caught' ? part.of : part);

const zodTable = (z) => ({
  string: () => z.string(),
  long: () => z.string().min(5),
  number: () => z.number(),
  unknown: () => z.unknown(),
  numeric: () => z.string().transform(Number),
  literal: ({ value }) => z.literal(value),
  array: ({ of }) => z.array(of),
  nullable: ({ of }) => z.nullable(of),
  lazy: ({ of }) => z.lazy(() => of),
  refined: ({ of }) => of.refine(() => true),
  caught: ({ of }) => of.catch(null),
  record: ({ keys, of }) => z.record(keys === 'any' ? z.string() : z.string().regex(KEY_PATTERNS[keys]), of),
  tuple: ({ items, rest }) => (rest ? z.tuple(items).rest(rest) : z.tuple(items)),
  union: ({ members }) => z.union(members),
  intersection: ({ members }) => z.intersection(...members),
  object({ fields, others }) {
    const object = z.object(entries(fields, z.optional));
    if (others === 'indexed') return object.catchall(z.unknown());
    return others === 'dropped' ? object : others === 'kept' ? object.passthrough() : object.strict();
  },
});

const miniTable = {
  ...zodTable(mini),
  long: () => mini.string().check(mini.minLength(5)),
  numeric: () => mini.pipe(mini.string(), mini.transform(Number)),
  refined: ({ of }) => of.check(mini.refine(() => true)),
  caught: ({ of }) => mini.catch(of, null),
  record: ({ keys, of }) =>
    keys === 'any'
      ? mini.record(mini.string(), of)
      : mini.looseRecord(mini.string().check(mini.regex(KEY_PATTERNS[keys])), of),
  tuple: ({ items, rest }) => (rest ? mini.tuple(items, rest) : mini.tuple(items)),
  object({ fields, others }) {
    const shape = entries(fields, mini.optional);
    if (others === 'indexed') return mini.catchall(mini.object(shape), mini.unknown());
    return { dropped: mini.object, kept: mini.looseObject, refused: mini.strictObject }[others](shape);
  },
};

const valibotTable = {
  ...zodTable(v),
  long: () => v.pipe(v.string(), v.minLength(5)),
  numeric: () => v.pipe(v.string(), v.transform(Number)),
  refined: ({ of }) =>
    v.pipe(
      of,
      v.check(() => true),
    ),
  caught: ({ of }) => v.fallback(of, null),
  record: ({ keys, of }) => v.record(keys === 'any' ? v.string() : v.pipe(v.string(), v.regex(KEY_PATTERNS[keys])), of),
  tuple: ({ items, rest }) => (rest ? v.tupleWithRest(items, rest) : v.tuple(items)),
  intersection: ({ members }) => v.intersect(members),
  object({ fields, others }) {
    const shape = entries(fields, v.optional);
    if (others === 'indexed') return v.objectWithRest(shape, v.unknown());
    return { dropped: v.object, kept: v.looseObject, refused: v.strictObject }[others](shape);
  },
};

/** `undeclared` is for the objects that drop other keys. */
const arktypeTable = (undeclared: 'delete' | 'ignore') => ({
  string: () => type('string'),
  long: () => type('string >= 5'),
  number: () => type('number'),
  unknown: () => type('unknown'),
  numeric: () => type('string.numeric.parse'),
  literal: ({ value }) => type.unit(value),
  array: ({ of }) => of.array(),
  nullable: ({ of }) => of.or('null'),
  refined: ({ of }) => of.narrow(() => true),
  record: ({ keys, of }) =>
    type.Record(keys === 'any' ? 'string' : type(KEY_PATTERNS[keys]), of).onUndeclaredKey(undeclared),
  tuple: ({ items, rest, last }) => type([...items, ...(rest ? ['...', rest.array()] : []), ...(last ? [last] : [])]),
  union: ({ members: [one, other] }) => one.or(other),
  intersection: ({ members: [one, other] }) => one.merge(other),
  object: ({ fields, others }) =>
    type({
      ...Object.fromEntries(fields.map(({ key, of, isOptional }) => [isOptional ? `${key}?` : key, of])),
      ...(others === 'refused'
        ? { '+': 'reject' }
        : others === 'dropped'
          ? { '+': undeclared }
          : { '[string]': 'unknown' }),
    }),
});

const effect3Table = {
  string: () => E3.String,
  long: () => E3.String.pipe(E3.minLength(5)),
  number: () => E3.Number,
  unknown: () => E3.Unknown,
  numeric: () => E3.transform(E3.String, E3.Number, { decode: Number, encode: String }),
  literal: ({ value }) => E3.Literal(value),
  array: ({ of }) => E3.Array(of),
  nullable: ({ of }) => E3.NullOr(of),
  lazy: ({ of }) => E3.suspend(() => of),
  refined: ({ of }) => of.pipe(E3.filter(() => true)),
  caught: ({ of }) => of.annotations({ decodingFallback: () => Effect.succeed(null) }),
  record({ keys, of }) {
    const named = { any: E3.String, prefixed: E3.TemplateLiteral('x-', E3.String) };
    return E3.Record({ key: named[keys] ?? E3.String.pipe(E3.pattern(KEY_PATTERNS[keys])), value: of });
  },
  tuple: ({ items, rest, last }) => (rest ? E3.Tuple(items, rest, ...(last ? [last] : [])) : E3.Tuple(...items)),
  union: ({ members }) => E3.Union(...members),
  intersection: ({ members }) => E3.extend(...members),
  object({ fields, others }) {
    const shape = entries(fields, (of) => E3.optionalWith(of, { exact: true }));
    if (others === 'indexed') return E3.Struct(shape, { key: E3.String, value: E3.Unknown });
    return others === 'kept'
      ? E3.Struct(shape).annotations({ parseOptions: { onExcessProperty: 'preserve' } })
      : E3.Struct(shape);
  },
};

const effect4Table = {
  string: () => E4.String,
  long: () => E4.String.check(E4.isMinLength(5)),
  number: () => E4.Number,
  unknown: () => E4.Unknown,
  numeric: () => E4.NumberFromString,
  literal: ({ value }) => E4.Literal(value),
  array: ({ of }) => E4.Array(of),
  nullable: ({ of }) => E4.NullOr(of),
  lazy: ({ of }) => E4.suspend(() => of),
  refined: ({ of }) => of.check(E4.makeFilter(() => true)),
  record({ keys, of }) {
    const named = { any: E4.String, prefixed: E4.TemplateLiteral(['x-', E4.String]) };
    return E4.Record(named[keys] ?? E4.String.check(E4.isPattern(KEY_PATTERNS[keys])), of);
  },
  tuple: ({ items, rest, last }) =>
    rest ? E4.TupleWithRest(E4.Tuple(items), [rest, ...(last ? [last] : [])]) : E4.Tuple(items),
  union: ({ members }) => E4.Union(members),
  intersection: ({ members: [one, other] }) => E4.Struct({ ...one.fields, ...other.fields }),
  object({ fields, others }) {
    const struct = E4.Struct(entries(fields, E4.optionalKey));
    return others === 'dropped' || others === 'refused'
      ? struct
      : E4.StructWithRest(struct, [E4.Record(E4.String, E4.Unknown)]);
  },
};

/** As a library that the chain does not know, of which it sees only Standard JSON Schema. */
const disguised = (schema) => ({ '~standard': { ...schema['~standard'], vendor: 'other' } });

/** JSON Schema has no flags for a pattern and no fallback, and its parts cannot be run to tell lookalikes apart. */
function describable(part: Shape): Shape {
  if (part.kind === 'record') return { ...part, keys: 'any' };
  if (part.kind === 'long') return { kind: 'string' };
  return withoutFallback(withoutLast(part));
}

export const LIBRARIES: Record<string, Library> = {
  'zod 3': { validatorOf: builder(zodTable(z3)), adapt: withoutLast },
  'zod 4': { validatorOf: builder(zodTable(z)), adapt: withoutLast },
  'zod/mini': { validatorOf: builder(miniTable), adapt: withoutLast, unmatchedKeys: true },
  valibot: { validatorOf: builder(valibotTable), adapt: withoutLast, extraItems: true, takesArrayForObject: true },
  arktype: {
    validatorOf: builder(arktypeTable('delete')),
    adapt: withoutFallback,
    unmatchedKeys: true,
    takesArrayForObject: true,
  },
  'Effect 3': { validatorOf: builder(effect3Table, E3.standardSchemaV1), unmatchedKeys: true },
  'Effect 4': {
    validatorOf: builder(effect4Table, (schema) => E4.toStandardJSONSchemaV1(E4.toStandardSchemaV1(schema))),
    adapt: withoutFallback,
    unmatchedKeys: true,
  },
  'Standard JSON Schema': { validatorOf: builder(zodTable(z), disguised), adapt: describable, mayBeInDoubt: true },
};

/** arktype as it is by default, when it lets undeclared keys through. */
export const LENIENT_ARKTYPE: Library = { validatorOf: builder(arktypeTable('ignore')), unmatchedKeys: true };
