import { ELEMENT, fieldStep, itemStep, numberedStep, type Step } from '../../../../../model/src/index.js';
import type { Element, ObjectValue, Value } from '../../../evaluate/value.js';
import { checkWith, fallbackCheck, instanceOf, namesIn, patternCheck } from '../../arguments.js';
import { allOf } from '../../intersection.js';
import { readLiterals } from '../../literals.js';
import { EMPTY_OBJECT, extended, keysOf, withUnknownKeys } from '../../objects.js';
import { valueOf, type Reader } from '../../reader.js';
import { anyOf, arrayOf, checked, checkedFirst, isUnreadSketch, lazily, ofType, orUndefined } from '../../sketch.js';
import { piped, unread, withDefault } from '../../sketch.js';
import type { Deferred, Sketch } from '../../sketch.js';
import { readKeyword } from './keywords.js';
import { ArkScope, merged, readBuiltInGeneric, type Alias, type UndeclaredKeys } from './scope.js';
import { parseDefinition } from './syntax.js';

/** Reads definitions: strings, objects, tuples and tuple expressions. */
export class Definitions {
  private readonly instances = new Map<Alias, Map<string, Sketch>>();
  private readonly configuredSketches = new Map<Sketch, Sketch>();
  private readonly identities = new Map<Sketch, number>();

  constructor(
    private readonly reader: Reader,
    /** The scope of a module that is given as a definition. */
    private readonly moduleOf: (value: Value) => ArkScope | undefined,
  ) {}

  /** The definition of a whole type, which `this` refers to. Several arguments are a tuple expression. */
  readRoot(args: readonly Element[], outer: ArkScope): Sketch {
    const [first] = args;
    const scope = new ArkScope(outer);
    const definition: Value =
      first && args.length > 1 ? { kind: 'array', node: first.node, elements: args, isReadonly: true } : valueOf(first);
    scope.bound.set('this', () => this.read(definition, scope));
    return this.configured(this.read(definition, scope), outer);
  }

  read(value: Value, scope: ArkScope): Sketch {
    return this.reader.once(scope.sketches, value, () => {
      if (value.kind === 'constant' && typeof value.value === 'string') return this.parse(value.value, scope);
      if (value.kind === 'regexp') return checked(ofType('string'), patternCheck(this.reader, value));
      if (value.kind === 'object') return this.readObject(value, scope);
      if (value.kind === 'array') {
        const sketch = this.readExpression(value.elements, scope) ?? this.readTuple(value.elements, scope);
        return this.reader.finish?.(value, sketch) ?? sketch;
      }
      const made = value.kind === 'function' ? this.reader.evaluator.apply(value, []) : undefined;
      return made ? this.read(made, scope) : this.reader.read(value);
    });
  }

  defer(definition: Element | undefined, scope: ArkScope): Deferred {
    return lazily(() => this.read(valueOf(definition), scope));
  }

  resolve(name: string, args: readonly Deferred[], scope: ArkScope): Sketch {
    const found = scope.find(name);
    if (typeof found === 'function') return readBuiltInGeneric(name, args, this.reader.format) ?? found();
    const [head = '', ...rest] = name.split('.');
    const owner = found ?? scope.find(head);
    const module = typeof owner === 'object' ? this.moduleOf(owner.definition.value()) : undefined;
    if (module) return this.resolve(rest.join('.') || 'root', args, module);
    if (found) return this.instantiate(found, args);
    const builtIn = args.length > 0 ? readBuiltInGeneric(name, args, this.reader.format) : readKeyword(name);
    return builtIn ?? unread(`${name} is not a keyword or an alias that mediatyped reads`);
  }

  /** Equal arguments give one validator, so that a recursive generic closes into a cycle. */
  instantiate(alias: Alias, args: readonly Deferred[]): Sketch {
    if (alias.parameters.length === 0) return this.configured(this.defer(alias.definition, alias.scope)(), alias.scope);
    const sketches = args.map((deferred) => deferred());
    for (const sketch of sketches) if (!this.identities.has(sketch)) this.identities.set(sketch, this.identities.size);
    const known = this.instances.get(alias) ?? new Map<string, Sketch>();
    this.instances.set(alias, known);
    return this.reader.once(known, sketches.map((sketch) => this.identities.get(sketch)).join(), () => {
      const scope = new ArkScope(alias.scope);
      sketches.forEach((sketch, index) => scope.bound.set(alias.parameters[index] ?? '', () => sketch));
      return this.defer(alias.definition, scope)();
    });
  }

  /** Pipes a validator into a function or another type. */
  pipeInto(sketch: Sketch, target: Value): Sketch {
    const { reader } = this;
    const isType = reader.libraryOf(target) !== undefined;
    return isType ? piped(sketch, reader.read(target)) : checked(sketch, checkWith(reader, 'transform', target));
  }

