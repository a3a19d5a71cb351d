import { expect, test, vi } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf, smallProject } from '../support/cli-in-process.js';

// A table of three rows, in which the third has taken one feature from the second. Nothing else knows of it.
vi.mock('../../packages/model/src/lock-features.js', async (original) => {
  const [first, second] = (await original()).FORMAT_TABLE;
  const adds = second.adds.filter((feature) => feature !== 'definedIndexValues');
  return { FORMAT_TABLE: [first, { number: 2, adds }, { number: 3, adds: ['definedIndexValues'] }] };
});

// Each format reads this differently: 2 sees that `data` may be absent, and 3 drops the `undefined`.
const TYPE = '{ data?: unknown; tags: { [key: string]: string | undefined } }';
const entry = (data: string, values: string) => ({
  wire: '#wire',
  types: { wire: { [data]: 'unknown', tags: '#tags' }, tags: { '[string]': values } },
});
const [IN_1, IN_2, IN_3] = [
  entry('data', 'string | undefined'),
  entry('data?', 'string | undefined'),
  entry('data?', 'string'),
];

const sourceOf = (type: string) => IMPORTS + [1, 2, 3].map((version) => define('a', type, version)).join('');
const lockOf = (entries: object[], lockfileVersion = 3) => ({
  [LOCK]: {
    lockfileVersion,
    mediaTypes: Object.fromEntries(entries.map((each, index) => [mediaType('a', index + 1), each])),
  },
});
const MIXED = [{ format: 1, ...IN_1 }, { format: 2, ...IN_2, inFormat1: IN_1 }, IN_3];
const mixed = (type = TYPE) => smallProject({ 'src/a.ts': sourceOf(type), ...lockOf(MIXED) });

test.for([
  [TYPE, ['require-lock', 'require-lock']],
  [TYPE.replace('data?', 'data'), ['require-lock', 'require-version-bump', 'require-version-bump']],
  [TYPE.replace(' | undefined', ''), ['require-version-bump', 'require-version-bump']],
])('each entry is compared with the reading of its own format: %s', async ([type, rules]) => {
  expect(await problemsOf(mixed(type))).toEqual(rules.map((rule, index) => `src/a.ts:${index + 2} ${rule}`));
});

test('an upgrade keeps what each older format read, and a retired entry stays as it is', async () => {
  const project = smallProject({ 'src/a.ts': sourceOf(TYPE), ...lockOf([...MIXED, MIXED[1]]) });
  expect((await cli(project, 'lock')).status).toBe(0);
  const { lockfileVersion, mediaTypes } = JSON.parse(project.read(LOCK));
  expect(lockfileVersion).toBe(3);
  expect(Object.values(mediaTypes)).toEqual([
    { ...IN_3, inFormat1: IN_1, inFormat2: IN_2 },
    { ...IN_3, inFormat1: IN_1, inFormat2: IN_2 },
    IN_3,
    MIXED[1],
  ]);
  expect(await problemsOf(project)).toEqual([]);
});

test('a lock of format 2 opens', async () => {
  const project = smallProject({ 'src/a.ts': sourceOf(TYPE), ...lockOf([MIXED[0], IN_2, IN_2], 2) });
  expect(await problemsOf(project)).toEqual([2, 3, 4].map((line) => `src/a.ts:${line} require-lock`));
});

test('two entries are compared in the older of their formats, by the source or by what they keep', async () => {
  const diff = async (project, from, to) =>
    (await cli(project, ['diff', mediaType('a', from), mediaType('a', to)])).stdout;
  const project = mixed();
  for (const from of [1, 2]) expect(await diff(project, from, 3)).toContain('No changes');

  const upgraded = { ...IN_3, inFormat1: IN_1, inFormat2: IN_2 };
  const retired = smallProject({ 'src/a.ts': 'export {};', ...lockOf([...MIXED, upgraded]) });
  for (const from of [1, 2]) expect(await diff(retired, from, 4)).toContain('No changes');
  expect(await diff(retired, 2, 3)).toContain('One entry is of format 2, and no source shows');
});

test.for([
  [lockOf([{ format: 3, ...IN_3 }]), '"format" can only be 1 or 2, and only without "inFormat2"'],
  [lockOf([{ format: 1, ...IN_1, inFormat1: IN_1 }]), 'only without "inFormat1" or "inFormat2"'],
  [lockOf([{ format: 2, ...IN_2 }], 2), '"format" can only be 1, and only without "inFormat1"'],
  [lockOf([{ ...IN_2, inFormat2: IN_2 }], 2), 'inFormat2'],
  [lockOf([], 0), '"lockfileVersion" must be 1 or 2 or 3'],
  [lockOf([], 4), 'newer than this release reads (3)'],
])('marks that do not fit are refused: %#', async ([lock, message]) => {
  const project = smallProject({ 'src/a.ts': sourceOf(TYPE), ...lock });
  expect(await cli(project, 'check')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
