import type { Comparison, Difference, Member } from '../change/change.js';
import { distinctByClass } from '../graph/classify.js';
import { briefOf } from '../structure/brief.js';
import { UNDEFINED } from '../structure/leaf.js';
import { compareSteps, ELEMENT, isFieldStep, type Step } from '../structure/step.js';
import {
  childrenOf,
  classifyVariants,
  has,
  isComposite,
  isOptional,
  isUnread,
  without,
  type Composite,
  type ObjectVariant,
  type Structure,
  type Variant,
} from '../structure/structure.js';
import { fieldDifference } from './compare-outlines.js';
import { spellsOutEmptyType } from './empty-type.js';
import { typeDifference } from './member-change.js';
import { discriminantOf, marksOfTypes } from './member-marks.js';
import { areComparable, pairVariants } from './pair-variants.js';
import { elementsOfNonEmpty, isRegrouping } from './regrouping.js';
import type { SideFacts } from './side-facts.js';
import { nearestTrail, pathOf, ROOT, spotAfter, type MemberMarks, type Sighting, type Spot } from './spots.js';

interface Location {
  readonly spot: Spot;
  /** The member of a union that the place is directly in. */
  readonly member?: Member;
}

/** What the comparison of two types has to know of their checks. */
export interface CheckedContext {
  readonly before: SideFacts;
  readonly after: SideFacts;
  /** The checks are the same, so objects that are only grouped differently are checked alike. */
  readonly allowsRegrouping: boolean;
  /** `before` is no validator's, so its `{}` is any value but `null`, and not an empty object. */
  readonly isBeforeAType?: boolean;
}

/** Lists the differences, shortest path first. Each pair of types is visited once, so cycles and reuse cost nothing. */
export function compareStructures(before: Structure, after: Structure, context: CheckedContext): Comparison<Sighting> {
  const { changes, gains, losses } = new StructureWalk(before, after, context);
  return { changes, gains, losses };
}

class StructureWalk implements Comparison<Sighting> {
  readonly changes: Sighting[] = [];
  gains = false;
  losses = false;
  private readonly queue: [Structure, Structure, Location][];
  private readonly visited = new Map<Composite, Map<Composite, Spot>>();
  private classes: ((variant: Variant) => number) | undefined;

  constructor(
    private readonly beforeRoot: Structure,
    private readonly afterRoot: Structure,
    private readonly context: CheckedContext,
  ) {
    this.queue = [[beforeRoot, afterRoot, { spot: spotAfter(ROOT) }]];
    for (const [before, after, place] of this.queue) this.compareSets(before, after, place);
  }

  private compareSets(before: Structure, after: Structure, place: Location): void {
    if (isUnread(before) ? !isUnread(after) : mayBeErased(after)) {
      this[isUnread(before) ? 'gains' : 'losses'] = true;
      return;
    }
    if (this.context.isBeforeAType && spellsOutEmptyType(before, after)) return;

    const removed: Variant[] = leavesMissingFrom(after, before);
    const added: Variant[] = leavesMissingFrom(before, after);
    const from = before.filter(isComposite);
    const to = after.filter(isComposite);
    if (from.length === 1 && to.length === 1 && from[0] && to[0] && this.areAlike(from[0], to[0])) {
      this.comparePair(from[0], to[0], place.spot);
    } else if (from.length === 0 || to.length === 0) {
      removed.push(...from);
      added.push(...to);
    } else if (!this.isRegrouped(from, to)) {
      const lost = this.withoutEqual(from, to);
      const gained = this.withoutEqual(to, from);
      const pairs = pairVariants(lost, gained);
      const paired = new Set(pairs.values());
      const kept = (): Composite[] => from.filter((variant) => pairs.has(variant) || !lost.includes(variant));
      for (const [old, current] of pairs) {
        const others = (): MemberMarks[] =>
          kept().flatMap((other) => (other === old ? [] : marksOfTypes(other, pairs.get(other) ?? other)));
        const into = { ...marksOfTypes(old, current), name: discriminantOf(old, from), others };
        this.comparePair(old, current, place.spot, into);
      }
      removed.push(...lost.filter((variant) => !pairs.has(variant)));
      added.push(...gained.filter((variant) => !paired.has(variant)));
    }
    if (removed.length + added.length === 0) return;
    this.report(
      place,
      typeDifference({ before, after, removed, added }, (variant) => this.classOf(variant)),
    );
  }

