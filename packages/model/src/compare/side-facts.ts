import type { Path } from '../change/path.js';
import { isLeastLength, isUnreadCheck, type Check } from '../checks/check.js';
import { changesValue } from '../checks/traits.js';
import { NO_CONSTRAINTS } from '../constraints/constraints.js';
import { joinWire } from '../shape/joined.js';
import type { Shape } from '../shape/shape.js';
import type { Variant } from '../structure/structure.js';

/** What a shape's checks say about its types, where that decides whether a difference counts, or whom it breaks. */
export interface SideFacts {
  /** Somewhere the variant refuses keys that it does not declare. */
  readonly isStrict: (variant: Variant) => boolean;
  /** Somewhere the variant has a least length. */
  readonly isNonEmpty: (variant: Variant) => boolean;
}

/** The facts of the wire side. Nothing is worked out until one is asked for, which takes a difference. */
export function factsOf(shape: Shape): SideFacts {
  let checks: Map<Variant, Check[]> | undefined;
  const isChecked = (variant: Variant, isWanted: (check: Check) => boolean): boolean =>
    (checks ??= checksByVariant(shape)).get(variant)?.some(isWanted) ?? false;
  return {
    isStrict: (variant) => isChecked(variant, (check) => check.kind === 'unknownKeys' && check.policy === 'reject'),
    isNonEmpty: (variant) => isChecked(variant, isLeastLength),
  };
}

/** Whether a check at a place, or on the way to it, may put another value there than the one that came. */
export function mayAlter(shape: Shape, path: Path): boolean {
  const alters = (check: Check): boolean => changesValue(check) || isUnreadCheck(check);
  let places = [joinWire(shape)];
  for (const step of [...path, undefined]) {
    const alternatives = places.flatMap((place) => place.alternatives);
    if ([...places, ...alternatives].some(({ checks }) => checks.some(alters))) return true;
    places = [...new Set(alternatives.flatMap(({ children }) => (step && children().get(step)) ?? []))];
  }
  return false;
}

function checksByVariant(shape: Shape): Map<Variant, Check[]> {
  const checks = new Map<Variant, Check[]>();
  const places = new Set(shape.constraints === NO_CONSTRAINTS ? [] : [joinWire(shape)]);
  for (const place of places) {
    for (const { variant, checks: own, children } of place.alternatives) {
      if (variant.kind === 'leaf') continue;
      checks.set(variant, [...(checks.get(variant) ?? []), ...place.checks, ...own]);
      for (const child of children().values()) places.add(child);
    }
  }
  return checks;
}
