import type ts from 'typescript';
import { unknown, type Value } from '../evaluate/value.js';
import type { Reader } from '../validators/reader.js';
import { sidesOfValidator, type Sides } from './sides.js';

/** A validator that a type is taken from, as `S` is by `z.infer<typeof S>`. */
export interface ValidatorBehind {
  readonly name: string;
  readonly value: Value;
  /** TypeBox 1 states none. */
  readonly sides: Sides | undefined;
  /** The type that is taken. */
  readonly type: ts.Type;
}

/** The validator that a `typeof` names, if it names one. */
export function validatorBehind(reader: Reader, query: ts.TypeQueryNode): ValidatorBehind | undefined {
  const { ts, checker } = reader.host;
  const names: ts.EntityName[] = [query.exprName];
  for (const name of names) if (ts.isQualifiedName(name)) names.push(name.left);

  let value: Value = unknown(query);
  for (const name of names.reverse()) {
    value = ts.isIdentifier(name)
      ? reader.evaluator.evaluate(name)
      : reader.evaluator.member(value, name.right.text, name);
    const symbol = checker.getSymbolAtLocation(name);
    const type = symbol && checker.getTypeOfSymbol(symbol);
    const sides = type && sidesOfValidator(reader.host, type, reader.format);
    if (!sides && !type?.getProperty('~kind')) continue;
    // `Static<typeof S>` takes the type from around the query, and `typeof S.infer` is the type itself.
    const taken = name === query.exprName && ts.isTypeReferenceNode(query.parent) ? query.parent : query;
    return { name: name.getText(), value, sides, type: checker.getTypeFromTypeNode(taken) };
  }
  return validatorAround(reader, query, value);
}

/** The validator that a `typeof` leads to, as in `typeof schemas['user']` and `ReturnType<typeof create>`. */
function validatorAround(reader: Reader, query: ts.TypeQueryNode, queried: Value): ValidatorBehind | undefined {
  const { ts, checker } = reader.host;
  let value = queried;
  for (let node = query.parent; ts.isTypeNode(node); node = node.parent) {
    if (ts.isParenthesizedTypeNode(node)) continue;
    if (!ts.isIndexedAccessTypeNode(node) && !ts.isTypeReferenceNode(node)) break;
    const key = ts.isIndexedAccessTypeNode(node) ? checker.getTypeFromTypeNode(node.indexType) : undefined;
    value = key?.isStringLiteral() ? reader.evaluator.member(value, key.value, node) : unknown(node);
    const type = checker.getTypeFromTypeNode(node);
    const sides = sidesOfValidator(reader.host, type, reader.format);
    if (sides ?? type.getProperty('~kind')) return { name: query.exprName.getText(), value, sides, type };
  }
  return undefined;
}

/** The `typeof` that a type consists of, through any aliases, as `type P = z.infer<typeof S>` does. */
export function soleQueryOf(reader: Reader, node: ts.TypeNode | undefined, depth = 0): ts.TypeQueryNode | undefined {
  const { ts, checker } = reader.host;
  if (!node || ts.isTypeQueryNode(node)) return node;
  if (!ts.isTypeReferenceNode(node) || depth > MAX_ALIASES) return undefined;
  const [argument] = node.typeArguments ?? [];
  const name = node.typeName.getText();
  const takesType = TAKES_TYPE.test(name) || (reader.format.has.effectChecks && TAKES_EFFECT_TYPE.test(name));
  if (argument) return ts.isTypeQueryNode(argument) && takesType ? argument : undefined;

  const named = checker.getSymbolAtLocation(node.typeName);
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  return soleQueryOf(reader, symbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type, depth + 1);
}

const MAX_ALIASES = 20;
const TAKES_EFFECT_TYPE = /\b(?:Schema|Codec)\.(?:Type|Encoded)$/;
const TAKES_TYPE = /(?:^|\.)(?:infer|Infer|TypeOf|input|output|Infer(?:In|Out)put|Static(?:Encode|Decode)?)$/;
