/**
 * How each library spells small schemas. In a form, `$1` and `$2` stand for the schemas that it is made of. A form that
 * does not fit its parts fails to build or to compile, and is then left out.
 */
export interface Grammar {
  imports: string;
  /** The schema that is locked, around the one that is generated. */
  root: string;
  leaves: string[];
  wrappers: string[];
  pairs: string[];
  /** The same schema without the keys that it does not declare: what a writer of it can produce. */
  declaredOnly: (source: string) => string;
}

const lines = (text: string) => text.trim().split(/\s*\n\s*|\s{3,}/);

const IS_SHORT = '(s) => String(JSON.stringify(s)).length < 4';
const IS_PRESENT = '(s) => s != null';
const TO_TEXT = '(s) => String(JSON.stringify(s))';

const ZOD_LEAVES = lines(`
  z.string()   z.string().min(1)   z.string().max(2)   z.string().trim()   z.string().trim().min(1)
  z.string().min(1).trim()   z.string().toLowerCase()   z.string().regex(/^a/)   z.string().email()
  z.number()   z.number().int()   z.number().min(1)   z.number().positive()   z.number().int().positive()
  z.coerce.number()   z.coerce.string()   z.boolean()   z.null()   z.undefined()   z.unknown()
  z.literal('a')   z.enum(['a','b'])   z.object({})`);

const ZOD_WRAPPERS = lines(`
  $1.optional()   $1.nullable()   $1.nullish()   $1.default('a')   $1.default('')   $1.default(0)   $1.default({})
  $1.catch('a')   $1.catch(0)   $1.refine(${IS_SHORT})   $1.refine(${IS_PRESENT})   $1.transform(${TO_TEXT})
  $1.readonly()   z.array($1)   z.array($1).min(1)   z.array($1).nonempty()   z.tuple([$1])   z.record(z.string(), $1)
  z.object({ x: $1 })   z.object({ y: $1 })   z.object({ x: $1 }).strict()   z.object({ x: $1 }).passthrough()
  z.object({ x: $1 }).partial()   z.object({ x: $1 }).required()   z.object({}).catchall($1)   z.lazy(() => $1)`);

const ZOD_PAIRS = lines(`
  z.union([$1, $2])   $1.or($2)   $1.and($2)   $1.pipe($2)   z.tuple([$1, $2])   z.tuple([$1]).rest($2)
  z.object({ x: $1, y: $2 })   z.object({ x: $1, y: $2 }).strict()   z.object({ x: $1 }).catchall($2)
  z.union([z.object({ x: $1 }), z.object({ y: $2 })])   z.union([z.object({ x: $1 }), z.object({ x: $2 })])`);

const zod = (path: string, wrappers: string): Grammar => ({
  imports: `import { z } from '${path}';`,
  root: 'z.object({ a: $1 })',
  leaves: ZOD_LEAVES,
  wrappers: [...ZOD_WRAPPERS, ...lines(wrappers)],
  pairs: ZOD_PAIRS,
  declaredOnly: (source) => source.replaceAll('z.object', 'z.strictObject').replaceAll('.passthrough()', ''),
});

const EFFECT_LEAVES = `
  E.String   E.NonEmptyString   E.Trim   E.Trimmed   E.Char   E.Number   E.Int   E.NumberFromString   E.Boolean   E.Null
  E.Undefined   E.Unknown   E.Literal('a')   E.Struct({})`;

const EFFECT_WRAPPERS = `
  E.NullOr($1)   E.UndefinedOr($1)   E.NullishOr($1)   E.Array($1)   E.NonEmptyArray($1)   E.suspend(() => $1)
  E.Struct({ x: $1 })   E.Struct({ y: $1 })   E.Struct({ x: E.optional($1) })`;

const EFFECT_PAIRS = 'E.Struct({ x: $1, y: $2 })   E.Struct({ x: $1, y: E.optional($2) })';

