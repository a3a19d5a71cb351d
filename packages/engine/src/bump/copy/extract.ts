import type ts from 'typescript';
import { libraryCallName, type Analysis } from '../../../../analysis/src/index.js';
import type { Declared, Imported, Module, Piece } from './piece.js';
import { readPiece } from './read-piece.js';
import { moduleOf, Targets } from './targets.js';

/** A schema with all of the project's code that it is made of. */
export interface Extract {
  /** The schema's value, or the type arguments of its `payload<…>()`. A name stands for its declaration. */
  readonly roots: readonly (Piece | Declared)[];
  readonly isType: boolean;
  readonly pieces: ReadonlySet<Piece>;
  /** What its files import only for the effect, such as `reflect-metadata`. */
  readonly preludes: readonly Module[];
  readonly files: ReadonlySet<string>;
  readonly declared: readonly Declared[];
  readonly imported: readonly Imported[];
  readonly globals: ReadonlySet<string>;
  /** One of its files has `@ts-nocheck`, as generated ones often do. */
  readonly isUnchecked: boolean;
  readonly hasJsx: boolean;
  /** Why it cannot be copied, worded to follow "because". */
  readonly obstacle: string | undefined;
}

const extractors = new WeakMap<Analysis, Extractor>();

/** Schemas of one program share the pieces that they have in common. */
export function extractSchema(schema: ts.Node, analysis: Analysis): Extract {
  const extractor = extractors.get(analysis) ?? new Extractor(analysis);
  extractors.set(analysis, extractor);
  return extractor.extract(schema);
}

class Extractor {
  private readonly targets: Targets;
  private readonly pieces = new Map<ts.Node, Piece>();

  constructor(private readonly analysis: Analysis) {
    this.targets = new Targets(analysis);
  }

  extract(schema: ts.Node): Extract {
    const { host, following } = this.analysis;
    const { ts } = host;
    const isPayload = ts.isCallExpression(schema) && libraryCallName(following.evaluate(schema)) === 'payload';
    const types = isPayload ? schema.typeArguments : undefined;
    const written = (types ?? [(ts.isClassDeclaration(schema) && schema.name) || schema]).map((node) =>
      this.pieceOf(node),
    );
    const roots = written.map((piece) => soleTargetOf(piece) ?? piece);

    const pieces = new Set(roots.flatMap((root) => ('kind' in root ? this.piecesOf(root) : root)));
    const files = new Set<ts.SourceFile>();
    for (const { node, references } of pieces) {
      const file = node.getSourceFile();
      if (!types && !files.has(file)) this.setUpIn(file).forEach((piece) => pieces.add(piece));
      files.add(file);
      for (const { target } of references) {
        if (target.kind === 'declared') this.piecesOf(target).forEach((piece) => pieces.add(piece));
      }
    }
    const obstacle =
      isPayload && !types
        ? 'its type is in a comment'
        : ([...written, ...pieces].find((piece) => piece.obstacle)?.obstacle ?? this.stateOnLoading(pieces));
    const preludes = types ? [] : [...files].flatMap((file) => this.preludesOf(file));
    const targets = new Set(
      [...written, ...pieces].flatMap(({ references }) => references.map(({ target }) => target)),
    );
    return {
      roots,
      isType: types !== undefined,
      pieces,
      preludes,
      files: new Set([...files].map(({ fileName }) => fileName)),
      declared: [...targets].filter((target) => target.kind === 'declared'),
      imported: [...targets].filter((target) => target.kind === 'imported'),
      globals: new Set([...pieces].flatMap(({ globals }) => [...globals])),
      isUnchecked: [...files].some(({ text, statements }) =>
        text.slice(0, statements[0]?.getStart()).includes('@ts-nocheck'),
      ),
      hasJsx: [...pieces].some(
        ({ node }) => node.getSourceFile().fileName.endsWith('x') && /<\/|\/>/.test(node.getText()),
      ),
      obstacle,
    };
  }

  /** The copy is loaded before the file that has the state, and would fail to read it then. */
  private stateOnLoading(pieces: ReadonlySet<Piece>): string | undefined {
    const evaluated = new Set([...pieces].flatMap(({ references }) => references.filter(({ depth }) => depth === 0)));
    for (const { target, isCalled } of evaluated) {
      if (target.kind === 'imported' && target.isState)
        return `it is built from ${target.name}, which other code writes to`;
      const bodies = target.kind === 'declared' && isCalled ? this.piecesOf(target) : [];
      for (const inner of bodies.flatMap(({ references }) => references)) if (inner.depth === 1) evaluated.add(inner);
    }
    return undefined;
  }

  private pieceOf(node: ts.Node): Piece {
    const piece = this.pieces.get(node) ?? readPiece(node, this.analysis, this.targets);
    this.pieces.set(node, piece);
    return piece;
  }

  private piecesOf({ statements }: Declared): Piece[] {
    return statements.map((statement) => this.pieceOf(statement));
  }

  /** Calls such as `extendZodWithOpenApi(z)`. The copy is loaded before the file that makes them. */
  private setUpIn(file: ts.SourceFile): Piece[] {
    const { ts } = this.analysis.host;
    const isOfNames = (node: ts.Node): boolean =>
      ts.isCallExpression(node) &&
      node.arguments.length > 0 &&
      [node.expression, ...node.arguments].every((part) => ts.isIdentifier(part));
    return file.statements
      .filter((statement) => ts.isExpressionStatement(statement) && isOfNames(statement.expression))
      .map((statement) => this.pieceOf(statement))
      .filter(
        ({ references, globals }) =>
          globals.size === 0 && references.every(({ target }) => target.kind === 'imported' && !target.isLive),
      );
  }

  private preludesOf(file: ts.SourceFile): Module[] {
    const { host } = this.analysis;
    return file.statements.flatMap((node) => {
      const isBare = host.ts.isImportDeclaration(node) && !node.importClause;
      return (isBare && moduleOf(host, node.moduleSpecifier)) || [];
    });
  }
}

function soleTargetOf({ node, references: [only] }: Piece): Declared | undefined {
  const isWhole = only?.start === node.getStart() && only.end === node.end;
  return isWhole && only.target.kind === 'declared' ? only.target : undefined;
}
