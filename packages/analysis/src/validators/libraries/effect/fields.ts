import { converts, fallbackOf, fieldStep, isFieldStep, opaque, quote } from '../../../../../model/src/index.js';
import type { Step } from '../../../../../model/src/index.js';
import { truthOf, type Element, type Value } from '../../../evaluate/value.js';
import { checkWith, fallbackCheck } from '../../arguments.js';
import { EMPTY_OBJECT, extended, omitted, picked, type FieldNames } from '../../objects.js';
import { isUndefined, valueOf, type Reader } from '../../reader.js';
import { checked, checkedFirst, hasCheck, isUnreadSketch, lazily, orNull, orUndefined } from '../../sketch.js';
import { unread, withDefault, withoutFamily, type Deferred, type Sketch } from '../../sketch.js';
import { builtInConversion, callOf, pipeOf } from './exports.js';
import { option } from './filters.js';

/** A field with a default that is of the type that it decodes to, so that no conversion sees it. */
export function withDecodedDefault(reader: Reader, field: Sketch, fallback: Value): Sketch {
  const check = fallbackCheck(reader, 'default', fallback);
  const isPlain = !field.next && field.children.size + field.members.length === 0 && !field.checks.some(converts);
  if (isPlain) return withDefault(field, check);
  return checked({ ...withoutFamily(field, 'default'), isOptional: false }, { ...check, isParsed: false });
}

/** In Effect 4 an absent key never enters a union, so only an explicit `undefined` would reach a member's default. */
export function asMember(member: Sketch): Sketch {
  return hasCheck(member, 'default') ? withoutFamily(member, 'default') : member;
}

/** What a default of Effect 4 stands for: `1` for `Effect.succeed(1)`. Any other effect is recorded as code. */
export function resultOfEffect(reader: Reader, effect: Value): Value {
  const call = callOf(reader, effect, 'Effect');
  return call?.name === 'succeed' || call?.name === 'sync' ? valueOf(call.args[0]) : effect;
}

/** Effect 3's `optionalWith`. Its option `exact` concerns only an explicit `undefined`, which JSON lacks. */
export function optionalWith(reader: Reader, field: Sketch, options: Element | undefined): Sketch {
  const given = (name: string): Value => valueOf(option(reader, options, name));
  const doubt = ['default', 'nullable', 'as'].map(given).find((each) => truthOf(each) === undefined);
  if (doubt) return unread(reader.whyUnread(doubt));

  const isNullable = truthOf(given('nullable')) === true;
  const fallback = given('default');
  if (!isUndefined(fallback)) {
    const filled = withDecodedDefault(reader, field, fallback);
    return isNullable ? withDefault(filled, fallbackCheck(reader, 'nullDefault', fallback)) : filled;
  }
  if (isUndefined(given('as'))) {
    return orUndefined(isNullable ? withDefault(field, fallbackOf('nullDefault', 'undefined')) : field);
  }
  const encoding = isUndefined(given('onNoneEncoding')) ? [] : [checkWith(reader, 'encode', given('onNoneEncoding'))];
  const conversion = builtInConversion(reader, isNullable ? 'OptionFromNullishOr' : 'OptionFromUndefinedOr');
  return checked(orUndefined(checkedFirst(isNullable ? orNull(field) : field, ...encoding)), conversion);
}

/** An object whose fields stand under the keys that they have on the wire, given those keys by name. */
export function withWireKeys(object: Sketch, keys: ReadonlyMap<string, string>): Sketch {
  const children = [...object.children].map(([step, field]): [Step, Deferred] => {
    const key = isFieldStep(step) ? keys.get(step.name) : undefined;
    if (!isFieldStep(step) || key === undefined) return [step, field];
    // Two fields of one type could otherwise trade their keys unseen.
    return [fieldStep(key), lazily(() => checkedFirst(field(), opaque('check', `decodesTo ${quote(step.name)}`)))];
  });
  return { ...object, children: new Map(children) };
}

/** The keys that Effect 3's `fromKey` gives to some of these fields. */
export function keysGivenIn(reader: Reader, fields: Value): Map<string, string> {
  const entries = fields.kind === 'object' ? fields.entries : [];
  return new Map(
    entries.flatMap(({ name, value }) => {
      const key = name === undefined ? undefined : keyGivenTo(reader, value());
      return name !== undefined && key?.kind === 'constant' ? [[name, String(key.value)] as const] : [];
    }),
  );
}

function keyGivenTo(reader: Reader, field: Value): Value | undefined {
  const call = callOf(reader, field);
  if (call) return call.name === 'fromKey' ? valueOf(call.args.at(-1)) : undefined;
  const pipe = pipeOf(reader, field);
  if (pipe) {
    const keys = [pipe.source, ...pipe.steps.map(valueOf)].map((part) => keyGivenTo(reader, part));
    return keys.findLast((key) => key !== undefined);
  }
  return field.kind === 'call' && field.callee.kind === 'member' ? keyGivenTo(reader, field.callee.object) : undefined;
}

/** Only the fields of an object: Effect drops its filters and annotations when it builds another from it. */
export function fieldsOnly(object: Sketch): Sketch {
  if (isUnreadSketch(object)) return object;
  const isStruct = object.type === 'object' && !object.next && !object.checks.some(converts);
  if (isStruct && [...object.children.keys()].every(isFieldStep)) return extended(EMPTY_OBJECT, object);
  return unread('it reshapes a schema that is not a plain struct');
}

export function selected(object: Sketch, how: 'pick' | 'omit', names: FieldNames): Sketch {
  // Fields are selected by their names, and held here by their keys on the wire.
  const missing = isUnreadSketch(object) ? undefined : names?.find((name) => !object.children.has(fieldStep(name)));
  if (missing !== undefined) return unread(`the field ${missing} was not found`);
  return (how === 'pick' ? picked : omitted)(fieldsOnly(object), names);
}
