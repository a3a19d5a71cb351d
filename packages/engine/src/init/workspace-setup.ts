import { dirname, join } from 'node:path';
import { nearestFolderWith, packagesOf } from '../../../analysis/src/disk/index.js';
import type { Project } from '../../../analysis/src/index.js';
import type { Workspace } from '../workspace.js';
import { Setup } from './setup.js';

/** A setup for each package that has a project, and last one for the root, which spans them all. */
export function setupsOfPackages(workspace: Workspace, projects: readonly Project[]): Setup[] {
  const { configPath: manifest } = workspace;
  const packages = packagesOf(manifest).flatMap((folder) => {
    const own = projects.filter(({ configPath }) => nearestFolderWith('package.json', dirname(configPath)) === folder);
    const entry = own.find(({ configPath }) => configPath === join(folder, 'tsconfig.json'));
    // The entry comes last, as it does in a project that is opened alone.
    return entry
      ? new Setup(workspace, entry.configPath, [...own.filter((other) => other !== entry), entry], 'package')
      : [];
  });
  const hasManifest = nearestFolderWith('package.json', dirname(manifest)) === dirname(manifest);
  return hasManifest ? [...packages, new Setup(workspace, manifest, projects, 'workspace')] : packages;
}
