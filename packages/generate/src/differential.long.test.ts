import { isDeepStrictEqual } from 'node:util';
import { mediaTypeDef, versionChain } from 'mediatyped';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { compileErrors, exportText, lockSources, originalOf, runModule } from '../../../test/support/exports.js';
import { validatorsOf } from '../../../test/support/generated.js';
import { STRICTEST } from '../../../test/support/project.js';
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
  if (seed === SEED) expect(compileErrors({ 'media-types.ts': module }, STRICTEST)).toEqual([]);
});

test('a member of a union is tried though a field that has a fallback is absent', () => {
  const source = `import { z } from 'zod';
    const S = z.union([z.object({ a: z.string() }), z.object({ a: z.number(), b: z.number().catch(0) })]);`;
  const [{ validate }] = validatorsOf(lockSources([source])());
  expect(validate({ a: 1 })).toEqual({ value: { a: 1, b: 0 } });
});

test("an empty object takes undeclared keys where another member's type hides its policy", () => {
  const source = `import { z } from 'zod';
    const S = z.union([z.object({ b: z.object({}).array().min(1) }), z.object({ a: z.number(), b: z.coerce.string() })]);`;
  const [{ validate }] = validatorsOf(lockSources([source])());
  expect(validate({ b: [{ more: 1 }] })).toEqual({ value: { b: [{}] } });
});

function pathsIn(value, prefix = ''): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [`${prefix}/${key}`, ...pathsIn(member, `${prefix}/${key}`)]);
}

test('a chain sends down all that a generated validator reads, and no other key', async () => {
  const [V1, V2] = [1, 2].map((version) => mediaTypeDef({ namespace: 'lab', name: 'sample', version }));
  const cases = randomCases('zod', SEED, CASES, 60);
  let judged = 0;
  for (const [index, { validator, validate }] of validatorsOf(
    lockSources(cases.map(({ source }) => source))(),
  ).entries()) {
    const { source, documents } = cases[index]!;
    const chain = versionChain(V1, validator).next(V2, z.unknown());
    // What a fallback or a coercion makes of an object may depend on keys that nobody declares.
    for (const document of /catch|coerce/.test(source) ? [] : documents.filter((each) => !validate(each).issues)) {
      const { value } = validate(document);
      const sent = JSON.parse(await (await chain.write(document, V1)).text());
      // A chain keeps the keys of every member that accepts, and an order of members may name only the first.
      const leaked = source.includes('union') ? [] : pathsIn(sent).filter((path) => !pathsIn(value).includes(path));
      expect([validate(sent), leaked], `${JSON.stringify(document)}: ${source}`).toEqual([{ value }, []]);
      judged++;
    }
  }
  expect(judged).toBeGreaterThan(CASES * 2);
});
