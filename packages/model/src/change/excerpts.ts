/** A text that may be too long for a message. `head` is its start, which says what kind of thing it is. */
export interface Passage {
  readonly text: string;
  readonly head: string;
}

const MAX_SHOWN_LENGTH = 72;
const SHOWN_CONTEXT = 24;

/** Long texts are shown from just before their first difference, so that two that differ never look alike. */
export function excerptsOf(before: Passage, after: Passage): { before: string; after: string } {
  let common = 0;
  while (common < before.text.length && before.text[common] === after.text[common]) common++;
  const start = Math.max(before.text.length, after.text.length) > MAX_SHOWN_LENGTH ? common - SHOWN_CONTEXT : 0;
  const shown = { before: excerptOf(before, start), after: excerptOf(after, start) };
  if (shown.before !== shown.after) return shown;
  // The heads took up all the room.
  const [from, to] = [before.text.slice(start), after.text.slice(start)];
  return { before: shortened(`…${from}`), after: shortened(`…${to}`) };
}

/** The head, and then the text from `start` on. */
export function excerptOf({ text, head }: Passage, start = 0): string {
  return shortened(start > head.length + 2 ? `${head} …${text.slice(start)}` : text);
}

function shortened(text: string): string {
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH - 1)}…` : text;
}
