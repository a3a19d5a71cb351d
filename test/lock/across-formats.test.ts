import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cli, define, IMPORTS, LOCK, mediaType, problemsOf, smallProject } from '../support/cli-in-process.js';
import { commit } from '../support/git.js';
import { createProject, type Project } from '../support/project.js';

/** Format 1 took the optional field for a required one. */
const TYPE = '{ id: number; data?: unknown }';
const IN_FORMAT_1 = {
  lockfileVersion: 1,
  mediaTypes: { [mediaType('a')]: { wire: '#wire', types: { wire: { data: 'unknown', id: 'number' } } } },
};

const oldProject = (more = '') => smallProject({ 'src/a.ts': IMPORTS + define('a', TYPE) + more, [LOCK]: IN_FORMAT_1 });

describe('check --against a lock of format 1', () => {
  const against = (project: Project, ref = 'released') => problemsOf(project, '--against', ref);
  const ALTERED = [`${LOCK}:4 require-version-bump`];

  it('accepts the upgrade, also once the source is gone', async () => {
    const project = commit(oldProject(), 'released');
    await cli(project, 'lock');
    expect(project.read(LOCK)).toContain('"data?"');
    expect(await against(project)).toEqual([]);
    expect(await against(project.write({ 'src/a.ts': 'export {};' }))).toEqual([]);
  });

  it('accepts a lock that was made anew from the same source', async () => {
    const project = commit(oldProject(), 'released');
    rmSync(project.path(LOCK));
    await cli(project, 'lock');
    expect(project.read(LOCK)).not.toContain('inFormat1');
    expect(await against(project)).toEqual([]);
  });

  it('refuses an amendment, even under a copy of the old entry', async () => {
    const project = commit(oldProject(), 'released').edit('src/a.ts', 'id: number', 'id: number; more: 1');
    await cli(project, ['lock', '--amend', mediaType('a')]);
    const { stdout } = await cli(project, 'check --against released');
    expect(stdout).toMatch(/altered since:\n {2}\+ more: 1 .*\nConsumers/);

    const lock = JSON.parse(project.read(LOCK));
    lock.mediaTypes[mediaType('a')].inFormat1 = IN_FORMAT_1.mediaTypes[mediaType('a')];
    expect(await against(project.write({ [LOCK]: lock }))).toEqual(ALTERED);
  });

  it('refuses the way back', async () => {
    const project = oldProject();
    await cli(project, 'lock');
    commit(project, 'upgraded').write({ [LOCK]: IN_FORMAT_1 });
    expect((await cli(project, 'check --against upgraded')).stdout).toContain('records less');
  });

  it('accepts the upgrade of a lock that a release wrote', async () => {
    const project = commit(
      createProject().copy('test-fixtures/lock-format-1').link('zod').link('valibot').link('arktype'),
      'released',
    );
    expect((await cli(project, 'lock')).stdout).toContain('Updated');
    const { status, stdout } = await cli(project, 'check --against released');
    expect(status, stdout).toBe(0);
    expect(stdout).toMatch(/Compared [1-9]/);
  });
});

describe('diff', () => {
  const diff = async (project: Project, from: number, to: number, name = 'a') =>
    (await cli(project, ['diff', mediaType(name, from), mediaType(name, to)])).stdout;

  it('compares two formats in the older, and says when it cannot', async () => {
    const project = oldProject().write({ 'src/a.ts': IMPORTS + define('a', TYPE.replace('{', '{ more?: 1;'), 2) });
    await cli(project, 'lock');
    expect(await diff(project, 1, 2)).toMatch(/json\n {2}\+ more: 1 .*neither\n1 change\..*\n.*less of the first.*\n$/);
    expect(await diff(project, 2, 1)).toMatch(/json\n {2}- more: 1 .*neither\n1 change\..*\n.*less of the second.*\n$/);
    expect(await diff(project.write({ 'src/a.ts': 'export {' }), 1, 2)).toMatch(/2 changes[^]*only what it misread/);
  });

  it('knows that a strict object refuses a field that it does not declare', async () => {
    const pairs: Record<string, [(fields: string) => string, string]> = {
      loose: [(fields) => `z.object({ ${fields} })`, 'neither'],
      strict: [(fields) => `z.strictObject({ ${fields} })`, 'readers'],
      method: [(fields) => `z.object({ ${fields} }).strict()`, 'readers'],
      never: [(fields) => `z.object({ ${fields} }).catchall(z.never())`, 'readers'],
      nested: [(fields) => `z.object({ list: z.array(z.strictObject({ ${fields} })).nullish() })`, 'readers'],
      inner: [(fields) => `z.strictObject({ inner: z.object({ ${fields} }) })`, 'neither'],
      member: [(fields) => `z.union([z.strictObject({ ${fields} }), z.object({ b: z.number() })])`, 'readers'],
      record: [(fields) => `z.record(z.string(), z.strictObject({ ${fields} }))`, 'readers'],
      tuple: [(fields) => `z.tuple([z.strictObject({ ${fields} })])`, 'readers'],
      refined: [(fields) => `z.strictObject({ ${fields} }).refine(({ id }) => id !== '')`, 'readers'],
      converted: [(fields) => `z.strictObject({ ${fields} }).transform(({ id }) => id)`, 'readers'],
      unread: [(fields) => `hide(z.strictObject({ ${fields} }))`, 'neither'],
    };
    const definitions = Object.entries(pairs).flatMap(([name, [schema]]) =>
      ['id: z.string()', 'id: z.string(), more: z.string().optional()'].map((fields, index) =>
        define(name, 'S', index + 1).replace('payload<S>()', schema(fields)),
      ),
    );
    const source = `${IMPORTS}import { z } from 'zod';\ndeclare function hide<T>(schema: T): T;\n${definitions.join('')}`;
    const project = createProject({ 'src/a.ts': source }, { lib: ['es2022'] }).link('zod');
    expect((await cli(project, 'lock')).status).toBe(0);

    for (const [name, [, side]] of Object.entries(pairs)) {
      expect.soft(await diff(project, 1, 2, name)).toContain(`added, optional; breaks ${side}`);
      expect
        .soft(await diff(project, 2, 1, name))
        .toContain(`removed, optional; breaks ${side.replace('readers', 'writers')}`);
    }
    expect(await diff(project, 1, 2, 'unread')).toContain('may refuse more than this shows');
    expect(await diff(project, 1, 2, 'loose')).not.toContain('may refuse more');
  });
});
