import type ts from 'typescript';
import { compareShapes, isOlder, LATEST_FORMAT, NO_CONSTRAINTS, SetupError } from '../../../model/src/index.js';
import type { Change, LockedShape, Shape, Structure } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import { textOfValue, valueAt } from '../connections/slot-values.js';
import { libraryCallName, type Value } from '../evaluate/value.js';
import { claimsOn, type Claim } from '../find/claims.js';
import { definitionOf } from '../find/definitions.js';
import { mediaTypeOfType, mediaTypeOfValue } from '../find/media-type-values.js';
import { BRAND_KEY } from '../host.js';
import { readClaims } from '../readings.js';
import type { SchemaReading } from '../shape/schema-reader.js';
import { propertyOf, sidesOf, type SchemaNode } from '../shape/sides.js';
import { sourceFinderOf } from '../siblings/source-finder.js';
import { behaviourIn, type Gap } from './behaviour.js';

/** Why a media type's shape is not to be had. */
export type Lack =
  | { readonly kind: 'no schema' }
  | { readonly kind: 'unreadable'; readonly message: string }
  /** It is frozen, or `declaredIn` a compiled package. */
  | { readonly kind: 'no entry'; readonly declaredIn?: string }
  | { readonly kind: 'stale entry'; readonly lockPath: string; readonly changes: readonly Change[] }
  /** Only its text is known. */
  | { readonly kind: 'no definition' };

/** What a validator is generated from. `gaps` is what the payload needs beyond the shape. */
export type Origin =
  | { readonly kind: 'source'; readonly shape: Shape; readonly gaps: readonly Gap[] }
  /** `olderLock` is the path of a package's lock, if its entry's format sees less than its source would show. */
  | { readonly kind: 'lock'; readonly entry: LockedShape; readonly gaps: readonly Gap[]; readonly olderLock?: string }
  | Lack;

/** The one media type that an expression is, by proof or by its type. */
export function certainMediaType(analysis: Analysis, node: ts.Expression): string | undefined {
  const { host, proving } = analysis;
  return (
    mediaTypeOfValue(analysis, proving, proving.evaluate(node)) ?? mediaTypeOfType(host.checker.getTypeAtLocation(node))
  );
}

/** The shape of the media type that an expression is. It rests on locks, so `perFile` must not keep it. */
export function originOf(analysis: Analysis, node: ts.Expression, mediaType: string): Origin {
  try {
    return traceOrigin(analysis, node, mediaType);
  } catch (error) {
    if (error instanceof SetupError) return { kind: 'unreadable', message: error.message };
    throw error;
  }
}

function traceOrigin(analysis: Analysis, node: ts.Expression, mediaType: string): Origin {
  const value = valueAt(analysis, analysis.following.evaluate(node));
  const isMeant = textOfValue(analysis, value) === mediaType;
  if (isMeant && value.kind === 'call' && libraryCallName(value) === 'asMediaType') {
    const schema = value.args[1]?.node;
    return schema ? fromSource(analysis, schema, readingOf(analysis, schema)) : { kind: 'no schema' };
  }

  const definition = isMeant && value.kind === 'call' ? definitionOf(analysis, value) : undefined;
  if (definition?.schema) return fromDefinition(analysis, { mediaType, schema: definition.schema, definition });
  const home = homeOf(value);
  if (home?.isDeclarationFile) return fromPackage(analysis, node, mediaType, home);

  // A class can be the schema of a definition that has none.
  const owner = libraryCallName(value) === 'getMediaType' && value.kind === 'call' ? value.args[0]?.value() : undefined;
  const claims = claimsOn(analysis, mediaType).filter(({ schema }) => schema);
  const claim = claims.find(({ schema }) => owner?.kind === 'class' && schema === owner.node) ?? claims[0];
  if (claim?.schema) return fromDefinition(analysis, { ...claim, schema: claim.schema });
  // A referenced project's source is in the program, but its claims are not listed.
  const foreign = home && !analysis.host.isOwnFile(home) ? analysis.perFile(readClaims, home) : [];
  const held = foreign.find(({ claim }) => claim.mediaType === mediaType && claim.schema)?.claim;
  if (held?.schema) return fromDefinition(analysis, { ...held, schema: held.schema });
  if (isMeant && owner?.kind === 'class') return fromSource(analysis, owner.node, readingOf(analysis, owner.node));

  const isDefined = isMeant || claimsOn(analysis, mediaType).length > 0;
  return isDefined && !definition?.mayHideSchema ? { kind: 'no schema' } : { kind: 'no definition' };
}

