import { planLock, type LockPlan } from '../../../engine/src/lock/index.js';
import type { Command } from '../command.js';
import { taskOn, workspaceOf } from '../engine-task.js';
import { printLockResult } from '../report/lock-result.js';
import { printable } from '../terminal.js';
import { carryOut } from '../write/carry-out.js';

export const command: Command = {
  options: {
    amend: { value: 'media type', description: 'Rewrite the entry of a draft that nobody uses yet. May be repeated' },
    drafts: { value: 'git ref', description: 'Rewrite each changed entry that is not locked at that ref' },
  },
  async run(args, terminal) {
    const workspace = workspaceOf(args);
    const [amend, drafts] = [args.values('amend'), args.value('drafts')];
    const planLocks = (): Promise<LockPlan> => planLock(workspace, { amend, drafts }, taskOn(terminal));
    const plan = await carryOut({ planLocks }, workspace, terminal);
    printLockResult(plan, terminal);
    if (drafts !== undefined && plan.changed.length > 0) {
      const advice = `What is locked at ${drafts} is no draft. Bump it, and then run this again:`;
      terminal.print(printable(`${advice}\n  mediatyped bump ${plan.changed.join(' ')}`));
    }
    return plan.isRefused ? 1 : 0;
  },
};
