import { createRequire } from 'node:module';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { describeChange, wordChange } from '../../packages/model/src/change/wording.js';
import { encodeEntry } from '../../packages/model/src/lock/encode-entry.js';
import { compareThroughLock, readSchemas } from './analyze.js';

/** A validator as an expression, as statements that declare `S`, or as files of which `main.ts` declares it. */
type Source = string | Record<string, string>;

export interface Cases {
  /** Ways to write one schema. */
  same?: Record<string, Source[]>;
  /** Before, after, and the changes as they are reported. */
  changed?: Record<string, [Source, Source, ...string[]]>;
  /** No two of these are one schema. */
  distinct?: Record<string, Source[]>;
  /** A schema that is partly unread, its warning, the same schema in full, and perhaps one that has since changed. */
  unread?: Record<string, [Source, string, Source, Source?]>;
}

const NO_DIFFERENCE = { changes: [], gains: false, losses: false };

const SCALARS = [
  undefined,
  null,
  true,
  -1,
  0,
  1,
  1.5,
  2,
  5,
  6,
  10,
  '',
  'a',
  'b',
  ' a ',
  'AB',
  'abc',
  'abcdef',
  '12',
  'a@b.co',
];
const SAMPLES = [
  ...SCALARS,
  ...SCALARS.flatMap((a) => [[a], { a }, { a, b: 1 }, { a: 'abc', b: a }, { a, other: 1 }]),
  ...[{}, [], [1, 2, 3], ['a', 'b', 'c']],
];

/** What the real library makes of each sample. */
function behaviourOf(source: string): unknown[] {
  const code = ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
  const validator = new Function('require', 'exports', `${code}; return S`)(createRequire(import.meta.url), {});
  return SAMPLES.map((sample) => {
    const { issues, value } = validator['~standard'].validate(structuredClone(sample));
    return { sample, result: issues ? 'rejected' : { value } };
  });
}

/** Declares a test for each case. All are read in one program. A source without imports gets `imports`. */
export function testValidators(imports: string, { same = {}, changed = {}, distinct = {}, unread = {} }: Cases): void {
  const sources: Source[] = [];
  let readings;
  beforeAll(() => {
    readings = readSchemas(sources);
  }, 120_000);

  const withImports = (text: string) => (/from '(?:zod|valibot|arktype)/.test(text) ? text : `${imports}\n${text}`);
  const complete = (text: string) => withImports(/\b(?:const|let) S\b/.test(text) ? text : `const S = ${text};`);
  function add(source: Source) {
    const files = typeof source === 'string' ? { 'main.ts': source } : source;
    const index = sources.length;
    sources.push(
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => {
          return [name, name === 'main.ts' ? complete(text) : name.endsWith('.ts') ? withImports(text) : text];
        }),
      ),
    );
    return () => {
      if (readings[index].kind === 'failure') throw new Error(readings[index].message);
      return readings[index];
    };
  }
  const changesBetween = (before, after) =>
    compareThroughLock(before().shape, after().shape).changes.map(
      (each) => `${describeChange(each)} / ${wordChange(each).note}`,
    );

  for (const [name, forms] of Object.entries(same)) {
    const reads = forms.map(add);
    test(`unchanged: ${name}`, () => {
      const [first] = reads.map((read) => read().shape);
      for (const read of reads) {
        expect(read().unguarded).toEqual([]);
        expect(JSON.stringify(encodeEntry(read().shape))).toBe(JSON.stringify(encodeEntry(first)));
        expect(compareThroughLock(first, read().shape)).toEqual(NO_DIFFERENCE);
      }
      const [expected, ...others] = forms
        .filter((form) => typeof form === 'string')
        .map(complete)
        .map(behaviourOf);
      for (const behaviour of others) expect(behaviour).toEqual(expected);
    });
  }

  for (const [name, [first, second, ...messages]] of Object.entries(changed)) {
    const [before, after] = [add(first), add(second)];
    test(`changed: ${name}`, () => {
      expect(changesBetween(before, after)).toEqual(messages);
      expect(changesBetween(after, before)).not.toEqual([]);
    });
  }

  for (const [name, forms] of Object.entries(distinct)) {
    const reads = forms.map(add);
    test(`distinct: ${name}`, () => {
      const missed = reads.flatMap((before, from) =>
        reads.flatMap((after, to) => {
          const isChanged = changesBetween(before, after).length > 0;
          return isChanged === (from !== to) ? [] : [[forms[from], forms[to]]];
        }),
      );
      expect(missed).toEqual([]);
      expect(reads.flatMap((read) => read().unguarded)).toEqual([]);
    });
  }

  for (const [name, [first, warning, second, third]] of Object.entries(unread)) {
    const [partial, full, edited] = [add(first), add(second), third && add(third)];
    test(`unread: ${name}`, () => {
      expect(partial().unguarded.map(({ path, reason }) => `${path}: ${reason}`)).toEqual([warning]);
      expect(compareThroughLock(partial().shape, partial().shape)).toEqual(NO_DIFFERENCE);
      expect(compareThroughLock(partial().shape, full().shape)).toEqual({ ...NO_DIFFERENCE, gains: true });
      expect(compareThroughLock(full().shape, partial().shape)).toEqual({ ...NO_DIFFERENCE, losses: true });
      if (edited) expect(changesBetween(partial, edited)).toHaveLength(1);
    });
  }
}
