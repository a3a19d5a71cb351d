import { NO_DIFFERENCE, type Comparison, type Difference } from '../change/change.js';
import { formatCheck, hasHole } from '../checks/check-text.js';
import { isUnreadCheck, type Check } from '../checks/check.js';
import { classifyConstraints, constraintsBelow, NO_CONSTRAINTS, stagesOf } from '../constraints/constraints.js';
import type { Constraints } from '../constraints/constraints.js';
import { areAlike, asUnionLike, typesAgree } from '../constraints/members.js';
import { nodesReaching } from '../graph/reach.js';
import { sortedByStep, staysInPlace, type Step } from '../structure/step.js';
import { compareChecks, differenceOf, missingChecks } from './compare-checks.js';
import { compareOutlinedFields } from './compare-outlines.js';
import { matchMembers, type Side } from './match-members.js';
import { briefOfOutline, marksOfValidators, nameOfValidator } from './member-marks.js';
import { sightingAt } from './outside-fields.js';
import { nearestTrail, ROOT, spotAfter, type Sighting, type Spot } from './spots.js';

interface Pair {
  readonly before: Constraints;
  readonly after: Constraints;
  readonly spot: Spot;
  /** The side that could not read something at or above this place, and so may lack anything here. */
  readonly partial?: Side;
  /** These are members of unions of which one is less read or has no order, so their ranks say nothing. */
  readonly ignoresRanks?: boolean;
}

/** The changes by path, nearest first. Where one side is unread, that is a gain or a loss and not a change. */
export function compareConstraints(before: Constraints, after: Constraints): Comparison<Sighting> {
  if (before === after) return NO_DIFFERENCE;
  const graphs = new Graphs(before, after);
  return graphs.classOf(before) === graphs.classOf(after)
    ? NO_DIFFERENCE
    : new Walk(graphs).run({ before, after, spot: spotAfter(ROOT) }, Infinity);
}

/** What all the walks of one comparison share. */
class Graphs {
  readonly classOf: (place: Constraints) => number;
  private readonly agreements = new Map<string, boolean>();
  private readonly reaching = new Map<boolean, Set<Constraints>>();
  private readonly strangers = new Map<Constraints, number>();

  constructor(
    private readonly before: Constraints,
    private readonly after: Constraints,
  ) {
    const classOf = classifyConstraints([before, after, NO_CONSTRAINTS]);
    // The places that a comparison makes up are each a class of their own.
    this.classOf = (place) => {
      if (classOf(place) < 0 && !this.strangers.has(place)) this.strangers.set(place, -1 - this.strangers.size);
      return this.strangers.get(place) ?? classOf(place);
    };
  }

  keyOf({ before, after, partial, ignoresRanks = false }: Pair): string {
    return `${this.classOf(before)} ${this.classOf(after)} ${partial} ${ignoresRanks}`;
  }

  /** Whether a check at or below a place is read, or with `holed`, is not. */
  reaches(place: Constraints, holed: boolean): boolean {
    const isTarget = ({ checks }: Constraints): boolean =>
      checks.some((check) => !isRank(check) && hasHole(check) === holed);
    const reaching = this.reaching.get(holed) ?? nodesReaching([this.before, this.after], constraintsBelow, isTarget);
    this.reaching.set(holed, reaching);
    return reaching.has(place) || isTarget(place) || constraintsBelow(place).some((below) => reaching.has(below));
  }

  /** Whether two places differ in nothing but what is read. A pair that is being decided is taken to agree. */
  agree(pair: Pair): boolean {
    const key = this.keyOf(pair);
    if (!this.agreements.has(key)) {
      this.agreements.set(key, true);
      // From a spot of its own, so that a trial leaves no ways in the walk that asked.
      const { changes } = new Walk(this).run({ ...pair, spot: spotAfter(ROOT) }, 1);
      this.agreements.set(key, changes.length === 0);
    }
    return this.agreements.get(key) ?? true;
  }
}

