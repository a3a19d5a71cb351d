// format-1.lock.json was written by the release 0196677, and format-2.lock.json by upgrading it. Never regenerate them.
import { beforeAll, afterAll, describe, expect, test } from 'vitest';
import { readClaims, readInFormat } from '../../packages/analysis/src/readings.js';
import { buildRules } from '../../packages/analysis/src/rules/index.js';
import { standingsOf } from '../../packages/analysis/src/standing.js';
import { applyStandings } from '../../packages/engine/src/lock/apply-standings.js';
import { compareEntries, encodeEntry, formatLock } from '../../packages/model/src/index.js';
import { analyzeFiles, compareThroughLock, problemsOf } from '../support/analyze.js';
import { Project } from '../support/project.js';
import { REAL_CASES, realCodeFiles, realCodeFixture } from '../support/real-code.js';

const project = new Project();
let analysis, claims;

beforeAll(() => {
  analysis = analyzeFiles(realCodeFiles(), {
    experimentalDecorators: true,
    configFilePath: project.path('tsconfig.json'),
  });
  claims = new Map(
    analysis.files.flatMap((file) => analysis.perFile(readClaims, file)).map((read) => [read.claim.mediaType, read]),
  );
});
afterAll(() => project.remove());

const readingOf = (name: string) => claims.get(`application/vnd.pinexq.test.${name}.v1+json`).reading;

function useLock(text: string) {
  project.write({ 'media-types.lock.json': text });
  analysis.forgetLock();
  return analysis.lock.entries;
}

const alarms = () =>
  problemsOf(analysis, buildRules).filter(({ rule }) => !/^(?:static-definition|subtype-length)$/.test(rule));

test.for(REAL_CASES)('$name', ({ name, changed, orWarning }) => {
  const [before, after] = [readingOf(`${name}-before`), readingOf(`${name}-after`)];
  const isChanged = compareThroughLock(before.shape, after.shape).changes.length > 0;
  expect(isChanged || (orWarning === true && after.unguarded.length > 0)).toBe(changed);
  if (changed) return;
  expect(compareThroughLock(after.shape, before.shape).changes).toEqual([]);
  expect([...before.unguarded, ...after.unguarded]).toEqual([]);
});

describe.for([1, 2])('a lock that a release wrote in format %i', (number) => {
  const useFixture = () => useLock(realCodeFixture(`format-${number}.lock.json`));

  test('holds just what each schema reads as in that format, so it catches all that it caught', () => {
    const entries = useFixture();
    expect(entries.size).toBe(2 * REAL_CASES.filter(({ unlockable }) => number > 1 || !unlockable).length);
    for (const [mediaType, { json, format }] of entries) {
      const { shape } = readInFormat(claims.get(mediaType).claim, analysis, format);
      expect(encodeEntry(shape, format), mediaType).toEqual(json);
    }
  });

  test('raises no error', () => {
    const entries = useFixture();
    const found = alarms().filter(({ mediaType }) => entries.has(mediaType));
    expect(found.filter(({ rule, isAdvice }) => rule !== 'require-lock' || !isAdvice)).toEqual([]);
  });

  test('is upgraded to a lock that is no amendment of it, and raises no alarm', () => {
    const old = useFixture();
    const standings = analysis.files.flatMap((file) => standingsOf(file, analysis));
    const entries = useLock(formatLock(applyStandings(old, standings, []).entries));
    for (const [mediaType, entry] of old) {
      expect(compareEntries(entry, entries.get(mediaType)), mediaType).toMatchObject({ changes: [], losses: false });
    }
    expect(alarms()).toEqual([]);
  });
});

test('a lock of the first release asks to be completed', () => {
  useLock(realCodeFixture('format-1.lock.json'));
  expect(alarms().map(({ mediaType }) => mediaType)).toEqual(
    expect.arrayContaining(
      ['effect-1', 'required-key-1', 'enum-values-moved-1', 'class-validator-1', 'overlapping-union-order-1'].map(
        (name) => `application/vnd.pinexq.test.${name}-before.v1+json`,
      ),
    ),
  );
});
