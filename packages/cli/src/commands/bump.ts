import { verdictsIn, type Project } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { mediaTypeOfArgument } from '../../../engine/src/projects/media-type-arguments.js';
import type { Command, ExitCode } from '../command.js';
import { DRY_RUN, printDiff } from '../write/dry-run.js';
import { writeAll } from '../write/write-all.js';
import { planEntries } from '../../../engine/src/lock/plan-lock.js';
import { updateLocks } from '../write/carry-out.js';
import { definitionsIn, describeNoDefinitions, openProjects } from '../../../engine/src/projects/open-projects.js';
import { printable, type Terminal } from '../terminal.js';
import { findPlan, findPlanForAll } from '../../../engine/src/bump/find-plan.js';
import { describeFallbacks, describeObstacles, describeResult, nameSubjects } from '../../../engine/src/bump/summary.js';
import { findSubjects, refusal } from '../../../engine/src/bump/subject.js';
import { planNewEntries, type Trial } from '../../../engine/src/bump/verify.js';

export const command: Command = {
  rest: 'media type or constant',
  options: { all: { description: 'Bump every media type that changed since it was locked' }, ...DRY_RUN },
  async run(args, terminal): Promise<ExitCode> {
    const { positionals } = args;
    if (args.flag('all') === positionals.length > 0) {
      const cause = args.flag('all') ? 'takes either <media type> or --all' : 'needs <media type>, or --all';
      throw new SetupError(`bump ${cause}. See "mediatyped bump --help".`);
    }
    const projects = openProjects(args.value('project'), terminal);
    const trial = args.flag('all') ? tryAll(projects, terminal) : tryNamed(positionals, projects, terminal);
    if (!trial) {
      const isEmpty = definitionsIn(projects).length === 0;
      const note = isEmpty
        ? describeNoDefinitions(projects)
        : 'No locked schema has changed, so there is nothing to bump.';
      // Standard output is the patch.
      if (args.flag('dry-run')) terminal.printError(note);
      else terminal.print(printable(note));
      return 0;
    }

    const { plan, after, obstacles } = trial;
    const { subjects, newFiles } = plan;
    const { rewrites } = plan.drafts;
    const isDryRun = args.flag('dry-run');
    if (isDryRun) {
      printDiff(rewrites, planEntries(after, new Set(subjects.map((one) => one.nextMediaType))), terminal, newFiles);
      for (const line of describeFallbacks(plan)) terminal.printError(line);
    }
    if (obstacles.length > 0) throw refusal(nameSubjects(subjects), describeObstacles(obstacles));
    if (isDryRun) return 0;

    await writeAll(
      rewrites,
      () => updateLocks(() => ({ updates: planNewEntries(subjects, after) }), terminal),
      newFiles,
    );
    const [heading = '', ...details] = describeResult(trial);
    terminal.print(terminal.paint('green', heading));
    terminal.print(printable(details.join('\n')));
    return 0;
  },
};

function tryNamed(names: readonly string[], projects: readonly Project[], terminal: Terminal): Trial {
  const mediaTypes = names.map((name) => mediaTypeOfArgument(name, projects));
  const analyses = projects.map(({ analysis }) => analysis);
  return findPlan(findSubjects(mediaTypes, analyses, false), projects, terminal);
}

function tryAll(projects: readonly Project[], terminal: Terminal): Trial | undefined {
  const changed = projects
    .flatMap(verdictsIn)
    .flatMap(({ status, claim }) => (status === 'changed' ? claim.mediaType : []));
  return changed.length > 0 ? findPlanForAll(changed, projects, terminal) : undefined;
}
