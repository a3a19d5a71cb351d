import { escapeText } from '../../../model/src/index.js';
import { uncheckedShapeOf } from '../uses/validator-match.js';
import { findValidatorUses } from '../uses/validator-uses.js';
import type { Finding, Rule } from './rule.js';
import { placeOf, remedyFor } from './validator-remedy.js';

export const requireValidator: Rule = {
  name: 'require-validator',
  description: 'Require a JSON reader to have a validator where its media type has a shape',
  severity: 'warning',
  level: 'strict',
  hasSuggestions: true,
  check: (file, analysis) =>
    findValidatorUses(file, analysis).flatMap((use): Finding | [] => {
      const unchecked = uncheckedShapeOf(analysis, use);
      if (!unchecked) return [];
      const { mediaType, right } = unchecked;
      const { sentence, suggestions } = remedyFor(analysis, use, right, true);
      const message = `This reader has no validator, so nothing checks that its data has the shape of ${escapeText(mediaType)}. ${sentence}`;
      return { node: placeOf(use), message, mediaType, suggestions };
    }),
};
