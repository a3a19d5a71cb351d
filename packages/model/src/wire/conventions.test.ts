import { expect, test } from 'vitest';
import { lockSources, mediaTypeAt, originalOf } from '../../../../test/support/exports.js';
import { LIBRARIES } from '../../../../test/support/random-schemas.js';
import { encodeEntry } from '../lock/encode-entry.js';
import { fitOf, placesBelow, readWire } from './index.js';

const zod = (code: string) => `${LIBRARIES.zod} const S = ${code};`;
const zod3 = (code: string) => `${LIBRARIES.zod3} const S = ${code};`;
const valibot = (code: string) => `${LIBRARIES.valibot} const S = ${code};`;

const takes = (source: string, document: unknown) => !originalOf(source).validate(document).issues;

function entriesOf(...sources: string[]) {
  const lock = lockSources(sources)();
  return sources.map((_, index) => lock.get(mediaTypeAt(index))!);
}

const firstPlaceIn = (entry) => placesBelow(readWire(entry).form)[0]![1];

test.for([
  ['whether the value may be absent', zod3, zod, 'z.object({ a: z.coerce.string<string>() })', {}],
  ['whether item 0 may be missing', zod, zod3, 'z.tuple([z.unknown()]).rest(z.string())', []],
])(
  'two libraries lock alike and differ, so the view allows it and notes %s',
  ([doubt, lax, strict, code, document]) => {
    const sources = [lax(code), strict(code)];
    expect(sources.map((source) => takes(source, document))).toEqual([true, false]);
    const [entry, other] = entriesOf(...sources);
    expect(encodeEntry(other.shape)).toEqual(encodeEntry(entry.shape));
    const place = firstPlaceIn(entry);
    expect(place.isOptional).toBe(true);
    expect([...readWire(entry).omissions, ...place.omissions]).toEqual([doubt]);
  },
);

test('a literal stays if any library takes its length', () => {
  const sources = [
    zod("z.literal('😀').check(z.maxLength(1))"),
    valibot("v.pipe(v.literal('😀'), v.minLength(2))"),
    valibot("v.pipe(v.literal('😀'), v.minLength(3))"),
  ];
  expect(sources.map((source) => takes(source, '😀'))).toEqual([true, true, false]);
  expect(entriesOf(...sources).map((entry) => readWire(entry).form.kind)).toEqual(['literals', 'literals', 'never']);
});

test('so does a default', () => {
  const sources = [
    zod("z.object({ a: z.string().max(1).prefault('😀') })"),
    valibot("v.object({ a: v.optional(v.pipe(v.string(), v.minLength(2)), '😀') })"),
    valibot('v.object({ a: v.optional(v.pipe(v.number(), v.integer()), 2 ** 53) })'),
    zod("z.object({ a: z.string().min(3).prefault('😀') })"),
  ];
  const places = entriesOf(...sources).map(firstPlaceIn);
  expect(sources.map((source) => takes(source, {}))).toEqual([true, true, true, false]);
  expect(places.map((place) => fitOf(place.fill!.value, place)!.isSure)).toEqual([true, true, true, false]);
});

test('a tuple may hold itself as an optional item', () => {
  const { form } = readWire(entriesOf('type P = [number, P?]')[0]);
  expect(placesBelow(form)[1]![1]).toMatchObject({ isOptional: true, form });
});
