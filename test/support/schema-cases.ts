import { beforeAll, expect, test } from 'vitest';
import { describeChange } from '../../packages/model/src/change/wording.js';
import { encodeEntry } from '../../packages/model/src/lock/encode-entry.js';
import { compareThroughLock, readSchemas } from './analyze.js';

export interface SchemaCases {
  /** A source, and the constraints that its entry holds. */
  locked?: Record<string, [string, unknown]>;
  /** Ways to write one schema. */
  same?: Record<string, string[]>;
  /** Before, after, and the changes as they are reported. */
  changed?: Record<string, [string, string, ...string[]]>;
  /** A source, and its warnings. */
  named?: Record<string, [string, ...string[]]>;
}

/** Declares a test for each case, of any kind of schema. A source declares `S` or `P`, or is the value of `S`. */
export function testSchemas(imports: string, { locked = {}, same = {}, changed = {}, named = {} }: SchemaCases): void {
  const sources: string[] = [];
  let readings;
  beforeAll(() => {
    readings = readSchemas(sources, { experimentalDecorators: true });
  });
  function add(source: string) {
    const index =
      sources.push(`${imports}\n${/\b(?:(?:const|class) S|P)\b/.test(source) ? source : `const S = ${source};`}`) - 1;
    return () => {
      if (readings[index].kind === 'failure') throw new Error(readings[index].message);
      return readings[index];
    };
  }
  const changesBetween = (before, after) =>
    compareThroughLock(before().shape, after().shape).changes.map(describeChange);
  const warningsOf = (read) => read().unguarded.map(({ path, reason }) => `${path}: ${reason}`);

  for (const [name, [source, constraints]] of Object.entries(locked)) {
    const read = add(source);
    test(`locked: ${name}`, () => {
      expect([encodeEntry(read().shape).constraints, ...warningsOf(read)]).toEqual([constraints]);
    });
  }
  for (const [name, forms] of Object.entries(same)) {
    const [first, ...others] = forms.map(add);
    test(`unchanged: ${name}`, () => {
      expect(others.flatMap((read) => [...changesBetween(first, read), ...changesBetween(read, first)])).toEqual([]);
      expect([first, ...others].flatMap(warningsOf)).toEqual([]);
    });
  }
  for (const [name, [first, second, ...changes]] of Object.entries(changed)) {
    const [before, after] = [add(first), add(second)];
    test(`changed: ${name}`, () => {
      expect(changesBetween(before, after)).toEqual(changes);
      expect(changesBetween(after, before)).not.toEqual([]);
    });
  }
  for (const [name, [source, ...warnings]] of Object.entries(named)) {
    const read = add(source);
    test(`named: ${name}`, () => {
      expect(warningsOf(read)).toEqual(warnings.map((warning) => expect.stringContaining(warning)));
    });
  }
}
