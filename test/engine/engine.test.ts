import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { planBump, planNewEntries, type BumpPlan } from '../../packages/engine/src/bump/index.js';
import { check } from '../../packages/engine/src/check/index.js';
import { diff } from '../../packages/engine/src/diff/index.js';
import { planExport } from '../../packages/engine/src/export/index.js';
import { Workspace, type Progress } from '../../packages/engine/src/index.js';
import { planInit } from '../../packages/engine/src/init/index.js';
import { list } from '../../packages/engine/src/list/index.js';
import { planLock } from '../../packages/engine/src/lock/index.js';
import { cli, define, IMPORTS, LOCK, mediaType, smallProject } from '../support/cli-in-process.js';
import { contentsOf } from '../support/editing.js';
import { commit } from '../support/git.js';
import { repositoryRoot, type Project } from '../support/project.js';

const SOURCES = {
  'src/types.ts': 'export interface A {\n  x: number;\n}\n',
  'src/a.ts': `${IMPORTS}import type { A } from './types.js';\n${define('a', 'A')}`,
  'src/use.ts': "import { aV1 } from './a.js';\nexport const used = aV1;\n",
};
const EDITED = { 'src/types.ts': SOURCES['src/types.ts'].replace('number', 'string') };

async function released(): Promise<Project> {
  const project = smallProject(SOURCES);
  await cli(project, 'lock');
  return commit(project);
}

const over = ({ root }: Project, unsaved: Record<string, string> = {}) =>
  new Workspace(root, { unsaved: Object.entries(unsaved) });
const rulesIn = async (workspace: Workspace) => (await check(workspace)).problems.map(({ rule }) => rule);

describe('unsaved text', () => {
  it('is checked in place of the disk', async () => {
    const project = await released();
    const { problems } = await check(over(project, EDITED));
    expect(problems).toMatchObject([
      { rule: 'require-version-bump', path: project.path('src/a.ts'), start: { line: 3 }, mediaType: mediaType('a') },
    ]);
    expect(await rulesIn(over(project))).toEqual([]);
  });

  it('may be that of a new file, the tsconfig or the lock', async () => {
    const project = await released();
    const added = { 'src/new/b.ts': IMPORTS + define('b', 'string') };
    expect(await rulesIn(over(project, added))).toEqual(['require-lock']);

    const config = project.read('tsconfig.json').replace('"include"', '"exclude": ["src/new"], "include"');
    expect(await rulesIn(over(project, { ...added, 'tsconfig.json': config }))).toEqual([]);

    const { locks } = await planLock(over(project, added));
    expect(locks).toMatchObject([{ path: project.path(LOCK), before: project.read(LOCK) }]);
    expect(await rulesIn(over(project, { ...added, [LOCK]: `\uFEFF${locks[0]!.after}` }))).toEqual([]);
  });

  it('gives the bump that the command gives once it is saved', async () => {
    const project = await released();
    const unsaved = { ...EDITED, 'src/use.ts': `// Moved down a line.\n${SOURCES['src/use.ts']}` };
    const workspace = over(project, unsaved);
    const { files, newEntries, obstacles, report } = (await planBump(workspace, 'all')) as BumpPlan;
    const edits = [...files, ...planNewEntries(workspace, newEntries)];
    expect(obstacles).toEqual([]);
    expect(report).toMatchObject({ renames: [{ from: 'aV1', to: 'aV2' }], fallbacks: [] });

    const saved = contentsOf(project.write(unsaved));
    expect((await cli(project, 'bump --all')).status).toBe(0);
    const planned = edits.map(({ path, after }) => [path.slice(project.root.length + 1), after]);
    expect(contentsOf(project)).toEqual({ ...saved, ...Object.fromEntries(planned) });
  });

  it('takes the name that a copy would have had', async () => {
    const project = await released();
    const { report } = (await planBump(over(project, { ...EDITED, 'src/a.v1.ts': 'export {};' }), 'all')) as BumpPlan;
    expect(report.copied.paths).toEqual([project.path('src/a.v1-2.ts')]);
  });
});

