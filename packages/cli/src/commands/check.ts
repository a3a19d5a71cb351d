import { check, type CheckReport, type LockComparison } from '../../../engine/src/check/index.js';
import { count, SetupError, shownPath } from '../../../engine/src/index.js';
import type { Command } from '../command.js';
import { taskOn, workspaceOf } from '../engine-task.js';
import { MACHINE_FORMATS } from '../report/machine-formats.js';
import { countProblems, printProblems } from '../report/pretty.js';
import { describeNoDefinitions } from '../report/survey.js';
import { printable, type Terminal } from '../terminal.js';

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
    const options = { isStrict: args.flag('strict'), against: args.value('against'), otherLocks: args.values('with') };
    const report = await check(workspaceOf(args), { ...options, cache }, taskOn(terminal));
    const { problems, rules, survey } = report;

    const format = MACHINE_FORMATS.get(args.value('format') ?? 'pretty');
    if (format) {
      const text = format(problems, rules);
      if (text !== '') terminal.print(text);
      if (survey.definitions === 0) terminal.printError(describeNoDefinitions(survey));
    } else {
      printReport(report, terminal);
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

function printReport({ problems, survey, released, otherLocks }: CheckReport, terminal: Terminal): void {
  printProblems(problems, terminal);
  const { definitions } = survey;
  const checked = definitions > 0 ? `Checked ${count(definitions, 'definition')}. ` : '';
  if (problems.length > 0) terminal.print(terminal.paint('bold', `${checked}Found ${countProblems(problems)}.`));
  else if (definitions > 0) terminal.print(terminal.paint('green', `${checked}No problems.`));
  if (definitions === 0) terminal.print(terminal.paint('yellow', describeNoDefinitions(survey)));
  if (released) {
    terminal.print(printable(`Compared ${count(released.compared, 'media type')} locked at ${released.ref}.`));
  }
  for (const comparison of otherLocks) terminal.print(printable(describeComparison(comparison)));
}

function describeComparison({ path, compared, partial }: LockComparison): string {
  const name = shownPath(path);
  if (compared === 0) return `${name} has none of this project's media types, so nothing was compared with it.`;
  const inPart = partial > 0 ? `, ${partial} of them only as far as both sides record it` : '';
  return `Compared ${count(compared, 'media type')} with ${name}${inPart}.`;
}
