/** Code points, as inclusive ranges in any order. */
export type Ranges = readonly (readonly [first: number, last: number])[];

const LAST_CODE_POINT = 0x10ffff;
const LAST_CASED_CODE_POINT = 0x1e943;

/** Each of the characters of a text. */
function each(text: string): Ranges {
  return Array.from(text, (character) => [character.charCodeAt(0), character.charCodeAt(0)]);
}

// ECMA-262 §22.2.2.9. Other engines take these classes to hold other characters.
export const DIGITS: Ranges = [[0x30, 0x39]];
export const WORD_CHARACTERS: Ranges = [[0x41, 0x5a], [0x61, 0x7a], ...DIGITS, ...each('_')];
export const LINE_ENDS = each('\n\r\u2028\u2029');
export const SPACES: Ranges = [
  [0x09, 0x0d],
  [0x2000, 0x200a],
  ...each(' \u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff'),
];

/** All other code points. */
export function complement(ranges: Ranges): Ranges {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [first, last] of [...ranges].sort(([left], [right]) => left - right)) {
    if (first > next) gaps.push([next, first - 1]);
    next = Math.max(next, last + 1);
  }
  return next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]];
}

/** Whether a code point is among them. */
export function contains(ranges: Ranges, codePoint: number): boolean {
  return ranges.some(([first, last]) => first <= codePoint && codePoint <= last);
}

let casedCharacters: string[] | undefined;

/** Adds what the flag `i` makes equal to them. The engine decides, since `u` changes which letters those are. */
export function withOtherCases(ranges: Ranges, isUnicode: boolean): Ranges {
  casedCharacters ??= Array.from({ length: LAST_CASED_CODE_POINT + 1 }, (_, code) => String.fromCodePoint(code)).filter(
    (character) => character.toLowerCase() !== character || character.toUpperCase() !== character,
  );
  const inReach: Ranges = isUnicode
    ? ranges
    : ranges.flatMap(([first, last]) => (first > 0xffff ? [] : [[first, Math.min(last, 0xffff)]]));
  const matcher = new RegExp(`^[${listed(inReach)}]$`, isUnicode ? 'iu' : 'i');
  const added = casedCharacters
    .filter((character) => matcher.test(character))
    .map((character) => character.codePointAt(0) ?? 0)
    .filter((code) => !contains(ranges, code));
  return [...ranges, ...complement(complement(added.map((code) => [code, code])))];
}

/** A pattern for one of the characters. */
export function classText(ranges: Ranges): string {
  const others = complement(ranges);
  if (others.length === 0) return String.raw`[\s\S]`;
  if (contains(ranges, LAST_CODE_POINT)) return `[^${listed(others)}]`;
  const [only, second] = ranges;
  if (!only) return String.raw`[^\s\S]`;
  return !second && only[0] === only[1] ? escapeLiteral(String.fromCodePoint(only[0])) : `[${listed(ranges)}]`;
}

/** A pattern for exactly this text. */
export function escapeLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(INVISIBLE, escapeInvisible);
}

function listed(ranges: Ranges): string {
  const spell = (code: number): string =>
    String.fromCodePoint(code)
      .replace(/[\\^[\]-]/, '\\$&')
      .replace(INVISIBLE, escapeInvisible);
  return ranges.map(([first, last]) => (first === last ? spell(first) : `${spell(first)}-${spell(last)}`)).join('');
}

// Beyond the first plane there is no escape that both JavaScript and Python read.
const INVISIBLE = /(?![ \u{10000}-\u{10ffff}])[\p{Cc}\p{Cf}\p{Cs}\p{Z}\uffff]/gu;
const CONTROLS = new Map(Object.entries({ '\t': '\\t', '\n': '\\n', '\r': '\\r' }));

function escapeInvisible(character: string): string {
  return CONTROLS.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
