import { extname } from 'node:path';
import type ts from 'typescript';
import { formatChanges, type Change } from '../../../model/src/index.js';
import { LOCK_FILE_NAME } from '../disk/lock-file.js';
import { standingsOf } from '../standing.js';
import type { Finding, Rule } from './rule.js';

export const requireLock: Rule = {
  name: 'require-lock',
  description: 'Require every definition to be in the lock',
  severity: 'warning',
  level: 'build',
  check: (file, analysis) =>
    standingsOf(file, analysis).flatMap(({ claim: { node, mediaType }, status, drift }): Finding | [] => {
      if (drift) return { node, message: describeDrift(mediaType, drift), mediaType, isAdvice: true };
      if (status !== 'new' && status !== 'gain') return [];
      const finding =
        status === 'new'
          ? `${mediaType} is not in ${LOCK_FILE_NAME}, so a change to its schema would go unnoticed.`
          : `More is now known of ${mediaType} than ${LOCK_FILE_NAME} records, and that part is not guarded yet.`;
      const message = `${finding} ${remedyIn(file)}`;
      return { node, message, mediaType, isAdvice: status === 'gain' };
    }),
};

/** ESLint and editors also check a component's script, which no tsconfig hands to the CLI. */
function remedyIn({ fileName }: ts.SourceFile): string {
  const extension = extname(fileName);
  if (/^\.[cm]?[jt]sx?$/i.test(extension)) return 'Run "mediatyped lock" and commit the file.';
  return (
    `"mediatyped lock" does not read ${extension} files. Move the definition and its schema into a .ts file, import it ` +
    'here, and then run that command.'
  );
}

function describeDrift(mediaType: string, drift: readonly Change[]): string {
  return [
    `${mediaType} is frozen, and its validator is no longer what ${LOCK_FILE_NAME} records:`,
    formatChanges(drift),
    'Consumers would get data that they do not expect. Undo the change, or remove "frozen" and bump the version.',
  ].join('\n');
}
