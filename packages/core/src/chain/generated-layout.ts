import { doubtful, graphOf, type Index, type Layout, lenient, OPEN } from './layout.js';

/** One part of what a generated validator says of its keys. It names another part by its position in the list. */
export interface GeneratedPart {
  readonly kind: 'open' | 'leaf' | 'union' | 'array' | 'object';
  readonly type?: string;
  readonly values?: readonly unknown[];
  readonly members?: readonly number[];
  readonly items?: readonly number[];
  readonly last?: readonly number[];
  readonly fields?: readonly (readonly [key: string, part: number])[];
  readonly indexes?: readonly (readonly [test: (key: string) => boolean, part: number])[];
  readonly rest?: number;
  readonly isStrict?: boolean;
  /** It converts or replaces a value that does not fit. */
  readonly isLenient?: boolean;
  /** Only a member of a union that others overlap with has this. */
  readonly accepts?: (value: unknown) => boolean;
}

/** The first part is the whole. */
export function generatedLayout(parts: readonly GeneratedPart[]): Layout {
  return graphOf(0, (position, of) => {
    const part = parts[position];
    const layout = (part && partLayout(part, of)) ?? doubtful('a validator from a later release of mediatyped');
    const accepts = part?.accepts;
    if (!accepts) return part?.isLenient ? lenient(layout) : layout;
    return {
      ...layout,
      validator: { '~standard': { validate: (value) => (accepts(value) ? { value } : { issues: [] }) } },
    };
  });
}

function partLayout(part: GeneratedPart, of: (position: number) => Layout): Layout | undefined {
  const { kind, members = [], items = [], last = [], fields = [], indexes = [] } = part;
  const rest = part.rest === undefined ? undefined : of(part.rest);
  switch (kind) {
    case 'open':
      return OPEN;
    case 'leaf':
      return { kind, type: part.type, ...(part.values && { values: part.values }) };
    case 'union':
      return { kind, members: members.map(of) };
    case 'array':
      return { kind, items: items.map(of), rest, last: last.map(of) };
    case 'object':
      return {
        kind,
        fields: new Map(fields.map(([key, position]) => [key, of(position)])),
        indexes: indexes.map(([test, position]): Index => [test, of(position)]),
        rest,
        isStrict: part.isStrict ?? false,
      };
  }
}
