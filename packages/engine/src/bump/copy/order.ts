import type ts from 'typescript';
import type { Piece } from './piece.js';

/** Each file's pieces in their own order, after the files whose values they use, as they would be evaluated. */
export function inEvaluationOrder(pieces: readonly Piece[]): Piece[] {
  const byNode = new Map<ts.Node, Piece[]>();
  const byFile = new Map<ts.SourceFile, Piece[]>();
  for (const piece of pieces.toSorted((left, right) => left.node.pos - right.node.pos)) {
    const file = piece.node.getSourceFile();
    if (!byNode.get(piece.node)?.push(piece)) byNode.set(piece.node, [piece]);
    if (!byFile.get(file)?.push(piece)) byFile.set(file, [piece]);
  }
  const needs = ({ references }: Piece, below: number): ts.Node[] =>
    references.flatMap(({ target, depth }) => (target.kind === 'declared' && depth < below ? target.statements : []));

  const files = afterTheirNeeds([...new Set(pieces.map(({ node }) => node.getSourceFile()))], (file) =>
    (byFile.get(file) ?? []).flatMap((piece) => needs(piece, Infinity)).map((node) => node.getSourceFile()),
  );
  // Files that import each other, and namespaces, can leave a value behind its use.
  return afterTheirNeeds(
    files.flatMap((file) => byFile.get(file) ?? []),
    (piece) =>
      needs(piece, 1)
        .filter((node) => node.getSourceFile() !== piece.node.getSourceFile())
        .flatMap((node) => byNode.get(node) ?? []),
  );
}

function afterTheirNeeds<Item>(items: readonly Item[], needsOf: (item: Item) => readonly Item[]): Item[] {
  const seen = new Set<Item>();
  const ordered: Item[] = [];
  function visit(item: Item): void {
    if (seen.has(item)) return;
    seen.add(item);
    needsOf(item).forEach(visit);
    ordered.push(item);
  }
  items.forEach(visit);
  return ordered;
}
