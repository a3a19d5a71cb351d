import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Project, repositoryRoot } from '../support/project.js';

const project = new Project();
const run = (...args: string[]) => project.node('inlined/main.js', ...args);

beforeAll(async () => {
  project.copy('examples/sensor-pipeline').write({ 'package.json': { type: 'module' } });
  for (const name of ['mediatyped', 'zod', 'csv-parse', '@types/node', '@temporalio']) project.link(name);
  const builds = await Promise.all([project.tspc('--outDir', 'inlined'), project.tsc('--outDir', 'plain')]);
  for (const build of builds) expect(build.status, build.output).toBe(0);
  // Only the compiler needs it, as long as nothing runs on Temporal.
  rmSync(project.path('node_modules/@temporalio'));
});
afterAll(() => project.remove());

test('builds with and without the transformer write the same report', async () => {
  expect(project.read('inlined/media-types.js')).toContain('application/vnd.pinexq.sensors.readings.v2+json');
  expect(project.read('plain/media-types.js')).not.toContain('application/vnd');
  for (const build of ['inlined', 'plain'])
    await project.node(`${build}/main.js`, 'data/readings.csv', `${build}.json`);
  expect(project.read('inlined.json')).toBe(project.read('plain.json'));
  expect(JSON.parse(project.read('plain.json'))).toEqual({
    unit: 'K',
    sensors: [
      { sensor: 'greenhouse', count: 3, min: 287.65, mean: 293.65, max: 300.65 },
      { sensor: 'cellar, north wall', count: 2, min: 282.4, mean: 282.65, max: 282.9 },
      { sensor: 'dach-süd', count: 2, min: 271.15, mean: 277.65, max: 284.15 },
    ],
  });
});

test('files saved by Windows tools give the same report', async () => {
  const text = project.read('data/readings.csv').replaceAll('\n', '\r\n');
  project.write({ 'utf16.csv': Buffer.from(`\ufeff${text}`, 'utf16le'), 'ansi.csv': Buffer.from(text, 'latin1') });
  const clean = await run('data/readings.csv');
  expect(await run('utf16.csv')).toEqual(clean);
  expect(await run('ansi.csv', '--charset', 'windows-1252')).toEqual(clean);
});

test.each([
  ['', 'the file is empty'],
  ['sensor,timestamp\n', 'must name the column "celsius"'],
  ['sensor,timestamp,celsius\nroof,2026-03-01T06:00:00Z,\n', 'line 2'],
])('the log %j is refused, and the last report is kept', async (log, message) => {
  project.write({ 'bad.csv': log, 'report.json': 'kept' });
  const { status, stderr } = await run('bad.csv', 'report.json');
  expect([status, project.read('report.json')]).toEqual([1, 'kept']);
  expect(stderr).toMatch(/^Step "ingest", input "log": .*\n$/);
  expect(stderr).toContain(message);
});

test.each([['--worker'], ['data/readings.csv', '--store', 'blobs']])(
  '%s without a server shows the usage',
  async (...args) => {
    expect(await run(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Usage:/) });
  },
);

test('the docs show its diagram', async () => {
  const { stdout } = await run('--diagram');
  expect(readFileSync(join(repositoryRoot, 'docs/workflows.md'), 'utf8')).toContain(`\`\`\`mermaid\n${stdout}\`\`\``);
});
