import type ts from 'typescript';
import type { Host } from '../../host.js';
import { bare, MAX_ALIASES, MemberFinder, partsOfUnion, type Lead, type Member } from './members.js';
import { indexedIn, originOf } from './properties.js';
import { NO_BINDINGS, Spellings, type Bindings, type Spelling } from './spellings.js';

/** A type at one place, with the source that it is written in there. Equal ones are one object. */
export interface Written extends Lead {
  readonly type: ts.Type;
  /** It is a field of a mapped type, which may have given it another type than its comment was written for. */
  readonly isMapped: boolean;
}

/** A member without its carriers: what decides all that lies below it. Equal ones are one object. */
export interface Body {
  readonly type: ts.Type;
  readonly ends: readonly Spelling[];
  readonly bindings: Bindings;
}

const NO_LEAD: Lead = { carriers: [], spellings: [] };

/**
 * Walks types together with their source. The checker forgets an alias of a primitive, and with it the alias's comment:
 * only the source shows that `Page<Email>` holds emails.
 */
export class WrittenTypes {
  readonly spellings: Spellings;
  private readonly finder: MemberFinder;
  private readonly places = new Map<string, Written>();
  private readonly bodies = new Map<string, Body>();

  /** Unless it `follows` the source, it gives the types alone, at no cost. */
  constructor(
    private readonly host: Host,
    private readonly follows: boolean,
  ) {
    this.spellings = new Spellings(host);
    this.finder = new MemberFinder(host, this.spellings, (object, index) => this.lookUp(object, index));
  }

  /** A type, as a node spells it if there is one. */
  root(type: ts.Type, node?: ts.TypeNode, bindings = NO_BINDINGS): Written {
    return this.place(type, () => ({ carriers: [], spellings: node ? [this.spellings.of(node, bindings)] : [] }));
  }

  membersOf(written: Written): Member[] {
    const types = partsOfUnion(written.type);
    return this.follows ? this.finder.membersOf(types, written) : types.map(bare);
  }

