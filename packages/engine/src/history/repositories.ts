import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findRepositoryRoot } from '../../../analysis/src/disk/index.js';
import { GitRevision } from './git-revision.js';
import { isCheckedOut, runGit } from './run-git.js';

/**
 * The ref, for the projects of one repository. In a submodule, `main` or `HEAD` would be the commit that holds the
 * amendment, so the ref is that of the repository that holds `folder`. A name that only the submodule has is its own.
 */
export function revisionFor(root: string, ref: string, folder: string): GitRevision {
  const here = findRepositoryRoot(realpathSync(folder));
  const outwards = [root];
  for (const inner of outwards) {
    const outer = inner === here ? '' : askGit(inner, ['rev-parse', '--show-superproject-working-tree']);
    if (outer) outwards.push(resolve(outer.replace(/\r?\n$/, '')));
  }
  const owner = outwards.findLast((each) => each === root || hasCommit(each, ref));
  return new GitRevision(owner ?? root, ref);
}

/** Whether a repository has a commit. The name goes in on standard input, where it cannot pass for an option. */
export function hasCommit(root: string, name: string): boolean {
  return /^[\da-f]+ (?:commit|tag) \d+\n$/.test(askGit(root, ['cat-file', '--batch-check'], `${name}\n`));
}

/** What a work tree holds, tracked or not, without what git ignores. Paths are absolute. */
export interface WorkTree {
  readonly files: string[];
  /** The files that a sparse checkout leaves out, each with what reads it. */
  readonly absent: Map<string, () => Buffer>;
  /** The commit that each submodule is recorded at, checked out or not. */
  readonly submodules: Map<string, string>;
}

/** Lists a work tree and those of its submodules. */
export function listWorkTree(root: string): WorkTree {
  const tree: WorkTree = { files: [], absent: new Map(), submodules: new Map() };
  const roots = [root];
  for (const folder of roots) {
    for (const line of askGit(folder, ['ls-files', '-z', '-t', '--stage', '--others', '--exclude-standard']).split(
      '\0',
    )) {
      const [, status, mode, commit = '', name] = /^(\S) (?:(\d{6}) (\w+) \d\t)?([^]+)/.exec(line) ?? [];
      if (name === undefined) continue;
      const path = join(folder, name);
      if (mode === '160000') {
        tree.submodules.set(path, commit);
        if (isCheckedOut(path) && !roots.includes(path)) roots.push(path);
      } else {
        tree.files.push(path);
        if (status === 'S') tree.absent.set(path, () => new GitRevision(folder, 'HEAD').read(name));
      }
    }
  }
  return tree;
}

/** Where git keeps the submodules that it has cloned, also after they are removed. */
export function storeOfSubmodule(root: string, name: string): string | undefined {
  const path = askGit(root, ['rev-parse', '--git-path', `modules/${name}`]).replace(/\r?\n$/, '');
  return path && existsSync(resolve(root, path)) ? resolve(root, path) : undefined;
}

/** What git prints, which is nothing if it fails. */
function askGit(folder: string, args: readonly string[], input = ''): string {
  const { status, stdout } = runGit(folder, args, input);
  return status === 0 ? stdout.toString() : '';
}
