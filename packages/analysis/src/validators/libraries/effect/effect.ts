import { HOLE, itemStep, numberedStep, opaque, type Step } from '../../../../../model/src/index.js';
import { truthOf, type CallValue, type Element, type Value } from '../../../evaluate/value.js';
import { checkWith, elementsIn, instanceOf, namesIn } from '../../arguments.js';
import { readLiterals } from '../../literals.js';
import { keysOf } from '../../objects.js';
import { valueOf, type Library, type Reader } from '../../reader.js';
import { anyOf, ANYTHING, checked, checkedFirst, ofLiteral, ofType, tupleOf, unread } from '../../sketch.js';
import type { Deferred, Sketch } from '../../sketch.js';
import { firstOf } from '../../union-order.js';
import { annotated } from './annotations.js';
import { combined } from './combinators.js';
import { readConstant } from './constants.js';
import { baseOf, builtInConversion, callOf, exportOf, PACKAGE, pipeOf, type ExportCall } from './exports.js';
import { asMember, fieldsOnly, selected } from './fields.js';
import { option, withCheck } from './filters.js';
import { markedIfEmpty, Structs } from './structs.js';

/** The module `Schema` of Effect 3 and 4. */
export const effect: Library = {
  packages: [PACKAGE],
  files: /\/Schema\.d\.ts$/,
  claims(reader, value) {
    if (exportOf(reader, value)) return true;
    const source = value.kind === 'class' ? baseOf(reader, value.node) : pipeOf(reader, value)?.source;
    return source !== undefined && reader.libraryOf(source) === effect;
  },
  open(reader) {
    const effectReader = new EffectReader(reader);
    return (value) => {
      const sketch = effectReader.read(value);
      return sketch && value.kind === 'call' ? markedIfEmpty(sketch) : sketch;
    };
  },
};

class EffectReader {
  private readonly structs: Structs;

  constructor(private readonly reader: Reader) {
    this.structs = new Structs(reader);
  }

  read(value: Value): Sketch | undefined {
    const { reader } = this;
    const named = exportOf(reader, value);
    if (named) return readConstant(reader, named);
    if (value.kind === 'class') return this.readClass(value);
    if (value.kind === 'member') return this.structs.composition.partOf(value);
    if (value.kind !== 'call') return undefined;

    const pipe = pipeOf(reader, value);
    if (pipe) return this.readPipe(value, pipe.source, pipe.steps);
    const call = callOf(reader, value);
    if (call) return this.readBuilder(call) ?? this.readCombinator(call);
    return value.callee.kind === 'member' ? this.readMethod(value.callee, value.args) : this.readSecondCall(value);
  }

  /** `class A extends Schema.Class<A>('A')({ … })`, or a class that extends any other schema. */
  private readClass({ node }: Value & { kind: 'class' }): Sketch | undefined {
    const base = baseOf(this.reader, node);
    const sketch = base && this.reader.read(base);
    if (!sketch || !node.members.some(this.reader.host.ts.isConstructorDeclaration)) return sketch;
    return checked(sketch, { ...opaque('transform', HOLE), reason: 'the constructor of its class is not read' });
  }

  /** `a.pipe(f, g)` is `g(f(a))`. */
  private readPipe({ node }: CallValue, source: Value, steps: readonly Element[]): Sketch {
    const { reader } = this;
    const result = steps.reduce((schema: Value, step): Value => {
      const callee = valueOf(step);
      const args = [{ node, value: () => schema }];
      const applied = callee.kind === 'function' ? reader.evaluator.apply(callee, args) : undefined;
      return applied ?? { kind: 'call', node, callee, args };
    }, source);
    return reader.read(result);
  }

  /** The call of what a function returns, as in `minLength(1)(schema)` and `Class('A')(fields)`. */
  private readSecondCall({ callee, args: [first, second, third] }: CallValue): Sketch | undefined {
    const { reader, structs } = this;
    const method = reader.namedCall(callee);
    if (method?.name === 'extend' && method.receiver) {
      return annotated(reader, structs.extended(reader.read(method.receiver), first), second);
    }
    const call = callOf(reader, callee);
    if (!call) return undefined;
    switch (call.name) {
      case 'Class':
      case 'Error':
        return this.withClassAnnotations(structs.of(first), second);
      case 'TaggedClass':
      case 'TaggedError':
        return this.withClassAnnotations(
          structs.tagged(() => readLiterals(reader, first), structs.of(second)),
          third,
        );
      case 'Opaque':
        return reader.readArgument(first);
      case 'fieldsAssign':
        return structs.extended(fieldsOnly(reader.readArgument(first)), call.args[0]);
      default:
        return combined(reader, reader.defer(first), call);
    }
  }

  /** Effect 3 also takes a list of them, for each of a class's sides. */
  private withClassAnnotations(sketch: Sketch, annotations: Element | undefined): Sketch {
    const sides = elementsIn(valueOf(annotations)) ?? [annotations];
    return sides.reduce((result: Sketch, side) => annotated(this.reader, result, side), sketch);
  }

  /** A function that is given its schema first, as in `optional(schema)`. */
  private readCombinator(call: ExportCall): Sketch | undefined {
    const [self, ...args] = call.args;
    return self && combined(this.reader, this.reader.defer(self), { ...call, args });
  }

