import { RegExpValidator } from '@eslint-community/regexpp';
import { quote } from '../../../model/src/index.js';

/** A regular expression, or `undefined` if the source is none. */
export function regExpCode(source: string, givenFlags: string): string | undefined {
  // With `g`, a test would start where the last one ended.
  const flags = givenFlags.replace(/[dg]/g, '');
  const parses = (options: RegExpValidator.Options): boolean => {
    try {
      new RegExpValidator(options).validateLiteral(`/${source}/${flags}`);
      return true;
    } catch {
      return false;
    }
  };
  // The compiler checks a literal against its target, and refuses what only browsers' tolerance allows.
  const isDoubted = !flags.includes('u') && /\\[pPk\d]|\\u\{|[\ud800-\udfff]/.test(source);
  if (parses({ ecmaVersion: 2018, strict: true }) && !isDoubted) return `/${source}/${flags}`;
  return parses({}) ? `new RegExp(${[source, ...(flags === '' ? [] : [flags])].map(quote).join(', ')})` : undefined;
}
