import { PayloadError } from '../payload-error.js';

/** Data that is valid in its own version, and that a hop could not take to the next. */
export class ConversionError extends PayloadError {
  constructor(message: string, cause: unknown) {
    super(cause instanceof PayloadError ? cause.issues : [], { cause });
    this.message = message;
  }
}
