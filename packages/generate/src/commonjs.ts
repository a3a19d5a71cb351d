// The entry of the CommonJS copy, which the analysis loads only for a project that calls `validatorOf`. That copy has a
// model of its own, so it takes an entry as JSON.
import { LATEST_FORMAT, readLockedShape } from '../../model/src/index.js';
import { generateValidator, type GeneratedValidator } from './validator/validator.js';

/** The validator of an entry as it stands in a lock of the latest format. */
export function generateFromJson(entry: object, mediaType: string): GeneratedValidator {
  return generateValidator(readLockedShape(entry, LATEST_FORMAT), mediaType);
}
