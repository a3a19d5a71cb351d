import type ts from 'typescript';
import {
  checkAfter,
  compareShapes,
  ELEMENT,
  has,
  hasLeaf,
  isUnread,
  isWhollyUnread,
  lastFormatWithout,
  LATEST_FORMAT,
  mayBreak,
  NO_CONSTRAINTS,
  typeAfter,
} from '../../../model/src/index.js';
import type { Change, Comparison, Constraints, LockFormat, Shape, Structure } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import { textOfValue, valueAt } from '../connections/slot-values.js';
import { libraryCallName, type Operand, type Value } from '../evaluate/value.js';
import { definitionOf } from '../find/definitions.js';
import { mediaTypeOfType } from '../find/media-type-values.js';
import { optionOf } from '../find/options.js';
import { generationFor } from '../generated/generation.js';
import { VALIDATOR_OF } from '../generated/validator-calls.js';
import { BRAND_KEY } from '../host.js';
import { formatOf, shapeInFormat } from '../readings.js';
import { isPayloadCall, propertyOf } from '../shape/sides.js';
import type { ValidatorUse } from './validator-uses.js';

/** The media type of a use. */
export interface Wanted {
  readonly mediaType: string;
  /** The validator to give, where the definition has one. */
  readonly right: Value | undefined;
}

/**
 * A use whose validator is `missing`, is `different` from its media type's, is `unproven` to be the same, or is
 * `foreign`: generated for another media type.
 */
export type Mismatch = Wanted &
  (
    | { readonly status: 'missing' | 'unproven' }
    | { readonly status: 'different'; readonly changes: readonly Change[] }
    | { readonly status: 'foreign'; readonly generatedFor: string }
  );

/** What a media type says of its data. */
interface Declared {
  readonly shape: Shape;
  /** `validator`: both sides and the checks. `checked type`: one side and the checks. `type`: no checks. */
  readonly kind: 'validator' | 'checked type' | 'type';
  readonly format: LockFormat;
}

/** The media type of a reader that has no validator, if it has a shape. */
export function uncheckedShapeOf(analysis: Analysis, use: ValidatorUse): Wanted | undefined {
  const mediaType = use.role === 'reader' && !use.validator ? textOf(analysis, use.mediaType) : undefined;
  if (mediaType === undefined) return undefined;
  const schema = schemaOf(analysis, valueAt(analysis, use.mediaType.value()));
  if (schema && isStandardSchema(analysis, schema)) return { mediaType, right: validatorIn(schema, use) };

  const declared = declaredBy(analysis, use.mediaType, schema, mediaType);
  // A class's static does not show its shape in its type.
  const wire = (declared?.shape ?? shapeInFormat(analysis, mediaType, LATEST_FORMAT))?.wire;
  return wire && !isUnread(wire) && !has(wire, 'unknown') ? { mediaType, right: undefined } : undefined;
}

export function mismatchOf(analysis: Analysis, use: ValidatorUse): Mismatch | undefined {
  const mediaType = textOf(analysis, use.mediaType);
  if (mediaType === undefined || (!use.validator && use.role !== 'reader')) return undefined;

  const schema = schemaOf(analysis, valueAt(analysis, use.mediaType.value()));
  const isList = use.converter?.isList === true;
  const wanted = schema && validatorIn(schema, use);
  if (use.validator && wanted && isSameValue(wanted, use.validator.value())) return undefined;
  const hasValidator = schema !== undefined && isStandardSchema(analysis, schema);
  const right = hasValidator ? wanted : undefined;
  if (!use.validator) return hasValidator ? { status: 'missing', mediaType, right } : undefined;

  const source = generatedFrom(use.validator.value());
  // A list's validator is that of its element, which can only be another media type's.
  if (source && !isList) {
    const generatedFor = textOf(analysis, source) ?? mediaType;
    return generatedFor === mediaType ? undefined : { status: 'foreign', mediaType, generatedFor, right };
  }

  const declared = declaredBy(analysis, use.mediaType, schema, mediaType);
  const expected = declared && (isList ? elementOf(declared.shape) : declared.shape);
  const given = declared && shapeOfValidator(analysis, use.validator, declared.format);
  if (!expected || isUnread(expected.wire) || !given) return undefined;

  if (isUnread(given.wire)) return hasValidator ? { status: 'unproven', mediaType, right } : undefined;
  const comparison = compare({ ...declared, shape: expected }, given, use.role);
  // A strict validator is how a writer makes sure that no other field leaves.
  const changes = comparison.changes.filter((change) => use.role !== 'writer' || !makesStrict(change));
  if (changes.length > 0) return { status: 'different', mediaType, changes, right };
  const isUnproven = hasValidator && (comparison.losses || comparison.gains);
  return isUnproven ? { status: 'unproven', mediaType, right } : undefined;
}

