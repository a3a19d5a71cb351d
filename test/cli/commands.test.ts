import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf, smallProject } from '../support/cli-in-process.js';
import { repositoryRoot, type Files } from '../support/project.js';

const source = IMPORTS + define('a', '{ x: number }');

describe('the command line', () => {
  it('gives help and the version, and runs diff, without loading the compiler', async () => {
    const project = smallProject({
      'src/a.ts': source,
      'watch.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).some((f) => f.endsWith('typescript.js'))));`,
    });
    await cli(project, 'lock');
    const run = (...args: string[]) =>
      project.node('-r', './watch.cjs', join(repositoryRoot, 'dist/cli/src/bin.js'), ...args);
    const { version } = JSON.parse(readFileSync(join(repositoryRoot, 'package.json'), 'utf8'));
    const light = { status: 0, stderr: 'false\n' };

    expect(await run('--version')).toMatchObject({ ...light, stdout: `${version}\n` });
    expect(await run('--help')).toMatchObject({ ...light, stdout: expect.stringMatching(/check .*\n +lock /) });
    expect(await run('check', '-h')).toMatchObject({
      ...light,
      stdout: expect.stringContaining('--against <git ref>'),
    });
    expect(await run('diff', mediaType('a'), mediaType('a'))).toMatchObject(light);
    expect(await run('check')).toMatchObject({ status: 0, stderr: 'true\n' });
  });

  it.each([
    [[], 'Usage: mediatyped <command>'],
    [['chekc'], '"chekc" is not a command. Start with one of: check, lock'],
    [['constructor'], 'is not a command'],
    [['check', '--fix'], 'check has no option --fix. See "mediatyped check --help".'],
    [['check', '--format', 'xml'], 'Use one of: pretty, json, github, sarif.'],
    [['check', '--strict=false'], '--strict takes no value'],
    [['check', '--against'], '--against needs a value: <git ref>'],
    [['check', '--against', ''], '--against needs a value'],
    [['check', '--against', '--strict'], '--against needs a value'],
    [['check', 'src'], 'did not expect "src". To name a project, use -p.'],
    [['check', '-p', 'a', '-p', 'b'], 'takes one project'],
    [['diff', 'a/b'], 'diff needs <media type> <media type>'],
  ])('refuses %j', async (args, message) => {
    expect(await cli(smallProject(), args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('finds the project from a folder inside it, or with -p on either side of the command', async () => {
    const project = smallProject({ 'src/deep/a.ts': source });
    expect((await cli(project, 'check', { cwd: 'src/deep' })).stdout).toMatch(/^a\.ts:2:20 error/);
    expect((await cli(project, '-p .. check', { cwd: 'src' })).stdout).toMatch(/^deep\/a\.ts:2:20 error/);
    expect((await cli(project, 'check --project=../tsconfig.json', { cwd: 'src' })).status).toBe(1);
  });
});

describe('check', () => {
  it('fails until the definition is locked, and again when its schema changes', async () => {
    const project = smallProject({ 'src/a.ts': source });
    expect(await cli(project, 'check')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('error require-lock'),
    });
    expect(existsSync(project.path(LOCK))).toBe(false);
    await cli(project, 'lock');
    expect(await cli(project, 'check')).toEqual({
      status: 0,
      stdout: 'Checked 1 definition. No problems.\n',
      stderr: '',
    });

    project.edit('src/a.ts', 'number', 'string');
    const { status, stdout } = await cli(project, 'check --format json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      problems: [
        {
          rule: 'require-version-bump',
          severity: 'error',
          message: expect.stringContaining('~ x: number → string'),
          file: 'src/a.ts',
          line: 2,
          column: 20,
          mediaType: mediaType('a'),
        },
      ],
    });
  });

  it('passes with warnings, which a comment silences, but lets no comment excuse a missing entry', async () => {
    const project = smallProject({ 'src/a.ts': IMPORTS + define('a'.repeat(60), 'string') });
    await cli(project, 'lock');
    expect(await cli(project, 'check')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Found 1 warning.'),
    });
    project.edit('src/a.ts', 'export', '// mediatyped-ignore subtype-length, require-lock\nexport');
    expect(await problemsOf(project)).toEqual([]);
    rmSync(project.path(LOCK));
    expect(await problemsOf(project)).toEqual(['src/a.ts:3 require-lock']);
  });

  it('leaves type errors to the compiler', async () => {
    const project = smallProject({ 'src/a.ts': `${source}export const n: number = 'text';` });
    await cli(project, 'lock');
    expect((await cli(project, 'check')).status).toBe(0);
  });
});

