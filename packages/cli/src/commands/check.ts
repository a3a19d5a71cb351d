import {
  allRules,
  problemsInProjects,
  recommendedRules,
  requireLock,
  type Project,
  type Rule,
} from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { FileResults } from '../../../engine/src/cache/file-results.js';
import type { Command } from '../command.js';
import { readNamedLock } from '../../../engine/src/named-lock.js';
import { countDefinitionsIn, describeNoDefinitions, openProjects } from '../../../engine/src/projects/open-projects.js';
import { locateProblems, type LocatedProblem } from '../../../engine/src/located-problem.js';
import { MACHINE_FORMATS } from '../report/machine-formats.js';
import { countProblems, printProblems } from '../report/pretty.js';
import { printable, type Terminal } from '../terminal.js';
import { compareWithLock } from '../../../engine/src/check/other-locks.js';
import { count } from '../../../engine/src/wording.js';

export const command: Command = {
  options: {
    strict: { description: 'Run every rule, not only the recommended ones' },
    'no-cache': { description: 'Neither read nor write the cache' },
    format: { choices: ['pretty', ...MACHINE_FORMATS.keys()], description: 'How to print problems. Default: pretty' },
    'max-warnings': { value: 'number', description: 'Also fail if there are more warnings than this' },
    against: { value: 'git ref', description: 'Also fail if an entry locked at that ref was altered or dropped' },
    with: { value: 'lock file', description: "Also fail if that lock gives one of this project's names another shape" },
  },
  async run(args, terminal, cache) {
    const maxWarnings = readMaxWarnings(args.value('max-warnings'));
    const others = new Set(args.values('with').map((path) => readNamedLock(path, '--with')));
    const rules = rulesOfCheck(args.flag('strict'));
    const kept = cache && new FileResults(cache, rules);
    const projects = openProjects(args.value('project'), terminal, { onLoad: kept?.restore });
    const ref = args.value('against');
    const released =
      ref === undefined ? undefined : (await import('../../../engine/src/check/released-locks.js')).compareWithRef(projects, ref);
    const own = checkProjects(projects, terminal, rules, kept);
    const shared = [...others].map((other) => compareWithLock(projects, other));
    const problems = [...own, ...(released?.problems ?? []), ...shared.flatMap((each) => each.problems)];

    const format = MACHINE_FORMATS.get(args.value('format') ?? 'pretty');
    if (format) {
      const report = format(problems, rules);
      if (report !== '') terminal.print(report);
      if (countDefinitionsIn(projects) === 0) terminal.printError(describeNoDefinitions(projects));
    } else {
      printCheckResult(problems, projects, terminal);
      if (released) terminal.print(printable(`Compared ${count(released.compared, 'media type')} locked at ${ref}.`));
      for (const { summary } of shared) terminal.print(printable(summary));
    }
    const { length: warnings } = problems.filter(({ severity }) => severity === 'warning');
    if (warnings > maxWarnings) {
      terminal.printError(`Too many warnings: ${warnings}, where --max-warnings allows ${maxWarnings}.`);
    }
    return warnings > maxWarnings || problems.length > warnings ? 1 : 0;
  },
};

/** As in ESLint, -1 is no limit. */
function readMaxWarnings(given = '-1'): number {
  if (given === '-1') return Infinity;
  if (/^\d+$/.test(given)) return Number(given);
  throw new SetupError(`--max-warnings cannot be "${given}". Give a whole number, such as 0.`);
}

/** An editor only warns of a definition that is not locked yet. This is the gate, so here it is an error. */
function rulesOfCheck(isStrict: boolean): Rule[] {
  return (isStrict ? allRules : recommendedRules).map((rule) =>
    rule === requireLock ? { ...rule, severity: 'error' } : rule,
  );
}

export function checkProjects(
  projects: readonly Project[],
  terminal: Terminal,
  rules = rulesOfCheck(false),
  kept?: FileResults,
): LocatedProblem[] {
  // The caller may have written the lock since the projects were opened.
  for (const { analysis } of projects) analysis.forgetLock();
  const onFile = (done: number, total: number): void => terminal.progress(`Checking files: ${done}/${total}`);
  return kept?.problems(onFile) ?? locateProblems(problemsInProjects(projects, rules, onFile));
}

function printCheckResult(problems: readonly LocatedProblem[], projects: readonly Project[], terminal: Terminal): void {
  printProblems(problems, terminal);
  const length = countDefinitionsIn(projects);
  const checked = length > 0 ? `Checked ${count(length, 'definition')}. ` : '';
  if (problems.length > 0) terminal.print(terminal.paint('bold', `${checked}Found ${countProblems(problems)}.`));
  else if (length > 0) terminal.print(terminal.paint('green', `${checked}No problems.`));
  if (length === 0) terminal.print(terminal.paint('yellow', describeNoDefinitions(projects)));
}
