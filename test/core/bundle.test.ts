import { build } from 'esbuild';
import { rollup } from 'rollup';
import { expect, test } from 'vitest';
import { bundle, measure } from '../../bench/core-size.bench.js';
import { repositoryRoot } from '../support/project.js';

const entry = `${repositoryRoot}dist/core/src/index.js`;

test('definitions and slots take at most 2 KiB, minified and gzipped', async () => {
  const [definitionsAndSlots] = await measure();
  expect(definitionsAndSlots!.value).toBeLessThanOrEqual(2048);
});

test('an unused import leaves nothing in a bundle', async () => {
  expect(await bundle(`import { mediaTypeDef, MediaTypes, payload } from 'mediatyped';`)).toBe('');
});

test('only those who use a chain get its code', async () => {
  const steps = `export { defineStep, inputSlot, jsonReader, runStep } from 'mediatyped';`;
  const others = `${steps} export { offer, offerVersions, readBody, respond } from 'mediatyped/http';`;
  const marks = /down converter|converting v|strict_object|draft-2020-12/g;
  expect((await bundle(others)).match(marks)).toBeNull();
  expect(new Set((await bundle(`export { versionChain } from 'mediatyped';`)).match(marks)).size).toBe(4);
});

test("core has no side effects, even for a bundler that ignores package.json's word for it", async () => {
  const build = await rollup({
    input: 'main',
    plugins: [
      {
        name: 'main',
        resolveId: (id) => (id === 'main' ? id : null),
        load: (id) => (id === 'main' ? `import ${JSON.stringify(entry)};` : null),
      },
    ],
    onwarn() {},
  });
  expect((await build.generate({})).output[0].code.trim()).toBe('');
});

test('core imports nothing from outside itself', async () => {
  const { metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'neutral',
  });
  expect(Object.keys(metafile.inputs).filter((file) => !file.includes('dist/core/src/'))).toEqual([]);
});
