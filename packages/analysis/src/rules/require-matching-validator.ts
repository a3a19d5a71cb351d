import { escapeText, formatChanges } from '../../../model/src/index.js';
import { mismatchOf, type Mismatch } from '../uses/validator-match.js';
import { findValidatorUses, type ValidatorUse } from '../uses/validator-uses.js';
import type { Rule } from './rule.js';
import { placeOf, remedyFor } from './validator-remedy.js';

const HARM = 'It can refuse or alter valid data, or let invalid data through.';

export const requireMatchingValidator: Rule = {
  name: 'require-matching-validator',
  description: "Require a JSON reader, a JSON writer or a chain to have its media type's validator",
  severity: 'warning',
  level: 'lint',
  hasSuggestions: true,
  check: (file, analysis) =>
    findValidatorUses(file, analysis).flatMap((use) => {
      const mismatch = mismatchOf(analysis, use);
      if (!mismatch) return [];
      const { mediaType, right, status } = mismatch;
      const { sentence, suggestions } = remedyFor(analysis, use, right, status === 'foreign');
      return { node: placeOf(use), message: `${describe(use, mismatch)} ${sentence}`, mediaType, suggestions };
    }),
};

function describe({ role }: ValidatorUse, mismatch: Mismatch): string {
  const name = escapeText(mismatch.mediaType);
  switch (mismatch.status) {
    case 'missing':
      return `This reader only parses, so it accepts any JSON as ${name}.`;
    case 'unproven':
      return `This ${role}'s validator is not that of ${name}, and cannot be read far enough to tell whether the two agree.`;
    case 'foreign':
      return `This ${role}'s validator is generated for ${escapeText(mismatch.generatedFor)}, and not for ${name}. ${HARM}`;
    case 'different':
      return [
        `This ${role}'s validator differs from the schema of ${name}:`,
        formatChanges(mismatch.changes),
        HARM,
      ].join('\n');
  }
}