describe('in one process', () => {
  it('a later workspace parses only what changed, also after text that does not parse', async () => {
    const project = await released();
    let workspace = over(project);
    await check(workspace);
    for (const [text, expected] of [
      [EDITED['src/types.ts'], ['require-version-bump']],
      ['export interface A {', /^Syntax error/],
      [SOURCES['src/types.ts'], []],
    ] as const) {
      const stages: string[] = [];
      workspace = workspace.later([['src/types.ts', text]]);
      const rules = check(workspace, {}, { onProgress: ({ stage }) => stages.push(stage) }).then(({ problems }) =>
        problems.map(({ rule }) => rule),
      );
      if (expected instanceof RegExp) await expect(rules).rejects.toThrow(expected);
      else expect(await rules).toEqual(expected);
      expect(stages.filter((stage) => stage === 'parsing')).toHaveLength(1);
    }
  });

  it('runs that take turns do not see each other’s text', async () => {
    const project = await released();
    const first = over(project);
    await check(first);
    const runs = [EDITED, {}, EDITED, {}].map((unsaved) =>
      check(first.later(Object.entries(unsaved)), {}, { signal: new AbortController().signal }),
    );
    expect((await Promise.all(runs)).map(({ problems }) => problems.length)).toEqual([1, 0, 1, 0]);
  });

  it('one workspace follows its lock', async () => {
    const project = smallProject(SOURCES);
    const workspace = over(project);
    expect(await rulesIn(workspace)).toEqual(['require-lock']);
    await cli(project, 'lock');
    expect((await list(workspace)).listings).toMatchObject([{ status: 'locked' }]);
    expect(await rulesIn(workspace)).toEqual([]);
  });

  it('every result is plain data', async () => {
    const workspace = over(await released(), EDITED);
    const results = [
      await check(workspace, { against: 'HEAD', otherLocks: [LOCK] }),
      await planLock(workspace, { amend: ['aV1'] }),
      await planBump(workspace, ['aV1']),
      await list(workspace),
      await diff(workspace, ['aV1', mediaType('a')]),
      await planExport(workspace, { format: 'zod' }),
      await planInit(workspace.later()),
    ];
    expect(structuredClone(results)).toEqual(results);
  });

  it('nothing is printed or written, and node:fs stays as it is', async () => {
    const project = (await released()).write(EDITED);
    const entry = (folder: string) =>
      JSON.stringify(pathToFileURL(join(repositoryRoot, 'dist/engine/src', folder, 'index.js')));
    project.write({
      'host.js': `import fs from 'node:fs';
const before = { ...fs };
const workspace = new (await import(${entry('')})).Workspace('.');
const { problems } = await (await import(${entry('check')})).check(workspace);
const { locks } = await (await import(${entry('lock')})).planLock(workspace, { amend: ['aV1'] });
const { files } = await (await import(${entry('bump')})).planBump(workspace, 'all');
const wrapped = Object.keys(before).filter((name) => fs[name] !== before[name]);
console.log(JSON.stringify([problems.length, locks.length, files.length, wrapped, fs.existsSync('node_modules/.cache')]));`,
    });
    const before = contentsOf(project);
    expect(await project.node('host.js')).toMatchObject({ status: 0, output: '[1,1,3,[],false]\n' });
    expect(contentsOf(project)).toEqual(before);
  });
});

describe('an abort', () => {
  it.for<Progress['stage']>(['parsing', 'searching', 'checking', 'compiling'])(
    'stops a bump while it is %s, and the workspace still serves',
    async (stage) => {
      const workspace = over(await released(), EDITED);
      const controller = new AbortController();
      const stages: string[] = [];
      const onProgress = (progress: Progress) => {
        stages.push(progress.stage);
        if (progress.stage === stage) controller.abort(new Error('stale'));
      };
      await expect(planBump(workspace, 'all', { signal: controller.signal, onProgress })).rejects.toThrow('stale');
      expect(stages.indexOf(stage)).toBe(stages.length - 1);
      expect(await planBump(workspace, 'all')).toMatchObject({ kind: 'plan', obstacles: [] });
    },
  );

  it('can come from an event of the host', async () => {
    const workspace = over(await released());
    const controller = new AbortController();
    setImmediate(() => controller.abort(new Error('stale')));
    await expect(check(workspace, {}, { signal: controller.signal })).rejects.toThrow('stale');
  });
});

describe('a file that is saved while bump searches git', () => {
  it.for([
    ['is edited', 'src/use.ts', `// Moved down a line.\n${SOURCES['src/use.ts']}`],
    ['holds the schema', 'src/types.ts', 'export interface A { y: string }'],
    ['is new', 'src/late.ts', SOURCES['src/use.ts']],
  ])('is a refusal if it %s', async ([, file, text]) => {
    const project = (await released()).write(EDITED);
    const onProgress = ({ stage }: Progress) => stage === 'searching' && project.write({ [file!]: text! });
    await expect(planBump(over(project), 'all', { onProgress })).rejects.toThrow(
      `${file} changed while mediatyped ran`,
    );
  });
});
