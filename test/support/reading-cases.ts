import { createRequire } from 'node:module';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { shapeInFormat } from '../../packages/analysis/src/index.js';
import { encodeEntry } from '../../packages/model/src/index.js';
import { lastFormatWithout, LATEST_FORMAT, type LockFeature } from '../../packages/model/src/lock-version.js';
import { analyzeFiles, withDefinition } from './analyze.js';
import { entriesOf, judgesOf, mediaTypeAt } from './exports.js';
import { validatorsOf } from './generated.js';

/** A schema, its constraints in the lock, and documents that its library takes and refuses. */
export interface ReadingCase {
  source: string;
  locks: unknown;
  /** Its constraints in the last format without the feature. */
  locked?: unknown;
  takes: unknown[];
  /** An export that notes something as left out need not refuse them. */
  refuses?: unknown[];
}

const OPTIONS = { experimentalDecorators: true };

/** Runs a source with the real libraries, and gives the value of an expression after it. */
function run(source: string, expression: string) {
  const options = { ...OPTIONS, module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2020 };
  const code = ts.transpile(`${source}\nexport const result = ${expression};`, options);
  const exports: { result?: (document: unknown) => boolean } = {};
  new Function('require', 'exports', code)(createRequire(import.meta.url), exports);
  return exports.result!;
}

/**
 * Declares a test for each case, which holds the lock, the real library and all three exports to it. `judge` is the code of
 * a function that tells whether the library takes a document.
 */
export function testReadings(feature: LockFeature, imports: string, judge: string, cases: Record<string, ReadingCase>) {
  const sources = Object.values(cases).map(({ source }) =>
    /\b(?:(?:const|class) S|P)\b/.test(source) ? `${imports}\n${source}` : `${imports}\nconst S = ${source};`,
  );
  let entryAt, judges, generated;
  beforeAll(() => {
    const files = sources.map((source, index) => [
      `${index}.ts`,
      withDefinition(source, `case${index}`, /\bP\b/.test(source) ? 'payload<P>()' : 'S'),
    ]);
    const analysis = analyzeFiles(Object.fromEntries(files), OPTIONS);
    entryAt = (index, format) => encodeEntry(shapeInFormat(analysis, mediaTypeAt(index), format)!, format);
    const texts = sources.map((_, index) => [mediaTypeAt(index), entryAt(index, LATEST_FORMAT)]);
    const entries = entriesOf(Object.fromEntries(texts), LATEST_FORMAT.number);
    const positions = new Map([...entries.keys()].map((mediaType, at) => [mediaType, at]));
    const validators = validatorsOf(entries);
    generated = sources.map((_, index) => validators[positions.get(mediaTypeAt(index))!]);
    judges = judgesOf(new Map(texts.map(([mediaType]) => [mediaType, entries.get(mediaType)!]))).judges;
  }, 120_000);

  Object.entries(cases).forEach(([name, given], index) => {
    test(name, () => {
      const { locks, takes, refuses = [] } = given;
      expect(entryAt(index, LATEST_FORMAT).constraints).toEqual(locks);
      if ('locked' in given) expect(entryAt(index, lastFormatWithout(feature)).constraints).toEqual(given.locked);

      const { leftOut, validate } = generated[index];
      const all = {
        library: { accepts: run(sources[index]!, judge), leftOut: [] },
        ajv: judges[index].ajv,
        zod: judges[index].zod,
        typescript: { accepts: (document) => !validate(document).issues, leftOut },
      };
      const wrong = Object.entries(all).flatMap(([who, { accepts, leftOut }]) => [
        ...takes
          .filter((each) => !accepts(structuredClone(each)))
          .map((each) => `${who} refuses ${JSON.stringify(each)}`),
        ...refuses
          .filter((each) => leftOut.length === 0 && accepts(structuredClone(each)))
          .map((each) => `${who} takes ${JSON.stringify(each)}`),
      ]);
      expect(wrong).toEqual([]);
    });
  });
}
