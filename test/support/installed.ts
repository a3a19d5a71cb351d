import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { Project, repositoryRoot, run, STRICTEST, type RunResult } from './project.js';
import { RUN_TIME_ENTRIES } from './run-time-entries.js';

export const READING_V1 = 'application/vnd.pinexq.lab.reading.v1+json';
const READING_V2 = 'application/vnd.pinexq.lab.reading.v2+json';

export function expectSuccess(result: RunResult): RunResult {
  expect(result.status, result.output).toBe(0);
  return result;
}

/** Packs the built repository into a folder, and gives the tarball's path. */
export async function pack(folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  expectSuccess(await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], repositoryRoot));
  return join(
    folder,
    readdirSync(folder).find((file) => file.endsWith('.tgz'))!,
  );
}

/** A project that got its packages from a package manager, as a user's does, and runs only their commands. */
export class InstalledProject extends Project {
  /** Added to the environment of each command. `PATH` chooses the Node. */
  readonly env: NodeJS.ProcessEnv = { NO_COLOR: '1' };

  constructor() {
    super();
    this.write({ 'package.json': { name: 'consumer', private: true, type: 'module' } });
  }

  async install(...packages: string[]): Promise<this> {
    const flags = ['--save-dev', '--save-exact', '--prefer-offline', '--no-audit', '--no-fund'];
    expectSuccess(await run('npm', ['install', ...flags, ...packages], this.root));
    return this;
  }

  bin(name: string, ...args: string[]): Promise<RunResult> {
    return run(this.path(`node_modules/.bin/${name}`), args, this.root, this.env);
  }

  override node(...args: string[]): Promise<RunResult> {
    return run('node', args, this.root, this.env);
  }
}

/** Locks, builds and runs a sound project, and then sees a wrong connection and a changed schema caught. */
export async function expectMainJob(project: InstalledProject, compiler: 'tspc' | 'tsc' = 'tspc'): Promise<void> {
  project.copy('test-fixtures/good');
  expectSuccess(await project.bin('mediatyped', 'lock'));
  expectSuccess(await project.bin('mediatyped', 'check'));
  expect(expectSuccess(await project.bin(compiler)).output).toBe('');
  expect(project.read('out/readings.js').includes(READING_V1)).toBe(compiler === 'tspc');
  expect((await project.node('out/main.js')).output).toBe(`${READING_V1} ${READING_V2}\n`);

  project.edit('src/main.ts', 'outputSlot(ReadingV2)', 'outputSlot(ReadingV1)');
  project.edit('src/readings.ts', 'value: number;', 'value: string;');
  const build = await project.bin(compiler, '--noEmit');
  expect(build.status).toBeGreaterThan(0);
  expect(build.output).toMatch(/main\.ts\(4,\d+\): error TS\d+: (?=.*reading\.v1\+json)(?=.*reading\.v2\+json)/);
  expect(build.output.includes('~ value: number → string')).toBe(compiler === 'tspc');
  expect(await project.bin('mediatyped', 'check')).toMatchObject({
    status: 1,
    output: expect.stringContaining('~ value: number → string'),
  });
}

function entriesOf(project: InstalledProject): string[] {
  const { exports } = JSON.parse(project.read('node_modules/mediatyped/package.json'));
  // Temporal's sandbox has no dynamic import, so that one entry needs its optional peer to load.
  const entries = Object.keys(exports).filter((entry) => !/\.json$|temporal\/workflow$/.test(entry));
  return entries.map((entry) => `mediatyped${entry.slice(1)}`);
}

export async function expectEntriesLoad(project: InstalledProject): Promise<void> {
  project.write({
    'load.cjs': `${JSON.stringify(entriesOf(project))}.forEach((entry) => (require(entry), import(entry)));`,
  });
  expect(await project.node('load.cjs')).toMatchObject({ status: 0, output: '' });
}

/** Our declarations hold up under the project's compiler, without `skipLibCheck` and without any optional package. */
export async function expectEntryTypes(project: InstalledProject): Promise<void> {
  const entries = entriesOf(project).filter(
    (entry) => !/transform$|express|fastify|vite|rollup|esbuild|webpack|temporal/.test(entry),
  );
  const importsOf = (names: string[]) => names.map((entry) => `import '${entry}';`).join('\n');
  project.write({
    'entries/all.ts': importsOf(entries),
    'entries/required.cts': importsOf(entries.filter((entry) => RUN_TIME_ENTRIES.includes(entry))),
    'entries/tsconfig.json': {
      compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, noEmit: true, types: [] },
    },
  });
  expectSuccess(await project.bin('tsc', '-p', 'entries'));
}

/** The TypeScript export of a lock with every kind of type compiles under the strictest options, and runs. */
export async function expectExportedValidators(project: InstalledProject): Promise<void> {
  const lock = join(repositoryRoot, 'test-fixtures/lock-format-2');
  expectSuccess(
    await project.bin(
      'mediatyped',
      'export',
      '--format=typescript',
      '--out=exported',
      '--full-names',
      `--lock=${lock}`,
    ),
  );
  const { stdout } = await project.bin('tsc', '--version');
  const [major = 0, minor = 0] = stdout.match(/\d+/g)!.map(Number);
  const since = (wanted: number) => major * 100 + minor >= wanted;
  const newer = { ...(since(505) && { isolatedDeclarations: true }), ...(since(508) && { erasableSyntaxOnly: true }) };
  project.write({
    'exported/tsconfig.json': {
      compilerOptions: { ...STRICTEST, ...newer, target: 'es2022', module: 'nodenext', types: [], outDir: 'out' },
      files: ['media-types.ts'],
    },
  });
  expectSuccess(await project.bin('tsc', '-p', 'exported'));
  const script = `const all = Object.values(await import('./exported/out/media-types.js')).filter((each) => each['~standard']);
    console.log(all.some((each) => each['~standard'].validate(Symbol()).issues));`;
  expect((await project.node('--input-type=module', '-e', script)).output).toBe('true\n');
}

export const FLAT_CONFIG = `
import parser from '@typescript-eslint/parser';
import mediatyped from 'mediatyped/eslint-plugin';

export default [
  { files: ['src/**/*.ts'], languageOptions: { parser, parserOptions: { projectService: true } } },
  mediatyped.configs.recommended,
];
`;

export const ESLINTRC = {
  root: true,
  parser: '@typescript-eslint/parser',
  parserOptions: { project: true },
  extends: ['plugin:mediatyped/recommended'],
};

/** After `expectMainJob`, ESLint reports the changed schema. */
export async function expectLintCatch(project: InstalledProject): Promise<void> {
  const { status, stdout, output } = await project.bin('eslint', 'src/readings.ts', '--format', 'json');
  expect(status, output).toBe(1);
  expect(JSON.parse(stdout)[0].messages).toMatchObject([
    { ruleId: 'mediatyped/require-version-bump', line: 9, message: expect.stringContaining('value: number → string') },
  ]);
}
