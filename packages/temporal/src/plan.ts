import type { BySlot } from '../../core/src/run-step.js';
import { type ByStep, checkGiven } from '../../core/src/run-workflow.js';
import { edgesBy, edgesOf, type Workflow } from '../../core/src/workflow.js';
import { packSlots } from './packing.js';
import { DEFAULT_INLINE_BYTES, FORMAT, type Plan, type PlannedStep, signatureOf } from './sandbox/protocol.js';
import { type StepOptions, withDefaults } from './sandbox/step-options.js';
import type { Transfer } from './transfer.js';

/** Half of Temporal's limit for a payload. The other half is for names and options. */
const INLINE_BYTES_IN_RUN = 1024 * 1024;

/** With more, a slot's share would be too small for the key of a stored blob. */
const MAX_SLOTS = 2048;

/** For steps without slots. More would outgrow the payload that holds the plan, and then the run's history. */
const MAX_STEPS = 4096;

export interface Planning<Name extends string = string> {
  /** Time limits, retries and the task queue for every step. */
  readonly stepDefaults?: StepOptions | undefined;
  /** The same for single steps, by name. */
  readonly stepOptions?: { readonly [Each in Name]?: StepOptions } | undefined;
}

/** Checks the inputs as `runWorkflow` does, and only then puts the large ones in the store. */
export async function planOf(
  workflow: Workflow,
  inputs: ByStep,
  planning: Planning,
  transfer: Transfer,
): Promise<Plan> {
  const feeds = edgesBy('to', workflow.steps, edgesOf(workflow));
  const given = new Map<string, BySlot | undefined>(Object.entries(inputs ?? {}));
  checkGiven(feeds, given);
  const options = new Map(Object.entries(planning.stepOptions ?? {}));
  checkStepNames(workflow, 'stepOptions', options.keys());

  const inlineBytes = inlineBytesOf(workflow);
  const steps: PlannedStep[] = [];
  for (const [{ name, inputs, outputs }, edges] of feeds) {
    steps.push({
      step: { name, inputs: signatureOf(inputs), outputs: signatureOf(outputs) },
      given: await packSlots(inputs, given.get(name) ?? {}, { ...transfer, inlineBytes }),
      feeds: edges.map(({ from, to }) => ({ input: to.slot, step: from.step.name, output: from.slot })),
      options: withDefaults(planning.stepDefaults, options.get(name)),
    });
  }
  return { format: FORMAT, name: workflow.name, steps, inlineBytes };
}

export function checkStepNames({ name, steps }: Workflow, option: string, names: Iterable<string>): void {
  const known = steps.map((step) => step.name);
  for (const given of names) {
    if (known.includes(given)) continue;
    throw new TypeError(`${option} names "${given}", which is not a step of "${name}". Expected: ${known.join(', ')}.`);
  }
}

/**
 * All slots share one allowance. So no message can be too large: not the result, which holds every output, nor the
 * one that starts many steps at once.
 */
function inlineBytesOf({ name, steps }: Workflow): number {
  const count = steps.reduce(
    (sum, step) => sum + Object.keys(step.inputs).length + Object.keys(step.outputs).length,
    0,
  );
  for (const [found, most, what] of [
    [count, MAX_SLOTS, 'slots'],
    [steps.length, MAX_STEPS, 'steps'],
  ] as const) {
    if (found <= most) continue;
    throw new RangeError(`Workflow "${name}" has ${found} ${what}, and a run on Temporal holds ${most}. Split it.`);
  }
  return Math.min(DEFAULT_INLINE_BYTES, Math.floor(INLINE_BYTES_IN_RUN / count));
}
