import { spawn } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const repositoryRoot = fileURLToPath(new URL('../..', import.meta.url));

export const defaultCompilerOptions = {
  target: 'es2022',
  lib: ['es2022', 'dom'],
  module: 'nodenext',
  types: [],
  strict: true,
  skipLibCheck: true,
  skipDefaultLibCheck: true,
  rootDir: 'src',
  outDir: 'out',
};

export interface RunResult {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, in the order they arrived. */
  output: string;
}

/** Strings and bytes are written as they are, anything else as JSON. */
export type Files = Record<string, string | Uint8Array | object>;

export function run(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
    const result = { stdout: '', stderr: '', output: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        result[stream] += text;
        result.output += text;
      });
    }
    child.on('error', reject).on('close', (status) => resolve({ ...result, status }));
  });
}

/** A user's project in a temporary folder, with the built package linked into its `node_modules`. */
export class Project {
  // The space is deliberate: every test then covers folders with spaces.
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'mediatyped test-')));

  path(file: string): string {
    return join(this.root, file);
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  write(files: Files): this {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      writeFileSync(this.path(file), isRaw ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  /** Replaces text that must be there, so that a test cannot pass on an edit that did not happen. */
  edit(file: string, from: string, to: string): this {
    const text = this.read(file);
    if (!text.includes(from)) throw new Error(`${file} does not contain ${from}`);
    return this.write({ [file]: text.replace(from, () => to) });
  }

  /** Copies a folder of the repository, such as `test-fixtures/good`, over the project. */
  copy(folder: string): this {
    cpSync(join(repositoryRoot, folder), this.root, { recursive: true });
    return this;
  }

  /** Makes one of the repository's installed packages available, under its own name or another. */
  link(installed: string, name = installed): this {
    const path = this.path(join('node_modules', name));
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    symlinkSync(realpathSync(join(repositoryRoot, 'node_modules', installed)), path, 'junction');
    return this;
  }

  node(...args: string[]): Promise<RunResult> {
    return run(process.execPath, args, this.root);
  }

  mediatyped(...args: string[]): Promise<RunResult> {
    return this.node(join(repositoryRoot, 'dist/cli/src/bin.js'), ...args);
  }

  tsc(...args: string[]): Promise<RunResult> {
    return this.node(join(repositoryRoot, 'node_modules/typescript/lib/tsc.js'), ...args);
  }

  tspc(...args: string[]): Promise<RunResult> {
    return this.node(join(repositoryRoot, 'node_modules/ts-patch/bin/tspc.js'), ...args);
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }
}

/** A strict ESM project with its sources in `src`. It is removed when the current test ends. */
export function createProject(files: Files = {}, compilerOptions: object = {}): Project {
  const project = new Project();
  onTestFinished(() => project.remove());
  return project.link('mediatyped').write({
    'package.json': { name: 'consumer', type: 'module' },
    'tsconfig.json': { compilerOptions: { ...defaultCompilerOptions, ...compilerOptions }, include: ['src'] },
    ...files,
  });
}

/** Every option that makes the compiler refuse more, of those that TypeScript 5.4 has. */
export const STRICTEST = {
  strict: true,
  declaration: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
};
