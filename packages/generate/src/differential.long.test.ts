import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { compileErrors, exportText, lockSources, originalOf, runModule } from '../../../test/support/exports.js';
import { validatorsOf } from '../../../test/support/generated.js';
import { randomCases } from '../../../test/support/random-schemas.js';

const SEED = Number(process.env.GENERATE_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.GENERATE_SEEDS ?? 2) }, (_, index) => SEED + index);
const CASES = 100;

/** Zod keeps a key whose value is `undefined`, which is the same JSON. */
const asJson = (value) => JSON.parse(JSON.stringify([value]))[0];

function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

test.for(SEEDS)('with seed %i, generated validators agree with zod wherever nothing was left out', (seed) => {
  const cases = randomCases('zod', seed, CASES, 150);
  const entries = lockSources(cases.map(({ source }) => source))();
  const module = exportText(entries, 'typescript');
  const exported = runModule(module);
  const faults = new Map();
  const counts = { accepted: 0, refused: 0 };

  validatorsOf(entries).forEach(({ validate, leftOut }, index) => {
    const { source, documents } = cases[index]!;
    const original = originalOf(source);
    for (const document of documents) {
      const theirs = original.validate(structuredClone(document));
      const ours = validate(frozen(document));
      const fault = (what) => faults.set(index, `${what} for ${JSON.stringify(document)}: ${source}`);
      if (!isDeepStrictEqual(exported[`Case${index}V1Schema`]['~standard'].validate(document), ours))
        fault('the export differs');
      if (!theirs.issues && ours.issues) fault(JSON.stringify(ours.issues));
      if (leftOut.length > 0) continue;
      counts[theirs.issues ? 'refused' : 'accepted']++;
      if (theirs.issues && !ours.issues) fault('accepted');
      if (!theirs.issues && !ours.issues && !isDeepStrictEqual(asJson(ours.value), asJson(theirs.value))) {
        fault(`${JSON.stringify(ours.value)} and not ${JSON.stringify(theirs.value)}`);
      }
    }
  });
  expect([...faults.values()].sort((left, right) => left.length - right.length)).toEqual([]);
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(CASES * 3);
  if (seed === SEED) expect(compileErrors({ 'media-types.ts': module })).toEqual([]);
});
