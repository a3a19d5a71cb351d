import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bundle, bundlers, watchBundle, type Bundle } from '../support/bundlers.js';
import {
  expectedOutcome,
  exportsOf,
  inliningSources,
  lockWith,
  originOf,
  READING,
  readingPlace,
  readingSources,
} from '../support/inlining.js';
import { createProject } from '../support/project.js';

const options = { lib: ['es2022'] };

/** Any of core's code brings at least one of these. */
const LIBRARY_CODE = /withDefaults|payload|application\/vnd\.\$|has no media type|must /;

describe.each(bundlers)('%s', (bundler) => {
  test('inlines without changing what the program does', async () => {
    const project = createProject(inliningSources, options);
    const { errors, code } = await bundle(project, bundler, { checksTypes: true });
    expect(errors).toEqual([]);
    for (const mediaType of expectedOutcome.inlined) expect(code).toContain(`"${mediaType}"`);
    expect((await exportsOf(project, `bundled-by-${bundler}/main.js`)).outcome).toEqual(expectedOutcome);
  });

  test('leaves none of the library in a bundle that only defines media types', async () => {
    const project = createProject(inliningSources, options);
    const { errors, code, map } = await bundle(project, bundler, { entry: 'src/contracts.ts', minify: true });
    expect(errors).toEqual([]);
    expect(code).toContain(expectedOutcome.inlined[0]);
    expect(code).not.toMatch(LIBRARY_CODE);
    expect(JSON.parse(map).sources.filter((source: string) => source.includes('core/src'))).toEqual([]);
  });

  test('follows the lock, types and constants in watch mode, with places and source maps', async () => {
    // As some Windows editors save it.
    const main = `\uFEFF${readingSources['src/main.ts'].replaceAll('\n', '\r\n')}`;
    const entry = 'src/entry.ts';
    const files = { ...readingSources, 'src/main.ts': main, [entry]: `export * from './main.js';` };
    const project = createProject(files, options).edit('src/prefix.ts', 'sensor', 'Sensor');
    const nextBuild = watchBundle(project, bundler, { entry });
    // A watcher may build once more for files that were written just before it started.
    async function buildWhere(isExpected: (build: Bundle) => unknown): Promise<Bundle> {
      for (;;) {
        const build = await nextBuild();
        await new Promise((resolve) => setTimeout(resolve, 300));
        if (isExpected(build)) return build;
      }
    }

    // The first build fails, and must be watched all the same.
    expect((await buildWhere(() => true)).errors).toMatchObject([{ rule: 'valid-definition', file: 'src/main.ts' }]);
    project.edit('src/prefix.ts', 'Sensor', 'sensor');
    const first = await buildWhere((build) => build.errors.length === 0);
    expect(first).toMatchObject({ errors: [], warnings: [{ rule: 'require-lock', ...readingPlace }] });
    expect(originOf(`"${READING}"`, first.code, first.map)).toEqual(readingPlace);

    project.write(lockWith('string'));
    const { errors } = await buildWhere((build) => build.errors.length > 0);
    expect(errors).toMatchObject([{ rule: 'require-version-bump', ...readingPlace }]);
    expect(errors[0]!.message).toMatch(/^application.* changed since it was locked:\n[^]*--amend \S+$/);

    project.edit('src/types.ts', 'number', 'string');
    expect((await buildWhere((build) => build.errors.length === 0)).warnings).toEqual([]);

    project.edit('src/prefix.ts', 'sensor', 'probe');
    // On a busy machine a watcher can read the file while it is half written, which gives another warning.
    const renamed = await buildWhere((build) => build.warnings.some(({ rule }) => rule === 'require-lock'));
    expect(renamed.code).toContain(READING.replace('sensor', 'probe'));

    project.write({ 'media-types.lock.json': '{' });
    expect((await buildWhere((build) => build.errors.length > 0)).errors).toEqual([
      { message: expect.stringMatching(/^mediatyped: Cannot read media-types\.lock\.json: .* version control\.$/) },
    ]);
  });
});

