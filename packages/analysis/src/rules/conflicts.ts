import { formatChanges, type Shape } from '../../../model/src/index.js';
import type { Claim } from '../find/claims.js';
import { lineOf } from '../nodes.js';
import { compareOnce } from '../standing.js';
import type { Finding } from './rule.js';

/** A claim, with the shape that it gives its media type. */
export interface ShapedClaim {
  readonly claim: Claim;
  readonly shape: Shape;
}

/** How a conflict is worded. */
export interface ConflictWording {
  /** A file's path as the message shows it. */
  readonly pathOf: (fileName: string) => string;
  /** The sentence that says where the other claim is. */
  readonly finding: (mediaType: string, place: string) => string;
  readonly harm: string;
}

/** Reports the first of `rivals` that gives the media type another shape, if any does. */
export function firstConflict(own: ShapedClaim, rivals: readonly ShapedClaim[], wording: ConflictWording): Finding[] {
  const { node, mediaType } = own.claim;
  for (const { claim, shape } of rivals) {
    const { changes } = compareOnce(shape, own.shape);
    if (changes.length === 0) continue;
    const place = `${wording.pathOf(claim.node.getSourceFile().fileName)}:${lineOf(claim.node)}`;
    const message = [
      `${wording.finding(mediaType, place)} From that one to this one:`,
      formatChanges(changes),
      `${wording.harm} Share one definition, or rename or bump one.`,
    ].join('\n');
    return [{ node, message, mediaType }];
  }
  return [];
}
