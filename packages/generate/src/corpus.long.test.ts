import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { analyzeFiles, withDefinition } from '../../../test/support/analyze.js';
import { compileErrors, createAjv, exportText, runModule } from '../../../test/support/exports.js';
import { validatorsOf } from '../../../test/support/generated.js';
import { STRICTEST } from '../../../test/support/project.js';
import { realCodeFiles } from '../../../test/support/real-code.js';
import { sampleOf } from '../../../test/support/sample-documents.js';
import { readClaims } from '../../analysis/src/index.js';
import { exportEntries } from '../../export/src/index.js';
import { lockedShape, type LockEntries } from '../../model/src/index.js';

const require = createRequire(import.meta.url);

const ODD_VALUES = [
  undefined,
  null,
  0,
  NaN,
  '',
  'a',
  true,
  [],
  [null],
  {},
  { a: {} },
  new Date(0),
  1n,
  Symbol('a'),
  () => 1,
];

/** The entry of every definition whose schema can be locked. */
function entriesIn(files: Record<string, string>): LockEntries {
  const analysis = analyzeFiles(files, { experimentalDecorators: true });
  const readings = analysis.files.flatMap((file) => analysis.perFile(readClaims, file));
  return new Map(
    readings.flatMap(({ claim, reading }) =>
      reading.kind === 'shape' ? [[claim.mediaType, lockedShape(reading.shape)]] : [],
    ),
  );
}

/** Both doors give code that compiles and runs, and the same results. Gives the entries of which nothing is left out. */
function expectSound(entries: LockEntries, variants: number) {
  const module = exportText(entries, 'typescript');
  expect(compileErrors({ 'media-types.ts': module }, STRICTEST).slice(0, 10)).toEqual([]);
  const exported = runModule(module);
  const schemas = exportEntries(entries, { format: 'json-schema' }).files;
  const names = new Map(
    Object.entries(exported).flatMap(([name, value]) => (typeof value === 'string' ? [[value, name]] : [])),
  );

  const validators = validatorsOf(entries);
  return [...entries.keys()].map((mediaType, index) => {
    const { validate, leftOut } = validators[index]!;
    const schema = JSON.parse(schemas.get(`${mediaType.slice('application/'.length)}.schema.json`)!);
    const samples = Array.from({ length: variants }, (_, variant) => sampleOf(schema, variant));
    const other = exported[`${names.get(mediaType)}Schema`]['~standard'];
    for (const value of [...ODD_VALUES, ...samples]) expect(other.validate(value), mediaType).toEqual(validate(value));
    return { mediaType, validate, leftOut, schema, samples };
  });
}

test('every schema of the cases generates, compiles and runs', () => {
  const { cases } = JSON.parse(
    readFileSync(new URL('../../../test-fixtures/shape-changes.json', import.meta.url), 'utf8'),
  );
  const files = cases.flatMap((each, index) =>
    [
      ['before', each.depBefore],
      ['after', each.depAfter],
    ].flatMap(([side, dependency]) => [
      [`${index}-${side}/main.ts`, withDefinition(each[side], `shape${index}-${side}`)],
      ...(dependency ? [[`${index}-${side}/dep.ts`, dependency]] : []),
    ]),
  );
  const results = expectSound(entriesIn({ ...Object.fromEntries(files), ...realCodeFiles() }), 2);
  expect(results.length).toBeGreaterThan(2 * cases.length);

  // Some of the samples fail a check, so Ajv says which are valid.
  const ajv = createAjv();
  const refused = results.flatMap(({ mediaType, validate, schema, samples, leftOut }) => {
    const isValid = ajv.compile(schema);
    const isExact = leftOut.length === 0 && !JSON.stringify(schema).includes('Left out');
    return samples.flatMap((sample) =>
      isExact && isValid(sample) !== !validate(sample).issues ? `${mediaType}: ${JSON.stringify(sample)}` : [],
    );
  });
  expect(refused).toEqual([]);
});

test('every type of the webhooks generates with nothing left out, compiles, and takes its documents whole', () => {
  const text = readFileSync(require.resolve('@octokit/webhooks-types/schema.d.ts'), 'utf8');
  const names = [...text.matchAll(/^export (?:interface|type) (\w+)/gm)].map((match) => match[1]);
  // As one media type, so that the parts that they share are compiled once.
  const fields = names.map((name) => `${name}: GitHub.${name};`).join('\n');
  const source = `import type * as GitHub from '@octokit/webhooks-types';\ninterface P { ${fields} }`;
  const [{ validate, samples, leftOut }] = expectSound(entriesIn({ 'all.ts': withDefinition(source) }), 3);
  expect(Object.keys(samples[0])).toHaveLength(names.length);
  for (const value of samples) expect(validate(value)).toEqual({ value });
  expect(leftOut).toEqual([]);
});
