import type { Step } from '../structure/step.js';
import { isOtherMember } from './member-marks.js';
import { dataStepOf, nearestTrail, pathOf, ROOT, waysOnward } from './spots.js';
import type { MemberMarks, Sighting, Spot, Way } from './spots.js';

/** Where the types stand at one place: each spot, with the member of a union that it was entered through there. */
type Position = ReadonlyMap<Spot, MemberMarks | undefined>;

/** How far a search along the checks has come. */
interface Progress {
  readonly position: Position;
  readonly way?: Way;
  readonly previous?: Progress;
}

// Unions that overlap can combine their members in exponentially many ways.
const MAX_VISITS_PER_SPOT = 64;

/**
 * The checks of a field that is new or gone are no change of their own, so this keeps the others. Equal checks are
 * found once, so one that is in a new field `a` and was also added to an old field `b` stays, with the path `b`.
 */
export function outsideFields(constraints: readonly Sighting[], wire: readonly Sighting[]): Sighting[] {
  const searches = (['before', 'after'] as const).map((side) => {
    const lacksSide = ({ difference }: Sighting): boolean => difference[side] === undefined;
    return { lacksSide, search: new Search(constraints.filter(lacksSide), wire.filter(lacksSide)) };
  });
  return constraints.flatMap((sighting) => {
    const search = searches.find(({ lacksSide }) => lacksSide(sighting))?.search;
    const trail = search ? search.trailTo(sighting.spot) : nearestTrail(sighting.spot);
    return trail ? sightingAt(sighting, trail) : [];
  });
}

/** A difference of checks at the end of a trail. It is in the last member on it that has a name. */
export function sightingAt(found: Pick<Sighting, 'difference' | 'spot'>, trail: readonly Way[]): Sighting {
  return { ...found, path: pathOf(trail), member: trail.findLast(({ into }) => into?.name)?.into?.name };
}

/** Walks the checks and the types side by side, and stops at each of the fields. */
class Search {
  private readonly fields: ReadonlySet<Spot>;
  private readonly types: ReadonlyMap<Spot, [Way, Spot][]>;
  private reached: Map<Spot, Progress> | undefined;

  constructor(
    private readonly constraints: readonly Sighting[],
    fields: readonly Sighting[],
  ) {
    this.fields = new Set(fields.map(({ spot }) => spot));
    this.types = waysOnward(constraints.length > 0 ? [...this.fields] : []);
  }

  /** The nearest trail that passes none of the fields. */
  trailTo(spot: Spot): Way[] | undefined {
    const nearest = nearestTrail(spot);
    const end = nearest.reduce<Position | undefined>((at, way) => at && this.advance(at, way), this.inPlace([ROOT]));
    if (end) return nearest;

    let progress = (this.reached ??= this.reachAll()).get(spot);
    if (!progress) return undefined;
    const trail: Way[] = [];
    for (; progress?.way; progress = progress.previous) trail.push(progress.way);
    return trail.reverse();
  }

  private reachAll(): Map<Spot, Progress> {
    const onward = waysOnward(this.constraints.map(({ spot }) => spot));
    const visits = new Map<Spot, Position[]>();
    const reached = new Map<Spot, Progress>();
    const queue: [Spot, Progress][] = [[ROOT, { position: this.inPlace([ROOT]) }]];
    for (const [spot, progress] of queue) {
      if (!reached.has(spot)) reached.set(spot, progress);
      for (const [way, next] of onward.get(spot) ?? []) {
        const known = visits.get(next) ?? [];
        const advanced = this.advance(progress.position, way);
        // A visit that had fewer fields ahead of it gets at least as far.
        const coversIt = (earlier: Position): boolean => [...earlier.keys()].every((each) => advanced?.has(each));
        if (!advanced || known.some(coversIt)) continue;
        // At the limit the fields are forgotten, so that a change is reported rather than lost.
        const position: Position = known.length < MAX_VISITS_PER_SPOT ? advanced : new Map();
        visits.set(next, [...known, position]);
        queue.push([next, { position, way, previous: progress }]);
      }
    }
    return reached;
  }

  /** Where the types stand after a way of the checks, unless that is in one of the fields. */
  private advance(position: Position, way: Way): Position | undefined {
    const { step, into } = way;
    if (into) return new Map([...position].filter(([, marks]) => !marks || !isOtherMember(marks, into)));
    const next = step ? this.inPlace(this.below(position, step)) : position;
    return [...next.keys()].some((spot) => this.fields.has(spot)) ? undefined : next;
  }

  private below(position: Position, step: Step): Spot[] {
    const ways = [...position.keys()].flatMap((spot) => this.types.get(spot) ?? []);
    return ways.flatMap(([way, to]) => (dataStepOf(way) === step ? to : []));
  }

  private inPlace(spots: readonly Spot[]): Position {
    const position = new Map<Spot, MemberMarks | undefined>(spots.map((spot) => [spot, undefined]));
    for (const [spot, marks] of position) {
      for (const [way, to] of this.types.get(spot) ?? []) {
        if (!dataStepOf(way) && !position.has(to)) position.set(to, way.into ?? marks);
      }
    }
    return position;
  }
}
