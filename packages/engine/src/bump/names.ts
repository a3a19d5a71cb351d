import { versionMark } from '../../../analysis/src/index.js';

export function replaceVersion(name: string, from: number, to: number): string {
  return name.replace(versionMark(from), String(to));
}

/** Appends words, given in PascalCase, in the style of the name. */
export function extendName(name: string, words: string): string {
  const snake = words.replace(/(?=[A-Z])/g, '_');
  if (!/[a-z]/.test(name) && /[A-Z_]{2}/.test(name)) return name + snake.toUpperCase();
  return name + (/[a-z]_[a-z]/.test(name) ? snake.toLowerCase() : words);
}

export function pascalCase(text: string): string {
  return text
    .split(/[^\p{ID_Continue}]|_/u)
    .map((word) => word.charAt(0).toUpperCase() + (/[a-z]/.test(word) ? word.slice(1) : word.slice(1).toLowerCase()))
    .join('');
}

/** `wanted` if it is free, or else `fallback`, with a number if that is taken too. */
export function freeName(isTaken: (name: string) => boolean, wanted: string, fallback = wanted): string {
  if (!isTaken(wanted)) return wanted;
  let name = fallback;
  for (let count = 2; isTaken(name); count++) name = `${fallback}${/\d$/.test(fallback) ? '_' : ''}${count}`;
  return name;
}
