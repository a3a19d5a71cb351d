import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { READING, lockWith, withPlugin } from '../support/inlining.js';
import { createProject, type Project, repositoryRoot } from '../support/project.js';
import { EXERCISE, EXERCISED, RUN_TIME_ENTRIES } from '../support/run-time-entries.js';

test('a loader that cannot require an ES module gets every run-time entry', async () => {
  const project = createProject({ 'main.cjs': `${EXERCISE}.then(console.log);` });
  expect((await project.node('--no-experimental-require-module', 'main.cjs')).output).toBe(`${EXERCISED}\n`);
});

test('Node gives require and import one instance, and a bundler bundles one', async () => {
  const pairs = RUN_TIME_ENTRIES.map((entry) => `[require('${entry}'), await import('${entry}')]`);
  const project = createProject({
    'main.cjs': `(async () => console.log([${pairs}].map(([required, imported]) =>
      Object.keys(imported).every((name) => [required, required[name]].includes(imported[name]))).join()))();`,
  });
  expect((await project.node('main.cjs')).output).toBe(`${pairs.map(() => true)}\n`);
  const { metafile } = await build({
    entryPoints: [project.path('main.cjs')],
    ...{ bundle: true, platform: 'node', write: false, metafile: true },
  });
  expect(Object.keys(metafile.inputs).filter((file) => file.includes('dist/cjs'))).toEqual([]);
});

/** A link would let the compiler name our types by their paths in the repository. */
function withCopiedPackage(project: Project): Project {
  const folder = project.path('node_modules/mediatyped');
  rmSync(folder);
  project.link('@types/node').link('mime-db');
  for (const part of ['package.json', 'dist'])
    cpSync(join(repositoryRoot, part), join(folder, part), { recursive: true });
  return project;
}

test.each(['node16', 'nodenext'])('CommonJS compiles under %s, with the same types as ES modules', async (module) => {
  const files = {
    'src/shared.cts': `${RUN_TIME_ENTRIES.map((entry) => `import '${entry}';`).join('')}
      import { inputSlot, mediaTypeDef, payload } from 'mediatyped';
      import { MIMEType, parseAccept } from 'mediatyped/http';
      import Required = require('mediatyped/negotiator');
      import Default, { Negotiator } from 'mediatyped/negotiator';
      export const slot = inputSlot(mediaTypeDef({ name: 'a', version: 1, namespace: 'b', schema: payload<number>() }));
      export const results = [new MIMEType('a/b'), parseAccept('')] as const;
      const headers: Required.Headers & Default.Headers = {};
      export const all: (Required & Default & Negotiator)[] = [Required, Default, Negotiator].map((make) => make({ headers }));`,
    'src/main.mts': `import type { MIMEType } from 'mediatyped/http';
      import { all, results } from './shared.cjs';
      const type: MIMEType = results[0];
      console.log(type.essence, all.length);`,
  };
  const project = withCopiedPackage(createProject(files, { module, declaration: true, types: ['node'] }));
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  expect(project.read('out/shared.d.cts')).toContain('import("mediatyped").InputSlot');
  expect((await project.node('out/main.mjs')).output).toBe('a/b 3\n');
});

test('the transformer inlines and guards under node16', async () => {
  const source = `import { mediaTypeDef, payload } from 'mediatyped';
    export const V1 = mediaTypeDef({ name: 'sensor-reading', version: 1, namespace: 'app', schema: payload<{ value: number }>() });`;
  const project = createProject({ 'src/main.cts': source, ...lockWith('string') }, { ...withPlugin, module: 'node16' });
  expect((await project.tspc()).output).toMatch(/^src\/main\.cts.*require-version-bump/);
  expect(project.read('out/main.cjs')).toContain(READING);
  expect(project.read('out/main.cjs')).not.toContain('mediatyped');
});
