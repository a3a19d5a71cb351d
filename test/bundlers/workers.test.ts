import { readdirSync } from 'node:fs';
import mediatyped from 'mediatyped/vite';
import { build, createLogger, createServer, type InlineConfig } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { lockWith, READING, readingSources } from '../support/inlining.js';
import { createProject, defaultCompilerOptions, type Project } from '../support/project.js';

const workers = {
  ...readingSources,
  ...lockWith('number'),
  'src/worker.ts': `import { V1 } from './main.js';\npostMessage(V1);`,
  'src/nesting.ts': `import Inner from './worker.ts?worker';\nnew Inner();`,
};

function projectWith(page: string): Project {
  const html = `<script type="module" src="/src/page.ts"></script>`;
  return createProject({ ...workers, 'index.html': html, 'src/page.ts': page }, { lib: ['es2022'] });
}

function configOf(project: Project, more: InlineConfig = {}): InlineConfig {
  return { root: project.root, configFile: false, logLevel: 'silent', plugins: [mediatyped()], ...more };
}

function outputOf(project: Project): string {
  return readdirSync(project.path('dist/assets'))
    .map((file) => project.read(`dist/assets/${file}`))
    .join('\n');
}

const IMPORTED = `import Made from './worker.ts?worker';\nnew Made();`;

test.each([
  ['?worker', IMPORTED],
  ['?worker&inline', IMPORTED.replace('?worker', '?worker&inline')],
  ['?sharedworker', IMPORTED.replace('?worker', '?sharedworker')],
  ['new URL', `new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });`],
  ['a worker of a worker', IMPORTED.replace('worker.ts', 'nesting.ts')],
])('a worker is inlined and guarded: %s', async (_name, page) => {
  const project = projectWith(page);
  await build(configOf(project));
  expect(outputOf(project)).toContain(READING);
  expect(outputOf(project)).not.toContain('withDefaults');
  await expect(build(configOf(project.write(lockWith('string'))))).rejects.toThrow('require-version-bump');
});

test("the user's own worker plugins still run, even where ours is among them", async () => {
  const project = projectWith(IMPORTED);
  const marker = { name: 'marker', transform: (code: string) => code.replace('postMessage', 'marked') };
  await build(configOf(project, { worker: { plugins: () => [mediatyped(), marker] } }));
  expect(outputOf(project)).toMatch(/marked\(.application\/vnd\.pinexq\.app\.sensor-reading/);
});

test('a worker that the tsconfig leaves out gets a warning', async () => {
  const project = projectWith(IMPORTED).write({
    'tsconfig.json': { compilerOptions: defaultCompilerOptions, files: ['src/types.ts'] },
  });
  const warn = vi.fn();
  await build(configOf(project, { logLevel: 'warn', customLogger: { ...createLogger('silent'), warn } }));
  expect(warn.mock.calls.join()).toContain('main.ts is not part of the TypeScript project');
});

test('a watched build inlines a worker anew when a constant changes', async () => {
  const project = projectWith(IMPORTED);
  const watcher = await build(configOf(project, { build: { watch: {} } }));
  onTestFinished(() => watcher.close());
  const patiently = { timeout: 120_000, interval: 300 };
  await vi.waitFor(() => expect(outputOf(project)).toContain(READING), patiently);
  await vi.waitFor(
    () => {
      // Written each time, since the watcher may not have started yet.
      project.write({ 'src/prefix.ts': `export const PREFIX: string = 'probe';\n` });
      expect(outputOf(project)).toContain('probe-reading');
    },
    { ...patiently, interval: 1500 },
  );
});

test("the dev server inlines and guards a worker's own file", async () => {
  const project = projectWith(IMPORTED);
  const serve = async () => {
    const server = await createServer(configOf(project, { server: { middlewareMode: true, ws: false, watch: null } }));
    onTestFinished(() => server.close());
    return server.transformRequest('/src/main.ts?worker_file&type=module');
  };
  expect((await serve())?.code).toContain(`"${READING}"`);
  project.write(lockWith('string'));
  await expect(serve()).rejects.toThrow('require-version-bump');
});
