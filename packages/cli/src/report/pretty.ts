import { mergeSharedChanges } from '../../../engine/src/check/index.js';
import { count, shownPath, type LocatedProblem } from '../../../engine/src/index.js';
import { printable, type Style, type Terminal } from '../terminal.js';

const MAX_FRAME_WIDTH = 120;
const KEPT_BEFORE_PLACE = 40;

/** Prints each problem with its code frame, and an empty line after it. A shared change is printed once. */
export function printProblems(problems: readonly LocatedProblem[], terminal: Terminal): void {
  const reports = mergeSharedChanges(problems).map((problem) => formatProblem(problem, terminal));
  if (reports.length > 0) terminal.print(reports.join('\n'));
}

/** Such as "2 errors and 1 warning", or the empty string. */
export function countProblems(problems: readonly LocatedProblem[]): string {
  return ['error', 'warning']
    .flatMap((severity) => {
      const { length } = problems.filter((problem) => problem.severity === severity);
      return length > 0 ? count(length, severity) : [];
    })
    .join(' and ');
}

function formatProblem(problem: LocatedProblem, terminal: Terminal): string {
  const { path, start, severity, rule, message } = problem;
  const style: Style = severity === 'error' ? 'red' : 'yellow';
  const place = terminal.paint('cyan', `${shownPath(path)}:${start.line}:${start.column}`);
  const heading = `${place} ${terminal.paint(style, severity)} ${terminal.paint('bold', rule)}`;
  return [heading, printable(message), ...codeFrame(problem, style, terminal), ''].join('\n');
}

function codeFrame({ lineText, start, end }: LocatedProblem, style: Style, terminal: Terminal): string[] {
  if (lineText === '') return [];
  const from = start.column - 1;
  const to = end.line === start.line ? end.column - 1 : lineText.length;

  // A generated line can be very long.
  const left = to > MAX_FRAME_WIDTH ? Math.max(0, from - KEPT_BEFORE_PLACE) : 0;
  const right = left + MAX_FRAME_WIDTH;
  const before = (left > 0 ? '…' : '') + lineText.slice(left, from);
  const shown = before + lineText.slice(from, right) + (lineText.length > right ? '…' : '');

  const marks = '~'.repeat(Math.max(1, blank(lineText.slice(from, Math.min(to, right))).length));
  const number = String(start.line);
  return [
    '',
    `  ${terminal.paint('dim', `${number} |`)} ${printable(shown)}`,
    `  ${terminal.paint('dim', `${blank(number)} |`)} ${blank(before)}${terminal.paint(style, marks)}`,
  ];
}

const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;

/** White space that is as wide on a terminal as the text. */
function blank(text: string): string {
  return text.replace(/\p{M}/gu, '').replace(/[^\t]/gu, (character) => (DOUBLE_WIDTH.test(character) ? '  ' : ' '));
}
