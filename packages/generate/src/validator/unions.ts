import { quote, spell, type LiteralValue } from '../../../model/src/index.js';
import {
  coerces,
  inOrderOfTrial,
  isContainer,
  isRanked,
  tagOf,
  tagValues,
  wordsOf,
} from '../../../model/src/wire/index.js';
import type { Form, FormOf } from '../../../model/src/wire/index.js';
import { bracketed } from '../source-text.js';
import { listValues } from './checks.js';
import { mismatch, nounsOf } from './scalars.js';
import { block, callOf, type Scope, type Site } from './scope.js';

/** How to find the members of a union that a value may belong to. */
type Choice =
  | { readonly kind: 'members'; readonly members: readonly Form[] }
  | { readonly kind: 'tag'; readonly name: string; readonly cases: readonly Case[] };

interface Case {
  readonly values: readonly LiteralValue[];
  readonly choice: Choice;
}

/** The kinds of value that the members of a union are sorted by. */
const KINDS = ['string', 'number', 'boolean', 'date', 'array', 'object'] as const;
type Kind = (typeof KINDS)[number];

/** `undefined` for a member that takes values of any kind. */
function kindsOf(form: Form): readonly string[] | undefined {
  if (form.kind === 'any' || coerces(form)) return undefined;
  if (form.kind === 'literals') return form.values.map((value) => typeof value);
  return form.kind === 'date' ? ['date', 'string'] : [form.kind === 'tuple' ? 'array' : form.kind];
}

/** By the kind of value. The choice under `undefined` is for all other values. */
function choicesOf({ members }: FormOf<'union'>): Map<Kind | undefined, Choice> {
  const ordered = inOrderOfTrial(members);
  const choices = new Map<Kind | undefined, Choice>();
  for (const kind of KINDS) {
    const own = ordered.filter((member) => kindsOf(member)?.includes(kind) ?? true);
    if (own.some(kindsOf)) choices.set(kind, choose(own));
  }
  const greedy = ordered.filter((member) => !kindsOf(member));
  return greedy.length > 0 ? choices.set(undefined, { kind: 'members', members: greedy }) : choices;
}

/** Members that share a value of one tag are told apart by the next. */
function choose(members: readonly Form[], used: readonly string[] = []): Choice {
  const name = members.length > 1 ? tagOf(members, used)?.name : undefined;
  if (name === undefined) return { kind: 'members', members };
  const byValue = new Map<LiteralValue, number[]>();
  members.forEach((member, index) => {
    for (const value of tagValues(member, name) ?? [])
      if (!byValue.get(value)?.push(index)) byValue.set(value, [index]);
  });
  const cases = new Map<string, { values: LiteralValue[]; choice: Choice }>();
  for (const [value, indexes] of byValue) {
    if (cases.get(indexes.join())?.values.push(value)) continue;
    const holders = indexes.flatMap((index) => members[index] ?? []);
    // A tag that tells none apart would double the code for nothing.
    const choice: Choice =
      holders.length < members.length ? choose(holders, [...used, name]) : { kind: 'members', members };
    cases.set(indexes.join(), { values: [value], choice });
  }
  return { kind: 'tag', name, cases: [...cases.values()] };
}

function hasTrials(choice: Choice): boolean {
  return choice.kind === 'tag'
    ? choice.cases.some((each) => hasTrials(each.choice))
    : choice.members.filter(isContainer).length > 1;
}

/** Whether a form is a union in which one value may be read in full by several members. */
export function triesMembers(form: Form): boolean {
  return form.kind === 'union' && [...choicesOf(form).values()].some(hasTrials);
}

/** The body of the function that reads a union. */
export function unionBody(form: FormOf<'union'>, site: Site, scope: Scope): string[] {
  const { declarations } = scope;
  const conditions: Record<Kind, () => string> = {
    string: () => "typeof input === 'string'",
    number: () => "typeof input === 'number'",
    boolean: () => "typeof input === 'boolean'",
    date: () => 'input instanceof Date',
    array: () => 'Array.isArray(input)',
    object: () => `${declarations.use('isObject')}(input)`,
  };

  function linesOf(choice: Choice, words: readonly string[]): string[] {
    if (choice.kind === 'members') return [`return ${membersCode(choice.members, form, { ...site, words }, scope)};`];
    const tag = `input[${quote(choice.name)}]`;
    const cases = choice.cases.map(({ values, choice: next }) => {
      const labels = values.map((value) => `case ${spell(value)}:`).join('\n');
      return `${labels}\n  ${linesOf(next, [...wordsOf(String(values[0])), ...words])
        .join('\n')
        .replaceAll('\n', '\n  ')}`;
    });
    const message = mismatch([listValues(choice.cases.flatMap(({ values }) => values))], { code: tag, declarations });
    const fault = `${declarations.use('add')}(undefined, ${quote(choice.name)}, ${message})`;
    return [block(`switch (${tag})`, [...cases, `default:\n  return ${declarations.use('refuse')}(${fault});`])];
  }

  const choices = choicesOf(form);
  const lines = [...choices].flatMap(([kind, choice]) => {
    const own = linesOf(choice, site.words);
    if (kind === undefined) return own;
    const head = `if (${conditions[kind]()})`;
    return choice.kind === 'members' ? `${head} ${own.join()}` : block(head, own);
  });
  if (choices.has(undefined)) return lines;
  return [
    ...lines,
    `return ${declarations.use('refuse')}(${mismatch(nounsOf(form), { code: 'input', declarations })});`,
  ];
}

function membersCode(members: readonly Form[], union: FormOf<'union'>, site: Site, scope: Scope): string {
  const { declarations } = scope;
  const [only, second] = members;
  if (only && !second) return callOf(only, 'input', site, scope);

  const readers = bracketed(
    '[',
    members.map((member) => scope.readerOf(member, site)),
  );
  const list = declarations.constant(`membersOf${site.words.join('')}`, readers);
  // Where the lock has an order, that decides. Otherwise no member's keys may be lost to another.
  const isMerged = members.every(isContainer) && !union.members.some(isRanked);
  const keys = telltaleKeys(members);
  const tried = keys
    ? `${declarations.use('likely')}(${list}, ${declarations.constant(`keysOf${site.words.join('')}`, keys)}, input)`
    : list;
  const call = `${declarations.use(isMerged ? 'mergedOf' : 'firstOf')}(${tried}, input, ${scope.isUnbounded(union) ? 'depth' : 0})`;
  const isRemembered = members.filter(isContainer).length > 1 && scope.nestsTrials(union);
  return isRemembered ? `${declarations.use('once')}(input, ${list}, () => ${call})` : call;
}

/** For each member, the required key that the fewest others have. Its absence spares reading the value in vain. */
function telltaleKeys(members: readonly Form[]): string | undefined {
  const required = members.map((member) =>
    member.kind === 'object'
      ? [...member.fields].filter(([, { isOptional, rescue }]) => !isOptional && !rescue).map(([name]) => name)
      : [],
  );
  const holders = new Map<string, number>();
  for (const member of members) {
    for (const name of member.kind === 'object' ? member.fields.keys() : [])
      holders.set(name, (holders.get(name) ?? 0) + 1);
  }
  const rarity = (name: string): number => holders.get(name) ?? 0;
  const keys = required.map((names) => names.toSorted((left, right) => rarity(left) - rarity(right))[0]);
  return new Set(keys).size > 1
    ? bracketed(
        '[',
        keys.map((key) => (key === undefined ? 'null' : quote(key))),
      )
    : undefined;
}