class Walk {
  private readonly queue: Pair[] = [];
  private readonly spots = new Map<string, Spot>();
  private readonly changes: Sighting[] = [];
  private gains = false;
  private losses = false;
  /** The first place whose types differ in fields alone, which is a change even if nothing below shows how. */
  private retyped: Pair | undefined;

  constructor(private readonly graphs: Graphs) {}

  run(root: Pair, limit: number): Comparison<Sighting> {
    this.enter(root);
    for (const pair of this.queue) {
      if (this.changes.length >= limit) break;
      this.compare(pair);
    }
    if (this.retyped && this.changes.length === 0) this.reportTypes(this.retyped);
    const changes = this.changes.sort((left, right) => left.path.length - right.path.length);
    return { changes, gains: this.gains, losses: this.losses };
  }

  private enter(pair: Pair): void {
    if (this.graphs.classOf(pair.before) === this.graphs.classOf(pair.after)) return;
    // What has more below it is reported once, or the work would follow the number of paths.
    const isEnd = constraintsBelow(pair.before).length + constraintsBelow(pair.after).length === 0;
    if (isEnd) return void this.queue.push(pair);
    const key = this.graphs.keyOf(pair);
    const known = this.spots.get(key);
    if (known) return void known.ways.push(...pair.spot.ways);
    this.spots.set(key, pair.spot);
    this.queue.push(pair);
  }

  private enterChild(pair: Pair, step: Step, before = NO_CONSTRAINTS, after = NO_CONSTRAINTS): void {
    const spot = spotAfter(pair.spot, staysInPlace(step) ? undefined : step);
    this.enter({ ...pair, spot, before, after, ignoresRanks: false });
  }

  private report({ spot }: Pick<Pair, 'spot'>, difference: Difference): void {
    this.changes.push(sightingAt({ difference, spot }, nearestTrail(spot)));
  }

  private reportTypes(pair: Pair): void {
    const [before, after] = [briefOfOutline(pair.before.type ?? []), briefOfOutline(pair.after.type ?? [])];
    this.report(pair, { kind: 'outline', before, after });
  }

  private learn(partial: Side): void {
    if (partial === 'before') this.gains = true;
    else this.losses = true;
  }

  private compare(pair: Pair): void {
    let fields: ReadonlyMap<Step, Difference> | undefined;
    if (!typesAgree(pair.before, pair.after)) {
      fields = compareOutlinedFields(pair.before, pair.after);
      if (!fields) return this.reportTypes(pair);
      this.retyped ??= pair;
      for (const [step, difference] of fields) this.report({ spot: spotAfter(pair.spot, step) }, difference);
    }
    const learned = countUnread(pair.before) - countUnread(pair.after);
    const partial = pair.partial ?? (learned === 0 ? undefined : learned > 0 ? 'before' : 'after');
    if (partial) {
      this.comparePartial({ ...pair, partial }, partial);
      return;
    }

    const [before, after] = [asUnionLike(pair.before, pair.after), asUnionLike(pair.after, pair.before)];
    const counts = (check: Check): boolean => !isRank(check) || !pair.ignoresRanks;
    const { differences, gains, losses } = compareChecks(before.checks.filter(counts), after.checks.filter(counts));
    for (const difference of differences) this.report(pair, difference);
    this.gains ||= gains;
    this.losses ||= losses;
    for (const [step] of sortedByStep(new Map([...before.children, ...after.children]))) {
      if (!fields?.has(step)) this.enterChild(pair, step, before.children.get(step), after.children.get(step));
    }
    // Whether an order counts follows from the members and their library, so that alone is no change.
    const [wasOrdered, isOrdered] = [before.members.some(hasRank), after.members.some(hasRank)];
    if (wasOrdered !== isOrdered) this.learn(isOrdered ? 'before' : 'after');
    const isLessRead = this.graphs.reaches(before, true) !== this.graphs.reaches(after, true);
    const ignoresRanks = isLessRead || wasOrdered !== isOrdered;
    this.compareMembers({ ...pair, before, after, ignoresRanks });
  }

