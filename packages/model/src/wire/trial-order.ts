import { coerces, type Form } from './form.js';

/** A union's members in the order in which to try them, as far as each says by itself. */
export function inOrderOfTrial(members: readonly Form[]): Form[] {
  return members.toSorted((left, right) => rankOf(left) - rankOf(right) || greedOf(left) - greedOf(right));
}

/** Whether the lock records when a member is tried. */
export function isRanked(member: Form): boolean {
  return rankOf(member) > 0;
}

function rankOf({ written }: Form): number {
  return 1 + (written?.find((check) => check.kind === 'tried')?.rank ?? -1);
}

/** A member that alters values goes after those that take them as they are. */
function greedOf(form: Form): number {
  return coerces(form) ? 2 : Number(form.kind === 'date');
}
