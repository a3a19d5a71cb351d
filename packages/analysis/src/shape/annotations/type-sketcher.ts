import type ts from 'typescript';
import { fieldStep, isLiteral, KEY, keywordOf, opaque } from '../../../../model/src/index.js';
import { VALUE } from '../../../../model/src/index.js';
import { checkWith, fallbackCheck } from '../../validators/arguments.js';
import { EMPTY_OBJECT } from '../../validators/objects.js';
import { valueOf, type Reader } from '../../validators/reader.js';
import { anyOf, ANYTHING, arrayOf, checked, checkedFirst, lazily, ofLiteral, ofType } from '../../validators/sketch.js';
import { tupleOf } from '../../validators/sketch.js';
import type { Deferred, ReadCheck, Sketch } from '../../validators/sketch.js';
import { fieldFrom, isData, TYPIA_TAG } from '../fields.js';
import { primitiveLeaf } from '../primitive-types.js';
import { asStandardType, splitStandardBases } from '../standard-types.js';
import { borrowedField, lenderOf } from './borrowed-field.js';
import type { Member } from '../written/members.js';
import { WrittenTypes, type Body, type Written } from '../written/written-types.js';
import { hasTypeDecorator, sentFields, type SentField } from './class-transformer.js';
import { inherited } from './class-validator.js';
import { decoratorsOn, isValidatedClass, unreadChecks, type Decorator, type Decorators } from './decorators.js';
import { initialValueOf } from './initializers.js';
import { tagChecks } from './typia.js';
import { validatedField } from './validated-field.js';

/** A member of a type, with its sketch. */
export interface SketchedMember extends Member {
  readonly sketch: Sketch;
}

/** Makes the sketch of a place from those of its members, and from what the source says of them. */
export interface Joiner {
  readonly types: WrittenTypes;
  join(written: Written, members: readonly SketchedMember[]): Sketch;
}

/** Reads a type with decorators or tags in it as the validator that they amount to. */
export class TypeSketcher {
  /** class-validator goes into a nested object only where `@ValidateNested` sends it. */
  private readonly sketches = { validated: new Map<object, Sketch>(), skipped: new Map<object, Sketch>() };
  private readonly types: WrittenTypes;

  constructor(
    private readonly reader: Reader,
    private readonly decorators: Decorators,
    /** Without one, no comment is read. */
    private readonly joiner?: Joiner,
  ) {
    this.types = joiner?.types ?? new WrittenTypes(reader.host, false);
  }

  /** Whether a type itself, apart from what it holds, has a tag or a decorator that matters. */
  carriesChecks(type: ts.Type): boolean {
    if (type.getProperties().some((property) => lenderOf(this.reader, this.decorators, type, property))) return true;
    return type.getProperty(TYPIA_TAG) !== undefined || this.decorators.lineageOf(type).length > 0;
  }

  /** `node` is the source of the type, where it has one. */
  sketchOf(type: ts.Type, isValidated = true, node?: ts.TypeNode): Sketch {
    return this.readPlace(this.types.root(type, node), isValidated);
  }

  private readPlace(written: Written, isValidated: boolean): Sketch {
    const known = isValidated ? this.sketches.validated : this.sketches.skipped;
    return this.reader.once(known, written, () => {
      const members = this.types.membersOf(written).map((member): SketchedMember => {
        const body = this.types.bodyOf(member);
        const read = (): Sketch => checked(this.readMember(body, isValidated), ...tagChecks(this.reader, body.type));
        return { ...member, sketch: this.reader.once(known, body, read) };
      });
      if (this.joiner) return this.joiner.join(written, members);
      const sketches = members.map(({ sketch }) => sketch);
      return written.type.isUnion() ? anyOf(sketches) : (sketches[0] ?? ANYTHING);
    });
  }

  private readMember(body: Body, isValidated: boolean): Sketch {
    const { host } = this.reader;
    const { ts, checker } = host;
    const { type } = body;
    const defer =
      (part: 'argument' | 'item', inner: ts.Type | undefined, position: number): Deferred =>
      () =>
        inner ? this.readPlace(this.types[part](body, position, inner), isValidated) : ANYTHING;

    const leaf = primitiveLeaf(ts, checker, type);
    if (leaf) return isLiteral(leaf) ? ofLiteral(leaf.value) : ofType(keywordOf(leaf));
    if (type.flags & ts.TypeFlags.Never) return ofType('never');
    if (type.flags & ts.TypeFlags.NonPrimitive) return EMPTY_OBJECT;
    if (!(type.flags & ts.TypeFlags.Object) && !type.isIntersection()) {
      const known = checker.getBaseConstraintOfType(type);
      return known && known !== type ? this.sketchOf(known, isValidated) : ANYTHING;
    }

    const tuple = (type.isIntersection() ? type.types : [type]).find((part) => checker.isTupleType(part));
    // `isTupleType` does not narrow.
    if (tuple) return this.readTuple(tuple as ts.TupleTypeReference, (item, at) => defer('item', item, at));
    const standard = asStandardType(host, type) ?? splitStandardBases(host, type).bases[0];
    if (standard) {
      const [first, second] = standard.args.map((argument, at) => defer('argument', argument, at));
      if (standard.name === 'Array' && first) return arrayOf(first);
      return ofType(
        standard.name,
        first &&
          (second
            ? [
                [KEY, first],
                [VALUE, second],
              ]
            : [[VALUE, first]]),
      );
    }

    const toJson = type.getProperty('toJSON');
    const signature = toJson && checker.getTypeOfSymbol(toJson).getCallSignatures()[0];
    const sent = signature?.getReturnType();
    // What `toJSON` returns is sent, but it is still the class that is validated.
    const isPlain = sent && sent !== type && this.decorators.lineageOf(type).length === 0;
    const node = signature?.declaration?.type;
    const source = node && ts.isTypeNode(node) ? node : undefined;
    return isPlain ? this.sketchOf(sent, isValidated, source) : this.readObject(body, isValidated);
  }

