import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { shownPath } from '../../../analysis/src/disk/index.js';
import { SetupError } from '../../../model/src/index.js';
import type { Draft, List, Span } from '../edit/draft.js';

/**
 * A JSON file, with or without comments, and edits to it. jsonc-parser's own `modify` would reformat the neighbours of
 * what it adds, and move the comment beside the last of them.
 */
export class JsonFile {
  private readonly root: Node;

  constructor(private readonly draft: Draft) {
    const { fileName: path, text } = draft.file;
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (error || root?.type !== 'object') {
      const line = text.slice(0, error?.offset).split('\n').length;
      const cause = error ? `${printParseErrorCode(error.error)} at line ${line}` : 'it does not hold an object';
      throw new SetupError(`Cannot read ${shownPath(path)}: ${cause}. Correct the file and run init again.`);
    }
    this.root = root;
  }

  at(...path: string[]): Node | undefined {
    return findNodeAtLocation(this.root, path);
  }

  /** The properties of the object at a path whose values are strings. */
  stringsAt(...path: string[]): Map<string, string> {
    const pairs = (this.at(...path)?.children ?? []).flatMap(({ children: [key, value] = [] }) =>
      key && value?.type === 'string' ? [[String(key.value), String(value.value)] as const] : [],
    );
    return new Map(pairs);
  }

  /** Sets the value at a path to this JSON text, creating the objects on the way. */
  set(path: readonly string[], json: string): void {
    const existing = this.at(...path);
    if (existing) {
      this.draft.replace(spanOf(existing), json);
      return;
    }
    const parentPath = path.slice(0, -1);
    const parent = this.at(...parentPath);
    const property = `${JSON.stringify(path.at(-1))}: ${json}`;
    if (parent?.type === 'object') this.draft.addItem(listOf(parent), property);
    else this.set(parentPath, `{\n\t${property.replaceAll('\n', '\n\t')}\n}`);
  }

  append(array: Node, json: string): void {
    this.draft.addItem(listOf(array), json);
  }
}

function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

function listOf(node: Node): List {
  return { ...spanOf(node), items: (node.children ?? []).map(spanOf) };
}
