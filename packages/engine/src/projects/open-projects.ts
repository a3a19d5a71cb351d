import { join } from 'node:path';
import { isWorkspace, packagesOf } from '../../../analysis/src/disk/index.js';
import { loadProjects, type Project } from '../../../analysis/src/index.js';
import { loadCompiler } from '../compiler.js';
import { report, type Task } from '../task.js';
import type { Workspace } from '../workspace.js';
import { refuseUnsound } from './unsound-project.js';

const sound = new WeakSet<readonly Project[]>();

/**
 * A workspace's projects. Throws a `SetupError` for anything that would make their analysis untrustworthy. `onLoad` is
 * called before anything is asked of them.
 */
export function openProjects(
  workspace: Workspace,
  task: Task,
  onLoad?: (projects: readonly Project[]) => void,
): readonly Project[] {
  task.signal?.throwIfAborted();
  const { configPath, unsaved: contents, readLock } = workspace;
  let done = 0;
  const onParse = (): void => report(task, { stage: 'parsing', done: ++done });
  const projects = workspace.loadOnce((previous) =>
    loadProjects(loadCompiler(), configPath, { contents, readLock, previous, onParse }),
  );
  onLoad?.(projects);
  if (sound.has(projects)) return projects;

  projects.forEach(refuseUnsound);
  sound.add(projects);
  for (const folder of isWorkspace(configPath) ? packagesOf(configPath) : []) {
    if (workspace.exists(join(folder, 'tsconfig.json'))) continue;
    const usesLibrary = /"mediatyped"\s*:/.test(workspace.readText(join(folder, 'package.json')));
    if (usesLibrary) task.onNotice?.({ kind: 'no-tsconfig', folder });
  }
  return projects;
}
