import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { describeChange } from '../../packages/model/src/change/wording.js';
import { compareThroughLock, shapesOf } from '../support/analyze.js';

const require = createRequire(import.meta.url);

/** The changes to each type that two versions of a package both export. */
function changesBetween(oldPackage, newPackage, file) {
  const exportsOf = (name) => {
    const text = readFileSync(require.resolve(`${name}/${file}`), 'utf8');
    return [...text.matchAll(/^export (?:interface|type) (\w+)/gm)].map((match) => match[1]);
  };
  const current = new Set(exportsOf(newPackage));
  const names = exportsOf(oldPackage).filter((name) => current.has(name));
  const [before, after] = [oldPackage, newPackage].map((from) =>
    shapesOf(names.map((name) => `import type { ${name} as P } from '${from}';`)),
  );
  return new Map(
    names.map((name, at) => [name, compareThroughLock(before[at], after[at]).changes.map(describeChange)]),
  );
}

test('GitHub webhook types from 7.3.1 to 7.6.1: 239 changed and 103 did not', () => {
  const changes = changesBetween('@octokit/webhooks-types', 'webhooks-types-next', 'schema.d.ts');
  expect(changes.size).toBe(342);
  expect([...changes.values()].filter((list) => list.length > 0)).toHaveLength(239);
  expect(changes.get('Repository')).toEqual(['+ custom_properties: { [string]: string | string[] | null }']);
  expect(changes.get('IssuesEvent')).toContainEqual(expect.stringMatching(/^\+ repository\.custom_properties: /));
  expect(changes.get('WorkflowStepCompleted')).toEqual([expect.stringMatching(/^~ conclusion: .* → .*'cancelled'/)]);
  expect(
    changes
      .get('SponsorshipTier')
      .map((line) => line[0])
      .sort(),
  ).toEqual(['+', '-']);
  expect(['User', 'Label', 'Release'].flatMap((name) => changes.get(name))).toEqual([]);
});

test('GeoJSON types from 7946.0.8 to 7946.0.16 raise no alarm', () => {
  const changes = changesBetween('geojson-types-old', 'geojson-types-new', 'index.d.ts');
  expect([...changes.keys()]).toContain('FeatureCollection');
  expect([...changes].filter(([, list]) => list.length > 0)).toEqual([]);
});
