import { fieldKey, literalText, patternOf, type Check } from '../../../../model/src/index.js';
import { splitRegExp } from '../../evaluate/built-ins.js';

/** Stands for a parameter or an argument that has no say in the result. */
export const IDLE = '_';

export function argumentsText(parts: readonly string[]): string {
  return parts.slice(0, parts.findLastIndex((part) => part !== IDLE) + 1).join(', ');
}

/** The check that a regular expression's literal makes. */
export function patternOfLiteral(text: string): Check & { readonly kind: 'pattern' } {
  const { source, flags } = splitRegExp(text);
  return patternOf(source, flags);
}

export function accessText(name: string, isOptional = false): string {
  if (fieldKey(name) === name || name.startsWith('#')) return `${isOptional ? '?.' : '.'}${name}`;
  return `${isOptional ? '?.' : ''}[${/^\d+$/.test(name) ? name : literalText(name)}]`;
}

/** A pattern as ESLint's `no-useless-escape` leaves it: `[a-z\.]` is `[a-z.]`. */
export function withoutUselessEscapes<Pattern extends Check & { readonly kind: 'pattern' }>(pattern: Pattern): Pattern {
  // With this flag, classes nest and reserve most punctuation.
  if (pattern.flags.includes('v')) return pattern;
  const inClass = (characters: string): string =>
    characters.replace(/\\([^])/g, (escape, character: string, at: number) => {
      const isFirst = at === (characters.startsWith('^') ? 1 : 0);
      const isInside = !isFirst && at + escape.length < characters.length;
      const isNeeded = character === '-' ? isInside : character === '^' ? at === 0 : /[\w\\\]/]/.test(character);
      return isNeeded && character !== '_' ? escape : character;
    });
  const source = pattern.source.replace(
    /\[((?:\\[^]|[^\\\]])*)\]|\{\d+\\,|\\([^])/g,
    (whole, characters?: string, escaped?: string) => {
      if (characters !== undefined) return `[${inClass(characters)}]`;
      return escaped !== undefined && /[-!"#%&',:;<=>@_`~ ]/.test(escaped) ? escaped : whole;
    },
  );
  return source === pattern.source ? pattern : { ...pattern, ...patternOf(source, pattern.flags) };
}

/** What matches half of a surrogate pair, or means another thing, without the flag `u`. */
const UNICODE_SENSITIVE = /^(?:\\[pPSWDB]|\\u[{d-fD-F]|\[\^|\(\?<?!|\.|[\ud800-\uffff])/;

/** A pattern that runs with the flag `u`. It gets the flag only where that may count, so `^[a-z]+$` is one check everywhere. */
export function asUnicode(pattern: Check & { readonly kind: 'pattern' }): Check {
  let isInClass = false;
  for (const [token] of pattern.source.matchAll(/\\u[^]|\\[^]|\[\^|\(\?<?!|[^]/g)) {
    const isLiteral = isInClass && /^[.[(]/.test(token);
    if (!isLiteral && UNICODE_SENSITIVE.test(token)) return { ...pattern, flags: 'u' };
    isInClass = token.startsWith('[') || (isInClass && token !== ']');
  }
  return pattern;
}
