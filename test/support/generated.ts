import { generateValidator } from '../../packages/generate/src/index.js';
import type { LockEntries } from '../../packages/model/src/index.js';
import { lockSources } from './exports.js';

/** The generated validator of each entry, with its source and what it leaves out. */
export function validatorsOf(entries: LockEntries) {
  return [...entries].map(([mediaType, entry]) => {
    const { code, omissions } = generateValidator(entry, mediaType);
    const validator = new Function(`'use strict'; return ${code}`)();
    const leftOut = omissions.map(({ path, what }) => `${path}: ${what}`);
    return { code, leftOut, validator, validate: validator['~standard'].validate };
  });
}

/** The same for sources that each declare a type `P` or a validator `S`, by their names. */
export function generateAll<Name extends string>(sources: Record<Name, string>) {
  const validators = validatorsOf(lockSources(Object.values(sources))());
  const named = Object.keys(sources).map((name, index) => [name, validators[index]!]);
  return Object.fromEntries(named) as Record<Name, (typeof validators)[number]>;
}

/** A result's issues, each as "path: message". */
export function issuesIn({ issues = [] }): string[] {
  return issues.map(({ path, message }: { path: unknown[]; message: string }) => `${path.join('.')}: ${message}`);
}
