import { count, formatPlace, shownPath } from '../../../engine/src/index.js';
import type { LockPlan } from '../../../engine/src/lock/index.js';
import { printable, type Terminal } from '../terminal.js';
import { countProblems, printProblems } from './pretty.js';
import { describeNoDefinitions } from './survey.js';

/** Says what a plan that was carried out did, or why it did nothing. */
export function printLockResult(
  { isRefused, problems, locks, unlockable, survey }: LockPlan,
  terminal: Terminal,
): void {
  printProblems(problems, terminal);
  if (isRefused) return terminal.print(terminal.paint('red', `Found ${countProblems(problems)}. Nothing was locked.`));

  for (const { path, before, edits } of locks) {
    const lines = [...edits.keys()].sort().map((mediaType) => `  ${edits.get(mediaType)} ${mediaType}`);
    const heading = `${before === undefined ? 'Created' : 'Updated'} ${shownPath(path)}. Commit it with the code.`;
    terminal.print([terminal.paint('green', heading), ...lines].join('\n'));
  }

  if (survey.definitions === 0) {
    terminal.print(terminal.paint('yellow', describeNoDefinitions(survey)));
  } else if (unlockable.length > 0) {
    const heading = `Could not lock ${count(unlockable.length, 'definition')} whose options are not static:`;
    const places = unlockable.map((place) => printable(`  ${formatPlace(place)}`));
    terminal.print([terminal.paint('yellow', heading), ...places].join('\n'));
  } else if (locks.length === 0) {
    terminal.print('The lock is up to date.');
  }
}
