/** One distinct type, or one distinct part of the constraints, that needs a `#name`. */
export interface Nameable {
  /** For each use, the field that it is under, nearest to the root first. */
  readonly fields: readonly string[];
  /** The value of its first field that holds one literal. */
  readonly tag: string | undefined;
  /** What it looks like down to a depth. Depth 0 is its keys. */
  readonly describe: (depth: number) => string;
}

const MAX_DESCRIBED_DEPTH = 6;

/** The first use gives the name, and later ones of that name are numbered: `user`, `user_2`. */
export function namesByPosition(nodes: readonly Nameable[]): string[] {
  return numbered(nodes.map(({ fields }) => identifierOf(fields[0] ?? '')));
}

/**
 * A name depends on what it names and not on its position, so that an addition renames nothing else.
 * It is the field that it is most often under. Where several want one name, the most used has it, and the others add
 * their tag or else a hash: `user`, `user.bot`, `user.k3x9`.
 */
export function namesByContent(nodes: readonly Nameable[]): string[] {
  const names = new Map<Nameable, string>();
  for (const [base, group] of groupBy(nodes, ({ fields }) => identifierOf(commonestOf(fields)))) {
    const [first, second] = [...group].sort((left, right) => right.fields.length - left.fields.length);
    if (first && first.fields.length > (second?.fields.length ?? 0)) names.set(first, base);

    const suffixes = [
      ({ tag }: Nameable): string => (tag === undefined ? '' : wordsOf(tag).slice(0, 40)),
      ...Array.from({ length: MAX_DESCRIBED_DEPTH }, (_, depth) => (node: Nameable) => hashOf(node.describe(depth))),
    ];
    for (const suffixOf of suffixes) {
      const unnamed = group.filter((node) => !names.has(node));
      for (const [suffix, [node, rival]] of groupBy(unnamed, suffixOf)) {
        if (node && !rival && suffix !== '') names.set(node, `${base}.${suffix}`);
      }
    }
    for (const node of group) if (!names.has(node)) names.set(node, `${base}.${hashOf(node.describe(0))}`);
  }
  return numbered(nodes.map((node) => names.get(node) ?? ''));
}

/** Gives `describe` for the nodes of a graph. Each node is hashed once for each depth. */
export function createDescriber<Node>(
  labelOf: (node: Node) => string,
  below: (node: Node) => readonly (readonly Node[])[],
): (node: Node, depth: number) => string {
  const known: Map<Node, string>[] = [];
  return function describe(node, depth): string {
    const atDepth = (known[depth] ??= new Map());
    const setOf = (nodes: readonly Node[]): string[] => [...new Set(nodes.map((each) => describe(each, depth - 1)))];
    const inner = (): string => (depth > 0 ? JSON.stringify(below(node).map((nodes) => setOf(nodes).sort())) : '');
    const text = atDepth.get(node) ?? hashOf(labelOf(node) + inner(), 7);
    atDepth.set(node, text);
    return text;
  };
}

function numbered(wanted: readonly string[]): string[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return wanted.map((base) => {
    let count = counts.get(base) ?? 0;
    let name: string;
    do name = ++count === 1 ? base : `${base}_${count}`;
    while (taken.has(name));
    counts.set(base, count);
    taken.add(name);
    return name;
  });
}

function wordsOf(text: string): string {
  return text.replace(/\W+/g, '_').replace(/^_+|_+$/g, '');
}

function identifierOf(field: string): string {
  return wordsOf(field).replace(/^[\d_]+/, '') || 'type';
}

/** The top of an entry keeps its name, whatever else refers to it. */
function commonestOf(fields: readonly string[]): string {
  const [first = ''] = fields;
  if (first === 'wire' || first === 'payload') return first;
  const counted = [...groupBy(fields, (field) => field)];
  return counted.sort(([left, a], [right, b]) => b.length - a.length || (left < right ? -1 : 1))[0]?.[0] ?? first;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** FNV-1a. It only tells names apart, and a clash is resolved by a number. */
function hashOf(text: string, length = 4): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36).padStart(length, '0').slice(-length);
}