function textOf(analysis: Analysis, { node, value }: Operand): string | undefined {
  return textOfValue(analysis, value()) ?? mediaTypeOfType(analysis.host.checker.getTypeAtLocation(node));
}

function validatorIn(schema: Operand, { converter }: ValidatorUse): Value | undefined {
  return converter?.isList ? elementValidatorOf(schema.value()) : schema.value();
}

/** The argument of `validatorOf`, if a value is its result. */
function generatedFrom(value: Value): Operand | undefined {
  return value.kind === 'call' && libraryCallName(value) === VALIDATOR_OF ? value.args[0] : undefined;
}

function shapeOfValidator(analysis: Analysis, validator: Operand, format: LockFormat): Shape | undefined {
  const argument = generatedFrom(validator.value())?.node;
  if (argument && analysis.host.ts.isExpression(argument)) {
    const generation = generationFor(analysis, argument);
    return generation.kind === 'generated' ? generation.shape : undefined;
  }
  const reading = analysis.schemasIn(format).read(sourceOf(analysis, validator), false);
  return reading.kind === 'shape' ? reading.shape : undefined;
}

export function isSameValue(left: Value, right: Value): boolean {
  if (left.kind === 'library' && right.kind === 'library') return left.name === right.name;
  if (left.kind === 'ambient' && right.kind === 'ambient') return left.symbol === right.symbol;
  if (left.kind === 'member' && right.kind === 'member')
    return left.name === right.name && isSameValue(left.object, right.object);
  return left === right;
}

/** The `schema` option of a definition, or the second argument of `asMediaType`. */
function schemaOf(analysis: Analysis, value: Value): Operand | undefined {
  if (value.kind !== 'call') return undefined;
  if (libraryCallName(value) === 'asMediaType') return value.args[1];
  return definitionOf(analysis, value)?.schema && optionOf(value.args[0], 'schema');
}

/** Where an operand's type can be read. A parameter's is generic, so the call that made its value stands in. */
function sourceOf({ host: { ts }, following }: Analysis, { node, value }: Operand): ts.Node {
  const made = value();
  return made.kind === 'call' && ts.isExpression(node) && following.evaluate(node).kind === 'unknown'
    ? made.node
    : node;
}

/** TypeBox and Effect have validators too, but a JSON reader does not take them. */
function isStandardSchema(analysis: Analysis, schema: Operand): boolean {
  const { host, following } = analysis;
  const node = sourceOf(analysis, schema);
  return !isPayloadCall(host, following, node) && !!host.checker.getTypeAtLocation(node).getProperty('~standard');
}

/** `Item`, for `z.array(Item)` and for `Item.array()`, whatever checks follow. */
function elementValidatorOf(list: Value): Value | undefined {
  if (list.kind !== 'call') return undefined;
  const { callee, args } = list;
  const owner = callee.kind === 'member' ? callee.object : undefined;
  if (!('name' in callee) || callee.name !== 'array') return owner && elementValidatorOf(owner);
  return owner?.kind === 'call' ? owner : args[0]?.value();
}

