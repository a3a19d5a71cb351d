import { describe, expect, test } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf, smallProject } from '../support/cli-in-process.js';
import { commit } from '../support/git.js';

// Each format reads this differently: 2 sees that `data` may be absent, and 3 sees the tag.
const TYPE = '{ data?: unknown; /** @minimum 1 */ n: number }';
const IN_1 = { wire: '#wire', types: { wire: { data: 'unknown', n: 'number' } } };
const IN_2 = { wire: '#wire', types: { wire: { 'data?': 'unknown', n: 'number' } } };
const IN_3 = { ...IN_2, constraints: { n: 'value >= 1' } };
const UPGRADED = { ...IN_3, inFormat1: IN_1, inFormat2: IN_2 };
const BY_FORMAT = { 1: IN_1, 2: { ...IN_2, inFormat1: IN_1 }, 3: UPGRADED };
const PAIRS = [1, 2, 3].flatMap((ours) => [1, 2, 3].map((theirs) => [ours, theirs]));

const A = mediaType('a');
const lockOf = (lockfileVersion: number, entry: object = BY_FORMAT[lockfileVersion]) => ({
  lockfileVersion,
  mediaTypes: { [A]: entry },
});
const sourceOf = (type = TYPE) => IMPORTS + define('a', type);
const projectIn = (format: number, source = sourceOf(), entry?: object) =>
  smallProject({ 'src/a.ts': source, [LOCK]: lockOf(format, entry) });
const entriesOf = (project) => JSON.parse(project.read(LOCK)).mediaTypes;
const errorsOf = async (project, ...args: string[]) =>
  JSON.parse((await cli(project, ['check', '--format', 'json', ...args])).stdout).problems.filter(
    ({ severity }) => severity === 'error',
  );

describe.for([1, 2])('an entry of format %i', (format) => {
  test('has a gain, and is upgraded to the same bytes whichever format it passed through', async () => {
    const project = projectIn(format);
    expect(await cli(project, 'check')).toMatchObject({ status: 0, stdout: expect.stringContaining('More is now') });
    expect((await cli(project, 'lock')).stdout).toContain(`completed ${A}`);
    expect(project.read(LOCK)).toBe(`${JSON.stringify(lockOf(3), null, 2)}\n`);
    expect(await problemsOf(project)).toEqual([]);
    expect(await problemsOf(project.edit('src/a.ts', '@minimum 1', '@minimum 2'))).toEqual([
      'src/a.ts:2 require-version-bump',
    ]);
  });

  test('raises nothing where the latest format guards no more', async () => {
    const source = `${sourceOf('/** Words. */ Named')}interface Named { /** @deprecated */ any: {} }`;
    const entry = { wire: '#wire', types: { wire: { any: '#any' }, any: {} } };
    const project = commit(projectIn(format, source, entry), 'released').write({
      'theirs.json': lockOf(format, entry),
    });
    const everything = () => problemsOf(project, '--against', 'released', '--with', 'theirs.json');
    expect(await everything()).toEqual([]);
    const { stdout } = await cli(project, 'lock --drafts released');
    expect(stdout.split('\n').slice(1)).toEqual([`  upgraded ${A}`, '']);
    expect(entriesOf(project)[A]).toEqual({ ...entry, about: expect.anything() });
    expect(await everything()).toEqual([]);
  });

  test('stays as it is if it cannot be read again, and can still be deprecated', async () => {
    const frozen = define('a', '{ data?: unknown; n: number }').replace('schema', 'frozen: true, schema');
    const project = commit(projectIn(format, IMPORTS + define('b', 'string')), 'released');
    await cli(project, 'lock');
    expect(entriesOf(project)[A]).toEqual({ format, ...BY_FORMAT[format] });

    await cli(project.write({ 'src/b.ts': `${IMPORTS}/** @deprecated Use b. */\n${frozen}` }), 'lock');
    expect(entriesOf(project)[A]).toEqual({ format, ...BY_FORMAT[format], about: { deprecated: 'Use b.' } });
    expect(await problemsOf(project, '--against', 'released')).toEqual([]);
  });

  test('is kept by a bump, beside a new one that has the tags', async () => {
    const project = commit(projectIn(format), 'released').edit('src/a.ts', 'n: number', 'n: number; more: 1');
    expect(await cli(project, ['bump', A])).toMatchObject({ status: 0 });
    expect(entriesOf(project)).toEqual({
      [A]: { format, ...BY_FORMAT[format] },
      [mediaType('a', 2)]: expect.objectContaining({ constraints: IN_3.constraints }),
    });
    expect(await errorsOf(project, '--against', 'released')).toEqual([]);
    await cli(project, 'lock');
    expect(await problemsOf(project, '--against', 'released')).toEqual([]);
  });

  test('does not hold a validator to tags that it has not locked', async () => {
    const source = `${sourceOf('{ /** @minimum 1 */ n: number }')}import { inputSlot, jsonReader } from 'mediatyped';
      import * as v from 'valibot';
      inputSlot(aV1, { reader: jsonReader(v.object({ n: v.number() })) });`;
    const entry = { wire: '#wire', types: { wire: { n: 'number' } } };
    const project = smallProject({ 'src/a.ts': source, [LOCK]: lockOf(format, entry) }, { lib: ['es2022'] });
    expect(await problemsOf(project.link('valibot'))).toEqual(['src/a.ts:2 require-lock']);
    await cli(project, 'lock');
    expect(await problemsOf(project)).toEqual(['src/a.ts:5 require-matching-validator']);
  });
});

describe.for(PAIRS)('a lock of format %i beside one of format %i', ([ours, theirs]) => {
  const retyped = JSON.parse(JSON.stringify(lockOf(theirs)).replaceAll('"n":"number"', '"n":"string"'));

  test('--with finds only a real difference, with or without the source', async () => {
    for (const source of [sourceOf(), 'export {};']) {
      const project = projectIn(ours, source).write({ 'same.json': lockOf(theirs), 'other.json': retyped });
      expect(await errorsOf(project, '--with', 'same.json')).toEqual([]);
      expect(await errorsOf(project, '--with', 'other.json')).toMatchObject([{ rule: 'no-conflicting-definition' }]);
    }
  });

  test('--against takes an upgrade, and neither the way back nor an alteration', async () => {
    const project = commit(projectIn(theirs), 'same');
    commit(project.write({ [LOCK]: retyped }), 'other').write({ [LOCK]: lockOf(ours) });
    for (const source of [sourceOf(), 'export {};']) {
      const found = await errorsOf(project.write({ 'src/a.ts': source }), '--against', 'same');
      expect(found).toMatchObject(ours < theirs ? [{ message: expect.stringContaining('records less') }] : []);
      expect(await errorsOf(project, '--against', 'other')).toMatchObject([
        { message: expect.stringContaining('string → number') },
      ]);
    }
  });
});
