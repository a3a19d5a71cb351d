import type ts from 'typescript';
import type { Host } from '../host.js';
import { contains } from '../nodes.js';
import { valueOfDeclaredType } from './declared-type.js';
import type { Evaluator } from './evaluator.js';
import { propertyName } from './literals.js';
import { isMutated } from './mutations.js';
import { constant, unknown, type Entry, type Scope, type Value } from './value.js';

/** Gives a name its value, by following it to its declaration in any file. */
export class Bindings {
  readonly topLevel: Scope = { values: new Map() };

  constructor(
    private readonly host: Host,
    private readonly evaluator: Evaluator,
  ) {}

  ofIdentifier(node: ts.Identifier, scope: Scope): Value {
    const { ts, checker } = this.host;
    // By scope: `getSymbolAtLocation` first works out what kind of place this is, which takes twice as long.
    const symbol = checker.resolveName(node.text, node, ts.SymbolFlags.Value, false);
    if (node.text === 'undefined' && !symbol?.valueDeclaration) return constant(undefined);
    return symbol ? this.ofSymbol(symbol, node, scope) : unknown(node);
  }

  ofSymbol(reference: ts.Symbol, usage: ts.Node, scope: Scope = this.topLevel): Value {
    const { ts, checker } = this.host;
    const symbol = reference.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(reference) : reference;
    const declaration =
      symbol.declarations?.find((node) => ts.isFunctionDeclaration(node) && node.body) ?? symbol.valueDeclaration;
    if (!declaration) return unknown(usage);

    const owner = scopeOf(declaration, scope) ?? this.topLevel;
    let value = owner.values.get(declaration);
    if (!value) {
      owner.values.set(declaration, unknown(usage, `${symbol.name} depends on itself`));
      value = this.evaluator.unlessMutable(this.ofDeclaration(declaration, symbol, owner), symbol.name);
      owner.values.set(declaration, value);
    }
    if (symbol !== reference && this.evaluator.format.has.allMutations)
      value = this.unlessAltered(value, reference, usage);
    if (value.kind !== 'ambient' || value.node !== declaration) return value;
    const name = this.exportedName(reference);
    return name === value.name ? value : { ...value, name };
  }

