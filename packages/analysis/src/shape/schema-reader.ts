import type ts from 'typescript';
import { compareShapes, NO_CONSTRAINTS, UNREAD_CONSTRAINTS, UNREAD_SHAPE } from '../../../model/src/index.js';
import type { Shape, Structure } from '../../../model/src/index.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import type { Host } from '../host.js';
import { createReader, readConstraints } from '../validators/read-constraints.js';
import type { ConstraintReading, Unguarded } from '../validators/read-constraints.js';
import type { Reader } from '../validators/reader.js';
import { unread, type Sketch } from '../validators/sketch.js';
import { altersWire, sentFields } from './annotations/class-transformer.js';
import { Decorators } from './annotations/decorators.js';
import { optionalIfInitialized } from './annotations/initializers.js';
import { TaggedTypes } from './annotations/tagged-types.js';
import { TypeSketcher } from './annotations/type-sketcher.js';
import { readBehindType } from './behind-type.js';
import { followDeclarations, type Declarations } from './declarations.js';
import { membersInTypes, withMembers } from './enum-places.js';
import { optionalIfUnknown } from './fields.js';
import { isPayloadCall, sidesOf, spellingOf, type SchemaNode, type Sides } from './sides.js';
import { RESOLVE_REMEDY, survey, type Survey } from './survey.js';
import { isErrorType, TypeReader } from './type-reader.js';

export type SchemaReading =
  | {
      readonly kind: 'shape';
      readonly shape: Shape;
      readonly isValidator: boolean;
      readonly unguarded: readonly Unguarded[];
      /** It is frozen, and has nothing that could carry checks: it stands for the types of its entry. */
      readonly isTypesOnly?: boolean;
    }
  /** The schema cannot be locked. `message` names the cause and the remedy. */
  | { readonly kind: 'failure'; readonly message: string };

/** One side of a schema, read to its end. */
interface Side extends Survey {
  readonly structure: Structure;
}

class UnlockableError extends Error {}

/** Reduces the schemas of one program to shapes, as the evaluator's format sees them. */
export class SchemaReader {
  private readonly declarations: Declarations;
  private readonly reader: Reader;
  private readonly decorators: Decorators;
  private readonly sketcher: TypeSketcher;
  private readonly tagged: TaggedTypes;
  private readonly views: Record<'declared' | 'validated' | 'lenient' | 'decorated', TypeReader>;
  private readonly surveys = new Map<Structure, Survey | string>();

  constructor(
    private readonly host: Host,
    private readonly evaluator: Evaluator,
    /** May improve on what the program itself shows. */
    private readonly complete?: (reading: SchemaReading, schema: SchemaNode, isFrozen: boolean) => SchemaReading,
  ) {
    this.declarations = followDeclarations(host);
    this.reader = createReader(host, evaluator);
    this.decorators = new Decorators(this.reader);
    this.sketcher = new TypeSketcher(this.reader, this.decorators);
    this.tagged = new TaggedTypes(this.reader, this.decorators);
    this.views = {
      declared: new TypeReader(host, evaluator.format),
      validated: new TypeReader(host, evaluator.format, { demandsKeys: true }),
      lenient: new TypeReader(host, evaluator.format, {
        fieldsOf: (_, declared) => declared.map((field) => optionalIfUnknown(host, field)),
      }),
      decorated: new TypeReader(host, evaluator.format, {
        fieldsOf: (type, declared) =>
          optionalIfInitialized(
            this.reader,
            this.decorators,
            type,
            sentFields(this.reader, this.decorators, type, declared),
          ),
      }),
    };
  }

  /** `isFrozen` lets a schema that is only a type stand for one that had checks. */
  read(schema: SchemaNode, isFrozen: boolean): SchemaReading {
    const { host, evaluator } = this;
    const { ts, checker } = host;
    if (!seesNull(host)) {
      return failure(
        'With strictNullChecks off, the compiler cannot see null or undefined, so the shape would be wrong. ' +
          'Set "strictNullChecks" or "strict" to true in the tsconfig.',
      );
    }
    const missing = this.declarations.findUnresolvedName(schema);
    if (missing !== undefined) return failure(`${missing} does not resolve. ${RESOLVE_REMEDY}`);

    const sides = sidesOf(host, evaluator, schema);
    if (!sides) {
      const type = checker.getTypeAtLocation(schema);
      if (isErrorType(host, type)) return failure(`Its type does not resolve. ${RESOLVE_REMEDY}`);
      if (type.flags & ts.TypeFlags.Any) return unreadSchema('its type is any', false);
      if (type.getProperty('~kind')) {
        return failure(`TypeBox 1 states no type on a schema. Write payload<Static<typeof ${schema.getText()}>>().`);
      }
      return failure(
        'It is not payload<T>(), a class or a Standard Schema validator. Give one of those as the schema.',
      );
    }

    // In JavaScript, a JSDoc cast around the call may name the type.
    const isBare =
      sides.wire.flags & ts.TypeFlags.Unknown && isPayloadCall(host, evaluator, schema) && !schema.typeArguments;
    if (isBare) return unreadSchema('payload() names no type', false);
    const saysNothing = (type: ts.Type): boolean => type === checker.getAnyType();
    if (saysNothing(sides.wire) && saysNothing(sides.payload))
      return unreadSchema('its payload is any', sides.isValidator);

    try {
      const reading = this.readSides(schema, sides, isFrozen);
      return this.complete?.(reading, schema, isFrozen) ?? reading;
    } catch (error) {
      if (error instanceof UnlockableError) return failure(error.message);
      throw error;
    }
  }

