import { mediaTypesIn, requireVersionBump } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { releasedAt } from '../../../engine/src/history/released-media-types.js';
import { mediaTypeOfArgument } from '../../../engine/src/projects/media-type-arguments.js';
import type { Command } from '../command.js';
import { planLock, printLockResult, type LockPlan } from '../../../engine/src/lock/plan-lock.js';
import { updateLocks } from '../write/carry-out.js';
import { openProjects } from '../../../engine/src/projects/open-projects.js';
import { printable } from '../terminal.js';
import { suggestMediaType } from '../../../engine/src/wording.js';

export const command: Command = {
  options: {
    amend: { value: 'media type', description: 'Rewrite the entry of a draft that nobody uses yet. May be repeated' },
    drafts: { value: 'git ref', description: 'Rewrite each changed entry that is not locked at that ref' },
  },
  async run(args, terminal) {
    const projects = openProjects(args.value('project'), terminal);
    const defined = projects.flatMap(({ analysis }) => mediaTypesIn(analysis));
    const named = args.values('amend').map((argument) => mediaTypeOfArgument(argument, projects));
    const unknown = named.find((mediaType) => !defined.includes(mediaType));
    if (unknown !== undefined) {
      throw new SetupError(
        `Cannot amend ${unknown}, because this project does not define it. ${suggestMediaType(unknown, defined)}`,
      );
    }

    const ref = args.value('drafts');
    const released = ref === undefined ? undefined : releasedAt(ref, defined, projects);
    const drafts = released ? defined.filter((mediaType) => !released.has(mediaType)) : [];
    const plan = await updateLocks(() => planLock(projects, terminal, [...named, ...drafts]), terminal);
    printLockResult(plan, projects, terminal);
    const advice = ref === undefined ? undefined : describeReleased(plan, ref);
    if (advice !== undefined) terminal.print(printable(advice));
    return plan.isRefused ? 1 : 0;
  },
};

function describeReleased({ problems }: LockPlan, ref: string): string | undefined {
  const changed = new Set(problems.filter(({ rule }) => rule === requireVersionBump.name).map((one) => one.mediaType));
  if (changed.size === 0) return undefined;
  return (
    `What is locked at ${ref} is no draft. Bump it, and then run this again:\n` +
    `  mediatyped bump ${[...changed].join(' ')}`
  );
}
