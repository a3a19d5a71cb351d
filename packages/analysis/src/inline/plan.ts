import { createHash } from 'node:crypto';
import type ts from 'typescript';
import type { Analysis } from '../analysis.js';
import { findInlinables, type Inlinable } from '../find/inlinables.js';
import { findLibraryCalls } from '../find/library-calls.js';
import { validatorCallsIn } from '../generated/validator-calls.js';
import { contains } from '../nodes.js';
import { effectsInCall, effectsOf, isInertCall } from './effects.js';
import { importsOf, isLibraryImport, isValueBinding, soleLocalConstant, type Import } from './imports.js';
import { isErased, References } from './references.js';
import { generatedIn, type InlinedValidator } from './validators.js';

/** A call that becomes `(...effects, 'media type')`, or `(...effects, validator())`. */
export interface Replacement extends Inlinable {
  /** The name of one of the plan's validators, if the call is of `validatorOf`. */
  readonly validator?: string;
  /** The parts of the call that must still run, in order. They may hold further replacements. */
  readonly effects: readonly ts.Expression[];
}

/** An import of mediatyped with bindings that are not needed at run time. */
export interface TrimmedImport extends Import {
  readonly needed: readonly ts.Identifier[];
  /** The file exports one of its bindings, which may be a type. */
  readonly isReexported: boolean;
}

/** What inlining does to one file. The compiler applies it to the tree, and a bundler to the text. */
export interface InliningPlan {
  readonly replacements: readonly Replacement[];
  readonly validators: readonly InlinedValidator[];
  /** The `withDefaults` and `payload` calls that stay, and that a bundler may drop when nothing uses them. */
  readonly pureCalls: readonly ts.CallExpression[];
  /** Definers and options that only replaced calls used. The calls listed above may lie in them. */
  readonly unusedConstants: readonly ts.Statement[];
  readonly trimmedImports: readonly TrimmedImport[];
  /** Imports of other modules that only replaced calls used. Those modules must still be loaded. */
  readonly orphanedImports: readonly Import[];
}

/** It is `undefined` for a file that has nothing to do with mediatyped. */
export function planInlining(file: ts.SourceFile, analysis: Analysis): InliningPlan | undefined {
  return keep(makePlan, file, analysis);
}

/** A cached output is good while this and the file's text stay the same. */
export function hashOfPlan(file: ts.SourceFile, analysis: Analysis): string | undefined {
  return keep(makeHash, file, analysis);
}

/** The part of a plan without which the code would not run. Any other call does the same if it stays. */
export function onlyValidators({ replacements, validators }: InliningPlan): InliningPlan {
  const nothing = { pureCalls: [], unusedConstants: [], trimmedImports: [], orphanedImports: [] };
  return { ...nothing, replacements: replacements.filter(({ validator }) => validator !== undefined), validators };
}

/** A validator may come from a lock, or from a class that the file does not import. */
function keep<Fact>(
  compute: (file: ts.SourceFile, analysis: Analysis) => Fact,
  file: ts.SourceFile,
  analysis: Analysis,
): Fact {
  const hasValidators = validatorCallsIn(file, analysis).calls.length > 0;
  return hasValidators ? analysis.untilLocksChange(compute, file) : analysis.perFile(compute, file);
}

function makePlan(file: ts.SourceFile, analysis: Analysis): InliningPlan | undefined {
  const { host } = analysis;
  if (!host.usesLibrary || !host.isOwnFile(file)) return undefined;
  const imports = importsOf(host.ts, file);
  const libraryImports = imports.filter((imported) => isLibraryImport(host, imported));
  const generated = generatedIn(file, analysis);
  const mayCallLibrary =
    libraryImports.length + generated.size > 0 ||
    analysis.perFile(findLibraryCalls, file).length > 0 ||
    /\bpayload</.test(file.text);
  if (!mayCallLibrary) return undefined;

  const code = new InlinedCode(file, analysis, generated);
  // A script's constants are globals, which other files can read.
  const unusedConstants = imports.length > 0 || host.ts.isExternalModule(file) ? code.dropUnusedConstants() : [];
  const isLive = (name: ts.Identifier): boolean => code.live.reach(name);
  const isNeeded = (name: ts.Identifier): boolean => isValueBinding(host, name) && isLive(name);
  return {
    replacements: code.replacements,
    validators: [...new Set(generated.values())],
    pureCalls: code.pureCalls,
    unusedConstants,
    trimmedImports: libraryImports.flatMap((imported) => {
      const needed = imported.bindings.filter(isNeeded);
      const isReexported = imported.bindings.some((name) => code.exported.reach(name));
      return needed.length > 0 && needed.length === imported.bindings.length
        ? []
        : { ...imported, needed, isReexported };
    }),
    orphanedImports: imports.filter(
      (imported) =>
        !libraryImports.includes(imported) &&
        imported.bindings.some((name) => code.dropped.reach(name) && isValueBinding(host, name)) &&
        !imported.bindings.some(isNeeded),
    ),
  };
}

