// Schemas that belong to no library, and values for them with keys too many at every depth.

export type Shape =
  | { kind: 'string' | 'long' | 'number' | 'unknown' | 'numeric' }
  | { kind: 'literal'; value: string }
  | { kind: 'array' | 'nullable' | 'lazy' | 'refined' | 'caught'; of: Shape }
  | { kind: 'record'; keys: KeyKind; of: Shape }
  | { kind: 'tuple'; items: Shape[]; rest?: Shape; last?: Shape }
  | { kind: 'union' | 'intersection'; members: [Shape, Shape] }
  | ObjectShape;

export interface ObjectShape {
  kind: 'object';
  fields: { key: string; of: Shape; isOptional: boolean }[];
  /** What becomes of other keys. `indexed` is an index signature of `unknown`, which covers the fields too. */
  others: 'dropped' | 'refused' | 'kept' | 'indexed';
}

export const KEY_PATTERNS = { letters: /^\p{L}+$/u, caseless: /^x-/i, prefixed: /^x-/ };
export type KeyKind = 'any' | keyof typeof KEY_PATTERNS;

const RECORD_KEYS = ['größe', 'Ωmega', 'x-1', 'X-2', 'n_3'];
const FIELD_KEYS = ['a', 'b', 'c', 'ü d'];

/** Each union doubles the validators that judge a schema. */
const MOST_UNIONS = 3;

export type Random = ReturnType<typeof randomOf>;

export function randomOf(seed: number) {
  let state = seed;
  // A Weyl sequence through a multiplicative hash, so that neighbouring seeds give unrelated numbers.
  function next(): number {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32;
  }
  return {
    chance: (odds: number) => next() < odds,
    pick: <Item>(...items: Item[]) => items[Math.floor(next() * items.length)]!,
  };
}

export function randomShape({ chance, pick }: Random): Shape {
  let unions = 0;
  function object(depth: number, keys = FIELD_KEYS): ObjectShape {
    const chosen = keys.filter(() => chance(0.45));
    return {
      kind: 'object',
      fields: (chosen.length > 0 ? chosen : [pick(...keys)]).map((key) => ({
        key,
        of: shape(depth - 1),
        isOptional: chance(0.3),
      })),
      others: chance(0.65) ? 'dropped' : pick('refused', 'kept', 'indexed'),
    };
  }
  function tagged(value: string, depth: number): Shape {
    const member = object(depth);
    return { ...member, fields: [...member.fields, { key: 'tag', of: { kind: 'literal', value }, isOptional: false }] };
  }
  function union(depth: number): Shape {
    if (++unions > MOST_UNIONS) return object(depth);
    const members = pick<() => [Shape, Shape]>(
      () => [tagged('one', depth), tagged('two', depth)],
      () => [object(depth), object(depth)],
      () => [shape(depth - 1), shape(depth - 1)],
    )();
    return { kind: 'union', members };
  }
  function tuple(depth: number): Shape {
    const rest = chance(0.5) ? { rest: shape(depth - 1), ...(chance(0.4) && { last: shape(depth - 1) }) } : {};
    return { kind: 'tuple', items: [shape(depth - 1), ...(chance(0.4) ? [shape(depth - 1)] : [])], ...rest };
  }
  function shape(depth: number): Shape {
    if (depth <= 0 || chance(0.15)) return { kind: pick('string', 'string', 'long', 'number', 'unknown', 'numeric') };
    const plain = (keys: string[]): Shape => ({ ...object(depth, keys), others: 'dropped' });
    return pick<(depth: number) => Shape>(
      object,
      object,
      object,
      union,
      union,
      tuple,
      () => ({ kind: 'array', of: shape(depth - 1) }),
      () => ({ kind: pick('nullable', 'lazy', 'refined', 'caught'), of: object(depth) }),
      () => ({ kind: 'record', keys: pick('any', 'letters', 'caseless', 'prefixed'), of: shape(depth - 1) }),
      () => ({ kind: 'intersection', members: [plain(['a', 'b']), plain(['c', 'ü d'])] }),
    )(depth);
  }
  return chance(0.5) ? object(3) : shape(3);
}

/** What a library takes that it does not declare, and drops. */
export interface Tolerance {
  readonly extraItems?: boolean;
  readonly unmatchedKeys?: boolean;
}

