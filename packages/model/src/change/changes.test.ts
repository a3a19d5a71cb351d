import { beforeAll, describe, expect, test } from 'vitest';
import { compareThroughLock, shapesOf } from '../../../../test/support/analyze.js';
import { causeKeyOf } from './cause.js';
import { pathText } from './path.js';
import { isReachedBy, pathsTo } from './routes.js';
import { doubtsOf, verdictOf } from './verdict.js';
import { formatChanges, wordChange } from './wording.js';

const sources: string[] = [];
let shapes;
beforeAll(() => {
  shapes = shapesOf(sources);
});

/** A source whose parts `«old¦new»` give its two sides. It declares `P` or `S`, or is the value of one of them. */
function edited(source: string) {
  const start = /\b(?:P|const S)\b/.test(source) ? '' : source.startsWith('z.') ? 'const S = ' : 'type P = ';
  const [from, to] = ['$1', '$2'].map(
    (side) => sources.push(`import { z } from 'zod'; ${start}${source.replace(/«([^»]*?)¦([^»]*)»/g, side)}`) - 1,
  );
  const compare = (before, after) => {
    const comparison = compareThroughLock(before, after);
    const lines = comparison.changes.map((change) => formatChanges([change]).trim());
    const { readers, writers } = verdictOf(comparison.changes, doubtsOf(comparison, before, after));
    return { ...comparison, lines, verdict: `${readers} ${writers}` };
  };
  return (isUndone = false) => (isUndone ? compare(shapes[to], shapes[from]) : compare(shapes[from], shapes[to]));
}

function testEach(cases: Record<string, [source: string, verdict: string, ...lines: string[]]>) {
  for (const [name, [source, verdict, ...lines]] of Object.entries(cases)) {
    const compare = edited(source);
    test(name, () => {
      expect(compare()).toMatchObject({ verdict, ...(lines.length > 0 && { lines }) });
      expect(JSON.parse(JSON.stringify(compare().changes))).toStrictEqual(compare().changes);
      for (const { before, after } of [...compare().changes, ...compare(true).changes].map(wordChange)) {
        expect(before).not.toBe(after);
      }
    });
  }
}

describe('changes that look alike stay apart', () => {
  testEach({
    'a field that is optional in one member and required in another': [
      `{ k: 'a'; «¦x?: string» } | { k: 'b'; «¦x: string» }`,
      'no yes',
      `+ x: string  added, optional (where k is 'a')`,
      `+ x: string  added, required (where k is 'b')`,
    ],
    'the same, removed': [`{ k: 'a'; «x?: string¦» } | { k: 'b'; «x: string¦» }`, 'yes no'],
    'the same, without a discriminant': [`{ a: 1; «¦x?: string» } | { b: 1; «¦x: string» }`, 'no yes'],
    'a field that only a strict member refuses': [
      `z.union([z.object({ k: z.literal('a'), «¦x: z.null().optional()» }),
        z.strictObject({ k: z.literal('b'), «¦x: z.null().optional()» })])`,
      'yes no',
    ],
    'a field that is optional on the wire, and that a pipe demands': [
      'z.object({ id: z.null(), «¦x: z.string().optional().pipe(z.string())» })',
      'no yes',
      '+ x: string  added, optional',
      '+ x: string  added, required, in the output',
    ],
    "a check on one member's field, which is new in another": [
      `z.union([z.object({ k: z.literal('a'), «¦x: z.string().max(9).optional()» }),
        z.object({ k: z.literal('b'), x: z.string()«¦.min(1)» })])`,
      'no yes',
      `+ x: string  added, optional (where k is 'a')`,
      `+ x: length >= 1  constraint added, in { k: 'b' }`,
    ],
    'a check on an old field, which a new field has too': [
      'z.object({ «¦a: z.array(z.string().min(1)).optional(),» b: z.array(z.string()«¦.min(1)») })',
      'no yes',
      '+ a: string[]  added, optional',
      '+ b[]: length >= 1  constraint added',
    ],
  });
});

describe('one change is listed once', () => {
  testEach({
    'in every member': [
      `{ k: 'a'; «¦x: 1» } | { k: 'b'; «¦x: 1» }`,
      'no yes',
      `+ x: 1  added, required (where k is 'a')`,
    ],
    'on both sides of a default': [
      'z.object({ id: z.null(), «¦x: z.string().default("a")» })',
      'no no',
      '+ x: string  added, optional',
    ],
    'on both sides of a transform': [
      'z.object({ id: z.null(), «¦x: z.string().optional().transform((x) => x ?? "a")» })',
      'no no',
      '+ x: string  added, optional',
    ],
    "with a new field's checks, in a part that is used with two sets of checks": [
      `const A = z.object({ id: z.null(), «¦zip: z.string().min(4).optional()» });
       const S = z.object({ billTo: A, shipTo: A.refine((x) => x !== null) })`,
      'no no',
      '+ billTo.zip: string  added, optional',
    ],
  });
});