function makeHash(file: ts.SourceFile, analysis: Analysis): string | undefined {
  const plan = planInlining(file, analysis);
  if (!plan) return undefined;
  const text = JSON.stringify(plan, (_key, value: Partial<ts.Node>) => (value.kind ? [value.pos, value.end] : value));
  return createHash('sha256').update(text).digest('base64url').slice(0, 16);
}

/** One walk over a file, which sorts its code into what stays and what inlining drops. */
class InlinedCode {
  readonly replacements: Replacement[] = [];
  readonly pureCalls: ts.CallExpression[] = [];
  readonly live: References;
  readonly dropped: References;
  readonly exported: References;
  private readonly constants: ts.VariableDeclaration[] = [];
  private readonly inlinables: Map<ts.Node, Omit<Replacement, 'effects'>>;

  constructor(
    file: ts.SourceFile,
    private readonly analysis: Analysis,
    generated: ReadonlyMap<ts.CallExpression, InlinedValidator>,
  ) {
    this.live = new References(analysis.host);
    this.dropped = new References(analysis.host);
    this.exported = new References(analysis.host);
    this.inlinables = new Map(analysis.perFile(findInlinables, file).map((found) => [found.call, found]));
    for (const [call, { mediaType, name }] of generated)
      this.inlinables.set(call, { call, mediaType, validator: name });
    this.keep(file);
  }

  dropUnusedConstants(): ts.Statement[] {
    const unused = new Set<ts.VariableDeclaration>();
    for (let count = -1; count < unused.size;) {
      count = unused.size;
      for (const constant of this.constants) {
        if (unused.has(constant) || !this.hasBecomeUnused(constant)) continue;
        unused.add(constant);
        this.drop(constant, []);
      }
    }
    return [...unused].flatMap(({ parent: { parent } }) =>
      this.analysis.host.ts.isVariableStatement(parent) ? parent : [],
    );
  }

  private hasBecomeUnused({ name, initializer }: ts.VariableDeclaration): boolean {
    const { host, proving } = this.analysis;
    if (!initializer || !host.ts.isIdentifier(name) || !this.dropped.reach(name) || this.live.reach(name)) return false;
    // Only these can keep an import of mediatyped alive.
    const mayHoldLibrary = ['library', 'call', 'object', 'namespace'].includes(proving.evaluate(initializer).kind);
    return mayHoldLibrary && effectsOf(initializer, this.analysis).length === 0;
  }

  // Bound once, since it runs for every node.
  private readonly keep = (node: ts.Node): void => {
    const { host } = this.analysis;
    const { ts } = host;
    if (ts.isIdentifier(node)) {
      this.live.add(node);
      if (ts.isExportSpecifier(node.parent) || ts.isExportAssignment(node.parent)) this.exported.add(node);
      return;
    }
    if (node.kind <= ts.SyntaxKind.LastToken || isErased(host, node)) return;
    if (ts.isCallExpression(node) && !ts.isOptionalChain(node) && !node.arguments.some(ts.isSpreadElement)) {
      const inlinable = this.inlinables.get(node);
      if (inlinable) {
        const effects = effectsInCall(node, this.analysis);
        this.replacements.push({ ...inlinable, effects });
        return this.drop(node, effects);
      }
      if (this.isPure(node)) this.pureCalls.push(node);
    }
    const constant = soleLocalConstant(ts, node);
    if (constant) this.constants.push(constant);
    ts.forEachChild(node, this.keep);
  };

  private drop(node: ts.Node, effects: readonly ts.Node[]): void {
    const { host } = this.analysis;
    if (effects.includes(node)) return this.keep(node);
    if (host.ts.isIdentifier(node)) {
      this.live.delete(node);
      this.dropped.add(node);
    } else if (!host.ts.isTypeNode(node) || host.ts.isExpressionWithTypeArguments(node)) {
      host.ts.forEachChild(node, (child) => this.drop(child, effects));
    }
  }

  private isPure(call: ts.CallExpression): boolean {
    const { ts } = this.analysis.host;
    const outer = this.pureCalls.at(-1);
    if (outer && contains(outer, call)) return false;
    // The spelling is looked at first, to spare the checker every other call.
    const isCandidate =
      call.arguments.length === 0
        ? call.typeArguments !== undefined
        : ts.isPropertyAccessExpression(call.expression) && call.expression.name.text === 'withDefaults';
    return isCandidate && isInertCall(call, this.analysis) && effectsInCall(call, this.analysis).length === 0;
  }
}
