import type { Leaf } from '../structure/leaf.js';
import { escapeLiteral } from './characters.js';

/** The regular expressions, for the flag `u`, that a text of a template type matches all of. */
export interface TemplatePatterns {
  readonly patterns: readonly string[];
  /** They match no other text. */
  readonly isExact: boolean;
}

const ANY_TEXT = String.raw`[\s\S]*`;
const RADIX = '0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+';

/** TypeScript takes any text for `${number}` that is not empty and that `Number()` reads. */
export const NUMBER_TEXT = String.raw`(?:\s*(?:[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|${RADIX})\s*|\s+)`;

const CASINGS = new Map([
  ['Uppercase', '[^a-z]*'],
  ['Lowercase', '[^A-Z]*'],
  ['Capitalize', `(?:[^a-z]${ANY_TEXT})?`],
  ['Uncapitalize', `(?:[^A-Z]${ANY_TEXT})?`],
]);

/** `` `id-${string}` `` is `^id-`. */
export function templatePatterns(template: Leaf, end = '$'): TemplatePatterns {
  let isExact = true;
  function sourceOf(leaf: Leaf): string {
    if (leaf.form === 'template') {
      return leaf.texts
        .map((text, at) => escapeLiteral(text) + (leaf.holes[at] ? sourceOf(leaf.holes[at]) : ''))
        .join('');
    }
    if (leaf.text === 'string') return ANY_TEXT;
    if (leaf.text === 'number') return NUMBER_TEXT;
    isExact = false;
    if (leaf.text === 'bigint') return `-?(?:[0-9]+n?|${RADIX})`;
    return (leaf.form === 'cased' ? CASINGS.get(leaf.casing) : undefined) ?? ANY_TEXT;
  }

  const patterns = (template.form === 'overlap' ? template.patterns : [template]).map((leaf) => {
    const source = sourceOf(leaf);
    const start = source.startsWith(ANY_TEXT) ? source.slice(ANY_TEXT.length) : `^${source}`;
    return start.endsWith(ANY_TEXT) ? start.slice(0, -ANY_TEXT.length) : start + end;
  });
  return { patterns, isExact };
}
