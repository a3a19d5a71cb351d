import { dirname, join } from 'node:path';
import { nearestFolderWith, packagesOf } from '../../../analysis/src/disk/index.js';
import type { Project, TypeScript } from '../../../analysis/src/index.js';
import { Setup } from './setup.js';

/** A setup for each package that has a project, and last one for the root, which spans them all. */
export function setupsOfWorkspace(ts: TypeScript, workspace: string, projects: readonly Project[]): Setup[] {
  const packages = packagesOf(workspace).flatMap((folder) => {
    const own = projects.filter(({ configPath }) => nearestFolderWith('package.json', dirname(configPath)) === folder);
    const entry = own.find(({ configPath }) => configPath === join(folder, 'tsconfig.json'));
    // The entry comes last, as it does in a project that is opened alone.
    return entry ? new Setup(ts, entry.configPath, [...own.filter((other) => other !== entry), entry], 'package') : [];
  });
  const hasManifest = nearestFolderWith('package.json', dirname(workspace)) === dirname(workspace);
  return hasManifest ? [...packages, new Setup(ts, workspace, projects, 'workspace')] : packages;
}
