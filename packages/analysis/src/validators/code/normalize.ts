import type ts from 'typescript';
import { braced, HOLE, keyText, literalText, type Code } from '../../../../model/src/index.js';
import type { Element, FunctionValue, Value } from '../../evaluate/value.js';
import { withoutCode } from '../../siblings/wording.js';
import type { Reader } from '../reader.js';
import type { Deferred, ReadCheck } from '../sketch.js';
import { forwardedTo, printClass, printFunction } from './functions.js';
import { Messages } from './messages.js';
import { accessText, patternOfLiteral, withoutUselessEscapes } from './notation.js';

const MAX_STEPS = 50_000;
const MAX_DEPTH = 200;

class TooLargeError extends Error {}

/** Normalised code, with what a check of it has to carry. */
export type ReadCode = Code & Pick<ReadCheck, 'reason' | 'uses'>;

/**
 * Writes values, and the local code and constants that they use, in one form: without types, comments, layout, error
 * messages or the names that the user chose. The text is part of the lock's format.
 */
export function normalizeCode(reader: Reader, values: readonly Value[]): ReadCode {
  try {
    return new Listing(reader).write(values);
  } catch (error) {
    if (error instanceof TooLargeError) return { code: HOLE, reason: 'its code is too large to record' };
    throw error;
  }
}

/** The text of one check: its arguments, and then each function that they use, once. */
export class Listing {
  /** The user's classes that have been met, with the names that they are listed under. */
  readonly classes = new Map<ts.ClassLikeDeclaration, string>();
  /** The name of each property that the code reads or calls. */
  readonly accessed = new Set<string>();
  readonly messages: Messages;
  private readonly functions = new Map<Value | ts.Node, { name: string; print: () => string }>();
  private readonly schemas = new Map<Value, number>();
  private reason: string | undefined;
  private steps = 0;
  private depth = 0;

  constructor(readonly reader: Reader) {
    this.messages = new Messages(reader);
  }

  write(values: readonly Value[]): ReadCode {
    const texts = values.map((given) => {
      const value = forwardedTo(this.reader, given);
      return value.kind === 'function' ? printFunction(this, value) : this.value(value);
    });
    const definitions: string[] = [];
    for (const { name, print } of this.functions.values()) {
      definitions.push(`${name} = ${print()}`);
      if (definitions.length === this.functions.size) this.defineReachableMembers();
    }
    return {
      code: texts.join(', ') + (definitions.length > 0 ? ` where ${definitions.join('; ')}` : ''),
      reason: this.reason,
      uses: [...this.schemas.keys()].map(
        (value): Deferred =>
          () =>
            this.reader.read(value),
      ),
    };
  }

  /** Counts one step of printing against the limits. */
  step(print: () => string): string {
    if (++this.steps > MAX_STEPS || ++this.depth > MAX_DEPTH) throw new TooLargeError();
    const text = print();
    this.depth--;
    return text;
  }

  value(value: Value): string {
    return this.step(() => this.printValue(this.reader.constantOf(value) ?? value));
  }

  /** The name under which a function is listed. */
  function(callee: FunctionValue, key: Value | ts.Node = callee): string {
    return this.define(key, () => printFunction(this, callee));
  }

  isValidator(value: Value): boolean {
    return value.kind === 'call' && this.reader.libraryOf(value) !== undefined;
  }

