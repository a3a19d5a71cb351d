import { checkAfter, NO_DIFFERENCE, type Comparison, type Difference } from '../change/change.js';
import { isSamePath, isWithin, type Path } from '../change/path.js';
import { mayBreak } from '../change/verdict.js';
import { isLeastLength, type Check } from '../checks/check.js';
import { constraintsBelow, type Constraints } from '../constraints/constraints.js';
import { nodesReaching } from '../graph/reach.js';
import type { Shape } from '../shape/shape.js';
import { briefOf } from '../structure/brief.js';
import { isUnread } from '../structure/structure.js';
import { listChanges, type Listed } from './change-list.js';
import { compareConstraints } from './compare-constraints.js';
import { compareEnums } from './compare-enums.js';
import { compareStructures } from './compare-structures.js';
import { outsideFields } from './outside-fields.js';
import { isWireRevealed } from './revealed-wire.js';
import { factsOf, mayAlter, type SideFacts } from './side-facts.js';
import { ROOT, type Sighting } from './spots.js';

/** How `after` differs from `before`: on the wire, in what readers yield, and in its constraints. */
export function compareShapes(before: Shape, after: Shape, { isBeforeAType = false } = {}): Comparison {
  if (isUnread(before.wire)) return { ...NO_DIFFERENCE, gains: !isUnread(after.wire) };
  if (isUnread(after.wire)) {
    const difference: Difference = { kind: 'schemaLost', before: briefOf(before.wire) };
    return { changes: listChanges([{ difference, spot: ROOT, path: [] }]), gains: false, losses: true };
  }

  const constraints = compareConstraints(before.constraints, after.constraints);
  const allowsRegrouping = constraints === NO_DIFFERENCE;
  const context = { before: factsOf(before), after: factsOf(after), allowsRegrouping, isBeforeAType };
  const wire = compareStructures(before.wire, after.wire, context);
  const hasOneSide = before.payload === before.wire && after.payload === after.wire;
  // Checks are on the input, so the output may be non-empty by way of one.
  const outputOf = ({ constraints }: Shape): SideFacts => ({
    isStrict: () => false,
    isNonEmpty: () => hasLeastLength(constraints),
  });
  const payload = hasOneSide
    ? NO_DIFFERENCE
    : compareStructures(before.payload, after.payload, {
        ...context,
        before: outputOf(before),
        after: outputOf(after),
      });

  const onWire = wire.changes.length > 0 && !isWireRevealed(before, after, payload) ? wire.changes : [];
  const inTypes = [...onWire, ...outputChanges(payload.changes, onWire, constraints.changes, after)];
  // A value that the types lack or have gained is reported as that.
  const inEnums = compareEnums(before, after).filter(
    ({ path }) => !wire.changes.some((change) => isSamePath(change.path, path)),
  );
  const inChecks = outsideFields(constraints.changes, wire.changes).filter(
    (change) => !inTypes.some((other) => repeats(change, other)),
  );

  return {
    changes: listChanges([...inTypes, ...inEnums, ...inChecks]),
    gains: wire.gains || payload.gains || constraints.gains,
    losses: wire.losses || payload.losses || constraints.losses,
  };
}

/** The changes in what readers yield that those on the wire do not account for. */
function outputChanges(
  payload: readonly Sighting[],
  wire: readonly Sighting[],
  constraints: readonly Sighting[],
  after: Shape,
): Listed[] {
  const sieved = payload.length > 0 ? sievedPaths(after) : [];
  return payload.flatMap((change): Listed | [] => {
    const newChecks = constraints.flatMap(({ path, difference }) =>
      isSamePath(path, change.path) ? (checkAfter(difference) ?? []) : [],
    );
    // A new fallback is why the output has lost a value, so no input is refused for it.
    const isSieved = sieved.some((path) => isWithin(change.path, path)) && !newChecks.some(isFallback);
    const output = { isSieved };
    const repeated = wire.filter((other) => repeats(change, other)).map(({ difference }) => difference);
    // A field that is optional on the wire, and that a pipe then demands, is more than the wire says.
    const demandsMore = (): boolean =>
      mayBreak([{ ...change.difference, output }], 'writers') &&
      !mayBreak(repeated, 'writers') &&
      !mayAlter(after, change.path);
    return repeated.length === 0 || demandsMore() ? { ...change, output } : [];
  });
}

/** Whether a change has the place and the two types of one that another walk found. */
function repeats({ path, difference }: Sighting, other: Sighting): boolean {
  const sidesOf = ({ before, after }: Difference): string => JSON.stringify([before, after]);
  return isSamePath(path, other.path) && sidesOf(difference) === sidesOf(other.difference);
}

/** The places whose output is a part of their input, as that of a coercion or of a pipe into a narrower schema is. */
function sievedPaths({ wire, payload }: Shape): Path[] {
  const facts: SideFacts = { isStrict: () => false, isNonEmpty: () => false };
  const { changes } = compareStructures(wire, payload, { before: facts, after: facts, allowsRegrouping: false });
  return changes
    .filter(({ difference }) => mayBreak([difference], 'writers') && !mayBreak([difference], 'readers'))
    .map(({ path }) => path);
}

function isFallback(check: Check): boolean {
  return 'replacement' in check;
}

function hasLeastLength(root: Constraints): boolean {
  const isBounded = ({ checks }: Constraints): boolean => checks.some(isLeastLength);
  return nodesReaching([root], constraintsBelow, isBounded).has(root);
}
