import type ts from 'typescript';
import type { LockFormat } from '../../../model/src/index.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import { unwrap } from '../evaluate/literals.js';
import { constant, unknown, type CallValue, type Element, type Operand, type Value } from '../evaluate/value.js';
import type { Host } from '../host.js';
import { withoutCode } from '../siblings/wording.js';
import { createPackageFinder, type PackageFile } from './packages.js';
import { isUnreadSketch, lazily, TooInvolvedError, unread, type Deferred, type Sketch } from './sketch.js';

/** All that is known about one validator library. */
export interface Library {
  /** The names that it is published under. */
  readonly packages: readonly string[];
  /** The files of those packages that are the library, where the others hold code like any dependency's. */
  readonly files?: RegExp;
  /** Whether a class, or a call of some other function, is one of its validators. */
  readonly claims?: (reader: Reader, value: Value) => boolean;
  /** Gives, for one program, what reads a value that comes from the library. `undefined` leaves the value unread. */
  readonly open: (reader: Reader) => (value: Value) => Sketch | undefined;
  /** The constant that a validator holds in a property, such as a member of an enum. */
  readonly constantOf?: (reader: Reader, value: Value) => Value | undefined;
}

/** A call with its name: of a method if there is a `receiver`, and otherwise of a library's export. */
export interface NamedCall {
  readonly name: string;
  readonly receiver?: Value;
  /** The file that declares the export, from its package's folder. */
  readonly path?: string;
  readonly args: readonly Element[];
  readonly node: CallValue['node'];
}

// Only a factory that calls itself without a container in between gets this far.
const MAX_DEPTH = 300;
const MAX_NESTED_READS = 100_000;

/** Turns values into validators, each once, by handing them to the library that they come from. */
export class Reader {
  readonly packageOf: (file: ts.SourceFile) => PackageFile | undefined;
  /** May add to the sketch of each value, before others are built from it. */
  finish: ((value: Value, sketch: Sketch) => Sketch) | undefined;
  private readonly readers: Map<Library, (value: Value) => Sketch | undefined>;
  private readonly sketches = new Map<Value, Sketch>();
  private readonly libraries = new Map<Value, Library | undefined>();
  private readonly origins = new Map<Sketch, ts.Node>();
  private depth = 0;
  private nestedReads = 0;

  constructor(
    readonly host: Host,
    readonly evaluator: Evaluator,
    libraries: readonly Library[],
  ) {
    this.packageOf = createPackageFinder(host);
    this.readers = new Map(libraries.map((library) => [library, library.open(this)]));
  }

  /** An older format is read as it was locked, with its mistakes, so that its entries keep their meaning. */
  get format(): LockFormat {
    return this.evaluator.format;
  }

  read(value: Value): Sketch {
    return this.once(this.sketches, value, () => {
      const library = this.libraryOf(value);
      const plain = (library && this.readers.get(library)?.(value)) ?? unread(this.whyUnread(value));
      const sketch = this.finish?.(value, plain) ?? plain;
      if ('node' in value && !this.origins.has(sketch)) this.origins.set(sketch, value.node);
      return sketch;
    });
  }

  /** Reads a validator unless `known` has it, within the limits on how deeply validators are built from one another. */
  once<Key>(known: Map<Key, Sketch>, key: Key, read: () => Sketch): Sketch {
    const existing = known.get(key);
    if (existing) return existing;
    if (this.depth === 0) this.nestedReads = 0;
    if (this.depth >= MAX_DEPTH || ++this.nestedReads > MAX_NESTED_READS) throw new TooInvolvedError();

    known.set(key, unread('it is built from itself'));
    this.depth++;
    try {
      const sketch = read();
      known.set(key, sketch);
      return sketch;
    } catch (error) {
      known.delete(key);
      throw error;
    } finally {
      this.depth--;
    }
  }

  readArgument(argument: Element | undefined): Sketch {
    return argument?.isSpread ? unread(this.whyUnread(argument.value())) : this.read(valueOf(argument));
  }

  defer(argument: Element | undefined): Deferred {
    return lazily(() => this.readArgument(argument));
  }

  /** The validator that a function returns. Parameters beyond `args` are not known. */
  readResult(callback: Operand | undefined, args: readonly Element[] = []): Sketch {
    const callee = valueOf(callback);
    if (callee.kind !== 'function') return unread(this.whyUnread(callee));
    const rest = args.length > 0 ? [] : callee.node.parameters;
    const result = this.evaluator.apply(callee, [
      ...args,
      ...rest.map((node) => ({ node, value: () => unknown(node) })),
    ]);
    return result ? this.read(result) : unread(TOO_INVOLVED);
  }

  constantOf(value: Value): Value | undefined {
    return value.kind === 'member' ? this.libraryOf(value)?.constantOf?.(this, value) : undefined;
  }