describe('bad input', () => {
  const definer = "import { define } from 'contracts';\nexport const A = define({ name: 'a', version: 1 });";
  it.each<[string, Files, RegExp]>([
    [
      'a tsconfig that is not JSON',
      { 'tsconfig.json': '{ "compilerOptions": { ' },
      /tsconfig\.json:1:\d+: .*Correct it/,
    ],
    ['a misspelt option', { 'tsconfig.json': { compilerOptions: { strcit: true } } }, /strcit.*Did you mean 'strict'/],
    ['a missing base', { 'tsconfig.json': { extends: './base.json' } }, /Cannot use tsconfig\.json.*base\.json/],
    ['a broken base', { 'tsconfig.json': { extends: './base.json' }, 'base.json': '{ x' }, /base\.json:1:/],
    ['no inputs', { 'tsconfig.json': { include: ['lib'] } }, /No inputs.*Add a source file, or correct its "include"/],
    [
      'a missing file',
      { 'tsconfig.json': { files: ['b.ts'], compilerOptions: { lib: ['es5'] } } },
      /Cannot read b\.ts/,
    ],
    ['a missing reference', { 'tsconfig.json': { references: [{ path: 'x' }] } }, /references x\/tsconfig\.json/],
    ['a syntax error', { 'src/b.ts': '\nconst = 1;', 'src/c.d.ts': 'type {' }, /src\/b\.ts:2:7: .*1 other file/],
    ['a legacy code page', { 'src/b.ts': Buffer.from('let größe;', 'latin1') }, /src\/b\.ts.*Save the file as UTF-8/],
    ['a definer that does not resolve', { 'src/b.ts': definer }, /src\/b\.ts:2:18 .*define does not resolve/],
    ['a truncated lock', { [LOCK]: '{ "lockfileVersion": 1, "media' }, /not valid JSON.*Restore/],
    ['a conflicted lock', { [LOCK]: '{\n<<<<<<< HEAD\n' }, /conflict markers at line 2/],
    ['a newer lock', { [LOCK]: '{ "lockfileVersion": 9 }' }, /Upgrade mediatyped/],
    ['a bad lock and no definitions', { [LOCK]: '[]', 'src/a.ts': 'export {};' }, /wrong structure/],
  ])('%s stops every command with one message', async (_, files, message) => {
    const project = smallProject({ 'src/a.ts': source, ...files });
    for (const command of ['check --format json', 'lock', 'list']) {
      const result = await cli(project, command);
      expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
      expect(result.stderr).toMatch(/^mediatyped: .*\n$/);
    }
    expect(existsSync(project.path(LOCK)) ? project.read(LOCK) : undefined).toBe(files[LOCK]);
  });

  it('names a missing tsconfig, and does not look above a folder given with -p', async () => {
    const project = smallProject({ 'src/a.ts': source });
    expect((await cli(project, 'check -p src')).stderr).toContain('src/tsconfig.json does not exist');
    expect((await cli(project, 'lock -p package.json')).stderr).toContain('package.json is not a tsconfig');
    rmSync(project.path('tsconfig.json'));
    expect(await cli(project, 'check')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no tsconfig\.json.* with -p/),
    });
  });

  it('refuses a project in which mediatyped does not resolve, or is only stubbed', async () => {
    const project = smallProject({ 'src/a.ts': source });
    rmSync(project.path('node_modules/mediatyped'));
    const refusal = {
      status: 2,
      stderr: expect.stringContaining('src/a.ts imports "mediatyped", which does not resolve'),
    };
    expect(await cli(project, 'check')).toMatchObject(refusal);
    expect(await cli(project.write({ 'src/stub.d.ts': "declare module 'mediatyped';" }), 'check')).toMatchObject(
      refusal,
    );
  });

  it("does not take the user's own call for a definition", async () => {
    const own = "declare function open(options: object): void;\nopen({ name: 'db', version: 1 });\n";
    expect((await cli(smallProject({ 'src/a.ts': source + own }), 'lock')).status).toBe(0);
  });

  it('refuses a lock that is a folder', async () => {
    const project = smallProject({ 'src/a.ts': source });
    mkdirSync(project.path(LOCK));
    expect(await cli(project, 'lock')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`Cannot read ${LOCK}`),
    });
  });

  it('says that a project has no definitions, and never that it is clean', async () => {
    const project = smallProject({ 'src/a.ts': 'export const a = 1;' });
    const notice = expect.stringMatching(/^No definitions found in the 1 file of tsconfig\.json.*mediaTypeDef.*\n$/);
    expect(await cli(project, 'check')).toEqual({ status: 0, stdout: notice, stderr: '' });
    expect(await cli(project, 'lock')).toEqual({ status: 0, stdout: notice, stderr: '' });
    expect(await cli(project, 'list')).toEqual({ status: 0, stdout: '', stderr: notice });
    expect(await cli(project, 'check --format github')).toEqual({ status: 0, stdout: '', stderr: notice });
    expect(await problemsOf(project)).toEqual([]);
    expect(existsSync(project.path(LOCK))).toBe(false);
  });
});

