import type ts from 'typescript';
import type { Host } from '../../../../analysis/src/index.js';
import type { Draft } from '../../edit/draft.js';
import { isCommonJs, styleOf } from '../../edit/source-text.js';
import { freeName } from '../names.js';
import type { Extract } from './extract.js';
import { ModuleSyntax, type Binding } from './module-syntax.js';
import { inEvaluationOrder } from './order.js';
import type { Declared, Imported, Piece, Target } from './piece.js';
import { writePiece } from './write-piece.js';

/** Where a copy goes, and the file whose manner it takes. */
export interface CopySite {
  readonly path: string;
  readonly host: Host;
  readonly model: ts.SourceFile;
  readonly draft: Draft;
  /** Tells this copy from the original and from other copies, such as `V1`. */
  readonly label: string;
}

export interface WrittenCopy {
  readonly path: string;
  readonly text: string;
  /** Whether a line, counted from 1, is there for a schema. */
  readonly serves: (line: number, extract: Extract) => boolean;
}

interface Block {
  readonly text: string;
  readonly serves?: (extract: Extract) => boolean;
}

/** One module that holds old schemas, whatever files and commits they come from. */
export class CopyFile {
  private readonly extracts = new Set<Extract>();
  private readonly names = new Map<Declared | Piece | string, string>();
  private readonly imports = new Map<string, Imported>();
  /** The schemas that were written in place, with whether each is a type. */
  private readonly unnamed = new Map<Piece, boolean>();
  private readonly exported = new Set<Declared>();
  private readonly aliases = new Map<string, Binding>();
  private readonly taken: Set<string>;

  /** No declaration may have the name of one of the `globals`. */
  constructor(
    readonly site: CopySite,
    globals: Iterable<string>,
  ) {
    this.taken = new Set(globals);
  }

  /** Takes a schema in, and gives the name under which one of its parts is exported: `wanted`, if it can be. */
  export(extract: Extract, part: Declared | Piece, wanted: string): string {
    this.add(extract);
    if (!('kind' in part)) {
      this.unnamed.set(part, extract.isType);
      return this.name(part, wanted);
    }
    const own = this.nameOf(part);
    if (own !== wanted && this.aliases.get(wanted)?.from === own) return wanted;
    if (own === wanted || this.taken.has(wanted)) {
      this.exported.add(part);
      return own;
    }
    this.taken.add(wanted);
    this.aliases.set(wanted, { from: own, to: wanted, isType: part.isType });
    return wanted;
  }

  write(heading: readonly string[]): WrittenCopy {
    const { path, host, model, draft, label } = this.site;
    const { ts } = host;
    const isRequired = isCommonJs(ts, model);
    const syntax = new ModuleSyntax(host, model, path, isRequired);
    const style = (code: string): string => styleOf(ts, model)(code).replaceAll('\t', draft.indentUnit);

    const pieces = [...new Set([...this.extracts].flatMap((extract) => [...extract.pieces]))];
    const owners = new Map<ts.Node, Declared[]>();
    for (const target of this.names.keys()) {
      if (typeof target === 'string' || !('kind' in target)) continue;
      for (const node of target.statements) owners.set(node, [...(owners.get(node) ?? []), target]);
    }
    const exports = [...this.aliases.values()];
    const write = (piece: Piece): string => {
      const declared = owners.get(piece.node) ?? [];
      const isType = this.unnamed.get(piece);
      const own =
        this.names.get(piece) ?? (ts.isExportAssignment(piece.node) && declared[0] && this.nameOf(declared[0]));
      const isPublic = isType !== undefined || declared.some((one) => one.isPublic || this.exported.has(one));
      if (isPublic && isRequired) {
        const names = own ? [own] : declared.map((one) => this.nameOf(one));
        exports.push(...names.map((name) => ({ from: name, to: name, isType: false })));
      }
      const text = writePiece(ts, piece, {
        nameOf: (target) => this.nameOf(target),
        isExported: isPublic && !isRequired,
        head: own ? `${isType ? 'type' : 'const'} ${own} = ` : undefined,
        idSuffix: label,
      });
      return isType === undefined ? text : text + style(';');
    };

    // A file may ask for a named part of a schema, and not for the schema itself.
    const roots = new Set([...this.extracts].flatMap((extract) => extract.roots));
    const wanted = [...inEvaluationOrder(pieces.filter((piece) => !roots.has(piece))), ...this.unnamed.keys()];
    const imports = this.writeImports(syntax).map((block) => ({ ...block, text: style(block.text) }));
    const blocks: Block[] = [
      { text: heading.join('\n') + (imports.length > 0 ? '\n' : '') },
      ...imports,
      ...wanted.map((piece): Block => ({ text: `\n${write(piece)}`, serves: (extract) => extract.pieces.has(piece) })),
    ];
    if (exports.length > 0) blocks.push({ text: `\n${style(syntax.exportList(exports))}` });
    const byLine = blocks.flatMap((block) => block.text.split('\n').map(() => block));
    const text = `${blocks.map((block) => block.text).join('\n')}\n`.replaceAll('\n', draft.lineEnd);
    return { path, text, serves: (line, extract) => byLine[line - 1]?.serves?.(extract) === true };
  }

  private add(extract: Extract): void {
    if (this.extracts.has(extract)) return;
    this.extracts.add(extract);
    for (const { references } of extract.pieces) {
      for (const { target } of references) {
        this.nameOf(target);
        // An import of the value serves as one of the type.
        if (target.kind === 'imported' && this.imports.get(keyOf(target))?.isType !== false) {
          this.imports.set(keyOf(target), target);
        }
      }
    }
  }

  private nameOf(target: Target): string {
    return this.name(target.kind === 'imported' ? keyOf(target) : target, target.name);
  }

  private name(key: Declared | Piece | string, wanted: string): string {
    const name = this.names.get(key) ?? freeName((candidate) => this.taken.has(candidate), wanted);
    this.names.set(key, name);
    this.taken.add(name);
    return name;
  }

  private writeImports(syntax: ModuleSyntax): Block[] {
    const isForEffect = (text: string) => (extract: Extract) =>
      extract.preludes.some((module) => syntax.importForEffect(module) === text);
    const preludes = [...this.extracts].flatMap((extract) =>
      extract.preludes.map((one) => syntax.importForEffect(one)),
    );

    const statements = new Map<string, [Imported, ...Imported[]]>();
    for (const imported of this.imports.values()) {
      // State that is not exported fails on its own line, and so fails only the schemas that use it.
      const key = imported.isState || isWhole(imported) ? keyOf(imported) : imported.module.specifier;
      if (!statements.get(key)?.push(imported)) statements.set(key, [imported]);
    }
    const blocks = [...statements.values()].map((list): Block => {
      const [first] = list;
      const keys = new Set(list.map(keyOf));
      const bindings = list.map((one) => ({ from: one.exported, to: this.nameOf(one), isType: one.isType }));
      return {
        text: isWhole(first)
          ? syntax.importWhole(first, this.nameOf(first))
          : syntax.importList(bindings, first.module),
        serves: ({ imported }) => imported.some((one) => keys.has(keyOf(one))),
      };
    });
    return [...[...new Set(preludes)].map((text) => ({ text, serves: isForEffect(text) })), ...blocks];
  }
}

function isWhole({ exported }: Imported): boolean {
  return ['*', '=', 'default'].includes(exported);
}

function keyOf({ module, exported, name }: Imported): string {
  return JSON.stringify([module.specifier, exported, name]);
}
