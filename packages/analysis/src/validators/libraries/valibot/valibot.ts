import { ELEMENT, fieldStep, KEY, opaque, VALUE, type Fallback } from '../../../../../model/src/index.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { checkWith, elementsIn, fallbackCheck, instanceOf, namesIn } from '../../arguments.js';
import { Composition, unwrapped } from '../../composition.js';
import { bothOf } from '../../intersection.js';
import { readLiterals } from '../../literals.js';
import { EMPTY_OBJECT, extended, keysOf, omitted, picked, refusing, withFieldsAltered } from '../../objects.js';
import { withRest, withUnknownKeys } from '../../objects.js';
import { isUndefined, valueOf, type Library, type NamedCall, type Reader } from '../../reader.js';
import { ANYTHING, arrayOf, checked, checkedFirst, hasFallback, isUnreadSketch, ofType } from '../../sketch.js';
import { orNull, orUndefined, piped, SEES_UNDEFINED, unread, withDefault, withoutCheck } from '../../sketch.js';
import { withoutFamily } from '../../sketch.js';
import type { Sketch } from '../../sketch.js';
import { firstOf } from '../../union-order.js';
import { callOf, readAction } from './actions.js';

/** Valibot 1. */
export const valibot: Library = {
  packages: ['valibot', '@valibot/valibot', '@jsr/valibot__valibot'],
  open(reader) {
    const valibotReader = new ValibotReader(reader);
    return (value) => valibotReader.read(value);
  },
};

const PLAIN_TYPES = new Map([
  ...'string number boolean bigint symbol undefined null never unknown function'
    .split(' ')
    .map((name) => [name, name] as const),
  ['any', 'unknown'],
  ['void', 'undefined'],
  ['date', 'Date'],
  ['file', 'File'],
  ['blob', 'Blob'],
  ['promise', 'Promise'],
]);

/** An object gives an absent key its fallback only if none of these is around that. */
const HIDES_FALLBACK = /^(?:lazy|nullable|undefinedable|non[A-Z]\w+|union|variant|intersect)$/;

class ValibotReader {
  private readonly composition: Composition;

  constructor(private readonly reader: Reader) {
    this.composition = new Composition(reader, {
      fields: 'entries',
      children: { item: ELEMENT, key: KEY, value: VALUE },
      fieldsFromCall: (value) => this.readEntries(value),
    });
  }

  read(value: Value): Sketch | undefined {
    const sketch = this.readSchema(value);
    const isWrapper =
      this.reader.format.has.valibotFallbacks && HIDES_FALLBACK.test(callOf(this.reader, value)?.name ?? '');
    return sketch && isWrapper && hasFallback(sketch) ? checkedFirst(sketch, opaque('check', 'present')) : sketch;
  }

  private readSchema(value: Value): Sketch | undefined {
    const { reader, composition } = this;
    if (value.kind === 'member') {
      return value.name === 'wrapped' ? reader.read(value.object).inner : composition.partOf(value);
    }
    const call = callOf(reader, value);
    if (!call) return undefined;
    const { name, args } = call;
    const [first, second] = args;
    const plainType = PLAIN_TYPES.get(name);
    if (plainType) return ofType(plainType);

    switch (name) {
      case 'instance':
        return instanceOf(reader, args.slice(0, 1));
      case 'nan':
        return checked(ofType('number'), { kind: 'nan' });
      case 'object':
        return composition.extend(EMPTY_OBJECT, first);
      case 'strictObject':
      case 'looseObject':
        return withUnknownKeys(composition.extend(EMPTY_OBJECT, first), name === 'strictObject' ? 'reject' : 'keep');
      case 'objectWithRest':
        return withRest(composition.extend(EMPTY_OBJECT, first), reader.defer(second));
      case 'array':
        return arrayOf(reader.defer(first));
      case 'tuple':
        return { ...composition.tupleOf(first), takesExtraItems: true };
      case 'strictTuple':
      case 'looseTuple':
        return checked(composition.tupleOf(first), {
          kind: 'extraItems',
          policy: name === 'strictTuple' ? 'reject' : 'keep',
        });
      case 'tupleWithRest':
        return composition.tupleOf(first, reader.defer(second));
      case 'record':
      case 'map': {
        const children = new Map([[KEY, reader.defer(first)]]).set(VALUE, reader.defer(second));
        return { ...ofType(name === 'map' ? 'Map' : 'object', children), refusesOtherKeys: true };
      }
      case 'set':
        return ofType('Set', [[VALUE, reader.defer(first)]]);
      case 'literal':
      case 'picklist':
      case 'enum':
        return readLiterals(reader, first);
      case 'union':
        return firstOf(reader, composition.listOf(valueOf(first)));
      case 'variant':
        return firstOf(reader, composition.listOf(valueOf(second)));
      case 'intersect':
        return composition.listOf(valueOf(first)).reduce((left, right) => bothOf(reader, left, right), ANYTHING);
      case 'lazy':
        return this.readLazy(first);
      case 'custom':
        return checked(ANYTHING, checkWith(reader, 'refine', valueOf(first)));
      default:
        return this.readMethod(call);
    }
  }

