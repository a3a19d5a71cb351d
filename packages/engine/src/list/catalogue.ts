import { readClaims, standingsIn, type Project } from '../../../analysis/src/index.js';
import { splitName } from '../../../core/src/naming.js';
import { placeAt, type Place } from '../located-problem.js';
import { advance, type Task } from '../task.js';
import { findUses } from './uses.js';

/** From the least in need of attention to the most. Of several that apply, the last holds. */
const STATUSES = ['external', 'reserved', 'locked', 'gain', 'new', 'changed', 'invalid'] as const;

/** A standing's status, or used but defined elsewhere, or locked but not defined here, or with an unreadable schema. */
export type Status = (typeof STATUSES)[number];

export interface Listing {
  readonly mediaType: string;
  /** What all its versions share: the media type with `v*` for the version. */
  readonly family: string;
  readonly version: number;
  status: Status;
  readonly definitions: Place[];
  readonly uses: Place[];
}

/** Every media type that the projects define, use or have locked, by name and then by version. */
export async function buildCatalogue(projects: readonly Project[], task: Task): Promise<Listing[]> {
  const listings = new Map<string, Listing>();
  function note(mediaType: string, status: Status): Listing | undefined {
    // A type that someone else owns, such as text/csv, has no versions and is not part of the catalogue.
    const version = splitName(mediaType)?.version;
    if (version === undefined) return undefined;
    const family = mediaType.replace(/\d+(?=\+[^+]*$)/, '*');
    const listing = listings.get(mediaType) ?? { mediaType, family, version, status, definitions: [], uses: [] };
    if (STATUSES.indexOf(status) > STATUSES.indexOf(listing.status)) listing.status = status;
    listings.set(mediaType, listing);
    return listing;
  }

  for (const project of projects) {
    const { analysis, files } = project;
    analysis.forgetLock();
    for (const mediaType of analysis.lock.entries.keys()) note(mediaType, 'reserved');
    for (const file of files) {
      await advance(task, { stage: 'listing', path: file.fileName });
      for (const { claim, reading } of analysis.perFile(readClaims, file)) {
        const listing = note(claim.mediaType, reading.kind === 'failure' ? 'invalid' : 'locked');
        // A class that takes up a definition is a use of it, and not a second one.
        if (claim.node === claim.definition.call) listing?.definitions.push(placeAt(claim.node));
      }
      for (const { node, mediaType } of findUses(file, analysis)) note(mediaType, 'external')?.uses.push(placeAt(node));
    }
    for (const { claim, status } of standingsIn(project)) note(claim.mediaType, status);
  }
  return [...listings.values()].sort(
    (left, right) =>
      Number(left.family > right.family) - Number(left.family < right.family) || left.version - right.version,
  );
}
