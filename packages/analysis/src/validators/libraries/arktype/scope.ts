import { ELEMENT, isUnreadCheck, KEY, opaque, VALUE, type LockFormat } from '../../../../../model/src/index.js';
import type { Element, Value } from '../../../evaluate/value.js';
import { checkWithHole, withAllOptions } from '../../arguments.js';
import { EMPTY_OBJECT, namesOfLiterals, omitted, picked, required, withFieldsAltered } from '../../objects.js';
import type { FieldNames } from '../../objects.js';
import { valueOf, type Reader } from '../../reader.js';
import { anyOf, isUnreadSketch, ofType, orUndefined, unread } from '../../sketch.js';
import type { Deferred, ReadCheck, Sketch } from '../../sketch.js';
import { readKeyword } from './keywords.js';

export type UndeclaredKeys = 'reject' | 'strip' | undefined;

/** A definition with a name, which is generic if it has parameters. */
export interface Alias {
  readonly definition: Element;
  readonly scope: ArkScope;
  readonly parameters: readonly string[];
}

/** The names that a definition may use. */
export class ArkScope {
  readonly aliases = new Map<string, Alias>();
  /** `this`, and a generic's parameters. */
  readonly bound = new Map<string, Deferred>();
  readonly sketches = new Map<Value, Sketch>();
  /** What its configuration does to every type in it. */
  readonly settings: ReadCheck[] = [];
  /** Why some of the names are not known. */
  unreadReason: string | undefined;

  constructor(
    readonly parent?: ArkScope,
    readonly undeclaredKeys: UndeclaredKeys = parent?.undeclaredKeys,
  ) {}

  find(name: string): Alias | Deferred | undefined {
    const { unreadReason } = this;
    const found = this.bound.get(name) ?? this.aliases.get(name) ?? this.parent?.find(name);
    return found ?? (unreadReason === undefined || readKeyword(name) ? undefined : () => unread(unreadReason));
  }
}

/** The options of a scope that have no say in what is accepted, and the one that is read on its own. */
const HARMLESS_OPTION = /^(?:name|jitless|keywords|toJsonSchema|prereducedAliases|onUndeclaredKey|onFail)$/;
const ERROR_WORDING = /^(?:description|expected|actual|problem|message)$/;

/** The checks that stand for the other options of a scope, such as `numberAllowsNaN`. */
export function settingsOf(reader: Reader, config: Element): ReadCheck[] {
  const { evaluator } = reader;
  const entries = evaluator.ownEntries(valueOf(config), config.node);
  if (!entries) return [checkWithHole(reader, 'check scope', valueOf(config))];
  const options = [...entries].flatMap(([name, entry]) => {
    const inner = evaluator.ownEntries(entry.value(), entry.node);
    const isWording = inner !== undefined && [...inner.keys()].every((key) => ERROR_WORDING.test(key));
    return isWording || HARMLESS_OPTION.test(name) ? [] : [[name, entry.value()] as const];
  });
  return options.length > 0 ? [withAllOptions(reader, opaque('check', 'scope'), new Map(options))] : [];
}

/** The parameters in `<t, k extends string>`, or in a name that ends so. */
export function parametersIn(signature: string): string[] {
  let list = /<(.*)>\s*$/s.exec(signature)?.[1];
  while (list !== undefined && /<[^<>]*>/.test(list)) list = list.replace(/<[^<>]*>/, '');
  return list?.split(',').map((parameter) => parameter.trim().split(/\s/)[0] ?? '') ?? [];
}

/** The generics that every scope has. */
export function readBuiltInGeneric(
  name: string,
  [first, second]: readonly Deferred[],
  format: LockFormat,
): Sketch | undefined {
  if (!first) return undefined;
  if (name === 'Partial' || name === 'Required') return withPresence(first(), 'all', name === 'Required', format);
  if (name === 'Array') return ofType('array', [[ELEMENT, first]]);
  if (!second) return undefined;
  switch (name) {
    case 'Record':
      return ofType('object', new Map([[KEY, first]]).set(VALUE, second));
    case 'Pick':
      return reshaped(first(), (object) => picked(object, namesOfLiterals(second())));
    case 'Omit':
      return reshaped(first(), (object) => omitted(object, namesOfLiterals(second())));
    case 'Merge':
      return merged(first(), second());
    case 'Extract':
    case 'Exclude':
      return filtered(first(), second(), name === 'Extract');
    default:
      return undefined;
  }
}

/** Of `base`, only its fields are left: neither its predicates nor what it does with undeclared keys. */
export function merged(base: Sketch, extension: Sketch): Sketch {
  if (base.type === 'union') return eachBranch(base, (branch) => merged(branch, extension));
  if (extension.type === 'union') return eachBranch(extension, (branch) => merged(base, branch));
  // An unread extension may replace any field.
  const kept = isUnreadSketch(extension) ? EMPTY_OBJECT : base;
  return {
    ...EMPTY_OBJECT,
    checks: [...kept.checks.filter(isUnreadCheck), ...structureOf(extension).checks],
    children: new Map([...kept.children, ...extension.children]),
  };
}

/** Picks from each branch, or makes it partial or required. Its predicates are lost. */
export function reshaped(sketch: Sketch, reshape: (object: Sketch) => Sketch): Sketch {
  return eachBranch(sketch, (branch) => reshape(structureOf(branch)));
}

/** `partial` and `required`. An array keeps its bounds. */
export function withPresence(
  sketch: Sketch,
  names: FieldNames | 'all',
  isRequired: boolean,
  format: LockFormat,
): Sketch {
  return eachBranch(sketch, (branch) => {
    const kept = format.has.arktypeStructure && branch.type === 'array' ? branch : structureOf(branch);
    return withFieldsAltered(kept, names, isRequired ? required : orUndefined);
  });
}

function eachBranch(sketch: Sketch, alter: (branch: Sketch) => Sketch): Sketch {
  if (sketch.type !== 'union') return alter(sketch);
  return anyOf(sketch.members.map((member) => eachBranch(member, alter)));
}

function structureOf(object: Sketch): Sketch {
  return { ...object, checks: object.checks.filter(({ kind }) => kind === 'unread' || kind === 'unknownKeys') };
}

/** Extracts or excludes members, where the filter is only keywords and literals. */
export function filtered(sketch: Sketch, filter: Sketch, keeps: boolean): Sketch | undefined {
  const filters = membersOf(filter);
  const isPlain = (member: Sketch): boolean => member.checks.length === 0 && member.children.size === 0;
  if (isUnreadSketch(sketch) || (sketch.type === 'union' && sketch.checks.length > 0) || !filters.every(isPlain))
    return undefined;
  const matches = ({ type, value }: Sketch): boolean =>
    filters.some(
      (each) => (each.type === type && each.value === value) || (each.type === 'string' && typeof value === 'string'),
    );
  const members = membersOf(sketch).filter((member) => matches(member) === keeps);
  return anyOf(members.map((member) => ({ ...member, isOptional: false, isNullable: false })));
}

function membersOf(sketch: Sketch): Sketch[] {
  const nullish = [sketch.isOptional ? ofType('undefined') : [], sketch.isNullable ? ofType('null') : []].flat();
  return [...(sketch.type === 'union' ? sketch.members : [sketch]), ...nullish];
}
