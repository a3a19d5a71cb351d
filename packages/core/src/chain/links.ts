import type { MediaType } from '../media-type.js';
import { formatName, splitName } from '../naming.js';
import type { Validator } from '../schema.js';
import { checkValidator } from '../validation.js';
import { kindOf } from '../value-kind.js';
import type { Hop, Link } from './conversion.js';
import { passDown, passUp } from './passing-hops.js';

export interface GivenConverters {
  readonly up?: ((payload: unknown) => unknown) | undefined;
  readonly down?: ((payload: unknown) => unknown) | false | undefined;
}

export function firstLink(mediaType: MediaType, validator: Validator): Link {
  // An import cycle is the usual way to get here with `undefined`.
  const parts = typeof mediaType === 'string' ? splitName(mediaType) : undefined;
  if (!parts)
    throw new TypeError(
      `A chain takes media types made by mediaTypeDef, and ${typeof mediaType === 'string' ? mediaType : kindOf(mediaType)} is not one.`,
    );
  if (parts.suffix !== 'json') {
    throw new TypeError(`A chain reads and writes JSON, which ${mediaType} is not. Give each version its own slot.`);
  }
  if (!validator) throw new TypeError(`A chain needs the validator of ${mediaType} as its second argument.`);
  checkValidator(validator);
  return { mediaType, version: parts.version, validator };
}

export function nextLink(older: Link, mediaType: MediaType, validator: Validator, converters: GivenConverters): Link {
  const link = firstLink(mediaType, validator);
  const parts = splitName(older.mediaType);
  if (!parts || formatName({ ...parts, version: link.version }) !== mediaType) {
    throw new TypeError(`${mediaType} is not a version of ${older.mediaType}. A chain holds the versions of one name.`);
  }
  if (link.version <= older.version) {
    throw new TypeError(`${mediaType} cannot follow v${older.version}. List a chain's versions from the oldest up.`);
  }
  const isConverter = (given: unknown): boolean => given === undefined || typeof given === 'function';
  const { up, down } = converters ?? {};
  if (typeof converters !== 'object' || !isConverter(up) || !(down === false || isConverter(down))) {
    throw new TypeError(
      `The converters of ${mediaType} must be { up, down }, each a function. down can also be false.`,
    );
  }
  return {
    ...link,
    up: up ? written(up) : passUp(older, link),
    down: down === false ? undefined : down ? written(down) : passDown(older, link),
  };
}

function written(converter: (payload: unknown) => unknown): Hop {
  return { isFilter: false, pass: ({ payload }) => converter(payload) };
}
