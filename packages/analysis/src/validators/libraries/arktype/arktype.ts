import type { Measure } from '../../../../../model/src/index.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { boundsWith, checkWith, checkWithConstant, divisibleBy, fallbackCheck, instanceOf } from '../../arguments.js';
import { namesIn, patternCheck, patternValueOf } from '../../arguments.js';
import type { Comparator } from '../../arguments.js';
import { allOf } from '../../intersection.js';
import { readLiterals } from '../../literals.js';
import { alteredDeeply, EMPTY_OBJECT, fieldOf, keysOf, omitted, picked } from '../../objects.js';
import { valueOf, type Library, type NamedCall, type Reader } from '../../reader.js';
import { anyOf, ANYTHING, arrayOf, checked, checkedFirst, ofType, orUndefined, piped } from '../../sketch.js';
import { withDefault } from '../../sketch.js';
import type { Sketch } from '../../sketch.js';
import { Definitions, policyOf, withPolicy } from './definitions.js';
import { readKeyword } from './keywords.js';
import { ArkScope, filtered, merged, parametersIn, readBuiltInGeneric, reshaped, settingsOf } from './scope.js';
import { withPresence } from './scope.js';
import type { Alias } from './scope.js';

/** ArkType 2 and 3. */
export const arktype: Library = {
  packages: ['arktype', 'arkregex', '@ark/schema'],
  open(reader) {
    const arkReader = new ArkReader(reader);
    return (value) => arkReader.read(value);
  },
};

const WITHOUT_EFFECT = /^(?:describe|configure|message|label|brand|readonly|as)$/;

const BOUNDS = new Map<string, readonly [measure: Measure, comparator: Comparator]>([
  ['atLeast', ['value', '>=']],
  ['atMost', ['value', '<=']],
  ['moreThan', ['value', '>']],
  ['lessThan', ['value', '<']],
  ['atOrAfter', ['value', '>=']],
  ['atOrBefore', ['value', '<=']],
  ['laterThan', ['value', '>']],
  ['earlierThan', ['value', '<']],
  ['atLeastLength', ['length', '>=']],
  ['atMostLength', ['length', '<=']],
  ['moreThanLength', ['length', '>']],
  ['lessThanLength', ['length', '<']],
  ['exactlyLength', ['length', '==']],
]);

class ArkReader {
  private readonly ambient = new ArkScope();
  private readonly scopes = new Map<Value, ArkScope>();
  private readonly generics = new Map<Value, Alias>();
  private readonly definitions: Definitions;

  constructor(private readonly reader: Reader) {
    this.definitions = new Definitions(reader, (value) => this.moduleOf(value));
  }

  read(value: Value): Sketch | undefined {
    const { reader, definitions } = this;
    if (value.kind === 'member') return this.readMember(value);
    if (value.kind !== 'call') return undefined;
    const { callee, args } = value;
    const parser = this.parserOf(callee);
    if (parser) return definitions.readRoot(args, parser);

    const deferreds = args.map((argument) => definitions.defer(argument, this.scopeOf(callee)));
    const generic = this.genericOf(callee);
    if (generic) return definitions.instantiate(generic, deferreds);
    if (this.isExport(callee, 'regex')) return checked(ofType('string'), patternCheck(reader, patternValueOf(...args)));

    const call = reader.namedCall(value);
    if (!call?.receiver) return undefined;
    const scope = this.parserOf(call.receiver) ?? this.moduleOf(call.receiver);
    return scope ? this.readStatic(call, scope) : this.readMethod(call, call.receiver);
  }

  /** `type.string`, `type.keywords.string.email` and `types.user`. */
  private readMember(value: Value): Sketch | undefined {
    const path: string[] = [];
    for (let inner = value; inner.kind === 'member'; inner = inner.object) {
      path.unshift(inner.name);
      const module = this.moduleOf(inner.object);
      if (module) return this.definitions.resolve(path.join('.'), [], module);
      if (this.parserOf(inner.object)) return readKeyword(path.join('.'));
    }
    return undefined;
  }