test('rollup inlines in code that was transpiled first, and tells two calls that read alike apart', async () => {
  const alike = (name: string) => `((): string => {
    const name = '${name}';
    return mediaTypeDef({ name, version: 1, namespace: 'app' });
  })()`;
  const project = createProject(
    {
      ...inliningSources,
      'src/both.ts': `import { mediaTypeDef } from 'mediatyped';
        export { outcome } from './main.js';
        export const alike = [${alike('one')}, ${alike('two')}];`,
    },
    options,
  );
  const { errors, code } = await bundle(project, 'rollup', { entry: 'src/both.ts', transpilesFirst: true });
  expect(errors).toEqual([]);
  // The transpiler rewrites the class in the last one, so that call stays.
  for (const mediaType of expectedOutcome.inlined.slice(0, -1)) expect(code).toContain(`"${mediaType}"`);
  expect(await exportsOf(project, 'bundled-by-rollup/main.js')).toEqual({
    outcome: expectedOutcome,
    alike: ['application/vnd.pinexq.app.one.v1+json', 'application/vnd.pinexq.app.two.v1+json'],
  });

  const contracts = await bundle(project, 'rollup', { entry: 'src/contracts.ts', transpilesFirst: true });
  expect(JSON.parse(contracts.map).sources.filter((source: string) => source.includes('core/src'))).toEqual([]);
});

test.each([false, true])(
  'rollup imports only what runs from an external library (transpiled first: %s)',
  async (first) => {
    const source = (names: string, rest: string) => `import { ${names} } from 'mediatyped';
    const define = mediaTypeDef.withDefaults({ namespace: 'app' });
    export const V1 = define({ name: 'sensor-reading', version: 1, schema: payload<{ value: number }>() });
    ${rest}`;
    const project = createProject(
      {
        ...lockWith('number'),
        'src/main.ts': source('mediaTypeDef, payload', ''),
        'src/slot.ts': source(
          'mediaTypeDef, type MediaType, inputSlot, payload,',
          'export const slot = inputSlot(V1);',
        ),
      },
      options,
    );
    const build = (entry: string) =>
      bundle(project, 'rollup', { entry, external: ['mediatyped'], transpilesFirst: first });
    expect(await build('src/main.ts')).toMatchObject({ warnings: [], code: expect.stringMatching(/^const V1 = "/) });
    expect(await build('src/slot.ts')).toMatchObject({
      warnings: [],
      code: expect.stringMatching(/^import \{ inputSlot \} from 'mediatyped';\s+const V1 = "/),
    });
  },
);

test("webpack's cache on disk does not outlive an imported constant or the lock", async () => {
  const project = createProject({ ...readingSources, ...lockWith('number') }, options);
  const build = () => bundle(project, 'webpack', { cachesOnDisk: true });
  expect((await build()).code).toContain(READING);
  expect(readdirSync(project.path('node_modules/.cache/webpack'))).not.toEqual([]);

  project.write(lockWith('string'));
  expect((await build()).errors).toMatchObject([{ rule: 'require-version-bump' }]);
  project.edit('src/prefix.ts', 'sensor', 'probe');
  expect((await build()).code).toContain(READING.replace('sensor', 'probe'));
});

test('the project option chooses the tsconfig, and a module outside it is named', async () => {
  const narrow = { extends: './tsconfig.json', include: ['src/types.ts'] };
  const project = createProject({ ...readingSources, ...lockWith('string'), 'tsconfig.types.json': narrow }, options);
  expect(await bundle(project, 'esbuild', { plugin: { project: 'tsconfig.types.json' } })).toMatchObject({
    errors: [],
    warnings: [{ message: expect.stringContaining('src/main.ts is not part of the TypeScript project') }],
  });
  expect((await bundle(project, 'vite', { plugin: { project: 'absent.json' } })).errors).toEqual([
    { message: expect.stringMatching(/^mediatyped: absent\.json does not exist\. Name the project's tsconfig/) },
  ]);
});
