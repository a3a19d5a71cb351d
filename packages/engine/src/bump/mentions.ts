import type ts from 'typescript';
import { statesVersion, type Analysis } from '../../../analysis/src/index.js';
import { declarationsOf } from './declarations.js';

/** One appearance of a name that states a version being bumped. */
export interface Mention {
  readonly analysis: Analysis;
  readonly node: ts.Identifier | ts.StringLiteralLike;
  readonly declarations: readonly ts.Declaration[];
  /** In `{ name }`, as an object or a pattern, the name is also a key. These are that property's declarations. */
  readonly keyDeclarations?: readonly ts.Declaration[];
}

/** Every such name in the projects' own files, with what it refers to. */
export function findMentions(analyses: readonly Analysis[], versions: readonly number[]): Mention[] {
  const mentions: Mention[] = [];
  const statesOne = (name: string): boolean => versions.some((version) => statesVersion(name, version));
  const seen = new Set<string>();
  for (const analysis of analyses) {
    const { ts } = analysis.host;
    const visit = (node: ts.Node): void => {
      if ((ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && statesOne(node.text)) {
        mentions.push(mentionAt(node, analysis));
      }
      // Doc comments hold links and, in JavaScript, types. Only this internal property gives a node's own.
      (node as { jsDoc?: ts.Node[] }).jsDoc?.forEach(visit);
      ts.forEachChild(node, visit);
    };
    for (const file of editableFiles(analysis)) {
      if (!seen.has(file.fileName) && new RegExp(`v(?:${versions.join('|')})`, 'i').test(file.text)) visit(file);
      seen.add(file.fileName);
    }
  }
  return mentions;
}

/** A project's own files, and the declaration files that it lists. */
export function editableFiles({ host: { program }, files }: Analysis): ts.SourceFile[] {
  const listed = program.getRootFileNames().flatMap((name) => program.getSourceFile(name) ?? []);
  return [...files, ...listed.filter((file) => file.isDeclarationFile && !file.fileName.includes('/node_modules/'))];
}

function mentionAt(node: Mention['node'], analysis: Analysis): Mention {
  const { host } = analysis;
  const { ts, checker } = host;
  const { parent } = node;
  const behind = (symbol: ts.Symbol | undefined): readonly ts.Declaration[] => declarationsOf(host, symbol);

  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    const declarations = behind(checker.getShorthandAssignmentValueSymbol(parent));
    return { analysis, node, declarations, keyDeclarations: [parent] };
  }
  const declarations = behind(checker.getSymbolAtLocation(node));
  if (ts.isBindingElement(parent) && parent.name === node && !parent.propertyName && !parent.dotDotDotToken) {
    const property = checker.getTypeAtLocation(parent.parent).getProperty(node.text);
    if (property) return { analysis, node, declarations, keyDeclarations: behind(property) };
  }
  return { analysis, node, declarations };
}
