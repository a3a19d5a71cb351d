import type { Change, PlacedDifference } from '../change/change.js';
import { dataSteps, pathText, type Path } from '../change/path.js';
import { routesAmong, type Sighting, type Spot } from './spots.js';

/** A sighting, which may be on the output side. */
export type Listed = Sighting & Pick<PlacedDifference, 'output'>;

/**
 * Makes changes of what the walks found, shortest path first. Equal differences at one path, as in several members of a
 * union, become one change. Two that differ in anything, even if a message does not show it, stay two.
 */
export function listChanges(sightings: readonly Listed[]): Change[] {
  const groups = new Map<string, { nearest: Listed; spots: Spot[] }>();
  for (const sighting of sightings) {
    const { difference, path, output, spot } = sighting;
    // An enum is one declaration, wherever it is used.
    const isAnywhere = difference.kind === 'enumMember';
    const key = JSON.stringify([isAnywhere || dataSteps(path), difference, output]);
    const group = groups.get(key) ?? { nearest: sighting, spots: [] };
    if (isAnywhere && path.length < group.nearest.path.length) group.nearest = sighting;
    group.spots.push(spot);
    groups.set(key, group);
  }

  const routesTo = routesAmong(sightings.map(({ spot }) => spot));
  return [...groups.values()]
    .map(({ nearest: { difference, path, member, output }, spots }) => ({
      ...difference,
      path,
      ...(member && { member }),
      ...(output && { output }),
      routes: routesTo(spots),
    }))
    .sort((left, right) => shortestFirst(left.path, right.path));
}

function shortestFirst(left: Path, right: Path): number {
  if (left.length !== right.length) return left.length - right.length;
  const [own, other] = [pathText(left), pathText(right)];
  return Number(own > other) - Number(own < other);
}
