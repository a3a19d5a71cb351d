import type { Project } from '../../../analysis/src/index.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';

/** What every stage of one bump works with. */
export interface BumpRun {
  readonly workspace: Workspace;
  /** As they are before the bump. */
  readonly projects: readonly Project[];
  readonly task: Task;
}
