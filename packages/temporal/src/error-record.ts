import { MediaTypeMismatchError } from '../../core/src/media-type-errors.js';
import { PayloadError, type PayloadIssue } from '../../core/src/payload-error.js';
import type { Place } from '../../core/src/place.js';
import { StepError, type StepErrorCode } from '../../core/src/step-error.js';

// Temporal keeps only an error's message and stack, and drops a failure that is over its payload limit.
const MAX_TEXT_LENGTH = 8 * 1024;
const MAX_ISSUES_LENGTH = 128 * 1024;
const MAX_CAUSES = 4;

/** An error as JSON, from which another process makes one of the same class with the same fields. */
export type ErrorRecord = {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly cause?: ErrorRecord;
} & (
  | ({ readonly kind: 'mismatch'; expected: string; actual: string; difference: string } & Place)
  | ({ readonly kind: 'step'; code: StepErrorCode } & Place)
  | { readonly kind: 'payload'; issues: readonly PayloadIssue[] }
  | { readonly kind: 'error'; code?: string | number }
  | { readonly kind: 'value' }
);

export function toRecord(error: unknown, depth = 0): ErrorRecord {
  if (!(error instanceof Error)) return { kind: 'value', name: 'Error', message: clipped(String(error)) };
  const shared = {
    name: error.name,
    message: clipped(error.message),
    stack: error.stack && clipped(error.stack),
    cause: error.cause !== undefined && depth < MAX_CAUSES ? toRecord(error.cause, depth + 1) : undefined,
  };
  if (error instanceof MediaTypeMismatchError) {
    const { expected, actual, difference } = error;
    return { ...shared, ...placeOf(error), kind: 'mismatch', expected, actual, difference };
  }
  if (error instanceof StepError) return { ...shared, ...placeOf(error), kind: 'step', code: error.code };
  if (error instanceof PayloadError) return { ...shared, kind: 'payload', issues: firstIssues(error.issues) };
  const code = 'code' in error ? error.code : undefined;
  return { ...shared, kind: 'error', ...((typeof code === 'string' || typeof code === 'number') && { code }) };
}

export function fromRecord(record: ErrorRecord): unknown {
  if (record.kind === 'value') return record.message;
  const { message, stack } = record;
  return Object.assign(errorOf(record), { message }, stack && { stack });
}

function errorOf(record: ErrorRecord): Error {
  const options = record.cause && { cause: fromRecord(record.cause) };
  switch (record.kind) {
    case 'mismatch':
      return new MediaTypeMismatchError(record.expected, record.actual, placeOf(record), record.difference);
    case 'step':
      return new StepError(record.code, placeOf(record), '', options);
    case 'payload':
      return new PayloadError(record.issues, options);
    default: {
      const BuiltIn = [TypeError, RangeError, SyntaxError].find(({ name }) => name === record.name) ?? Error;
      const error = Object.assign(new BuiltIn(record.message, options), 'code' in record && { code: record.code });
      return error.name === record.name ? error : Object.assign(error, { name: record.name });
    }
  }
}

/** Leaves out what is unset, as the errors themselves do. */
function placeOf({ step, side, slot, item }: Place): Place {
  return Object.fromEntries(Object.entries({ step, side, slot, item }).filter(([, value]) => value !== undefined));
}

function clipped(text: string): string {
  // The cut must not fall between the halves of a character.
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH).replace(/\p{Surrogate}$/u, '')}…` : text;
}

function firstIssues(issues: readonly PayloadIssue[]): PayloadIssue[] {
  const kept: PayloadIssue[] = [];
  let length = 0;
  for (const { path, message } of issues) {
    const issue = { path, message: clipped(message) };
    length += JSON.stringify(issue).length;
    if (length > MAX_ISSUES_LENGTH) break;
    kept.push(issue);
  }
  return kept;
}
