import { joinPath } from '../structure/step.js';
import { formsBelow, isContainer, placesBelow, tagOf, tagValues, type Form, type Place } from './form.js';
import { commonestEnding, singular, wordsOf } from './words.js';

/** A form that is written once, under a name. */
export interface Part {
  /** In PascalCase, of ASCII letters and digits. It is empty for the form of the whole document. */
  readonly name: string;
  /** The shortest way to it. */
  readonly path: string;
}

/** How a form is reached. */
interface Uses {
  readonly path: string;
  readonly parent: Form | undefined;
  /** For each use, the words that a person would call it by there. */
  readonly words: (readonly string[])[];
  /** It is one of several objects in a union. */
  isMember: boolean;
}

const MAX_INLINE_DEPTH = 5;
const MAX_REPEATED_LITERALS = 3;

/** The forms that are named, nearest to the root first: those that repeat, recur, nest deeply or are a union's objects. */
export function partsOf(root: Place): Map<Form, Part> {
  const uses = usesBelow(root.form);
  const depths = new Map<Form | undefined, number>();
  const named: [Form, Uses][] = [];
  for (const [form, use] of uses) {
    const depth = (depths.get(use.parent) ?? 0) + Number(isContainer(form));
    const isNamed = use.isMember || depth > MAX_INLINE_DEPTH || (use.words.length > 1 && isWorthSharing(form));
    depths.set(form, isNamed ? 0 : depth);
    if (isNamed) named.push([form, use]);
  }

  const isWhole = !root.isNullable && !root.isOptional && !root.rescue;
  const names = new Map<Form, string>(isWhole ? [[root.form, '']] : []);
  const taken = new Set<string>();
  // The most used has the first choice.
  for (const [form, use] of [...named].sort(([, left], [, right]) => right.words.length - left.words.length)) {
    if (names.has(form)) continue;
    const wanted = namesFor(use, uses);
    let name = wanted.find((each) => !taken.has(each));
    for (let number = 2; name === undefined || taken.has(name); number++) name = `${wanted[0]}${number}`;
    taken.add(name);
    names.set(form, name);
  }
  return new Map(named.map(([form, { path }]) => [form, { name: names.get(form) ?? '', path }]));
}

function usesBelow(root: Form): Map<Form, Uses> {
  const uses = new Map<Form, Uses>([[root, { path: '', parent: undefined, words: [[]], isMember: false }]]);
  function reach(form: Form, parent: Form, path: string, words: readonly string[]): Uses {
    const use = uses.get(form) ?? { path, parent, words: [], isMember: false };
    // A list that is repeated is not named, so its element is repeated with it.
    if (use.words.length > 0 && form.kind === 'array' && !isWorthSharing(form)) {
      repeats.push([form.element.form, singular(words)]);
    }
    use.words.push(words);
    uses.set(form, use);
    return use;
  }
  const repeats: [Form, readonly string[]][] = [];

  for (const [
    form,
    {
      path,
      words: [own = []],
    },
  ] of uses) {
    for (const [step, place] of placesBelow(form)) {
      reach(place.form, form, joinPath(path, step), step.kind === 'field' ? wordsOf(step.name) : singular(own));
    }
    if (form.kind !== 'union') continue;
    const objects = form.members.filter(({ kind }) => kind === 'object');
    const tag = tagOf(objects);
    const valueOf = (member: Form): string => String((tag && tagValues(member, tag.name)?.[0]) ?? '');
    for (const member of form.members) {
      const value = valueOf(member);
      const rivals = objects.filter((other) => valueOf(other) === value);
      const words = [...wordsOf(value), ...distinctWords(member, rivals), ...own];
      reach(member, form, path, words).isMember ||= objects.length > 1 && member.kind === 'object';
    }
  }
  for (const [form, words] of repeats) uses.get(form)?.words.push(words);
  return uses;
}

/** A member that no tag tells apart is called by a field that only it has. */
function distinctWords(member: Form, objects: readonly Form[]): string[] {
  if (member.kind !== 'object' || objects.length < 2) return [];
  const isShared = (name: string): boolean =>
    objects.some((other) => other !== member && other.kind === 'object' && other.fields.has(name));
  return wordsOf([...member.fields.keys()].find((name) => !isShared(name)) ?? '');
}

function isWorthSharing(form: Form): boolean {
  switch (form.kind) {
    case 'literals':
      return form.values.length > MAX_REPEATED_LITERALS;
    case 'array':
      return form.element.form.kind === 'array';
    case 'union':
      return form.members.some(isWorthSharing) || form.members.some(isContainer);
    default:
      return isContainer(form) && formsBelow(form).length > 0;
  }
}

/** From the best to the longest: `User`, `IssueUser`, `CommentIssueUser`. */
function namesFor({ words, parent }: Uses, uses: ReadonlyMap<Form, Uses>): string[] {
  let name = commonestEnding(words);
  const names = [name];
  for (
    let above = parent && uses.get(parent);
    above && names.length < 3;
    above = above.parent && uses.get(above.parent)
  ) {
    const outer = commonestEnding(above.words);
    const added = outer.filter((word) => !name.includes(word) && !name.includes(singular([word]).join('')));
    if (added.length > 0) names.push((name = [...added, ...name]));
  }
  return names.map((each) => each.join('').replace(/^(?=\d|$)/, 'Part'));
}
