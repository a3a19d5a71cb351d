import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { compileErrors, entriesOf, exportText, lockSources, runModule } from '../../../../test/support/exports.js';
import { repositoryRoot, STRICTEST } from '../../../../test/support/project.js';

const HOSTILE = JSON.stringify('\'"`${a} */ // \\ \n \u2028 «a»');

const TYPES = [
  `export interface P {
    at: Date; note?: string | null; id: \`o-\${number}\`; pair: [number, string?]; tail: [...number[], 'end'];
    byName: Record<string, P>; byNumber: Record<number, boolean>; some: Partial<Record<'a' | 'b', 1>>; any: unknown;
    pay: { kind: 'card'; last4: string } | { kind: 'bank' }; ${HOSTILE}?: ${HOSTILE};
  }`,
  'export type P = { id: string; [key: `x-${string}`]: number }[] | null',
  "export type P = 'a' | 'b'",
];
const module = exportText(lockSources(TYPES)(), 'typescript');

test('each type is the original one, and its validator fits the original definition', () => {
  const files = TYPES.map((source, at) => [
    `${at}.ts`,
    `import { inputSlot, jsonReader, jsonWriter, mediaTypeDef, outputSlot, payload, versionChain } from 'mediatyped';
    import { Case${at}V1, Case${at}V1Schema } from './media-types.js';
    ${source}
    export const there = (value: P): Case${at}V1 => value, back = (value: Case${at}V1): P => value;
    const Own = mediaTypeDef({ name: 'case${at}', version: 1, namespace: 'test', schema: payload<P>() });
    inputSlot(Own, { reader: jsonReader(Case${at}V1Schema) });
    outputSlot(Own, { writer: jsonWriter(Case${at}V1Schema) });
    inputSlot(Case${at}V1, { reader: jsonReader(Case${at}V1Schema) });
    versionChain(Own, Case${at}V1Schema);
    versionChain(Case${at}V1, Case${at}V1Schema);`,
  ]);
  expect(compileErrors({ 'media-types.ts': module, ...Object.fromEntries(files) }, STRICTEST)).toEqual([]);
});

test('it exports a constant and a validator for each version, and imports only mediatyped', () => {
  const exported = runModule(module);
  expect(Object.keys(exported).sort()).toEqual([0, 1, 2].flatMap((at) => [`Case${at}V1`, `Case${at}V1Schema`]));
  expect(exported.Case2V1).toBe('application/vnd.pinexq.test.case2.v1+json');
  expect(module.match(/^import .*/gm)).toEqual(["import { asMediaType, type MediaType } from 'mediatyped';"]);
});

test('a bundle holds only the validators that it uses', async () => {
  const contents = `${module.replace(/^export /gm, '')}\nconsole.log(Case1V1Schema);`;
  const stdin = { contents, loader: 'ts', resolveDir: repositoryRoot } as const;
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: 'esm' });
  expect(outputFiles[0]!.text).toContain('x-');
  expect(outputFiles[0]!.text).not.toMatch(/last4|byName|asMediaType/);
});

test('a lock without entries gives a module', () => {
  expect(compileErrors({ 'media-types.ts': exportText(entriesOf({}), 'typescript') }, STRICTEST)).toEqual([]);
});
