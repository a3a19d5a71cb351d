import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { findRepositoryRoot } from '../../../analysis/src/disk/index.js';
import type { Overlay } from '../../../analysis/src/index.js';
import { textOf } from '../encoding.js';

/** The history cannot be read. Its message is worded to follow "because". */
export class NoHistory extends Error {}

const COMPILER_INPUT = /\.(?:[cm]?[jt]sx?|json)$/;
/** One entry of git's raw diff: the old mode, the old blob, the status and the path. */
const DIFF_ENTRY = /:(\d+) \d+ ([\da-f]+) [\da-f]+ (\w)\d*\0([^\0]*)\0/g;

/** The commits behind the working tree that a folder is in. It only reads. Throws `NoHistory` if git fails. */
export class GitHistory {
  readonly head: string;
  private readonly root: string;
  private readonly realFolder: string;

  constructor(private readonly folder: string) {
    this.realFolder = realpathSync(folder);
    const root = findRepositoryRoot(this.realFolder);
    if (root === undefined) throw new NoHistory('the project is not in a git repository');
    this.root = root;
    const [head] = this.lines(['rev-list', '--max-count=1', '--ignore-missing', 'HEAD', '--']);
    if (head === undefined) throw new NoHistory('the repository has no commit yet');
    this.head = head;
  }

  get isShallow(): boolean {
    return this.lines(['rev-parse', '--is-shallow-repository'])[0] === 'true';
  }

  /** The commits that changed one of these files, latest first, each with its parents. */
  changesTo(files: Iterable<string>, limit: number): { commit: string; parents: string[] }[] {
    const paths = [...files].map((file) => this.pathInRepository(file)).filter((path) => path !== undefined);
    if (paths.length === 0) return [];
    const args = ['rev-list', `--max-count=${limit}`, '--date-order', '--format=%P', '--stdin'];
    const output = this.git(args, [this.head, '--', ...paths, ''].join('\n')).toString();
    return [...output.matchAll(/^commit (\w+)\n(?:(?!commit)(.*))?/gm)].map(([, commit = '', parents]) => ({
      commit,
      parents: parents ? parents.split(' ') : [],
    }));
  }

  /** What turns the working tree into that of a commit. Of the files that git does not track, only new `sources` go. */
  overlayOf(commit: string, sources: readonly string[]): Overlay {
    const entries = [...this.git(['diff-index', '--raw', '-z', commit, '--']).toString().matchAll(DIFF_ENTRY)]
      .map(([, mode = '', blob = '', status, path = '']) => ({ mode, blob, isNew: status === 'A', path }))
      .filter(({ path }) => COMPILER_INPUT.test(path));
    const changed = entries.filter(({ mode }) => mode.startsWith('100'));
    const texts = this.readBlobs(changed.map(({ blob }) => blob));

    const overlay = new Map<string, string | undefined>();
    const set = (path: string, text: string | undefined): void => {
      const real = join(this.root, path);
      // The compiler knows a file by the way that led to the project, which may go through a link.
      overlay.set(real, text).set(join(this.folder, relative(this.realFolder, real)), text);
    };
    changed.forEach(({ path }, index) => set(path, texts[index]));
    // A tsconfig that is newer than the commit is still the best way to read it.
    for (const { path, isNew } of entries) if (isNew && !path.endsWith('.json')) set(path, undefined);
    const others = this.git(['ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules']);
    const untracked = new Set(others.toString().split('\0'));
    for (const path of sources.flatMap((file) => this.pathInRepository(file) ?? [])) {
      if (untracked.has(path) && !overlay.has(join(this.root, path))) set(path, undefined);
    }
    return overlay;
  }

  private readBlobs(blobs: readonly string[]): string[] {
    const output = this.git(['cat-file', '--batch'], blobs.map((blob) => `${blob}\n`).join(''));
    let end = -1;
    return blobs.map(() => {
      const start = output.indexOf('\n', end + 1) + 1;
      const [, size] = / blob (\d+)\n$/.exec(output.toString('latin1', end + 1, start)) ?? [];
      if (size === undefined) throw new NoHistory('git lacks the content of an earlier commit');
      end = start + Number(size);
      return textOf(output.subarray(start, end));
    });
  }

  private pathInRepository(file: string): string | undefined {
    const isInside = (path: string): boolean => !/^\.\.(?:[\\/]|$)/.test(path) && !isAbsolute(path);
    const ways = [file, join(this.realFolder, relative(this.folder, file))].map((way) => relative(this.root, way));
    return ways.find(isInside)?.replaceAll('\\', '/');
  }

  private lines(args: string[]): string[] {
    return this.git(args).toString().split('\n').filter(Boolean);
  }

  private git(args: string[], input = ''): Buffer {
    const options = { cwd: this.root, input, maxBuffer: Infinity };
    const { error, status, stdout, stderr } = spawnSync('git', ['--literal-pathspecs', ...args], options);
    if (status === 0) return stdout;
    if (status === null) throw new NoHistory(`git could not be run (${error?.message ?? 'it was stopped'})`);
    throw new NoHistory(`git failed (${stderr.toString().trim().split('\n')[0]})`);
  }
}
