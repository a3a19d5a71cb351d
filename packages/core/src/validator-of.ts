import type { MediaType, PayloadOf, WireOf } from './media-type.js';
import type { Validator } from './schema.js';

/** A Standard Schema validator that was written from a shape. It answers at once, never with a promise. */
export interface GeneratedValidator<Wire = unknown, Payload = Wire> extends Validator<Wire, Payload> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    // Written out, so that a user's declaration file needs no name for it.
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Payload; readonly issues?: undefined }
      | { readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[] };
    readonly types?: { readonly input: Wire; readonly output: Payload } | undefined;
  };
}

/**
 * The validator of a media type's shape. The transformer or a bundler plugin replaces the call with generated code, and
 * a call that neither has replaced throws.
 *
 * @example
 * ```ts
 * import { inputSlot, jsonReader, mediaTypeDef, payload, validatorOf } from 'mediatyped';
 *
 * const ReadingV1 = mediaTypeDef({ namespace: 'lab', name: 'reading', version: 1, schema: payload<{ value: number }>() });
 * export const readings = inputSlot(ReadingV1, { reader: jsonReader(validatorOf(ReadingV1)) });
 * ```
 */
export function validatorOf<M extends MediaType>(mediaType: M): GeneratedValidator<WireOf<M>, PayloadOf<M>> {
  throw new Error(
    `validatorOf(${String(mediaType)}) was not replaced with a validator. Build this file with mediatyped's ` +
      'transformer or one of its bundler plugins, and fix the errors that it reports. Where neither can run, as with ' +
      'TypeScript 7 or tsx, use the validators that "mediatyped export --format typescript" writes.',
  );
}
