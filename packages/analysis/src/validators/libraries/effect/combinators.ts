import { converts, opaque } from '../../../../../model/src/index.js';
import { constant, type Element, type Value } from '../../../evaluate/value.js';
import { checkWith, fallbackCheck, namesIn } from '../../arguments.js';
import { isPolicyMark } from '../../inherited-policy.js';
import { allOf } from '../../intersection.js';
import { keywordChecks } from '../../json-keywords.js';
import { required, withFieldsAltered } from '../../objects.js';
import { isUndefined, valueOf, type Reader } from '../../reader.js';
import { arrayOf, checked, checkedFirst, hasFallback, ofType, orUndefined } from '../../sketch.js';
import { piped, tupleOf, unread, withDefault, type Sketch } from '../../sketch.js';
import { firstOf } from '../../union-order.js';
import { annotated, withEachOption, withParseOptions } from './annotations.js';
import { builtInConversion, callOf, type ExportCall } from './exports.js';
import { asMember, fieldsOnly, optionalWith, resultOfEffect, selected } from './fields.js';
import { withDecodedDefault, withWireKeys } from './fields.js';
import { option, withCheck, withFilter } from './filters.js';

/** They alter only the static type, the wording, or what the constructor does. */
const WITHOUT_EFFECT = new RegExp(
  '^(?:asSchema|revealCodec|mutable|mutableKey|readonlyKey|propertySignature|withConstructorDefault|annotate|' +
    'annotateKey|annotateEncoded|toTaggedUnion|toStandardJSONSchemaV1|overrideToFormatter|overrideToEquivalence)$',
);

/** By name, the values besides those of its schema that each takes. */
const NULLISH = new Map(
  Object.entries({ NullOr: ['null'], UndefinedOr: ['undefined'], NullishOr: ['null', 'undefined'] }),
);

/** What a function that takes a schema makes of `self`. `args` are its other arguments. */
export function combined(reader: Reader, self: () => Sketch, call: ExportCall): Sketch | undefined {
  const { name, args } = call;
  const [first, second] = args;
  if (WITHOUT_EFFECT.test(name)) return self();
  const others = NULLISH.get(name.replace(/^OptionFrom/, ''));
  if (others) {
    const union = firstOf(reader, [asMember(self()), ...others.map((type) => ofType(type))]);
    return NULLISH.has(name) ? union : checked(union, builtInConversion(reader, name, args));
  }

  switch (name) {
    case 'Array':
      return arrayOf(self);
    case 'NonEmptyArray':
      return tupleOf([self], self);
    case 'UniqueArray':
      return checked(arrayOf(self), ...keywordChecks(reader, 'uniqueItems', constant(true)));
    case 'check':
      return args.reduce((result, filter) => withCheck(reader, result, valueOf(filter)), self());
    case 'annotations':
      return annotated(reader, self(), first);
    case 'brand':
      return annotated(reader, self(), second);
    case 'standardSchemaV1':
      return withParseOptions(reader, self(), first, 'atRoot');
    case 'toStandardSchemaV1':
      return withEachOption(reader, self(), first, (result, key, options) =>
        key === 'parseOptions' ? withParseOptions(reader, result, options, 'atRoot') : result,
      );
    default:
      return (
        asField(reader, self, call) ??
        reshaped(reader, self, call) ??
        converted(reader, self, call) ??
        withFilter(reader, self(), call)
      );
  }
}

