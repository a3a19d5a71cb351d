import { fieldStep, KEY, VALUE } from '../../../../../model/src/index.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { elementsIn, namesIn } from '../../arguments.js';
import { Composition } from '../../composition.js';
import { EMPTY_OBJECT, extended, TAKES_ANY_VALUE, withFieldsAltered, withUnknownKeys } from '../../objects.js';
import { valueOf, type Reader } from '../../reader.js';
import { checked, checkedFirst, isUnreadSketch, ofType, unread, withoutCheck } from '../../sketch.js';
import type { Deferred, Sketch } from '../../sketch.js';
import { combined } from './combinators.js';
import { callOf, exportOf } from './exports.js';
import { fieldsOnly, keysGivenIn, selected, withWireKeys } from './fields.js';
import { option } from './filters.js';

/** A struct without fields takes any value but `null` and `undefined`, until it is given some. */
export function markedIfEmpty(sketch: Sketch): Sketch {
  const isEmpty = sketch.type === 'object' && sketch.children.size === 0 && !isUnreadSketch(sketch);
  if (isEmpty === sketch.checks.includes(TAKES_ANY_VALUE)) return sketch;
  return isEmpty ? checkedFirst(sketch, TAKES_ANY_VALUE) : withoutCheck(sketch, TAKES_ANY_VALUE);
}

/** Reads structs and records, and the fields that one takes from another. */
export class Structs {
  readonly composition: Composition;

  constructor(private readonly reader: Reader) {
    this.composition = new Composition(reader, { fields: 'fields', children: {} });
  }

  /** A class takes its fields, or a struct of them, which may have filters. */
  of(fields: Element | undefined): Sketch {
    const value = valueOf(fields);
    const isFields = value.kind === 'object' || (value.kind === 'member' && value.name === 'fields');
    if (!isFields) return this.reader.readArgument(fields);
    return withWireKeys(this.composition.extend(EMPTY_OBJECT, fields), keysGivenIn(this.reader, value));
  }

  tagged(tag: Deferred, struct: Sketch): Sketch {
    return { ...struct, children: new Map([[fieldStep('_tag'), tag], ...struct.children]) };
  }

  /** `base` with more fields, and with the filters of both. */
  extended(base: Sketch, fields: Element | undefined): Sketch {
    const extension = this.of(fields);
    const filters = isUnreadSketch(extension) ? [] : extension.checks;
    return checked(this.composition.overlay(base, extension, fields?.node), ...filters);
  }

  /** Effect drops a key that fails its checks, where other libraries refuse or keep it. */
  record(key: Element | undefined, value: Element | undefined): Sketch {
    const keys = this.reader.readArgument(key);
    const record = ofType('object', new Map([[KEY, () => keys]]).set(VALUE, this.reader.defer(value)));
    const hasChecks = !isUnreadSketch(keys) && [keys, ...keys.members].some(({ checks }) => checks.length > 0);
    return hasChecks ? withUnknownKeys(record, 'strip') : record;
  }

  /** Effect 3 gives a record as a schema, or as `{ key, value }`. */
  recordIn(given: Element | undefined): Sketch {
    const { reader } = this;
    if (valueOf(given).kind !== 'object') return reader.readArgument(given);
    return this.record(option(reader, given, 'key'), option(reader, given, 'value'));
  }

  withRecords(struct: Sketch, [first, second]: readonly Element[]): Sketch {
    if (second) return unread('it has several index signatures');
    return first ? extended(this.recordIn(first), struct) : struct;
  }

  /** Effect 4's `mapFields`, with one of the functions of its module `Struct` or with the user's own. */
  mapped(receiver: Value, mapping: Element | undefined): Sketch | undefined {
    const { reader } = this;
    const struct = fieldsOnly(reader.read(receiver));
    const value = valueOf(mapping);
    if (mapping && value.kind === 'function') {
      const fields: Value = { kind: 'member', object: receiver, name: 'fields' };
      const result = reader.evaluator.apply(value, [{ node: mapping.node, value: () => fields }]);
      return result && this.of({ node: mapping.node, value: () => result });
    }
    const call = callOf(reader, value, 'Struct');
    const [first, second] = call?.args ?? [];
    const names = namesIn(elementsIn(valueOf(first)));
    switch (call?.name) {
      case 'pick':
      case 'omit':
        return selected(struct, call.name, names);
      case 'assign':
        return this.extended(struct, first);
      case 'map':
        return withFieldsAltered(struct, 'all', this.alteration(first));
      case 'mapPick':
        return withFieldsAltered(struct, names, this.alteration(second));
      default:
        return undefined;
    }
  }

  /** What a function such as `optionalKey` does to a field. */
  private alteration(given: Element | undefined): (field: Sketch) => Sketch {
    const { reader } = this;
    const named = exportOf(reader, valueOf(given));
    return (field) =>
      (named && combined(reader, () => field, { ...named, args: [] })) ?? unread(reader.whyUnread(valueOf(given)));
  }
}