  /** The functions on `type` and on a scope. */
  private readStatic({ name, args }: NamedCall, scope: ArkScope): Sketch | undefined {
    const { reader, definitions } = this;
    const deferreds = args.map((argument) => definitions.defer(argument, scope));
    const sketches = (): Sketch[] => deferreds.map((deferred) => deferred());
    switch (name) {
      case 'raw':
        return definitions.readRoot(args, scope);
      case 'define':
        return deferreds[0]?.();
      case 'resolve':
        return definitions.resolve(namesIn(args)?.[0] ?? '', [], scope);
      case 'unit':
      case 'valueOf':
      case 'enumerated':
        return anyOf(args.map((argument) => readLiterals(reader, argument)));
      case 'instanceOf':
        return instanceOf(reader, args);
      case 'or':
        return anyOf(sketches());
      case 'and':
        return sketches().reduce(allOf, ANYTHING);
      case 'merge':
        return sketches().reduce(merged, EMPTY_OBJECT);
      case 'pipe':
        return args.reduce((sketch, target) => definitions.pipeInto(sketch, valueOf(target)), ANYTHING);
      default:
        return scope.find(name)
          ? definitions.resolve(name, deferreds, scope)
          : readBuiltInGeneric(name, deferreds, reader.format);
    }
  }

  private readMethod({ name, args }: NamedCall, receiver: Value): Sketch | undefined {
    const { reader, definitions } = this;
    const [first] = args;
    if (name === 'array') return arrayOf(() => reader.read(receiver));
    if (name === 'try' && receiver.kind === 'member' && receiver.name === 'pipe') {
      const attempts = args.map((target) => checkWith(reader, 'transform try', valueOf(target)));
      return checked(reader.read(receiver.object), ...attempts);
    }

    const sketch = reader.read(receiver);
    if (WITHOUT_EFFECT.test(name)) return sketch;
    const other = (): Sketch => definitions.readRoot(args.slice(0, 1), this.scopeOf(receiver));
    const bound = BOUNDS.get(name);
    if (bound) return checked(sketch, ...boundsWith(reader, ...bound, this.ruleOf(first)));

    switch (name) {
      case 'optional':
        return orUndefined(sketch);
      case 'default':
        return withDefault(sketch, fallbackCheck(reader, 'default', valueOf(first)));
      case 'or':
        return anyOf([sketch, other()]);
      case 'and':
      case 'intersect':
        return allOf(sketch, other());
      case 'merge':
        return merged(sketch, other());
      case 'to':
        return piped(sketch, other());
      case 'pipe':
        return args.reduce((result, target) => definitions.pipeInto(result, valueOf(target)), sketch);
      case 'narrow':
        return checked(sketch, checkWith(reader, 'refine', valueOf(first)));
      case 'filter':
        return checkedFirst(
          sketch,
          checkWith(reader, reader.format.has.arktypeFilter ? 'filter' : 'refine', valueOf(first)),
        );
      case 'matching':
        return checked(sketch, patternCheck(reader, patternValueOf(this.ruleOf(first))));
      case 'divisibleBy':
        return checked(sketch, divisibleBy(checkWithConstant(reader, 'multipleOf', this.ruleOf(first))));
      case 'pick':
        return reshaped(sketch, (object) => picked(object, namesIn(args)));
      case 'omit':
        return reshaped(sketch, (object) => omitted(object, namesIn(args)));
      case 'partial':
      case 'required':
        return withPresence(sketch, first ? namesIn(args) : 'all', name === 'required', reader.format);
      case 'keyof':
        return keysOf(sketch);
      case 'get':
        return namesIn(args)?.reduce(fieldOf, sketch);
      case 'extract':
      case 'exclude':
        return filtered(sketch, other(), name === 'extract');
      case 'onUndeclaredKey':
        return sketch.type === 'union'
          ? { ...sketch, members: sketch.members.map((member) => withPolicyIfObject(member, namesIn(args)?.[0])) }
          : withPolicy(sketch, namesIn(args)?.[0]);
      case 'onDeepUndeclaredKey':
        return alteredDeeply(
          sketch,
          (part) => withPolicyIfObject(part, namesIn(args)?.[0]),
          reader.format.has.arktypeStructure,
        );
      case 'map':
      case 'distribute':
      case 'project':
        return undefined;
      default:
        return checked(
          sketch,
          checkWith(
            reader,
            `check ${name}`,
            ...(reader.format.has.arktypeOptions ? args : args.slice(0, 1)).map(valueOf),
          ),
        );
    }
  }

