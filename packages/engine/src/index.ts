// What every front end needs. Each operation has its own entry, `<folder>/index.ts`, so that one loads no other's code.
export { findRepositoryRoot, shownPath } from '../../analysis/src/disk/index.js';
export { SetupError } from '../../model/src/setup-error.js';
export { encodingOf } from './encoding.js';
export { refuseStale, staleFileIn, type Basis, type FileEdit } from './file-edit.js';
export { formatPlace, type LocatedProblem, type Place, type Position } from './located-problem.js';
export type { Survey } from './projects/survey.js';
export type { Notice, Progress, Task } from './task.js';
export { count } from './wording.js';
export { Workspace, type WorkspaceOptions } from './workspace.js';