const effect3: Grammar = {
  imports: `import * as E from 'effect/Schema';`,
  root: 'E.standardSchemaV1(E.Struct({ a: $1 }))',
  leaves: lines(`${EFFECT_LEAVES}
    E.String.pipe(E.maxLength(2))   E.Trim.pipe(E.minLength(1))   E.String.pipe(E.pattern(/^a/))   E.Lowercase   E.Lowercased
    E.Positive   E.Int.pipe(E.positive())   E.Number.pipe(E.between(1, 2))   E.Number.pipe(E.multipleOf(2))   E.Literal('a','b')`),
  wrappers: lines(`${EFFECT_WRAPPERS}
    $1.pipe(E.filter(${IS_SHORT}))   $1.pipe(E.filter(${IS_PRESENT}))   E.Array($1).pipe(E.maxItems(1))   E.Tuple($1)
    E.transform($1, E.String, { strict: false, decode: ${TO_TEXT}, encode: (s) => s })
    E.Record({ key: E.String, value: $1 })   E.Record({ key: E.Char, value: $1 })   E.partial(E.Struct({ x: $1 }))
    E.Struct({ x: E.optionalWith($1, { default: () => 'a' }) })   E.Struct({ x: E.optionalWith($1, { default: () => 0 }) })
    E.Struct({ x: E.optionalWith($1, { default: () => 'a', nullable: true }) })   E.Struct({ x: E.optionalWith($1, { nullable: true }) })
    E.Struct({ x: E.optionalWith($1, { exact: true }) })   E.Struct({ x: E.propertySignature($1).pipe(E.fromKey('y')) })
    $1.annotations({ parseOptions: { onExcessProperty: 'error' } })   $1.annotations({ parseOptions: { onExcessProperty: 'preserve' } })`),
  pairs: lines(`${EFFECT_PAIRS}
    E.Union($1, $2)   E.compose($1, $2, { strict: false })   E.Tuple($1, $2)   E.Tuple([$1], $2)   E.Tuple($1, E.optionalElement($2))
    E.extend(E.Struct({ x: $1 }), E.Struct({ y: $2 }))   E.Union(E.Struct({ x: $1 }), E.Struct({ y: $2 }))
    E.Union(E.Struct({ x: $1 }), E.Struct({ x: $2 }))`),
  declaredOnly: (source) =>
    source.replaceAll("'preserve'", "'error'").replace(/\)$/, ", { onExcessProperty: 'error' })"),
};

const effect4: Grammar = {
  imports: `import { Effect, Schema as E, SchemaGetter } from 'effect4';`,
  root: 'E.toStandardSchemaV1(E.Struct({ a: $1 }))',
  leaves: lines(`${EFFECT_LEAVES}
    E.String.check(E.isMaxLength(2))   E.Trim.check(E.isMinLength(1))   E.String.check(E.isPattern(/^a/))   E.FiniteFromString
    E.String.check(E.isLowercased())   E.Natural   E.Number.check(E.isGreaterThan(0))   E.Int.check(E.isGreaterThan(0))
    E.Number.check(E.isBetween({ minimum: 1, maximum: 2 }))   E.Literals(['a','b'])`),
  wrappers: lines(`${EFFECT_WRAPPERS}
    $1.check(E.makeFilter(${IS_SHORT}))   $1.check(E.makeFilter(${IS_PRESENT}))   E.UniqueArray($1)   E.Tuple([$1])
    $1.pipe(E.decodeTo(E.String, { decode: SchemaGetter.transform(${TO_TEXT}), encode: SchemaGetter.forbidden(() => '') }))
    E.Record(E.String, $1)   E.Record(E.Char, $1)   E.Struct({ x: E.optionalKey($1) })   E.Struct({ x: $1 }).pipe(E.encodeKeys({ x: 'y' }))
    $1.pipe(E.withDecodingDefault(Effect.succeed('a')))   $1.pipe(E.withDecodingDefaultKey(Effect.succeed('')))
    $1.pipe(E.withDecodingDefaultType(Effect.succeed('a')))   $1.pipe(E.catchDecoding(() => Effect.succeedSome('a')))`),
  pairs: lines(`${EFFECT_PAIRS}
    E.Union([$1, $2])   E.Union([$1, $2], { mode: 'oneOf' })   $1.pipe(E.decodeTo($2))   E.Tuple([$1, $2])
    E.TupleWithRest(E.Tuple([$1]), [$2])   E.Struct({ x: $1 }).pipe(E.fieldsAssign({ y: $2 }))
    E.Union([E.Struct({ x: $1 }), E.Struct({ y: $2 })])   E.Union([E.Struct({ x: $1 }), E.Struct({ x: $2 })])`),
  declaredOnly: (source) => source.replace(/\)$/, ", { parseOptions: { onExcessProperty: 'error' } })"),
};

