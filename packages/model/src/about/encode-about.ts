import { classify } from '../graph/classify.js';
import { nodesReaching } from '../graph/reach.js';
import { sortedByStep } from '../structure/step.js';
import { mergeNotes, saysSomething, type About, type Note, type TypeAbout } from './about.js';

/** A key in `types` that is such a name needs no `name` beside it. */
export const PLAIN_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

type Json = Record<string, unknown>;

/**
 * The text of an entry's `about`, or `undefined` if it says nothing. A type that has a name, or is used twice, is written
 * once, and the bytes do not depend on the order in which the graph was built.
 */
export function encodeAbout(root: About): object | undefined {
  const telling = nodesReaching(root.type ? [root.type] : [], typesBelow, tellsOfItself);
  const typeOf = ({ type }: About): TypeAbout | undefined => (type && telling.has(type) ? type : undefined);
  const tells = (place: About): boolean => saysSomething(place) || typeOf(place) !== undefined;
  const childrenOf = (type: TypeAbout): [string, About][] =>
    sortedByStep(type.children).flatMap(([step, place]) => (tells(place) ? [[step.text, place]] : []));
  // One that says nothing may still keep a value from matching a later one.
  const membersOf = ({ members }: TypeAbout): TypeAbout['members'] =>
    members.slice(0, members.findLastIndex(tells) + 1).filter((member) => tells(member) || !member.isSpare);
  const placesOf = (type: TypeAbout): [unknown, About][] => [
    ...childrenOf(type),
    ...membersOf(type).map((member): [unknown, About] => [member.when, member]),
  ];

  const classes = classify(telling, (type) => ({
    label: JSON.stringify([type.name, mergeNotes(type), placesOf(type).map(([key, each]) => [key, mergeNotes(each)])]),
    children: placesOf(type).map(([, place]) => [typeOf(place) ?? []].flat()),
  }));
  const distinct = new Map([...classes].sort(([, left], [, right]) => left - right).map(([type, at]) => [at, type]));
  const classOf = (place: About): number | undefined => place.type && classes.get(place.type);
  const uses = new Map<number | undefined, number>();
  for (const place of [root, ...[...distinct.values()].flatMap((type) => placesOf(type).map(([, each]) => each))]) {
    uses.set(classOf(place), (uses.get(classOf(place)) ?? 0) + 1);
  }
  const keys = keysOf([...distinct].filter(([at, { name }]) => name !== undefined || uses.get(at) !== 1));

  function writeBody(type: TypeAbout): Json {
    const fields = childrenOf(type).map(([key, place]) => [key, shortened(writePlace(place))] as const);
    const members = membersOf(type).map((member) => ({ when: oneOrList(member.when), ...writePlace(member) }));
    return { ...(fields.length > 0 && { fields: Object.fromEntries(fields) }), ...(members.length > 0 && { members }) };
  }
  function writePlace(place: About): Json {
    const type = typeOf(place);
    const key = keys.get(classOf(place));
    return { ...writeNote(place), ...(key === undefined ? type && writeBody(type) : { type: `#${key}` }) };
  }

  const types = [...distinct].flatMap(([at, type]) => {
    const key = keys.get(at);
    const name = key !== type.name && type.name !== undefined && { name: type.name };
    return key === undefined ? [] : [[key, { ...name, ...writeNote(type), ...writeBody(type) }] as const];
  });
  types.sort(([left], [right]) => (left < right ? -1 : 1));
  return tells(root)
    ? { ...writePlace(root), ...(types.length > 0 && { types: Object.fromEntries(types) }) }
    : undefined;
}

function typesBelow({ children, members }: TypeAbout): TypeAbout[] {
  return [...children.values(), ...members].flatMap(({ type }) => type ?? []);
}

function tellsOfItself(type: TypeAbout): boolean {
  return type.name !== undefined || [type, ...type.children.values(), ...type.members].some(saysSomething);
}

/** `Page`, and `Page 2` for another of that name. Those without a plain name are `(1)`, `(2)` and so on. */
function keysOf(types: readonly (readonly [number, TypeAbout])[]): Map<number | undefined, string> {
  const counts = new Map<string, number>();
  return new Map(
    types.map(([at, { name = '' }]) => {
      const stem = PLAIN_NAME.test(name) ? name : '';
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      return [at, stem === '' ? `(${count})` : count === 1 ? stem : `${stem} ${count}`];
    }),
  );
}

function writeNote(note: Note): Json {
  return { ...mergeNotes(note), ...(note.deprecated === '' && { deprecated: true }) };
}

/** A field that has only a description or only a type takes one line. */
function shortened(place: Json): unknown {
  const { description, type } = place;
  if (Object.keys(place).length > 1) return place;
  return type ?? (typeof description === 'string' && !description.startsWith('#') ? description : place);
}

function oneOrList(marks: readonly string[]): string | readonly string[] {
  return marks.length === 1 ? marks.join('') : marks;
}
