import { expect, test } from 'vitest';
import {
  expectEntryTypes,
  expectExportedValidators,
  expectLintCatch,
  expectMainJob,
  expectSuccess,
  FLAT_CONFIG,
  READING_V1,
} from '../support/installed.js';
import { LINT_TOOLS, usePackedPackage } from '../support/packed.js';

const BUILD = `
const [bundler] = process.argv.slice(2);
const plugins = [(await import('mediatyped/' + bundler)).default()];
if (bundler === 'vite') {
  await (await import('vite')).build({ plugins, build: { outDir: 'vite', lib: { entry: 'src/readings.ts', formats: ['es'], fileName: 'readings' } } });
} else {
  await (await import('esbuild')).build({ plugins, entryPoints: ['src/readings.ts'], bundle: true, format: 'esm', outdir: 'esbuild' });
}
`;

const { installWith } = usePackedPackage();

test('with TypeScript 7 the types, the CLI and the bundlers work', async () => {
  const project = await installWith('typescript@7.1.2', 'vite@8.4.4', 'esbuild@0.28.2');
  expect((await project.bin('tsc', '--version')).stdout).toContain('7.1.2');
  await expectMainJob(project, 'tsc');
  await expectEntryTypes(project);
  await expectExportedValidators(project);

  project.write({ 'build.js': BUILD });
  for (const bundler of ['vite', 'esbuild']) {
    expect(await project.node('build.js', bundler)).toMatchObject({
      status: 1,
      output: expect.stringContaining('number → string'),
    });
  }
  project.copy('test-fixtures/good');
  for (const bundler of ['vite', 'esbuild']) {
    expectSuccess(await project.node('build.js', bundler));
    expect(project.read(`${bundler}/readings.js`)).toContain(READING_V1);
    expect(project.read(`${bundler}/readings.js`)).not.toContain('withDefaults');
  }
});

test('with the documented aliases, ESLint works while tsc stays at 7', async () => {
  const aliases = ['@typescript/native@npm:typescript@7.1.2', 'typescript@npm:@typescript/typescript6@6.0.2'];
  const project = await installWith(...aliases, 'eslint@10.17.0', ...LINT_TOOLS);
  expect((await project.bin('tsc', '--version')).stdout).toContain('7.1.2');
  await expectMainJob(project, 'tsc');
  await expectLintCatch(project.write({ 'eslint.config.js': FLAT_CONFIG }));
});
