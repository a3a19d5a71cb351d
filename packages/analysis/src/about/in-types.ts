import type ts from 'typescript';
import { mergeNotes, type Note } from '../../../model/src/about/index.js';
import type { Value } from '../evaluate/value.js';
import type { Joiner, SketchedMember } from '../shape/annotations/type-sketcher.js';
import { TYPIA_TAG } from '../shape/fields.js';
import { propertyOf } from '../shape/sides.js';
import { partsOfUnion } from '../shape/written/members.js';
import { withOverridden } from '../shape/written/properties.js';
import { WrittenTypes, type Written } from '../shape/written/written-types.js';
import type { Reader } from '../validators/reader.js';
import { anyOf, type Sketch } from '../validators/sketch.js';
import { labelFrom, labelInOptions, noteInComment, remarked, type Label } from './remarks.js';

const SWAGGER_DECORATOR = /^Api(?:Property|PropertyOptional|ResponseProperty|Schema)$/;
const MAX_COMPOSITION_DEPTH = 20;

/** Puts names, comments, typia's describing tags and Swagger's decorators on the sketches of types. */
export class TypeRemarks implements Joiner {
  readonly types: WrittenTypes;
  private readonly labels = new Map<ts.Declaration, Label>();

  constructor(private readonly reader: Reader) {
    this.types = new WrittenTypes(reader.host, true);
  }

  /** What all members were reached through is about the place, and the rest about one member. */
  join(_: Written, members: readonly SketchedMember[]): Sketch {
    const values = members.filter(({ type }) => !this.isNullish(type));
    const shared = values[0]?.carriers.filter((each) => values.every(({ carriers }) => carriers.includes(each))) ?? [];
    const sketches = members.map(({ type, carriers, sketch }) => {
      if (this.isNullish(type)) return sketch;
      const own = carriers.filter((carrier) => !shared.includes(carrier));
      return this.through(own, [type], remarked(remarked(sketch, this.declaredLabel(type)), this.noteInTags(type)));
    });
    const types = values.map(({ type }) => type);
    return this.through(shared, types, remarked(anyOf(sketches), this.labelOfEnum(types)));
  }

  /** From the inside out, so that the comment of a field comes before that of an alias. */
  private through(carriers: readonly ts.Declaration[], types: readonly ts.Type[], sketch: Sketch): Sketch {
    const { ts } = this.reader.host;
    return carriers.reduceRight((inner, carrier) => {
      if (!ts.isTypeAliasDeclaration(carrier)) return remarked(inner, this.noteOfField(carrier));
      // An object type finds its alias by itself.
      if (ts.isTypeLiteralNode(carrier.type) || !this.standsFor(carrier, types)) return inner;
      const { name, ...note } = this.labelOf(carrier);
      // An alias of another name gives that type no second one.
      const isRenaming = ts.isTypeReferenceNode(carrier.type) && !carrier.type.typeArguments;
      return remarked(inner, isRenaming ? note : { ...note, name });
    }, sketch);
  }

  /** `User & { role: string }` leads through the alias `User`, and is no user. A generic alias only computes a type. */
  private standsFor(alias: ts.TypeAliasDeclaration, types: readonly ts.Type[]): boolean {
    const { checker, isStandardFile } = this.reader.host;
    if (alias.typeParameters || isStandardFile(alias.getSourceFile())) return false;
    const own = partsOfUnion(checker.getTypeFromTypeNode(alias.type)).filter((type) => !this.isNullish(type));
    const here = new Set(types);
    return own.every((type) => here.has(type)) && types.every((type) => own.includes(type) || type.isLiteral());
  }

  /** That of an interface, a class, an alias of an object type, or an enum's member. */
  private declaredLabel(type: ts.Type): Label {
    const { ts, isStandardFile } = this.reader.host;
    const labels = (type.getSymbol()?.declarations ?? []).flatMap((each): Label | [] => {
      if (ts.isEnumMember(each)) return noteInComment(ts, each);
      const node = ts.isTypeLiteralNode(each) ? each.parent : each;
      if (!ts.isInterfaceDeclaration(node) && !ts.isClassLike(node) && !ts.isTypeAliasDeclaration(node)) return [];
      // A library's generic types are its own business.
      const file = node.getSourceFile();
      return isStandardFile(file) || (node.typeParameters && file.isDeclarationFile) ? [] : this.labelOf(node);
    });
    return { ...mergeNotes(...labels), name: labels[0]?.name };
  }

  /** That of the enum of which these are all the members. */
  private labelOfEnum(types: readonly ts.Type[]): Label {
    const { ts } = this.reader.host;
    const [owner, other] = new Set(
      types.map((type) => ts.findAncestor(type.getSymbol()?.declarations?.[0], ts.isEnumDeclaration)),
    );
    const isWhole = owner && !other && types.every(({ flags }) => flags & ts.TypeFlags.EnumLike);
    return isWhole && owner.members.length === types.length ? this.labelOf(owner) : {};
  }

  private noteOfField(field: ts.Declaration): Note {
    return mergeNotes(...withOverridden(this.reader.host, field).map((each) => this.labelOf(each)));
  }

  private labelOf(declaration: ts.Declaration): Label {
    const { host, evaluator } = this.reader;
    const { ts } = host;
    const known = this.labels.get(declaration);
    if (known) return known;
    const decorators = (ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) || [];
    const decorated = decorators.flatMap(({ expression }) => this.labelsInDecorator(evaluator.evaluate(expression), 0));
    const name = decorated.find((each) => each.name)?.name ?? ts.getNameOfDeclaration(declaration)?.getText();
    const label = { ...mergeNotes(...decorated, noteInComment(ts, declaration)), name };
    this.labels.set(declaration, label);
    return label;
  }

  private labelsInDecorator(value: Value, depth: number): Label[] {
    if (value.kind !== 'call' || value.callee.kind !== 'ambient' || depth > MAX_COMPOSITION_DEPTH) return [];
    const args = value.args.map((argument) => argument.value());
    const { name } = value.callee;
    if (name === 'applyDecorators') return args.flatMap((each) => this.labelsInDecorator(each, depth + 1));
    return SWAGGER_DECORATOR.test(name) ? args.map((options) => labelInOptions(options, ['name'])) : [];
  }

  /** typia's `JsonSchemaPlugin`, and any tag of the user's own, add keywords under `schema`. */
  private noteInTags(type: ts.Type): Note {
    const { host } = this.reader;
    const notes = (type.isIntersection() ? type.types : []).map((part) => {
      const schema = propertyOf(host, propertyOf(host, part, TYPIA_TAG), 'schema');
      return labelFrom((key) => {
        const value = propertyOf(host, schema, key);
        return value?.isStringLiteral() ? value.value : value && host.checker.typeToString(value) === 'true';
      });
    });
    return mergeNotes(...notes);
  }

  private isNullish({ flags }: ts.Type): boolean {
    const { TypeFlags } = this.reader.host.ts;
    return (flags & (TypeFlags.Null | TypeFlags.Undefined)) !== 0;
  }
}
