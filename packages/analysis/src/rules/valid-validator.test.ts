import { describe, expect, test } from 'vitest';
import { analyzeFiles, problemsOf } from '../../../../test/support/analyze.js';
import { planInlining } from '../inline/plan.js';
import { validValidator } from './valid-validator.js';

const LIBRARY = `import { z } from 'zod';
import * as library from 'mediatyped';
import { asMediaType, getMediaType, inputSlot, mediaTypeDef, payload, validatorOf, withMediaType, type MediaType } from 'mediatyped';\n`;

const SHARED = {
  'shared.ts': `${LIBRARY}
    export const define = mediaTypeDef.withDefaults({ namespace: 'n' });
    export const V1 = define({ name: 'r', version: 1, schema: payload<{ id: string }>() });
    export const V2 = define({ name: 'r', version: 2, schema: payload<{ id: number }>() });
    export const Bare = define({ name: 'bare', version: 1 });
    export const Taken = define({ name: 'taken', version: 1 });
    export { validatorOf as check } from 'mediatyped';
    export * as inner from './inner.js';
    export const constant = validatorOf;
    export default validatorOf;`,
  'inner.ts': `export { validatorOf as hidden } from 'mediatyped';`,
  'holder.ts': `${LIBRARY}import { Taken } from './shared.js';
    @withMediaType(Taken) export class Holder { id = '' }`,
  'node_modules/contracts/index.d.ts': `import type { MediaType, validatorOf } from 'mediatyped';
    export declare const Order: MediaType<'application/vnd.acme.shop.order.v1+json', { id: string }>;
    export declare const packaged: typeof validatorOf;`,
};
const IMPORTS = `${LIBRARY}import { Order, packaged } from 'contracts';
import * as shared from './shared.js';
import { Holder } from './holder.js';
import byDefault, { Bare, check, constant, define, Taken, V1, V2 } from './shared.js';\n`;

let count = 0;
const of = (schema: string, more = '') =>
  `const M = define({ name: 'm${count++}', version: 1, schema: ${schema}${more} }); validatorOf(M)`;
const typed = (type: string) => of(`payload<${type}>()`);

const replaced = [
  'validatorOf(V1)',
  'check(V1)',
  'constant(V1)',
  'byDefault(V1)',
  'packaged(V1)',
  'library.validatorOf(shared.V1)',
  'library["validatorOf"](V1)',
  'shared.check(V1)',
  'shared.inner.hidden(V1)',
  '(validatorOf as typeof validatorOf)<typeof V1>(V1)',
  'const local = check; const again = local; again(V1)',
  'const { validatorOf: taken } = library; taken(V1)',
  'const { validatorOf: late } = await import("mediatyped"); late(V1)',
  '(await import("mediatyped")).validatorOf(V1)',
  'const f = (type: typeof V1) => validatorOf(type)',
  'const types = { V1 }; validatorOf(types.V1)',
  'validatorOf(inputSlot(V1).mediaType)',
  'validatorOf(Taken)',
  'validatorOf(getMediaType(Holder))',
  'class C { static readonly mediaType = define({ name: "c", version: 1 }); static f() {} id = "" } validatorOf(getMediaType(C))',
  'validatorOf(asMediaType("application/geo+json", payload<{ type: string }>()))',
  'const M = define({ name: "wide" + "name", version: 1, schema: payload<string>() }); validatorOf(M)',
  of('z.object({ id: z.string().max(9), n: z.number().default(1) })'),
  typed('{ at: Date; tags: [string, ...number[]]; by: Record<string, { n?: 1 }> }'),
  typed('{ id: string & { brand: "id" }; optional?(): void; get plain(): number }'),
];

