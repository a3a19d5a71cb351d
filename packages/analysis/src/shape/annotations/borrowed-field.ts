import type ts from 'typescript';
import { HOLE, opaque } from '../../../../model/src/index.js';
import type { Reader } from '../../validators/reader.js';
import { checkedFirst, type ReadCheck, type Sketch } from '../../validators/sketch.js';
import { classDeclaring, fieldFrom } from '../fields.js';
import { sentFields } from './class-transformer.js';
import { inherited } from './class-validator.js';
import { decoratorsOn, unreadChecks, type Decorators } from './decorators.js';
import { broadTypesOf, validatedField } from './validated-field.js';

/** A field of a class with decorators, which a mapped type such as `Pick<User, 'email'>` has taken out of it. */
export interface Lender {
  readonly instance: ts.Type;
  readonly property: ts.Symbol;
}

/** Where a property of `owner` comes from, unless `owner` is an instance of that class. */
export function lenderOf(
  { host, format }: Reader,
  decorators: Decorators,
  owner: ts.Type,
  borrowed: ts.Symbol,
): Lender | undefined {
  const node = format.has.borrowedDecorators ? classDeclaring(host, borrowed) : undefined;
  const instance = node && host.checker.getTypeAtLocation(node);
  const [own] = instance ? decorators.lineageOf(instance) : [];
  const property = instance?.getProperty(borrowed.name);
  return instance && property && own && !decorators.lineageOf(owner).includes(own) ? { instance, property } : undefined;
}

/** Puts the decorators that a field has in its class on the sketch of its type here. `original` is that of its type there. */
export function borrowedField(
  reader: Reader,
  decorators: Decorators,
  lender: Lender,
  declared: Sketch,
  original: Sketch,
): Sketch {
  // `{ [Key in keyof User]: boolean }` takes only the names.
  if (broadTypesOf(declared).join() !== broadTypesOf(original).join()) return declared;
  const lineage = decorators.lineageOf(lender.instance);
  const { name } = lender.property;
  const own = inherited(decoratorsOn(lineage, name, 'class-validator'));
  const unread = [...lineage.flatMap((each) => each.own), ...decoratorsOn(lineage, name, 'unread').flat()];
  // `Partial` and `Required` overrule what the class says of presence.
  const isAsInClass = Boolean(declared.isOptional) === Boolean(original.isOptional);
  const tested =
    own.length > 0
      ? validatedField(reader, isAsInClass ? declared : { ...declared, isOptional: false }, own, false)
      : declared;
  const checks = isAsInClass ? tested.checks : tested.checks.filter((check) => !concernsPresence(check));
  return checkedFirst(
    { ...tested, checks, isOptional: declared.isOptional },
    ...unreadChecks(unread),
    ...transformerChecks(reader, decorators, lender),
  );
}

function concernsPresence(check: ReadCheck): boolean {
  return check.kind === 'opaque' && /^presen(?:t|ce)$/.test(check.argument);
}

/** An instance and a plain object both fit a mapped type, and class-transformer alters only the instance. */
function transformerChecks(
  reader: Reader,
  decorators: Decorators,
  { instance, property }: Lender,
): readonly ReadCheck[] {
  const declared = fieldFrom(reader.host, property);
  const sent = sentFields(reader, decorators, instance, [declared]).find((field) => field.property === property);
  if (sent?.name === declared.name && sent.isOptional === declared.isOptional && !sent.types) return sent.checks;
  const name = reader.host.checker.typeToString(instance);
  const reason = `class-transformer alters it in an instance of ${name}, and a mapped type does not say whether it is one`;
  return [{ ...opaque('check', `decorator ${HOLE}`), reason }];
}