describe('list', () => {
  it('counts a class that takes up a definition as a use', async () => {
    const project = smallProject({
      'src/a.ts': `import { mediaTypeDef, withMediaType } from 'mediatyped';
${define('a')}@withMediaType(aV1) export class A {}
@withMediaType(mediaTypeDef({ name: 'b', version: 1, namespace: 'n' })) export class B {}`,
    });
    expect(JSON.parse((await cli(project, 'list --format json')).stdout).mediaTypes).toMatchObject([
      { definitions: [{ line: 2 }], uses: [{ line: 3 }] },
      { definitions: [{ line: 4 }], uses: [] },
    ]);
  });

  it('gives each version with its status, its definitions and its uses under any name', async () => {
    const project = smallProject({
      'src/a.ts': IMPORTS + define('a', 'string', 10) + define('a', 'number', 2) + define('old', 'string'),
      'src/report.ts': `${IMPORTS}export class Report {
static readonly mediaType = mediaTypeDef({ name: 'report', version: 1, namespace: 'n' }); total = 0; }`,
      'src/use.ts': `import { getMediaType, inputSlot, MediaTypes, type PayloadOf } from 'mediatyped';
import * as all from './a.js';
import { aV2 as renamed } from './a.js';
import { Report } from './report.js';
inputSlot(renamed);
type P = PayloadOf<typeof all.aV10>;
const both = { renamed, report: getMediaType(Report), csv: MediaTypes.CSV };
function shadow(renamed: string) { return renamed; }`,
    });
    await cli(project, 'lock');
    project.edit('src/a.ts', '<string>', '<boolean>');
    project.edit('src/a.ts', define('old', 'string'), define('fresh', 'string') + define('broken', 'Missing'));

    expect((await cli(project, 'list')).stdout).toBe(`${mediaType('a', 2)}  locked
  defined  src/a.ts:3:20
  used     src/use.ts:5:11
  used     src/use.ts:7:16
${mediaType('a', 10)}  changed since it was locked
  defined  src/a.ts:2:21
  used     src/use.ts:6:20

${mediaType('broken')}  its schema cannot be guarded
  defined  src/a.ts:5:25

${mediaType('fresh')}  not locked yet
  defined  src/a.ts:4:24

${mediaType('old')}  locked, and not defined in this project

${mediaType('report')}  locked
  defined  src/report.ts:3:29
  used     src/use.ts:7:33
`);
    expect(JSON.parse((await cli(project, 'list --format json')).stdout).mediaTypes[1]).toEqual({
      mediaType: mediaType('a', 10),
      version: 10,
      status: 'changed',
      definitions: [{ file: 'src/a.ts', line: 2, column: 21 }],
      uses: [{ file: 'src/use.ts', line: 6, column: 20 }],
    });
  });
});

describe('diff', () => {
  it('marks whom each change breaks, and lists them all', async () => {
    const many = Array.from({ length: 15 }, (_, index) => `f${index}?: 1`).join('; ');
    const versions = ['{ a: 1 | 2; b: 1; c: string; e: 1 }', '{ a: 1 | 2 | 3; b: 1; c: number; d: 1; e: 1; f?: 1 }'];
    versions.push(`{ a: 1 | 2; b: 1; c: string; e: 1; ${many} }`);
    const project = smallProject({
      'src/a.ts': IMPORTS + versions.map((type, index) => define('a', type, index + 1)).join('') + define('bare'),
    });
    const diff = (from: string, to: string) => cli(project, ['diff', from, to]);
    expect((await diff(mediaType('a'), mediaType('a', 2))).stderr).toContain('no lock yet');
    await cli(project, 'lock');

    const { status, stdout } = await diff(mediaType('a').toUpperCase(), mediaType('a', 2));
    expect(status).toBe(0);
    expect(stdout).toMatch(/ a: .*breaks readers\n.* c: string → number .*breaks both\n.* d: 1 .*breaks writers\n/);
    expect(stdout).toMatch(/ f\??: 1 .*breaks neither\n4 changes\. Readers of the first may not/);
    expect((await diff(mediaType('a'), mediaType('a', 3))).stdout).toMatch(
      /(breaks neither\n.*){15}15 changes.*can handle/,
    );
    expect((await diff(mediaType('bare'), mediaType('a'))).stdout).toContain('that part was not compared');
    expect(await diff(mediaType('a'), 'a.v2')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`Did you mean ${mediaType('a', 2)}?`),
    });
  });
});
