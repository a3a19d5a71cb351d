import type ts from 'typescript';
import { shownPath } from '../../analysis/src/disk/index.js';
import type { Problem, Severity } from '../../analysis/src/index.js';

/** Counted from 1. Columns count UTF-16 code units, as the compiler's do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A position in a file, whose path is absolute. */
export interface Place extends Position {
  readonly path: string;
}

/** A problem as plain data, which need not lie in a source file. */
export interface LocatedProblem {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly mediaType?: string;
  readonly changes?: Problem['changes'];
  /** Absolute. */
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
  /** The text of the line that it starts on. */
  readonly lineText: string;
}

/** In order of file and place. */
export function locateProblems(problems: readonly Problem[]): LocatedProblem[] {
  return sortProblems(problems.map(locate));
}

export function sortProblems(problems: readonly LocatedProblem[]): LocatedProblem[] {
  return problems.toSorted(
    (left, right) =>
      Number(left.path > right.path) - Number(left.path < right.path) ||
      left.start.line - right.start.line ||
      left.start.column - right.start.column,
  );
}

function locate({ rule, severity, message, mediaType, changes, node }: Problem): LocatedProblem {
  const file = node.getSourceFile();
  const start = positionOf(node);
  const lineStarts = file.getLineStarts();
  const lineText = file.text.slice(lineStarts[start.line - 1], lineStarts[start.line]).trimEnd();
  const end = positionOf(node, node.end);
  return { rule, severity, message, mediaType, changes, path: file.fileName, start, end, lineText };
}

function positionOf(node: ts.Node, offset = node.getStart()): Position {
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character + 1 };
}

export function placeAt(node: ts.Node): Place {
  return { path: node.getSourceFile().fileName, ...positionOf(node) };
}

/** `file:line:column`, which terminals and editors make a link of. */
export function formatPlace({ path, line, column }: Place): string {
  return `${shownPath(path)}:${line}:${column}`;
}

/** Where a node starts, for a message. */
export function placeOf(node: ts.Node): string {
  return formatPlace(placeAt(node));
}