  /** The piece of source that built a validator. */
  originOf(sketch: Sketch): ts.Node | undefined {
    return this.origins.get(sketch);
  }

  libraryOf(value: Value): Library | undefined {
    if (value.kind === 'ambient') return this.libraryOfFile(value.node.getSourceFile());
    if (value.kind === 'member') return this.libraryOf(value.object);
    if (value.kind !== 'call' && value.kind !== 'class') return undefined;
    if (!this.libraries.has(value)) {
      // A class may extend itself.
      this.libraries.set(value, undefined);
      const library = value.kind === 'call' ? this.libraryOfCall(value) : undefined;
      this.libraries.set(value, library ?? [...this.readers.keys()].find(({ claims }) => claims?.(this, value)));
    }
    return this.libraries.get(value);
  }

  private libraryOfCall({ callee, node }: CallValue): Library | undefined {
    // An instance of a class is data, even where the class is a validator.
    const library = callee.kind === 'class' ? undefined : this.libraryOf(callee);
    // Only the types can tell the library of a method whose receiver is unread.
    const file = library ? undefined : this.declarationOfMethod(node)?.getSourceFile();
    return library ?? (file && this.libraryOfFile(file));
  }

  namedCall(value: Value): NamedCall | undefined {
    if (value.kind !== 'call') return undefined;
    const { callee, args, node } = value;
    if (callee.kind === 'member') return { name: callee.name, receiver: callee.object, args, node };
    if (callee.kind === 'ambient') {
      return { name: callee.name, path: this.packageOf(callee.node.getSourceFile())?.path, args, node };
    }
    // A member of an unknown is that unknown, so the name is left only in the syntax.
    const name = callee.kind === 'unknown' ? this.methodName(node)?.text : undefined;
    return name === undefined ? undefined : { name, receiver: callee, args, node };
  }

  declarationOfMethod(call: CallValue['node']): ts.Declaration | undefined {
    const name = this.methodName(call);
    return name && this.host.checker.getSymbolAtLocation(name)?.declarations?.[0];
  }

  /** Why a value is not what it was needed as. Worded to follow "because". */
  whyUnread(value: Value): string {
    switch (value.kind) {
      case 'unknown':
        return value.reason ?? 'it cannot be evaluated';
      case 'member':
        return this.isUnderstood(value.object)
          ? `this use of ${value.name} is not one that mediatyped reads`
          : this.whyUnread(value.object);
      case 'call':
        return value.callee.kind === 'function' ? TOO_INVOLVED : this.whyUnread(value.callee);
      case 'ambient': {
        const file = value.node.getSourceFile();
        if (this.host.isStandardFile(file)) return `it depends on ${value.name}, which is known only at run time`;
        if (this.libraryOfFile(file)) return `this use of ${value.name} is not one that mediatyped reads`;
        const origin = file.fileName.includes('/node_modules/') ? this.packageOf(file)?.packageName : undefined;
        return origin
          ? `${value.name} comes from ${origin}, whose code mediatyped does not read`
          : withoutCode(value.name);
      }
      case 'object':
      case 'class':
        return 'its library is not one that mediatyped reads';
      default:
        return 'it cannot be evaluated';
    }
  }

  /** Whether a value is an export of a library, or a validator that was read. */
  private isUnderstood(value: Value): boolean {
    if (value.kind === 'ambient') return this.libraryOf(value) !== undefined;
    const isMade = value.kind === 'call' || value.kind === 'class';
    return isMade && this.libraryOf(value) !== undefined && !isUnreadSketch(this.read(value));
  }

  private methodName(call: CallValue['node']): ts.MemberName | undefined {
    const callee = unwrap(this.host.ts, call.expression);
    return this.host.ts.isPropertyAccessExpression(callee) ? callee.name : undefined;
  }

  libraryOfFile(file: ts.SourceFile): Library | undefined {
    const found = this.host.isStandardFile(file) ? undefined : this.packageOf(file);
    if (!found) return undefined;
    for (const library of this.readers.keys()) {
      if (library.packages.includes(found.packageName) && library.files?.test(found.path) !== false) return library;
    }
    return undefined;
  }
}

const TOO_INVOLVED = 'the function that makes it does more than set its own variables, test known values and return';

/** An argument, or a value that stands in for one. */
export type Given = Element | { readonly value: () => Value; readonly isSpread?: undefined };

/** An argument that is left out is `undefined`, and one that stands for several is not known. */
export function valueOf(argument: Given | undefined): Value {
  if (argument?.isSpread) return unknown(argument.node, 'the contents of a spread are not known');
  return argument ? argument.value() : constant(undefined);
}

export function isUndefined(value: Value): boolean {
  return value.kind === 'constant' && value.value === undefined;
}
