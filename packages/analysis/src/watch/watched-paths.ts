import { resolve } from 'node:path';
import type { Analysis } from '../analysis.js';
import { lockPathsFrom } from '../disk/lock-file.js';
import { mediaTypesIn } from '../find/claims.js';
import { validatorCallsIn } from '../generated/validator-calls.js';
import { generatedIn } from '../inline/validators.js';
import { readClaims } from '../readings.js';

/** Whether a build can come out otherwise while its program stays the same. */
export function restsOnMoreThanProgram(analysis: Analysis): boolean {
  return (
    mediaTypesIn(analysis).length > 0 ||
    analysis.files.some((file) => validatorCallsIn(file, analysis).calls.length > 0)
  );
}

/**
 * What a watcher must look at besides its program: the locks, each place where a new one would take over, and the source
 * that schemas are read from in siblings.
 */
export function pathsToWatch(analysis: Analysis): string[] {
  if (!restsOnMoreThanProgram(analysis)) return [];
  for (const file of analysis.files) {
    analysis.perFile(readClaims, file);
    generatedIn(file, analysis);
  }
  const { folder, otherLockPaths, siblings } = analysis;
  return [...new Set([...lockPathsFrom(folder), ...otherLockPaths, ...siblings.paths.map((path) => resolve(path))])];
}
