// Runs the real libraries on generated schemas and edits of them. For a wider search: SEED=2 FAMILIES=1000.
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { readClaims } from '../../packages/analysis/src/readings.js';
import { mayBreak } from '../../packages/model/src/change/verdict.js';
import { describeChange, whomOf } from '../../packages/model/src/change/wording.js';
import { analyzeFiles, compareThroughLock, withDefinition } from '../support/analyze.js';
import { families, values } from './generate.js';
import { GRAMMARS } from './grammars.js';

const SEED = Number(process.env.SEED ?? 1);
const FAMILIES = Number(process.env.FAMILIES ?? 40);
const EDITS = 6;
const VALUES = values(SEED).map((value) => JSON.stringify(value));
const REFUSED = 'refused';

const byKey = (_: string, value: unknown) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** What the real library makes of each value, unless it cannot build the schema. */
function behaviourOf(imports: string, source: string): string[] | undefined {
  const [, binding, name] = /import (?:\* as )?(.*) from '(.*)'/.exec(imports)!;
  try {
    const schema = new Function(binding.replace(' as ', ': '), `return ${source}`)(
      createRequire(import.meta.url)(name),
    );
    return VALUES.map((json) => {
      // Through `~standard`, zod would try again asynchronously after an exception.
      const result = schema.safeParse?.(JSON.parse(json)) ?? schema['~standard'].validate(JSON.parse(json));
      return result.success === false || result.issues ? REFUSED : JSON.stringify(result.data ?? result.value, byKey);
    });
  } catch {
    return undefined;
  }
}

describe.for(Object.entries(GRAMMARS))('%s', ([, grammar]) => {
  let pairs;
  beforeAll(() => {
    const { imports, declaredOnly } = grammar;
    const groups = families(grammar, SEED, FAMILIES, EDITS).map((sources) =>
      sources.flatMap((source) => {
        const results = behaviourOf(imports, source);
        return results ? { source, results, written: behaviourOf(imports, declaredOnly(source)) } : [];
      }),
    );
    const all = groups.flat();
    const files = all.map(({ source }, index) => [`${index}.ts`, withDefinition(`${imports} const S = ${source};`)]);
    const analysis = analyzeFiles(Object.fromEntries(files));
    const read = new Map(
      all.map((schema, index) => {
        const file = analysis.files[index];
        const compiles = () => analysis.host.program.getSemanticDiagnostics(file).length === 0;
        return [schema, { ...schema, ...analysis.perFile(readClaims, file)[0].reading, compiles }];
      }),
    );
    pairs = groups
      .map((group) => group.map((schema) => read.get(schema)).filter(({ unguarded }) => unguarded?.length === 0))
      .flatMap((group) =>
        group.flatMap((before) => group.flatMap((after) => (before === after ? [] : { before, after }))),
      )
      .map((pair) => ({ ...pair, changes: compareThroughLock(pair.before.shape, pair.after.shape).changes }));
  });

  const compile = ({ before, after }) => before.compiles() && after.compiles();

  test('no edit that the library shows passes in silence', () => {
    const differing = pairs
      .map((pair) => ({
        ...pair,
        at: pair.before.results.findIndex((result, at) => result !== pair.after.results[at]),
      }))
      .filter(({ at }) => at >= 0);
    const missed = differing.filter((pair) => pair.changes.length === 0 && compile(pair));
    expect(
      missed.map(({ before, after, at }) =>
        [VALUES[at], ...[before, after].map(({ source, results }) => `${source} gives ${results[at]}`)].join('\n'),
      ),
    ).toEqual([]);
    // Neither generator nor guard may pass by being trivial.
    expect(differing.length).toBeGreaterThan(FAMILIES * 3);
    expect(pairs.filter(({ changes }) => changes.length === 0).length).toBeGreaterThan(FAMILIES / 10);
  });

  test('where one version refuses what the other writes, the verdict says so', () => {
    const refusedBy = (reader, writer) =>
      VALUES.find(
        (_, at) =>
          writer.written?.[at] === writer.results[at] &&
          writer.results[at] !== REFUSED &&
          reader.results[at] === REFUSED,
      );
    const breaks = pairs.flatMap((pair) =>
      [
        { ...pair, side: 'readers', value: refusedBy(pair.before, pair.after) },
        { ...pair, side: 'writers', value: refusedBy(pair.after, pair.before) },
      ].filter(({ value, changes }) => value !== undefined && changes.length > 0),
    );
    const missed = breaks.filter((pair) => !mayBreak(pair.changes, pair.side) && compile(pair));
    expect(
      missed.map(({ before, after, side, value, changes }) =>
        [
          `${value} breaks ${side}`,
          before.source,
          after.source,
          ...changes.map((each) => `${describeChange(each)} / ${whomOf([each])}`),
        ].join('\n'),
      ),
    ).toEqual([]);
    expect(breaks.length).toBeGreaterThan(FAMILIES * 3);
  });
});
