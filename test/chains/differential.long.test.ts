// CHAIN_SEED is the first seed and CHAIN_RUNS the number of seeds. Each gives every library one schema.
import { mediaTypeDef, versionChain } from 'mediatyped';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { LENIENT_ARKTYPE, LIBRARIES, type Library } from './libraries.js';
import {
  evolved,
  isArrayForObject,
  mapShape,
  ordersOf,
  randomOf,
  randomShape,
  randomValue,
  type Shape,
} from './random-shapes.js';

const FIRST_SEED = Number(process.env.CHAIN_SEED ?? 1);
const RUNS = Number(process.env.CHAIN_RUNS ?? 200);
const VALUES = 5;

const [V1, V2, V3, V4] = [1, 2, 3, 4].map((version) => mediaTypeDef({ namespace: 'lab', name: 'sample', version }));
const opened = async (blob: Blob) => JSON.parse(await blob.text());

function pathsIn(value: unknown, prefix = ''): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    member === undefined ? [] : [`${prefix}/${key}`, ...pathsIn(member, `${prefix}/${key}`)],
  );
}

/** The keys that the real validator keeps, or `undefined` if it refuses the value. */
async function keptBy(validator, value: unknown): Promise<string[] | undefined> {
  const result = await validator['~standard'].validate(structuredClone(value));
  return result.issues ? undefined : pathsIn(result.value);
}

/** arktype refuses to build a union whose result would depend on the order, and Effect 3 to extend some structs. */
function built({ validatorOf }: Library, shapes: Shape[]) {
  try {
    return shapes.map(validatorOf);
  } catch (error) {
    if (/indeterminate|Unsupported schema or overlapping/.test(error.message)) return undefined;
    throw error;
  }
}

/** `undefined` if the chain asks for a `down`, which it may only where it sees nothing but JSON Schema. */
function chainOf({ mayBeInDoubt }: Library, oldest, ...later) {
  try {
    return later.reduce((chain, next, index) => chain.next([V2, V3, V4][index], next), versionChain(V1, oldest));
  } catch (error) {
    if (mayBeInDoubt && error.message.includes('Give the next version a down converter')) return undefined;
    throw error;
  }
}

function has(shape: Shape, test: (part: Shape) => boolean): boolean {
  let found = false;
  mapShape(shape, (part) => ((found ||= test(part)), part));
  return found;
}

const isStrict = (part: Shape) => part.kind === 'object' && part.others === 'refused';

/** A strict object declares what it would keep if it stripped. */
const stripping = (shape: Shape) => mapShape(shape, (part) => (isStrict(part) ? { ...part, others: 'dropped' } : part));

/** What a fallback replaces is no key that a validator drops, so the judges take anything there, or nothing. */
function withoutFallbacks(shape: Shape): Shape {
  const takesAbsence = (part: Shape) =>
    part.kind === 'caught' || (part.kind === 'union' && part.members.some(takesAbsence));
  const lenient = mapShape(shape, (part) =>
    part.kind === 'object'
      ? {
          ...part,
          fields: part.fields.map((field) => ({ ...field, isOptional: field.isOptional || takesAbsence(field.of) })),
        }
      : part,
  );
  return mapShape(lenient, (part) =>
    part.kind === 'caught' ? { kind: 'union', members: [part.of, { kind: 'unknown' }] } : part,
  );
}

/** `judge` returns how many values it could judge, and most must be, or the test would show nothing. */
async function forEachSeed(library: Library, judge: (shape: Shape, values: unknown[], random) => Promise<number>) {
  let judged = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
    const random = randomOf(seed);
    const shape = mapShape(randomShape(random), library.adapt ?? ((part) => part));
    const values = Array.from({ length: VALUES }, () => randomValue(shape, random, library));
    judged += await judge(shape, values, random).catch((error) => {
      error.message = `CHAIN_SEED=${seed} CHAIN_RUNS=1, ${JSON.stringify(shape)}\n${error.message}`;
      throw error;
    });
  }
  if (RUNS >= 100) expect(judged).toBeGreaterThan((RUNS * VALUES) / 2);
}

describe.each(Object.entries(LIBRARIES))('%s', (_, library) => {
  test('what goes down is what the real older validator keeps', () =>
    forEachSeed(library, async (shape, values) => {
      // A union declares the keys of each member that accepts, though a validator returns only the first one's.
      const [older, ...judges] = built(library, [shape, ...ordersOf(stripping(shape)).map(withoutFallbacks)]) ?? [];
      if (!older) return 0;
      const chain = chainOf(library, older, z.unknown());
      if (!chain) return 0;
      // Where strict members refuse each other's keys, the chain can keep only one's.
      const hasRivals = has(shape, isStrict) && has(shape, ({ kind }) => kind === 'union' || kind === 'caught');
      let judged = 0;
      for (const value of values) {
        const verdicts = await Promise.all(judges.map((judge) => keptBy(judge, value)));
        if (!verdicts[0] || (library.takesArrayForObject && isArrayForObject(shape, value))) continue;
        const before = JSON.stringify(value);
        const sent = pathsIn(await opened(await chain.write(value, V1)));
        const due = (await keptBy(older, value)) ?? (hasRivals ? [] : verdicts[0]);
        const leaked = sent.filter((path) => !verdicts.some((kept) => kept?.includes(path)));
        const lost = due.filter((path) => pathsIn(value).includes(path) && !sent.includes(path));
        expect({ leaked, lost }, before).toEqual({ leaked: [], lost: [] });
        expect(JSON.stringify(value)).toBe(before);
        judged++;
      }
      return judged;
    }));
});

test('two arktype versions that are alike lose no key, whatever their unions were reduced to', () =>
  forEachSeed(LENIENT_ARKTYPE, async (shape, values) => {
    const [older, newer] = built(LENIENT_ARKTYPE, [stripping(shape), stripping(shape)]) ?? [];
    if (!older) return 0;
    const chain = versionChain(V1, older).next(V2, newer);
    const valid = values.filter((value) => older.allows(value));
    for (const value of valid) {
      expect(await opened(await chain.write(value, V1))).toEqual(value);
      expect(await chain.read(new Blob([JSON.stringify(value)], { type: V1 }))).toEqual(newer(structuredClone(value)));
    }
    return valid.length;
  }));

// A hop that follows another walks only where the versions differ. A step of one hop walks everything.
test.each(Object.entries({ ...LIBRARIES, 'arktype by default': LENIENT_ARKTYPE }))(
  '%s: three hops in a row give what they give one at a time',
  (_, library) =>
    forEachSeed(library, async (shape, values, random) => {
      const first = stripping(shape);
      const validators = built(library, [first, ...[2, 3, 4].map(() => evolved(first, random))]);
      if (!validators) return 0;
      let judged = 0;
      for (const isUp of [true, false]) {
        const [one, two, three, four] = isUp ? validators : validators.toReversed();
        const chain = chainOf(library, one, two, three, four);
        if (!chain) continue;
        const way = isUp ? [V1, V2, V3, V4] : [V4, V3, V2, V1];
        const convert = (value, from, to) => chain.step(from, to).inputs.from.reader(JSON.stringify(value));
        for (const value of values) {
          const oneByOne = convert(value, way[0], way[1])
            .then((next) => convert(next, way[1], way[2]))
            .then((next) => convert(next, way[2], way[3]));
          const [expected, actual] = await Promise.allSettled([oneByOne, convert(value, way[0], way[3])]);
          expect([actual.status, actual.value], JSON.stringify(value)).toEqual([expected.status, expected.value]);
          if (expected.status === 'fulfilled') judged += 0.5;
        }
      }
      return judged;
    }),
);
