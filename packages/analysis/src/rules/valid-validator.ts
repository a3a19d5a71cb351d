import { relative } from 'node:path';
import { displayPath, escapeText, formatChanges } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import type { Gap } from '../generated/behaviour.js';
import { generationFor, type Generation } from '../generated/generation.js';
import { validatorCallsIn } from '../generated/validator-calls.js';
import type { Finding, Rule } from './rule.js';

const MAX_LISTED = 5;

const ESCAPE =
  'validatorOf is not called directly here, so no build can replace it, and it would throw. ' +
  'Call it as validatorOf(mediaType), and pass on the validator that it gives.';

export const validValidator: Rule = {
  name: 'valid-validator',
  description: 'Require each use of validatorOf to be a call from which a complete validator can be generated',
  severity: 'error',
  level: 'build',
  check(file, analysis) {
    const { calls, escapes } = validatorCallsIn(file, analysis);
    const failures = calls.flatMap((node): Finding | [] => {
      const generation = generationFor(analysis, node.arguments[0]);
      if (generation.kind === 'generated') {
        const { mediaType, olderLock } = generation;
        if (olderLock === undefined) return [];
        const message =
          `The validator of ${escapeText(mediaType)} is generated from an entry of an older format, in ` +
          `${shownFrom(analysis, olderLock)}, which may lack some of the schema's checks. Use a release of the package ` +
          'in which "mediatyped lock" has been run again, or accept this with "// mediatyped-ignore valid-validator".';
        return { node, message, mediaType, isAdvice: true };
      }
      const message = describe(analysis, generation);
      return { node, message, ...('mediaType' in generation && { mediaType: generation.mediaType }) };
    });
    return [...failures, ...escapes.map((node) => ({ node, message: ESCAPE }))];
  },
};

function shownFrom({ folder }: Analysis, path: string): string {
  return escapeText(relative(folder, path).replaceAll('\\', '/'));
}

function describe(analysis: Analysis, failure: Exclude<Generation, { kind: 'generated' }>): string {
  if (failure.kind === 'unknown media type') {
    return (
      'This argument is not one media type that is known at build time, so no validator can be generated. ' +
      "Give a definition's constant. A function that serves several media types takes their validators as arguments."
    );
  }
  const name = escapeText(failure.mediaType);
  const start = `No validator can be generated for ${name}`;
  switch (failure.kind) {
    case 'incomplete':
      return [
        `A generated validator would not keep to the schema of ${name}. Left out:`,
        ...listOf(failure.gaps),
        'Use a validator of a schema library, or change the schema there to plain data with built-in checks.',
      ].join('\n');
    case 'no schema':
      return `${start}, because it has no schema. Give it one, such as payload<T>().`;
    case 'unreadable':
      return `${start}. ${failure.message}`;
    case 'no definition':
      return `${start}, because its schema cannot be found from this argument. Give the definition's own constant.`;
    case 'no entry':
      return failure.declaredIn === undefined
        ? `${start}, because it is frozen and the lock has no entry for it. Restore the entry from version control.`
        : `${start}, because ${shownFrom(analysis, failure.declaredIn)} declares it without its checks, and no lock of that ` +
            'package has it. Have the package ship its media-types.lock.json. If its source is in this repository, ' +
            'add its project to "references" in the tsconfig, or build it with "declarationMap".';
    case 'stale entry':
      return [
        `${start}, because its declared type differs from its entry in ${shownFrom(analysis, failure.lockPath)}:`,
        formatChanges(failure.changes),
        'The validator would yield data of another type. Use a release of the package whose lock is up to date.',
      ].join('\n');
  }
}

function listOf(gaps: readonly Gap[]): string[] {
  const lines = gaps.slice(0, MAX_LISTED).map(({ path, what }) => `  ${displayPath(path)}: ${what}`);
  return gaps.length > MAX_LISTED ? [...lines, `  … and ${gaps.length - MAX_LISTED} more`] : lines;
}
