import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bundle, bundlers, watchBundle, type BundleOptions, type Bundler } from '../support/bundlers.js';
import { VALIDATOR_EDITS, validatorOutcome, validatorPlace } from '../support/generated-validators.js';
import { validatorSources, watchedSources } from '../support/generated-validators.js';
import { exportsOf, originOf } from '../support/inlining.js';
import { createProject, repositoryRoot } from '../support/project.js';

const options = { lib: ['es2022', 'dom'], noUnusedLocals: true };
const pause = () => new Promise((resolve) => setTimeout(resolve, 500));

test.each<[Bundler, BundleOptions]>([
  ['vite', {}],
  ['esbuild', {}],
  ['rollup', { external: ['contracts'] }],
  ['rollup', { external: ['contracts'], transpilesFirst: true }],
  // Its minifier breaks a validator whose function it moves.
  ['webpack', { checksTypes: true, minify: true }],
])('%s %j replaces validatorOf, and keeps only what is used', async (bundler, given) => {
  const project = createProject(validatorSources, options);
  const { errors, code, map } = await bundle(project, bundler, given);
  expect(errors).toEqual([]);
  expect((await exportsOf(project, `bundled-by-${bundler}/main.js`)).outcome).toEqual(validatorOutcome);
  expect(code).not.toContain('neverValidated');
  expect(code).not.toContain('was not replaced');
  if (given.minify) return;
  const [call] = /validatorOf_reading_v1_\(\);\s*(?:var|const) revived/.exec(code) ?? [];
  expect(originOf(call!, code, map)).toMatchObject({ file: validatorPlace.file, line: validatorPlace.line });
});

test('a call that another plugin has made unrecognisable fails the build', async () => {
  const source = `import { mediaTypeDef, payload, validatorOf } from 'mediatyped';
    const enum Index { First }
    const all = [mediaTypeDef({ name: 'a', version: 1, namespace: 'app', schema: payload<string>() })] as const;
    export const validator = validatorOf(all[Index.First]);`;
  const { errors } = await bundle(createProject({ 'src/main.ts': source }, options), 'rollup', {
    transpilesFirst: true,
  });
  expect(errors).toEqual([{ message: expect.stringContaining('rewritten a call of validatorOf in src/main.ts') }]);
});

test.each(bundlers)('%s in watch mode follows a type, the lock and a class in other files', async (bundler) => {
  const project = createProject(watchedSources, options);
  const nextBuild = watchBundle(project, bundler);
  let { code } = await nextBuild();
  for (const [edit, text] of VALIDATOR_EDITS) {
    expect(code).not.toContain(text);
    await pause();
    edit(project);
    // One edit may start more than one build.
    do ({ code } = await nextBuild());
    while (!code.includes(text));
  }
});

test("Vite's dev server follows them too", async () => {
  const project = createProject(watchedSources, options);
  const { default: mediatyped } = await import(pathToFileURL(join(repositoryRoot, 'dist/unplugin/src/vite.js')).href);
  const server = await createServer({
    root: project.root,
    configFile: false,
    logLevel: 'silent',
    plugins: [mediatyped()],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const get = async () => (await fetch(`${server.resolvedUrls!.local[0]}src/main.ts`)).text();
  for (const [edit, text] of VALIDATOR_EDITS) {
    expect(await get()).not.toContain(text);
    await pause();
    edit(project);
    await vi.waitFor(async () => expect(await get()).toContain(text), { timeout: 60_000, interval: 200 });
  }
});
