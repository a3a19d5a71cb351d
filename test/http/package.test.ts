import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import * as http from 'mediatyped/http';
import Negotiator from 'mediatyped/negotiator';
import { expect, onTestFinished, test } from 'vitest';
import { createProject, repositoryRoot } from '../support/project.js';

// For a browser, so that a Node API is an error.
async function bundle(contents: string) {
  const stdin = { contents, resolveDir: repositoryRoot };
  return build({ stdin, bundle: true, minify: true, format: 'esm', write: false, metafile: true, logLevel: 'silent' });
}

test.each(['mediaType', 'language', 'encoding', 'charset'])('%sNegotiator is at most 3 KiB gzipped', async (kind) => {
  const { outputFiles } = await bundle(`export { ${kind}Negotiator } from 'mediatyped/http';`);
  expect(gzipSync(outputFiles[0]!.contents, { level: 9 }).length).toBeLessThanOrEqual(3 * 1024);
});

test('only mediatyped/extensions loads a dependency', async () => {
  const dependencies = async (entry: string) =>
    Object.keys((await bundle(`export * from '${entry}';`)).metafile.inputs).filter((file) =>
      /node_modules/.test(file),
    );
  expect(await dependencies('mediatyped/http')).toEqual([]);
  expect(await dependencies('mediatyped/negotiator')).toEqual([]);
  expect(await dependencies('mediatyped/extensions')).toContainEqual(expect.stringContaining('mime-db'));
});

test('require and import give the one Negotiator constructor', async () => {
  const project = createProject({
    'main.cjs': `
      const Negotiator = require('mediatyped/negotiator');
      import('mediatyped/negotiator').then((imported) => {
        const same = [imported.default, imported.Negotiator, Negotiator.Negotiator].every((one) => one === Negotiator);
        const request = { headers: { accept: 'a/b;q=0.5, c/d' } };
        console.log(same, new Negotiator(request).mediaType(), Negotiator(request).preferredMediaType(['a/b']));
      });`,
  });
  expect((await project.node('main.cjs')).stdout).toBe('true c/d a/b\n');
});

test('the two policies differ as docs/negotiator.md says', () => {
  const page = readFileSync(join(repositoryRoot, 'docs/negotiator.md'), 'utf8');
  const rows = [...page.matchAll(/^\| (?:No )?`(Accept[\w-]*)(?:: (.*?))?` *\|(.*?)\|(.*?)\|(.*?)\|$/gm)];
  const kinds = { Accept: 'mediaType', 'Accept-Language': 'language', 'Accept-Encoding': 'encoding' };
  const quoted = (cell: string) => [...cell.matchAll(/`(.*?)`/g)].map(([, text]) => text);
  expect(rows).not.toEqual([]);
  for (const [row, name, header, offers, standIn, ours] of rows) {
    const kind = kinds[name];
    const results = [
      new Negotiator({ headers: { [name.toLowerCase()]: header } })[kind](quoted(offers)),
      http[`${kind}Negotiator`](quoted(offers))(header),
    ];
    expect(results, row).toEqual([quoted(standIn)[0], quoted(ours)[0]]);
  }
});

test('the vector runner fails on a wrong result and on a missing file', async () => {
  const vector = { input: 'A/b', output: 'a/b' };
  const project = createProject({
    'mime-types.json': ['a comment', vector],
    'generated-mime-types.json': [vector],
    'mime-groups.json': [{ input: 'image/png', groups: ['image'] }],
  });
  const run = async () => {
    const { status, stdout } = await project.node(join(repositoryRoot, 'scripts/wpt.mjs'), project.root);
    return [status, stdout.trimEnd().split('\n').at(-1)];
  };
  expect(await run()).toEqual([1, 'wpt: 3 passed, 1 failed']);
  project.write({ 'content-types.json': [{ contentType: ['a/b', 'c/d'], mimeType: 'c/d' }] });
  expect(await run()).toEqual([0, 'wpt: 4 passed, 0 failed']);
  project.write({ 'mime-types.json': [{ ...vector, output: null }] });
  expect(await run()).toEqual([1, 'wpt: 3 passed, 1 failed']);
});

test('the versioned-api example compiles, and serves every version', async () => {
  const project = createProject().copy('examples/versioned-api');
  for (const name of ['hono', '@hono/node-server', 'zod', '@types/node']) project.link(name);
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });

  const server = spawn(process.execPath, ['dist/server.js'], { cwd: project.root, env: { ...process.env, PORT: '0' } });
  onTestFinished(() => void server.kill());
  const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
  expect(String(greeting)).toMatch(/^Listening on http:/);
  const url = `${String(greeting).trim().split(' ').at(-1)}/readings/roof`;
  const v1 = 'application/vnd.acme.weather.reading.v1+json';
  const timestamp = '2026-01-01T12:00:00Z';
  const put = (accept: string, value: number) =>
    fetch(url, { method: 'PUT', headers: { 'content-type': v1, accept }, body: JSON.stringify({ timestamp, value }) });

  expect(await (await fetch(url, { headers: { accept: v1 } })).json()).toEqual({ timestamp, value: 0 });
  const latest = { timestamp, value: 273.15, unit: 'K' };
  expect(await (await fetch(url)).json()).toEqual({ ...latest, note: 'Iced over' });
  expect(await (await fetch(`${url}?format=v2`)).json()).toEqual(latest);
  expect((await put(v1, 4)).status).toBe(200);
  expect((await put('text/html', 5)).status).toBe(406);
  expect(await (await fetch(url)).json()).toEqual({ timestamp, value: 4, unit: 'C' });
});
