import type ts from 'typescript';
import { HOLE, isLiteral, literalText, opaque } from '../../../../model/src/index.js';
import type { Check, LiteralValue, Primitive } from '../../../../model/src/index.js';
import { constant } from '../../evaluate/value.js';
import type { Host } from '../../host.js';
import { between } from '../../validators/arguments.js';
import { keywordChecks } from '../../validators/json-keywords.js';
import type { Reader } from '../../validators/reader.js';
import type { ReadCheck } from '../../validators/sketch.js';
import { TYPIA_TAG } from '../fields.js';
import { primitiveLeaf } from '../primitive-types.js';

const INTEGER: Check = { kind: 'integer' };

/** By the value of `tags.Type`. A `bigint` is whole anyway. */
export const NUMBERS = new Map<string, readonly Check[]>([
  ['int32', [INTEGER, ...between(-(2 ** 31), 2 ** 31 - 1)]],
  ['uint32', [INTEGER, ...between(0, 2 ** 32 - 1)]],
  ['float', [{ kind: 'float32' }]],
  ['double', []],
]);

/** The checks that typia's tags put on a type. */
export function tagChecks(reader: Reader, type: ts.Type): ReadCheck[] {
  const { checker } = reader.host;
  const typeOf = (owner: ts.Type | undefined, name: string): ts.Type | undefined => {
    const property = owner?.getProperty(name);
    return property && checker.getTypeOfSymbol(property).getNonNullableType();
  };
  return (type.isIntersection() ? type.types : [type]).flatMap((part) => {
    const tag = typeOf(part, TYPIA_TAG);
    if (!tag) return [];
    const [kind, value] = ['kind', 'value'].map((name) => constantIn(reader.host, typeOf(tag, name)));
    const code = typeOf(tag, 'validate');
    // A tag without code only describes. The optional property of the base is no code of its own.
    if (!code || code.flags & reader.host.ts.TypeFlags.Never) return [];

    const known = value === undefined ? undefined : readTag(reader, String(kind), value);
    if (known && isTypias(reader, tag)) return known;
    const texts = code.isStringLiteral() ? [code] : code.getProperties().map((each) => checker.getTypeOfSymbol(each));
    if (texts.length > 0 && texts.every((text) => text.isStringLiteral())) {
      return opaque('check', `tag ${texts.map((text) => literalText(text.value)).join(', ')}`);
    }
    return { ...opaque('check', `tag ${HOLE}`), reason: 'the code of its tag is not a literal type' };
  });
}

function readTag(reader: Reader, kind: string, value: NonNullable<Primitive>): readonly ReadCheck[] | undefined {
  if (kind === 'type') return NUMBERS.get(String(value)) ?? [opaque('check', `type ${literalText(value)}`)];
  return keywordChecks(reader, kind, constant(value));
}

/** A user's own tag may take the name of one of typia's, and test something else. */
function isTypias(reader: Reader, tag: ts.Type): boolean {
  const file = tag.getSymbol()?.declarations?.[0]?.getSourceFile();
  return /^(?:typia$|@typia\/)/.test((file && reader.packageOf(file)?.packageName) ?? '');
}

function constantIn({ ts, checker }: Host, type: ts.Type | undefined): LiteralValue | undefined {
  const leaf = type && primitiveLeaf(ts, checker, type);
  return leaf && isLiteral(leaf) ? leaf.value : undefined;
}
