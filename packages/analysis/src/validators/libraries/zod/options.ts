import { opaque } from '../../../../../model/src/index.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { checkWith, withOption } from '../../arguments.js';
import { isUndefined, valueOf, type Reader } from '../../reader.js';
import type { ReadCheck } from '../../sketch.js';

/** The options that only shape an error or a description. Every other option counts. */
const WORDING = /^(?:message|error|errorMap|required_error|invalid_type_error|description|path|params|abort|fatal)$/;
const OFF_BY_DEFAULT = /^(?:local|normalize|offset|precision|when)$/;

/** A check that this release has never heard of counts by its name and its arguments, less a message. */
export function unknownCheck(reader: Reader, name: string, args: readonly Element[]): ReadCheck {
  // In `properties({ path: z.string() })`, `path` is a field.
  const isField = (entry: Element): boolean => reader.format.has.zodOptions && isSchema(reader, entry);
  const values = args.map(valueOf).flatMap((value): Value | [] => {
    if (value.kind !== 'object') return value;
    const entries = value.entries.filter((entry) => !WORDING.test(entry.name ?? '') || isField(entry));
    return entries.length > 0 ? { ...value, entries } : [];
  });
  return checkWith(reader, `check ${name}`, ...values);
}

/** Adds the options that an argument sets. The argument may as well be a message. */
export function withOptions(reader: Reader, check: ReadCheck, argument: Element | undefined): ReadCheck {
  const options = valueOf(argument);
  if (!argument || options.kind === 'constant' || options.kind === 'function') return check;
  const known = reader.evaluator.ownEntries(options, argument.node);
  const names = known ? [...known.keys()] : declaredOptions(reader, argument);
  if (!names) return reader.format.has.zodOptions ? withOption(reader, check, 'options', options) : check;

  return names
    .filter((name) => !WORDING.test(name))
    .sort()
    .reduce((result, name) => {
      const value = reader.evaluator.member(options, name, argument.node);
      const isOff = value.kind === 'constant' && (value.value === false || value.value === null);
      if (isUndefined(value) || (isOff && OFF_BY_DEFAULT.test(name))) return result;
      // A coercion is a check of its own.
      if (name === 'coerce' && reader.format.has.zodOptions && value.kind === 'constant') return result;
      return withOption(reader, result, name, value);
    }, check);
}

/** The keys that the type of an argument has, unless it may have any. */
function declaredOptions({ host: { ts, checker } }: Reader, { node }: Element): string[] | undefined {
  const type = checker.getTypeAtLocation(node);
  if (type.flags & ts.TypeFlags.Any) return undefined;
  const objects = (type.isUnion() ? type.types : [type]).filter(
    ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
  );
  return [...new Set(objects.flatMap((object) => object.getProperties().map(({ name }) => name)))];
}

/** The check for whatever the options among these arguments set, beyond wording. */
export function optionChecks(reader: Reader, name: string, args: readonly Element[]): ReadCheck[] {
  if (!reader.format.has.zodOptions) return [];
  const bare = opaque('check', name);
  const mayBeOptions = (argument: Element): boolean =>
    valueOf(argument).kind !== 'array' && !isSchema(reader, argument);
  const check = args.filter(mayBeOptions).reduce((result, each) => withOptions(reader, result, each), bare);
  return check === bare ? [] : [check];
}

/** Tells an optional validator argument from a message or options in the same position. */
export function isSchema(reader: Reader, argument: Element | undefined): boolean {
  const value = valueOf(argument);
  if (!argument || value.kind === 'constant' || value.kind === 'object') return false;
  if (reader.libraryOf(value)) return true;
  return reader.host.checker.getTypeAtLocation(argument.node).getProperty('parse') !== undefined;
}
