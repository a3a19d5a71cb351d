import { takeStep, type Step } from '../structure/step.js';
import { Cursor } from '../text/cursor.js';
import { mergeNotes, type About, type Note, type TypeAbout } from './about.js';
import { PLAIN_NAME } from './encode-about.js';

type Json = Readonly<Record<string, unknown>>;

/**
 * Reads the `about` of an entry. It never fails: what it does not understand, because a person or a later release wrote
 * it, says nothing.
 */
export function decodeAbout(json: unknown): About {
  const unfilled: [TypeAbout, Json][] = [];
  function typeFrom(body: Json, head: Note & { name?: string }): TypeAbout {
    const type = { ...head, children: new Map<Step, About>(), members: [] };
    unfilled.push([type, body]);
    return type;
  }

  const root = objectIn(json);
  const types = new Map(
    Object.entries(objectIn(root.types)).map(([key, given]) => {
      const body = objectIn(given);
      const name = textIn(body.name) ?? (PLAIN_NAME.test(key) ? key : undefined);
      return [`#${key}`, typeFrom(body, { ...(name !== undefined && { name }), ...noteIn(body) })];
    }),
  );
  function placeFrom(given: unknown): About {
    const place =
      typeof given === 'string' ? { [given.startsWith('#') ? 'type' : 'description']: given } : objectIn(given);
    const hasBody = place.fields !== undefined || place.members !== undefined;
    const type = hasBody ? typeFrom(place, {}) : types.get(textIn(place.type) ?? '');
    return { ...noteIn(place), ...(type && { type }) };
  }

  const about = placeFrom(root);
  for (const [{ children, members }, body] of unfilled) {
    for (const [key, place] of Object.entries(objectIn(body.fields))) {
      const step = stepIn(key);
      if (step) children.set(step, placeFrom(place));
    }
    for (const member of listIn(body.members).map(objectIn)) {
      const when = [member.when].flat().flatMap((mark) => textIn(mark) ?? []);
      if (when.length > 0) members.push({ ...placeFrom(member), when });
    }
  }
  return about;
}

function noteIn({ title, description, deprecated }: Json): Note {
  const reason = deprecated === true ? '' : textIn(deprecated);
  return mergeNotes({ title: textIn(title), description: textIn(description), deprecated: reason });
}

function stepIn(key: string): Step | undefined {
  try {
    const cursor = new Cursor(key, 'a key');
    return cursor.ended(takeStep(cursor));
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function objectIn(json: unknown): Json {
  // Every key of parsed JSON is a string.
  return typeof json === 'object' && json !== null && !Array.isArray(json) ? (json as Json) : {};
}

function listIn(json: unknown): readonly unknown[] {
  return Array.isArray(json) ? json : [];
}

function textIn(json: unknown): string | undefined {
  return typeof json === 'string' ? json : undefined;
}
