import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { compareThroughLock, shapesOf } from '../../../../test/support/analyze.js';
import { encodeEntry } from '../lock/encode-entry.js';
import { describeChange, whomOf, wordChange } from '../change/wording.js';

const fixture = new URL('../../../../test-fixtures/shape-changes.json', import.meta.url);

const same = (name, before, after) => ({ name, before, after, changed: false });
const differs = (name, before, after) => ({ name, before, after, changed: true });
const field = (type, prelude = '') => `${prelude} interface P { a: ${type} }`;

const cases = [
  ...JSON.parse(readFileSync(fixture, 'utf8')).cases,
  same('equal union members', 'type P = { a: 1 }', 'interface A { a: 1 } interface B { a: 1 } type P = A | B'),
  same('equal recursive members', 'interface P { n?: P }', 'interface Q { n?: P | Q } interface P { n?: Q | P }'),
  same('recursion without an object', 'type P = string | P[]', 'type Q = string | P[]; type P = Q[] | string'),
  same('boolean spelled out', field('boolean'), field('false | true')),
  same('any and unknown', field('any'), field('unknown')),
  differs('optional unknown', field('unknown'), 'interface P { a?: unknown }'),
  same('branded literal beside its keyword', field('string'), field(`string | ('x' & { b: 1 })`)),
  same('symbol brand on an object', field('{ b: 1 }'), field('{ b: 1; [k]: 2 }', 'declare const k: unique symbol;')),
  same('symbol brand on an array', field('1[]'), field('1[] & { [k]: 2 }', 'declare const k: unique symbol;')),
  same('symbol brand on a date', field('Date'), field('Date & { [k]: 2 }', 'declare const k: unique symbol;')),
  same('branded template hole', field('`u${string}`'), field('`u${string & { b: 1 }}`')),
  same('branded record key', field('Record<string, 1>'), field('Record<string & { b: 1 }, 1>')),
  same('interface over an array', field('string[]'), field('L<string>', 'interface L<T> extends Array<T> {}')),
  same('subclass of a map', field('Map<1, 2[]>'), field('M<2>', 'class M<T> extends Map<1, T[]> { size2() {} }')),
  same('readonly collections', field('[Map<1, 2>, Set<3>]'), field('readonly [ReadonlyMap<1, 2>, ReadonlySet<3>]')),
  same('mapped over standard types', field('[Date, Set<1>]'), field('[Readonly<Date>, Readonly<Set<1>>]')),
  same('buffer of a typed array', field('Uint8Array'), field('Uint8Array<ArrayBuffer>')),
  same('tuple labels', field('[1, 2?, ...3[]]'), field('[x: 1, y?: 2, ...z: 3[]]')),
  same('declaration merging', 'interface P { a: 1; b: 2 }', 'interface P { b: 2 } interface P { a: 1 }'),
  same('remapped keys', 'interface P { xA: 1 }', `type P = { [K in 'a' as \`x\${Uppercase<K>}\`]: 1 }`),
  same('function-valued field', 'class P { a = 1 }', 'class P { a = 1; onClick = () => 1; accessor b = 2 }'),
  same('readonly over a class', 'class P { a = 1 }', 'class C { a = 1; get b() { return 1 } } type P = Readonly<C>'),
  same('conflicting intersection', 'type P = { k: 1 }', 'type P = ({ k: 1 } | { k: 2 }) & { k: 1 }'),
  same('this type', 'interface P { n?: P }', 'class P { n?: this }'),
  same('field hidden by toJSON', field('1'), 'class P { b = 2; toJSON() { return { a: 1 as const } } }'),
  same('toJSON that returns itself', field('1'), 'class P { a: 1 = 1; toJSON(): P { return this } }'),
  same('numeric enum', field('0 | 1'), field('E', 'const enum E { A, B }')),
  same('NoInfer', field('{ b: 1 }'), field('NoInfer<{ b: 1 }>')),
  differs('toJSON retyped', 'class P { toJSON() { return 1 } }', `class P { toJSON() { return '' } }`),
  differs('parameter property', 'class P {}', 'class P { constructor(protected a: 1) {} }'),
  differs('inherited field', 'class B { a = 1 } class P extends B {}', `class B { a = '' } class P extends B {}`),
  differs('field of an Error subclass', 'class P extends Error { a = 1 }', 'class P extends Error { a = true }'),
  differs('argument of a map subclass', 'class P extends Map<1, 2> {}', 'class P extends Map<1, 3> {}'),
  differs('enum reordered', field('E.A', 'enum E { A, B }'), field('E.A', 'enum E { B, A }')),
  differs('optional tuple element', field('[1, 2?]'), field('[1, 2 | undefined]')),
  differs('rest element', field('[1, ...2[]]'), field('[1, 2[]]')),
  differs('non-empty array', field('1[]'), field('1[] & { 0: 1 }')),
  differs('set for array', field('1[]'), field('Set<1>')),
  differs('typed array', field('Uint8Array'), field('Uint16Array')),
  differs('number and bigint', field('1'), field('1n')),
  differs('literal and keyword', field('string'), field(`'string'`)),
  differs('literal with a bar', field(`'a' | 'b'`), field(`"a' | 'b"`)),
  differs('literal and pattern', field('`${string}!`'), field('`\\${string}!`')),
  differs('letter case mapping', field('Uppercase<string>'), field('Lowercase<string>')),
  differs('array of a union', field('(1 | 2)[]'), field('1 | 2[]')),
  differs('index key', field('Record<string, 1>'), field('Record<number, 1>')),
  differs('name like an optional mark', 'interface P { a?: 1 }', `interface P { 'a?': 1 }`),
  differs('name like an index key', 'interface P { [k: string]: 1 }', `interface P { '[string]': 1 }`),
  differs('name like a symbol key', `interface P { '__@a': 1 }`, `interface P { '__@a': 2 }`),
  differs('__proto__', 'interface P { __proto__: 1 }', 'interface P { __proto__: 2 }'),
  differs(
    'constructor',
    'interface P { constructor: { toString: 1 } }',
    'interface P { constructor: { toString: 2 } }',
  ),
  differs('own type named Date', field('Date'), field('Date', 'interface Date { iso: string }')),
  differs(
    'members swap their fields',
    'type P = { k: 1; a: 1 } | { k: 2; a: 2 }',
    'type P = { k: 1; a: 2 } | { k: 2; a: 1 }',
  ),
  differs('one of two equal members', 'type P = { a: 1 }', 'type P = { a: 1 } | { a: 1; b: 2 }'),
  differs('recursion cut short', 'interface P { n?: P }', 'interface P { n?: { n?: {} } }'),
  differs('typed to any', field('string'), field('any')),
  differs('narrowed field of plain standard data', field(`Error & { name: 'A' }`), field(`Error & { name: 'B' }`)),
  differs('mapped plain standard data', field('Partial<Error>'), field('Error')),
  differs(
    'argument of plain standard data',
    ...['1', '2'].map((arg) => `interface P extends PromiseFulfilledResult<${arg}> {}`),
  ),
  differs('element of an array-like', ...['1', '2'].map((arg) => `interface P extends ArrayLike<${arg}> {}`)),
  differs(
    'index signature of an Error',
    ...['1', '2'].map((end) => `interface P extends Error { [k: \`x\${string}\`]: ${end} }`),
  ),
  differs(
    'second branded index',
    ...['1', '2'].map((end) => field(`Record<string & { a: 1 }, ${end}> & Record<string & { b: 1 }, 3>`)),
  ),
  differs('overload of toJSON', ...['1', '2'].map((end) => `interface P { toJSON(): 0; toJSON(key: string): ${end} }`)),
  same(
    'empty extension of plain standard data',
    field('PropertyDescriptorMap'),
    field('M', 'interface M extends PropertyDescriptorMap {}'),
  ),
  same('standard dictionary', field('PropertyDescriptorMap'), field('Record<string | number, PropertyDescriptor>')),
  ...['z.ZodType', 'z.ZodType<{ a: string }>'].map((type) =>
    same(
      `annotation ${type}`,
      ...['', `: ${type}`].map(
        (annotation) => `import { z } from 'zod'; const S${annotation} = z.object({ a: z.string().min(1) })`,
      ),
    ),
  ),
  differs('optional field of an unread type', field('1'), 'interface P { a: 1; b?: { toJSON(): any } }'),
  same('readonly Error', field('Error'), field('Readonly<Error>')),
  same('subclass of a typed array', field('Uint8Array'), field('U', 'class U extends Uint8Array {}')),
  differs('getter of an interface', 'interface P { get a(): 1 }', 'interface P { get a(): 2 }'),
];

