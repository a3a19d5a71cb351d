import {
  describeBump,
  describeFallbacks,
  planBump,
  planNewEntries,
  refusalOf,
} from '../../../engine/src/bump/index.js';
import { SetupError, type FileEdit } from '../../../engine/src/index.js';
import type { Command, ExitCode } from '../command.js';
import { taskOn, workspaceOf } from '../engine-task.js';
import { describeNoDefinitions } from '../report/survey.js';
import { printable } from '../terminal.js';
import { carryOut } from '../write/carry-out.js';
import { DRY_RUN, printDiff } from '../write/dry-run.js';

export const command: Command = {
  rest: 'media type or constant',
  options: { all: { description: 'Bump every media type that changed since it was locked' }, ...DRY_RUN },
  async run(args, terminal): Promise<ExitCode> {
    const { positionals } = args;
    if (args.flag('all') === positionals.length > 0) {
      const cause = args.flag('all') ? 'takes either <media type> or --all' : 'needs <media type>, or --all';
      throw new SetupError(`bump ${cause}. See "mediatyped bump --help".`);
    }
    const workspace = workspaceOf(args);
    const isDryRun = args.flag('dry-run');
    const plan = await planBump(workspace, args.flag('all') ? 'all' : positionals, taskOn(terminal));
    if (plan.kind === 'unchanged') {
      const note =
        plan.survey.definitions === 0
          ? describeNoDefinitions(plan.survey)
          : 'No locked schema has changed, so there is nothing to bump.';
      // Standard output is the patch.
      if (isDryRun) terminal.printError(note);
      else terminal.print(printable(note));
      return 0;
    }

    const { files, basis, newEntries, obstacles, report } = plan;
    const planLocks = (): { locks: FileEdit[] } => ({ locks: planNewEntries(workspace, newEntries) });
    if (isDryRun) {
      printDiff([...files, ...planLocks().locks], terminal);
      for (const line of describeFallbacks(report)) terminal.printError(line);
    }
    if (obstacles.length > 0) throw refusalOf(plan);
    if (isDryRun) return 0;

    await carryOut({ files, basis, planLocks }, workspace, terminal);
    const [heading = '', ...details] = describeBump(report);
    terminal.print(terminal.paint('green', heading));
    terminal.print(printable(details.join('\n')));
    return 0;
  },
};
