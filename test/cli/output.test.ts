import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Terminal } from '../../packages/cli/src/terminal.js';
import { cli, define, IMPORTS, mediaType, smallProject } from '../support/cli-in-process.js';
import { repositoryRoot } from '../support/project.js';

const require = createRequire(import.meta.url);
const invalid = (before = '') => `${IMPORTS}${before}mediaTypeDef({ name: 'Bad', version: 1, namespace: 'n' });\n`;

/** A changed schema whose file name and text hold what each format has to escape. */
async function awkwardProject() {
  const file = 'src/a, b: 100% #é.ts';
  const project = smallProject({ [file]: IMPORTS + define('a', '{ x: 1 }').replace('version', '\nversion') });
  mkdirSync(project.path('.git'));
  await cli(project, 'lock');
  return project.edit(file, 'x: 1', "x: '50% {0} [a](b)'").write({ 'src/b.ts': invalid() });
}

describe('pretty', () => {
  const frameOf = async (source: string) =>
    (await cli(smallProject({ 'src/a.ts': source }), 'check')).stdout.split('\n').slice(3, 5);

  it('marks the place, after tabs and wide characters too', async () => {
    expect(await frameOf(invalid('\t/* 日本 */ ').replaceAll('\n', '\r\n'))).toEqual([
      "  2 | \t/* 日本 */ mediaTypeDef({ name: 'Bad', version: 1, namespace: 'n' });",
      `    | \t${' '.repeat(32)}~~~~~`,
    ]);
  });

  it('shows only the relevant part of a long line', async () => {
    const [line = '', marks = ''] = await frameOf(invalid('0;'.repeat(5000)));
    expect(line.length).toBeLessThan(130);
    expect(marks.indexOf('~')).toBe(line.indexOf("'Bad'"));
  });

  it("uses colour only on a terminal that wants it, and never passes on the source's control characters", async () => {
    const project = smallProject({ 'src/a.ts': invalid('/* \x1b[2J */') });
    expect((await cli(project, 'check', { isTTY: true })).stdout).toContain('\x1b[31merror');
    for (const options of [{}, { isTTY: true, env: { NO_COLOR: '1' } }, { isTTY: true, env: { TERM: 'dumb' } }]) {
      expect((await cli(project, 'check', options)).stdout).not.toContain('\x1b');
    }
    expect((await cli(project, 'check --format json', { isTTY: true })).stdout).not.toContain('\x1b');
  });
});

describe('progress', () => {
  it.each([
    [true, ['\r\x1b[Klate', '\r\x1b[K', 'result\n']],
    [false, ['result\n']],
  ])('shows on a terminal (%s) once a run is long, and is cleared', (isTTY, expected) => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const written: string[] = [];
    const stream = { isTTY, write: (text: string) => written.push(text) };
    const terminal = new Terminal({ stdout: stream, stderr: stream, env: {} });
    terminal.progress('early');
    vi.advanceTimersByTime(1500);
    terminal.progress('late');
    terminal.progress('too soon after');
    terminal.print('result');
    expect(written).toEqual(expected);
  });
});

describe('github', () => {
  it('prints one escaped command for each problem, with paths from the root of the repository', async () => {
    const { status, stdout } = await cli(await awkwardProject(), 'check --format github', { cwd: 'src' });
    const [changed, bad, end] = stdout.split('\n');
    expect([status, end]).toEqual([1, '']);
    expect(changed).toContain(
      `::error file=src/a%2C b%3A 100%25 #é.ts,line=2,endLine=3,title=require-version-bump::${mediaType('a')} changed since it was locked:%0A`,
    );
    expect(changed).toContain('50%25 {0}');
    expect(bad).toContain('::error file=src/b.ts,line=2,endLine=2,col=22,endColumn=27,title=valid-definition::Invalid');
  });
});

describe('sarif', () => {
  const Ajv = require('ajv');
  const ajv = new Ajv({ schemaId: 'auto', format: 'full' });
  ajv.addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));

  it('is valid 2.1.0, with paths as URIs and text that holds no placeholder or link', async () => {
    const { status, stdout } = await cli(await awkwardProject(), 'check --format sarif', { cwd: 'src' });
    const log = JSON.parse(stdout);
    validate(log);
    expect([status, validate.errors]).toEqual([1, null]);

    const [{ tool, results }] = log.runs;
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('require-version-bump');
    expect(results[0].message.text).toContain('50% {{0}} \\[a\\](b)');
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(
      'src/a%2C%20b%3A%20100%25%20%23%C3%A9.ts',
    );
    expect(results[1].locations[0].physicalLocation.region).toEqual({
      startLine: 2,
      startColumn: 22,
      endLine: 2,
      endColumn: 27,
    });
    results[0].level = 'fatal';
    expect(validate(log)).toBe(false);
  });

  it('is valid with no results', async () => {
    const log = JSON.parse((await cli(smallProject({ 'src/a.ts': '' }), 'check --format sarif')).stdout);
    expect([validate(log), log.runs[0].results]).toEqual([true, []]);
  });
});

describe('a pipe', () => {
  const source = IMPORTS + Array.from({ length: 2000 }, (_, index) => define(`a${index}`)).join('');

  it('gets all of a large output', async () => {
    const { status, stdout } = await smallProject({ 'src/a.ts': source }).mediatyped('check', '--format', 'json');
    expect([status, JSON.parse(stdout).problems.length]).toEqual([1, 2000]);
  });

  it('may close early, without a trace or another exit code', async () => {
    const { root } = smallProject({ 'src/a.ts': source });
    const child = spawn(process.execPath, [join(repositoryRoot, 'dist/cli/src/bin.js'), 'check'], { cwd: root });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect([status, stderr]).toEqual([1, '']);
  });
});