  private readTuple(type: ts.TupleTypeReference, defer: (item: ts.Type | undefined, at: number) => Deferred): Sketch {
    const { ts, checker } = this.reader.host;
    const types = checker.getTypeArguments(type);
    const { elementFlags } = type.target;
    const hasRest = ((elementFlags.at(-1) ?? 0) & ts.ElementFlags.Variable) !== 0;
    const items = elementFlags.map((_, index) => defer(types[index], index));
    return hasRest ? tupleOf(items.slice(0, -1), items.at(-1)) : tupleOf(items);
  }

  private readObject(body: Body, isValidated: boolean): Sketch {
    const { type } = body;
    const { reader, decorators } = this;
    const { host } = reader;
    const properties = type.getProperties().filter((property) => isData(host, property, reader.format));
    const fields = sentFields(
      reader,
      decorators,
      type,
      properties.map((property) => fieldFrom(host, property)),
    );
    const children = new Map(
      fields.map((field) => [fieldStep(field.name), lazily(() => this.readField(body, field, isValidated))]),
    );

    const indexes = host.checker.getIndexInfosOfType(type);
    const either = (side: 'keys' | 'values'): Deferred =>
      lazily(() => {
        const places = indexes.map((index) => this.readPlace(this.types.index(body, index, side), isValidated));
        // A union of one would lose what the joiner has put on it.
        return (this.joiner && places.length === 1 && places[0]) || anyOf(places);
      });
    if (indexes.length > 0) {
      children.set(KEY, either('keys'));
      children.set(VALUE, either('values'));
    }
    // A plain `string` has checks only from the comment of an alias. As in a library's record, every key has to pass them.
    const [only, second] = indexes;
    const isPlainKey = only && !second && only.keyType === host.checker.getStringType();
    const refusesOtherKeys = isPlainKey && Boolean(children.get(KEY)?.().checks.length);
    const onClasses = decorators.lineageOf(type).flatMap(({ own }) => own);
    return checked(
      { ...ofType('object', children), refusesOtherKeys },
      ...unreadChecks(onClasses),
      ...onClasses.flatMap((each) => this.optionsOnClass(each)),
    );
  }

  private optionsOnClass({ library, name, args }: Decorator): ReadCheck[] {
    const isPlain = library === 'unread' || (library === 'class-transformer' && args.length === 0);
    return isPlain ? [] : [checkWith(this.reader, `check ${name}`, ...args.map(valueOf))];
  }

  private readField(body: Body, { property, checks }: SentField, isValidated: boolean): Sketch {
    const owner = body.type;
    const { reader } = this;
    const { ts, checker } = reader.host;
    const lineage = this.decorators.lineageOf(owner);
    const own = inherited(decoratorsOn(lineage, property.name, 'class-validator'));
    const isNested = own.some(({ name }) => name === 'ValidateNested');
    const declared = this.readPlace(
      this.types.field(body, property),
      isValidated && (lineage.length === 0 || isNested),
    );
    const first = [...checks, ...unreadChecks(decoratorsOn(lineage, property.name, 'unread').flat())];

    const lender = isValidated ? lenderOf(reader, this.decorators, owner, property) : undefined;
    if (lender) {
      const original = this.sketchOf(checker.getTypeOfSymbol(lender.property));
      return checkedFirst(borrowedField(reader, this.decorators, lender, declared, original), ...first);
    }
    if (!isValidated || !isValidatedClass(lineage))
      return first.length > 0 ? checkedFirst(declared, ...first) : declared;

    const node = property.declarations?.[0];
    const initial = initialValueOf(reader, property);
    if (initial) first.push(fallbackCheck(reader, 'default', initial));
    if (isNested && !hasTypeDecorator(lineage, property.name)) first.push(opaque('unchecked', 'class'));
    // `PartialType` makes a field optional and gives it `@IsOptional`.
    const isMadeOptional =
      property.flags & ts.SymbolFlags.Optional && node && ts.isPropertyDeclaration(node) && !node.questionToken;
    const decorators = isMadeOptional ? [...own, IS_OPTIONAL] : own;
    return checkedFirst(validatedField(reader, declared, decorators, initial !== undefined), ...first);
  }
}

const IS_OPTIONAL: Decorator = { library: 'class-validator', name: 'IsOptional', args: [], signatures: [] };