  private readMethod({ object, name }: Value & { kind: 'member' }, args: readonly Element[]): Sketch | undefined {
    const { reader } = this;
    switch (name) {
      case 'check':
        return args.reduce((result, filter) => withCheck(reader, result, valueOf(filter)), reader.read(object));
      case 'annotations':
        return annotated(reader, reader.read(object), args[0]);
      case 'annotate':
      case 'annotateKey':
        return reader.read(object);
      case 'pick':
      case 'omit':
        // Effect 4's `Literals` has a `pick` too.
        if (valueOf(args[0]).kind === 'array') return readLiterals(reader, args[0]);
        return selected(reader.read(object), name, namesIn(args));
      case 'mapFields': {
        const keepsChecks = truthOf(valueOf(option(reader, args[1], 'unsafePreserveChecks')));
        return keepsChecks === false ? this.structs.mapped(object, args[0]) : undefined;
      }
      default:
        return undefined;
    }
  }

  private readBuilder({ name, args, isEffect3 }: ExportCall): Sketch | undefined {
    const { reader, structs } = this;
    const [first, second] = args;
    const isList = valueOf(first).kind === 'array';
    switch (name) {
      case 'Struct':
        return structs.withRecords(structs.of(first), args.slice(1));
      case 'StructWithRest': {
        const records = elementsIn(valueOf(second));
        return records && structs.withRecords(fieldsOnly(reader.readArgument(first)), records);
      }
      case 'TaggedStruct':
        return structs.tagged(() => readLiterals(reader, first), structs.of(second));
      case 'TaggedUnion':
        return this.readCases(first);
      case 'Record':
        return isEffect3 ? structs.recordIn(first) : args.length === 2 ? structs.record(first, second) : undefined;
      case 'Tuple':
        if (!isEffect3) return this.readTuple(elementsIn(valueOf(first)), []);
        return isList ? this.readTuple(elementsIn(valueOf(first)), args.slice(1)) : this.readTuple(args, []);
      case 'TupleWithRest': {
        const tuple = callOf(reader, valueOf(first));
        const items = tuple?.name === 'Tuple' ? elementsIn(valueOf(tuple.args[0])) : undefined;
        return this.readTuple(items, elementsIn(valueOf(second)));
      }
      case 'Union':
        return isEffect3
          ? firstOf(
              reader,
              args.map((member) => reader.readArgument(member)),
            )
          : this.readUnion(first, second);
      case 'Literal':
      case 'tag':
        return anyOf(args.map((literal) => readLiterals(reader, literal)));
      case 'Literals':
      case 'Enums':
      case 'Enum':
        return readLiterals(reader, first);
      case 'TemplateLiteral':
        return this.readTemplate(isEffect3 ? args : elementsIn(valueOf(first)));
      case 'suspend':
        return reader.readResult(first);
      case 'keyof':
        return keysOf(reader.readArgument(first));
      case 'instanceOf':
        return instanceOf(reader, args.slice(0, 1));
      case 'declare':
        return isList
          ? undefined
          : annotated(reader, checked(ANYTHING, checkWith(reader, 'refine', valueOf(first))), second);
      case 'parseJson':
        if (reader.libraryOf(valueOf(first))) return undefined;
        return checked(ofType('string'), builtInConversion(reader, name, args));
      default:
        return undefined;
    }
  }

  private readUnion(list: Element | undefined, options: Element | undefined): Sketch | undefined {
    const members = this.structs.composition.listOf(valueOf(list)).map(asMember);
    const mode = valueOf(option(this.reader, options, 'mode'));
    if (mode.kind !== 'constant') return unread(this.reader.whyUnread(mode));
    if (mode.value !== 'oneOf') return firstOf(this.reader, members);
    return checkedFirst(anyOf(members), { kind: 'exactlyOne' });
  }

  private readCases(cases: Element | undefined): Sketch | undefined {
    const entries = cases && this.reader.evaluator.ownEntries(valueOf(cases), cases.node);
    const members =
      entries &&
      [...entries].map(([tag, fields]) => this.structs.tagged(() => ofLiteral(tag), this.structs.of(fields)));
    return members && anyOf(members);
  }

  /** `rest` is the repeated element, and then those that follow it. */
  private readTuple(items: readonly Element[] | undefined, rest: readonly Element[] | undefined): Sketch | undefined {
    if (!items || !rest || [...items, ...rest].some(({ isSpread }) => isSpread)) return undefined;
    const defer = (element: Element): Deferred => this.reader.defer(element);
    const [repeated, ...last] = rest.map(defer);
    const tuple = tupleOf(items.map(defer), repeated);
    const ending = last.map((item, at): [Step, Deferred] => [itemStep(at - last.length), item]);
    return { ...tuple, children: new Map([...tuple.children, ...ending]) };
  }

  /** Its type shows the parts, but not their checks. */
  private readTemplate(parts: readonly Element[] | undefined): Sketch | undefined {
    const schemas = parts?.flatMap((part, at): [Step, Deferred][] =>
      valueOf(part).kind === 'constant' ? [] : [[numberedStep('part', at + 1), this.reader.defer(part)]],
    );
    return schemas && ofType('string', schemas);
  }
}
