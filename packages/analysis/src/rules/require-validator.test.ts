import { describe, expect, test } from 'vitest';
import { analyzeFiles } from '../../../../test/support/analyze.js';
import { noUndeclaredField } from './no-undeclared-field.js';
import { requireMatchingValidator } from './require-matching-validator.js';
import { requireValidator } from './require-validator.js';
import type { Rule } from './rule.js';
import { validValidator } from './valid-validator.js';

const SHARED = {
  'shared.ts': `import { z } from 'zod';
    import { mediaTypeDef, payload } from 'mediatyped';
    const define = mediaTypeDef.withDefaults({ namespace: 'n' });
    export const Schema = z.object({ id: z.string().max(9) });
    export const Checked = define({ name: 'checked', version: 1, schema: Schema });
    export const CheckedList = define({ name: 'checked-list', version: 1, schema: z.array(Schema) });
    export const Inline = define({ name: 'inline', version: 1, schema: z.object({ id: z.string() }) });
    export const V1 = define({ name: 'r', version: 1, schema: payload<{ id: string }>() });
    export const V2 = define({ name: 'r', version: 2, schema: payload<{ id: string; note?: string }>() });
    export const List = define({ name: 'list', version: 1, schema: payload<{ id: string }[]>() });
    export const Big = define({ name: 'big', version: 1, schema: payload<{ id: bigint }>() });
    export const Open = define({ name: 'open', version: 1, schema: payload<unknown>() });
    export const Bare = define({ name: 'bare', version: 1 });
    export class Held { static readonly mediaType = define({ name: 'held', version: 1 }); id = '' }`,
  'barrel.ts': `export { inputSlot, jsonReader } from 'mediatyped';`,
  'node_modules/contracts/index.d.ts': `import type { MediaType } from 'mediatyped';
    export declare const Order: MediaType<'application/vnd.acme.shop.order.v1+json', { id: string }>;`,
};
const IMPORTS = `import { getMediaType, inputSlot, jsonListReader, jsonReader, jsonWriter, MediaTypes, outputSlot, versionChain } from 'mediatyped';
import { Order } from 'contracts';
import { Bare, Big, Checked, CheckedList, Held, Inline, List, Open, V1, V2 } from './shared.js';\n`;
const WITH_IT = `${IMPORTS}import { validatorOf } from 'mediatyped';\n`;

const read = (type: string, validator = '', reader = 'jsonReader') =>
  `inputSlot(${type}, { reader: ${reader}(${validator}) })`;

// The source, and its last line after the suggestion.
const unchecked = [
  [read('V1'), read('V1', 'validatorOf(V1)')],
  [read('V1', 'undefined, { allowRounding: true }'), read('V1', 'validatorOf(V1), { allowRounding: true }')],
  [read('getMediaType(Held)'), read('getMediaType(Held)', 'validatorOf(getMediaType(Held))')],
  [read('Inline'), read('Inline', 'validatorOf(Inline)')],
  [read('Checked'), read('Checked', 'Schema')],
  [read('CheckedList', '', 'jsonListReader'), read('CheckedList', 'Schema', 'jsonListReader')],
] as const;
const foreign = [
  [read('V1', 'validatorOf(V2)'), read('V1', 'validatorOf(V1)')],
  [read('Checked', 'validatorOf(Inline)'), read('Checked', 'Schema')],
  ['versionChain(V2, validatorOf(V1))', 'versionChain(V2, validatorOf(V2))'],
] as const;

// A whole file, and a part of it after the suggestion.
const spellings = [
  [`import * as m from 'mediatyped'; m.${read('V1', '', 'm.jsonReader')}`, 'm.validatorOf(V1)'],
  [`import { inputSlot, jsonReader, validatorOf as of } from 'mediatyped'; ${read('V1')}`, '(of(V1))'],
  [`import { inputSlot, jsonReader } from './barrel.js'; ${read('V1')}`, `\nimport { validatorOf } from 'mediatyped';`],
  [`import { inputSlot, jsonReader } from 'mediatyped'; const validatorOf = 1; ${read('V1')}`, 'validatorOf_(V1)'],
].map(([source, part]) => [`import { V1 } from './shared.js'; ${source}`, part!] as const);

