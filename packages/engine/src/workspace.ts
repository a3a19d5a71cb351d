import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { readLock, shownPath, type Lock } from '../../analysis/src/disk/index.js';
import type { Project } from '../../analysis/src/index.js';
import { messageOf } from '../../core/src/step-error.js';
import { SetupError } from '../../model/src/setup-error.js';
import { configPathOf } from './compiler.js';
import { textOf } from './encoding.js';

export interface WorkspaceOptions {
  /** A tsconfig or its folder. Default: the nearest at or above the workspace's folder. */
  readonly project?: string;
  /** An editor's text by path, which is read in place of the disk. The file need not exist there. */
  readonly unsaved?: Iterable<readonly [path: string, text: string]>;
}

/**
 * The files that an operation sees: the disk, with any unsaved text over it. The source is read once, when it is first
 * needed, so all operations on one workspace agree on it. Locks are read each time, since other runs add to them.
 */
export class Workspace {
  /** Relative paths start here. */
  readonly folder: string;
  readonly unsaved: ReadonlyMap<string, string>;
  private readonly project: string | undefined;
  private projects: readonly Project[] | undefined;
  private earlier: readonly Project[] | undefined;

  constructor(folder: string, { project, unsaved = [] }: WorkspaceOptions = {}) {
    this.folder = resolve(folder);
    this.project = project;
    this.unsaved = new Map([...unsaved].map(([path, text]) => [resolve(folder, path), text.replace(/^\uFEFF/, '')]));
  }

  /** The tsconfig, or the manifest that lists the packages. Throws a `SetupError` if there is none. */
  get configPath(): string {
    return configPathOf(this.project, this.folder);
  }

  /** The same project as it is now. Only the files that changed are parsed and analysed again. */
  later(unsaved?: WorkspaceOptions['unsaved']): Workspace {
    const later = new Workspace(this.folder, { project: this.project, unsaved });
    later.earlier = this.projects ?? this.earlier;
    return later;
  }

  /** Calls `load` only the first time. It is handed in, because reading a lock must not load the analysis. */
  loadOnce(load: (earlier: readonly Project[] | undefined) => readonly Project[]): readonly Project[] {
    this.projects ??= load(this.earlier);
    this.earlier = undefined;
    return this.projects;
  }

  exists(path: string): boolean {
    return this.unsaved.has(resolve(path)) || existsSync(path);
  }

  /** What the compiler would make of a file now. Throws a `SetupError` if it cannot be read. */
  readText(path: string): string {
    try {
      return this.unsaved.get(resolve(path)) ?? textOf(readFileSync(path));
    } catch (error) {
      throw new SetupError(
        `Cannot read ${shownPath(path)}: ${messageOf(error)}. Make sure that it is a readable file.`,
      );
    }
  }

  readonly readLock = (path: string): Lock => readLock(path, this.unsaved.get(resolve(path)));
}
