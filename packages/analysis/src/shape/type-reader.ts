import type ts from 'typescript';
import { fieldStep, has, indexStep, keyword, optional, UNDEFINED, unionOf, UNREAD } from '../../../model/src/index.js';
import { without } from '../../../model/src/index.js';
import type { Composite, Leaf, LockFormat, Structure, Variant } from '../../../model/src/index.js';
import type { Host } from '../host.js';
import { withoutCode } from '../siblings/wording.js';
import {
  commentTagOf,
  classDeclaring,
  classOf,
  fieldFrom,
  instanceUnderReadonly,
  isData,
  isErased,
  keyTypeOf,
  TYPIA_TAG,
} from './fields.js';
import type { Field } from './fields.js';
import { primitiveLeaf } from './primitive-types.js';
import { asStandardType, splitStandardBases, type StandardType } from './standard-types.js';

/** Why a leaf is unread. A fatal one means that the schema cannot be locked at all. */
export interface Obstacle {
  readonly isFatal: boolean;
  /** Worded to follow "because". */
  readonly reason: string;
}

/** How the wire differs from the declared types. */
export interface WireView {
  /** A validator demands the key of `a: string | undefined`, and JSON cannot give it `undefined`. */
  readonly demandsKeys?: boolean;
  /** The fields that an object is sent with, given those that it is declared with. */
  readonly fieldsOf?: (type: ts.Type, declared: readonly Field[]) => readonly Field[];
}

const FUNCTION = keyword('function');

/**
 * Turns the checker's types into structures, once for each distinct type. A composite starts empty and is filled by
 * `expand`, so the caller decides how far to follow a type that never ends.
 */
export class TypeReader {
  readonly obstacles = new Map<Variant, Obstacle>();
  /** The types that say more than the structure that they went into: members of enums, classes and tagged types. */
  readonly marks = new Map<Structure, readonly ts.Type[]>();
  /** The members of enums and the tagged types that an object's keys were made from. */
  readonly keyMarks = new Map<Variant, readonly ts.Type[]>();
  /** The objects with a required key that may hold `undefined`. */
  readonly looseObjects = new Set<Variant>();
  /** The first of typia's comment tags on each field of an object. */
  readonly commentTags = new Map<Variant, Map<string, string>>();
  private readonly structures = new Map<ts.Type, Structure>();
  private readonly unexpanded = new Map<Variant, () => void>();

  constructor(
    private readonly host: Host,
    private readonly format: LockFormat,
    private readonly view: WireView = {},
  ) {}

  structureOf(type: ts.Type): Structure {
    let structure = this.structures.get(type);
    if (!structure) this.structures.set(type, (structure = this.read(type, true)));
    return structure;
  }

  expand(variant: Variant): void {
    const fill = this.unexpanded.get(variant);
    this.unexpanded.delete(variant);
    fill?.();
  }

  private read(type: ts.Type, callsToJson: boolean): Structure {
    if (type.isUnion()) {
      return this.joined(type.types.map((each) => (callsToJson ? this.structureOf(each) : this.read(each, false))));
    }
    const structure = this.readMember(type, callsToJson);
    if (!this.format.has.annotations || !saysMore(this.host, type, this.format)) return structure;
    const marked = [...structure];
    this.marks.set(marked, [type, ...(this.marks.get(structure) ?? [])]);
    return marked;
  }

  /** `result` keeps the marks of the structures that it was made from. */
  private derived(result: Structure, ...sources: readonly Structure[]): Structure {
    const marks = sources.flatMap((source) => this.marks.get(source) ?? []);
    if (marks.length > 0) this.marks.set(result, marks);
    return result;
  }

  private joined(structures: readonly Structure[]): Structure {
    return this.derived(unionOf(structures.flat()), ...structures);
  }

  private defined(structure: Structure): Structure {
    return this.derived(without(structure, UNDEFINED.text), structure);
  }

  private readMember(type: ts.Type, callsToJson: boolean): Structure {
    const { ts, checker } = this.host;
    const primitive = primitiveLeaf(ts, checker, type);
    if (primitive) return [primitive];
    if (type.flags & ts.TypeFlags.Never) return [];
    if (isErrorType(this.host, type)) return [this.unread('its type does not resolve', true)];
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return [keyword('unknown')];
    if (type.flags & ts.TypeFlags.NonPrimitive) return [keyword('object')];
    if (type.flags & ts.TypeFlags.Object || type.isIntersection()) return this.readObject(type, callsToJson);

    // `this` in a class is a type parameter that shares the class's symbol, and `NoInfer<T>` is a substitution.
    const isSelf = type.isTypeParameter() && type.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    const known = isSelf || type.flags & ts.TypeFlags.Substitution ? checker.getBaseConstraintOfType(type) : undefined;
    if (known && known !== type) return callsToJson ? this.structureOf(known) : this.read(known, false);
    return [this.unread(`${checker.typeToString(type)} depends on a type parameter`, false)];
  }

