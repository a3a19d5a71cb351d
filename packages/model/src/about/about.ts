import type { Step } from '../structure/step.js';

/** What people have written of one thing. */
export interface Note {
  readonly title?: string;
  readonly description?: string;
  /** The reason, which is empty if none was given. */
  readonly deprecated?: string;
}

/**
 * What is said of one place in the data, such as the field `billTo`, apart from what is said of its type, `Address`. At
 * the root, it is said of the media type. It mirrors the data, and may have cycles.
 */
export interface About extends Note {
  readonly type?: TypeAbout;
}

/** What is said of a type wherever it is used, and of all that is in it. */
export interface TypeAbout extends Note {
  /** As the user wrote it. It may be any text, and two types may share it. */
  readonly name?: string;
  /** By the steps of the JSON view. */
  readonly children: Map<Step, About>;
  /** Those of a union. The first whose marks a value has is about it. */
  readonly members: MemberAbout[];
}

export interface MemberAbout extends About {
  /** The marks that tell it from the members after it. */
  readonly when: readonly string[];
  /** No later member would take its values, so it need not be written unless something is said of it. */
  readonly isSpare?: boolean;
}

export const NOTE_KEYS = ['title', 'description', 'deprecated'] as const;

/** One note from several. For each key, the first that says something holds. */
export function mergeNotes(...notes: readonly (Note | undefined)[]): Note {
  const merged: { -readonly [Key in keyof Note]: string } = {};
  for (const key of NOTE_KEYS) {
    const text = notes.find((note) => note?.[key] !== undefined)?.[key];
    if (text !== undefined) merged[key] = text;
  }
  return merged;
}

/** Whether a note has any text. */
export function saysSomething(note: Note): boolean {
  return NOTE_KEYS.some((key) => note[key] !== undefined);
}
