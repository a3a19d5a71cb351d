import { opaque, type Check } from './check.js';

/** The validator skips `null` and an absent value, though the declared type lacks one of them. */
export const UNCHECKED_PRESENCE: Check = opaque('unchecked', 'presence');

/** How a check starts whose code tells whether the validator looks at its place at all. */
export const UNCHECKED_UNLESS = 'unchecked unless';

/** What a check lets through that the type and the other checks of its place would refuse. */
export function waiverOf(check: Check): 'nullish' | 'anything' | undefined {
  if (check.kind !== 'opaque' || check.name !== 'unchecked') return undefined;
  if (check.argument === 'presence') return 'nullish';
  return check.argument.startsWith('unless ') ? 'anything' : undefined;
}
