import { parseCheck } from '../checks/check-text.js';
import { familyOf } from '../checks/check.js';
import { briefText } from '../structure/notation.js';
import { displayPath } from '../structure/step.js';
import { braced } from '../text/data.js';
import type { CheckedMember, Difference, EnumMember, Member, PlacedDifference, StoredCheck } from './change.js';
import { excerptOf, excerptsOf, type Passage } from './excerpts.js';
import { pathText } from './path.js';
import { mayBreak } from './verdict.js';

/** A change in words, for a front end to lay out. An addition has no `before`, and a removal no `after`. */
export interface ChangeWords {
  readonly path: string;
  readonly before?: string;
  readonly after?: string;
  /** What happened, such as "added, required". */
  readonly note: string;
}

/** The sides that a message names as broken. */
export type Whom = 'readers' | 'writers' | 'both' | 'neither';

const PRESENCES = { required: 'required', optional: 'optional', index: 'index signature' };
const TYPE_NOTES = {
  replaced: 'type changed',
  optional: 'made optional',
  required: 'made required',
  nullable: 'made nullable',
  notNullable: 'no longer nullable',
  memberAdded: 'union member added',
  memberRemoved: 'union member removed',
};
const CHECK_NOTES = {
  tightened: 'tightened',
  loosened: 'loosened',
  reranked: 'order of the union changed',
  other: 'constraint changed',
};

const MAX_ALIGNED_WIDTH = 60;
const MAX_MEMBER_CHECK_LENGTH = 40;

/** The words for a change, which every message and export uses. */
export function wordChange(change: PlacedDifference): ChangeWords {
  const { member, output } = change;
  const words = wordDifference(change);
  const where =
    member?.kind === 'discriminant' ? ` (where ${memberText(member)})` : member && `, in ${memberText(member)}`;
  const note = words.note + (where ?? '') + (output ? ', in the output' : '');
  return { ...words, path: displayPath(pathText(change.path)), note };
}

/** Whom a message names for some changes. A side whose verdict is `unknown` is named: it may be broken. */
export function whomOf(changes: readonly PlacedDifference[]): Whom {
  if (mayBreak(changes, 'readers')) return mayBreak(changes, 'writers') ? 'both' : 'readers';
  return mayBreak(changes, 'writers') ? 'writers' : 'neither';
}

/** A change without its note, as in `~ value: number → string`. */
export function describeChange(change: PlacedDifference): string {
  return lineOf(wordChange(change));
}

/** One indented line for each of the first `limit` changes, and a count of the rest. */
export function formatChanges<Item extends PlacedDifference>(
  changes: readonly Item[],
  limit = 10,
  word: (change: Item) => ChangeWords = wordChange,
): string {
  const shown = changes.slice(0, limit).map((change) => word(change));
  const width = shown.reduce((widest, words) => Math.max(widest, Math.min(lineOf(words).length, MAX_ALIGNED_WIDTH)), 0);
  const lines = shown.map((words) => `  ${lineOf(words).padEnd(width)}  ${words.note}`);
  if (changes.length > limit) lines.push(`  … and ${changes.length - limit} more`);
  return lines.join('\n');
}

function lineOf({ path, before, after }: ChangeWords): string {
  if (before === undefined) return `+ ${path}: ${after}`;
  if (after === undefined) return `- ${path}: ${before}`;
  return `~ ${path}: ${before} → ${after}`;
}

function wordDifference(change: Difference): Omit<ChangeWords, 'path'> {
  switch (change.kind) {
    case 'fieldAdded':
      return { after: briefText(change.after), note: `added, ${PRESENCES[change.how]}` };
    case 'fieldRemoved':
      return { before: briefText(change.before), note: `removed, ${PRESENCES[change.how]}` };
    case 'type':
      return { before: briefText(change.before), after: briefText(change.after), note: TYPE_NOTES[change.how] };
    case 'outline': {
      const passage = (text: string): Passage => ({ text, head: text.split(' ', 1)[0] ?? '' });
      const sides = excerptsOf(passage(briefText(change.before)), passage(briefText(change.after)));
      return { ...sides, note: TYPE_NOTES.replaced };
    }
    case 'memberAdded':
      return { after: checkedMemberText(change.after), note: TYPE_NOTES.memberAdded };
    case 'memberRemoved':
      return { before: checkedMemberText(change.before), note: TYPE_NOTES.memberRemoved };
    case 'checkAdded':
      return { after: excerptOf(passageOf([change.after])), note: 'constraint added' };
    case 'checkRemoved':
      return { before: excerptOf(passageOf([change.before])), note: 'constraint removed' };
    case 'checkReplaced':
      return { ...excerptsOf(passageOf([change.before]), passageOf([change.after])), note: CHECK_NOTES[change.how] };
    case 'checksReordered':
      return { ...excerptsOf(passageOf(change.before), passageOf(change.after)), note: 'order changed' };
    case 'enumMember':
      return { before: enumText(change.before), after: enumText(change.after), note: 'enum member changed' };
    case 'schemaLost':
      return { before: briefText(change.before), note: 'schema lost' };
  }
}

function passageOf(checks: readonly StoredCheck[]): Passage {
  return { text: checks.join(', '), head: familyOf(parseCheck(checks[0] ?? '')) };
}

function enumText({ name, values }: EnumMember): string {
  return `${name} = ${values.join(' | ')}`;
}

function memberText(member: Member): string {
  switch (member.kind) {
    case 'discriminant':
      return `${member.key} is ${member.literal}`;
    case 'tagged':
      return braced(member.tags.map(({ key, type }) => `${key}: ${briefText(type)}`));
    case 'typed':
      return briefText(member.type);
    case 'anonymous':
      return 'a member';
  }
}

function checkedMemberText({ member, checks }: CheckedMember): string {
  const shown = checks.map((check) => (check.length > MAX_MEMBER_CHECK_LENGTH ? familyOf(parseCheck(check)) : check));
  return memberText(member) + (shown.length > 0 ? ` (${shown.join(', ')})` : '');
}
