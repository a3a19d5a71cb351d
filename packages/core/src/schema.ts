/** What `payload<T>()` returns: a schema that exists only in the types. */
export interface PayloadSchema<Payload, Wire = Payload> {
  readonly '~payload': { readonly payload: Payload; readonly wire: Wire };
}

/** The part of Standard Schema v1 (standardschema.dev) that we call. zod, valibot and arktype implement it. */
export interface Validator<Wire = unknown, Payload = Wire> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Validation<Payload> | Promise<Validation<Payload>>;
    readonly types?: { readonly input: Wire; readonly output: Payload } | undefined;
  };
}

export type Validation<Payload> =
  { readonly value: Payload; readonly issues?: undefined } | { readonly issues: readonly ValidationIssue[] };

export interface ValidationIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A schema of Effect 3 or 4. */
export interface EffectSchema<Wire = unknown, Payload = Wire> {
  readonly ast: unknown;
  readonly Encoded: Wire;
  readonly Type: Payload;
}

/** A schema of TypeBox 0.34. Those of TypeBox 1 state no type. */
export interface TypeBoxSchema<Wire = unknown> {
  readonly params: unknown[];
  readonly static: Wire;
}

// Not a constructor type, which a class with a private constructor would fail.
export type Schema = PayloadSchema<unknown> | Validator | EffectSchema | TypeBoxSchema | NewableFunction;

/** Both sides of a schema. A validator is tried before a class, since some validators are classes. */
export type SidesOf<Given> = Given extends { readonly '~payload': unknown }
  ? Given['~payload']
  : Given extends {
        readonly '~standard': { readonly types?: { input: infer Wire; output: infer Payload } | undefined };
      }
    ? { payload: Payload; wire: Wire }
    : Given extends EffectSchema<infer Wire, infer Payload>
      ? { payload: Payload; wire: Wire }
      : Given extends TypeBoxSchema<infer Wire>
        ? { payload: Wire; wire: Wire }
        : Given extends abstract new (...parameters: never) => infer Instance
          ? { payload: Instance; wire: Instance }
          : Given extends { readonly prototype: infer Instance }
            ? { payload: Instance; wire: Instance }
            : { payload: unknown; wire: unknown };

/**
 * Names a TypeScript type as a definition's schema. It validates nothing, but `validatorOf` can. Give `Wire` only when
 * what travels differs from what a reader yields.
 */
/* @__NO_SIDE_EFFECTS__ */
export function payload<Payload, Wire = Payload>(): PayloadSchema<Payload, Wire> {
  // The property exists only for the compiler.
  return {} as PayloadSchema<Payload, Wire>;
}
