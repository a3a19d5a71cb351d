import {
  coerces,
  inOrderOfTrial,
  isContainer,
  isRanked,
  membersOf,
  placesBelow,
  type Form,
  type FormOf,
  type Place,
} from '../../../model/src/wire/index.js';

/** What an object has to keep for the sake of another member of a union: some keys, or all. */
export type Kept = Set<string> | 'all';

const MAX_COMPARED_DEPTH = 40;

/**
 * Zod takes the first member of a union that accepts a value, and that member drops the keys that it does not know. So
 * `{ a, b }` has to be tried before `{ a }`. Where no order is safe, as for `{ a? } | { b? }`, the earlier member keeps
 * the keys of the later one.
 */
export class UnionOrder {
  readonly kept = new Map<Form, Kept>();
  private readonly orders = new Map<Form, readonly Form[]>();
  private readonly overlapping = new Map<Form, Map<Form, boolean>>();

  constructor(forms: Iterable<Form>) {
    for (const form of forms) if (form.kind === 'union') this.orders.set(form, this.arrange(form.members));
  }

  /** The members in the order in which to try them. */
  membersOf(union: FormOf<'union'>): readonly Form[] {
    return this.orders.get(union) ?? union.members;
  }

  private arrange(members: readonly Form[]): readonly Form[] {
    const waiting = inOrderOfTrial(members);
    // The lock has the order of the original, so what that one drops is dropped.
    if (members.some(isRanked)) return waiting;

    const losses = new Map(
      waiting.map((member) => [
        member,
        waiting.flatMap((other) => {
          const lost = other === member ? [] : this.lossesOf(member, other);
          return lost.length > 0 ? { other, lost } : [];
        }),
      ]),
    );
    const ordered: Form[] = [];
    const harmOf = (member: Form): Loss[] =>
      (losses.get(member) ?? []).flatMap(({ other, lost }) => (ordered.includes(other) ? [] : lost));
    while (waiting.length > 0) {
      const harmless = waiting.findIndex((member) => harmOf(member).length === 0);
      const next = waiting.splice(Math.max(harmless, 0), 1);
      next.flatMap(harmOf).forEach((loss) => this.keep(loss));
      ordered.push(...next);
    }
    return ordered;
  }

  private keep({ object, name }: Loss): void {
    const kept = this.kept.get(object) ?? new Set();
    this.kept.set(object, kept === 'all' || name === undefined ? 'all' : kept.add(name));
  }

  /** What `reader` would drop of a value that was written as `writer`. */
  private lossesOf(reader: Form, writer: Form): Loss[] {
    const losses: Loss[] = [];
    const seen = new Map<Form, Set<Form>>();
    const pairs = [[reader, writer] as const];
    for (const [own, other] of pairs) {
      const partners = seen.get(own) ?? new Set();
      if (own === other || !isContainer(own) || partners.has(other) || !this.overlaps(own, other, 0)) continue;
      seen.set(own, partners.add(other));
      if (own.kind === 'object' && own.policy === 'strip' && !own.rest) losses.push(...keysLost(own, other));
      for (const [left, right] of placesInCommon(own, other)) {
        for (const member of membersOf(left.form))
          pairs.push(...membersOf(right.form).map((each) => [member, each] as const));
      }
    }
    return losses;
  }

  /** Whether `reader` may accept a value that was written as `writer`. A pair that is being decided is taken to. */
  private overlaps(reader: Form, writer: Form, depth: number): boolean {
    if (reader.kind === 'literals' && writer.kind === 'literals') {
      return reader.values.some((value) => writer.values.includes(value));
    }
    if (reader.kind === 'any' || writer.kind === 'any' || coerces(reader)) return true;
    if (!typesOf(reader).some((type) => typesOf(writer).includes(type))) return false;
    if (reader.kind !== 'object' || writer.kind !== 'object' || depth > MAX_COMPARED_DEPTH) return true;

    const known = this.overlapping.get(reader) ?? new Map<Form, boolean>();
    this.overlapping.set(reader, known);
    const earlier = known.get(writer);
    if (earlier !== undefined) return earlier;
    known.set(writer, true);
    const overlaps = [...reader.fields].every(([name, field]) => {
      const other = writer.fields.get(name);
      if (!other) return field.isOptional || field.rescue !== undefined || !hasOnlyFields(writer);
      if (field.rescue || (field.isOptional && other.isOptional) || (field.isNullable && other.isNullable)) return true;
      return membersOf(field.form).some((left) =>
        membersOf(other.form).some((right) => this.overlaps(left, right, depth + 1)),
      );
    });
    known.set(writer, overlaps);
    return overlaps;
  }
}

interface Loss {
  readonly object: Form;
  /** Absent if it may be any key. */
  readonly name?: string;
}

function keysLost(object: FormOf<'object'>, writer: Form): Loss[] {
  if (writer.kind !== 'object' || !hasOnlyFields(writer)) return [{ object }];
  return [...writer.fields.keys()].flatMap((name) => (object.fields.has(name) ? [] : { object, name }));
}

function hasOnlyFields({ rest, patterned, policy }: FormOf<'object'>): boolean {
  return !rest && patterned.length === 0 && policy !== 'keep';
}

/** The pairs of places below two forms that one part of a value may be at. */
function placesInCommon(left: Form, right: Form): [Place, Place][] {
  return placesBelow(left).flatMap(([step, place]): [Place, Place][] => {
    if (step.kind === 'field' && right.kind === 'object') {
      const other = right.fields.get(step.name) ?? right.rest;
      return other ? [[place, other]] : [];
    }
    const others = placesBelow(right).filter(([each]) => each === step || each.kind !== 'item' || step.kind !== 'item');
    return others.map(([, other]) => [place, other]);
  });
}

function typesOf(form: Form): string[] {
  if (form.kind === 'literals') return form.values.map((value) => typeof value);
  return [form.kind === 'date' ? 'string' : form.kind === 'tuple' ? 'array' : form.kind];
}