describe('the verdict', () => {
  let shapes;
  beforeAll(() => {
    const source = (main, dep) => ({ 'main.ts': main, ...(dep && { 'dep.ts': dep }) });
    shapes = shapesOf(
      cases.flatMap((pair) => [source(pair.before, pair.depBefore), source(pair.after, pair.depAfter)]),
    );
  });

  test.for(cases.map((pair, index) => ({ ...pair, index })))('$name', ({ changed, index }) => {
    const [before, after] = shapes.slice(2 * index);
    expect(compareThroughLock(before, after).changes.length > 0).toBe(changed);
    expect(compareThroughLock(after, before).changes.length > 0).toBe(changed);
    expect(compareThroughLock(before, before)).toEqual({ changes: [], gains: false, losses: false });
    expect(compareThroughLock(after, after)).toEqual({ changes: [], gains: false, losses: false });
    // The names of an enum's members are recorded, though they may change.
    const textOf = (shape) => JSON.stringify(encodeEntry({ ...shape, enums: undefined }));
    expect(textOf(before) !== textOf(after)).toBe(changed);
  });
});

function changesBetween(before, after) {
  const { changes } = compareThroughLock(...shapesOf([before, after]));
  return changes.map((change) => `${describeChange(change)} / ${wordChange(change).note} / ${whomOf([change])}`);
}

