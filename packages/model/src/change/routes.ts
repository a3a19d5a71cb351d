import type { Step } from '../structure/step.js';
import { dataSteps, type Path } from './path.js';

/**
 * Every path to a change. A recursive type has endless paths, and 40 levels of `{ l: X; r: X }` have 2⁴⁰, so they are
 * the walks through a graph from node 0 to one of `ends`. The changes of one comparison share the graph.
 */
export interface Routes {
  /** For each node, the links that lead on from it. */
  readonly links: readonly (readonly Link[])[];
  readonly ends: readonly number[];
}

export interface Link {
  readonly to: number;
  /** Absent where the link stays at one place in the data, as one into a member of a union does. */
  readonly step?: Step;
}

type Nodes = ReadonlySet<number>;

/** Whether the change is at this path. */
export function isReachedBy({ links, ends }: Routes, path: Path): boolean {
  const nodes = dataSteps(path).reduce((from, step) => follow(links, from, step), inPlace(links, [0]));
  return ends.some((end) => nodes.has(end));
}

/** The first `limit` paths to the change, shortest first. The work follows the limit, not the number of paths. */
export function pathsTo({ links, ends }: Routes, limit: number): Path[] {
  const backward = links.map((): Link[] => []);
  links.forEach((own, from) => own.forEach(({ to, step }) => backward[to]?.push({ to: from, step })));
  // By length, the nodes from which that many steps reach an end. No walk is begun that cannot be finished.
  const atDistance: Nodes[] = [];
  const paths: Path[] = [];

  const extend = (path: Path, nodes: Nodes, remaining: number): void => {
    if (paths.length >= limit || ![...nodes].some((node) => atDistance[remaining]?.has(node))) return;
    if (remaining === 0) return void paths.push(path);
    const steps = new Map(linksFrom(links, nodes).flatMap(({ step }) => (step ? [[step.text, step]] : [])));
    for (const [, step] of [...steps].sort(([left], [right]) => (left < right ? -1 : 1))) {
      extend([...path, step], follow(links, nodes, step), remaining - 1);
    }
  };
  for (let nodes = inPlace(backward, ends); nodes.size > 0 && paths.length < limit; nodes = follow(backward, nodes)) {
    atDistance.push(nodes);
    extend([], inPlace(links, [0]), atDistance.length - 1);
  }
  return paths;
}

function linksFrom(links: Routes['links'], nodes: Nodes): Link[] {
  return [...nodes].flatMap((node) => links[node] ?? []);
}

/** The nodes that one step leads to: `wanted`, or else any. */
function follow(links: Routes['links'], nodes: Nodes, wanted?: Step): Nodes {
  const taken = linksFrom(links, nodes).filter(({ step }) => step && (!wanted || step.text === wanted.text));
  return inPlace(
    links,
    taken.map(({ to }) => to),
  );
}

function inPlace(links: Routes['links'], start: readonly number[]): Nodes {
  const nodes = new Set(start);
  for (const node of nodes) for (const { to, step } of links[node] ?? []) if (!step) nodes.add(to);
  return nodes;
}
