import MagicString from 'magic-string';
import { changedMeanwhile, type FileEdit } from '../file-edit.js';

/** The text that positions were taken from. A compiler's source file is one. */
export interface SourceText {
  readonly fileName: string;
  readonly text: string;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A comma-separated list in JSON or JavaScript. The span includes its brackets. */
export interface List extends Span {
  readonly items: readonly Span[];
}

const TRAILING_COMMA = /(?:\s|\/\/.*(?!.)|\/\*(?:(?!\*\/)[^])*\*\/)*,/y;
const REST_OF_LINE = /(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?=[\r\n]|$)/y;
const NEXT_LINE_HAS_CODE = /(?:\r\n?|\n)[ \t]*[^\s}]/y;

/**
 * Edits to one file, by positions in its original text. New text is given with `\n` and with a tab for each level of
 * indentation, and is written the way the file is.
 */
export class Draft {
  readonly lineEnd: string;
  readonly indentUnit: string;
  private readonly edited: MagicString;
  private readonly extendedLists = new Set<number>();
  private readonly setApart = new Set<number>();

  constructor(readonly file: SourceText) {
    const { text } = file;
    this.edited = new MagicString(text);
    this.lineEnd = commonest(text.match(/\r\n?|\n/g) ?? []) ?? '\n';
    // The step after an opening bracket is one level, which aligned comments and continued lines are not.
    const steps = [...text.matchAll(/^([ \t]*)\S.*(?<=[{[(])[\r\n]+\1([ \t]+)\S/gm)];
    this.indentUnit = commonest(steps.flatMap(([, , step]) => step ?? [])) ?? '  ';
  }

  /** Empty if nothing was edited. */
  get edits(): FileEdit[] {
    const { fileName: path, text: before } = this.file;
    return this.edited.hasChanged() ? [{ path, before, after: this.edited.toString() }] : [];
  }

  replace({ start, end }: Span, text: string): void {
    this.edited.update(start, end, text);
  }

  insert(position: number, text: string): void {
    this.edited.appendLeft(position, this.layOut(text, this.indentAt(position)));
  }

  /** For text that is already laid out. */
  insertVerbatim(position: number, text: string): void {
    this.edited.appendLeft(position, text);
  }

  /** Adds lines below a statement or member, at its indentation. A comment beside it stays beside it. */
  insertBelow({ start, end }: Span, text: string): void {
    const lineEnd = this.matchEnd(REST_OF_LINE, end);
    const indent = this.indentAt(start);
    // What follows on the line may start with a bracket, which would continue a statement that has no semicolon.
    const rest = /[;}]$/.test(text) ? '\n' : '\n;';
    if (lineEnd === undefined) this.edited.appendLeft(end, this.layOut(`\n${text}${rest}`, indent));
    else this.edited.appendLeft(lineEnd, this.layOut(`\n${text}`, indent));
  }

  /** The same, set apart by an empty line on each side. */
  insertParagraphBelow(span: Span, text: string): void {
    this.insertBelow(span, `\n${text}`);
    const lineEnd = this.matchEnd(REST_OF_LINE, span.end);
    if (lineEnd === undefined || this.setApart.has(lineEnd) || !this.matchEnd(NEXT_LINE_HAS_CODE, lineEnd)) return;
    this.setApart.add(lineEnd);
    this.edited.appendRight(lineEnd, this.lineEnd);
  }

  /** Adds an item after `previous`, or else last. It gets a line of its own if its neighbour has one. */
  addItem(list: List, item: string, previous = list.items.at(-1)): void {
    if (!previous) {
      this.addOnlyItem(list, item);
      return;
    }
    const commaEnd = this.matchEnd(TRAILING_COMMA, previous.end);
    const lineEnd = this.startsLine(previous.start) ? this.matchEnd(REST_OF_LINE, commaEnd ?? previous.end) : undefined;
    const indent = this.indentAt(previous.start);
    if (lineEnd === undefined) {
      this.edited.appendLeft(previous.end, this.layOut(`, ${item}`, indent));
    } else if (commaEnd === undefined) {
      const isExtended = this.extendedLists.has(list.start);
      this.extendedLists.add(list.start);
      this.edited.appendLeft(isExtended ? lineEnd : previous.end, ',');
      this.edited.appendLeft(lineEnd, this.layOut(`\n${item}`, indent));
    } else {
      this.edited.appendLeft(lineEnd, this.layOut(`\n${item},`, indent));
    }
  }

  addFirstItem(list: List, item: string): void {
    const [first] = list.items;
    if (!first) this.addOnlyItem(list, item);
    else if (!this.startsLine(first.start)) this.insert(first.start, `${item}, `);
    // Right after the bracket, so that a comment above the first item stays with it.
    else {
      const position = this.matchEnd(REST_OF_LINE, list.start + 1) ?? list.start + 1;
      this.edited.appendLeft(position, this.layOut(`\n${item},`, this.indentAt(first.start)));
    }
  }

  private addOnlyItem({ start, end }: List, item: string): void {
    const { text } = this.file;
    const isOpen = /[\r\n]/.test(text.slice(start, end));
    if (isOpen || item.includes('\n')) {
      const lines = `\n${item}`.replaceAll('\n', '\n\t');
      this.insert(this.matchEnd(REST_OF_LINE, start + 1) ?? start + 1, isOpen ? lines : `${lines}\n`);
    } else {
      this.insert(start + 1, text[start] === '{' ? ` ${item} ` : item);
    }
  }

  private layOut(text: string, indent: string): string {
    return text.replace(/\n(\t*)(\n)?/g, (_, levels: string, blank: string | undefined) =>
      blank ? this.lineEnd.repeat(2) + indent : this.lineEnd + indent + this.indentUnit.repeat(levels.length),
    );
  }

  private lineBefore(position: number): string {
    const before = this.file.text.slice(0, position);
    return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  }

  private startsLine(position: number): boolean {
    return this.lineBefore(position).trim() === '';
  }

  private indentAt(position: number): string {
    return /^[ \t]*/.exec(this.lineBefore(position))?.[0] ?? '';
  }

  private matchEnd(pattern: RegExp, position: number): number | undefined {
    pattern.lastIndex = position;
    return pattern.test(this.file.text) ? pattern.lastIndex : undefined;
  }
}

/** The drafts of one command, one for each file. */
export class Drafts {
  private readonly byPath = new Map<string, Draft>();

  of(file: SourceText): Draft {
    let draft = this.byPath.get(file.fileName);
    if (!draft) this.byPath.set(file.fileName, (draft = new Draft(file)));
    // Two projects may each have read the file.
    if (draft.file.text !== file.text) throw changedMeanwhile(file.fileName);
    return draft;
  }

  discard(path: string): void {
    this.byPath.delete(path);
  }

  get edits(): FileEdit[] {
    return [...this.byPath.values()].flatMap((draft) => draft.edits);
  }
}

export function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, left], [, right]) => right - left)[0]?.[0];
}
