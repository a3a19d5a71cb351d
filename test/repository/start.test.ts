import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, repositoryRoot, run } from '../support/project.js';

const start = join(repositoryRoot, 'scripts/start.mjs');

test('npm start shows an inlined call, refused data, three catches and a bump on about one screen', async () => {
  const { status, output } = await run(process.execPath, [start], repositoryRoot);
  expect(status, output).toBe(0);
  expect(output).toContain('AlertV2 = "application/vnd.pinexq.relay.alert.v2+json"');
  expect(output).toMatch(/"id":"ten" .*id: .*number/);
  expect(output).toContain('+ custom_properties');
  expect(output).toContain('Unchanged, and not reported: label, release, user');
  expect(output).toMatch(/copied the old schema from commit \w+ to src\/reading.v3.ts/);
  expect(output).toContain('v4  {"timestamp":"2026-01-01T12:00:00Z","value":21,"unit":"C","station":"unnamed"}');
  expect(output.split('\n').length).toBeLessThan(50);
});

test("npm start with a folder checks that project, found from the user's own folder", async () => {
  const project = createProject().copy('test-fixtures/good');
  const result = await run(process.execPath, [start, '.'], repositoryRoot, { INIT_CWD: project.root });
  expect(result).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^src\/readings\.ts:9:26 error require-lock/),
  });
});
