import type { Difference, Member } from '../change/change.js';
import type { Path } from '../change/path.js';
import type { Link, Routes } from '../change/routes.js';
import { PARTS, type Step } from '../structure/step.js';

/** A place that a walk has come to. It goes on from there once, but notes every way that it came. */
export interface Spot {
  /** The first is the nearest. Only the root has none. */
  readonly ways: Way[];
}

export interface Way {
  readonly from: Spot;
  /** Absent where the way stays at one place in the data. */
  readonly step?: Step;
  /** Present where it leads into one member of a union. */
  readonly into?: MemberMarks;
}

/** What is known of a member of a union. The types and the checks each know a part. */
export interface MemberMarks {
  /** The literals that a field may hold, in the lock's notation. */
  readonly tags: ReadonlyMap<Step, readonly string[]>;
  /** Its fields, on each side where they are known. */
  readonly fields: readonly (readonly Step[])[];
  /** How a change in it names it. */
  readonly name?: Member;
  /** The other members of its union that both sides have. Only the types know them all. */
  readonly others?: () => readonly MemberMarks[];
}

/** A difference, where a walk found it. */
export interface Sighting {
  readonly difference: Difference;
  readonly spot: Spot;
  readonly path: Path;
  readonly member?: Member;
}

/** Where every walk starts. No way leads back to it: a cycle returns to the first spot after it. */
export const ROOT: Spot = { ways: [] };

/** A new spot, one step on or at the same place. */
export function spotAfter(from: Spot, step?: Step): Spot {
  return { ways: [{ from, step }] };
}

/** The ways by which a walk first came to a spot, from the root on. */
export function nearestTrail(spot: Spot): Way[] {
  const trail: Way[] = [];
  for (let [way] = spot.ways; way; [way] = way.from.ways) trail.push(way);
  return trail.reverse();
}

/** The steps of a trail. */
export function pathOf(trail: readonly Way[]): Path {
  return trail.flatMap(({ step }) => step ?? []);
}

/** The step that a way takes in the data, if it takes one. */
export function dataStepOf({ step }: Way): Step | undefined {
  return step === PARTS ? undefined : step;
}

/** The spots from which some of `ends` can be reached, the root first, each with the ways that lead on to them. */
export function waysOnward(ends: readonly Spot[]): Map<Spot, [way: Way, to: Spot][]> {
  const onward = new Map<Spot, [Way, Spot][]>([ROOT, ...ends].map((spot) => [spot, []]));
  for (const spot of onward.keys()) {
    for (const way of spot.ways) {
      const known = onward.get(way.from);
      if (known) known.push([way, spot]);
      else onward.set(way.from, [[way, spot]]);
    }
  }
  return onward;
}

/** Turns the ways to some spots into one graph of plain data, and gives the routes to any of them. */
export function routesAmong(spots: readonly Spot[]): (ends: readonly Spot[]) => Routes {
  const onward = waysOnward(spots);
  const numbers = new Map([...onward.keys()].map((spot, index) => [spot, index]));
  const numberOf = (spot: Spot): number => numbers.get(spot) ?? -1;
  const linkOf = ([way, spot]: [Way, Spot]): Link => {
    const step = dataStepOf(way);
    return step ? { to: numberOf(spot), step } : { to: numberOf(spot) };
  };
  const links = [...onward.values()].map((ways) => ways.map(linkOf));
  return (ends) => ({ links, ends: ends.map(numberOf) });
}
