import { ELEMENT, familyOf, KEY, numberedStep, opaque, VALUE, type Step } from '../../../../../model/src/index.js';
import { truthOf, type Value } from '../../../evaluate/value.js';
import { checkWith, elementsIn, fallbackCheck, instanceOf, namesIn } from '../../arguments.js';
import { Composition, unwrapped } from '../../composition.js';
import { bothOf } from '../../intersection.js';
import { readLiterals } from '../../literals.js';
import { EMPTY_OBJECT, refusing, withUnknownKeys } from '../../objects.js';
import { isUndefined, valueOf, type Library, type NamedCall, type Reader } from '../../reader.js';
import { anyOf, ANYTHING, arrayOf, checked, checkedFirst, isUnreadSketch, lastStage, lazily } from '../../sketch.js';
import { ofLiteral, ofType, orNull, orUndefined, piped, unread, withoutFamily } from '../../sketch.js';
import type { Deferred, ReadCheck, Sketch } from '../../sketch.js';
import { firstOf } from '../../union-order.js';
import { readChecks, typeOfCheck } from './checks.js';
import { Editions } from './editions.js';
import { memberOfEnum } from './enums.js';
import { OBJECT_METHODS, readObjectMethod } from './objects.js';
import { isSchema, optionChecks, withOptions } from './options.js';

/** Zod 3 and 4, with `zod/mini`. */
export const zod: Library = {
  packages: ['zod'],
  open(reader) {
    const zodReader = new ZodReader(reader);
    return (value) => zodReader.read(value);
  },
  constantOf: memberOfEnum,
};

const PLAIN_TYPES = new Map([
  ...'string number boolean bigint symbol undefined null never unknown'.split(' ').map((name) => [name, name] as const),
  ['any', 'unknown'],
  ['void', 'undefined'],
  ['nan', 'number'],
  ['date', 'Date'],
  ['file', 'File'],
  ['instanceof', 'instance'],
  ['function', 'function'],
  ['json', 'unknown'],
]);

/** They set a description, a message or only a type. `openapi` is added by zod-to-openapi. */
const WITHOUT_EFFECT = /^(?:describe|meta|register|brand|readonly|clone|compile|openapi)$/;

/** Functions that are a method of their first argument. */
const METHODS_AS_FUNCTIONS = new RegExp(
  '^(?:optional|exactOptional|nullable|nullish|nonoptional|default|prefault|catch|pipe|pipeline|readonly|clone|compile|' +
    `deepPartial|${OBJECT_METHODS})$`,
);

class ZodReader {
  private readonly composition: Composition;
  private readonly editions: Editions;

  constructor(private readonly reader: Reader) {
    const children = { element: ELEMENT, keyType: KEY, keySchema: KEY, valueType: VALUE, valueSchema: VALUE };
    this.editions = new Editions(reader);
    this.composition = new Composition(reader, { fields: 'shape', children });
  }

  read(value: Value): Sketch | undefined {
    if (value.kind === 'member') return this.composition.partOf(value);
    const call = this.reader.namedCall(value);
    if (!call) return undefined;
    const { receiver, args, path = '' } = call;
    if (receiver?.kind === 'ambient' && receiver.name === 'coerce') return this.withOptionsOf(call, coerced(call.name));
    if (receiver?.kind === 'ambient' && this.reader.libraryOf(receiver)) return undefined;
    if (receiver) return this.readMethod(call, receiver);

    const name = call.name.replace(/^_/, '');
    if (/\/coerce\.[\w.]+$/.test(path)) return this.withOptionsOf(call, coerced(name));
    if (METHODS_AS_FUNCTIONS.test(name))
      return this.readMethod({ ...call, name, args: args.slice(1) }, valueOf(args[0]));
    const isFormat = /\/iso\.[\w.]+$/.test(path) || !PLAIN_TYPES.has(name);
    const type = isFormat ? typeOfCheck(name) : undefined;
    if (type) return checked(ofType(type), ...readChecks(this.reader, name, args, type));
    const sketch = this.readFunction({ ...call, name });
    return sketch && this.withOptionsOf({ ...call, name }, sketch);
  }

  private withOptionsOf({ name, args }: NamedCall, sketch: Sketch): Sketch {
    const start = name === 'codec' ? 3 : PLAIN_TYPES.has(name) && name !== 'instanceof' ? 0 : 1;
    const checks = optionChecks(this.reader, name, args.slice(start));
    return checks.length > 0 ? checkedFirst(sketch, ...checks) : sketch;
  }

