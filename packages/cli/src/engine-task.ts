import { shownPath, Workspace, type Progress, type Task } from '../../engine/src/index.js';
import type { Arguments } from './command.js';
import type { Terminal } from './terminal.js';

/** The disk, seen from the working folder, with the project that `-p` names. */
export function workspaceOf({ value }: Arguments): Workspace {
  return new Workspace(process.cwd(), { project: value('project') });
}

/** Shows an operation's progress and notices. It needs no signal, since Ctrl-C ends the process. */
export function taskOn(terminal: Terminal): Task {
  return {
    onProgress: (progress) => terminal.progress(describeProgress(progress)),
    onNotice: ({ folder }) =>
      terminal.printError(
        `${shownPath(folder)} depends on mediatyped but has no tsconfig.json, so it is not guarded. ` +
          'Add one, or name its tsconfig with -p.',
      ),
  };
}

function describeProgress(progress: Progress): string {
  switch (progress.stage) {
    case 'parsing':
      return `Reading files: ${progress.done}`;
    case 'checking':
      return `Checking files: ${progress.done}/${progress.total}`;
    case 'locking':
      return `Reading schemas: ${progress.done}/${progress.total}`;
    case 'listing':
      return `Reading ${shownPath(progress.path)}`;
    case 'searching':
      return `Looking for the old schemas in commit ${progress.commit.slice(0, 7)}`;
    case 'compiling':
      return `Compiling the result: ${shownPath(progress.path)}`;
  }
}