  /** The functions that make a validator of the one in their first argument. */
  private readMethod({ name, args: [first, ...rest] }: NamedCall): Sketch | undefined {
    const { reader } = this;
    const { format } = reader;
    const sketch = (): Sketch => reader.readArgument(first);
    const argument = valueOf(rest[0]);
    const names = (): string[] | undefined => namesIn(elementsIn(argument));
    const filled = (wrapped: Sketch, kind: Fallback['kind']): Sketch =>
      isUndefined(argument)
        ? wrapped
        : { ...withDefault(wrapped, fallbackCheck(reader, kind, argument)), inner: sketch() };

    switch (name) {
      case 'pipe':
        return rest.reduce((result, item) => this.pipeInto(result, item), sketch());
      case 'optional':
      case 'exactOptional':
      case 'undefinedable':
        return filled(optionalOf(sketch()), 'default');
      case 'nullable':
        return filled(orNull(withoutFamily(sketch(), 'nullDefault')), 'nullDefault');
      case 'nullish': {
        const reached = format.has.valibotFallbacks ? orNull(withoutFamily(sketch(), 'nullDefault')) : sketch();
        return filled(filled({ ...optionalOf(reached), isNullable: true, inner: sketch() }, 'default'), 'nullDefault');
      }
      case 'nonOptional':
        return { ...refusing(sketch(), undefined, format), inner: sketch() };
      case 'nonNullable':
        return { ...refusing(sketch(), null, format), inner: sketch() };
      case 'nonNullish':
        return { ...refusing(refusing(sketch(), undefined, format), null, format), inner: sketch() };
      case 'unwrap':
        return unwrapped(sketch());
      case 'fallback':
        return checked(sketch(), fallbackCheck(reader, 'catch', argument));
      case 'pick':
        return picked(sketch(), names());
      case 'omit':
        return omitted(sketch(), names());
      case 'partial':
        return withFieldsAltered(sketch(), isUndefined(argument) ? 'all' : names(), optionalOf);
      case 'required':
        return withFieldsAltered(sketch(), argument.kind === 'array' ? names() : 'all', (field) =>
          refusing(field, undefined, format),
        );
      case 'keyof':
        return keysOf(sketch());
      case 'config':
      case 'message':
      case 'cache':
        return sketch();
      default:
        return undefined;
    }
  }

  /** A getter that chooses its validator by the input is recorded as code. */
  private readLazy(getter: Element | undefined): Sketch {
    const callee = valueOf(getter);
    const sketch = this.reader.readResult(getter);
    const chooses = callee.kind === 'function' && callee.node.parameters.length > 0 && isUnreadSketch(sketch);
    return chooses ? checked(ANYTHING, checkWith(this.reader, 'choose', callee)) : sketch;
  }

  private pipeInto(sketch: Sketch, item: Element): Sketch {
    const checks = readAction(this.reader, valueOf(item));
    return checks ? checked(sketch, ...checks) : piped(sketch, this.reader.readArgument(item));
  }

  private readEntries(value: Value): Sketch | undefined {
    const call = callOf(this.reader, value);
    const [first, second] = call?.args ?? [];
    if (call?.name === 'entriesFromObjects')
      return this.composition.listOf(valueOf(first)).reduce(extended, EMPTY_OBJECT);
    if (call?.name !== 'entriesFromList') return undefined;
    const deferred = this.reader.defer(second);
    const names = namesIn(elementsIn(valueOf(first)));
    return names
      ? ofType(
          'object',
          names.map((name) => [fieldStep(name), deferred]),
        )
      : unread('its names are not constants');
  }
}

/** `undefined` never reaches a default that is inside an optional. */
function optionalOf(sketch: Sketch): Sketch {
  return { ...orUndefined(withoutCheck(withoutFamily(sketch, 'default'), SEES_UNDEFINED)), inner: sketch };
}
