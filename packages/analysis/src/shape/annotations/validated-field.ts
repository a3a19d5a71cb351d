import { ELEMENT, namedPart, opaque, setCheck, UNCHECKED_PRESENCE, VALUE } from '../../../../model/src/index.js';
import type { Reader } from '../../validators/reader.js';
import { broadTypeOf, checkedFirst, lazily, type ReadCheck, type Sketch } from '../../validators/sketch.js';
import { demandOf, valuesOf, type Demand } from './class-validator.js';
import type { Decorator } from './decorators.js';

/**
 * Puts class-validator's decorators on the sketch of a field's declared type. A decorator that only tests that type adds
 * nothing, as `z.string()` does not. So it is where the decorators and the type disagree that leaves a mark.
 */
export function validatedField(
  reader: Reader,
  declared: Sketch,
  decorators: readonly Decorator[],
  hasDefault: boolean,
): Sketch {
  const element = declared.children.get(declared.type === 'array' ? ELEMENT : VALUE);
  const isCollection = element !== undefined && /^(?:array|Set|Map)$/.test(declared.type);
  const demands = decorators.map((decorator) => {
    const demand = demandOf(reader, decorator, (isEach) =>
      broadTypesOf(isEach && isCollection ? element() : declared).join(),
    );
    // It goes into a collection whatever its options say.
    const isEach = isCollection && (demand.isEach === true || decorator.name === 'ValidateNested');
    return { ...demand, isEach };
  });

  const has = (name: string): boolean => decorators.some((decorator) => decorator.name === name);
  const [mayBeAbsent, mayBeNull] = [Boolean(declared.isOptional), Boolean(declared.isNullable)];
  const presence: ReadCheck[] = [];
  const isShown = reader.format.has.waivedChecks ? mayBeAbsent && mayBeNull : mayBeAbsent || mayBeNull;
  if (has('IsOptional') && !isShown) presence.push(UNCHECKED_PRESENCE);
  if (reader.format.has.waivedChecks) presence.push(...sharedConditions(demands));
  if (!has('IsOptional') && decorators.length > 0 && (mayBeNull || (mayBeAbsent && !hasDefault))) {
    presence.push(opaque('check', 'present'));
  }
  // On its own it also passes a list of such objects, or none.
  if (has('ValidateNested') && !isCollection && !has('IsObject')) presence.push(opaque('unchecked', 'list'));

  const own = demands.filter(({ isEach }) => !isEach);
  const sketch = checkedFirst(demanded(declared, own), ...presence);
  if (!isCollection) return sketch;
  const each = lazily(() =>
    demanded(
      element(),
      demands.filter(({ isEach }) => isEach),
    ),
  );
  return { ...sketch, children: new Map([...sketch.children, [declared.type === 'array' ? ELEMENT : VALUE, each]]) };
}

/** Where every decorator that demands anything has a condition, some values meet none of the demands. */
function sharedConditions(demands: readonly Demand[]): ReadCheck[] {
  const demanding = demands.filter(({ type, values, checks }) => type ?? values ?? checks.length > 0);
  return demanding.every(({ condition }) => condition) ? demanding.flatMap(({ condition }) => condition ?? []) : [];
}

function demanded(declared: Sketch, demands: readonly Demand[]): Sketch {
  const declaredTypes = broadTypesOf(declared);
  const declaredValues = valuesOf({ ...declared, isNullable: false });
  const checks = demands.flatMap((demand) => [...demand.checks]);
  const isContradicted = demands.some(({ type }) => type !== undefined && type !== declaredTypes.join());

  for (const { type, values } of demands) {
    if (type && isContradicted) checks.push({ kind: 'accepts', outline: [namedPart(type)] });
    const isDeclared =
      values?.length === declaredValues?.length && values?.every((value) => declaredValues?.includes(value));
    if (values && !isDeclared) checks.push(setCheck('oneOf', [...new Set(values)]));
  }
  // `@IsString()` does not test for the members of an enum.
  const isListed = declaredValues !== undefined && declaredTypes.join() !== 'boolean';
  const isTested = demands.some(({ type, values }) => values ?? (type && !isListed));
  if (!isTested && declared.type !== 'unknown') {
    const types = new Set(demands.flatMap(({ type }) => type ?? []));
    checks.push(opaque('unchecked', types.size > 0 ? 'value' : 'type'));
  }
  // `null` and `undefined` do not reach them.
  const names = new Map(demands.flatMap((demand) => [...(demand.names ?? [])]));
  return { ...declared, checks: [...declared.checks, ...checks], names };
}

/** The kinds of value that a sketch takes, in order. */
export function broadTypesOf(sketch: Sketch): string[] {
  return [...new Set((sketch.type === 'union' ? sketch.members : [sketch]).map(broadTypeOf))].sort();
}
