import { lockPathOf } from '../../../analysis/src/index.js';
import { lockEdit } from '../lock/lock-edit.js';
import { planLock, type LockPlan } from '../lock/plan-lock.js';
import { openProjects } from '../projects/open-projects.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';

/** As `lock` plans it, and with no definitions yet, an empty lock, which settles where the project's is. */
export async function planFirstLock(workspace: Workspace, task: Task = {}): Promise<LockPlan> {
  const plan = await planLock(workspace, {}, task);
  const projects = openProjects(workspace, task);
  const locks = projects.map((project) => workspace.readLock(lockPathOf(project, projects)));
  const lock = locks.at(-1);
  if (!lock || plan.isRefused || plan.locks.length > 0 || locks.some(({ exists }) => exists)) return plan;
  return { ...plan, locks: [lockEdit(lock, lock.entries, new Map())] };
}
