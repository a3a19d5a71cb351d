import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf, smallProject } from '../support/cli-in-process.js';
import { repositoryRoot } from '../support/project.js';

const lockOf = (mediaTypes: object, lockfileVersion = 2) => ({ lockfileVersion, mediaTypes });
const fields = (wire: object) => ({ wire: '#wire', types: { wire } });
const schemaFile = (name: string) => `vnd.pinexq.n.${name}.v1+json.schema.json`;
const TWO = lockOf({ [mediaType('a')]: fields({ n: 'number' }), [mediaType('b')]: { wire: 'string' } });
const run = (project, format: string, more = '') =>
  cli(project, `export --format ${format} --out out --lock ${LOCK}${more}`);

describe('export', () => {
  test.for([
    ['json-schema', [schemaFile('a'), schemaFile('b')]],
    ['openapi', ['openapi.json']],
    ['zod', ['media-types.ts']],
    ['typescript', ['media-types.ts']],
    ['html', ['index.html']],
  ] as const)('%s is written, checked and brought up to date', async ([format, files]) => {
    const project = smallProject({ [LOCK]: TWO });
    expect(await run(project, format, ' --check')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(': missing'),
    });
    expect(existsSync(project.path('out'))).toBe(false);
    expect(await run(project, format)).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(project.path('out'))).toEqual(files);

    const file = `out/${files[0]}`;
    const text = project.read(file);
    project.write({ [file]: `\ufeff${text.replaceAll('\n', '\r\n')}` });
    expect(await run(project, format, ' --check')).toMatchObject({ status: 0, stdout: 'out is up to date.\n' });
    project.write({ [file]: `${text}edited` });
    expect(await run(project, format, ' --check')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`${file}: outdated`),
    });

    // The order of the lock's entries changes no byte.
    project.write({ [LOCK]: lockOf(Object.fromEntries(Object.entries(TWO.mediaTypes).reverse())) });
    expect((await run(project, format)).stdout).toContain('Exported 2 media types to out: 1 file written.');
    expect(project.read(file)).toBe(text);
  });

  describe('--only', () => {
    const versions = [mediaType('a'), mediaType('a', 2), mediaType('a', 10), mediaType('ab'), mediaType('b')];
    const lock = lockOf(Object.fromEntries(versions.map((each) => [each, { wire: 'string' }])));
    const family = 'application/vnd.pinexq.n.a+json';

    test.for(['json-schema', 'openapi', 'zod', 'typescript', 'html'])(
      'selects versions and names in %s',
      async (format) => {
        const project = smallProject({ [LOCK]: lock });
        async function exported(...only: string[]) {
          expect((await run(project, format, only.map((each) => ` --only ${each}`).join(''))).status).toBe(0);
          const text = readdirSync(project.path('out')).map((file) => project.read(`out/${file}`));
          return versions.filter((each) => text.join().includes(each));
        }
        expect(await exported(family)).toEqual(versions.slice(0, 3));
        expect(await exported(mediaType('a'), mediaType('b').toUpperCase())).toEqual([mediaType('a'), mediaType('b')]);
      },
    );

    test.for([
      [mediaType('a', 3), /selects nothing in the lock.*Did you mean application\/vnd\.pinexq\.n\.a\.v\d\+json\?/],
      ['application/vnd.pinexq.n.aa+json', /Did you mean application\/vnd\.pinexq\.n\.ab?\+json\?/],
    ] as const)('refuses %s, and writes nothing', async ([only, message]) => {
      const project = smallProject({ [LOCK]: lock });
      const result = await run(project, 'typescript', ` --only ${family} --only ${only}`);
      expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
      expect(existsSync(project.path('out'))).toBe(false);
    });
  });

  test('only its own schemas are removed, and no other file is replaced', async () => {
    const project = smallProject({
      [LOCK]: TWO,
      'out/media-types.ts': 'mine',
      [`out/${schemaFile('c')}`]: { title: 'mine' },
    });
    await run(project, 'json-schema');
    project
      .write({ [`out/${schemaFile('copy')}`]: project.read(`out/${schemaFile('b')}`) })
      .write({ [LOCK]: lockOf({}) });
    expect((await run(project, 'json-schema', ' --check')).stdout).toContain(`${schemaFile('a')}: left over`);
    expect((await run(project, 'json-schema')).stdout).toContain('0 files written, 2 removed');
    expect(readdirSync(project.path('out'))).toEqual(['media-types.ts', schemaFile('c'), schemaFile('copy')]);

    expect(await run(project, 'zod')).toMatchObject({ status: 2, stderr: expect.stringContaining('did not write it') });
    expect(project.read('out/media-types.ts')).toBe('mine');
    symlinkSync(project.path('elsewhere.html'), project.path('out/index.html'));
    expect((await run(project, 'html')).status).toBe(2);
    expect(existsSync(project.path('elsewhere.html'))).toBe(false);
  });

  test.for([
    ['missing', undefined, 'does not exist. Give --lock'],
    ['truncated', '{ "lockfileVersion"', 'not valid JSON'],
    ['newer', lockOf({}, 99), 'Upgrade mediatyped'],
    ['damaged', lockOf({ ...TWO.mediaTypes, [mediaType('c')]: { wire: '#gone' } }), '#gone is not in'],
    ['misnamed', lockOf({ ...TWO.mediaTypes, 'application/../../a': { wire: 'string' } }), 'is not a media type that'],
  ] as const)('a %s lock gets one message, and nothing is written', async ([, lock, cause]) => {
    const project = smallProject(lock ? { [LOCK]: lock } : {});
    const before = readdirSync(project.root);
    const { status, stdout, stderr } = await run(project, 'json-schema');
    expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(cause), '']]);
    expect(readdirSync(project.root)).toEqual(before);
  });

  test.for([
    ['export --out out', 'needs --format <json-schema|openapi|zod|typescript|html>'],
    ['export --format zod', 'needs --out <folder>'],
    ['export --format zod --format html --out out', 'takes one --format'],
    ['export --format zod --out out --lock . -p .', 'one project or one --lock'],
    ['export --format zod --out package.json --lock .', 'Make sure that it is a folder'],
  ])('%s is refused', async ([args, cause]) => {
    expect(await cli(smallProject({ [LOCK]: TWO }), args!)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause!),
    });
  });

  test('what is left out is counted, and what JSON cannot hold is named', async () => {
    const entry = { ...fields({ id: 'bigint', n: 'number' }), constraints: { n: 'refine ($1) => $1 > 0' } };
    const { status, stdout, stderr } = await run(
      smallProject({ [LOCK]: lockOf({ [mediaType('a')]: entry }) }),
      'openapi',
    );
    expect(status).toBe(0);
    expect(stdout).toContain('Left out 2 things');
    expect(stdout).toContain(`${mediaType('a')} n: a refinement`);
    expect(stderr).toContain(`${mediaType('a')}: JSON cannot hold the bigint at id`);
  });

  test('with --lock, the compiler is not loaded', async () => {
    const project = smallProject({
      [LOCK]: TWO,
      'spy.cjs':
        "process.on('exit', () => console.log(Object.keys(require.cache).some((file) => /typescript.js$/.test(file))));",
      'src/a.ts': 'export {};',
    });
    const args = [
      '-r',
      './spy.cjs',
      `${repositoryRoot}/dist/cli/src/bin.js`,
      'export',
      '--format',
      'zod',
      '--out',
      'out',
    ];
    expect((await project.node(...args, '--lock', LOCK)).stdout).toMatch(/^Exported 2[^]*false\n$/);
    expect((await project.node(...args)).stdout).toMatch(/true\n$/);
  });

  test('a project adds its places to the catalogue, and says where its source is ahead of its lock', async () => {
    const project = smallProject({ 'src/a.ts': IMPORTS + define('a', 'string') + 'export const used = [aV1];\n' });
    const html = 'export --format html --out out';
    expect(await cli(project, html)).toMatchObject({ status: 2, stderr: expect.stringContaining('has no lock yet') });
    await cli(project, 'lock');
    project.edit('src/a.ts', '<string>', '<number>').write({ 'src/b.ts': IMPORTS + define('b', 'string') });
    const { status, stderr } = await cli(project, html);
    expect([status, ...stderr.split('\n')]).toEqual([
      0,
      expect.stringContaining(`${mediaType('a')} changed since it was locked`),
      expect.stringContaining(`${mediaType('b')} is not locked yet`),
      '',
    ]);
    expect(project.read('out/index.html')).toContain(
      '<dt>Defined</dt><dd>src/a.ts:2</dd><dt>Used</dt><dd>src/a.ts:3</dd>',
    );
    expect((await cli(project, 'export --format html --out ../out --check', { cwd: 'src' })).status).toBe(0);
  });
});

