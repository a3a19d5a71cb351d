import type { LiteralValue } from '../structure/leaf.js';
import { literalText } from '../text/literal.js';
import { fieldKey } from '../text/quoting.js';

/** What a member of a union looks like at its top. Types, validators and the JSON view can all give that. */
export interface Look {
  /** `object`, `array`, `date` or the keyword of a primitive. */
  readonly kind: string;
  readonly value?: LiteralValue;
  /** Each field, with its values if it is always there and holds only literals. */
  readonly fields?: Iterable<readonly [name: string, values: readonly LiteralValue[] | undefined]>;
}

/** The most telling first. `{ kind: 'circle'; radius: number }` has `.kind = 'circle'`, `object`, `.kind` and `.radius`. */
export function marksOf({ kind, value, fields = [] }: Look): string[] {
  const tags: string[] = [];
  const keys: string[] = [];
  for (const [name, values] of fields) {
    keys.push(`.${fieldKey(name)}`);
    const isBoolean = values?.includes(true) && values.includes(false);
    if (values && !isBoolean) tags.push(`.${fieldKey(name)} = ${values.map(literalText).sort().join(' | ')}`);
  }
  return [...(value === undefined ? [] : [literalText(value)]), ...tags.sort(), kind, ...keys.sort()];
}

/**
 * Orders the members of a union, and gives each only the marks that it needs. `{ a }` has no mark that `{ a, b }` lacks,
 * so those with more marks come first.
 */
export function tellApart<Member extends { readonly marks: readonly string[] }>(
  members: readonly Member[],
): { member: Member; when: string[]; isSpare: boolean }[] {
  const ranked = members
    .map((member) => ({ member, marks: new Set(member.marks), text: member.marks.join() }))
    .sort((left, right) => right.marks.size - left.marks.size || (left.text < right.text ? -1 : 1));
  const told = ranked.map(({ member, marks: own }, at) => {
    const [first, ...rest] = member.marks;
    // The first is always kept, so that a reader sees which member is meant.
    const when = first === undefined ? [] : [first];
    let rivals = ranked.slice(at + 1).filter(({ marks }) => when.every((mark) => marks.has(mark)));
    for (const mark of rest) {
      const left = rivals.filter(({ marks }) => marks.has(mark));
      if (left.length < rivals.length) when.push(mark);
      rivals = left;
    }
    return { member, when, own };
  });
  return told.map(({ member, when, own }, at) => {
    const isSpare = !told.slice(at + 1).some((later) => later.when.every((mark) => own.has(mark)));
    return { member, when, isSpare };
  });
}
