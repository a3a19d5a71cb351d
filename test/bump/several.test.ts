import { describe, expect, test } from 'vitest';
import { Snapshot } from '../../packages/unplugin/src/snapshot.js';
import { compileErrors, def, EDITED, edited, IMPORTS, locked, lockOf, succeed, text } from '../support/bumping.js';
import { bundle } from '../support/bundlers.js';
import { cli, problemsOf } from '../support/cli-in-process.js';
import { contentsOf, runInProcess } from '../support/editing.js';
import { commit } from '../support/git.js';
import type { Project } from '../support/project.js';

const define = (name: string, type: string, version = 1) =>
  `export const ${name}V${version} = ${def(`schema: payload<${type}>()`, name, String(version))};\n`;
const PART = `${IMPORTS}export interface Part { value: ${EDITED} }\n`;
const versionsIn = (project: Project) => Object.keys(lockOf(project)).map((key) => /lab\.(.*)\+/.exec(key)![1]);

async function fail(project: Project, status: number, ...args: string[]) {
  const before = contentsOf(project);
  const result = await runInProcess(project, ...args);
  expect(result.status, result.output).toBe(status);
  expect(contentsOf(project)).toEqual(before);
  return result.output;
}

describe('one cause, one report', () => {
  const names = (count: number, stem: string) => Array.from({ length: count }, (_, index) => `${stem}${index}`);
  const reached = (all: string[]) => ({
    'src/part.ts': 'export interface Part { id: number /*then ; note?: string*/ }',
    'src/index.ts': `${IMPORTS}import type { Part } from './part.js';\n${all.map((name) => define(name, `{ ${name}: { part: Part } }`)).join('')}`,
  });

  test('thirty errors from one field fit on a screen, and machine formats keep all thirty', async () => {
    const all = names(30, 'order');
    const project = await edited(reached(all));
    const output = await fail(project, 1, 'check');
    expect(output).toContain(
      '30 media types changed since they were locked:\n  + …part.note: string  added, optional\n',
    );
    for (const name of all) expect(output).toContain(text(1, name));
    expect(output).toMatch(/This breaks no reader or writer of v1.*\n.*\n {2}mediatyped bump --all\n/);
    expect(output).toContain('Found 30 errors.');
    expect(output.split('\n').length).toBeLessThan(30);
    expect(await problemsOf(project)).toHaveLength(30);

    const { errors } = await bundle(project, 'esbuild', { entry: 'src/index.ts' });
    expect(errors).toHaveLength(1);
    expect(output).toContain(errors[0].message);
  });

  test('a dev server holds back each module that the change reaches', async () => {
    const user = (name: string) => `${IMPORTS}import type { Part } from './part.js';\n${define(name, 'Part')}`;
    const project = await edited({ 'src/part.ts': PART, 'src/a.ts': user('a'), 'src/b.ts': user('b') });
    const snapshot = new Snapshot(project.root);
    expect(snapshot.errors).toHaveLength(1);
    expect(['a', 'b', 'part'].map((name) => snapshot.errorsOf(project.path(`src/${name}.ts`)).length)).toEqual([
      1, 1, 0,
    ]);
  });

  test('many more are listed in brief, and then counted', async () => {
    const output = await fail(await edited(reached(names(100, 'anorderwithaname'))), 1, 'check');
    expect(output).toContain('    in application/vnd.pinexq.lab.…\n       anorderwithaname0.v1+json, ');
    expect(output).toContain('and 40 more, which "mediatyped list" shows');
  });

  test('no change is lost, an unrelated one stands apart, and the place is that nearest to the cause', async () => {
    const unit = `export type Unit = 'c' /*then | 'k'*/;\n`;
    const definitions = [
      define('a', `{ own: ${EDITED}; deep: { from: Unit } }`),
      define('b', '{ to: Unit }'),
      define('c', `{ other: ${EDITED} }`),
    ];
    const output = await fail(await edited({ 'src/index.ts': IMPORTS + unit + definitions.join('') }), 1, 'check');
    expect(output.match(/^src\S+/gm)).toEqual(['src/index.ts:3:20', 'src/index.ts:5:20']);
    expect(output).toContain(`  ~ deep.from, to: 'c' → 'c' | 'k'  union member added
    in ${text(1, 'a')}, ${text(1, 'b')}
  ~ own: number → string  type changed
    in ${text(1, 'a')}
This breaks both readers and writers of v1.`);
    expect(output).toContain(`  mediatyped bump ${text(1, 'c')}\n`);

    const nested = await edited({ 'src/index.ts': PART + define('a', '{ part: Part }') + define('b', 'Part') });
    expect((await fail(nested, 1, 'check')).match(/^src\S+/gm)).toEqual(['src/index.ts:4:20']);
  });
});

