import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { VALIDATOR_EDITS, watchedSources } from './generated-validators.js';
import { lockWith, READING, readingSources, withPlugin } from './inlining.js';
import { createProject, defaultCompilerOptions, type Project } from './project.js';

const RENAMED = READING.replace('sensor', 'probe');
const rival = `import { mediaTypeDef, payload } from 'mediatyped';
export const Rival = mediaTypeDef({ name: 'sensor-reading', version: 1, namespace: 'app', schema: payload<string>() });`;

/** As `<file> <rule>`. */
function errorsIn(output: string): string[] {
  return [...output.matchAll(/^(\S+?)\(.*error TS\d+: (?:mediatyped\/([a-z-]+))?/gm)].map(
    ([line, file, rule]) => `${file} ${rule ?? line}`,
  );
}

function emittedIn(output: string): string[] {
  return output.match(/(?<=^TSFILE: .*\/out\/).*\.(?:js|ts)$/gm) ?? [];
}

/** Each call of the result waits for the end of the next build, and gives what it printed. */
function watch(project: Project, tspc: string, ...flags: string[]): () => Promise<string> {
  const child = spawn(process.execPath, [tspc, ...flags, '--watch', '--listEmittedFiles'], { cwd: project.root });
  onTestFinished(() => void child.kill());
  const chunks = on(child.stdout.setEncoding('utf8'), 'data', { close: ['end'] });
  return async () => {
    let output = '';
    while (!output.includes('Watching for file changes')) {
      const { value, done } = await chunks.next();
      if (done) throw new Error(`tspc ended after: ${output}`);
      output += value[0];
    }
    // The compiler starts some of its watchers only after it says so.
    await new Promise((resolve) => setTimeout(resolve, 300));
    return output;
  };
}

/** Declares the tests that lean on the compiler's internals, for the script of any version's `tspc`. */
export function testRebuilds(tspc: () => string): void {
  test('--incremental follows the lock and other files, and emits only what changed', async () => {
    const project = createProject({ ...readingSources, ...lockWith('number') }, { ...withPlugin, incremental: true });
    const build = async () => (await project.node(tspc(), '--listEmittedFiles')).output;
    expect(errorsIn(await build())).toEqual([]);

    project.write(lockWith('string'));
    const failed = await build();
    expect(errorsIn(failed)).toEqual(['src/main.ts require-version-bump']);
    expect(emittedIn(failed)).toEqual([]);

    project.edit('src/prefix.ts', 'sensor', 'probe');
    expect(errorsIn(await build())).toEqual([]);
    expect(project.read('out/main.js')).toContain(RENAMED);
  });

  test('--build sees the lock alone, keeps failing, and leaves a project without definitions to be skipped', async () => {
    const config = (references: object[]) => ({
      compilerOptions: { ...defaultCompilerOptions, ...withPlugin, composite: true },
      references,
    });
    const project = createProject({
      'tsconfig.json': { files: [], references: [{ path: 'app' }] },
      'contracts/tsconfig.json': config([]),
      ...Object.fromEntries(Object.entries(readingSources).map(([name, text]) => [`contracts/${name}`, text])),
      'contracts/src/report.ts': `import { mediaTypeDef } from 'mediatyped';
      import { PREFIX } from './barrel.js';
      export class Report { static readonly mediaType = mediaTypeDef({ name: PREFIX, version: 1, namespace: 'app' }) }`,
      'app/tsconfig.json': config([{ path: '../contracts' }]),
      'app/src/app.ts': `import { getMediaType } from 'mediatyped';
      import { Report } from '../../contracts/src/report.js';
      export const type = getMediaType(Report);`,
    });
    expect(await project.node(tspc(), '--build')).toMatchObject({ status: 0, stdout: '' });
    expect(project.read('app/out/app.js')).toContain('"application/vnd.pinexq.app.sensor.v1+json"');

    project.write(lockWith('string'));
    for (let attempt = 0; attempt < 2; attempt++) {
      const { status, stdout } = await project.node(tspc(), '--build');
      expect(status).not.toBe(0);
      expect(errorsIn(stdout)).toEqual(['contracts/src/main.ts require-version-bump']);
    }

    const mended = await project.write(lockWith('number')).node(tspc(), '--build', '--verbose', '--listEmittedFiles');
    expect(mended.status).toBe(0);
    expect(mended.stdout.match(/(?<=Building project .*\/)\w+(?=\/tsconfig)/g)).toEqual(['contracts']);
    expect(emittedIn(mended.stdout)).toEqual([]);

    expect(await project.edit('contracts/src/prefix.ts', 'sensor', 'probe').node(tspc(), '--build')).toMatchObject({
      status: 0,
    });
    expect(project.read('app/out/app.js')).toContain('"application/vnd.pinexq.app.probe.v1+json"');
  });

  test.each([['--incremental'], ['--watch']])('%s generates a validator anew when its shape changes', async (flag) => {
    const project = createProject(watchedSources, { ...withPlugin, incremental: true });
    const build = flag === '--watch' ? watch(project, tspc()) : async () => (await project.node(tspc())).output;
    expect(errorsIn(await build())).toEqual([]);
    for (const [edit, text] of VALIDATOR_EDITS) {
      expect(project.read('out/main.js')).not.toContain(text);
      edit(project);
      expect(errorsIn(await build())).toEqual([]);
      expect(project.read('out/main.js')).toContain(text);
    }
  });

  test('--build sees the lock in a project that is not incremental', async () => {
    const project = createProject({ ...readingSources, ...lockWith('number') }, withPlugin);
    expect(await project.node(tspc(), '--build')).toMatchObject({ status: 0, output: '' });
    project.write(lockWith('string'));
    for (let attempt = 0; attempt < 2; attempt++) {
      expect(errorsIn((await project.node(tspc(), '--build')).stdout)).toEqual(['src/main.ts require-version-bump']);
    }
  });

  test.each([[[]], [['--build']]])('%s --watch follows the lock, types, constants and rivals', async (flags) => {
    const slot = `import { V1 } from './main.js'; export const copy = V1;`;
    const files = { ...readingSources, 'src/other.ts': 'export {};', 'src/copy.ts': slot };
    const project = createProject(files, { ...withPlugin, composite: true });
    const nextBuild = watch(project, tspc(), ...flags);
    expect(errorsIn(await nextBuild())).toEqual([]);

    project.write(lockWith('string'));
    expect(errorsIn(await nextBuild())).toEqual(['src/main.ts require-version-bump']);
    project.write(lockWith('number'));
    const mended = await nextBuild();
    expect([errorsIn(mended), emittedIn(mended)]).toEqual([[], []]);

    project.edit('src/types.ts', 'number', 'boolean');
    expect(errorsIn(await nextBuild())).toEqual(['src/main.ts require-version-bump']);
    rmSync(project.path('media-types.lock.json'));
    expect(errorsIn(await nextBuild())).toEqual([]);

    project.write({ 'src/other.ts': rival });
    expect(errorsIn(await nextBuild())).toEqual([
      'src/main.ts no-conflicting-definition',
      'src/other.ts no-conflicting-definition',
    ]);
    project.write({ 'src/other.ts': 'export const other = 1;' });
    const resolved = await nextBuild();
    expect([errorsIn(resolved), emittedIn(resolved)]).toEqual([[], ['other.js', 'other.d.ts']]);

    project.edit('src/prefix.ts', 'sensor', 'probe');
    expect(errorsIn(await nextBuild())).toEqual([]);
    for (const file of ['main.js', 'main.d.ts', 'copy.d.ts']) expect(project.read(`out/${file}`)).toContain(RENAMED);
  });
}
