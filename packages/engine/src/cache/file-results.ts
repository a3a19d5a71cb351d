import { IncrementalProject, type Project, type ProjectRecord, type Rule } from '../../../analysis/src/index.js';
import type { ResultCache } from '../check/check.js';
import type { LocatedProblem } from '../located-problem.js';
import type { Reuse } from '../projects/find-problems.js';
import type { Store } from './cached-run.js';
import { answersHold, type DiskCalls, type Recording } from './disk-calls.js';

interface StoredResults {
  /** What was read besides the programs: the lock, manifests, siblings' source. Any file's result may rest on it. */
  readonly calls: readonly (readonly [string, string])[];
  readonly records: readonly ProjectRecord<LocatedProblem[]>[];
}

/** Takes from the last run the problems of each file that no edit can have reached. */
export class FileResults implements ResultCache {
  private key = '';
  private calls: DiskCalls = new Map();
  private readonly projects = new Map<Project, IncrementalProject<LocatedProblem[]>>();

  constructor(
    private readonly store: Store,
    private readonly recording: Recording,
  ) {}

  restore(projects: readonly Project[], rules: readonly Rule[]): void {
    const severities = rules.map(({ name, severity }) => [name, severity]);
    this.key = JSON.stringify(['files', process.cwd(), projects.map(({ configPath }) => configPath), severities]);
    this.calls = this.recording.fromNow();
    // The store gives back only what this code wrote under this key.
    const stored = this.store.read(this.key) as StoredResults | undefined;
    const records = stored && answersHold(stored.calls) ? stored.records : [];
    projects.forEach((project, index) => this.projects.set(project, new IncrementalProject(project, records[index])));
  }

  readonly reuse: Reuse = (file, project, find) => this.projects.get(project)?.resultOf(file, find) ?? find();

  save(): void {
    const records = [...this.projects.values()].map((project) => project.record());
    if (this.recording.isRepeatable) {
      this.store.write(this.key, { calls: [...this.calls], records } satisfies StoredResults);
    }
  }
}
