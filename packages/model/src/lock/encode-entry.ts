import { distinctByClass, keyOfSet } from '../graph/classify.js';
import { LATEST_FORMAT, type LockFormat } from '../lock-version.js';
import type { Shape } from '../shape/shape.js';
import { tagOf } from '../structure/brief.js';
import { inline, markOptional, printStructure, type Printer } from '../structure/notation.js';
import type { Step } from '../structure/step.js';
import {
  childrenOf,
  classifyVariants,
  isComposite,
  isUnread,
  labelOf,
  type Composite,
  type Structure,
  type Variant,
} from '../structure/structure.js';
import { encodeConstraints } from './constraints-codec.js';
import { encodeEnums } from './enums-codec.js';
import { createDescriber, namesByContent, namesByPosition, type Nameable } from './names.js';

/** A shape as it stands in the lock. */
export interface LockEntry {
  readonly wire: string;
  /** Only when it differs from `wire`. */
  readonly payload?: string;
  /** What `#name` refers to: an object's fields, or a type in the same notation. */
  readonly types?: Readonly<Record<string, string | Readonly<Record<string, string>>>>;
  readonly enums?: Readonly<Record<string, string>>;
  readonly constraints?: unknown;
}

/** A distinct composite, with the field that each use of it is under. */
interface Use {
  readonly variant: Composite;
  readonly fields: string[];
}

type ClassOf = (variant: Variant) => number;

/** Writes a shape in its one canonical form: equal shapes give equal entries, whatever their source. */
export function encodeEntry(
  shape: Shape,
  format: LockFormat = LATEST_FORMAT,
  refer = (name: string): string => `#${name}`,
): LockEntry {
  const classOf = classifyVariants([shape.wire, shape.payload]);
  const roots = new Map([['wire', shape.wire]]);
  if (keyOfSet(shape.wire.map(classOf)) !== keyOfSet(shape.payload.map(classOf))) roots.set('payload', shape.payload);

  const named = nameTypes(usesIn(roots, classOf).filter(needsName), format);
  const names = new Map(named.map(([name, variant]) => [classOf(variant), name]));
  const printed = new Map<Composite, string>();
  const print: Printer = (variant) => {
    const name = names.get(classOf(variant));
    const text = printed.get(variant) ?? (name === undefined ? inline(variant, print, arrange) : refer(name));
    printed.set(variant, text);
    return text;
  };
  const textOf = (variant: Variant): string => (variant.kind === 'leaf' ? variant.text : print(variant));
  const arrange = (structure: Structure): Structure => {
    const distinct = distinctByClass(structure, classOf);
    return format.has.stableText ? distinct.sort((left, right) => (textOf(left) < textOf(right) ? -1 : 1)) : distinct;
  };
  const write = (structure: Structure): string => printStructure(arrange(structure), print);
  const define = (variant: Composite): string | Record<string, string> => {
    if (variant.kind !== 'object') return inline(variant, print, arrange);
    const fields = childrenOf(variant).map(([key, structure]) => markOptional(key, structure));
    return Object.fromEntries(fields.map(([key, structure]) => [key, write(structure)]));
  };

  const types = named.map(([name, variant]) => [name, define(variant)] as const);
  // Where the type is unread, so are the constraints, and that needs no second mark.
  const constraints = isUnread(shape.wire) ? undefined : encodeConstraints(shape.constraints, format);
  return {
    wire: write(shape.wire),
    ...(roots.has('payload') && { payload: write(shape.payload) }),
    ...(types.length > 0 && { types: Object.fromEntries(types) }),
    ...(format.has.enumMembers && shape.enums?.size && { enums: encodeEnums(shape.enums) }),
    ...(constraints !== undefined && { constraints }),
  };
}

/** One for each class of variant, in the order of shortest paths. */
function usesIn(roots: ReadonlyMap<string, Structure>, classOf: ClassOf): Use[] {
  const uses = new Map<number, Use>();
  const reach = (structure: Structure, field: string): void => {
    for (const variant of distinctByClass(structure, classOf).filter(isComposite)) {
      if (!uses.get(classOf(variant))?.fields.push(field)) uses.set(classOf(variant), { variant, fields: [field] });
    }
  };
  for (const [side, structure] of roots) reach(structure, side);
  for (const { variant, fields } of uses.values()) {
    const [field = ''] = fields;
    for (const [{ text }, below] of childrenOf(variant)) reach(below, /^[A-Za-z_']/.test(text) ? text : field);
  }
  return [...uses.values()];
}

/** An object has a line for each field. Anything else is named only where repeating it could multiply or never end. */
function needsName({ variant, fields }: Use): boolean {
  const nests = ([, structure]: [Step, Structure]): boolean =>
    structure.some((child) => child.kind !== 'leaf' && child.kind !== 'object');
  return variant.kind === 'object' || (fields.length > 1 && childrenOf(variant).some(nests));
}

/** In the order of the lock. Names come from fields and not from the source, so renaming a type changes no byte. */
function nameTypes(uses: readonly Use[], format: LockFormat): [name: string, variant: Composite][] {
  const describe = createDescriber<Variant>(labelOf, (variant) => childrenOf(variant).map(([, below]) => below));
  const nameables = uses.map(({ variant, fields }): Nameable => {
    const tags = variant.kind === 'object' ? childrenOf(variant).map(([, structure]) => tagOf(structure)) : [];
    return { fields, tag: tags.find(Boolean), describe: (depth) => describe(variant, depth) };
  });
  const names = format.has.stableText ? namesByContent(nameables) : namesByPosition(nameables);
  const named = uses.map(({ variant }, at): [string, Composite] => [names[at] ?? '', variant]);
  const rankOf = (name: string): string => (/^wire\b/.test(name) ? ` ${name}` : name);
  return format.has.stableText ? named.sort(([left], [right]) => (rankOf(left) < rankOf(right) ? -1 : 1)) : named;
}