describe('the two sides of a change differ', () => {
  testEach({
    'a tagged member': [
      `{ k: 'a'; v: 1 } | { k: 'b'; v: 1 } «¦| { k: 'c'; v: 1 }»`,
      'yes no',
      `~ (root): … → … | { k: 'c', v }  union member added`,
    ],
    'a member that differs past its first keys': [
      '{ a: 1; b: 1; c: 1; d: string } «| { a: 1; b: 1; c: 1; d: number }¦»',
      'no yes',
      '~ (root): … | { a, b, d: number, … } → …  union member removed',
    ],
    'a member that differs below': [
      '{ a: { b: string } }[] «¦| { a: { b: number } }[]»',
      'yes no',
      '~ (root): … → … | { a: { b: number } }[]  union member added',
    ],
    'a member that differs deeper than is shown': ['1[][][][][] «¦| 2[][][][][]»', 'yes no'],
  });

  test('a long literal in an outline', () => {
    const [before, after] = ['a', 'b'].map((end) => [{ kind: 'leaf', text: `'${'x'.repeat(80)}${end}'` }]);
    const shown = `…${'x'.repeat(24)}`;
    expect(wordChange({ kind: 'outline', before, after, path: [] })).toMatchObject({
      before: `${shown}a'`,
      after: `${shown}b'`,
    });
  });
});

describe('a verdict is unknown where the shapes cannot decide', () => {
  testEach({
    'a tighter bound': ['z.string().max(«9¦5»)', 'no yes'],
    'another default': ['z.object({ a: z.string().default(«"EUR"¦"USD"») })', 'yes yes'],
    'another pattern': ['z.string().regex(/«a¦b»/)', 'unknown unknown'],
    'a conversion': ['z.string()«¦.trim()»', 'unknown unknown'],
    'a field beside an index signature': ['{ [key: string]: string; «¦a: "x"» }', 'unknown yes'],
    'what is known outweighs what is not': ['z.string().regex(/«a¦b»/).max(«9¦5»)', 'unknown yes'],
    'checks that are unread': [
      `declare function hide<T>(schema: T): T; const S = z.object({ a: hide(z.string()), «¦b: z.null()» })`,
      'unknown yes',
    ],
    'values that JSON cannot hold': ['z.object({ a: z.bigint().max(«9n¦5n»), «¦b: z.literal(1n)» })', 'no yes'],
  });
});

describe('a change knows every path to it', () => {
  const cases: Record<string, [source: string, ...paths: string[]]> = {
    'a shared type': [
      'interface A { «¦zip: 1» } interface P { billTo: A; stops: A[]; other: { zip: 1 }; shipTo: A | null }',
      ...['billTo.zip', 'shipTo.zip', 'stops[].zip'],
    ],
    'a shared validator': [
      'const A = z.object({ zip: z.string().max(«9¦5») }); const S = z.object({ billTo: A, shipTo: A })',
      ...['billTo.zip', 'shipTo.zip'],
    ],
    'an enum': [
      'enum E { «A, B¦B, A» } interface H { e: E } interface P { l: H; r: H; "a.b": E }',
      ...["'a.b'", 'l.e', 'r.e'],
    ],
    'a cycle': ['interface P { next?: P; «¦v: 1» }', 'v', 'next.v', 'next.next.v', 'next.next.next.v'],
    'a cycle of validators': [
      'const S = z.object({ v: z.string().max(«9¦5»), get all() { return z.array(S) } })',
      ...['v', 'all[].v', 'all[].all[].v', 'all[].all[].all[].v'],
    ],
  };
  for (const [name, [source, ...paths]] of Object.entries(cases)) {
    const compare = edited(source);
    test(name, () => {
      const [{ routes, path }] = JSON.parse(JSON.stringify(compare().changes));
      const found = pathsTo(routes, 4);
      expect([pathText(path), ...found.map(pathText)]).toEqual([paths[0], ...paths]);
      expect(found.filter((each) => isReachedBy(routes, each))).toEqual(found);
      expect(found.filter((each) => isReachedBy(routes, each.slice(0, -1)))).toEqual([]);
    });
  }

  const levels = Array.from({ length: 40 }, (_, at) => `interface L${at + 1} { l: L${at}; r: L${at} }`);
  const deep = edited(`interface L0 { v: «1¦2» } ${levels.join(' ')} type P = L40`);
  test('2⁴⁰ paths take little room', () => {
    const [change, ...others] = deep().changes;
    expect(others).toEqual([]);
    expect(JSON.stringify(change).length).toBeLessThan(12_000);
    const start = 'l.'.repeat(38);
    expect(pathsTo(change.routes, 3).map(pathText)).toEqual([`${start}l.l.v`, `${start}l.r.v`, `${start}r.l.v`]);
  });
});

describe('a cause', () => {
  const [here, there, other, required] = [
    `{ k: 'a'; «¦x?: 1» } | { k: 'b' }`,
    '{ list: { «¦x?: 1» }[] }',
    '{ «¦y?: 1» }',
    '{ «¦x: 1» }',
  ].map(edited);
  test('is the same for one field wherever it is, also after JSON', () => {
    const keyOf = (compare) => causeKeyOf(compare().changes[0]);
    expect(causeKeyOf(JSON.parse(JSON.stringify(there().changes[0])))).toBe(keyOf(here));
    expect(new Set([here, other, required].map(keyOf)).size).toBe(3);
  });

  const retyped = edited('{ a: «string¦number» }');
  test('is the same for a type and for its outline', () => {
    const [{ before, after, path }] = retyped().changes;
    expect(causeKeyOf({ kind: 'outline', before, after, path })).toBe(causeKeyOf(retyped().changes[0]));
  });
});
