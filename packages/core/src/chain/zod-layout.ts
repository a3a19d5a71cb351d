import { accepts } from './fit.js';
import {
  BLIND,
  doubtful,
  fieldsOf,
  type Layout,
  leaf,
  lenient,
  NEVER,
  oneOf,
  OPEN,
  optional,
  pipe,
  record,
  straightPipe,
  union,
} from './layout.js';

/** What is read of a zod 4 or `zod/mini` schema. Each type has only its own members. */
export interface Zod4 {
  readonly _zod: {
    readonly values?: ReadonlySet<unknown>;
    readonly bag: { readonly Class?: unknown };
    readonly def: Record<'innerType' | 'element' | 'keyType' | 'valueType' | 'left' | 'right' | 'in' | 'out', Zod4> & {
      readonly type: string;
      readonly coerce?: boolean;
      readonly mode?: string;
      readonly format?: string;
      readonly checks?: readonly unknown[];
      readonly shape: Record<string, Zod4>;
      readonly catchall?: Zod4;
      readonly options: readonly Zod4[];
      readonly items: readonly Zod4[];
      readonly rest: Zod4 | null;
      readonly getter: () => Zod4;
    };
  };
}

export function zod4Layout({ _zod: { def, values, bag } }: Zod4, of: (part: Zod4) => Layout): Layout {
  switch (def.type) {
    case 'object': {
      const isStrict = def.catchall?._zod.def.type === 'never';
      const rest = def.catchall && !isStrict ? of(def.catchall) : undefined;
      return { kind: 'object', fields: fieldsOf(def.shape, of), rest, isStrict };
    }
    case 'record':
      return zod4Record(def, of);
    case 'array':
      return { kind: 'array', items: [], rest: of(def.element) };
    case 'tuple':
      return { kind: 'array', items: def.items.map(of), rest: def.rest ? of(def.rest) : NEVER };
    case 'union':
      return union(...def.options.map(of));
    case 'intersection':
      return { kind: 'intersection', members: [of(def.left), of(def.right)] };
    case 'optional':
    case 'default':
    case 'prefault':
      return optional(of(def.innerType));
    case 'nullable':
      return union(of(def.innerType), oneOf(null));
    case 'catch':
      return lenient(of(def.innerType));
    case 'nonoptional':
    case 'readonly':
    case 'success':
      return union(of(def.innerType));
    case 'lazy':
      return union(of(def.getter()));
    case 'pipe':
      return straightPipe(of(def.in), of(def.out));
    case 'any':
    case 'unknown':
    case 'transform':
      return OPEN;
    case 'literal':
    case 'enum':
    case 'null':
    case 'undefined':
      return oneOf(...(values ?? []));
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint':
      return def.coerce ? lenient(leaf()) : leaf(def.type);
    case 'template_literal':
      return leaf('string');
    case 'never':
      return NEVER;
    case 'date':
    case 'void':
    case 'nan':
      return leaf();
    default:
      return bag.Class === Date ? leaf() : doubtful(`z.${def.type}`);
  }
}

function zod4Record({ keyType, valueType, mode }: Zod4['_zod']['def'], of: (part: Zod4) => Layout): Layout {
  const [key, value] = [of(keyType), of(valueType)];
  const { def, values } = keyType._zod;
  const takesAnyKey = def.type === 'string' && !def.format && !def.checks?.length;
  if (takesAnyKey || (values && mode !== 'loose')) return record(key, value);
  // zod gives a key that is a number a second try as one.
  const test = (name: string): boolean => accepts(key, name) || (/^-?\d+(\.\d+)?$/.test(name) && accepts(key, +name));
  // Any other key is the validator's to refuse, unless the other side of an intersection declares it.
  return { kind: 'object', fields: new Map(), indexes: [[test, value]], rest: mode === 'loose' ? OPEN : BLIND };
}

/** What is read of a zod 3 schema. Each type has only its own members. */
export interface Zod3 {
  readonly _def: Record<
    'innerType' | 'type' | 'schema' | 'keyType' | 'valueType' | 'left' | 'right' | 'in' | 'out' | 'catchall',
    Zod3
  > & {
    readonly typeName: string;
    readonly coerce?: boolean;
    readonly unknownKeys: string;
    readonly shape: () => Record<string, Zod3>;
    readonly options: readonly Zod3[];
    readonly items: readonly Zod3[];
    readonly rest: Zod3 | null;
    readonly getter: () => Zod3;
    readonly effect: { readonly type: string };
    readonly value: unknown;
    readonly values: Record<string, unknown>;
  };
}

export function zod3Layout({ _def: def }: Zod3, of: (part: Zod3) => Layout): Layout {
  const type = def.typeName.replace(/^Zod/, '').toLowerCase();
  switch (type) {
    case 'object': {
      const others = def.unknownKeys === 'passthrough' ? OPEN : undefined;
      const rest = def.catchall._def.typeName === 'ZodNever' ? others : of(def.catchall);
      return { kind: 'object', fields: fieldsOf(def.shape(), of), rest, isStrict: def.unknownKeys === 'strict' };
    }
    case 'record':
      return record(of(def.keyType), of(def.valueType));
    case 'array':
      return { kind: 'array', items: [], rest: of(def.type) };
    case 'tuple':
      return { kind: 'array', items: def.items.map(of), rest: def.rest ? of(def.rest) : NEVER };
    case 'union':
    case 'discriminatedunion':
      return union(...def.options.map(of));
    case 'intersection':
      return { kind: 'intersection', members: [of(def.left), of(def.right)] };
    case 'optional':
    case 'default':
      return optional(of(def.innerType));
    case 'nullable':
      return union(of(def.innerType), oneOf(null));
    case 'catch':
      return lenient(of(def.innerType));
    case 'readonly':
      return union(of(def.innerType));
    case 'branded':
      return union(of(def.type));
    case 'lazy':
      return union(of(def.getter()));
    case 'pipeline':
      return straightPipe(of(def.in), of(def.out));
    case 'effects':
      if (def.effect.type === 'preprocess') return pipe(OPEN, of(def.schema));
      // `z.custom` is a refinement of `z.any`.
      if (def.effect.type === 'refinement' && def.schema._def.typeName === 'ZodAny') return doubtful('z.custom');
      return union(of(def.schema));
    case 'any':
    case 'unknown':
      return OPEN;
    case 'literal':
      return oneOf(def.value);
    case 'enum':
    case 'nativeenum':
      return oneOf(...Object.values(def.values));
    case 'null':
      return oneOf(null);
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint':
    case 'undefined':
      return def.coerce ? lenient(leaf()) : leaf(type);
    case 'never':
      return NEVER;
    case 'date':
    case 'void':
    case 'nan':
      return leaf();
    default:
      return doubtful(`z.${type}`);
  }
}