describe('bump', () => {
  test('takes several media types and constants, and leaves the others', async () => {
    const held = `export namespace Held { export const V1 = ${def('schema: payload<Part>()', 'held')}; }
export class Report { static readonly mediaType = ${def('', 'report')}; part!: Part }\n`;
    const source = PART + held + ['a', 'b', 'c', 'd'].map((name) => define(name, 'Part')).join('');
    const project = await edited({ 'src/index.ts': source });
    const output = await succeed(project, 'bump', 'aV1', text(1, 'b'), 'bV1', 'Held.V1', 'Report');
    expect(output).toContain('Bumped 4 media types, and locked them.');
    expect(output).toContain('2 other media types have changed too:\n  mediatyped bump --all');
    expect(versionsIn(project).filter((name) => name.endsWith('v2'))).toEqual(['a.v2', 'b.v2', 'held.v2', 'report.v2']);
    expect(await succeed(project, 'diff', 'aV1', 'aV2')).toContain(`${text(1, 'a')} → ${text(2, 'a')}\n  ~ value`);

    expect(await succeed(project, 'lock', '--amend', 'cV1', '--amend', 'dV1')).toContain(`amended ${text(1, 'c')}`);
    expect(await succeed(project, 'bump', '--all')).toContain('nothing to bump');
    expect(compileErrors(project)).toBe('');
  });

  test('gives two versions of one name new numbers in their order', async () => {
    const source = `${PART}${define('a', '[Part, Part]', 2)}${define('a', 'Part')}export const used = [aV1, aV2];`;
    const project = await edited({ 'src/index.ts': source });
    await succeed(project, 'bump', '--all');
    expect(project.read('src/index.ts')).toContain('used = [aV3, aV4]');
    expect(project.read('src/index.ts')).toContain(define('a', 'Part', 3));
    await succeed(project, 'check');
  });

  test('--all takes in a schema that holds a bumped media type', async () => {
    const project = await locked({
      'src/index.ts': PART + define('a', 'Part') + define('box', '{ holds: typeof aV1 }'),
    });
    const output = await succeed(commit(project).edit('src/index.ts', EDITED, 'string'), 'bump', '--all');
    expect(output).not.toContain('from the lock');
    expect(versionsIn(project)).toEqual(['a.v1', 'a.v2', 'box.v1', 'box.v2']);
    await succeed(project, 'check');
  });

  test('writes nothing, not even the copy, if one of them cannot be bumped', async () => {
    const source = `${PART}${define('a', 'Part')}${define('b', 'Part')}export const pinned: '${text(1, 'b')}' = bV1;`;
    const project = commit(await locked({ 'src/index.ts': source })).edit('src/index.ts', EDITED, 'string');
    expect(await fail(project, 2, 'bump', '--all')).toContain('Cannot bump 2 media types: the result would have 1 new');
    expect(await fail(project, 2, 'bump', 'aV1', 'AV1')).toContain('Cannot bump AV1: this project does not define it');
    expect(await fail(project, 2, 'bump', 'aV1', '--all')).toContain('either <media type> or --all');
    expect(await fail(project, 2, 'bump')).toContain('needs <media type>, or --all');
  });

  test('refuses a name that two media types have', async () => {
    const files = ['a', 'b'].map((name) => [`src/${name}.ts`, PART + define(name, 'Part').replace(`${name}V1`, 'V1')]);
    const output = await fail(await edited(Object.fromEntries(files)), 2, 'bump', 'V1');
    expect(output).toContain(`Give the one that you mean:\n  ${text(1, 'a')}\n  ${text(1, 'b')}`);
  });
});

test('lock --drafts amends what is not locked at the ref, or nothing at all', async () => {
  const project = await locked({ 'src/old.ts': PART + define('a', 'Part'), 'other/media-types.lock.json': 'broken' });
  expect(await fail(project, 2, 'lock', '--drafts', 'released')).toContain('--drafts needs a git repository');
  commit(project, 'released').write({ 'src/new.ts': PART + define('b', 'Part') + define('c', 'Part[]') });
  await succeed(project, 'lock');
  commit(project).edit('src/new.ts', EDITED, 'string').edit('src/old.ts', EDITED, 'boolean');

  expect(await fail(project, 2, 'lock', '--drafts', 'relaesed')).toContain('git knows no such commit');
  const refused = await fail(project, 1, 'lock', '--drafts', 'released');
  expect(refused).toContain(`is no draft. Bump it, and then run this again:\n  mediatyped bump ${text(1, 'a')}\n`);

  const { stdout } = await cli(project.edit('src/old.ts', 'boolean', 'number'), 'lock --drafts released');
  expect(stdout.match(/amended .*/g)).toEqual([`amended ${text(1, 'b')}`, `amended ${text(1, 'c')}`]);
  await succeed(project, 'check', '--against', 'released');
});