  private readFunction({ name, args }: NamedCall): Sketch | undefined {
    const { reader, composition } = this;
    const [first, second, third] = args;
    const plainType = PLAIN_TYPES.get(name);
    const options = valueOf(first);
    const coerces =
      plainType && options.kind === 'object' && truthOf(reader.evaluator.member(options, 'coerce', options.node));
    if (coerces) return coerced(name);
    if (name === 'instanceof') return instanceOf(reader, args.slice(0, 1));
    if (plainType) return name === 'nan' ? checked(ofType(plainType), { kind: 'nan' }) : ofType(plainType);

    switch (name) {
      case 'object':
        return composition.extend(EMPTY_OBJECT, first);
      case 'strictObject':
      case 'looseObject':
        return withUnknownKeys(composition.extend(EMPTY_OBJECT, first), name === 'strictObject' ? 'reject' : 'keep');
      case 'array':
        return arrayOf(reader.defer(first));
      case 'tuple':
        return composition.tupleOf(first, isSchema(reader, second) ? reader.defer(second) : undefined);
      case 'record':
      case 'partialRecord':
      case 'looseRecord':
      case 'map': {
        const [key, item] = isSchema(reader, second) ? [reader.defer(first), second] : [() => STRING, first];
        const record = ofType(name === 'map' ? 'Map' : 'object', new Map([[KEY, key]]).set(VALUE, reader.defer(item)));
        return name === 'looseRecord' ? withUnknownKeys(record, 'keep') : { ...record, refusesOtherKeys: true };
      }
      case 'set':
      case 'promise':
        return ofType(name === 'set' ? 'Set' : 'Promise', [[VALUE, reader.defer(first)]]);
      case 'literal':
      case 'enum':
      case 'nativeEnum':
        return readLiterals(reader, first);
      case 'union':
        return firstOf(reader, composition.listOf(valueOf(first)));
      case 'xor':
        return checkedFirst(anyOf(composition.listOf(valueOf(first))), { kind: 'exactlyOne' });
      case 'discriminatedUnion':
        return anyOf(composition.listOf(valueOf(second)));
      case 'intersection':
        return bothOf(reader, reader.readArgument(first), reader.readArgument(second));
      case 'lazy':
        return reader.readResult(first);
      case 'templateLiteral':
        return this.readTemplate(valueOf(first));
      case 'custom':
        return isUndefined(valueOf(first)) ? ANYTHING : checked(ANYTHING, checkWith(reader, 'refine', valueOf(first)));
      case 'transform':
        return this.transformed(ANYTHING, valueOf(first));
      case 'preprocess':
        return piped(this.transformed(ANYTHING, valueOf(first)), reader.readArgument(second));
      case 'codec': {
        const part = (key: string): Value =>
          third ? reader.evaluator.member(valueOf(third), key, third.node) : valueOf(third);
        const input = checked(reader.readArgument(first), checkWith(reader, 'encode', part('encode')));
        return piped(this.transformed(input, part('decode')), reader.readArgument(second));
      }
      case 'stringbool':
        return checked(STRING, withOptions(reader, opaque('toBoolean'), first));
      case 'success':
        return checked(reader.readArgument(first), opaque('toSuccess'));
      case 'ostring':
      case 'onumber':
      case 'oboolean':
        return orUndefined(ofType(name.slice(1)));
      default:
        return undefined;
    }
  }

