import type ts from 'typescript';
import { splitName } from '../../../core/src/naming.js';
import { decodeAbout, mergeNotes, type About, type Note } from '../../../model/src/about/index.js';
import { LATEST_FORMAT, type LockedShape } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import type { Value } from '../evaluate/value.js';
import { claimsOn, type Claim } from '../find/claims.js';
import { shapeOfClaim } from '../readings.js';
import { Decorators } from '../shape/annotations/decorators.js';
import { TypeSketcher } from '../shape/annotations/type-sketcher.js';
import { sidesOf, spellingOf, type SchemaNode } from '../shape/sides.js';
import { soleQueryOf, validatorBehind } from '../shape/validators-behind.js';
import { expand } from '../validators/expand.js';
import { createReader } from '../validators/read-constraints.js';
import type { Reader } from '../validators/reader.js';
import { TooInvolvedError } from '../validators/sketch.js';
import { nextFreeVersion } from '../versions.js';
import { collectAbout } from './collect.js';
import { TypeRemarks } from './in-types.js';
import { holderOf, withRemarks } from './in-validators.js';
import { noteInComment } from './remarks.js';

/** They are apart from the readers of shapes, whose sketches must not depend on a comment. */
interface Readers {
  readonly reader: Reader;
  readonly sketcher: TypeSketcher;
}

const readersOf = new WeakMap<Analysis, Readers>();

/**
 * What the source of these projects says of a media type, with `entry` standing in where it has lost that: a frozen
 * version's types were written from the lock, and a retired one has none.
 */
export function aboutInSource(analyses: readonly Analysis[], mediaType: string, entry: LockedShape | undefined): About {
  const claims = analyses
    .flatMap((analysis) => claimsOn(analysis, mediaType).map((claim) => ({ claim, analysis })))
    .sort((left, right) => compareClaims(left.claim, right.claim));
  const [first] = claims;
  if (!first) return decodeAbout(entry?.about);

  const note = mergeNotes(...claims.map(({ claim, analysis }) => noteOnDefinition(analysis, claim)));
  const kept = isLive(first.claim) ? undefined : decodeAbout(entry?.about);
  const { type, ...said } = kept?.type ? kept : { ...aboutOfSchema(first.analysis, first.claim), ...kept };
  // A version stays deprecated only while its definition says so.
  const about = { ...mergeNotes(note, kept ? { ...said, deprecated: undefined } : said), type };
  // A bump leaves the constant's comment with the new version.
  const description = about.description === undefined ? decodeAbout(entry?.about).description : undefined;
  return description !== undefined && hasSuccessor(mediaType, analyses) ? { ...about, description } : about;
}

function hasSuccessor(mediaType: string, analyses: readonly Analysis[]): boolean {
  return nextFreeVersion(mediaType, analyses) > (splitName(mediaType)?.version ?? 0) + 1;
}

function isLive({ schema, definition }: Claim): boolean {
  return schema !== undefined && !definition.isFrozen;
}

/** The order of a program's files must not choose among several definitions. */
function compareClaims(left: Claim, right: Claim): number {
  const [one, other] = [left.node.getSourceFile().fileName, right.node.getSourceFile().fileName];
  const byPlace = one === other ? left.node.pos - right.node.pos : one < other ? -1 : 1;
  return Number(isLive(right)) - Number(isLive(left)) || Number(!left.schema) - Number(!right.schema) || byPlace;
}

/** The comment of the constant, the static field or the property that holds it. */
function noteOnDefinition({ host: { ts } }: Analysis, { definition }: Claim): Note {
  const holder = holderOf(ts, definition.call);
  return holder ? noteInComment(ts, holder) : {};
}

function aboutOfSchema(analysis: Analysis, claim: Claim): About {
  const { host, following } = analysis;
  const { schema } = claim;
  // A type that cannot be locked may have no end.
  const sides = schema && shapeOfClaim(claim, analysis, LATEST_FORMAT) && sidesOf(host, following, schema);
  if (!schema || !sides) return {};
  const { reader, sketcher } = readersOf.get(analysis) ?? openReaders(analysis);
  const spelling = spellingOf(host, following, schema);
  const validator = sides.isValidator ? validatorAt(reader, schema) : validatorUnder(reader, spelling, sides.wire);
  try {
    const [validated] = validator
      ? expand(
          () => reader.read(validator),
          (part) => reader.originOf(part),
        )
      : [];
    return collectAbout({ typed: sketcher.sketchOf(sides.wire, true, spelling), validated });
  } catch (error) {
    if (error instanceof TooInvolvedError) return {};
    throw error;
  }
}

function openReaders(analysis: Analysis): Readers {
  const reader = createReader(analysis.host, analysis.following);
  reader.finish = (value, sketch) => withRemarks(reader, value, sketch);
  const readers = { reader, sketcher: new TypeSketcher(reader, new Decorators(reader), new TypeRemarks(reader)) };
  readersOf.set(analysis, readers);
  return readers;
}

function validatorAt({ host: { ts, checker }, evaluator }: Reader, schema: SchemaNode): Value | undefined {
  if (ts.isExpression(schema)) return evaluator.evaluate(schema);
  return ts.isClassLike(schema)
    ? { kind: 'class', node: schema, symbol: checker.getTypeAtLocation(schema).symbol }
    : undefined;
}

/** The validator that a whole type is inferred from. */
function validatorUnder(reader: Reader, spelling: ts.TypeNode | undefined, type: ts.Type): Value | undefined {
  const query = soleQueryOf(reader, spelling);
  const behind = query && validatorBehind(reader, query);
  return behind?.type === type ? behind.value : undefined;
}