  private ofDeclaration(node: ts.Declaration, symbol: ts.Symbol, scope: Scope): Value {
    const { ts, checker } = this.host;
    const file = node.getSourceFile();
    const evaluate = (expression: ts.Expression): Value => this.evaluator.evaluate(expression, scope);

    if (ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node)) {
      const [json] = file.fileName.endsWith('.json') ? file.statements : [];
      return json && ts.isExpressionStatement(json) ? evaluate(json.expression) : { kind: 'namespace', symbol };
    }
    if (this.host.isLibraryFile(file)) return { kind: 'library', name: symbol.name };
    if (ts.isEnumMember(node)) {
      const value = checker.getConstantValue(node);
      return value === undefined ? unknown(node) : constant(value);
    }
    if (ts.isClassLike(node) && !this.host.isStandardFile(file)) return { kind: 'class', node, symbol };
    if (ts.isExportAssignment(node)) return evaluate(node.expression);
    if (file.isDeclarationFile || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) {
      return this.ofAmbient(node, symbol);
    }
    if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node)) {
      return { kind: 'function', node, scope };
    }
    if (ts.isPropertyDeclaration(node) && node.initializer) {
      return this.isFixed(node) || !this.evaluator.demandsProof
        ? evaluate(node.initializer)
        : unknown(node, `${symbol.name} is not readonly`);
    }
    const isBinding = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
    if (!isBinding) return unknown(node);
    return this.unlessAltered(this.ofBinding(node, scope), symbol, node);
  }

  /** `place` is in the file that may alter the value. */
  private unlessAltered(value: Value, symbol: ts.Symbol, place: ts.Node): Value {
    const { demandsProof, format } = this.evaluator;
    const isMutable =
      value.kind === 'call' ? this.host.ts.isNewExpression(value.node) : 'isReadonly' in value && !value.isReadonly;
    return isMutable && !demandsProof && isMutated(this.host, symbol, place.getSourceFile(), format)
      ? unknown(place, `${symbol.name} is altered after it is declared`)
      : value;
  }

  private ofAmbient(node: ts.Declaration, symbol: ts.Symbol): Value {
    const { ts, checker } = this.host;
    const ambient: Value = { kind: 'ambient', name: symbol.name, symbol, node };
    if (this.host.isStandardFile(node.getSourceFile())) {
      return symbol.name === 'Infinity' || symbol.name === 'NaN' ? constant(Number(symbol.name)) : ambient;
    }
    const isTyped = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertySignature(node);
    if (!isTyped || !this.isFixed(node)) return ambient;

    const evaluate = (expression: ts.Expression): Value => this.evaluator.evaluate(expression);
    if (!ts.isPropertySignature(node) && node.initializer) return evaluate(node.initializer);
    const valueOfMember = (member: ts.PropertySignature): Value => {
      const memberSymbol = checker.getSymbolAtLocation(member.name);
      return memberSymbol ? this.ofAmbient(member, memberSymbol) : unknown(member);
    };
    return (node.type && valueOfDeclaredType(ts, node.type, evaluate, valueOfMember)) ?? ambient;
  }

  private ofBinding(node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement, scope: Scope): Value {
    const { ts } = this.host;
    if (ts.isVariableDeclaration(node)) {
      if (!this.isFixed(node)) return unknown(node, `${node.name.getText()} is not a const`);
      return node.initializer ? this.evaluator.evaluate(node.initializer, scope) : unknown(node);
    }
    const given = ts.isParameter(node) ? this.ofParameter(node, scope) : this.ofDestructuring(node, scope);
    const takesDefault = given.kind === 'constant' && given.value === undefined;
    return takesDefault && node.initializer ? this.evaluator.evaluate(node.initializer, scope) : given;
  }

  private ofParameter(node: ts.ParameterDeclaration, { application }: Scope): Value {
    if (application?.callee.node !== node.parent) return unknown(node, `${node.name.getText()} is a parameter`);
    const index = node.parent.parameters.filter(({ name }) => name.getText() !== 'this').indexOf(node);
    const { args } = application;
    if (args.slice(0, node.dotDotDotToken ? index : index + 1).some((arg) => arg.isSpread)) return unknown(node);
    if (node.dotDotDotToken) return { kind: 'array', node, elements: args.slice(index), isReadonly: true };
    return args[index]?.value() ?? constant(undefined);
  }

  private ofDestructuring(node: ts.BindingElement, scope: Scope): Value {
    const { ts } = this.host;
    const pattern = node.parent;
    const whole = this.ofBinding(pattern.parent, scope);
    const keyOf = (element: ts.BindingElement): string | undefined => {
      const key = element.propertyName ?? (ts.isIdentifier(element.name) ? element.name : undefined);
      return key && propertyName(ts, key, (expression) => this.evaluator.evaluate(expression, scope));
    };

    if (!node.dotDotDotToken) {
      const key = ts.isArrayBindingPattern(pattern) ? String(pattern.elements.indexOf(node)) : keyOf(node);
      return key === undefined ? unknown(node) : this.evaluator.member(whole, key, node);
    }
    if (!ts.isObjectBindingPattern(pattern)) return unknown(node);
    const taken = pattern.elements.slice(0, -1).map(keyOf);
    if (!taken.every((key) => key !== undefined)) return unknown(node);
    const all: readonly Entry[] =
      whole.kind === 'object' ? whole.entries : [{ name: undefined, node, value: () => whole, isSpread: true }];
    const entries = all.flatMap((entry) => {
      if (entry.name === undefined) return { ...entry, without: [...(entry.without ?? []), ...taken] };
      return taken.includes(entry.name) ? [] : entry;
    });
    return { kind: 'object', node, entries, isReadonly: false };
  }

  private isFixed(node: ts.Declaration): boolean {
    const { ts } = this.host;
    return ts.isVariableDeclaration(node)
      ? (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0
      : (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) !== 0;
  }

  /** Packages declare `enum` as `_enum`, and users rename imports: the first name inside the package is the one. */
  private exportedName(reference: ts.Symbol): string {
    const { ts, checker } = this.host;
    let symbol = reference;
    while (symbol.flags & ts.SymbolFlags.Alias && !symbol.declarations?.[0]?.getSourceFile().isDeclarationFile) {
      const next = checker.getImmediateAliasedSymbol(symbol);
      if (!next) break;
      symbol = next;
    }
    return symbol.name;
  }
}

/** The application, among those that enclose `scope`, whose function holds the declaration. */
function scopeOf(declaration: ts.Node, scope: Scope): Scope | undefined {
  for (let inner = scope; inner.application; inner = inner.application.callee.scope) {
    const { node } = inner.application.callee;
    if (declaration !== node && contains(node, declaration)) return inner;
  }
  return undefined;
}
