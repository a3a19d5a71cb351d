import type ts from 'typescript';
import type { TypeScript } from './host.js';

/** One tag of a JSDoc comment. */
export interface DocTag {
  /** Without its `@`. */
  readonly name: string;
  /** All that follows, up to the next tag. Lines end in `\n`, and have no margin. */
  readonly text: string;
}

/** What the JSDoc comments of one declaration say. */
export interface DocComment {
  readonly description: string;
  readonly tags: readonly DocTag[];
}

const NO_COMMENT: DocComment = { description: '', tags: [] };
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const ENDS_ITS_LINE = /^[ \t,;]*(\/\*\*(?:(?!\*\/).)*\*\/)[ \t]*[\r\n]/;

/** The tags that may also start in the middle of a line. Any other `@` there is text, as in `ask @admin`. */
const INLINE_TAG =
  /(?<=\s)(?=@(?:(?:min|max)(?:imum|Length|Items)|exclusiveM(?:in|ax)imum|multipleOf|pattern|format|uniqueItems|asType|type|deprecated|description|title|default|example|see|since)(?:\s|$)(?:[^`]*`[^`]*`)*[^`]*$)/;

/**
 * Reads a declaration's comments from the text of its file. Whether the compiler has parsed them depends on the host's
 * `jsDocParsingMode`, and how on its version.
 */
export function docCommentOf(ts: TypeScript, node: ts.Node): DocComment {
  const blocks = blocksOf(ts, node).map(parseBlock);
  if (blocks.length === 0) return NO_COMMENT;
  const description = blocks.findLast((block) => block.description !== '')?.description ?? '';
  return { description, tags: blocks.flatMap(({ tags }) => tags) };
}

function blocksOf(ts: TypeScript, node: ts.Node): string[] {
  if (node.pos < 0) return [];
  const file = node.getSourceFile();
  const { text } = file;
  // A comment that ends the line of the previous declaration is about that one.
  const follows = node.pos > 0 && !/[{(]/.test(text.charAt(node.pos - 1));
  let before = text.slice(node.pos, node.getStart(file));
  if (follows) before = before.replace(ENDS_ITS_LINE, '');
  // What a blank line sets apart at the top of a file is about the file: a licence, or Prettier's `@format`.
  if (node.pos === 0) before = before.replace(/^[^]*\*\/[ \t]*(?:\r?\n[ \t]*){2}/, '');

  const decorator = ts.canHaveDecorators(node) ? ts.getDecorators(node)?.at(-1) : undefined;
  const afterDecorators = decorator ? (/^\s*\/\*[^]*?\*\//.exec(text.slice(decorator.end, node.end))?.[0] ?? '') : '';
  const lineEnd = text.indexOf('\n', node.end);
  const trailing = ENDS_ITS_LINE.exec(`${text.slice(node.end, lineEnd < 0 ? undefined : lineEnd)}\n`)?.[1] ?? '';
  const comments = `${before}\n${afterDecorators}\n${trailing}`.match(COMMENT) ?? [];
  return comments.filter((comment) => comment.startsWith('/**') && comment !== '/**/');
}

function parseBlock(block: string): DocComment {
  const sections: string[][] = [[]];
  let isInCode = false;
  for (const line of linesOf(block)) {
    if (line.trimStart().startsWith('```')) isInCode = !isInCode;
    const parts = isInCode ? [line] : line.split(INLINE_TAG);
    for (const part of parts) {
      if (!isInCode && /^\s*@[A-Za-z]\w*(?![\w/.-])/.test(part)) sections.push([part.trimStart()]);
      else sections.at(-1)?.push(part);
    }
  }
  const [description = '', ...tagged] = sections.map((lines) => lines.join('\n').trim());
  const tags = tagged.map((section) => {
    const [head = '', name = ''] = /^@(\w+)[ \t]*/.exec(section) ?? [];
    return { name, text: section.slice(head.length) };
  });
  return { description, tags };
}

/** Without the margin, so that indenting a declaration changes nothing. Indentation after a star is the text's own. */
function linesOf(block: string): string[] {
  const [first = '', ...rest] = block
    .slice('/**'.length)
    .replace(/(?:(?<=\s)\*+)?\*\/$/, '')
    .split(/\r\n?|\n/);
  return [first.trim(), ...rest.map((line) => line.replace(/^\s*(?:\* ?)?/, '').trimEnd())];
}
