import { conflictsBetween, IncrementalProject, problemsIn } from '../../../analysis/src/index.js';
import type { Project, ProjectRecord, Rule } from '../../../analysis/src/index.js';
import { locateProblems, sortProblems, type LocatedProblem } from '../located-problem.js';
import type { Cache } from '../../../cli/src/cache/cached-run.js';
import { answersHold, type DiskCalls } from './disk-calls.js';

interface StoredResults {
  /** What was read besides the programs: the lock, manifests, siblings' source. Any file's result may rest on it. */
  readonly calls: readonly (readonly [string, string])[];
  readonly records: readonly ProjectRecord<LocatedProblem[]>[];
}

/** Finds the problems of projects, and takes from the last run those of each file that no edit can have reached. */
export class FileResults {
  private key = '';
  private calls: DiskCalls = new Map();
  private projects: IncrementalProject<LocatedProblem[]>[] = [];

  constructor(
    private readonly cache: Cache,
    private readonly rules: readonly Rule[],
  ) {}

  /** Must come before any question to the projects' analyses, which read a file once and remember it. */
  readonly restore = (projects: readonly Project[]): void => {
    const rules = this.rules.map(({ name, severity }) => [name, severity]);
    this.key = JSON.stringify(['files', process.cwd(), projects.map(({ configPath }) => configPath), rules]);
    this.calls = this.cache.recording.fromNow();
    // The store gives back only what this code wrote under this key.
    const stored = this.cache.store.read(this.key) as StoredResults | undefined;
    const records = stored && answersHold(stored.calls) ? stored.records : [];
    this.projects = projects.map((project, index) => new IncrementalProject(project, records[index]));
  };

  /** In order of file and place. `onFile` is told how far the work is. */
  problems(onFile: (done: number, total: number) => void): LocatedProblem[] {
    const { rules, cache } = this;
    const files = this.projects.flatMap((owner) => owner.project.files.map((file) => ({ file, owner })));
    const problems = files.flatMap(({ file, owner }, index) => {
      onFile(index, files.length);
      return owner.resultOf(file, () => locateProblems(problemsIn(file, owner.project.analysis, rules)));
    });
    const projects = this.projects.map(({ project }) => project);
    const conflicts = locateProblems(conflictsBetween(projects, rules));

    const records = this.projects.map((project) => project.record());
    if (cache.recording.isRepeatable) {
      cache.store.write(this.key, { calls: [...this.calls], records } satisfies StoredResults);
    }
    return sortProblems([...problems, ...conflicts]);
  }
}
