import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isWorkspace, packagesOf, shownPath } from '../../../analysis/src/disk/index.js';
import { countDefinitions, findDefinitions, loadProjects } from '../../../analysis/src/index.js';
import type { Definition, LoadOptions, Project } from '../../../analysis/src/index.js';
import { configPathOf, loadCompiler } from '../compiler.js';
import { printable, type Terminal } from '../../../cli/src/terminal.js';
import { refuseUnsound } from './unsound-project.js';
import { count } from '../wording.js';

interface OpenOptions extends LoadOptions {
  /** Called before anything is asked of the projects. */
  readonly onLoad?: (projects: readonly Project[]) => void;
}

/** The projects that `-p` means. Throws a `SetupError` for anything that would make their analysis untrustworthy. */
export function openProjects(project: string | undefined, terminal: Terminal, options: OpenOptions = {}): Project[] {
  const configPath = configPathOf(project);
  let parsed = 0;
  const onParse = (): void => terminal.progress(`Reading files: ${++parsed}`);
  const projects = loadProjects(loadCompiler(), configPath, { onParse, ...options });
  options.onLoad?.(projects);
  projects.forEach(refuseUnsound);
  if (isWorkspace(configPath)) warnOfUnreadPackages(configPath, terminal);
  return projects;
}

function warnOfUnreadPackages(workspace: string, terminal: Terminal): void {
  for (const folder of packagesOf(workspace)) {
    if (existsSync(join(folder, 'tsconfig.json'))) continue;
    if (!/"mediatyped"\s*:/.test(readFileSync(join(folder, 'package.json'), 'utf8'))) continue;
    const harm = `${shownPath(folder)} depends on mediatyped but has no tsconfig.json, so it is not guarded`;
    terminal.printError(printable(`${harm}. Add one, or name its tsconfig with -p.`));
  }
}

export function definitionsIn(projects: readonly Project[]): Definition[] {
  return projects.flatMap(({ files, analysis }) =>
    analysis.host.usesLibrary ? files.flatMap((file) => analysis.perFile(findDefinitions, file)) : [],
  );
}

/** Unlike `definitionsIn`, it need not look at a file that the cache knows. */
export function countDefinitionsIn(projects: readonly Project[]): number {
  return projects
    .flatMap(({ files, analysis }) =>
      analysis.host.usesLibrary ? files.map((file) => analysis.perFile(countDefinitions, file)) : [],
    )
    .reduce((sum, each) => sum + each, 0);
}

/** Its options are invalid or not static, so it claims no media type. */
export function isUnlockable({ mediaType, mayHideSchema }: Definition): boolean {
  return mediaType === undefined || mayHideSchema;
}

/** What to say in place of a success that would mean nothing. */
export function describeNoDefinitions(projects: readonly Project[]): string {
  const files = projects.reduce((sum, project) => sum + project.files.length, 0);
  return (
    `No definitions found in the ${count(files, 'file')} of ${shownPath(projects.at(-1)?.configPath ?? '')}, so no schema ` +
    'is guarded. Define a media type with mediaTypeDef, or name the project that does with -p.'
  );
}