export function randomValue(root: Shape, { chance, pick }: Random, tolerance: Tolerance): unknown {
  const stray = () => pick<unknown>('stray', 7, { a: 'inner', secret: 1 }, [{ b: 2 }]);
  const blend = (one, other) => (isRecord(one) && isRecord(other) ? { ...other, ...one } : one);
  function valueOf(shape: Shape, hasStrays = true): unknown {
    switch (shape.kind) {
      case 'string':
        return pick('abc', 'a longer text');
      case 'long':
        return 'a longer text';
      case 'number':
        return 7;
      case 'numeric':
        return '12';
      case 'unknown':
        return stray();
      case 'literal':
        return shape.value;
      case 'nullable':
        return chance(0.2) ? null : valueOf(shape.of);
      case 'lazy':
      case 'refined':
      case 'caught':
        return valueOf(shape.of);
      case 'array':
        return Array.from({ length: pick(0, 1, 2, 2) }, () => valueOf(shape.of));
      case 'record': {
        const matches = (key) => shape.keys === 'any' || KEY_PATTERNS[shape.keys].test(key);
        const keys = RECORD_KEYS.filter((key) => chance(0.6) && (matches(key) || tolerance.unmatchedKeys));
        return Object.fromEntries(keys.map((key) => [key, valueOf(shape.of)]));
      }
      case 'tuple': {
        const { items, rest, last } = shape;
        const more = [...(rest && chance(0.7) ? [rest] : []), ...(last ? [last] : [])];
        return [
          ...[...items, ...more].map((item) => valueOf(item)),
          ...(!rest && tolerance.extraItems ? [stray()] : []),
        ];
      }
      case 'union': {
        const [one, other] = chance(0.5) ? shape.members : shape.members.toReversed();
        return chance(0.5) ? valueOf(one!) : blend(valueOf(one!), valueOf(other!));
      }
      case 'intersection':
        return blend(valueOf(shape.members[0], false), valueOf(shape.members[1]));
      case 'object': {
        const isOther = (key) => !shape.fields.some((field) => field.key === key);
        const strays = ['secret', ...FIELD_KEYS].filter((key) => hasStrays && isOther(key) && chance(0.4));
        const fields = shape.fields.filter(({ isOptional }) => !isOptional || chance(0.7));
        return Object.fromEntries([
          ...strays.map((key) => [key, stray()]),
          ...fields.map(({ key, of }) => [key, valueOf(of)]),
        ]);
      }
    }
  }
  return valueOf(root);
}

function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether an array stands where the shape, or a member of a union in it, has an object that could take it. */
export function isArrayForObject(shape: Shape, value): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if ('members' in shape) return shape.members.some((member) => isArrayForObject(member, value));
  const inAny = (parts: (Shape | undefined)[]) =>
    parts.some((part) => part && Object.values(value).some((member) => isArrayForObject(part, member)));
  switch (shape.kind) {
    case 'object':
      if (Array.isArray(value)) return shape.fields.every(({ isOptional }) => isOptional);
      return shape.fields.some(({ key, of }) => isArrayForObject(of, value[key]));
    case 'record':
      return Array.isArray(value) || inAny([shape.of]);
    case 'array':
      return inAny([shape.of]);
    case 'tuple':
      return inAny([...shape.items, shape.rest, shape.last]);
    default:
      return 'of' in shape && isArrayForObject(shape.of, value);
  }
}

/** A copy of a shape, with each part changed from the inside out. */
export function mapShape(shape: Shape, change: (part: Shape) => Shape): Shape {
  const inner = (part: Shape) => mapShape(part, change);
  const copy = { ...shape };
  if ('of' in copy) copy.of = inner(copy.of);
  if ('members' in copy) copy.members = [inner(copy.members[0]), inner(copy.members[1])];
  if ('fields' in copy) copy.fields = copy.fields.map((field) => ({ ...field, of: inner(field.of) }));
  if ('items' in copy) {
    copy.items = copy.items.map(inner);
    if (copy.rest) copy.rest = inner(copy.rest);
    if (copy.last) copy.last = inner(copy.last);
  }
  return change(copy);
}

/** The shape with the members of its unions in every order. */
export function ordersOf(shape: Shape): Shape[] {
  let unions = 0;
  mapShape(shape, (part) => ((unions += Number(part.kind === 'union')), part));
  return Array.from({ length: 2 ** unions }, (_, bits) => {
    let index = 0;
    return mapShape(shape, (part) =>
      part.kind === 'union' && (bits >> index++) & 1 ? { ...part, members: [part.members[1], part.members[0]] } : part,
    );
  });
}

/** A neighbouring version: some objects gain an optional field, lose one, or treat other keys in another way. */
export function evolved(shape: Shape, { chance, pick }: Random): Shape {
  return mapShape(shape, (part) => {
    if (part.kind !== 'object' || chance(0.7)) return part;
    const kept = part.fields.filter(({ key }, index) => key !== 'secret' && (index === 0 || chance(0.8)));
    const added = chance(0.6) ? [{ key: 'secret', of: { kind: 'unknown' as const }, isOptional: true }] : [];
    return { ...part, fields: [...kept, ...added], others: chance(0.2) ? pick('dropped', 'kept') : part.others };
  });
}
