import { relative } from 'node:path';
import { isUnread } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import { LOCK_FILE_NAME } from '../disk/lock-file.js';
import { claimsOn, type Claim } from '../find/claims.js';
import { formatOf, readClaims, shapeOfClaim } from '../readings.js';
import { nextFreeVersion } from '../versions.js';
import { firstConflict, type ShapedClaim } from './conflicts.js';
import type { Finding, Rule } from './rule.js';

export const noConflictingDefinition: Rule = {
  name: 'no-conflicting-definition',
  description: 'Disallow defining one media type with two shapes, or under a retired name',
  severity: 'error',
  level: 'build',
  check: (file, analysis) =>
    analysis
      .perFile(readClaims, file)
      .flatMap(({ claim }) => [...reuseOf(claim, analysis), ...conflictOf(claim, analysis)]),
};

/** Whatever its shape is, and also if it has none. */
function reuseOf({ node, mediaType }: Claim, analysis: Analysis): Finding[] {
  if (!analysis.lock.entries.get(mediaType)?.isRetired) return [];
  const message =
    `${mediaType} is marked as retired in ${LOCK_FILE_NAME}, so other services no longer expect it. Define version ` +
    `${nextFreeVersion(mediaType, [analysis])} instead. To bring this one back, remove "retired" from its entry.`;
  return [{ node, message, mediaType }];
}

function conflictOf(claim: Claim, analysis: Analysis): Finding[] {
  const others = claimsOn(analysis, claim.mediaType).filter((other) => other !== claim);
  const [own] = others.length > 0 ? withKnownShape(claim, analysis) : [];
  if (!own) return [];
  const rivals = others.flatMap((other) => withKnownShape(other, analysis));
  return firstConflict(own, rivals, {
    pathOf: (fileName) => relative(analysis.folder, fileName).replaceAll('\\', '/'),
    finding: (mediaType, place) => `${mediaType} is also defined at ${place}, with another shape.`,
    harm: 'Slots of the two would connect, though their data differs.',
  });
}

function withKnownShape(claim: Claim, analysis: Analysis): ShapedClaim[] {
  const shape = shapeOfClaim(claim, analysis, formatOf(analysis, claim.mediaType));
  return shape && !isUnread(shape.wire) ? [{ claim, shape }] : [];
}