// The source, where it is reported, and a part of the message.
const reported = [
  ['validatorOf(Bare)', 'validatorOf(Bare)', 'bare.v1+json, because it has no schema'],
  ['validatorOf(library.MediaTypes.JSON)', 'validatorOf(', 'application/json, because it has no schema'],
  ['validatorOf(Order)', 'validatorOf(Order)', 'node_modules/contracts/index.d.ts declares it without its checks'],
  ['const f = (type: MediaType) => validatorOf(type)', 'validatorOf(type)', 'not one media type'],
  ['const f = <M extends typeof V1>(type: M) => validatorOf(type)', 'validatorOf(type)', 'not one media type'],
  ['validatorOf(Math.random() < 0.5 ? V1 : V2)', 'validatorOf(', 'not one media type'],
  ['const f = (type: typeof Order) => validatorOf(type)', 'validatorOf(type)', 'cannot be found from this argument'],
  ['[V1].map(validatorOf)', 'validatorOf', 'not called directly'],
  ['[V1].map(shared.inner.hidden)', 'shared.inner.hidden', 'not called directly'],
  ['[V1].map(check)', 'check', 'not called directly'],
  ['[V1].map(shared.constant)', 'shared.constant', 'not called directly'],
  ['const local = byDefault; [V1].map(local)', 'local', 'not called directly'],
  ['let changing = validatorOf', 'validatorOf', 'not called directly'],
  ['const all = { validatorOf }', 'validatorOf', 'not called directly'],
  ['validatorOf.call(undefined, V1)', 'validatorOf', 'not called directly'],
  ['validatorOf?.(V1)', 'validatorOf', 'not called directly'],
  ['validatorOf(...([V1] as const))', 'validatorOf', 'not called directly'],
  [of('payload<{ id: string }>()', ', frozen: true'), 'validatorOf(M)', 'it is frozen and the lock has no entry'],
  [of('z.object({ id: z.string().refine((id) => id !== "x") })'), 'validatorOf(M)', 'Left out:\n  id: '],
  [of('z.object({ id: z.string().max(Date.now()) })'), 'validatorOf(M)', '  id: what cannot be read, because'],
  [of('payload<any>()'), 'validatorOf(M)', 'its payload is any'],
  [of('payload<{ at: number }, { at: string }>()'), 'validatorOf(M)', '  at: the step from this value to the number'],
  [typed('{ rows: { seen: Map<string, number> }[] }'), 'validatorOf(M)', '  rows[].seen: '],
  [typed('{ big: bigint }'), 'validatorOf(M)', '  big: '],
  [typed('{ link: URL }'), 'validatorOf(M)', '  link: '],
  [typed('Missing'), 'validatorOf(M)', 'Missing does not resolve'],
  [`class C { n = 1; twice() { return 2 } } ${of('C')}`, 'validatorOf(M)', 'the method twice of the class C'],
  [`class C { get n() { return 2 } m = 1 } ${typed('{ all: C[] }')}`, 'validatorOf(M)', '  all[]: the accessor n'],
  [`class C { #n = 1; m = 1 } ${typed('[C | null]')}`, 'validatorOf(M)', '  [0]: the private member #n'],
  [`class C { toJSON() { return '' } } ${typed('Record<string, C>')}`, 'validatorOf(M)', 'the method toJSON'],
  [`class C { n = 1; *[Symbol.iterator]() {} } ${of('C')}`, 'validatorOf(M)', 'the method [Symbol.iterator]'],
  [typed('{ n: number; run: () => void }'), 'validatorOf(M)', 'the method run'],
  [typed('{ n: number; either: string | (() => void) }'), 'validatorOf(M)', '  either: '],
  [
    'class C { static readonly mediaType = define({ name: "d", version: 1 }); f() {} n = 1 } validatorOf(getMediaType(C))',
    'validatorOf(getMediaType(C))',
    'the method f of the class C',
  ],
] as const;

const ignored = [
  'type Made = ReturnType<typeof validatorOf<typeof V1>>; type Also = typeof library.validatorOf',
  'function own() { const validatorOf = (x: unknown) => x; return [validatorOf(1), validatorOf] }',
  'const other = { validatorOf: 1 }; other.validatorOf; "validatorOf"; export { validatorOf }',
];

const sources = [...replaced, ...reported.map(([source]) => source), ...ignored];
const analysis = analyzeFiles(
  { ...SHARED, ...Object.fromEntries(sources.map((source, index) => [`${index}.ts`, IMPORTS + source])) },
  { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] },
);

function outcomeOf(source: string) {
  const file = analysis.files.find(({ text }) => text === IMPORTS + source)!;
  const calls = planInlining(file, analysis)!.replacements.filter(({ validator }) => validator);
  const problems = validValidator.check(file, analysis).map(({ node, message }) => ({ at: node.getText(), message }));
  return { replaced: calls.length, problems };
}

describe('valid-validator', () => {
  test.each(replaced)('replaces %s', (source) => {
    expect(outcomeOf(source)).toEqual({ replaced: 1, problems: [] });
  });

  test.each(reported)('reports %s', (source, at, part) => {
    const problems = [{ at: expect.stringContaining(at), message: expect.stringContaining(part) }];
    expect(outcomeOf(source)).toEqual({ replaced: 0, problems });
  });

  test.each(ignored)('passes over %s', (source) => {
    expect(outcomeOf(source)).toEqual({ replaced: 0, problems: [] });
  });

  test('finds an alias in a file that never spells the name', () => {
    const user = `import { check as c, V1 } from './shared.js'; c(V1); [V1].map(c);`;
    const problems = problemsOf(analyzeFiles({ ...SHARED, 'user.ts': user }), [validValidator]);
    expect(problems.map(({ at }) => at)).toEqual(['c']);
  });
});
