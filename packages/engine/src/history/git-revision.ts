import { SetupError } from '../../../model/src/index.js';
import { runGit } from './run-git.js';

/** One commit of one repository. Paths are from the repository's root, with forward slashes. */
export class GitRevision {
  private readonly commit: string;

  /** Throws a `SetupError` if the ref names no commit. */
  constructor(
    readonly root: string,
    readonly ref: string,
    private readonly option = '--against',
  ) {
    // The ref goes in on standard input and only the commit's hash is ever an argument, so nothing can pass for an option.
    const [, commit] = /^([\da-f]+) commit \d+\n$/.exec(this.describe(`${this.objectOf(ref)}^{commit}`)) ?? [];
    if (commit === undefined) throw new SetupError(this.describeUnknownRef());
    this.commit = commit;
  }

  listFiles(): string[] {
    return this.git(['ls-tree', '-r', '-z', '--name-only', '--full-tree', this.commit]).toString().split('\0');
  }

  /** The commit that each submodule is at, by its path. */
  listSubmodules(): Map<string, string> {
    const folders = this.git(['ls-tree', '-r', '-d', '-z', '--full-tree', this.commit]).toString().split('\0');
    return new Map(
      folders.flatMap((line) => {
        const [, commit, path] = /^160000 commit (\w+)\t([^]+)/.exec(line) ?? [];
        return commit && path ? [[path, commit] as const] : [];
      }),
    );
  }

  read(path: string): Buffer {
    const output = this.git(['cat-file', '--batch', '--follow-symlinks'], `${this.commit}:${path}\n`);
    const start = output.indexOf('\n') + 1;
    const [, size] = /^[\da-f]+ blob (\d+)\n$/.exec(output.toString('utf8', 0, start)) ?? [];
    if (size !== undefined) return output.subarray(start, start + Number(size));
    throw new SetupError(
      `Cannot read ${path} at ${this.ref}: git does not have its content, or it links to no file in the repository. ` +
        'Fetch that commit in full, or compare with another.',
    );
  }

  /** False too when the history is too shallow to tell. */
  isAncestorOfHead(): boolean {
    return runGit(this.root, ['merge-base', '--is-ancestor', this.commit, 'HEAD']).status === 0;
  }

  /** Resolved before a suffix is added, which a form such as `:/message` would take for part of itself. */
  private objectOf(ref: string): string {
    const [, object] = /^([\da-f]+) \w+ \d+\n$/.exec(this.describe(ref)) ?? [];
    if (object === undefined) throw new SetupError(this.describeUnknownRef());
    return object;
  }

  private describe(name: string): string {
    return this.git(['cat-file', '--batch-check'], `${name}\n`).toString();
  }

  private describeUnknownRef(): string {
    const isShallow = this.git(['rev-parse', '--is-shallow-repository']).toString().trim() === 'true';
    const remedy = isShallow
      ? 'This is a shallow clone. Fetch the branch, as in "git fetch --depth=1 origin main", and use ' +
        `"${this.option} FETCH_HEAD". Or clone in full: on GitHub Actions, give actions/checkout "fetch-depth: 0".`
      : 'Check its spelling, or get it with "git fetch". A branch that is only on the remote is named like origin/main.';
    return `Cannot compare with "${this.ref}": git knows no such commit. ${remedy}`;
  }

  private git(args: string[], input = ''): Buffer {
    const { error, status, stdout, stderr } = runGit(this.root, args, input);
    if (status === 0) return stdout;
    throw new SetupError(
      status === null
        ? `${this.option} needs git, which could not be run: ${error?.message ?? 'it was stopped'}. Install git and put it on the PATH.`
        : `Cannot compare with "${this.ref}". Fix what git reports:\n${stderr.toString().trim()}`,
    );
  }
}
