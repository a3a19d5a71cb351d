import type ts from 'typescript';
import type { Analysis } from '../analysis.js';
import { isWrapper, unwrap } from '../evaluate/literals.js';
import type { Value } from '../evaluate/value.js';
import type { Host, TypeScript } from '../host.js';
import { forEachMentioning } from '../mentions.js';

export const VALIDATOR_OF = 'validatorOf';

/** Where a file uses `validatorOf`, under whatever name. */
export interface ValidatorCalls {
  readonly calls: readonly ts.CallExpression[];
  /** The uses that are no plain call, and so cannot be replaced. */
  readonly escapes: readonly ts.Node[];
}

const NONE: ValidatorCalls = { calls: [], escapes: [] };

const mentions = new WeakMap<ts.SourceFile, boolean>();
const programs = new WeakMap<Host, boolean>();

/** Every other name for it starts from this one, so a program without the word needs no further look. */
export function mayUseValidatorOf(host: Host): boolean {
  const hasWord = (file: ts.SourceFile): boolean => {
    if (!mentions.has(file)) mentions.set(file, !host.isStandardFile(file) && file.text.includes(VALIDATOR_OF));
    return mentions.get(file) === true && !host.isLibraryFile(file);
  };
  if (!programs.has(host)) programs.set(host, host.usesLibrary && host.program.getSourceFiles().some(hasWord));
  return programs.get(host) === true;
}

/** In source order. */
export function validatorCallsIn(file: ts.SourceFile, analysis: Analysis): ValidatorCalls {
  return mayUseValidatorOf(analysis.host) ? analysis.perFile(findValidatorCalls, file) : NONE;
}

function findValidatorCalls(file: ts.SourceFile, analysis: Analysis): ValidatorCalls {
  const { ts } = analysis.host;
  const names = new Set([VALIDATOR_OF, ...importedAliases(file, analysis)]);
  for (;;) {
    const [calls, escapes, known] = [new Set<ts.CallExpression>(), new Set<ts.Node>(), names.size];
    const words = new RegExp([...names].join('|').replaceAll('$', '\\$'), 'g');
    forEachMentioning(ts, file, words, (name) => {
      if ((!ts.isIdentifier(name) && !ts.isStringLiteralLike(name)) || !names.has(name.text)) return;
      const { parent } = name;
      if (ts.isBindingElement(parent) && parent.propertyName === name && ts.isIdentifier(parent.name)) {
        names.add(parent.name.text);
      }
      const reference = referenceAt(ts, name);
      if (!reference || !isValidatorOf(analysis, reference)) return;

      let user = reference.parent;
      while (isWrapper(ts, user)) user = user.parent;
      if (isPlainCall(ts, user) && unwrap(ts, user.expression) === reference) calls.add(user);
      else if (isConstant(ts, user)) names.add(user.name.text);
      else if (!ts.isExportAssignment(user)) escapes.add(reference);
    });
    if (names.size === known) return { calls: [...calls], escapes: [...escapes] };
  }
}

/** The names that other modules give it, and that this file imports or can reach through a namespace. */
function importedAliases(file: ts.SourceFile, analysis: Analysis): string[] {
  const { ts } = analysis.host;
  const names: string[] = [];
  const namespaces = new Set<ts.Symbol>();
  const note = ([name, value]: Named): unknown =>
    value.kind === 'namespace' ? namespaces.add(value.symbol) : names.push(name);

  for (const symbol of localsOf(file)) {
    const name = symbol.flags & ts.SymbolFlags.Alias && ts.getNameOfDeclaration(symbol.declarations?.[0]);
    const named = name && ts.isIdentifier(name) && ([name.text, analysis.proving.evaluate(name)] as const);
    if (named && mayLeadToIt(analysis.host, named)) note(named);
  }
  for (const namespace of namespaces) leadsIn(namespace, file, analysis).forEach(note);
  return names;
}

type Named = readonly [name: string, value: Value];

// A library such as zod has hundreds of exports, and many files import it.
const leads = new WeakMap<Analysis, Map<ts.Symbol, readonly Named[]>>();

function leadsIn(symbol: ts.Symbol, usage: ts.Node, analysis: Analysis): readonly Named[] {
  const { host, proving } = analysis;
  const { Alias, Variable, ValueModule } = host.ts.SymbolFlags;
  const known = leads.get(analysis) ?? new Map<ts.Symbol, readonly Named[]>();
  const found =
    known.get(symbol) ??
    host.checker
      .getExportsOfModule(symbol)
      .filter(({ flags }) => flags & (Alias | Variable | ValueModule))
      .map(({ name }): Named => [name, proving.member({ kind: 'namespace', symbol }, name, usage)])
      .filter((named) => mayLeadToIt(host, named));
  leads.set(analysis, known.set(symbol, found));
  return found;
}

function mayLeadToIt({ ts }: Host, [, value]: Named): boolean {
  if (value.kind === 'library') return value.name === VALIDATOR_OF;
  if (value.kind === 'namespace') return (value.symbol.flags & ts.SymbolFlags.Module) !== 0;
  // A declaration file writes `const check: typeof validatorOf`.
  const type = value.kind === 'ambient' && ts.isVariableDeclaration(value.node) ? value.node.type : undefined;
  return type?.getText().endsWith(VALIDATOR_OF) === true;
}

/** Internal, but the only list of a file's imported names that covers every form of import and `require`. */
function localsOf(file: ts.SourceFile & { locals?: ts.SymbolTable }): Iterable<ts.Symbol> {
  return file.locals?.values() ?? [];
}

/** The expression that a name makes, unless it only declares something or stands in a type. */
function referenceAt(ts: TypeScript, name: ts.Identifier | ts.StringLiteralLike): ts.Expression | undefined {
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node } = name.parent;
  const isDeclared = parent.name === name || parent.propertyName === name;
  if (ts.isPropertyAccessExpression(parent) && isDeclared) return parent;
  if (!ts.isIdentifier(name)) return ts.isElementAccessExpression(parent) ? parent : undefined;
  if (ts.isShorthandPropertyAssignment(parent)) return name;
  return isDeclared || ts.isQualifiedName(parent) || (ts.isTypeNode(parent) && !isWrapper(ts, parent))
    ? undefined
    : name;
}

/** The type tells where the value does not, as after `await import('mediatyped')`. */
function isValidatorOf({ host, proving }: Analysis, reference: ts.Expression): boolean {
  const value = proving.evaluate(reference);
  if (value.kind === 'library') return value.name === VALIDATOR_OF;
  const symbol = host.checker.getNonNullableType(host.checker.getTypeAtLocation(reference)).getSymbol();
  const file = symbol?.valueDeclaration?.getSourceFile();
  return symbol?.name === VALIDATOR_OF && file !== undefined && host.isLibraryFile(file);
}

function isPlainCall(ts: TypeScript, node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && !ts.isOptionalChain(node) && !node.arguments.some(ts.isSpreadElement);
}

function isConstant(ts: TypeScript, node: ts.Node): node is ts.VariableDeclaration & { name: ts.Identifier } {
  return (
    ts.isVariableDeclaration(node) &&
    ts.isIdentifier(node.name) &&
    (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0
  );
}