  private readObject(type: ts.Type, callsToJson: boolean): Structure {
    const { ts, checker } = this.host;
    const parts = type.isIntersection() ? type.types : [type];
    const generic = parts.find((part) => part.flags & ts.TypeFlags.Instantiable);
    if (generic) return this.structureOf(generic);
    const instance = this.format.has.readonlyInstances && instanceUnderReadonly(this.host, type);
    if (instance) return this.read(instance, callsToJson);
    const tuples = parts.filter((part) => checker.isTupleType(part)).map((tuple) => this.readTuple(tuple));
    if (tuples.length > 0) return intersectionOf(tuples);
    const standard = asStandardType(this.host, type);
    if (standard) return [this.readStandard(standard)];

    const { bases, properties, indexes } = splitStandardBases(this.host, type);
    if (bases.length === 0 && properties.length === 0) {
      if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return [FUNCTION];
      // The checker takes the properties from an intersection whose discriminants conflict: it is `never`.
      if (type.isIntersection() && parts.some((part) => part.getProperties().length > 0)) return [];
    }

    const toJson = callsToJson ? properties.find(({ name }) => name === 'toJSON') : undefined;
    const overloads = toJson ? checker.getTypeOfSymbol(toJson).getCallSignatures() : [];
    if (overloads.length > 0) return this.joined(overloads.map((overload) => this.readSerialised(overload)));

    const data = (): Field[] =>
      properties.filter((each) => isData(this.host, each, this.format)).map((each) => fieldFrom(this.host, each));
    if (bases.length === 0) return [this.readFields(() => this.view.fieldsOf?.(type, data()) ?? data(), indexes)];
    // Of an array's extra properties only the numbered ones are serialised.
    const isArray = bases.some(({ name }) => name === 'Array');
    const own = data().filter(({ name }) => !isArray || /^\d+$/.test(name));
    const variants = bases.map((base) => this.readStandard(base));
    return intersectionOf(
      own.length + indexes.length > 0 ? [...variants, this.readFields(() => own, indexes)] : variants,
    );
  }

  private readSerialised(toJson: ts.Signature): Structure {
    const { ts, checker } = this.host;
    const type = toJson.getReturnType();
    const saysNothing = type === checker.getAnyType() || type.flags & ts.TypeFlags.Unknown;
    if (saysNothing || (this.format.has.vagueToJson && isAnyObject(this.host, type)))
      return [this.unread(`its toJSON returns ${checker.typeToString(type)}`, false)];
    // JSON.stringify calls toJSON once, and not again on the result.
    return this.read(type, false);
  }

  private readStandard({ name, args }: StandardType): Variant {
    // `Readonly` makes a wrapper object of a branded primitive, and JSON writes both alike.
    if (/^(?:String|Number|BigInt)$/.test(name)) return keyword(name.toLowerCase());
    const [element] = args;
    if (name === 'Function') return FUNCTION;
    if (name === 'Array' && element) {
      return this.deferred({ kind: 'array', element: [] }, (array) => (array.element = this.structureOf(element)));
    }
    const erased = (): Structure => [this.unread(`a mapped type hides what the ${name} holds`, false)];
    return this.deferred({ kind: 'standard', name, args: [] }, (standard) =>
      standard.args.push(...args.map((arg) => (arg ? this.structureOf(arg) : erased()))),
    );
  }

  private readTuple(type: ts.Type): Variant {
    const { ts, checker } = this.host;
    // The caller has asked `isTupleType`, which does not narrow.
    const reference = type as ts.TupleTypeReference;
    return this.deferred({ kind: 'tuple', elements: [] }, ({ elements }) => {
      const types = checker.getTypeArguments(reference);
      reference.target.elementFlags.forEach((flags, index) => {
        const structure = types[index] ? this.structureOf(types[index]) : [];
        if (flags & ts.ElementFlags.Optional) {
          elements.push({ form: 'optional', structure: this.defined(structure) });
        } else {
          elements.push({ form: flags & ts.ElementFlags.Variable ? 'rest' : 'required', structure });
        }
      });
    });
  }