  /** A constraint may be given as `{ rule, meta }`. */
  private ruleOf(argument: Element | undefined): Element | undefined {
    const value = valueOf(argument);
    if (!argument || value.kind !== 'object') return argument;
    return { node: argument.node, value: () => this.reader.evaluator.member(value, 'rule', argument.node) };
  }

  private isExport(value: Value, name: string): boolean {
    return value.kind === 'ambient' && value.name === name && this.reader.libraryOf(value) === arktype;
  }

  /** The scope that a `type` function parses in. */
  private parserOf(value: Value): ArkScope | undefined {
    if (this.isExport(value, 'type')) return this.ambient;
    if (value.kind !== 'member' || value.name !== 'type') return undefined;
    const call = this.reader.namedCall(value.object);
    if (call?.name === 'declare') return call.receiver ? this.scopeOf(call.receiver) : this.ambient;
    return call?.name === 'scope' || this.isExport(value.object, 'ark') ? this.moduleOf(value.object) : undefined;
  }

  /** The names of a scope, of what it exports, or of a module. */
  private moduleOf(value: Value): ArkScope | undefined {
    if (this.isExport(value, 'keywords') || this.isExport(value, 'ark')) return this.ambient;
    if (value.kind === 'member') return value.name === 'keywords' ? this.parserOf(value.object) : undefined;
    const call = this.reader.libraryOf(value) === arktype ? this.reader.namedCall(value) : undefined;
    if (call?.receiver && /^(?:export|import)$/.test(call.name)) return this.moduleOf(call.receiver);
    if (call?.name !== 'scope' && call?.name !== 'module') return undefined;
    const scope = this.scopes.get(value) ?? this.createScope(call.args);
    this.scopes.set(value, scope);
    return scope;
  }

  private createScope([aliases, config]: readonly Element[]): ArkScope {
    const { reader } = this;
    const behavior = config && reader.evaluator.member(valueOf(config), 'onUndeclaredKey', config.node);
    const scope = new ArkScope(undefined, behavior?.kind === 'constant' ? policyOf(String(behavior.value)) : undefined);
    if (config && reader.format.has.arktypeOptions) scope.settings.push(...settingsOf(reader, config));
    const value = valueOf(aliases);
    const unknown = behavior && behavior.kind !== 'constant' ? behavior : value.kind === 'object' ? undefined : value;
    if (unknown) scope.unreadReason = reader.whyUnread(unknown);

    for (const entry of !unknown && value.kind === 'object' ? value.entries : []) {
      const spread = entry.name === undefined ? this.moduleOf(entry.value()) : undefined;
      if (spread) {
        for (const [name, alias] of spread.aliases) scope.aliases.set(name, alias);
        scope.unreadReason ??= spread.unreadReason;
      } else if (entry.name === undefined) scope.unreadReason = reader.whyUnread(entry.value());
      else {
        const alias = { definition: entry, scope, parameters: parametersIn(entry.name) };
        scope.aliases.set(entry.name.replace(/^#|<.*/gs, ''), this.genericOf(entry.value()) ?? alias);
      }
    }
    return scope;
  }

  /** `type('<t>', definition)`. */
  private genericOf(value: Value): Alias | undefined {
    if (value.kind !== 'call') return undefined;
    const [signature, definition] = value.args;
    const [text] = namesIn(signature && definition && [signature]) ?? [];
    const scope = text?.startsWith('<') ? this.parserOf(value.callee) : undefined;
    if (!scope || !definition || !text) return undefined;
    const alias = this.generics.get(value) ?? { definition, scope, parameters: parametersIn(text) };
    this.generics.set(value, alias);
    return alias;
  }

  /** The scope that a type was made in, which its methods parse in too. */
  private scopeOf(value: Value): ArkScope {
    const scope = this.parserOf(value) ?? this.moduleOf(value);
    if (scope || (value.kind !== 'call' && value.kind !== 'member')) return scope ?? this.ambient;
    return this.scopeOf(value.kind === 'call' ? value.callee : value.object);
  }
}

function withPolicyIfObject(sketch: Sketch, behavior: string | undefined): Sketch {
  return sketch.type === 'object' ? withPolicy(sketch, behavior) : sketch;
}
