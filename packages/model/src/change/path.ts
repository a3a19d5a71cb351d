import { joinPath, PARTS, type Step } from '../structure/step.js';

/** The steps from the root of the data to a place. Its steps may be copies from JSON, so never compare with `===`. */
export type Path = readonly Step[];

/** A path in the form `items[].id`. The root's is empty. */
export function pathText(path: Path): string {
  return path.reduce(joinPath, '');
}

/** Without the steps into an intersection's parts, which lead no deeper into the data. */
export function dataSteps(path: Path): Path {
  return path.filter(({ kind }) => kind !== PARTS.kind);
}

/** Whether `path` leads to the place `outer`, or to one below it. */
export function isWithin(path: Path, outer: Path): boolean {
  const steps = dataSteps(path);
  return dataSteps(outer).every((step, index) => step.text === steps[index]?.text);
}

/** Whether two paths lead to one place. */
export function isSamePath(left: Path, right: Path): boolean {
  return isWithin(left, right) && isWithin(right, left);
}

/** Each field with the steps that follow it: `items[].id` has the segments `items[]` and `id`. */
export function segmentsOf(path: Path): Path[] {
  const segments: Step[][] = [];
  for (const step of dataSteps(path)) {
    const last = segments.at(-1);
    if (last && step.kind !== 'field') last.push(step);
    else segments.push([step]);
  }
  return segments;
}