  /** A list with a least length may be typed as a tuple or as an array. The checks are compared on their own. */
  private areAlike(before: Composite, after: Composite): boolean {
    if (before.kind === 'array' && elementsOfNonEmpty(after)) return this.context.before.isNonEmpty(before);
    if (after.kind === 'array' && elementsOfNonEmpty(before)) return this.context.after.isNonEmpty(after);
    return areComparable(before, after);
  }

  private isRegrouped(before: readonly Composite[], after: readonly Composite[]): boolean {
    const differs = this.context.allowsRegrouping && this.withoutEqual(before, after).length > 0;
    return differs && isRegrouping(before, after, this.classOf);
  }

  private get classOf(): (variant: Variant) => number {
    return (this.classes ??= classifyVariants([this.beforeRoot, this.afterRoot]));
  }

  /** One of each kind of variant that has no equal among `others`. */
  private withoutEqual(variants: readonly Composite[], others: readonly Composite[]): Composite[] {
    const { classOf } = this;
    const classes = new Set(others.map(classOf));
    // In canonical order, so that the message does not depend on the order in which the checker met the types.
    return distinctByClass(variants, classOf).filter((variant) => !classes.has(classOf(variant)));
  }

  private comparePair(before: Composite, after: Composite, from: Spot, into?: MemberMarks): void {
    const partners = this.visited.get(before) ?? new Map<Composite, Spot>();
    const known = partners.get(after);
    if (known) return void known.ways.push({ from, into });
    const place: Location = { spot: { ways: [{ from, into }] }, member: into?.name };
    this.visited.set(before, partners.set(after, place.spot));

    if (before.kind === 'object' && after.kind === 'object') {
      this.compareFields(before, after, place);
      return;
    }
    if (before.kind !== after.kind) {
      for (const [, old] of childrenOf(before)) {
        for (const [, current] of childrenOf(after)) this.queue.push([old, current, below(place, ELEMENT)]);
      }
      return;
    }
    const counterparts = childrenOf(after);
    childrenOf(before).forEach(([step, structure], index) => {
      this.queue.push([structure, counterparts[index]?.[1] ?? [], below(place, step)]);
    });
  }

  private compareFields(before: ObjectVariant, after: ObjectVariant, place: Location): void {
    for (const key of [...new Set([...before.fields.keys(), ...after.fields.keys()])].sort(compareSteps)) {
      const old = before.fields.get(key);
      const current = after.fields.get(key);
      if (old && current) this.queue.push([old, current, below(place, key)]);
      else if (current) this.reportField(key, current, 'added', before, place);
      else if (old) this.reportField(key, old, 'removed', after, place);
    }
  }

  /** `other` is the object that lacks the field. */
  private reportField(key: Step, type: Structure, edit: 'added' | 'removed', other: ObjectVariant, at: Location): void {
    if (mayBeErased(type)) {
      this[edit === 'added' ? 'losses' : 'gains'] = true;
      return;
    }
    const isRefused = this.context[edit === 'added' ? 'before' : 'after'].isStrict(other);
    const how = key.kind === 'index' ? 'index' : !isOptional(type) && isFieldStep(key) ? 'required' : 'optional';
    const mayClash = isFieldStep(key) && hasTypedIndex(other);
    const brief = briefOf(without(type, UNDEFINED.text));
    this.report(below(at, key), fieldDifference(edit, brief, { how, isRefused, mayClash }));
  }

  private report({ spot, member }: Location, difference: Difference): void {
    this.changes.push({ difference, spot, path: pathOf(nearestTrail(spot)), member });
  }
}

/** This is how a private member of a class in a declaration file reads. It may be a field of any type, or a method. */
function mayBeErased(structure: Structure): boolean {
  return isUnread(structure) && has(structure, 'function') && isOptional(structure);
}

/** Such an object may already hold the key, with another type than the field's. */
function hasTypedIndex({ fields }: ObjectVariant): boolean {
  return [...fields].some(([key, type]) => key.kind === 'index' && type.length > 0 && !has(type, 'unknown'));
}

function below({ spot, member }: Location, step: Step): Location {
  return { spot: spotAfter(spot, step), member };
}

function leavesMissingFrom(other: Structure, structure: Structure): Variant[] {
  const texts = new Set(other.map((variant) => variant.kind === 'leaf' && variant.text));
  return structure.filter((variant) => variant.kind === 'leaf' && !texts.has(variant.text));
}
