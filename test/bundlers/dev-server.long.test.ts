import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createLogger, createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { lockWith, originOf, READING, readingPlace, readingSources } from '../support/inlining.js';
import { createProject, repositoryRoot } from '../support/project.js';

const options = { lib: ['es2022'] };
const RENAMED = READING.replace('sensor', 'probe');
const patiently = { timeout: 120_000, interval: 100 };

test("Vite's dev server follows the lock, types and constants, and tells the browser", async () => {
  const project = createProject(readingSources, options);
  const { default: mediatyped } = await import(pathToFileURL(join(repositoryRoot, 'dist/unplugin/src/vite.js')).href);
  const logged: string[] = [];
  const log = (text: string) => void logged.push(text);
  const server = await createServer({
    root: project.root,
    configFile: false,
    plugins: [mediatyped()],
    customLogger: { ...createLogger('silent'), warn: log, error: log },
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const sent = vi.spyOn(server.environments.client.hot, 'send');
  const get = () => fetch(`${server.resolvedUrls!.local[0]}src/main.ts`);

  /** Makes a change, waits until the browser is told to reload, and asks as it then would. */
  async function after(change: () => unknown) {
    // The watcher drops a change that follows another too closely.
    await new Promise((resolve) => setTimeout(resolve, 300));
    sent.mockClear();
    change();
    await vi.waitFor(
      () => expect(sent).toHaveBeenCalledWith(expect.objectContaining({ type: 'full-reload' })),
      patiently,
    );
    const response = await get();
    return { status: response.status, text: await response.text() };
  }

  const [code, map] = (await (await get()).text()).split('//# sourceMappingURL=data:application/json;base64,');
  const withFolder = JSON.stringify({ ...JSON.parse(Buffer.from(map!, 'base64').toString()), sourceRoot: 'src' });
  expect(originOf(`"${READING}"`, code!, withFolder)).toEqual(readingPlace);
  expect(logged).toEqual([expect.stringContaining('main.ts:4:27: mediatyped/require-lock')]);

  expect(await after(() => project.write(lockWith('string')))).toMatchObject({ status: 500 });
  const overlay = { message: expect.stringContaining('~ value: string → number'), loc: { line: 4, column: 26 } };
  expect(sent.mock.calls.at(-1)).toMatchObject([{ type: 'error', err: overlay }]);

  expect(await after(() => project.edit('src/types.ts', 'number', 'string'))).toMatchObject({ status: 200 });
  expect((await after(() => project.edit('src/prefix.ts', 'sensor', 'probe'))).text).toContain(RENAMED);

  const rival = project.read('src/main.ts').replace('payload<Reading>', 'payload<string>');
  expect(await after(() => project.write({ 'src/rival.ts': rival }))).toMatchObject({
    status: 500,
    text: expect.stringContaining('no-conflicting-definition'),
  });
  expect(await after(() => rmSync(project.path('src/rival.ts')))).toMatchObject({ status: 200 });

  expect(await after(() => project.edit('tsconfig.json', '"src"\n', '"absent"\n'))).toMatchObject({
    status: 500,
    text: expect.stringContaining('No inputs were found'),
  });
  expect(await after(() => project.edit('tsconfig.json', '"absent"', '"src"'))).toMatchObject({ status: 200 });
});

test('Vitest runs inlined code, fails on an error, and runs again when only the lock or a type changes', async () => {
  const project = createProject(
    {
      ...readingSources,
      ...lockWith('string'),
      'vitest.config.js': `import mediatyped from 'mediatyped/vite';
        export default { plugins: [mediatyped()], test: { globals: true } };`,
      'src/late.ts': `import { mediaTypeDef } from 'mediatyped';
        export const late = () => mediaTypeDef({ name: 'late', version: 1, namespace: 'app' });`,
      'main.test.js': `import { late } from './src/late.js';
        import { V1 } from './src/main.js';
        test('inlined', () => {
          expect(String(late)).toContain('application/vnd.pinexq.app.late.v1+json');
          expect(V1).toBe('${READING}');
        });`,
    },
    options,
  ).link('vitest');
  const vitest = join(repositoryRoot, 'node_modules/vitest/vitest.mjs');
  const once = await project.node(vitest, 'run');
  expect(once).toMatchObject({ status: 1, output: expect.stringContaining('mediatyped/require-version-bump') });

  project.write(lockWith('number'));
  const child = spawn(process.execPath, [vitest, '--watch'], {
    cwd: project.root,
    env: { ...process.env, NO_COLOR: '1' },
  });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  async function nextRun(): Promise<string> {
    await vi.waitFor(() => expect(output).toMatch(/(Waiting|Watching) for file changes/), patiently);
    await new Promise((resolve) => setTimeout(resolve, 300));
    const printed = output;
    output = '';
    return printed;
  }

  expect(await nextRun()).toMatch(/Tests +1 passed/);
  project.write(lockWith('string'));
  expect(await nextRun()).toMatch(/FAIL +main\.test\.js[^]*mediatyped\/require-version-bump/);
  project.edit('src/types.ts', 'number', 'string');
  expect(await nextRun()).toMatch(/Tests +1 passed/);
  project.edit('src/prefix.ts', 'sensor', 'probe');
  expect(await nextRun()).toContain(`Received: "${RENAMED}"`);
});
