import { cased, encodeEntry, lastFormatWithout, keyword, template, UNREAD } from '../../../model/src/index.js';
import type { Leaf, Shape, Structure, Variant } from '../../../model/src/index.js';
import { pascalCase } from './names.js';

export interface TypeDeclaration {
  readonly name: string;
  readonly type: string;
  /** The type is one object, so it can be an interface. */
  readonly isObject: boolean;
}

export interface RegeneratedTypes {
  readonly declarations: readonly TypeDeclaration[];
  /** The arguments for `payload<…>()`. */
  readonly typeArguments: readonly string[];
  /** The lock marks a part as unread, which is written as `unknown`. */
  readonly hasUnread: boolean;
}

export interface TypeNaming {
  readonly payload: string;
  /** Gives an unused name for another type, from a few words in PascalCase. */
  readonly nameFor: (words: string) => string;
  /** How the file must spell a type of the platform. */
  readonly spellStandard: (name: string) => string;
}

/** Writes a locked shape as TypeScript types that have that shape. */
export function regenerateTypes(shape: Shape, naming: TypeNaming): RegeneratedTypes {
  const { translated, hasUnread } = translate(shape, naming.spellStandard);
  const format = lastFormatWithout('stableText');
  const roots = encodeEntry(translated, format);
  const wireName = roots.payload === undefined ? naming.payload : naming.nameFor('Wire');

  // That format calls a type after the field that it is under, and the root's after the side, even inside an array.
  const names = new Map([
    [roots.wire, wireName],
    [roots.payload ?? roots.wire, naming.payload],
  ]);
  const refer = (lockName: string): string => {
    const name = names.get(`#${lockName}`) ?? naming.nameFor(pascalCase(lockName.replace(/^(wire|payload)/, 'item')));
    names.set(`#${lockName}`, name);
    return name;
  };
  const { wire, payload = wire, types = {} } = encodeEntry(translated, format, refer);

  const sides = new Map([
    [naming.payload, payload],
    [wireName, wire],
  ]);
  const declarations = [
    ...[...sides].filter(([name, type]) => name !== type).map(([name, type]) => ({ name, type, isObject: false })),
    ...Object.entries(types).map(([lockName, body]) => declare(refer(lockName), body)),
  ];
  return { declarations, typeArguments: [...sides.keys()], hasUnread };
}

function declare(name: string, body: string | Readonly<Record<string, string>>): TypeDeclaration {
  if (typeof body === 'string') return { name, type: body, isObject: false };

  const fields: string[] = [];
  const signatures: string[][] = [];
  for (const [key, type] of Object.entries(body)) {
    if (!key.startsWith('[')) fields.push(`${key}: ${type};`);
    // Every member of an object must fit its index signature, which only `unknown` guarantees.
    else if (type === 'unknown' && key === '[string]') fields.push(`[key: string]: unknown;`);
    else signatures.push([`[key: ${key.slice(1)}: ${type};`]);
  }
  const parts = fields.length > 0 || signatures.length === 0 ? [fields, ...signatures] : signatures;
  const type = parts.map((lines) => (lines.length > 0 ? `{\n\t${lines.join('\n\t')}\n}` : '{}')).join(' & ');
  return { name, type, isObject: parts.length === 1 };
}

/** The leaves that the lock does not write as TypeScript does. */
const LEAF_SPELLINGS = new Map([
  [UNREAD.text, 'unknown'],
  ['function', '((...args: never[]) => unknown)'],
  ['Infinity', '1e999'],
  ['-Infinity', '-1e999'],
]);

function spellLeaf(leaf: Leaf): string {
  if (leaf.form === 'overlap') return `(${leaf.patterns.map(spellLeaf).join(' & ')})`;
  if (leaf.form === 'cased') return cased(leaf.casing, respelled(leaf.inner)).text;
  if (leaf.form === 'template') return template(leaf.texts, leaf.holes.map(respelled)).text;
  return LEAF_SPELLINGS.get(leaf.text) ?? leaf.text;
}

/** A leaf that is only ever printed. */
function respelled(leaf: Leaf): Leaf {
  return keyword(spellLeaf(leaf));
}

/** Copies a shape, with its leaves and standard names as the source must spell them. */
function translate(shape: Shape, spellStandard: (name: string) => string): { translated: Shape; hasUnread: boolean } {
  const copies = new Map<Variant, Variant>();
  let hasUnread = false;

  const copyAll = (structure: Structure): Structure =>
    structure.map((variant) => {
      if (variant.kind === 'leaf') {
        hasUnread ||= variant.text === UNREAD.text;
        return respelled(variant);
      }
      // Filled below, since the graph may have cycles.
      const copy = copies.get(variant) ?? { ...variant };
      copies.set(variant, copy);
      return copy;
    });
  const contentsOf = (variant: Variant): Partial<Variant> => {
    switch (variant.kind) {
      case 'object':
        return { fields: new Map([...variant.fields].map(([key, structure]) => [key, copyAll(structure)])) };
      case 'array':
        return { element: copyAll(variant.element) };
      case 'tuple':
        return { elements: variant.elements.map(({ form, structure }) => ({ form, structure: copyAll(structure) })) };
      case 'standard':
        return { name: spellStandard(variant.name), args: variant.args.map(copyAll) };
      case 'intersection':
        return { parts: copyAll(variant.parts) };
      case 'leaf':
        return variant;
    }
  };

  const translated = { ...shape, wire: copyAll(shape.wire), payload: copyAll(shape.payload) };
  for (const [variant, copy] of copies) Object.assign(copy, contentsOf(variant));
  return { translated, hasUnread };
}
