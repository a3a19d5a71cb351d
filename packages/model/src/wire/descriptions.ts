import { NOTE_KEYS, type About, type Note, type TypeAbout } from '../about/about.js';
import { marksOf, type Look } from '../about/marks.js';
import { VALUE, type Step } from '../structure/step.js';
import { placesBelow, tagValues, type Form, type Place } from './form.js';

/** What is said of one place, and of its type. */
export interface Description extends Note {
  readonly type: Note & { readonly name?: string };
}

/** The way to a place: steps, and at a union, the member to go on in. A member may also be one value of a set. */
export type Route = readonly (Step | Form)[];

/** What is said of a form of the JSON view, or with a step, of the place there. */
export type Describer = (form: Form, step?: Step) => Description;

/** What is said at the end of a route. Past a union whose member it does not name, that is what the members agree on. */
export function aboutAt(root: About, route: Route): Description {
  return agreed(route.reduce((places: readonly About[], turn) => places.flatMap((each) => next(each, turn)), [root]));
}

/**
 * Ties an entry's `about` to its JSON view. The view has one form for all that look alike, so of `Point` and `Size` with
 * the same fields, it gives only what they agree on. `aboutAt` tells them apart.
 */
export function describerOf(about: About, root: Place): Describer {
  const byForm = new Map<Form, Map<TypeAbout | undefined, About>>();
  const queue: [Form, About][] = [];
  function reach(form: Form, place: About): void {
    const known = byForm.get(form) ?? new Map<TypeAbout | undefined, About>();
    byForm.set(form, known);
    if (!place.type || known.has(place.type)) return;
    known.set(place.type, { type: place.type });
    queue.push([form, place]);
  }

  reach(root.form, about);
  for (const [form, place] of queue) {
    for (const [step, below] of placesBelow(form)) next(place, step).forEach((each) => reach(below.form, each));
    for (const member of form.kind === 'union' ? form.members : [])
      next(place, member).forEach((each) => reach(member, each));
  }
  return (form, step) => {
    const places = [...(byForm.get(form)?.values() ?? [])];
    return agreed(step ? places.flatMap((place) => next(place, step)) : places);
  };
}

function next({ type }: About, turn: Step | Form): readonly About[] {
  if (!type) return [];
  if ('text' in turn) {
    // The step of a shape's index signature is that of the view's values.
    const step = turn.kind === 'index' ? VALUE : turn;
    return [type, ...type.members.map((member) => member.type)].flatMap((each) => childAt(each, step) ?? []);
  }
  const marks = new Set(marksOf(lookOf(turn)));
  const member = type.members.find(({ when }) => when.every((mark) => marks.has(mark)));
  return member ? [member] : [];
}

/** A step of a path may be a copy. */
function childAt(type: TypeAbout | undefined, step: Step): About | undefined {
  return type?.children.get(step) ?? [...(type?.children ?? [])].find(([{ text }]) => text === step.text)?.[1];
}

function lookOf(form: Form): Look {
  if (form.kind === 'object') {
    return { kind: form.kind, fields: [...form.fields.keys()].map((name) => [name, tagValues(form, name)]) };
  }
  const [value, other] = form.kind === 'literals' ? form.values : [];
  if (value !== undefined && other === undefined) return { kind: typeof value, value };
  return { kind: form.kind === 'tuple' ? 'array' : form.kind };
}

function agreed(places: readonly About[]): Description {
  const types = places.flatMap(({ type }) => type ?? []);
  return { ...common(places, NOTE_KEYS), type: common(types, ['name', ...NOTE_KEYS]) };
}

/** The keys on which all that have them say the same. */
function common<Key extends string>(
  items: readonly Partial<Record<Key, string>>[],
  keys: readonly Key[],
): Partial<Record<Key, string>> {
  const result: Partial<Record<Key, string>> = {};
  for (const key of keys) {
    const [text, other] = new Set(items.flatMap((item): string | [] => item[key] ?? []));
    if (text !== undefined && other === undefined) result[key] = text;
  }
  return result;
}
