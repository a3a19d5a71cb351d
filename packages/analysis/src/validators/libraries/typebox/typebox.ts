import { ELEMENT, KEY, VALUE } from '../../../../../model/src/index.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { checkWith, elementsIn, namesIn, patternCheck, patternValueOf } from '../../arguments.js';
import { Composition } from '../../composition.js';
import { allOf, bothOf } from '../../intersection.js';
import { readLiterals } from '../../literals.js';
import { EMPTY_OBJECT, extended, fieldOf, keysOf, namesOfLiterals, omitted, picked, required } from '../../objects.js';
import { withFieldsAltered } from '../../objects.js';
import type { FieldNames } from '../../objects.js';
import { valueOf, type Library, type NamedCall, type Reader } from '../../reader.js';
import { anyOf, ANYTHING, arrayOf, checked, checkedFirst, ofType, orUndefined, withoutFamily } from '../../sketch.js';
import type { Sketch } from '../../sketch.js';
import { isVersion1, withKeywords } from './options.js';

/** TypeBox 0.34 and 1, which are two packages. */
export const typebox: Library = {
  packages: ['@sinclair/typebox', 'typebox'],
  open(reader) {
    const typeBoxReader = new TypeBoxReader(reader);
    return (value) => typeBoxReader.read(value);
  },
};

const PLAIN_TYPES = new Map([
  ...'String Number Boolean BigInt Symbol Null Undefined Never Unknown'
    .split(' ')
    .map((name) => [name, ofType(name.toLowerCase())] as const),
  ['Any', ANYTHING],
  ['Void', ofType('undefined')],
  ['Integer', checked(ofType('number'), { kind: 'integer' })],
  ['Date', ofType('Date')],
  ['Uint8Array', ofType('Uint8Array')],
]);

/** How many arguments come before the options, where that is not one. */
const OPTIONS_AT = new Map(['Record', 'Pick', 'Omit', 'Index', 'Interface'].map((name) => [name, 2]));

class TypeBoxReader {
  private readonly composition: Composition;

  constructor(private readonly reader: Reader) {
    this.composition = new Composition(reader, { fields: 'properties', children: { items: ELEMENT } });
  }

  read(value: Value): Sketch | undefined {
    const { reader } = this;
    if (value.kind === 'member') return this.composition.partOf(value);
    const call = reader.namedCall(value);
    if (!call || call.args.some(({ isSpread }) => isSpread)) return undefined;
    if (call.receiver && call.receiver.kind !== 'ambient') return this.readCodec(call, call.receiver);

    const name = call.name.replace(/^_|_$/g, '');
    const plain = PLAIN_TYPES.get(name);
    if (plain) return withKeywords(reader, plain, call, 0);
    const wrapper = this.readWrapper({ ...call, name });
    if (wrapper) return wrapper;
    const built = this.readBuilder({ ...call, name }, value);
    return built && withKeywords(reader, built, call, OPTIONS_AT.get(name) ?? 1);
  }

  /** The functions that take no options after their schema. */
  private readWrapper(call: NamedCall): Sketch | undefined {
    const { reader } = this;
    const [first, second] = call.args;
    const { name } = call;
    switch (name) {
      case 'Optional':
      case 'ReadonlyOptional':
        // Its second argument can take the modifier off.
        return second ? undefined : orUndefined(reader.readArgument(first));
      case 'Readonly':
      case 'Immutable':
      case 'Transform':
      case 'Codec':
        return reader.readArgument(first);
      case 'Refine':
        return checked(reader.readArgument(first), checkWith(reader, 'refine', valueOf(second)));
      case 'Decode':
      case 'Encode':
        return this.converted(reader.readArgument(first), name, second);
      case 'Unsafe':
        return reader.libraryOf(valueOf(first)) ? reader.readArgument(first) : withKeywords(reader, ANYTHING, call, 0);
      default:
        return undefined;
    }
  }

  private readBuilder(call: NamedCall, self: Value): Sketch | undefined {
    const { reader, composition } = this;
    const { name, args, node } = call;
    const [first, second] = args;
    const list = (): Sketch[] => composition.listOf(valueOf(first));
    switch (name) {
      case 'Object':
        return composition.extend(EMPTY_OBJECT, first);
      case 'Array':
        return arrayOf(reader.defer(first));
      case 'Tuple':
        return composition.tupleOf(first);
      case 'Record':
        return ofType('object', new Map([[KEY, reader.defer(first)]]).set(VALUE, reader.defer(second)));
      case 'Literal':
      case 'Enum':
        return readLiterals(reader, first);
      case 'RegExp':
        return checked(ofType('string'), patternCheck(reader, patternValueOf(first)));
      case 'Union':
        return anyOf(list());
      case 'Intersect':
        return list().reduce((left, right) => bothOf(reader, left, right), ANYTHING);
      case 'Composite':
        return list().map(fieldsOnly).reduce(allOf, EMPTY_OBJECT);
      case 'Interface':
        return [...list(), composition.extend(EMPTY_OBJECT, second)].map(fieldsOnly).reduce(allOf, EMPTY_OBJECT);
      case 'Recursive':
        return reader.readResult(first, [{ node, value: () => self }]);
      case 'KeyOf':
        return keysOf(reader.readArgument(first));
      case 'Index': {
        const names = this.keysIn(second);
        return names && anyOf(names.map((key) => fieldOf(reader.readArgument(first), key)));
      }
      case 'Pick':
      case 'Omit':
        return this.reshaped(call, (object) => (name === 'Pick' ? picked : omitted)(object, this.keysIn(second)));
      case 'Partial':
      case 'Required':
        return this.reshaped(call, (object) =>
          withFieldsAltered(object, 'all', name === 'Partial' ? orUndefined : required),
        );
      default:
        return undefined;
    }
  }

  /** `Transform(schema).Decode(f).Encode(g)`, which version 1 calls `Codec`. */
  private readCodec({ name, args: [code] }: NamedCall, receiver: Value): Sketch | undefined {
    return /^(?:De|En)code$/.test(name) ? this.converted(this.reader.read(receiver), name, code) : undefined;
  }

  private converted(sketch: Sketch, direction: string, code: Element | undefined): Sketch {
    const check = checkWith(this.reader, direction === 'Decode' ? 'transform' : 'encode', valueOf(code));
    return direction === 'Decode' ? checked(sketch, check) : checkedFirst(sketch, check);
  }

  /** Alters an object, or each one of a union. Version 0.34 keeps their options, and version 1 drops them. */
  private reshaped(call: NamedCall, reshape: (object: Sketch) => Sketch): Sketch {
    const { reader } = this;
    const keepsOptions = !isVersion1(reader, call);
    const alter = (sketch: Sketch): Sketch => {
      if (sketch.type === 'union') return anyOf(sketch.members.map(alter));
      return reshape(keepsOptions ? withoutFamily(withoutFamily(sketch, 'transform'), 'encode') : fieldsOnly(sketch));
    };
    return alter(reader.readArgument(call.args[0]));
  }

  /** Keys are given as a list, or as a schema of literals. */
  private keysIn(argument: Element | undefined): FieldNames {
    const elements = elementsIn(valueOf(argument));
    return elements ? namesIn(elements) : namesOfLiterals(this.reader.readArgument(argument));
  }
}

function fieldsOnly(sketch: Sketch): Sketch {
  if (sketch.type === 'union') return anyOf(sketch.members.map(fieldsOnly));
  return sketch.children.has(KEY) ? sketch : extended(EMPTY_OBJECT, sketch);
}