  private printValue(value: Value): string {
    switch (value.kind) {
      case 'constant':
        return literalText(value.value);
      case 'regexp': {
        const pattern = patternOfLiteral(value.text);
        const { source, flags } = this.reader.format.has.plainEscapes ? withoutUselessEscapes(pattern) : pattern;
        return `/${source}/${flags}`;
      }
      case 'array':
        return `[${this.elements(value.elements)}]`;
      case 'object': {
        const entries = this.reader.evaluator.ownEntries(value, value.node);
        if (!entries) return this.hole('the contents of a spread are not known');
        const names = [...entries.keys()].sort();
        return braced(names.map((name) => `${keyText(name)}: ${this.value(entries.get(name)?.value() ?? value)}`));
      }
      case 'function':
        return this.function(value);
      case 'class':
        if (value.node.getSourceFile().isDeclarationFile) return this.declared(value.symbol?.name ?? '', value.node);
        this.classes.set(
          value.node,
          this.define(value.node, () => printClass(this, value.node)),
        );
        return this.classes.get(value.node) ?? '';
      case 'namespace':
        return this.namespace(value.symbol);
      case 'library':
        return `mediatyped.${value.name}`;
      case 'ambient':
        return this.declared(value.name === 'default' ? value.symbol.name : value.name, value.node);
      case 'member':
        this.accessed.add(value.name);
        return this.value(value.object) + accessText(value.name);
      case 'call': {
        if (this.isValidator(value)) {
          if (!this.schemas.has(value)) this.schemas.set(value, this.schemas.size + 1);
          return `schema${this.schemas.get(value)}`;
        }
        const keyword = this.reader.host.ts.isNewExpression(value.node) ? 'new ' : '';
        return `${keyword}${this.value(value.callee)}(${this.elements(value.args)})`;
      }
      case 'unknown':
        return this.hole(this.reader.whyUnread(value));
    }
  }

  private elements(elements: readonly Element[]): string {
    return elements.map((element) => (element.isSpread ? '...' : '') + this.value(element.value())).join(', ');
  }

  /** Through an interface, a base class or a reference, a member is reached by nothing but its name. */
  private defineReachableMembers(): void {
    const {
      host: { ts },
      evaluator,
    } = this.reader;
    for (const [node, owner] of this.classes) {
      const members = node.members.flatMap((member) => {
        const name = member.name && ts.isMemberName(member.name) ? member.name.text : '';
        return this.accessed.has(name) ? { member, name: owner + accessText(name) } : [];
      });
      for (const { member, name } of members.sort((left, right) => (left.name < right.name ? -1 : 1))) {
        if ((ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) && member.body) {
          this.define(
            member,
            () => printFunction(this, { kind: 'function', node: member, scope: { values: new Map() } }),
            name,
          );
        } else if (ts.isPropertyDeclaration(member) && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) {
          const { initializer } = member;
          if (initializer) this.define(member, () => this.value(evaluator.evaluate(initializer)), name);
        }
      }
    }
  }

  private define(key: Value | ts.Node, print: () => string, name = `f${this.functions.size + 1}`): string {
    const known = this.functions.get(key) ?? { name, print };
    this.functions.set(key, known);
    return known.name;
  }

  /** An enum is its members. A module as a whole is known only by its package. */
  private namespace(symbol: ts.Symbol): string {
    const { host, evaluator } = this.reader;
    const [node] = symbol.declarations ?? [];
    if (!node) return this.hole('it cannot be evaluated');
    if (!(symbol.flags & host.ts.SymbolFlags.Enum)) return this.declared('*', node);
    const members = [...(symbol.exports?.values() ?? [])].map(({ name }) => {
      const value = this.value(evaluator.member({ kind: 'namespace', symbol }, name, node));
      // Code that is given a whole enum can see its names.
      return this.reader.format.has.enumsInCode ? `${keyText(name)}: ${value}` : value;
    });
    return `enum ${braced(members.sort())}`;
  }

  /** The code of the platform and of installed packages is known by its name. Their data, and other code, is unread. */
  private declared(name: string, node: ts.Node): string {
    const { ts, isStandardFile } = this.reader.host;
    const file = node.getSourceFile();
    if (isStandardFile(file)) return name;
    const packageName = this.reader.packageOf(file)?.packageName.replace(/^@types\//, '');
    const type = ts.isVariableDeclaration(node) ? node.type?.getText() : undefined;
    const isData = /^(?:number|string|boolean|bigint|RegExp|(?:readonly )?\w+\[\])$/.test(type ?? '');
    const isKnown = this.reader.libraryOfFile(file) ?? (file.fileName.includes('/node_modules/') && !isData);
    return packageName && isKnown ? `${packageName}.${name}` : this.hole(withoutCode(name));
  }

  private hole(reason: string): string {
    this.reason ??= reason;
    return HOLE;
  }
}
