import type ts from 'typescript';
import { HOLE, opaque, quote } from '../../../../model/src/index.js';
import { truthOf, type Element, type Value } from '../../evaluate/value.js';
import type { Host } from '../../host.js';
import { checkWith, checkWithHole, withAllOptions } from '../../validators/arguments.js';
import { isUndefined, valueOf, type Reader } from '../../validators/reader.js';
import type { ReadCheck } from '../../validators/sketch.js';
import { classOf, fieldFrom, isData, type Field } from '../fields.js';
import { decoratorsOn, type DecoratedClass, type Decorator, type Decorators } from './decorators.js';

/** A field as class-transformer sends it. */
export interface SentField extends Field {
  /** What its decorators do to it, apart from what its key and its type show. */
  readonly checks: readonly ReadCheck[];
}

const COERCIONS = /^(?:String|Number|Boolean|Date)$/;

/** The fields of an instance on the wire, as `@Exclude`, `@Expose` and `@Transform` make them. */
export function sentFields(
  reader: Reader,
  decorators: Decorators,
  type: ts.Type,
  declared: readonly Field[],
): SentField[] {
  const { host } = reader;
  const lineage = decorators.lineageOf(type);
  if (lineage.length === 0) return declared.map((field) => ({ ...field, checks: [] }));
  // A class's own decorators are not inherited.
  const isOnClass = (name: string): boolean => lineage[0]?.own.some((each) => each.name === name) ?? false;
  const excludesAll = isOnClass('Exclude') && !isOnClass('Expose');

  return type.getProperties().flatMap((property): SentField | [] => {
    const all = decoratorsOn(lineage, property.name, 'class-transformer');
    // The nearest class wins, and in it the decorator that is applied last.
    const find = (name: string): Decorator | undefined =>
      all.flatMap((own) => own.findLast((each) => each.name === name) ?? []).at(0);
    const [exposed, excluded] = [find('Expose'), find('Exclude')];
    const data = declared.find((field) => field.property === property);
    const exclusion = excluded && optionsOf(reader, excluded.args[0]);
    if ((!exposed && (excludesAll || !data)) || exclusion?.size === 0) return [];

    const options = optionsOf(reader, exposed?.args[0]);
    const key = options?.get('name');
    const name = key?.kind === 'constant' ? String(key.value) : property.name;
    if (key?.kind === 'constant') options?.delete('name');
    const transforms = all.toReversed().flatMap((own) => own.filter((each) => each.name === 'Transform'));
    const conditions = [
      ...(excluded ? [conditionOf(reader, excluded, exclusion)] : []),
      ...(exposed && options?.size !== 0 ? [conditionOf(reader, exposed, options)] : []),
    ];

    const field = data ?? fieldFrom(host, property);
    const result = host.checker.getTypeOfSymbol(property).getCallSignatures()[0]?.getReturnType();
    const checks = [
      // Two fields of one type could otherwise trade their keys unseen.
      ...(name === property.name ? [] : [opaque('check', `Expose ${quote(property.name)}`)]),
      ...conditions,
      ...typeChecks(reader, find('Type'), property),
      ...transforms.map((each) => transformCheck(reader, each)),
    ];
    const types = transforms.length > 0 ? transforms.map((each) => resultOf(reader, each)) : result && [result];
    return { ...field, name, types, isOptional: field.isOptional || conditions.length > 0, checks };
  });
}

/** Whether an instance is sent with other keys or values than `JSON.stringify` gives it. */
export function altersWire(reader: Reader, decorators: Decorators, type: ts.Type): boolean {
  const { host } = reader;
  if (decorators.lineageOf(type).length === 0 || type.getProperty('toJSON')) return false;
  const properties = type.getProperties().filter((property) => isData(host, property, reader.format));
  const declared = properties.map((property) => fieldFrom(host, property));
  const sent = sentFields(reader, decorators, type, declared);
  const isAsDeclared = ({ name, isOptional }: Field): boolean =>
    declared.some((field) => field.name === name && field.isOptional === isOptional);
  const isTransformed = ({ property }: Field): boolean =>
    decoratorsOn(decorators.lineageOf(type), property.name, 'class-transformer')
      .flat()
      .some(({ name, args }) => name === 'Transform' && !optionsOf(reader, args[1])?.has('toClassOnly'));
  return sent.length !== declared.length || sent.some(isTransformed) || !sent.every(isAsDeclared);
}

/** Whether a member has `@Type`, without which a nested object stays plain. */
export function hasTypeDecorator(lineage: readonly DecoratedClass[], member: string): boolean {
  return decoratorsOn(lineage, member, 'class-transformer').some((own) => own.some(({ name }) => name === 'Type'));
}

/** The options that are set, or `undefined` if they are not known. */
function optionsOf({ evaluator }: Reader, argument: Element | undefined): Map<string, Value> | undefined {
  const value = valueOf(argument);
  if (!argument || isUndefined(value)) return new Map();
  const entries = evaluator.ownEntries(value, argument.node);
  const options = entries && [...entries].map(([name, entry]) => [name, entry.value()] as const);
  return options && new Map(options.filter(([, option]) => truthOf(option) !== false));
}

function conditionOf(reader: Reader, { name, args }: Decorator, options: Map<string, Value> | undefined): ReadCheck {
  if (!options) return checkWithHole(reader, `check ${name}`, valueOf(args[0]));
  return withAllOptions(reader, opaque('check', name), options);
}

function transformCheck(reader: Reader, { args: [transform, given] }: Decorator): ReadCheck {
  const options = optionsOf(reader, given);
  if (!options) return checkWith(reader, 'transform', valueOf(transform), valueOf(given));
  return withAllOptions(reader, checkWith(reader, 'transform', valueOf(transform)), options);
}

/** What a transform sends. One that only reads takes in whatever its code can. */
function resultOf(reader: Reader, { args: [transform, given] }: Decorator): ts.Type {
  const { checker } = reader.host;
  const options = optionsOf(reader, given);
  const isSent = transform && options && !options.has('toClassOnly');
  const signature = isSent ? checker.getTypeAtLocation(transform.node).getCallSignatures()[0] : undefined;
  return signature?.getReturnType() ?? checker.getAnyType();
}

/** `@Type` converts a primitive, or names the class whose decorators apply. */
function typeChecks(reader: Reader, decorator: Decorator | undefined, property: ts.Symbol): readonly ReadCheck[] {
  if (!decorator) return [];
  const [getter, options] = decorator.args.map(valueOf);
  const made = getter?.kind === 'function' ? reader.evaluator.apply(getter, []) : undefined;
  if (made?.kind === 'ambient' && COERCIONS.test(made.name)) return [{ kind: 'coerce', to: made.name.toLowerCase() }];
  const isDeclared =
    made?.kind === 'class' && classesIn(reader.host, reader.host.checker.getTypeOfSymbol(property)).includes(made.node);
  if (isDeclared && !options) return [];
  const reason = options ? 'its @Type has options' : 'its @Type is not the class that it is declared with';
  return [{ ...opaque('check', `Type ${HOLE}`), reason }];
}

function classesIn(host: Host, type: ts.Type, depth = 0): ts.Node[] {
  const reference = host.checker.isArrayType(type) || /^(?:Readonly)?(?:Set|Map)$/.test(type.getSymbol()?.name ?? '');
  // Each of those three is a reference to a generic type.
  const parts = type.isUnion() ? type.types : reference && host.checker.getTypeArguments(type as ts.TypeReference);
  return parts && depth < 5
    ? parts.flatMap((part) => classesIn(host, part, depth + 1))
    : [classOf(host, type) ?? []].flat();
}