export const GRAMMARS: Record<string, Grammar> = {
  'zod 4': zod('zod', `$1.prefault('a')   $1.prefault('')   $1.prefault({})   $1.nonoptional()   $1.exactOptional()`),
  'zod 3': zod('zod/v3', 'z.object({ x: $1 }).deepPartial()'),
  'Effect 3': effect3,
  'Effect 4': effect4,
  valibot: {
    imports: `import * as v from 'valibot';`,
    root: 'v.object({ a: $1 })',
    leaves: lines(`
      v.string()   v.pipe(v.string(), v.minLength(1))   v.pipe(v.string(), v.maxLength(2))   v.pipe(v.string(), v.trim())
      v.pipe(v.string(), v.trim(), v.nonEmpty())   v.pipe(v.string(), v.nonEmpty(), v.trim())
      v.pipe(v.string(), v.regex(/^a/))   v.number()   v.pipe(v.number(), v.integer())
      v.pipe(v.number(), v.minValue(1))   v.pipe(v.number(), v.gtValue(0))   v.boolean()   v.null()   v.undefined()
      v.unknown()   v.literal('a')   v.picklist(['a','b'])   v.object({})`),
    wrappers: lines(`
      v.optional($1)   v.nullable($1)   v.nullish($1)   v.undefinedable($1)   v.exactOptional($1)   v.optional($1, 'a')
      v.optional($1, '')   v.nullable($1, 'a')   v.nullish($1, 'a')   v.undefinedable($1, 'a')   v.optional($1, {})
      v.nonOptional($1)   v.nonNullable($1)   v.fallback($1, 'a')   v.fallback($1, 0)
      v.pipe($1, v.check(${IS_SHORT}))   v.pipe($1, v.check(${IS_PRESENT}))   v.pipe($1, v.transform(${TO_TEXT}))
      v.array($1)   v.pipe(v.array($1), v.minLength(1))   v.tuple([$1])   v.strictTuple([$1])   v.looseTuple([$1])
      v.record(v.string(), $1)   v.object({ x: $1 })   v.object({ y: $1 })   v.strictObject({ x: $1 })
      v.looseObject({ x: $1 })   v.partial(v.object({ x: $1 }))   v.required(v.object({ x: $1 }))   v.lazy(() => $1)`),
    pairs: lines(`
      v.union([$1, $2])   v.intersect([$1, $2])   v.pipe($1, $2)   v.tuple([$1, $2])   v.tupleWithRest([$1], $2)
      v.object({ x: $1, y: $2 })   v.strictObject({ x: $1, y: $2 })   v.objectWithRest({ x: $1 }, $2)
      v.union([v.object({ x: $1 }), v.object({ y: $2 })])   v.union([v.object({ x: $1 }), v.object({ x: $2 })])`),
    declaredOnly: (source) =>
      source
        .replace(/v\.(?:object|looseObject)\(/g, 'v.strictObject(')
        .replace(/v\.(?:t|looseT)uple\(/g, 'v.strictTuple('),
  },
  arktype: {
    imports: `import { type } from 'arktype';`,
    root: 'type({ a: $1 })',
    leaves: lines(`
      string   string >= 1   string <= 2   string.trim   string.lower   /^a/   string.email   number   number.integer
      number >= 1   number > 0   number.integer > 0   number % 2   string.numeric.parse   boolean   null   undefined
      unknown   "a"   "a" | "b"`).map((definition) => `type('${definition}')`),
    wrappers: lines(`
      $1.or('null')   $1.array()   $1.array().atLeastLength(1)   $1.array().atMostLength(1).required()   type([$1])
      $1.narrow(${IS_SHORT})   $1.filter(${IS_SHORT})   $1.pipe(${TO_TEXT})   type({ '[string]': $1 })
      type({ x: $1 })   type({ y: $1 })   type({ 'x?': $1 })   type({ x: $1.default('a') })   type({ x: $1.default(2) })
      type({ x: $1, '+': 'reject' })   type({ x: $1, '+': 'delete' })   type({ x: $1 }).partial()
      type({ x: $1 }).onDeepUndeclaredKey('reject')   type({ x: $1 }).onUndeclaredKey('reject')`),
    pairs: lines(`
      $1.or($2)   $1.and($2)   $1.pipe($2)   type([$1, $2])   type([$1, '...', $2.array()])   type({ x: $1, y: $2 })
      type({ x: $1, 'y?': $2 })   type({ x: $1, 'y?': $2, '+': 'reject' })   type({ x: $1 }).merge({ y: $2 })`),
    declaredOnly: (source) => `${source}.onDeepUndeclaredKey('reject')`,
  },
};
