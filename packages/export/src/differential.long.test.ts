import { describe, expect, test } from 'vitest';
import { compileErrors, judgesOf, lockSources, originalOf } from '../../../test/support/exports.js';
import { LIBRARIES, randomCases, type Library } from '../../../test/support/random-schemas.js';

const SEED = Number(process.env.EXPORT_SEED ?? 13);
const CASES = Number(process.env.EXPORT_CASES ?? 60);

/** Arktype refuses to build some unions, such as one whose members overlap and convert. */
function built(source) {
  try {
    return originalOf(source);
  } catch (error) {
    if (source.includes('arktype')) return undefined;
    throw error;
  }
}

/** Valibot and arktype take an array where their types say an object, if it has all the required keys. */
function mayTakeArrayForObject(source, document) {
  return /v\.record|'\[\S|\({ a: v\.fallback/.test(source) && JSON.stringify(document).includes('[');
}

describe.each(Object.keys(LIBRARIES) as Library[])('random validators of %s', (library) => {
  const cases = randomCases(library, SEED, CASES, 150).flatMap((each) => {
    const original = built(each.source);
    return original ? { ...each, original } : [];
  });
  const lock = lockSources(cases.map(({ source }) => source));

  function compare(format, isKnown = (source: string) => source !== '') {
    const { judges, source } = judgesOf(lock(format));
    const faults = new Map();
    const counts = { accepted: 0, refusedAlike: 0 };
    cases.forEach(({ source, documents, original }, index) => {
      for (const document of isKnown(source) ? documents : []) {
        const isValid = !original.validate(structuredClone(document)).issues;
        for (const name of ['ajv', 'zod']) {
          const { accepts, leftOut } = judges[index][name];
          const isAccepted = accepts(structuredClone(document));
          if (isValid === isAccepted) counts[isValid ? 'accepted' : 'refusedAlike']++;
          else if (isValid ? !mayTakeArrayForObject(source, document) : format > 1 && leftOut.length === 0) {
            faults.set(
              name + index,
              `${name} ${isValid ? 'refuses' : 'accepts'} ${JSON.stringify(document)}: ${source}`,
            );
          }
        }
      }
    });
    expect([...faults.values()].sort((left, right) => left.length - right.length)).toEqual([]);
    expect(Math.min(counts.accepted, counts.refusedAlike)).toBeGreaterThan(CASES * 5);
    return source;
  }

  test('an export takes all that they take, and no more where nothing was left out', () => {
    expect(compileErrors({ 'media-types.ts': compare(2) })).toEqual([]);
  });

  test('so does an export of format 1, apart from the tuples and keys that it cannot tell from those of zod', () => {
    compare(1, (source) => !/v\.tuple\(|'\[(?!string\])/.test(source));
  });
});
