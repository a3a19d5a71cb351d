import MagicString from 'magic-string';
import type ts from 'typescript';
import type { TypeScript } from '../../../../analysis/src/index.js';
import type { Piece, Target } from './piece.js';

export interface PieceSettings {
  readonly nameOf: (target: Target) => string;
  readonly isExported: boolean;
  /** For a piece that is no declaration: what goes between `export` and its text, such as `const Name = `. */
  readonly head?: string;
  /** Appended to each registered id. */
  readonly idSuffix: string;
}

/** A piece as the user wrote it, with its comments, for the top level of another file. Lines end in `\n`. */
export function writePiece(ts: TypeScript, piece: Piece, settings: PieceSettings): string {
  const { node, references, edits, idEnds } = piece;
  const { nameOf, isExported, head = '', idSuffix } = settings;
  const source = node.getSourceFile().text;
  const isWhole = head === '' || ts.isExportAssignment(node);
  const start = isWhole ? startOfComments(ts, node) : node.getStart();
  const end = (isWhole && ts.getTrailingCommentRanges(source, node.end)?.at(-1)?.end) || node.end;

  const text = new MagicString(source.slice(start, end));
  const replace = (from: number, to: number, by: string): unknown =>
    by === '' ? text.remove(from - start, to - start) : text.update(from - start, to - start, by);
  for (const reference of references) {
    const name = nameOf(reference.target);
    const { key = name } = reference;
    replace(reference.start, reference.end, key === name ? name : `${key}: ${name}`);
  }
  for (const edit of edits) {
    const from = Math.max(edit.start, node.getStart());
    replace(from, from === node.getStart() ? afterSpace(source, edit.end) : edit.end, edit.text);
  }
  for (const position of idEnds) text.appendLeft(position - start, idSuffix);

  const modifiers = (ts.canHaveModifiers(node) && node.modifiers) || [];
  const { ExportKeyword, DefaultKeyword } = ts.SyntaxKind;
  for (const modifier of modifiers) {
    if (modifier.kind !== ExportKeyword && modifier.kind !== DefaultKeyword) continue;
    replace(modifier.getStart(), afterSpace(source, modifier.end), '');
  }
  if (ts.isExportAssignment(node)) replace(node.getStart(), node.expression.getStart(), '');
  // `export` goes where it was, or else after the decorators, which both kinds of decorator allow.
  const keyword = modifiers.find(({ kind }) => kind === ExportKeyword);
  const decorator = modifiers.findLast((modifier) => ts.isDecorator(modifier));
  const position = keyword?.getStart() ?? (decorator ? afterSpace(source, decorator.end) : node.getStart());
  text.appendLeft(position - start, (isExported ? 'export ' : '') + head);

  return withoutIndent(text.toString().replace(/\r\n?/g, '\n'), source, node.getStart());
}

function afterSpace(source: string, position: number): number {
  let end = position;
  while (/\s/.test(source.charAt(end))) end++;
  return end;
}

/** The comments above a statement are its own up to the first empty line. */
function startOfComments(ts: TypeScript, node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, node.pos) ?? []).reverse()) {
    if (/\n\s*\n/.test(text.slice(end, start)) || text.startsWith('///', pos)) break;
    start = pos;
  }
  return start;
}

function withoutIndent(text: string, source: string, position: number): string {
  const indent = /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', position) + 1, position))?.[0] ?? '';
  // In a template or a continued string, the indentation may be part of the value.
  return /`|\\\n/.test(text) ? text : text.replaceAll(`\n${indent}`, '\n');
}
