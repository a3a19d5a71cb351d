import type ts from 'typescript';
import type { Host } from '../../host.js';
import type { Spelling, Spellings } from './spellings.js';

/** One member of a type, with the way by which the source arrives at it. */
export interface Member {
  readonly type: ts.Type;
  /** The aliases and fields that it was reached through, outermost first. Their comments are about it. */
  readonly carriers: readonly ts.Declaration[];
  /** Where the way ends: at an array, an interface, a mapped type or the like. An intersection has several. */
  readonly ends: readonly Spelling[];
  /** Where the way could not be followed. */
  readonly gaps: readonly Spelling[];
}

/** What a spelling leads to one step below: fields with comments, and spellings. All of them hold. */
export interface Lead {
  readonly carriers: readonly ts.Declaration[];
  readonly spellings: readonly Spelling[];
}

/** Finds what an indexed access such as `Order['id']` stands for. */
export type Lookup = (object: Spelling, index: ts.Type) => Lead | undefined;

/** Only an alias that names itself, which is a compile error, leads through more. */
export const MAX_ALIASES = 100;

/** A member of which the source shows nothing more. */
export function bare(type: ts.Type): Member {
  return { type, carriers: [], ends: [], gaps: [] };
}

/** The members of a union, or else the type itself. */
export function partsOfUnion(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/**
 * Pairs the members of a type with the branches of its spelling. To the checker `Email | Url | null` is `string | null`,
 * and here `string` comes back twice, once through each alias.
 */
export class MemberFinder {
  constructor(
    private readonly host: Host,
    private readonly spellings: Spellings,
    private readonly lookUp: Lookup,
  ) {}

  /** Every type comes back at least once. */
  membersOf(types: readonly ts.Type[], { carriers, spellings }: Lead, depth = 0): Member[] {
    const start = types.map((type) => ({ ...bare(type), carriers }));
    return spellings.reduce((known, each) => combine(known, this.follow(types, each, depth), carriers), start);
  }

  /** Only the types that the spelling can stand for. */
  private follow(types: readonly ts.Type[], spelling: Spelling, depth: number): Member[] {
    const { ts, checker } = this.host;
    const { node, bindings } = spelling;
    const next = (inner: ts.TypeNode): Member[] => this.follow(types, this.spellings.of(inner, bindings), depth + 1);
    if (depth > MAX_ALIASES) return [];

    if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node))
      return next(node.type);
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) return next(node.type);
    if (ts.isUnionTypeNode(node)) return node.types.flatMap(next);
    if (ts.isIntersectionTypeNode(node)) return node.types.map(next).reduce((left, right) => combine(left, right));
    if (ts.isConditionalTypeNode(node)) return this.followFilter(types, spelling, node, next);
    if (ts.isIndexedAccessTypeNode(node)) {
      const index = checker.getTypeFromTypeNode(this.spellings.of(node.indexType, bindings).node);
      const lead = this.lookUp(this.spellings.of(node.objectType, bindings), index);
      return lead ? this.membersOf(this.among(types, node), lead, depth + 1) : gapAt(types, spelling);
    }

    const declarations = this.spellings.declarationsOf(node);
    const alias = declarations.find(ts.isTypeAliasDeclaration);
    if (!alias) return this.endAt(types, spelling, depth);
    const inside = this.spellings.inside(spelling, declarations);
    // `NoInfer` and `Uppercase` have no definition, and keep what their argument says.
    const [argument] = alias.type.kind === ts.SyntaxKind.IntrinsicKeyword ? inside.args.values() : [];
    const members = this.follow(this.among(types, node), argument ?? this.spellings.of(alias.type, inside), depth + 1);
    return members.map((member) => ({ ...member, carriers: [alias, ...member.carriers] }));
  }

  /** `Exclude` and its like give back a part of what they test. Which branch another conditional type took is not known. */
  private followFilter(
    types: readonly ts.Type[],
    spelling: Spelling,
    { checkType, trueType, falseType }: ts.ConditionalTypeNode,
    next: (inner: ts.TypeNode) => Member[],
  ): Member[] {
    const { ts } = this.host;
    const branches = (node: ts.TypeNode): ts.TypeNode[] =>
      ts.isConditionalTypeNode(node) ? [node.trueType, node.falseType].flatMap(branches) : [node];
    const kept = [trueType, falseType].flatMap(branches).some((each) => each.getText() === checkType.getText());
    const members = kept ? next(checkType) : [];
    const others = types.filter((type) => !members.some((member) => member.type === type));
    return [...members, ...gapAt(others, spelling)];
  }

  /** Of `Partial<A> | Partial<B>`, only the reference tells which is which. */
  private among(types: readonly ts.Type[], node: ts.TypeNode): readonly ts.Type[] {
    const own = partsOfUnion(this.host.checker.getTypeFromTypeNode(node));
    return own.every((type) => types.includes(type)) ? own : types;
  }

  private endAt(types: readonly ts.Type[], spelling: Spelling, depth: number): Member[] {
    const { ts, checker } = this.host;
    const isAlike = (own: ts.Type, part: ts.Type): boolean =>
      own === part ||
      (checker.isTupleType(own) ? checker.isTupleType(part) : own.symbol !== undefined && own.symbol === part.symbol);
    return partsOfUnion(checker.getTypeFromTypeNode(spelling.node)).flatMap((own): Member[] => {
      const end = (type: ts.Type): Member => ({ ...bare(type), ends: [spelling] });
      if (types.includes(own)) return [end(own)];
      // The checker drops a literal beside its primitive.
      if (own.isLiteral() && types.includes(checker.getBaseTypeOfLiteralType(own))) return [end(own)];
      const alike = types.filter((type) =>
        (type.isIntersection() ? type.types : [type]).some((each) => isAlike(own, each)),
      );
      if (alike.length > 0) return alike.map(end);
      // A mapped type leaves a primitive as it is, and makes an array of an array.
      const [source] = ts.isMappedTypeNode(spelling.node) ? spelling.bindings.args.values() : [];
      if (source && ts.isMappedTypeNode(spelling.node) && /^keyof\b/.test(constraintOf(spelling.node))) {
        return this.follow(types, source, depth + 1);
      }
      // `Uppercase<string>` is another type than the `string` that it was made from.
      const isText = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.StringMapping) !== 0;
      return own.flags & ts.TypeFlags.String ? types.filter(isText).map(end) : [];
    });
  }
}

function constraintOf({ typeParameter }: ts.MappedTypeNode): string {
  return typeParameter.constraint?.getText() ?? '';
}

function gapAt(types: readonly ts.Type[], spelling: Spelling): Member[] {
  return types.map((type) => ({ ...bare(type), gaps: [spelling] }));
}

/** Both hold. What only one side has is kept, and from the right it gets the carriers that the left started with. */
function combine(left: readonly Member[], right: readonly Member[], carriers: Member['carriers'] = []): Member[] {
  const byType = new Map<ts.Type, Member[]>();
  for (const member of right) if (!byType.get(member.type)?.push(member)) byType.set(member.type, [member]);
  const known = new Set(left.map(({ type }) => type));
  const pairs = left.flatMap((first) => {
    const partners = byType.get(first.type);
    const join = (second: Member): Member => ({
      type: first.type,
      carriers: [...first.carriers, ...second.carriers],
      ends: [...first.ends, ...second.ends],
      gaps: [...first.gaps, ...second.gaps],
    });
    return partners?.map(join) ?? first;
  });
  const added = right.filter(({ type }) => !known.has(type));
  return [...pairs, ...added.map((member) => ({ ...member, carriers: [...carriers, ...member.carriers] }))];
}