describe('check --with', () => {
  const ours = async (type: string) => {
    const project = smallProject({ 'src/a.ts': IMPORTS + define('a', type) });
    await cli(project, 'lock');
    return project;
  };
  const theirs = (entry: object, format = 2) =>
    lockOf({ [mediaType('a')]: entry, [mediaType('z')]: { wire: '1' } }, format);

  test('another shape is an error at the definition, by field', async () => {
    const project = (await ours('{ n: number }')).write({
      'same.json': theirs(fields({ n: 'number' })),
      [`other/${LOCK}`]: theirs(fields({ n: 'string' })),
      'apart.json': lockOf({}),
    });
    const agreed = await cli(project, 'check --with same.json --with apart.json');
    expect(agreed.status).toBe(0);
    expect(agreed.stdout).toContain("Compared 1 media type with same.json.\napart.json has none of this project's");
    const { status, stdout } = await cli(project, 'check --with other --with same.json');
    expect(status).toBe(1);
    expect(stdout).toMatch(/has another shape in other\/media-types.lock.json.*\n +~ n: string → number/);
    expect(await problemsOf(project, '--with', 'other')).toEqual(['src/a.ts:2 no-conflicting-definition']);
    expect(await cli(project, 'check --with gone.json')).toMatchObject({ status: 2, stdout: '' });

    project.write({ 'src/a.ts': 'export {};' });
    expect(await problemsOf(project, '--with', 'other')).toEqual([`${LOCK}:4 no-conflicting-definition`]);
  });

  test('what only one format or one side records is no conflict, and the rest still is', async () => {
    const project = (await ours('{ extra?: unknown; n: number }')).write({
      'old.json': theirs(fields({ extra: 'unknown', n: 'number' }), 1),
      'old-other.json': theirs(fields({ extra: 'unknown', n: 'string' }), 1),
      'required.json': theirs(fields({ extra: 'unknown', n: 'number' })),
      'unread.json': theirs({ wire: 'unread' }),
      'new.json': theirs(fields({ 'extra?': 'unknown', n: 'number' })),
    });
    const statusWith = async (file: string) => (await cli(project, `check --with ${file}.json`)).status;
    expect([await statusWith('old'), await statusWith('old-other'), await statusWith('required')]).toEqual([0, 1, 1]);
    expect(await cli(project, 'check --with unread.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 of them only as far as both sides record it'),
    });

    project.write({ [LOCK]: project.read('old.json') });
    expect([await statusWith('new'), await statusWith('required')]).toEqual([0, 1]);
    project.write({ [LOCK]: project.read('unread.json'), 'src/a.ts': IMPORTS + define('a') });
    expect(await statusWith('new')).toBe(0);
  });
});
