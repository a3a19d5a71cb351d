import { escapeText, fieldKey, isList, quote, spell, type Data } from '../../model/src/index.js';

const MAX_INLINE_LENGTH = 72;

/** Moves every line but the first one level in. */
export function indented(code: string): string {
  return code.replaceAll('\n', '\n  ');
}

/** Items between brackets: on one line if they are short, or else each on its own. */
export function bracketed(open: '[' | '{', items: readonly string[], separator = ','): string {
  const close = open === '[' ? ']' : '}';
  if (items.length === 0) return open + close;
  const line = items.join(`${separator} `);
  if (line.length <= MAX_INLINE_LENGTH && !line.includes('\n')) return open === '[' ? `[${line}]` : `{ ${line} }`;
  return `${open}${indented(items.map((item) => `\n${item}${separator}`).join(''))}\n${close}`;
}

/** A key of an object literal. Written plainly, `__proto__` would set the prototype. */
export function keyCode(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : fieldKey(name);
}

/** A constant. */
export function dataCode(data: Data): string {
  if (typeof data !== 'object' || data === null) return spell(data);
  if (isList(data)) return bracketed('[', data.map(dataCode));
  return bracketed(
    '{',
    [...data].map(([name, value]) => `${keyCode(name)}: ${dataCode(value)}`),
  );
}

/** A line of comment, which no text can end early. */
export function comment(text: string): string {
  return `// ${text.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, escapeText)}\n`;
}
