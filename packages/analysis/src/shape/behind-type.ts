import type ts from 'typescript';
import { NO_CONSTRAINTS, type Structure } from '../../../model/src/index.js';
import { isForLackOfCode } from '../siblings/wording.js';
import { readConstraints, type ConstraintReading } from '../validators/read-constraints.js';
import type { Reader } from '../validators/reader.js';
import { ANYTHING, checkedFirst, unread, type Sketch } from '../validators/sketch.js';
import type { Declarations } from './declarations.js';
import { isPayloadCall, type SchemaNode } from './sides.js';
import { soleQueryOf, validatorBehind } from './validators-behind.js';

/** A schema that is a type or a class, and no validator. */
interface TypeSchema {
  readonly schema: SchemaNode;
  readonly wire: ts.Type;
  /** That of `wire`, as it is declared. */
  readonly structure: Structure;
  /** The validator that its decorators and tags amount to, if it has any. */
  readonly annotated: Sketch | undefined;
}

/**
 * The checks of such a schema: those of the validator that it is taken from, or of its annotations. `isAlike` tells
 * whether a type has the same structure.
 */
export function readBehindType(
  reader: Reader,
  declarations: Declarations,
  { schema, wire, structure, annotated }: TypeSchema,
  isAlike: (type: ts.Type) => boolean,
): ConstraintReading | undefined {
  const { host } = reader;
  const written = isPayloadCall(host, reader.evaluator, schema) ? schema.typeArguments?.at(-1) : undefined;
  const query = soleQueryOf(reader, written);
  const whole = query && validatorBehind(reader, query);
  // The checks are on the input, so they say nothing of a type that a conversion yields.
  if (whole?.type === wire && (!whole.sides || isAlike(whole.sides.wire))) {
    return readConstraints(reader, () => reader.read(whole.value), { wire: structure, payload: structure });
  }

  const holes = declarations.findTypeQueries(schema).flatMap((each) => {
    const part = validatorBehind(reader, each);
    const checks = part && readConstraints(reader, () => reader.read(part.value));
    if (!checks || checks.constraints === NO_CONSTRAINTS) return [];
    const unseen = checks.unguarded.find(({ reason }) => isForLackOfCode(reason));
    if (unseen) return unread(unseen.reason).checks;
    const remedy =
      each === query ? `give "schema: ${part.name}" instead` : 'give a validator of the whole as the schema';
    return unread(`it takes a type from ${part.name} without its checks; ${remedy}`).checks;
  });
  if (!annotated && holes.length === 0) return undefined;
  const unreadOnce = holes.map((hole) => ({ ...hole, reason: undefined })).slice(0, 1);
  const reading = readConstraints(reader, () => checkedFirst(annotated ?? ANYTHING, ...unreadOnce));
  const reasons = new Set(holes.flatMap(({ reason }) => reason ?? []));
  return { ...reading, unguarded: [...[...reasons].map((reason) => ({ path: '', reason })), ...reading.unguarded] };
}