  /** The name of a class in a type that class-transformer sends otherwise than `JSON.stringify` does. */
  decoratedClassIn(type: ts.Type): string | undefined {
    const { declared } = this.views;
    const found = survey(this.host, declared, declared.structureOf(type));
    return typeof found === 'string' ? undefined : this.decoratedClassAmong(found.annotated);
  }

  private decoratedClassAmong(types: ReadonlySet<ts.Type>): string | undefined {
    const decorated = [...types].find((each) => altersWire(this.reader, this.decorators, each));
    return decorated && this.host.checker.typeToString(decorated);
  }

  /** The shape of two bare types, unless they cannot be read. */
  readTypes(wire: ts.Type, payload: ts.Type): Shape | undefined {
    try {
      const structureOf = (type: ts.Type): Structure => this.readSide(type, 'declared').structure;
      return { wire: structureOf(wire), payload: structureOf(payload), constraints: NO_CONSTRAINTS };
    } catch (error) {
      if (error instanceof UnlockableError) return undefined;
      throw error;
    }
  }

  private readSides(schema: SchemaNode, sides: Sides, isFrozen: boolean): SchemaReading {
    const { isValidator } = sides;
    const { has } = this.evaluator.format;
    let wire = this.readSide(sides.wire, 'declared');
    const payload = this.readSide(sides.payload, 'declared');
    const carriers = isValidator ? [] : [...wire.annotated].filter((type) => this.sketcher.carriesChecks(type));

    if (sides.fillsAbsentKeys) wire = this.readSide(sides.wire, 'lenient');
    else if (has.absentUnknown && isValidator && wire.hasLooseKey) wire = this.readSide(sides.wire, 'validated');
    else if (carriers.length > 0) wire = this.readSide(sides.wire, 'decorated');

    const tags = isValidator
      ? undefined
      : this.tagged.read(sides.wire, () => spellingOf(this.host, this.evaluator, schema));
    const annotated = tags?.sketch ?? (carriers.length > 0 ? this.sketcher.sketchOf(sides.wire) : undefined);

    let checks: ConstraintReading | undefined;
    if (isValidator && (has.frozenChecks || !isFrozen))
      checks = this.readValidator(schema, wire.structure, payload.structure);
    else if (has.checksBehindTypes) {
      const type = { schema, wire: sides.wire, structure: this.readSide(sides.wire, 'declared').structure, annotated };
      checks = readBehindType(this.reader, this.declarations, type, (other) => this.areAlike(other, sides.wire));
    }

    const constraints = checks?.constraints ?? (isFrozen ? UNREAD_CONSTRAINTS : NO_CONSTRAINTS);
    const queries = has.enumObjects ? this.declarations.findTypeQueries(schema) : [];
    const enums = withMembers(new Map([...payload.enums, ...wire.enums]), [
      ...membersInTypes(this.reader, queries, [wire.structure, payload.structure]),
      ...(checks?.members ?? []),
    ]);
    const shape = { wire: wire.structure, payload: payload.structure, constraints, ...(enums.size > 0 && { enums }) };
    const inTypes = new Map([...wire.unguarded, ...payload.unguarded].map((part) => [part.path, part]));
    const unguarded = [...inTypes.values(), ...(checks?.unguarded ?? []), ...(tags?.faults ?? [])];
    const held = isValidator && this.decoratedClassAmong(wire.annotated);
    if (held) unguarded.push({ path: '', reason: `the decorators of ${held} are not read inside a validator` });
    return {
      kind: 'shape',
      shape,
      isValidator,
      unguarded,
      isTypesOnly: has.frozenChecks && isFrozen && !checks,
    };
  }

  private readSide(type: ts.Type, view: keyof SchemaReader['views']): Side {
    const structure = this.views[view].structureOf(type);
    const found = this.surveys.get(structure) ?? survey(this.host, this.views[view], structure);
    this.surveys.set(structure, found);
    if (typeof found === 'string') throw new UnlockableError(found);
    return { ...found, structure };
  }

  private readValidator(schema: SchemaNode, wire: Structure, payload: Structure): ConstraintReading {
    const { reader, evaluator } = this;
    const { ts, checker } = this.host;
    const sketch = (): Sketch => {
      if (ts.isExpression(schema)) return reader.read(evaluator.evaluate(schema));
      if (!ts.isClassLike(schema)) return unread('its constraints are not in the source');
      return reader.read({ kind: 'class', node: schema, symbol: checker.getTypeAtLocation(schema).symbol });
    };
    return readConstraints(reader, sketch, { wire, payload });
  }

  private areAlike(left: ts.Type, right: ts.Type): boolean {
    const shapeOf = (type: ts.Type): Shape => {
      const { structure } = this.readSide(type, 'declared');
      return { wire: structure, payload: structure, constraints: NO_CONSTRAINTS };
    };
    return left === right || compareShapes(shapeOf(left), shapeOf(right)).changes.length === 0;
  }
}

function failure(message: string): SchemaReading {
  return { kind: 'failure', message };
}

function unreadSchema(reason: string, isValidator: boolean): SchemaReading {
  return { kind: 'shape', shape: UNREAD_SHAPE, isValidator, unguarded: [{ path: '', reason }] };
}

function seesNull({ ts, program }: Host): boolean {
  const { strictNullChecks, strict } = program.getCompilerOptions();
  // TypeScript 6 made `strict` the default.
  return strictNullChecks ?? strict ?? Number.parseInt(ts.versionMajorMinor) >= 6;
}
