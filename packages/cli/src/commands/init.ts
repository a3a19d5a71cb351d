import { shownPath } from '../../../engine/src/index.js';
import { planFirstLock, planInit } from '../../../engine/src/init/index.js';
import type { LockPlan } from '../../../engine/src/lock/index.js';
import type { Command, ExitCode } from '../command.js';
import { taskOn, workspaceOf } from '../engine-task.js';
import { printLockResult } from '../report/lock-result.js';
import { countProblems, printProblems } from '../report/pretty.js';
import { printable } from '../terminal.js';
import { carryOut } from '../write/carry-out.js';
import { DRY_RUN, printDiff } from '../write/dry-run.js';

export const command: Command = {
  options: DRY_RUN,
  async run(args, terminal): Promise<ExitCode> {
    const [workspace, task] = [workspaceOf(args), taskOn(terminal)];
    const plan = await planInit(workspace, task);
    if (plan.kind === 'refusal') {
      printProblems(plan.errors, terminal);
      const verdict = `Found ${countProblems(plan.errors)} that would fail the build. Nothing was written: fix them first.`;
      terminal.print(terminal.paint('red', verdict));
      return 1;
    }

    const { tools, skipped, files, changes, stepsLeft } = plan;
    terminal.print(`Found ${tools.join(', ')}.`);
    for (const folder of skipped) {
      terminal.print(printable(`The build of ${shownPath(folder)} stays as it is, since it does not have mediatyped.`));
    }
    if (files.length === 0) terminal.print('No file needs editing.');

    const planLocks = (): Promise<LockPlan> => planFirstLock(workspace, task);
    if (args.flag('dry-run')) {
      printDiff([...files, ...(await planLocks()).locks], terminal);
    } else {
      const locked = await carryOut({ files, planLocks }, workspace, terminal);
      if (files.length > 0) terminal.print(terminal.paint('green', 'Edited:'));
      for (const { path, description } of changes) terminal.print(printable(`  ${shownPath(path)}: ${description}`));
      printLockResult(locked, terminal);
    }

    if (stepsLeft.length > 0) terminal.print(`\n${terminal.paint('yellow', 'Left for you to do:')}`);
    for (const step of stepsLeft) terminal.print(printable(`- ${step}`));
    return 0;
  },
};