  bodyOf({ type, ends: all }: Member): Body {
    const { ts } = this.host;
    const isObject = this.follows && (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
    const ends = isObject ? [...new Set(all.filter((end) => this.saysMore(end)))] : [];
    const key = [this.spellings.idOf(type), ...ends.map(({ id }) => id)].join();
    const body = this.bodies.get(key) ?? { type, ends, bindings: isObject ? this.bindingsIn(type, ends) : NO_BINDINGS };
    this.bodies.set(key, body);
    return body;
  }

  field(owner: Body, property: ts.Symbol): Written {
    const { checker } = this.host;
    const type = checker.getTypeOfSymbol(property);
    const isMapped = this.follows && originOf(this.host, property).isMapped;
    return this.place(type, () => this.leadOfField(owner, property), isMapped);
  }

  /** A type argument of an array, a map or a set. */
  argument(owner: Body, position: number, type: ts.Type): Written {
    return this.place(type, () => ({ carriers: [], spellings: this.argumentsAt(owner, position) }));
  }

  /** One element of a tuple. For a rest, it is each of its elements. */
  item(owner: Body, position: number, type: ts.Type): Written {
    return this.place(type, () => ({ carriers: [], spellings: this.itemsAt(owner, position) }));
  }

  /** The keys or the values of an index signature. */
  index(owner: Body, { declaration: own, keyType, type }: ts.IndexInfo, side: 'keys' | 'values'): Written {
    return this.place(side === 'keys' ? keyType : type, () => {
      const declaration = own ?? this.mappedSignature(owner, keyType);
      if (!declaration) return { carriers: [], spellings: this.mappedParts(owner, side) };
      const node = side === 'keys' ? declaration.parameters[0]?.type : declaration.type;
      const spellings = node ? [this.spellings.of(node, owner.bindings)] : [];
      return { carriers: side === 'keys' ? [] : [declaration], spellings };
    });
  }

  private place(type: ts.Type, find: () => Lead, isMapped = false): Written {
    const { carriers, spellings } = this.follows ? find() : NO_LEAD;
    const ids = [type, ...carriers].map((each) => this.spellings.idOf(each));
    const key = `${ids.join()} ${spellings.map(({ id }) => id).join()} ${isMapped}`;
    const written = this.places.get(key) ?? { type, carriers, spellings, isMapped };
    this.places.set(key, written);
    return written;
  }

  /** The name of an interface, or an object type that nothing is bound in, adds nothing to the type. */
  private saysMore(end: Spelling): boolean {
    const { ts } = this.host;
    if (ts.isTypeLiteralNode(end.node)) return end.bindings !== NO_BINDINGS;
    const declarations = this.spellings.declarationsOf(end.node);
    return declarations.length === 0 || this.spellings.inside(end, declarations) !== NO_BINDINGS;
  }

  private leadOfField(owner: Body, property: ts.Symbol): Lead {
    const { own } = originOf(this.host, property);
    if (own.length === 0) return { carriers: [], spellings: this.mappedParts(owner, 'values') };
    const spellings = own.flatMap((declaration) => {
      // Every kind of declaration that has a type annotation keeps it there.
      const { type } = declaration as { type?: ts.TypeNode };
      return type && !this.host.ts.isMethodDeclaration(declaration) ? this.spellings.of(type, owner.bindings) : [];
    });
    return { carriers: own, spellings };
  }

  /** The arguments of the type parameters that the fields of an object may mention. */
  private bindingsIn(type: ts.Type, ends: readonly Spelling[]): Bindings {
    const all = this.withSources(type, ends).flatMap((end) => {
      const declarations = this.spellings.declarationsOf(end.node);
      return [...(declarations.length > 0 ? this.spellings.inside(end, declarations) : end.bindings).args];
    });
    return this.spellings.bind(all);
  }

  /** The ends, then the types that they extend or map, and so on. */
  private withSources(type: ts.Type, ends: readonly Spelling[]): Spelling[] {
    const { ts } = this.host;
    const basesOf = (declarations: readonly ts.Declaration[], bindings: Bindings): Spelling[] =>
      declarations
        .flatMap((each) => ((ts.isInterfaceDeclaration(each) || ts.isClassLike(each)) && each.heritageClauses) || [])
        .flatMap(({ token, types }) => (token === ts.SyntaxKind.ExtendsKeyword ? types : []))
        .flatMap((base) => this.endsOf(this.spellings.of(base, bindings)));
    const parts = type.isIntersection() ? type.types : [type];
    const declared = parts.flatMap((part) => part.getSymbol()?.declarations ?? []);
    const reached = new Set([...basesOf(declared, NO_BINDINGS), ...ends]);
    for (const end of reached) {
      const declarations = this.spellings.declarationsOf(end.node);
      const sources = ts.isMappedTypeNode(end.node)
        ? this.sourcesOfMapped(end, end.node)
        : basesOf(declarations, this.spellings.inside(end, declarations));
      for (const source of sources) reached.add(source);
    }
    return [...reached];
  }

  /** `T`, in `{ [K in Keys]: T[K] }`. */
  private sourcesOfMapped({ bindings }: Spelling, { type }: ts.MappedTypeNode): Spelling[] {
    const source = type && indexedIn(this.host, type);
    return source ? this.endsOf(this.spellings.of(source, bindings)) : [];
  }

  /** Where a spelling ends, whatever type it has at this place. */
  private endsOf(spelling: Spelling, depth = 0): Spelling[] {
    const { ts } = this.host;
    const { node, bindings } = spelling;
    const next = (inner: ts.TypeNode, within = bindings): Spelling[] =>
      depth > MAX_ALIASES ? [] : this.endsOf(this.spellings.of(inner, within), depth + 1);
    if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return next(node.type);
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types.flatMap((each) => next(each));
    const declarations = this.spellings.declarationsOf(node);
    const alias = declarations.find(ts.isTypeAliasDeclaration);
    return alias ? next(alias.type, this.spellings.inside(spelling, declarations)) : [spelling];
  }

  /** The index signature that a mapped type has copied. */
  private mappedSignature({ type, ends }: Body, keyType: ts.Type): ts.IndexSignatureDeclaration | undefined {
    const { checker } = this.host;
    return this.withSources(type, ends)
      .flatMap(({ node }) => checker.getIndexInfosOfType(checker.getTypeFromTypeNode(node)))
      .find((index) => index.keyType === keyType && index.declaration)?.declaration;
  }

  /** The keys or the values that a mapped type states itself, as `Record` does. */
  private mappedParts({ type, ends }: Body, side: 'keys' | 'values'): Spelling[] {
    return this.withSources(type, ends).flatMap((end) => {
      const { node, bindings } = end;
      if (!this.host.ts.isMappedTypeNode(node) || this.sourcesOfMapped(end, node).length > 0) return [];
      const part = side === 'keys' ? node.typeParameter.constraint : node.type;
      return part ? this.spellings.of(part, bindings) : [];
    });
  }

  private argumentsAt({ type, ends }: Body, position: number): Spelling[] {
    const { ts, isStandardFile } = this.host;
    return this.withSources(type, ends).flatMap((end) => {
      if (ts.isArrayTypeNode(end.node)) return this.spellings.of(end.node.elementType, end.bindings);
      const isStandard = this.spellings.declarationsOf(end.node).some((each) => isStandardFile(each.getSourceFile()));
      return (isStandard && this.spellings.argumentsOf(end)[position]) || [];
    });
  }

  private itemsAt(owner: Body, position: number): Spelling[] {
    const { ts } = this.host;
    const expand = ({ node, bindings }: Spelling): Spelling[] => {
      if (ts.isArrayTypeNode(node)) return [this.spellings.of(node.elementType, bindings)];
      if (!ts.isTupleTypeNode(node)) return this.spellings.argumentsOf(this.spellings.of(node, bindings)).slice(0, 1);
      return node.elements.flatMap((element) => {
        const isRest = ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken);
        if (!isRest) return this.spellings.of(element, bindings);
        return this.endsOf(this.spellings.of(element.type, bindings)).slice(0, 1).flatMap(expand);
      });
    };
    return owner.ends.flatMap((end) => (ts.isTupleTypeNode(end.node) && expand(end)[position]) || []);
  }

  private lookUp(object: Spelling, index: ts.Type): Lead | undefined {
    const { ts, checker } = this.host;
    const type = checker.getTypeFromTypeNode(object.node).getNonNullableType();
    const [member, other] = this.membersOf(this.root(type, object.node, object.bindings));
    if (!member || other) return undefined;
    const owner = this.bodyOf(member);
    if (checker.isArrayType(type)) return { carriers: [], spellings: this.argumentsAt(owner, 0) };
    if (index.isNumberLiteral() && checker.isTupleType(type))
      return { carriers: [], spellings: this.itemsAt(owner, index.value) };
    const property = index.isStringLiteral() ? type.getProperty(index.value) : undefined;
    if (property) return this.leadOfField(owner, property);
    const info = index.flags & ts.TypeFlags.String ? checker.getIndexInfoOfType(type, ts.IndexKind.String) : undefined;
    return info && this.index(owner, info, 'values');
  }
}