test('changes are listed by path, shortest first, with whom they break', () => {
  expect(
    changesBetween(
      `interface P { a: { list: { x: 1 }[] }; gone: 1; goneToo?: 1; n: 1; o: 1; r?: 1; u: 'x' | 'y'; value: number; w: 'x' }`,
      `interface P { a: { list: { x: 2 }[] }; unit: string; extra?: 1; n: 1 | null; o?: 1; r: 1; u: 'x'; value: string; w: string }`,
    ),
  ).toEqual([
    '+ extra: 1 / added, optional / neither',
    '- gone: 1 / removed, required / readers',
    '- goneToo: 1 / removed, optional / neither',
    '~ n: 1 → 1 | null / made nullable / readers',
    '~ o: 1 → 1 | undefined / made optional / readers',
    '~ r: 1 | undefined → 1 / made required / writers',
    `~ u: 'x' | 'y' → 'x' / union member removed / writers`,
    '+ unit: string / added, required / writers',
    '~ value: number → string / type changed / both',
    `~ w: 'x' → string / type changed / readers`,
    '~ a.list[].x: 1 → 2 / type changed / both',
  ]);
});

test('an unread part hides nothing around it, and losing a type to one is a change', () => {
  const source = (type) => field(type, 'interface J { toJSON(): unknown }');
  expect(changesBetween(source('J | 1'), source('J | 2'))).toEqual([
    '~ a: 1 | unread → 2 | unread / type changed / both',
  ]);
  expect(changesBetween(source('J'), source('J | undefined'))).toMatchObject([
    expect.stringContaining('made optional'),
  ]);
  expect(changesBetween(source('string'), source('J'))).toEqual(['~ a: string → unread / type changed / both']);
  expect(compareThroughLock(...shapesOf([source('J'), source('string')]))).toMatchObject({ changes: [], gains: true });
});

test('a change inside a union names the member', () => {
  expect(
    changesBetween(`type P = { k: 'a'; v: 1 } | { k: 'b'; v: 1 }`, `type P = { k: 'a'; v: 1 } | { k: 'b'; v: 2 }`),
  ).toEqual([`~ v: 1 → 2 / type changed (where k is 'b') / both`]);
});

test('a long union shows only the members that differ', () => {
  const members = Array.from({ length: 20 }, (_, index) => `'m${index}'`).join(' | ');
  expect(changesBetween(field(members), field(`${members} | 'new'`))).toEqual([
    `~ a: … → … | 'new' / union member added / readers`,
  ]);
});

test('a change to the output side alone says so', () => {
  const source = (output) =>
    `declare const S: { '~standard': { types?: { input: { a: 1 }; output: { a: ${output} } } } }`;
  expect(changesBetween(source('Date'), source('number'))).toEqual([
    '~ a: Date → number / type changed, in the output / readers',
  ]);
});

test.for(['{ l: X; r: X }', '[X, X]', 'Map<X, X[]> | Set<X>'])('40 levels of %s cost one type each', (level) => {
  const levels = Array.from(
    { length: 40 },
    (_, index) => `type L${index + 1} = ${level.replaceAll('X', `L${index}`)};`,
  );
  const [before, after] = shapesOf(['1', '2'].map((end) => `type L0 = ${end}; ${levels.join(' ')} type P = L40`));
  expect(JSON.stringify(encodeEntry(before)).length).toBeLessThan(6000);
  expect(compareThroughLock(before, before).changes).toEqual([]);
  expect(compareThroughLock(before, after).changes.length).toBeLessThan(10);
  expect(wordChange(compareThroughLock(before, after).changes[0])).toMatchObject({ before: '1', after: '2' });
});
