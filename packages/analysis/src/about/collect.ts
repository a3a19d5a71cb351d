import {
  marksOf,
  mergeNotes,
  tellApart,
  type About,
  type Look,
  type TypeAbout,
} from '../../../model/src/about/index.js';
import { isFieldStep, type LiteralValue, type Step } from '../../../model/src/index.js';
import type { Expanded } from '../validators/expand.js';
import { broadTypeOf, hasCheck, type Sketch } from '../validators/sketch.js';
import { labelOn, noteOn } from './remarks.js';

/** One place, as the static type has it and as the validator has it. */
export interface Sides {
  readonly typed: Sketch | undefined;
  readonly validated: Expanded | undefined;
}

/** The steps that lead deeper into the data. */
const IN_DATA: readonly Step['kind'][] = ['field', 'element', 'item', 'key', 'value'];

/** Walks a type and its validator side by side, and gathers what is said on either. The validator comes first. */
export function collectAbout(root: Sides): About {
  const ids = new Map<object, number>();
  const idOf = (item: object): number => ids.get(item) ?? ids.set(item, ids.size + 1).size;
  const types = new Map<string, [TypeAbout, Sides]>();

  function aboutOf(sides: Sides): About {
    const sketches = [sides.validated?.sketch, sides.typed].filter((sketch) => sketch !== undefined);
    const labels = sketches.flatMap((sketch) => labelOn(sketch) ?? []);
    // A type that is declared for a validator has the better name.
    const label = { name: labels.at(-1)?.name, ...mergeNotes(...labels) };
    // Each use has a copy of the sketch, with the same parts.
    const parts = sketches.map(({ children, members }) => [idOf(children), members.length > 0 ? idOf(members) : 0]);
    const key = JSON.stringify([parts, label]);
    const [type] = types.get(key) ?? [{ ...label, children: new Map<Step, About>(), members: [] }];
    if (!types.has(key)) types.set(key, [type, sides]);
    return { ...mergeNotes(...sketches.map(noteOn)), type };
  }

  const about = aboutOf(root);
  for (const [{ children, members }, { typed, validated }] of types.values()) {
    for (const step of new Set([...(typed?.children.keys() ?? []), ...(validated?.children.keys() ?? [])])) {
      const below = { typed: typed?.children.get(step)?.(), validated: validated?.children.get(step) };
      if (IN_DATA.includes(step.kind)) children.set(step, aboutOf(below));
    }
    for (const { member, ...marks } of tellApart(membersOf({ typed, validated })))
      members.push({ ...aboutOf(member), ...marks });
  }
  return about;
}

/** Nothing is said of members that look alike, since it could be said of the wrong one. */
function membersOf({ typed, validated }: Sides): (Sides & { readonly marks: readonly string[] })[] {
  const looks = new Map<string, { marks: string[]; typed: Sketch[]; validated: Expanded[] }>();
  function groupOf(sketch: Sketch): { typed: Sketch[]; validated: Expanded[] } {
    const marks = marksOf(lookOf(sketch));
    const group = looks.get(marks.join()) ?? { marks, typed: [], validated: [] };
    looks.set(marks.join(), group);
    return group;
  }
  for (const member of typed?.members ?? []) groupOf(member).typed.push(member);
  for (const member of validated?.members ?? []) groupOf(member.sketch).validated.push(member);
  const sole = <Item>(items: readonly Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);
  return [...looks.values()].map((each) => ({
    marks: each.marks,
    typed: sole(each.typed),
    validated: sole(each.validated),
  }));
}

function lookOf(sketch: Sketch): Look {
  const fields = [...sketch.children].flatMap(([step, field]) =>
    isFieldStep(step) ? [[step.name, tagValuesOf(field())] as const] : [],
  );
  return { kind: broadTypeOf(sketch).toLowerCase(), value: sketch.value, fields };
}

function tagValuesOf(field: Sketch): LiteralValue[] | undefined {
  if (field.isOptional || field.isNullable || hasCheck(field, 'default', 'catch')) return undefined;
  const values = (field.type === 'union' ? field.members : [field]).map(({ value }) => value);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}