  private configured(sketch: Sketch, { settings }: ArkScope): Sketch {
    if (settings.length === 0) return sketch;
    return this.reader.once(this.configuredSketches, sketch, () => checkedFirst(sketch, ...settings));
  }

  private parse(text: string, scope: ArkScope): Sketch {
    return parseDefinition(text, (name, args) => this.resolve(name, args, scope));
  }

  private readObject({ entries }: ObjectValue, scope: ArkScope): Sketch {
    let base = withUnknownKeys(EMPTY_OBJECT, scope.undeclaredKeys);
    const children = new Map<Step, Deferred>();
    const indexes = new Map<string, Deferred>();
    for (const entry of entries) {
      const { name } = entry;
      const deferred = this.defer(entry, scope);
      if (name === undefined) {
        // It may replace any field before it.
        children.clear();
        base = extended(
          base,
          unread(entry.isSpread ? this.reader.whyUnread(entry.value()) : 'a key is not a constant'),
        );
      } else if (name === '...') {
        const spread = merged(deferred(), EMPTY_OBJECT);
        base = { ...spread, checks: [...base.checks, ...spread.checks] };
      } else if (name === '+') base = withPolicy(base, namesIn([entry])?.[0]);
      else if (/^\[.*\]$/s.test(name)) indexes.set(name.slice(1, -1), deferred);
      else if (/(?<!\\)\?$/.test(name))
        children.set(
          keyOf(name.slice(0, -1)),
          lazily(() => orUndefined(deferred())),
        );
      else if (name !== '@') children.set(keyOf(name), deferred);
    }

    const bare = (key: string): string => key.replace(/\s/g, '');
    [...indexes]
      .sort(([left], [right]) => (bare(left) < bare(right) ? -1 : 1))
      .forEach(([key, deferred], index) => {
        children
          .set(
            numberedStep('key', index + 1),
            lazily(() => this.parse(key, scope)),
          )
          .set(numberedStep('value', index + 1), deferred);
      });
    return { ...base, children: new Map([...base.children, ...children]) };
  }

  private readExpression(elements: readonly Element[], scope: ArkScope): Sketch | undefined {
    const { reader } = this;
    const [first, second, third] = elements;
    const [left, right] = [this.defer(first, scope), this.defer(third, scope)];
    switch (operatorOf(first)) {
      case '===':
        return anyOf(elements.slice(1).map((unit) => readLiterals(reader, unit)));
      case 'instanceof':
        return instanceOf(reader, elements.slice(1));
      case 'keyof':
        return keysOf(this.defer(second, scope)());
      default:
    }
    switch (operatorOf(second)) {
      case '[]':
        return arrayOf(left);
      case '?':
        return orUndefined(left());
      case '|':
        return anyOf([left(), right()]);
      case '&':
        return allOf(left(), right());
      case '|>':
        return piped(left(), right());
      case '=>':
        return this.pipeInto(left(), valueOf(third));
      case ':':
        return checked(left(), checkWith(reader, 'refine', valueOf(third)));
      case '=':
        return withDefault(left(), fallbackCheck(reader, 'default', valueOf(third)));
      case '@':
        return left();
      default:
        return undefined;
    }
  }

  private readTuple(elements: readonly Element[], scope: ArkScope): Sketch {
    const spread = elements.find(({ isSpread }) => isSpread);
    if (spread) return unread(this.reader.whyUnread(spread.value()));
    const dots = elements.findIndex((element) => operatorOf(element) === '...');
    const deferreds = elements.map((element) => this.defer(element, scope));
    const children = new Map(
      deferreds.slice(0, dots < 0 ? undefined : dots).map((deferred, index) => [itemStep(index), deferred]),
    );
    if (dots < 0) return ofType('array', children);

    const rest = deferreds[dots + 1]?.();
    const element = rest?.children.get(ELEMENT);
    if (!rest || isUnreadSketch(rest) || !element || rest.children.size > 1)
      return unread('what its tuple spreads is not an array');
    children.set(ELEMENT, element);
    deferreds
      .slice(dots + 2)
      .forEach((deferred, index, { length }) => children.set(itemStep(index - length), deferred));
    return ofType('array', children);
  }
}

export function policyOf(behavior: string | undefined): UndeclaredKeys {
  return behavior === 'reject' ? 'reject' : behavior === 'delete' ? 'strip' : undefined;
}

/** `behavior` is `undefined` if it could not be read. */
export function withPolicy(object: Sketch, behavior: string | undefined): Sketch {
  if (behavior !== undefined) return withUnknownKeys(object, policyOf(behavior));
  return extended(withUnknownKeys(object, undefined), unread('what it does with undeclared keys is not a constant'));
}

function operatorOf(element: Element | undefined): string | undefined {
  return element && namesIn([element])?.[0];
}

function keyOf(name: string): Step {
  return fieldStep(name.replace(/^\\(?=[+.@[])|\\(?=\?$)/, ''));
}
