import type { Difference } from '../change/change.js';
import type { Path } from '../change/path.js';
import type { Shape } from '../shape/shape.js';
import { fieldStep, joinPath, KEY, type Step } from '../structure/step.js';
import { childrenOf, has, isComposite, type Structure, type Variant } from '../structure/structure.js';
import { spell } from '../text/literal.js';
import { ROOT, spotAfter, type Sighting, type Spot } from './spots.js';

/** The members that have kept their name at a place, and not their value. One enum may be at several places. */
export function compareEnums(before: Shape, after: Shape): Sighting[] {
  const sightings: Sighting[] = [];
  let spots: ReadonlyMap<Variant, Spot> | undefined;
  for (const [key, members] of before.enums ?? []) {
    for (const [name, values] of members) {
      const now = after.enums?.get(key)?.get(name);
      if (!now || now.some((value) => values.includes(value))) continue;
      const literals = now.map(spell);
      const difference: Difference = {
        kind: 'enumMember',
        before: { name, values: values.map(spell) },
        after: { name, values: literals },
      };
      sightings.push({ difference, ...locate(key, literals, after, (spots ??= spotsOf(after))) });
    }
  }
  return sightings;
}

/** Whether `after` names a member of an enum that `before` does not, as it does when one has been renamed. */
export function hasNewEnumNames(before: Shape, after: Shape): boolean {
  return [...(after.enums ?? [])].some(([path, members]) =>
    [...members.keys()].some((name) => !before.enums?.get(path)?.has(name)),
  );
}

/** The lock keys an enum by the notation of a path. This finds that path, and the types that hold the enum there. */
function locate(
  key: string,
  literals: readonly string[],
  { wire, payload }: Shape,
  spots: ReadonlyMap<Variant, Spot>,
): { path: Path; spot: Spot } {
  if (key === '') return { path: [], spot: spotAfter(ROOT) };
  const spot: Spot = { ways: [] };
  let found: Path | undefined;
  const places = new Map([['', { path: [] as Path, variants: new Set([...wire, ...payload]) }]]);
  for (const [start, { path, variants }] of places) {
    for (const variant of variants) {
      // An enum may also have given an object its keys.
      const keys: [Step, Structure][] = variant.kind === 'object' ? [[KEY, []]] : [];
      for (const [step, types] of [...childrenOf(variant), ...keys]) {
        const notation = joinPath(start, step);
        if (!key.startsWith(notation)) continue;
        const place = places.get(notation) ?? { path: [...path, step], variants: new Set() };
        places.set(notation, place);
        for (const type of types) place.variants.add(type);
        if (notation !== key || notation === start) continue;
        found = place.path;
        const holdsIt = step === KEY || literals.some((literal) => has(types, literal));
        if (holdsIt) spot.ways.push({ from: spots.get(variant) ?? ROOT, step });
      }
    }
  }
  // A wider type may have swallowed the literals, and a lock that was edited may name a place that is not there.
  const path = found ?? [fieldStep(key)];
  return { path, spot: spot.ways.length > 0 ? spot : path.reduce(spotAfter, ROOT) };
}

function spotsOf({ wire, payload }: Shape): Map<Variant, Spot> {
  const spots = new Map<Variant, Spot>();
  const enter = (structure: Structure, from: Spot, step?: Step): void => {
    for (const variant of structure.filter(isComposite)) {
      const spot = spots.get(variant) ?? { ways: [] };
      spot.ways.push({ from, step });
      spots.set(variant, spot);
    }
  };
  enter([...new Set([...wire, ...payload])], ROOT);
  for (const [variant, spot] of spots) for (const [step, types] of childrenOf(variant)) enter(types, spot, step);
  return spots;
}
