import { describe, expect, test } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf, smallProject } from '../support/cli-in-process.js';
import { commit } from '../support/git.js';

const A = mediaType('a');
const SOURCE = `${IMPORTS}interface Reading {\n/** In Celsius. */\nvalue: number }\n/** From a sensor. */\n${define('a', 'Reading')}`;
const ABOUT = {
  description: 'From a sensor.',
  type: '#Reading',
  types: { Reading: { fields: { value: 'In Celsius.' } } },
};

const entriesOf = (project) => JSON.parse(project.read(LOCK)).mediaTypes;
const withEntry = (project, keys: object) =>
  project.write({ [LOCK]: { lockfileVersion: 3, mediaTypes: { [A]: { ...entriesOf(project)[A], ...keys } } } });

async function released() {
  const project = smallProject({ 'src/a.ts': SOURCE });
  await cli(project, 'lock');
  return commit(project.write({ 'theirs.json': project.read(LOCK) }), 'released');
}
const everyProblem = (project) => problemsOf(project, '--against', 'released', '--with', 'theirs.json');

describe('about', () => {
  test('raises nothing when it is stale, and lock refreshes it and says so', async () => {
    const project = await released();
    expect(entriesOf(project)[A].about).toEqual(ABOUT);
    expect(await everyProblem(project.edit('src/a.ts', 'Celsius', 'Kelvin'))).toEqual([]);
    expect((await cli(project, 'lock')).stdout).toContain(`described ${A}`);
    expect(entriesOf(project)[A].about.types.Reading.fields.value).toBe('In Kelvin.');
    expect(await everyProblem(project)).toEqual([]);
    expect((await cli(project, 'lock')).stdout).toContain('up to date');
  });

  test('raises nothing whatever a person has made of it', async () => {
    const project = await released();
    const text = project.read(LOCK);
    const twice = text.replace('"about": {', '"about": 1, "about": { "type": 1,');
    const edited = [undefined, null, 5, { types: [] }].map((about) => withEntry(project, { about }).read(LOCK));
    for (const lock of [...edited, twice]) {
      expect(await everyProblem(project.write({ [LOCK]: lock }))).toEqual([]);
      expect((await cli(project, 'lock')).status).toBe(0);
      expect(entriesOf(project)[A].about).toEqual(ABOUT);
    }
  });

  test('is written by a bump for the new version, and the old entry keeps its own', async () => {
    const project = (await released()).edit('src/a.ts', 'Celsius. */\nvalue: number', 'words. */\nvalue: string');
    expect(await cli(project, ['bump', A])).toMatchObject({ status: 0 });
    expect(entriesOf(project)[mediaType('a', 2)].about.types.Reading.fields.value).toBe('In words.');
    expect((await cli(project, 'lock')).stdout).toContain('up to date');
    expect(entriesOf(project)[A].about).toEqual(ABOUT);
  });
});

describe('a retired entry', () => {
  const retired = async () => withEntry((await released()).write({ 'src/a.ts': 'export {};' }), { retired: true });

  test('passes --against, and outlives a rewrite', async () => {
    const project = await retired();
    const entry = entriesOf(project)[A];
    expect(await everyProblem(project)).toEqual([]);
    await cli(project.write({ 'src/b.ts': IMPORTS + define('b', 'string') }), 'lock --drafts released');
    expect(entriesOf(project)).toEqual({ [A]: entry, [mediaType('b')]: { wire: 'string' } });
  });

  test.for([SOURCE, IMPORTS + define('a'), IMPORTS + define('a', 'string')])(
    'cannot be defined again: %#',
    async (source) => {
      const project = (await retired()).write({ 'src/a.ts': source });
      const before = project.read(LOCK);
      const refusal = { status: 1, stdout: expect.stringContaining('is marked as retired') };
      for (const args of [['check'], ['lock'], ['lock', '--amend', A]])
        expect(await cli(project, args)).toMatchObject(refusal);
      expect(project.read(LOCK)).toBe(before);
    },
  );

  test('is named where it has lost its mark, or where only a neighbour has it', async () => {
    const project = await retired();
    commit(project.write({ 'theirs.json': project.read(LOCK) }), 'retired');
    withEntry(project, { retired: undefined }).write({ 'src/a.ts': SOURCE });
    const warning = (text: string) => ({ status: 0, stdout: expect.stringContaining(text) });
    expect(await cli(project, 'check --against retired')).toMatchObject(warning('has lost that mark'));
    expect(await cli(project, 'check --with theirs.json')).toMatchObject(warning('is retired in theirs.json'));
  });

  test('takes only a boolean', async () => {
    const { status, stderr } = await cli(withEntry(await retired(), { retired: 'yes' }), 'check');
    expect([status, stderr]).toEqual([2, expect.stringContaining('"retired" must be true or false')]);
  });
});
