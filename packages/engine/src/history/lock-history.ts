import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { foldersUpToRepository, LOCK_FILE_NAME, shownPath } from '../../../analysis/src/disk/index.js';
import type { Project } from '../../../analysis/src/index.js';
import { parseLock, SetupError, type LockEntries } from '../../../model/src/index.js';
import type { Workspace } from '../workspace.js';
import { GitRevision } from './git-revision.js';
import { hasCommit, listWorkTree, storeOfSubmodule, type WorkTree } from './repositories.js';
import { isCheckedOut } from './run-git.js';

/** A lock in the work tree. */
export interface PresentLock {
  readonly path: string;
  readonly entries: LockEntries;
  /** Those of this run that use it. */
  readonly projects: readonly Project[];
}

/** A lock at the ref, with the path that it would have in the work tree. */
export interface ReleasedLock {
  readonly path: string;
  readonly entries: LockEntries;
  /** False if it is left to a run on the project that has it. */
  readonly isFollowed: boolean;
  /** False if no project could use it, as with a copy of another team's lock. */
  readonly hadProject: boolean;
}

/** A lock or a submodule that could not be compared. */
export interface Gap {
  readonly path: string;
  readonly message: string;
}

/** The locks of a repository and its submodules, at a ref and now. */
export interface LockHistory {
  readonly released: readonly ReleasedLock[];
  readonly present: ReadonlyMap<string, PresentLock>;
  readonly gaps: readonly Gap[];
}

/** What reads each file at the ref, by its path in the work tree. */
type ReleasedFiles = Map<string, () => Buffer>;

const isLock = (path: string): boolean => basename(path) === LOCK_FILE_NAME && !isInstalled(path);
const isConfig = (path: string): boolean => /^[tj]sconfig.*\.json$/.test(basename(path)) && !isInstalled(path);
const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);
const isWithin = (path: string, folder: string): boolean => (path + sep).startsWith(join(folder, sep));

/** `folder` is that of the tsconfig that was asked for. Throws a `SetupError` if the projects' own past is unreadable. */
export function readHistory(
  workspace: Workspace,
  revision: GitRevision,
  projects: readonly Project[],
  folder: string,
): LockHistory {
  const tree = listWorkTree(revision.root);
  const present = presentLocks(workspace, tree, projects);
  const folders = projects.map(({ configPath }) => realpathSync(dirname(configPath)));
  const { files, gaps } = releasedFiles(revision, tree, folders);

  const nearest = folders.map((each) =>
    foldersUpToRepository(each)
      .map((above) => join(above, LOCK_FILE_NAME))
      .find((path) => files.has(path)),
  );
  const configsThen = [...files.keys()].filter(isConfig);
  const configsNow = tree.files.filter((path) => isConfig(path) && (existsSync(path) || tree.absent.has(path)));
  const submodules = [...tree.submodules.keys()].filter((path) => isWithin(path, folder));

  const released = [...files].flatMap(([path, read]): ReleasedLock | [] => {
    if (basename(path) !== LOCK_FILE_NAME) return [];
    const isOurs = nearest.includes(path) || !!present.get(path)?.projects.length;
    if (!isOurs && !isLock(path)) return [];
    const serves = (configs: string[]): boolean => configs.some((config) => isWithin(config, dirname(path)));
    // A run in a submodule knows nothing of the superproject's refs, so it cannot stand in for this one.
    const hasOwnRun = present.has(path) && serves(configsNow) && !submodules.some((each) => isWithin(path, each));
    const isFollowed = isOurs || !hasOwnRun;
    try {
      const entries = parseLock(read(), `${relative(revision.root, path).replaceAll('\\', '/')} at ${revision.ref}`);
      return { path, entries, isFollowed, hadProject: isOurs || serves(configsThen) };
    } catch (error) {
      if (isOurs || !(error instanceof SetupError)) throw error;
      if (isFollowed && serves(configsThen))
        gaps.push({ path, message: `This lock was not compared. ${error.message}` });
      return [];
    }
  });
  return { released, present, gaps };
}

function presentLocks(
  { readLock }: Workspace,
  { files, absent }: WorkTree,
  projects: readonly Project[],
): Map<string, PresentLock> {
  const locks = new Map<string, PresentLock>();
  for (const project of projects) {
    const { path: given, entries } = readLock(project.analysis.lockPath);
    const path = join(realpathSync(dirname(given)), LOCK_FILE_NAME);
    locks.set(path, { path, entries, projects: [...(locks.get(path)?.projects ?? []), project] });
  }
  for (const path of files.filter((each) => isLock(each) && !locks.has(each))) {
    const read = existsSync(path) ? undefined : absent.get(path);
    if (!read && !existsSync(path)) continue;
    let entries: LockEntries = new Map();
    try {
      entries = read ? parseLock(read(), path) : readLock(path).entries;
    } catch (error) {
      // Another project's broken lock is for its own run to report. Here it only keeps no entry alive.
      if (!(error instanceof SetupError)) throw error;
    }
    locks.set(path, { path, entries, projects: [] });
  }
  return locks;
}

/** The files at the ref, with those of each submodule at the commit that the ref records for it. */
function releasedFiles(
  top: GitRevision,
  tree: WorkTree,
  projectFolders: readonly string[],
): { files: ReleasedFiles; gaps: Gap[] } {
  const files: ReleasedFiles = new Map();
  const gaps: Gap[] = [];
  const checkouts = [...tree.submodules.keys()].filter(isCheckedOut);
  const unfetched = [...tree.submodules].flatMap(([path, commit]) => (isCheckedOut(path) ? [] : commit));

  const revisions = new Map([[top.root, top]]);
  for (const [folder, revision] of revisions) {
    for (const name of revision.listFiles()) files.set(join(folder, name), () => revision.read(name));

    for (const [name, commit] of revision.listSubmodules()) {
      const path = join(folder, name);
      if (unfetched.includes(commit)) continue;
      // One that was moved has the commit under its new path, and one that was removed has it in git's own folder.
      const isUnseen = tree.submodules.has(path) && !isCheckedOut(path);
      const candidates = isUnseen ? [] : [...checkouts, storeOfSubmodule(revision.root, name) ?? []].flat();
      const holder = candidates.find((candidate) => hasCommit(candidate, commit));
      if (holder !== undefined) {
        revisions.set(path, new GitRevision(holder, commit));
        continue;
      }
      const message = describeUnseen(path, commit, top.ref, tree);
      if (projectFolders.some((each) => isWithin(each, path))) throw new SetupError(message);
      gaps.push({ path, message });
    }
  }
  return { files, gaps };
}

function describeUnseen(path: string, commit: string, ref: string, { submodules }: WorkTree): string {
  const name = shownPath(path);
  const remedy = !submodules.has(path)
    ? `It has been removed since. If it had a lock, copy that into this repository, so that its names stay reserved.`
    : isCheckedOut(path)
      ? `Get that commit with "git fetch origin ${commit}" in the submodule.`
      : 'Check it out with "git submodule update --init --recursive".';
  return `The locks of the submodule ${name} cannot be compared with ${ref}, where it is at ${commit.slice(0, 12)}. ${remedy}`;
}
