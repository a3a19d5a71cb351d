import type ts from 'typescript';
import { mergeNotes, saysSomething, type Note } from '../../../model/src/about/index.js';
import { docCommentOf } from '../doc-comments.js';
import { entryOf, type Value } from '../evaluate/value.js';
import type { TypeScript } from '../host.js';
import type { Sketch } from '../validators/sketch.js';

/** A note, which may also name the type that it is about. */
export interface Label extends Note {
  readonly name?: string;
}

/** A sketch is copied by whatever wraps or alters it, so what is said of it rides along. */
interface Remarked extends Sketch {
  readonly note?: Note;
  /** `of` is the sketch that was given the name. */
  readonly named?: { readonly label: Label; readonly of: Sketch };
}

/** What is said of a sketch where it is used. */
export function noteOn({ note }: Remarked): Note | undefined {
  return note;
}

/** What is said of its type. `Address.optional()` is still an address, and `Address.pick(…)` is none. */
export function labelOn({ named, children, members }: Remarked): Label | undefined {
  return named?.of.children === children && named.of.members === members ? named.label : undefined;
}

/** Whether a sketch is a named one, with nothing more demanded. */
export function isJustNamed(sketch: Remarked): boolean {
  return labelOn(sketch) !== undefined && sketch.named?.of.checks.length === sketch.checks.length;
}

/** With a name, the label and all that was said before are about the type. Without one, it is about this use. */
export function remarked(sketch: Remarked, { name, ...said }: Label): Remarked {
  const note = mergeNotes(said, sketch.note);
  if (name !== undefined) return { ...sketch, note: undefined, named: { label: { name, ...note }, of: sketch } };
  return saysSomething(said) ? { ...sketch, note } : sketch;
}

/** What the JSDoc of a declaration says to people. */
export function noteInComment(ts: TypeScript, declaration: ts.Node): Note {
  const node = ts.isVariableDeclaration(declaration) ? statementOf(declaration) : declaration;
  const { description, tags } = docCommentOf(ts, node);
  const textOf = (name: string): string | undefined => tags.find((tag) => tag.name === name)?.text;
  return mergeNotes({
    title: textOf('title') || undefined,
    description: textOf('description') || description || undefined,
    deprecated: textOf('deprecated'),
  });
}

/** The comment of a variable stands before its `const`. */
function statementOf(variable: ts.VariableDeclaration): ts.Node {
  const { parent } = variable;
  return 'declarations' in parent && parent.declarations[0] === variable ? parent.parent : variable;
}

/** What an object of options says, under the keys that libraries take from JSON Schema. `naming` lists those of a name. */
export function labelInOptions(options: Value, naming: readonly string[] = []): Label {
  const constantAt = (key: string): unknown => {
    const entry = options.kind === 'object' ? entryOf(options, key) : undefined;
    const value = entry?.name === key ? entry.value() : undefined;
    return value?.kind === 'constant' ? value.value : undefined;
  };
  return labelFrom(constantAt, naming);
}

/** The same, from any table of constants. */
export function labelFrom(constantAt: (key: string) => unknown, naming: readonly string[] = []): Label {
  const deprecated = constantAt('deprecated');
  const note = mergeNotes({
    title: tidied(constantAt('title')),
    description: tidied(constantAt('description')),
    deprecated: deprecated === true ? '' : tidied(deprecated),
  });
  return { ...note, name: naming.map((key) => tidied(constantAt(key))).find((name) => name !== undefined) };
}

/** A string without what depends on its file's layout: line ends, and the indentation of a template literal. */
function tidied(given: unknown): string | undefined {
  if (typeof given !== 'string') return undefined;
  const text = given.replace(/\r\n?/g, '\n');
  const margins = [...text.matchAll(/\n([ \t]*)\S/g)].map(([, margin = '']) => margin.length);
  const margin = margins.length > 0 ? Math.min(...margins) : 0;
  return text.replace(new RegExp(`\\n[ \\t]{0,${margin}}`, 'g'), '\n').trim() || undefined;
}
