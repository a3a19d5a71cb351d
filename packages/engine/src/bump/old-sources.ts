import { dirname } from 'node:path';
import { claimsIn, claimsOn, compareOnce, contains, loadProjects, shapeOfClaim } from '../../../analysis/src/index.js';
import type { Analysis, Claim, Project } from '../../../analysis/src/index.js';
import { isUnread, SetupError, type LockedShape } from '../../../model/src/index.js';
import { advance } from '../task.js';
import { extractSchema, type Extract } from './copy/extract.js';
import type { BumpRun } from './run.js';
import type { Moving } from './subject.js';
import { GitHistory, NoHistory } from '../history/git-history.js';

/** A schema as it was locked. Without a commit, it is in the working tree still. */
export interface OldSource {
  readonly extract: Extract;
  readonly commit?: string;
}

/** For each definition with a schema, its old source, or why there is none, worded to follow "because". */
export type OldSources = ReadonlyMap<Moving, OldSource | string>;

const NO_MATCH = 'no commit has the locked schema: it was never committed, or the change comes from a dependency';
const MAX_COMMITS = 20;
const MAX_LOCK_COMMITS = 3;

/** Whether a claim's schema is all that its entry says, as that entry's format sees it. */
export function matchesLock(claim: Claim, analysis: Analysis, locked: LockedShape): boolean {
  const shape = shapeOfClaim(claim, analysis, locked.format);
  const comparison = shape && compareOnce(locked.shape, shape);
  return comparison?.changes.length === 0 && !comparison.losses;
}

/** Looks for the latest source of each definition that matches the lock: in git, or else in the working tree. */
export async function findOldSources(all: readonly Moving[], run: BumpRun): Promise<OldSources> {
  const { projects, task } = run;
  const search = new Search(all.filter(({ locked }) => !isUnread(locked.shape.wire)));
  search.lookIn(projects);
  const entry = projects.at(-1);
  if (search.wanted.size === 0 || !entry) return search.results;

  try {
    const history = new GitHistory(dirname(entry.configPath));
    const locks = new Set(all.map(({ analysis }) => analysis.lockPath));
    for (const commit of commitsToTry(history, search.files, locks)) {
      await advance(task, { stage: 'searching', commit });
      search.lookIn(projectsAt(commit, history, run), commit);
      if (!search.isPromising) break;
    }
    search.giveUp(
      history.isShallow
        ? 'no commit of this shallow clone has the locked schema ("git fetch --unshallow" gets the others)'
        : NO_MATCH,
    );
  } catch (error) {
    if (!(error instanceof NoHistory)) throw error;
    search.giveUp(error.message);
  }
  return search.results;
}

/** `files` grows as commits are read, so that a schema is followed through the files that it has moved between. */
function* commitsToTry(history: GitHistory, files: ReadonlySet<string>, locks: Set<string>): Generator<string> {
  const tried = new Set<string>();
  // The parent of a change is the latest commit that has what was there before.
  const nextCommit = (): string | undefined =>
    history
      .changesTo(files, MAX_COMMITS)
      .flatMap(({ parents }) => parents)
      .find((parent) => !tried.has(parent));
  for (let commit: string | undefined = history.head; commit && tried.size < MAX_COMMITS; commit = nextCommit()) {
    tried.add(commit);
    yield commit;
  }
  // A lock is written only while the source agrees with it, which finds a match however long ago that was.
  for (const { commit } of history.changesTo(locks, MAX_LOCK_COMMITS)) if (!tried.has(commit)) yield commit;
}

/** Git compares a commit with the disk, so unsaved text has no part in it. */
function projectsAt(commit: string, history: GitHistory, { workspace, projects }: BumpRun): readonly Project[] {
  const entry = projects.at(-1);
  const contents = history.overlayOf(
    commit,
    projects.flatMap(({ files }) => files.map(({ fileName }) => fileName)),
  );
  try {
    const options = { contents, readLock: workspace.readLock, previous: projects };
    return entry ? loadProjects(entry.analysis.host.ts, entry.configPath, options) : [];
  } catch (error) {
    // The project did not exist then, or was broken.
    if (error instanceof SetupError) return [];
    throw error;
  }
}

/** A schema such as `z.literal(OrderV1)` takes another definition into its copy, which has to match the lock as well. */
function holdsChangedDefinition({ pieces }: Extract, analysis: Analysis): boolean {
  const holders = [...pieces].filter(({ node, edits }) => edits.length === 0 && /\bversion\b/.test(node.getText()));
  return claimsIn(analysis).some((claim) => {
    const locked = analysis.lock.entries.get(claim.mediaType);
    const isHeld = claim.schema && holders.some(({ node }) => contains(node, claim.node));
    return isHeld && !claim.definition.isFrozen && !(locked && matchesLock(claim, analysis, locked));
  });
}

class Search {
  readonly results = new Map<Moving, OldSource | string>();
  readonly wanted: Set<Moving>;
  /** All that the wanted schemas have been made of so far. */
  readonly files = new Set<string>();
  /** False once no wanted media type was defined yet, so that earlier commits have nothing to give. */
  isPromising = true;

  constructor(wanted: readonly Moving[]) {
    this.wanted = new Set(wanted);
  }

  /** The working tree is only the last resort: it may differ in what the lock does not know, such as a unit. */
  lookIn(projects: readonly Project[], commit?: string): void {
    this.isPromising = projects.length === 0;
    for (const moving of this.wanted) {
      const { fileName } = moving.definition.call.getSourceFile();
      const isOwn = (claim: Claim): number => Number(claim.definition.call.getSourceFile().fileName === fileName);
      const candidates = projects
        .flatMap(({ analysis }) => claimsOn(analysis, moving.subject.mediaType).map((claim) => ({ claim, analysis })))
        .sort((left, right) => isOwn(right.claim) - isOwn(left.claim));
      for (const { claim, analysis } of candidates) {
        if (!claim.schema || claim.definition.isFrozen) continue;
        const extract = extractSchema(claim.schema, analysis);
        for (const file of [claim.node.getSourceFile().fileName, ...extract.files]) this.files.add(file);
        if (!matchesLock(claim, analysis, moving.locked) || holdsChangedDefinition(extract, analysis)) continue;
        this.results.set(moving, extract.obstacle ?? { extract, commit });
        if (commit !== undefined) this.wanted.delete(moving);
        break;
      }
      this.isPromising ||= candidates.length > 0 && this.wanted.has(moving);
    }
  }

  giveUp(reason: string): void {
    for (const moving of this.wanted) if (!this.results.has(moving)) this.results.set(moving, reason);
  }
}