function declaredBy(
  analysis: Analysis,
  given: Operand,
  schema: Operand | undefined,
  mediaType: string,
): Declared | undefined {
  const { host, following } = analysis;
  const value = valueAt(analysis, given.value());
  const isFrozen = value.kind === 'call' && definitionOf(analysis, value)?.isFrozen === true;
  // Only the lock still knows the checks of a frozen version.
  const locked = isFrozen ? analysis.lock.entries.get(mediaType) : undefined;
  if (locked && hasChecks(locked.shape.constraints))
    return { shape: locked.shape, kind: 'validator', format: locked.format };

  // Until the lock has the tags of a type as checks, a validator that passed without them is not held to them.
  const format = formatOf(analysis, mediaType).has.commentTags ? LATEST_FORMAT : lastFormatWithout('commentTags');
  const reader = analysis.schemasIn(format);
  const node = schema && sourceOf(analysis, schema);
  if (!node) {
    // A compiled package and a class show their schema only in the media type's own type.
    const { checker } = host;
    const brand = propertyOf(
      host,
      value.kind === 'ambient' ? checker.getTypeOfSymbol(value.symbol) : checker.getTypeAtLocation(given.node),
      BRAND_KEY,
    );
    const [wire, payload] = [propertyOf(host, brand, 'wire'), propertyOf(host, brand, 'payload')];
    const shape = wire && payload && !(payload.flags & host.ts.TypeFlags.Unknown) && reader.readTypes(wire, payload);
    return shape ? { shape, kind: 'type', format } : undefined;
  }
  const reading = reader.read(node, false);
  if (reading.kind !== 'shape') return undefined;
  const isChecked = isPayloadCall(host, following, node) && hasChecks(reading.shape.constraints);
  const kind =
    reading.isValidator && isStandardSchema(analysis, schema) ? 'validator' : isChecked ? 'checked type' : 'type';
  return { shape: reading.shape, kind, format };
}

function hasChecks(constraints: Constraints): boolean {
  const { checks, children, members } = constraints;
  return checks.length + children.size + members.length > 0 && !isWhollyUnread(constraints);
}

/** The shape of one element of a list. The list's own checks, such as its length, are not an element's to make. */
function elementOf({ wire, payload, constraints }: Shape): Shape | undefined {
  const [wireElement, payloadElement] = [wire, payload].map(
    ([only, other]) => only?.kind === 'array' && !other && only.element,
  );
  if (!wireElement || !payloadElement) return undefined;
  const below = isWhollyUnread(constraints) ? constraints : constraints.children.get(ELEMENT);
  return { wire: wireElement, payload: payloadElement, constraints: below ?? NO_CONSTRAINTS };
}

function compare({ shape, kind }: Declared, given: Shape, role: ValidatorUse['role']): Comparison {
  if (kind === 'validator') return compareShapes(shape, given);
  const compareSide = (side: 'wire' | 'payload'): Comparison => {
    const oneSide = (structure: Structure, { constraints }: Shape): Shape => ({
      wire: structure,
      payload: structure,
      constraints: kind === 'type' ? NO_CONSTRAINTS : constraints,
    });
    return compareShapes(oneSide(shape[side], shape), oneSide(given[side], given), { isBeforeAType: kind === 'type' });
  };
  // A type has no defaults and revives no date, so a validator may well take more than it yields.
  const [wire, payload] = [compareSide('wire'), compareSide('payload')];
  if (role === 'writer' && wire.changes.length === 0) return wire;
  if (payload.changes.length > 0 || shape.wire === shape.payload) return payload;
  const takesAnything = (change: Change): boolean => hasLeaf(typeAfter(change) ?? [], 'unknown');
  return { ...wire, changes: wire.changes.filter((change) => !takesAnything(change) && mayBreak([change], 'writers')) };
}

function makesStrict(change: Change): boolean {
  const check = checkAfter(change);
  return check?.kind === 'unknownKeys' && check.policy === 'reject';
}