function asField(reader: Reader, self: () => Sketch, { name, args, isEffect3 }: ExportCall): Sketch | undefined {
  const [first, second] = args;
  switch (name) {
    case 'optional':
    case 'optionalKey':
    case 'optionalElement':
      return orUndefined(self());
    case 'requiredKey':
      return required(self());
    case 'optionalWith':
      return optionalWith(reader, self(), first);
    case 'OptionFromOptional':
    case 'OptionFromOptionalKey':
      return checked(orUndefined(self()), builtInConversion(reader, name));
    case 'fromKey':
      // The struct around it files it under that key.
      return valueOf(first).kind === 'constant' ? self() : unread(reader.whyUnread(valueOf(first)));
    case 'withDefaults':
      return withDecodedDefault(reader, self(), valueOf(option(reader, first, 'decoding')));
    case 'withDecodingDefault':
    case 'withDecodingDefaultKey':
    case 'withDecodingDefaultType':
    case 'withDecodingDefaultTypeKey': {
      // Effect 4 first tests the encoded type, without the fallback.
      if (!isEffect3 && hasFallback(self())) return unread('a default around a fallback defeats a part of it');
      const fallback = resultOfEffect(reader, valueOf(first));
      const filled =
        isEffect3 || name.includes('Type')
          ? withDecodedDefault(reader, self(), fallback)
          : withDefault(self(), fallbackCheck(reader, 'default', fallback));
      const strategy = valueOf(option(reader, second, 'encodingStrategy'));
      const isSent = isUndefined(strategy) || (strategy.kind === 'constant' && strategy.value === 'passthrough');
      return isSent ? filled : checkedFirst(filled, checkWith(reader, 'encode', strategy));
    }
    case 'catchDecoding':
      return checked(self(), fallbackCheck(reader, 'catch', valueOf(first)));
    default:
      return undefined;
  }
}

function reshaped(reader: Reader, self: () => Sketch, { name, args, isEffect3 }: ExportCall): Sketch | undefined {
  const [first] = args;
  switch (name) {
    case 'pick':
    case 'omit':
      return selected(self(), name, namesIn(args));
    case 'partial':
    case 'partialWith':
      return withFieldsAltered(fieldsOnly(self()), 'all', orUndefined);
    case 'required':
      return isEffect3 ? withFieldsAltered(fieldsOnly(self()), 'all', required) : required(self());
    case 'extend':
      return extendedBy(self(), reader.readArgument(first));
    case 'encodeKeys': {
      const entries = first && reader.evaluator.ownEntries(valueOf(first), first.node);
      const keys = entries && namesIn([...entries.values()]);
      return keys && withWireKeys(self(), new Map([...entries.keys()].map((field, at) => [field, keys[at] ?? field])));
    }
    default:
      return undefined;
  }
}

/** Effect 3 merges two structs into one, and keeps the filters of both. A union is extended member by member. */
function extendedBy(left: Sketch, right: Sketch): Sketch {
  const isMerged = (side: Sketch): boolean =>
    !side.next && !side.checks.some((check) => converts(check) || isPolicyMark(check)) && side.members.every(isMerged);
  if (!isMerged(left) || !isMerged(right)) return unread('it extends a schema that converts, or has options');
  return allOf(left, right);
}

function converted(reader: Reader, self: () => Sketch, { name, args, isEffect3 }: ExportCall): Sketch | undefined {
  const [first, second] = args;
  if (/^(?:clamp\w*|split|parseNumber|rename|attachPropertySignature)$/.test(name)) {
    return checked(self(), builtInConversion(reader, name, args.slice(0, 2)));
  }
  switch (name) {
    case 'compose':
      return piped(self(), reader.readArgument(first));
    case 'transform':
    case 'transformOrFail':
    case 'decodeTo':
      return piped(second ? transformed(reader, self(), second) : self(), reader.readArgument(first));
    case 'decode':
      // Its result has to pass the schema's checks once more.
      if (isEffect3 || !first) return undefined;
      return checked(transformed(reader, self(), first), ...(isBare(self()) ? [] : [opaque('check', 'again')]));
    case 'parseJson':
    case 'fromJsonString':
      return piped(checked(ofType('string'), builtInConversion(reader, 'parseJson', args)), self());
    case 'filterEffect':
      return checked(self(), checkWith(reader, 'refine', valueOf(first)));
    default:
      return undefined;
  }
}

function isBare({ checks, children, members, next }: Sketch): boolean {
  return checks.length + children.size + members.length === 0 && !next;
}

/** A transformation is `{ decode, encode }`, or in Effect 4 what a function of the library makes. */
function transformed(reader: Reader, sketch: Sketch, transformation: Element): Sketch {
  const value = valueOf(transformation);
  const made = callOf(reader, value, 'SchemaTransformation');
  if (made?.name === 'trim' || made?.name === 'toLowerCase' || made?.name === 'toUpperCase') {
    return checked(sketch, { kind: made.name });
  }
  if (value.kind !== 'object') return checked(sketch, checkWith(reader, 'transform', value));
  const code = (name: string): Value => valueOf(option(reader, transformation, name));
  return checked(sketch, checkWith(reader, 'encode', code('encode')), checkWith(reader, 'transform', code('decode')));
}
