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
import { hasTypeDecorator, sentFields, type SentField } from './class-transformer.js';
import { inherited } from './class-validator.js';
import { decoratorsOn, isValidatedClass, unreadChecks, type Decorator, type Decorators } from './decorators.js';
import { initialValueOf } from './initializers.js';
import { tagChecks } from './typia.js';
import { validatedField } from './validated-field.js';

/** Reads a type with decorators or tags in it as the validator that they amount to. */
export class TypeSketcher {
  /** class-validator goes into a nested object only where `@ValidateNested` sends it. */
  private readonly sketches = { validated: new Map<ts.Type, Sketch>(), skipped: new Map<ts.Type, Sketch>() };

  constructor(
    private readonly reader: Reader,
    private readonly decorators: Decorators,
  ) {}

  /** Whether a type itself, apart from what it holds, has a tag or a decorator that matters. */
  carriesChecks(type: ts.Type): boolean {
    if (type.getProperties().some((property) => lenderOf(this.reader, this.decorators, type, property))) return true;
    return type.getProperty(TYPIA_TAG) !== undefined || this.decorators.lineageOf(type).length > 0;
  }

  sketchOf(type: ts.Type, isValidated = true): Sketch {
    return this.reader.once(isValidated ? this.sketches.validated : this.sketches.skipped, type, () => {
      if (type.isUnion()) return anyOf(type.types.map((member) => this.sketchOf(member, isValidated)));
      return checked(this.readMember(type, isValidated), ...tagChecks(this.reader, type));
    });
  }

  private readMember(type: ts.Type, isValidated: boolean): Sketch {
    const { host } = this.reader;
    const { ts, checker } = host;
    const defer =
      (inner: ts.Type | undefined): Deferred =>
      () =>
        inner ? this.sketchOf(inner, isValidated) : ANYTHING;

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
    if (tuple) return this.readTuple(tuple as ts.TupleTypeReference, defer);
    const standard = asStandardType(host, type) ?? splitStandardBases(host, type).bases[0];
    if (standard) {
      const [first, second] = standard.args.map(defer);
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
    const sent = toJson && checker.getTypeOfSymbol(toJson).getCallSignatures()[0]?.getReturnType();
    // What `toJSON` returns is sent, but it is still the class that is validated.
    const isPlain = sent && sent !== type && this.decorators.lineageOf(type).length === 0;
    return isPlain ? this.sketchOf(sent, isValidated) : this.readObject(type, isValidated);
  }

  private readTuple(type: ts.TupleTypeReference, defer: (inner: ts.Type | undefined) => Deferred): Sketch {
    const { ts, checker } = this.reader.host;
    const types = checker.getTypeArguments(type);
    const { elementFlags } = type.target;
    const hasRest = ((elementFlags.at(-1) ?? 0) & ts.ElementFlags.Variable) !== 0;
    const items = elementFlags.map((_, index) => defer(types[index]));
    return hasRest ? tupleOf(items.slice(0, -1), items.at(-1)) : tupleOf(items);
  }

  private readObject(type: ts.Type, isValidated: boolean): Sketch {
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
      fields.map((field) => [fieldStep(field.name), lazily(() => this.readField(type, field, isValidated))]),
    );

    const indexes = host.checker.getIndexInfosOfType(type);
    const either = (types: readonly ts.Type[]): Deferred =>
      lazily(() => anyOf(types.map((each) => this.sketchOf(each, isValidated))));
    if (indexes.length > 0) {
      children.set(KEY, either(indexes.map((index) => index.keyType)));
      children.set(VALUE, either(indexes.map((index) => index.type)));
    }
    const onClasses = decorators.lineageOf(type).flatMap(({ own }) => own);
    return checked(
      ofType('object', children),
      ...unreadChecks(onClasses),
      ...onClasses.flatMap((each) => this.optionsOnClass(each)),
    );
  }

  private optionsOnClass({ library, name, args }: Decorator): ReadCheck[] {
    const isPlain = library === 'unread' || (library === 'class-transformer' && args.length === 0);
    return isPlain ? [] : [checkWith(this.reader, `check ${name}`, ...args.map(valueOf))];
  }

  private readField(owner: ts.Type, { property, checks }: SentField, isValidated: boolean): Sketch {
    const { reader } = this;
    const { ts, checker } = reader.host;
    const lineage = this.decorators.lineageOf(owner);
    const own = inherited(decoratorsOn(lineage, property.name, 'class-validator'));
    const isNested = own.some(({ name }) => name === 'ValidateNested');
    const declared = this.sketchOf(
      checker.getTypeOfSymbol(property),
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