  private readFields(fieldsOf: () => readonly Field[], indexes: readonly ts.IndexInfo[]): Variant {
    const { ts, checker } = this.host;
    return this.deferred({ kind: 'object', fields: new Map() }, (object) => {
      const { fields } = object;
      const markKey = (key: ts.Type): unknown => this.keyMarks.set(object, [...(this.keyMarks.get(object) ?? []), key]);
      for (const { keyType, type } of indexes) {
        const key = primitiveLeaf(ts, checker, keyType) ?? keyword('string');
        const step = indexStep(key);
        // Any key may be absent anyway.
        const values = this.format.has.definedIndexValues
          ? this.defined(this.structureOf(type))
          : this.structureOf(type);
        // Keys that differ only in their brands are one key on the wire.
        if (key.text !== 'symbol') fields.set(step, this.joined([fields.get(step) ?? [], values]));
        if (this.format.has.typiaTags && keyType.getProperty(TYPIA_TAG)) markKey(keyType);
      }
      for (const field of fieldsOf()) {
        const structure = this.readField(field);
        // JSON leaves out functions and `undefined`. Beside an index signature, though, `?: never` forbids a key.
        const isAbsent = structure.every((variant) => variant === FUNCTION || has([variant], UNDEFINED.text));
        const isLoose = !field.isOptional && has(structure, UNDEFINED.text);
        if (isLoose) this.looseObjects.add(object);
        const isDemanded = isLoose && this.view.demandsKeys;
        if (isAbsent && !isDemanded && (indexes.length === 0 || structure.includes(FUNCTION))) continue;

        fields.set(fieldStep(field.name), isDemanded ? this.defined(structure) : structure);
        const tag = this.format.has.typiaTags ? commentTagOf(this.host, field.property, this.format) : undefined;
        if (tag) this.commentTags.set(object, new Map(this.commentTags.get(object)).set(field.name, tag));
        const key = keyTypeOf(field.property);
        if (key && key.flags & ts.TypeFlags.EnumLike) markKey(key);
      }
    });
  }

  private readField({ property, isOptional, types }: Field): Structure {
    // A private method is declared the same way, so the field may not even exist.
    if (isErased(this.host, property)) {
      return [this.unread(withoutCode('a private field', 'type'), false), FUNCTION, UNDEFINED];
    }
    const structure = types
      ? this.joined(types.map((type) => this.structureOf(type)))
      : this.structureOf(this.host.checker.getTypeOfSymbol(property));
    // Without the feature, `unknown` covers absence.
    if (!isOptional || (!this.format.has.absentUnknown && has(structure, 'unknown'))) return structure;
    return this.derived(optional(structure), structure);
  }

  private deferred<Kind extends Composite['kind']>(
    empty: Extract<Composite, { kind: Kind }> & { kind: Kind },
    fill: (variant: Extract<Composite, { kind: Kind }>) => unknown,
  ): Variant {
    this.unexpanded.set(empty, () => fill(empty));
    return empty;
  }

  private unread(reason: string, isFatal: boolean): Leaf {
    const variant = keyword(UNREAD.text);
    this.obstacles.set(variant, { reason, isFatal });
    return variant;
  }
}

function saysMore(host: Host, type: ts.Type, format: LockFormat): boolean {
  const { TypeFlags } = host.ts;
  if (type.isIntersection()) return type.types.some((part) => saysMore(host, part, format));
  if (type.flags & TypeFlags.EnumLike) return true;
  const mayBorrow = format.has.borrowedDecorators && type.flags & TypeFlags.Object;
  if (mayBorrow && type.getProperties().some((property) => classDeclaring(host, property))) return true;
  return (type.flags & TypeFlags.Object) !== 0 && Boolean(type.getProperty(TYPIA_TAG) ?? classOf(host, type));
}

/** `object`, `{}` or `Record<string, unknown>`. */
function isAnyObject({ ts, checker }: Host, type: ts.Type): boolean {
  if (type.flags & ts.TypeFlags.NonPrimitive || type.getSymbol()?.name === 'Object') return true;
  if (!(type.flags & ts.TypeFlags.Object) || type.getProperties().length > 0) return false;
  return checker
    .getIndexInfosOfType(type)
    .every((index) => index.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
}

function intersectionOf(parts: Structure): Structure {
  return parts.length === 1 ? parts : [{ kind: 'intersection', parts }];
}

/** The checker stands in for a type that it cannot resolve with an `any` of its own. */
export function isErrorType({ ts }: Host, type: ts.Type): boolean {
  // `intrinsicName` is not in the public types, and nothing public tells the checker's several `any`s apart.
  return (type.flags & ts.TypeFlags.Any) !== 0 && (type as { intrinsicName?: string }).intrinsicName !== 'any';
}
