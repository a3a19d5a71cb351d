import { diff } from '../../../engine/src/diff/index.js';
import { count } from '../../../engine/src/index.js';
import { formatChanges, whomOf, wordChange } from '../../../model/src/index.js';
import type { Change, ChangeWords, Doubt, Whom } from '../../../model/src/index.js';
import type { Command, ExitCode } from '../command.js';
import { taskOn, workspaceOf } from '../engine-task.js';
import { printable } from '../terminal.js';

const VERDICTS: Record<Whom, string> = {
  readers: 'Readers of the first may not be able to read the second. What its writers produce still fits.',
  writers: 'What writers of the first produce may not fit the second. Its readers can read the second.',
  both: 'Readers of the first may not be able to read the second, and what its writers produce may not fit it.',
  neither: 'Readers and writers of the first can handle the second.',
};

const DOUBTS: Record<Doubt, string> = {
  lessBefore: 'The lock records less of the first than of the second, and that part was not compared.',
  lessAfter: 'The lock records less of the second than of the first, and that part was not compared.',
  unreadChecks: 'Some checks of both are unread, and may refuse more than this shows.',
};

export const command: Command = {
  positionals: ['media type', 'media type'],
  async run(args, terminal): Promise<ExitCode> {
    const [first = '', second = ''] = args.positionals;
    const report = await diff(workspaceOf(args), [first, second], taskOn(terminal));
    const { from, to, changes, doubts, doubtedFormat } = report;

    const lines = [`${from} → ${to}`];
    if (changes.length > 0) {
      const verdict = VERDICTS[whomOf(changes)];
      lines.push(formatChanges(changes, Infinity, wordWithVerdict), `${count(changes.length, 'change')}. ${verdict}`);
    } else {
      lines.push('No changes in what the lock records of both.');
    }
    lines.push(...doubts.map((doubt) => DOUBTS[doubt]));
    if (doubtedFormat) {
      lines.push(
        `One entry is of format ${doubtedFormat.number}, and no source shows how that format would read the other. ` +
          'A change may be only what it misread.',
      );
    }
    terminal.print(printable(lines.join('\n')));
    return 0;
  },
};

function wordWithVerdict(change: Change): ChangeWords {
  const words = wordChange(change);
  return { ...words, note: `${words.note}; breaks ${whomOf([change])}` };
}
