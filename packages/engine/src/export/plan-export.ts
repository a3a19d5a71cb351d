import { exportEntries, type ExportFormat, type Omission } from '../../../export/src/index.js';
import type { Status } from '../list/catalogue.js';
import { readNamedLock } from '../named-lock.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';
import { selectionOf } from './selection.js';

export interface ExportOptions {
  readonly format: ExportFormat;
  readonly hasFullNames?: boolean;
  /** A lock or its folder, to export without any source. */
  readonly lock?: string;
  /** Media types, with or without their version. Default: all. */
  readonly only?: readonly string[];
}

/** A media type whose source and entry disagree. What is exported is the entry. */
export interface Mismatch {
  readonly mediaType: string;
  readonly status: Exclude<Status, 'locked' | 'reserved' | 'external'>;
}

export interface ExportPlan {
  /** The text of each file, by its name. */
  readonly files: ReadonlyMap<string, string>;
  /** How many media types they hold. */
  readonly exported: number;
  readonly omissions: readonly Omission[];
  readonly mismatches: readonly Mismatch[];
}

/** The files that describe a workspace's locked media types to others. */
export async function planExport(workspace: Workspace, options: ExportOptions, task: Task = {}): Promise<ExportPlan> {
  const { format, hasFullNames = false, lock, only = [] } = options;
  // Only a project needs the compiler.
  const { entries, sources, mismatches } =
    lock === undefined
      ? await (await import('./from-project.js')).readProject(workspace, task)
      : { entries: readNamedLock(workspace, lock, '--lock').entries, sources: undefined, mismatches: [] };
  const isSelected = selectionOf(only, [...entries.keys()]);
  const selected = new Map([...entries].filter(([mediaType]) => isSelected(mediaType)));
  const { files, omissions } = exportEntries(selected, { format, hasFullNames, sources });
  return {
    files,
    exported: selected.size,
    omissions,
    mismatches: mismatches.filter(({ mediaType }) => isSelected(mediaType)),
  };
}