  /** What one side has read must still hold on the other, at whichever stage of its pipe. */
  private comparePartial(pair: Pair, side: Side): void {
    this.learn(side);
    const inOrder = <Item>(partial: Item, full: Item): [Item, Item] =>
      side === 'before' ? [partial, full] : [full, partial];
    const [partial, full] = inOrder(stagesOf(pair.before), stagesOf(pair.after));
    const everywhere = full.flatMap((stage) => [stage, ...stage.members]);
    // What the fuller side hides as well may be just what seems to be missing.
    if (everywhere.some(hidesAnything)) return;

    const checksOf = (places: Constraints[]): Check[] =>
      places.flatMap(({ checks }) => checks.filter((check) => !isRank(check)));
    for (const check of missingChecks(checksOf(partial), checksOf(everywhere))) {
      this.report(pair, differenceOf(...inOrder<Check | undefined>(check, undefined)));
    }
    for (const [step, child] of partial.flatMap(({ children }) => sortedByStep(children))) {
      if (staysInPlace(step)) continue;
      const candidates = everywhere.flatMap(({ children }) => children.get(step) ?? []);
      const match = candidates.find((candidate) => {
        const [before, after] = inOrder(child, candidate);
        return candidates.length === 1 || this.graphs.agree({ ...pair, before, after });
      });
      this.enterChild(pair, step, ...inOrder(child, match ?? candidates[0]));
    }
  }

  private compareMembers(unions: Pair): void {
    const { graphs } = this;
    const agree = (before: Constraints, after: Constraints): boolean => graphs.agree({ ...unions, before, after });
    const { pairs, distinct, unpaired } = matchMembers(unions, graphs.classOf, agree);
    for (const [before, after] of pairs) this.enter(memberPair(unions, before, after));
    for (const member of unpaired.before) this.judgeUnpaired(unions, member, 'before', distinct.after);
    for (const member of unpaired.after) this.judgeUnpaired(unions, member, 'after', distinct.before);
  }

  /** A member that only `side` has. `others` are those that only the other side has. */
  private judgeUnpaired(unions: Pair, member: Constraints, side: Side, others: readonly Constraints[]): void {
    const { graphs } = this;
    const otherSide = side === 'before' ? 'after' : 'before';
    const other = unions[otherSide];
    const hasHoles = (each: Constraints): boolean => graphs.reaches(each, true);
    // A member without checks is recorded only because it overlaps with one that has some.
    const isBare = !graphs.reaches(member, false);

    if (isBare && hasHoles(member)) return this.learn(side);
    if (others.some(hidesAnything) || (isBare && others.some(hasHoles))) return this.learn(otherSide);

    // The other side may have this member without constraints, and so not record it. If it lacks it, the types say so.
    if (!isBare && !other.members.some((each) => areAlike(each, member))) {
      const [before, after] = side === 'before' ? [member, NO_CONSTRAINTS] : [NO_CONSTRAINTS, member];
      return this.enter(memberPair(unions, before, after));
    }
    if (isBare && !graphs.reaches(other, false) && other.members.length === 0) return;
    const isRival = (each: Constraints): boolean => graphs.reaches(each, false) && areAlike(each, member);
    if (isBare && unions.ignoresRanks && hasRank(member) && !unions[side].members.some(isRival)) return;

    const checked = { member: nameOfValidator(member), checks: member.checks.map(formatCheck) };
    if (side === 'before') this.report(unions, { kind: 'memberRemoved', before: checked });
    else this.report(unions, { kind: 'memberAdded', after: checked });
  }
}

function memberPair(unions: Pair, before: Constraints, after: Constraints): Pair {
  const into = marksOfValidators(before, after);
  return { ...unions, before, after, spot: { ways: [{ from: unions.spot, into }] } };
}

function isRank({ kind }: Check): boolean {
  return kind === 'tried';
}

function hasRank({ checks }: Constraints): boolean {
  return checks.some(isRank);
}

function hidesAnything({ checks }: Constraints): boolean {
  return checks.some(isUnreadCheck);
}

/** The marks that stand for anything, along a pipe. A union's own members are matched one by one instead. */
function countUnread(place: Constraints): number {
  return stagesOf(place).flatMap(({ checks }) => checks.filter(isUnreadCheck)).length;
}
