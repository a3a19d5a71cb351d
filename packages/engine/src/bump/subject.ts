import type ts from 'typescript';
import {
  mediaTypesIn,
  claimsOn,
  compareOnce,
  nextFreeVersion,
  placeIn,
  readClaims,
} from '../../../analysis/src/index.js';
import { shapeOfClaim, unwrap } from '../../../analysis/src/index.js';
import type { Analysis, Claim, Definition } from '../../../analysis/src/index.js';
import { formatName, splitName, type NameParts } from '../../../core/src/naming.js';
import { formatChanges, isUnread, SetupError, type LockedShape, type Shape } from '../../../model/src/index.js';
import { placeOf } from '../located-problem.js';
import { suggestMediaType } from '../wording.js';
import { keyOf } from './declarations.js';

/** A definition that moves to the next version. */
export interface Moving {
  readonly subject: Subject;
  readonly analysis: Analysis;
  readonly definition: Definition;
  readonly versionLiteral: ts.Node;
  /** Its own, or the classes that take it up. */
  readonly schemas: readonly ts.Node[];
  readonly isValidator: boolean;
  readonly locked: LockedShape;
}

/** One media type that a run bumps. */
export interface Subject {
  readonly mediaType: string;
  readonly parts: NameParts;
  readonly nextVersion: number;
  readonly nextMediaType: string;
  readonly hasChanged: boolean;
  readonly moving: readonly Moving[];
}

interface Standing {
  readonly analysis: Analysis;
  readonly claim: Claim;
  readonly shape: Shape;
  readonly locked: LockedShape;
  readonly isValidator: boolean;
  readonly hasChanged: boolean;
}

export function refusal(mediaType: string, reason: string): SetupError {
  return new SetupError(`Cannot bump ${mediaType}: ${reason}`);
}

/**
 * Decides which definitions move, and to which versions, or throws a `SetupError`. With `areChanged`, a schema that is
 * still the same is known to change along with the others.
 */
export function findSubjects(
  mediaTypes: readonly string[],
  analyses: readonly Analysis[],
  areChanged: boolean,
): Subject[] {
  const versionOf = (mediaType: string): number => splitName(mediaType)?.version ?? 0;
  const subjects: Subject[] = [];
  // Two versions of one name keep their order.
  for (const mediaType of [...new Set(mediaTypes)].sort((left, right) => versionOf(left) - versionOf(right))) {
    const taken = subjects.map(({ nextMediaType }) => nextMediaType);
    subjects.push(findSubject(mediaType, analyses, taken, areChanged));
  }
  return subjects;
}

function findSubject(
  mediaType: string,
  analyses: readonly Analysis[],
  taken: readonly string[],
  isChanged: boolean,
): Subject {
  const parts = splitName(mediaType);
  const standings = analyses.flatMap((analysis) =>
    claimsOn(analysis, mediaType).map((claim) => standingOf(claim, analysis)),
  );
  if (!parts || standings.length === 0) {
    const defined = analyses.flatMap((analysis) => mediaTypesIn(analysis));
    throw refusal(mediaType, `this project does not define it. ${suggestMediaType(mediaType, defined)}`);
  }

  const withSchema = standings.filter(({ claim }) => claim.schema);
  const candidates = withSchema.length > 0 ? withSchema : standings;
  const changed = candidates.filter(({ hasChanged }) => hasChanged);
  const hasChanged = isChanged || changed.length > 0;
  let nextVersion = nextFreeVersion(mediaType, analyses);
  if (!hasChanged && nextVersion > parts.version + 1) {
    const latest = formatName({ ...parts, version: nextVersion - 1 });
    throw refusal(mediaType, `its schema has not changed, and a later version exists. The latest is ${latest}.`);
  }
  // A second definition that still has the locked shape is a consumer that has not moved.
  const chosen = changed.length > 0 ? changed : candidates;
  requireOneShape(mediaType, chosen);

  while (taken.includes(formatName({ ...parts, version: nextVersion }))) nextVersion++;
  const nextMediaType = formatName({ ...parts, version: nextVersion });
  const subject = { mediaType, parts, nextVersion, nextMediaType, hasChanged, moving: new Array<Moving>() };
  const moving = new Map<string, Moving>();
  for (const { analysis, claim, locked, isValidator } of chosen) {
    const { definition, schema } = claim;
    const key = keyOf(definition.call);
    const schemas = [...(moving.get(key)?.schemas ?? []), ...(schema ? [schema] : [])];
    const versionLiteral = versionLiteralOf(claim, analysis);
    moving.set(key, { subject, analysis, definition, versionLiteral, schemas, isValidator, locked });
  }
  subject.moving.push(...moving.values());
  return subject;
}

function standingOf(claim: Claim, analysis: Analysis): Standing {
  const { mediaType, node } = claim;
  const locked = analysis.lock.entries.get(mediaType);
  if (!locked) {
    throw refusal(mediaType, 'it is not in the lock, so there is no old shape to keep. Run "mediatyped lock" instead.');
  }
  const reading = analysis.perFile(readClaims, node.getSourceFile()).find((read) => read.claim === claim)?.reading;
  if (reading?.kind !== 'shape') {
    throw refusal(mediaType, `its schema at ${placeOf(node)} cannot be read. ${reading?.message ?? ''}`);
  }
  const { shape, isValidator } = reading;
  const hasChanged =
    compareOnce(locked.shape, shapeOfClaim(claim, analysis, locked.format) ?? shape).changes.length > 0;
  return { analysis, claim, shape, locked, isValidator, hasChanged };
}

function requireOneShape(mediaType: string, standings: readonly Standing[]): void {
  const [first, ...others] = standings.filter(({ shape }) => !isUnread(shape.wire));
  for (const other of others) {
    const changes = first ? compareOnce(first.shape, other.shape).changes : [];
    if (!first || changes.length === 0) continue;
    throw refusal(
      mediaType,
      `it has one new shape at ${placeOf(first.claim.node)} and another at ${placeOf(other.claim.node)}:\n` +
        `${formatChanges(changes)}\nMake the two agree, or undo the change to one.`,
    );
  }
}

function versionLiteralOf({ definition, mediaType }: Claim, { host: { ts } }: Analysis): ts.Node {
  const { call, settings, isFrozen } = definition;
  if (isFrozen) {
    throw refusal(
      mediaType,
      `it is frozen at ${placeOf(call)}. Leave it as it was locked, and change a later version.`,
    );
  }
  const given = settings.version?.node ?? call;
  const literal = ts.isExpression(given) ? unwrap(ts, given) : given;
  const isInCall = placeIn(call, given) === given;
  if (isInCall && ts.isNumericLiteral(literal)) return literal;
  const source = isInCall ? given.getText() : `the options at ${placeOf(given)}`;
  throw refusal(
    mediaType,
    `its version comes from ${source}, a constant that other code may share and that would change for all of it. ` +
      `Write "version: ${splitName(mediaType)?.version}" in the definition at ${placeOf(call)}, and run bump again.`,
  );
}