/** The file that declares what a value is taken from. */
function homeOf(value: Value | undefined): ts.SourceFile | undefined {
  if (value?.kind === 'member') return homeOf(value.object);
  if (value?.kind === 'call' && libraryCallName(value) === 'getMediaType') return homeOf(value.args[0]?.value());
  if (value?.kind === 'call' && value.callee.kind === 'ambient') return homeOf(value.callee);
  return value && 'node' in value ? value.node.getSourceFile() : undefined;
}

function fromDefinition(
  analysis: Analysis,
  { mediaType, schema, definition }: Pick<Claim, 'mediaType' | 'definition'> & { schema: SchemaNode },
): Origin {
  const file = definition.call.getSourceFile();
  if (!definition.isFrozen) {
    const known = analysis.perFile(readClaims, file).find(({ claim }) => claim.schema === schema);
    return fromSource(analysis, schema, known?.reading ?? readingOf(analysis, schema));
  }
  const entry = analysis.lockOf(file)?.entries.get(mediaType);
  return entry ? { kind: 'lock', entry, gaps: behaviourOf(analysis, schema) } : { kind: 'no entry' };
}

function readingOf(analysis: Analysis, schema: SchemaNode): SchemaReading {
  return analysis.schemasIn(LATEST_FORMAT).read(schema, false);
}

function fromSource(analysis: Analysis, schema: SchemaNode, reading: SchemaReading): Origin {
  if (reading.kind === 'failure') return { kind: 'unreadable', message: reading.message };
  const unread = reading.unguarded.map(({ path, reason }) => ({
    path,
    what: `what cannot be read, because ${reason}`,
  }));
  return { kind: 'source', shape: reading.shape, gaps: [...unread, ...behaviourOf(analysis, schema)] };
}

function behaviourOf({ host, following }: Analysis, schema: SchemaNode): readonly Gap[] {
  const sides = sidesOf(host, following, schema);
  return sides ? behaviourIn(host, sides.payload) : [];
}

/** A declaration file has lost the checks, so they come from a sibling's source or from the package's lock. */
function fromPackage(analysis: Analysis, node: ts.Expression, mediaType: string, home: ts.SourceFile): Origin {
  const { host } = analysis;
  const hasSource = sourceFinderOf(host).sourceOf(home.fileName) !== undefined;
  const withSources = hasSource ? analysis.withSources(node.getSourceFile()) : undefined;
  if (withSources) return traceOrigin(withSources, node, mediaType);

  const lock = analysis.lockOf(home);
  const entry = lock?.entries.get(mediaType);
  if (!lock || !entry) return { kind: 'no entry', declaredIn: home.fileName };

  const olderLock = isOlder(entry.format, LATEST_FORMAT) ? lock.path : undefined;
  const payload = propertyOf(host, propertyOf(host, host.checker.getTypeAtLocation(node), BRAND_KEY), 'payload');
  // A class's static states no payload.
  if (!payload || payload.flags & host.ts.TypeFlags.Unknown) return { kind: 'lock', entry, gaps: [], olderLock };
  const declared = analysis.schemasIn(entry.format).readTypes(payload, payload);
  const { changes = [] } = declared ? compareShapes(bare(entry.shape.payload), bare(declared.payload)) : {};
  if (changes.length > 0) return { kind: 'stale entry', lockPath: lock.path, changes };
  return { kind: 'lock', entry, gaps: behaviourIn(host, payload), olderLock };
}

function bare(structure: Structure): Shape {
  return { wire: structure, payload: structure, constraints: NO_CONSTRAINTS };
}
