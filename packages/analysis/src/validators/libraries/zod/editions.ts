import { altersType, formatCheck, type Fallback } from '../../../../../model/src/index.js';
import { fallbackCheck } from '../../arguments.js';
import { alteredDeeply, refusing, withFieldsAltered } from '../../objects.js';
import { valueOf, type NamedCall, type Reader } from '../../reader.js';
import { checked, hasCheck, lastStage, orUndefined, SEES_UNDEFINED, withDefault, withoutCheck } from '../../sketch.js';
import { withoutFamily } from '../../sketch.js';
import type { ReadCheck, Sketch } from '../../sketch.js';

/** The wrappers that mean one thing in zod 3 and another in zod 4. */
export class Editions {
  /** The validators whose outermost wrapper is `optional`. */
  private readonly optionals = new WeakSet<Sketch>();

  constructor(private readonly reader: Reader) {}

  /** In zod 3, `undefined` never reaches a default that is inside an optional. */
  optional(sketch: Sketch, call: NamedCall): Sketch {
    const isCutOff = (hasCheck(sketch, 'default') || sketch.checks.includes(SEES_UNDEFINED)) && this.isZod3(call);
    let reached = isCutOff ? withoutCheck(withoutFamily(sketch, 'default'), SEES_UNDEFINED) : sketch;
    // Zod 4 hands `undefined` on only to a default.
    if (this.reader.format.has.zodDefaults && !isDefaulted(sketch)) reached = withoutCheck(reached, SEES_UNDEFINED);
    const wrapper = { ...orUndefined(reached), inner: sketch };
    this.optionals.add(wrapper);
    return wrapper;
  }

  /** Zod 3 only takes off outermost optionals. */
  required(field: Sketch, call: NamedCall): Sketch {
    if (!this.isZod3(call)) return refusing(field, undefined, this.reader.format);
    return field.inner && this.optionals.has(field) ? this.required(field.inner, call) : field;
  }

  /** The `default` of zod 4 is an output, where its `prefault` and the `default` of zod 3 are parsed. */
  defaulted(sketch: Sketch, call: NamedCall): Sketch {
    const fallback = fallbackCheck(this.reader, 'default', valueOf(call.args[0]));
    if (!this.reader.format.has.zodDefaults) return this.defaultedByConversion(sketch, call, fallback);
    if (call.name === 'prefault' || this.isZod3(call)) return withDefault(sketch, fallback);
    return withUnparsedDefault(withoutCheck(sketch, SEES_UNDEFINED), { ...fallback, isParsed: false });
  }

  /** Zod 3 goes into only some kinds of schema, so below the first level every default is taken to stay in reach. */
  deepPartial(sketch: Sketch, call: NamedCall): Sketch {
    const optional = (field: Sketch): Sketch => this.optional(field, call);
    if (!this.reader.format.has.zodDeepPartial)
      return alteredDeeply(sketch, (part) => withFieldsAltered(part, 'all', optional));
    const loosened = alteredDeeply(sketch, (part) => withFieldsAltered(part, 'all', orUndefined));
    return withFieldsAltered(loosened, 'all', optional);
  }

  /** For a format that tells the two kinds of default apart only where the schema converts. */
  private defaultedByConversion(sketch: Sketch, call: NamedCall, fallback: ReadCheck & Fallback): Sketch {
    const isConverted = sketch.checks.some(altersType);
    // `{}` has nothing to parse, and `prefault({})` is how zod 4 writes what `default({})` did.
    if (call.name === 'prefault' && !isConverted && formatCheck(fallback) !== 'default {}') {
      return withDefault(sketch, { ...fallback, isParsed: true });
    }
    if (!isConverted || call.name === 'prefault' || this.isZod3(call)) return withDefault(sketch, fallback);
    return withUnparsedDefault(sketch, fallback);
  }

  isZod3({ receiver, path, node }: NamedCall): boolean {
    const { reader } = this;
    let root = receiver;
    while (root?.kind === 'call' || root?.kind === 'member') root = root.kind === 'call' ? root.callee : root.object;
    const declaration = root?.kind === 'ambient' && reader.libraryOf(root) ? root.node : undefined;
    const file = path === undefined ? (declaration ?? reader.declarationOfMethod(node))?.getSourceFile() : undefined;
    return !(path ?? (file && reader.packageOf(file)?.path) ?? '/v4/').includes('/v4/');
  }
}

function withUnparsedDefault(sketch: Sketch, fallback: ReadCheck): Sketch {
  return { ...checked({ ...withoutFamily(sketch, 'default'), isOptional: false }, fallback), inner: sketch };
}

function isDefaulted(sketch: Sketch): boolean {
  return hasCheck(sketch, 'default') || hasCheck(lastStage(sketch), 'default') || sketch.members.some(isDefaulted);
}
