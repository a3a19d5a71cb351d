import { describe, expect, test } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf, smallProject } from '../support/cli-in-process.js';
import { createProject } from '../support/project.js';

const entriesOf = (project) => JSON.parse(project.read(LOCK)).mediaTypes;

test('locks of formats 1 and 2 open, raise no alarm on unchanged code, and still guard it', async () => {
  const project = createProject().copy('test-fixtures/lock-format-1').link('zod').link('valibot').link('arktype');
  const check = async () => JSON.parse((await cli(project, 'check --format json')).stdout).problems;
  const gain = { severity: 'warning', message: expect.stringContaining('More is now known') };
  expect(await check()).toMatchObject([gain, gain, gain, gain]);

  project.edit('src/contracts.ts', 'radius: number', 'radius: string').edit('src/contracts.ts', 'max(9)', 'max(8)');
  const changes = [
    { rule: 'require-version-bump', message: expect.stringContaining('shapes.radius: number → string') },
    { rule: 'require-version-bump', message: expect.stringContaining('tree.children') },
  ];
  expect((await check()).filter(({ severity }) => severity === 'error')).toMatchObject(changes);
  expect((await cli(project, 'lock')).status).toBe(1);
  project.copy('test-fixtures/lock-format-2');
  expect(await check()).toMatchObject(changes);

  const pinned = project.read(LOCK);
  project.copy('test-fixtures/lock-format-1');
  await cli(project, 'lock');
  const withoutAbout = JSON.parse(project.read(LOCK), (key, value) => (key === 'about' ? undefined : value));
  expect(withoutAbout.mediaTypes).toEqual(JSON.parse(pinned).mediaTypes);
  const direct = project.read(LOCK);
  await cli(project.copy('test-fixtures/lock-format-2'), 'lock');
  expect(project.read(LOCK)).toBe(direct);
  expect(await check()).toEqual([]);
});

describe('an entry of format 1', () => {
  const lockOf = (mediaTypes: object) => ({ [LOCK]: { lockfileVersion: 1, mediaTypes } });
  const required = { wire: '#wire', types: { wire: { data: 'unknown' } } };

  test('guards what it could not see once it is upgraded, and stays as it is if it is retired', async () => {
    const project = smallProject({
      'src/a.ts': IMPORTS + define('a', '{ data?: unknown }'),
      ...lockOf({ [mediaType('a')]: required, [mediaType('retired')]: required }),
    });
    expect(await cli(project, 'check')).toMatchObject({ status: 0, stdout: expect.stringContaining('warning') });
    expect((await cli(project, 'lock')).stdout).toContain(`completed ${mediaType('a')}`);
    expect(entriesOf(project)).toEqual({
      [mediaType('a')]: { wire: '#wire', types: { wire: { 'data?': 'unknown' } }, inFormat1: required },
      [mediaType('retired')]: { format: 1, ...required },
    });
    expect(await problemsOf(project)).toEqual([]);
    expect(await problemsOf(project.edit('src/a.ts', 'data?', 'data'))).toEqual(['src/a.ts:2 require-version-bump']);
  });

  test('is not overwritten by a frozen validator that has drifted from it', async () => {
    const source = `import { z } from 'zod'; ${IMPORTS}
      mediaTypeDef({ name: 'a', version: 1, namespace: 'n', frozen: true, schema: z.string().max(10) });`;
    const entry = { wire: 'string', constraints: 'length <= 80' };
    const project = createProject({ 'src/a.ts': source, ...lockOf({ [mediaType('a')]: entry }) }).link('zod');
    await cli(project, 'lock');
    expect(entriesOf(project)[mediaType('a')]).toEqual(entry);
    expect(await cli(project, 'check')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('80 → length <= 10'),
    });
  });
});

test('a new union member or field renames no other type', async () => {
  const members = ["{ k: 'b'; at: { x: 1 } }", "{ k: 'c'; at: { y: 1 } }", '{ id: 1 }', '{ name: 1 }'];
  const typesOf = async (type: string) => {
    const project = smallProject({ 'src/a.ts': IMPORTS + define('a', type) });
    await cli(project, 'lock');
    const { wire, ...others } = entriesOf(project)[mediaType('a')].types;
    return { wire, others };
  };
  const before = await typesOf(`{ list: ${members.join('|')} }`);
  const after = await typesOf(
    `{ first: { at: { w: 1 } }; list: { k: 'a'; at: { v: 1 } } | { age: 1 } | ${members.join('|')} }`,
  );
  expect(Object.keys(before.others)).toHaveLength(6);
  expect(after.others).toMatchObject(before.others);
});

const DEEP = 100_000;
const chain = (link: (next: string) => unknown, end: unknown) =>
  Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [at, at < 1999 ? link(`#t${at + 1}`) : end]));
const prefixed = (prefix: string, table: object) =>
  Object.fromEntries(Object.entries(table).map(([at, value]) => [prefix + at, value]));

test.for([
  ['arrays', JSON.stringify({ wire: `string${'[]'.repeat(DEEP)}` })],
  ['tuples', JSON.stringify({ wire: `${'['.repeat(DEEP)}1${']'.repeat(DEEP)}` })],
  ['parentheses', JSON.stringify({ wire: `${'('.repeat(DEEP)}1${')'.repeat(DEEP)}` })],
  [
    'references',
    JSON.stringify({
      wire: '#t0',
      types: prefixed(
        't',
        chain((a) => ({ a }), {}),
      ),
    }),
  ],
  ['constraints', `{ "wire": "string", "constraints": ${'{"a":'.repeat(DEEP)}"integer"${'}'.repeat(DEEP)} }`],
  [
    'shared constraints',
    JSON.stringify({
      wire: 'string',
      constraints: {
        a: '#t0',
        '(shared)': prefixed(
          '#t',
          chain((a) => ({ a }), 'integer'),
        ),
      },
    }),
  ],
])('a lock with %s nested past the limit is refused', async ([, entry]) => {
  const lock = `{ "lockfileVersion": 2, "mediaTypes": { "${mediaType('a')}": ${entry} } }`;
  const project = smallProject({ 'src/a.ts': IMPORTS + define('a', 'string'), [LOCK]: lock });
  expect(await cli(project, 'check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('more than 1000 levels'),
  });
});

test('check --max-warnings refuses what is not guarded', async () => {
  const project = smallProject({ 'src/a.ts': IMPORTS + define('a', 'any') + define('b', 'any') });
  await cli(project, 'lock');
  for (const args of ['check', 'check --max-warnings 2', 'check --max-warnings=-1', 'check --max-warnings -1']) {
    expect(await cli(project, args), args).toMatchObject({ status: 0, stderr: '' });
  }
  const refused = await cli(project, 'check --max-warnings 1 --format json');
  expect(refused).toMatchObject({ status: 1, stderr: 'Too many warnings: 2, where --max-warnings allows 1.\n' });
  expect(JSON.parse(refused.stdout).problems).toHaveLength(2);
  expect(await cli(project, 'check --max-warnings few')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('whole number'),
  });
});
