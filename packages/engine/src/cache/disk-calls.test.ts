import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { describe, expect, it } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { answersHold, Recording } from './disk-calls.js';

async function recordingOf(work: () => unknown): Promise<Recording> {
  const recording = new Recording();
  await recording.during(work);
  return recording;
}

describe('a recording', () => {
  it('holds until a path that was missing appears', async () => {
    const project = createProject();
    const { calls, isRepeatable } = await recordingOf(() => existsSync(project.path('a')));
    expect([isRepeatable, answersHold(calls)]).toEqual([true, true]);
    project.write({ a: '' });
    expect(answersHold(calls)).toBe(false);
  });

  it('is void if a file changes between two reads', async () => {
    const project = createProject({ a: '1' });
    const recording = await recordingOf(() => project.read('a'));
    project.write({ a: '2' });
    expect(recording.isRepeatable).toBe(true);
    await recording.during(() => project.read('a'));
    expect(recording.isRepeatable).toBe(false);
  });

  it('is void after a read that it cannot repeat', async () => {
    const manifest = createProject().path('package.json');
    expect((await recordingOf(() => closeSync(openSync(manifest, 'r')))).isRepeatable).toBe(false);
    expect((await recordingOf(() => readFileSync(devNull))).isRepeatable).toBe(false);
  });

  it('repeats nothing that writes', () => {
    const path = createProject().path('package.json');
    expect(answersHold([[JSON.stringify(['rmSync', path]), 'undefined']])).toBe(false);
    expect(existsSync(path)).toBe(true);
  });
});
