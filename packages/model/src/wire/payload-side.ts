import { keywordOf } from '../structure/leaf.js';
import { has, isLiteral, type Structure, type Variant } from '../structure/structure.js';

/**
 * Whether readers get a variant of the wire as it is, as far as one level shows. Where they do not, something between
 * the two sides converts or refuses, even if the lock has no check for it: `z.string().pipe(z.enum(['a']))` has none.
 */
export function reachesPayload(variant: Variant, payload: Structure): boolean {
  if (has(payload, 'unknown') || has(payload, 'unread')) return true;
  if (variant.kind === 'leaf') return has(payload, variant.text) || has(payload, keywordOf(variant));
  return has(payload, 'object') || payload.some((other) => isAlike(variant, other));
}

/** The variant of the payload that a variant of the wire becomes, unless that could be several. */
export function counterpartOf(variant: Variant, payload: Structure): Variant | undefined {
  const [only, second] = payload.filter((other) => isAlike(variant, other) && !haveOtherTags(variant, other));
  return second || only === variant ? undefined : only;
}

function isAlike(wire: Variant, payload: Variant): boolean {
  if (wire.kind === 'standard') return payload.kind === 'standard' && wire.name === payload.name;
  if (wire.kind !== 'object' || payload.kind !== 'object') return wire.kind === payload.kind;
  return wire.fields.size === payload.fields.size && [...wire.fields.keys()].every((step) => payload.fields.has(step));
}

function haveOtherTags(wire: Variant, payload: Variant): boolean {
  if (wire.kind !== 'object' || payload.kind !== 'object') return false;
  return [...wire.fields].some(([step, tags]) => {
    const others = payload.fields.get(step) ?? [];
    return tags.every(isLiteral) && others.every(isLiteral) && !tags.some(({ text }) => has(others, text));
  });
}