const unmendable = [read('Big'), read('Order'), read('List', '', 'jsonListReader')];
const shapeless = [
  ...['Bare', 'Open', 'MediaTypes.JSON'].map((type) => read(type)),
  'inputSlot(V1); outputSlot(V1, { writer: jsonWriter() }); inputSlot(V1, { reader: (text) => JSON.parse(text) })',
].join(';');
const right = [
  ...['V1', 'Checked', 'Order', 'getMediaType(Held)'].map((type) => read(type, `validatorOf(${type})`)),
  read('List', 'validatorOf(V1)', 'jsonListReader'),
  read('CheckedList', 'validatorOf(Checked)', 'jsonListReader'),
  'const second = validatorOf(V2); versionChain(V1, validatorOf(V1)).next(V2, second)',
  'outputSlot(V1, { writer: jsonWriter(validatorOf(V1)) })',
].join(';');
const wrongElement = read('CheckedList', 'validatorOf(Inline)', 'jsonListReader');
const leaking = 'versionChain(V1, validatorOf(V1)).next(V2, validatorOf(V2), { down: (data) => data })';

/** One program for all the sources, since each new one reads zod's types again. */
function programOf(sources: string[]) {
  const files = Object.fromEntries(sources.map((source, index) => [`${index}.ts`, source]));
  const analysis = analyzeFiles({ ...SHARED, ...files }, { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] });
  const fileOf = (source: string) => analysis.files.find(({ text }) => text === source)!;
  return {
    findings: (source: string, ...rules: Rule[]) => rules.flatMap((rule) => rule.check(fileOf(source), analysis)),
    typeErrors: (source: string) => analysis.host.program.getSemanticDiagnostics(fileOf(source)),
  };
}

const mendable = [
  ...unchecked.map(([source]) => IMPORTS + source),
  ...foreign.map(([source]) => WITH_IT + source),
  ...spellings.map(([source]) => source),
];
const { findings } = programOf([
  ...mendable,
  ...[...unmendable, shapeless, right, wrongElement, leaking].map((source) => WITH_IT + source),
]);

function mended(source: string): string {
  const [finding] = findings(source, requireValidator, requireMatchingValidator);
  const { node, replacement, insertion } = finding!.suggestions![0]!;
  const replaced = source.slice(0, node.getStart()) + replacement + source.slice(node.end);
  const at = insertion?.after.end ?? 0;
  return replaced.slice(0, at) + (insertion?.text ?? '') + replaced.slice(at);
}

describe('require-validator', () => {
  test.each(unchecked)('mends %s', (source, expected) => {
    expect(findings(IMPORTS + source, requireValidator)).toHaveLength(1);
    expect(
      mended(IMPORTS + source)
        .split('\n')
        .at(-1),
    ).toBe(expected);
  });

  test.each(spellings)('spells validatorOf in %s', (source, part) => {
    expect(mended(source)).toContain(part);
  });

  test.each(unmendable)('suggests nothing for %s', (source) => {
    expect(findings(WITH_IT + source, requireValidator)).toMatchObject([
      { message: expect.stringContaining('Give it a validator of'), suggestions: [] },
    ]);
  });

  test('passes over what has no shape, is no JSON reader, or has a validator', () => {
    for (const source of [shapeless, right]) expect(findings(WITH_IT + source, requireValidator)).toEqual([]);
  });
});

describe('the other rules, on validatorOf', () => {
  test('it is right for its own media type, and for a list of it', () => {
    expect(findings(WITH_IT + right, requireMatchingValidator)).toEqual([]);
  });

  test.each(foreign)("it is wrong for another's in %s", (source, expected) => {
    expect(findings(WITH_IT + source, requireMatchingValidator)[0]?.message).toMatch(/generated for .*, and not for/);
    expect(
      mended(WITH_IT + source)
        .split('\n')
        .at(-1),
    ).toBe(expected);
  });

  test('it is compared with the element of a list', () => {
    expect(findings(WITH_IT + wrongElement, requireMatchingValidator)[0]?.message).toContain('length <= 9');
  });

  test('a chain of generated validators still has its undeclared fields found', () => {
    expect(findings(WITH_IT + leaking, noUndeclaredField)[0]?.message).toContain('has the field note');
  });
});

test('each suggestion compiles, and leaves nothing to report', () => {
  const sources = mendable.map(mended);
  const after = programOf(sources);
  for (const source of sources) {
    const left = after.findings(source, requireValidator, requireMatchingValidator, validValidator);
    expect([...left.map(({ message }) => message), ...after.typeErrors(source).map(({ code }) => code)]).toEqual([]);
  }
});
