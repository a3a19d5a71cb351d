import { type FieldPath, PayloadError, type PayloadIssue } from './payload-error.js';
import type { ValidationIssue, Validator } from './schema.js';

/** A megabyte of bad data can have millions of issues, and a copy of them all would take hundreds of megabytes. */
const MOST_ISSUES = 1000;

/** Fails where the slot is declared, rather than on its first data. */
export function checkValidator(validator: Validator | undefined): void {
  if (validator !== undefined && typeof validator['~standard']?.validate !== 'function') {
    throw new TypeError(
      'Expected a Standard Schema validator (zod, valibot, arktype). For a plain type, pass validatorOf(mediaType).',
    );
  }
}

export async function validate(validator: Validator, value: unknown): Promise<unknown> {
  const result = await validator['~standard'].validate(value);
  if (result.issues) throw refusal(result.issues, []);
  return result.value;
}

/** Stops at the first element that fails, so that a large bad list costs no more than a good one. */
export async function validateEach(validator: Validator, elements: readonly unknown[]): Promise<unknown[]> {
  const standard = validator['~standard'];
  const values: unknown[] = [];
  for (const element of elements) {
    const pending = standard.validate(element);
    // An await for every element would cost more than a synchronous validator does.
    const result = 'then' in pending ? await pending : pending;
    if (result.issues) throw refusal(result.issues, [values.length]);
    values.push(result.value);
  }
  return values;
}

function refusal(issues: readonly ValidationIssue[], prefix: FieldPath): PayloadError {
  const kept: PayloadIssue[] = [];
  // No `map` or `slice`, which on arktype's array subclasses return more of the same.
  for (const { message, path = [] } of issues) {
    if (kept.push({ message, path: [...prefix, ...Array.from(path, keyOf)] }) === MOST_ISSUES) break;
  }
  return new PayloadError(kept, { omitted: issues.length - kept.length });
}

function keyOf(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === 'object' ? segment.key : segment;
  return typeof key === 'number' ? key : String(key);
}