  private readMethod(call: NamedCall, receiver: Value): Sketch | undefined {
    const { reader } = this;
    const { name, args, node } = call;
    const [first] = args;
    // The receiver may be the validator that is being read.
    if (name === 'array') return arrayOf(() => reader.read(receiver));
    if (name === 'promise') return ofType('Promise', [[VALUE, () => reader.read(receiver)]]);
    if (name === 'apply') return reader.readResult(first, [{ node, value: () => receiver }, ...args.slice(1)]);

    const sketch = reader.read(receiver);
    if (name === 'clone' && first && reader.format.has.zodOptions)
      return unread('clone is given a definition of its own');
    if (WITHOUT_EFFECT.test(name)) return sketch;
    switch (name) {
      case 'optional':
      case 'exactOptional':
        return this.editions.optional(sketch, call);
      case 'nullable':
        return orNull(sketch);
      case 'nullish':
        return this.editions.optional(orNull(sketch), call);
      case 'deepPartial':
        return this.editions.deepPartial(sketch, call);
      case 'nonoptional':
        return refusing(sketch, undefined, reader.format);
      case 'default':
      case 'prefault':
        return this.editions.defaulted(sketch, call);
      case 'catch':
        return checked(sketch, fallbackCheck(reader, 'catch', valueOf(first)));
      case 'unwrap':
      case 'removeDefault':
      case 'removeCatch':
      case 'innerType':
      case 'sourceType':
        return isUnreadSketch(sketch) ? undefined : this.readInner(receiver, sketch);
      case 'or':
        return firstOf(reader, [sketch, reader.readArgument(first)]);
      case 'and':
        return bothOf(reader, sketch, reader.readArgument(first));
      case 'pipe':
      case 'pipeline':
        return piped(sketch, reader.readArgument(first));
      case 'transform':
        return this.transformed(sketch, valueOf(first));
      case 'rest':
        return { ...sketch, children: new Map([...sketch.children, [ELEMENT, reader.defer(first)]]) };
      case 'extract':
      case 'exclude': {
        const names: unknown[] | undefined = namesIn(elementsIn(valueOf(first)));
        if (!names || sketch.type !== 'union') return sketch;
        return anyOf(sketch.members.filter(({ value }) => names.includes(value) === (name === 'extract')));
      }
      case 'check':
      case 'with':
        return checked(sketch, ...args.flatMap((argument) => this.readCheckArgument(valueOf(argument), sketch)));
      // Every number of zod 4 is finite, and every integer is safe.
      case 'finite':
        return this.editions.isZod3(call) ? checked(sketch, { kind: 'finite' }) : sketch;
      case 'safe':
        return checked(sketch, { kind: this.editions.isZod3(call) ? 'safe' : 'integer' });
      default: {
        const object = readObjectMethod(reader, this.composition, sketch, call, {
          optional: (field) => this.editions.optional(field, call),
          required: (field) => this.editions.required(field, call),
          hasRestApart: () => reader.format.has.zodRest && this.editions.isZod3(call),
        });
        if (object) return object;
        const checks = readChecks(reader, name, args, this.typeOf(sketch, call));
        // An array or a set of zod 3 holds one bound in each direction, so a later one replaces an earlier one.
        const replaces =
          /^(?:array|Set)$/.test(sketch.type) && /^(?:min|max|nonempty)$/.test(name) && this.editions.isZod3(call);
        return checked(replaces && checks[0] ? withoutFamily(sketch, familyOf(checks[0])) : sketch, ...checks);
      }
    }
  }

  /** What `.check()` takes: a check of the library, or the user's function. */
  private readCheckArgument(value: Value, sketch: Sketch): readonly ReadCheck[] {
    const { reader } = this;
    if (value.kind === 'function') return [checkWith(reader, 'inspect', value)];
    const call = reader.libraryOf(value) && reader.namedCall(value);
    if (!call) return unread(reader.whyUnread(value)).checks;
    if (call.receiver) return reader.read(value).checks;
    const name = call.name.replace(/^_/, '');
    if (WITHOUT_EFFECT.test(name)) return [];
    return readChecks(reader, name, call.args, lastStage(sketch).type);
  }

  private readInner(receiver: Value, sketch: Sketch): Sketch | undefined {
    const wrapper = this.reader.namedCall(receiver);
    const wrapped = wrapper?.receiver ?? valueOf(wrapper?.args[0]);
    if (wrapper?.name === 'lazy') return sketch;
    const wraps = /^(?:readonly|brand|catch|refine|superRefine|transform)$/.test(wrapper?.name ?? '');
    return wraps ? this.reader.read(wrapped) : unwrapped(sketch);
  }

  private readTemplate(parts: Value): Sketch | undefined {
    const deferreds = elementsIn(parts)?.map((part, index): [Step, Deferred] => {
      const value = valueOf(part);
      return [
        numberedStep('part', index + 1),
        value.kind === 'constant' ? lazily(() => ofLiteral(value.value)) : this.reader.defer(part),
      ];
    });
    return deferreds && ofType('string', deferreds);
  }

  private transformed(sketch: Sketch, transform: Value): Sketch {
    return checked(sketch, checkWith(this.reader, 'transform', transform));
  }

  /** `min` means several things. On an unread validator, the class that declares it tells which. */
  private typeOf(sketch: Sketch, { node }: NamedCall): string {
    if (sketch.type !== 'unknown') return sketch.type;
    const { ts } = this.reader.host;
    const owner = this.reader.declarationOfMethod(node)?.parent;
    const isNamed = owner && (ts.isInterfaceDeclaration(owner) || ts.isClassDeclaration(owner));
    const kind = /String|Array|BigInt|Set|Map|File/.exec((isNamed && owner.name?.text) || '')?.[0] ?? 'unknown';
    return /^(?:Set|Map|File)$/.test(kind) ? kind : kind.toLowerCase();
  }
}

const STRING = ofType('string');

function coerced(name: string): Sketch {
  return checked(ofType(PLAIN_TYPES.get(name) ?? 'unknown'), { kind: 'coerce', to: name });
}
