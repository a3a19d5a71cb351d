import type ts from 'typescript';
import type { Host } from '../../host.js';

/** A type as it stands in the source, with what the type parameters in it stand for. Equal ones are one object. */
export interface Spelling {
  readonly node: ts.TypeNode;
  readonly bindings: Bindings;
  readonly id: number;
}

/** The arguments of type parameters. Equal ones are one object, so the walk of a recursive type comes to an end. */
export interface Bindings {
  readonly args: ReadonlyMap<ts.Declaration, Spelling>;
  /** How deeply arguments are made of arguments. */
  readonly depth: number;
  readonly id: number;
}

export const NO_BINDINGS: Bindings = { args: new Map(), depth: 0, id: 0 };

// In `interface Tree<T> { below: Tree<T | null> }` the type repeats, and its spelling grows without end.
const MAX_DEPTH = 12;

/** Makes the spellings of one program, and follows the names in them. */
export class Spellings {
  private readonly ids = new Map<object, number>();
  private readonly spellings = new Map<string, Spelling>();
  private readonly bindings = new Map<string, Bindings>([['', NO_BINDINGS]]);

  constructor(private readonly host: Host) {}

  /** A number that stands for an object in a key. */
  idOf(item: object): number {
    if (!this.ids.has(item)) this.ids.set(item, this.ids.size + 1);
    return this.ids.get(item) ?? 0;
  }

  /** A type parameter gives its argument. */
  of(node: ts.TypeNode, bindings: Bindings): Spelling {
    const parameter = bindings.args.size > 0 ? this.declarationsOf(node)[0] : undefined;
    const argument = parameter && bindings.args.get(parameter);
    if (argument) return argument;
    const key = `${this.idOf(node)} ${bindings.id}`;
    const spelling = this.spellings.get(key) ?? { node, bindings, id: this.spellings.size };
    this.spellings.set(key, spelling);
    return spelling;
  }

  /** What a reference names. Any other node names nothing. */
  declarationsOf(node: ts.Node): readonly ts.Declaration[] {
    const { ts, checker } = this.host;
    let name: ts.Node | undefined;
    if (ts.isTypeReferenceNode(node)) name = node.typeName;
    else if (ts.isExpressionWithTypeArguments(node)) name = node.expression;
    else if (ts.isImportTypeNode(node) && !node.isTypeOf) name = node.qualifier;
    const symbol = name && checker.getSymbolAtLocation(name);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target?.declarations ?? [];
  }

  /** The type arguments of a reference. */
  argumentsOf({ node, bindings }: Spelling): Spelling[] {
    const { typeArguments }: ts.NodeWithTypeArguments = node;
    return typeArguments?.map((argument) => this.of(argument, bindings)) ?? [];
  }

  /** The bindings inside the declarations that a reference names. */
  inside(reference: Spelling, declarations: readonly ts.Declaration[]): Bindings {
    const { ts } = this.host;
    const given = this.argumentsOf(reference);
    const args = new Map<ts.Declaration, Spelling>();
    for (const each of declarations) {
      const isGeneric = ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each) || ts.isClassLike(each);
      for (const [at, parameter] of (isGeneric && each.typeParameters?.entries()) || []) {
        const argument = given[at] ?? (parameter.default && this.of(parameter.default, this.bind(args)));
        if (argument) args.set(parameter, argument);
      }
    }
    return this.bind(args);
  }

  /** Of two arguments for one parameter, the later holds. */
  bind(pairs: Iterable<readonly [ts.Declaration, Spelling]>): Bindings {
    const args = new Map([...pairs].filter(([, { bindings }]) => bindings.depth < MAX_DEPTH));
    const key = [...args].map(([parameter, { id }]) => `${this.idOf(parameter)}=${id}`).join();
    const depth = 1 + Math.max(0, ...[...args.values()].map(({ bindings }) => bindings.depth));
    const bindings = this.bindings.get(key) ?? { args, depth, id: this.bindings.size };
    this.bindings.set(key, bindings);
    return bindings;
  }
}
