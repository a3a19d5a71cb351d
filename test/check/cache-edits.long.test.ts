import { relative } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { validDefinition } from '../../packages/analysis/src/index.js';
import { apply, EDITS, entangledProject, SIBLING_EDITS } from '../support/cached-project.js';
import { cli } from '../support/cli-in-process.js';
import { commit } from '../support/git.js';
import type { Project } from '../support/project.js';

const CHECK = ['check', '--strict'];
const SEED = Number(process.env.CACHE_SEED ?? 1);
const STEPS = Number(process.env.CACHE_STEPS ?? 30);

const cached = (project: Project) => cli(project, CHECK);
const uncached = (project: Project) => cli(project, [...CHECK, '--no-cache']);

/** The files that the rules run on. */
async function filesCheckedBy(project: Project, ...args: string[]): Promise<string[]> {
  const spy = vi.spyOn(validDefinition, 'check').mockClear();
  onTestFinished(() => spy.mockRestore());
  expect((await cli(project, [...CHECK, ...args])).stderr).toBe('');
  return spy.mock.calls.map(([{ fileName }]) => relative(project.root, fileName).replaceAll('\\', '/')).sort();
}

describe('check with its cache', () => {
  it.each([
    ['a project', EDITS],
    ['a sibling package', SIBLING_EDITS],
  ])('notices each kind of edit to %s, and its undoing', async (_name, edits) => {
    const { project, reset } = await entangledProject(edits === SIBLING_EDITS);
    const before = await cached(project);
    for (const [name, edit] of Object.entries(edits)) {
      apply(project, edit);
      const expected = await uncached(project);
      expect.soft(expected, `${name} must matter`).not.toEqual(before);
      expect.soft(await cached(project), name).toEqual(expected);
      apply(project, reset(edit[0]));
      expect.soft(await cached(project), `${name}, undone`).toEqual(before);
    }
  });

  it('says what --no-cache says after each of a series of random edits, additions and deletions', async () => {
    const { project, reset } = await entangledProject();
    const edits = Object.values({ ...EDITS, ...SIBLING_EDITS });
    // An edit to a config or a declaration discards everything, so most steps keep to plain source.
    const plain = edits.filter(([file]) => /^(?:src|lib)\/[^.]*\.ts$/.test(file) && file !== 'src/broken.ts');
    const edit = fc.oneof({ arbitrary: fc.constantFrom(...plain), weight: 3 }, fc.constantFrom(...edits));
    const change = fc.tuple(edit, fc.boolean()).map(([one, isUndone]) => (isUndone ? reset(one[0]) : one));
    const steps = fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { seed: SEED, numRuns: STEPS });

    const outcomes = new Set<string>();
    for (const [index, step] of steps.entries()) {
      for (const each of step) apply(project, each);
      const expected = await uncached(project);
      expect(await cached(project), `step ${index}: ${step.map(([file]) => file)}`).toEqual(expected);
      outcomes.add(expected.stdout);
      apply(project, reset('src/broken.ts'));
    }
    expect(outcomes.size).toBeGreaterThan(10);
  });

  it('runs the rules only on the files that an edit can reach', async () => {
    const { project } = await entangledProject();
    const all = await filesCheckedBy(project);
    expect(await filesCheckedBy(project)).toEqual([]);
    expect(await filesCheckedBy(project, '--no-cache')).toEqual(all);

    // What rests on a sibling's source is only kept with the run as a whole.
    const always = 'src/user.ts';
    expect(await filesCheckedBy(project, '--format', 'json')).toEqual([always]);
    expect(await filesCheckedBy(commit(project), '--against', 'HEAD')).toEqual(expect.arrayContaining([always]));
    expect(await filesCheckedBy(project, '--against', 'HEAD')).toEqual([always]);

    project.edit('src/leaf.ts', ';', '; // A comment');
    const importers = ['src/leaf.ts', 'src/middle.ts', 'src/order.ts', 'src/wired.ts'];
    expect(await filesCheckedBy(project)).toEqual([...importers, 'src/twin.ts', always].sort());
  });
});
