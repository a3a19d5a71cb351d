import { ApplicationFailure, TemporalFailure } from '@temporalio/workflow';
import { scheduleStep } from './call-step.js';
import { PendingSteps } from './pending-steps.js';
import {
  describeUnknownFormat,
  type Envelopes,
  FORMAT,
  type Plan,
  type PlannedStep,
  type PlanResult,
} from './protocol.js';
import { wellFormedError } from './well-formed.js';

// Runs in flight are replayed on this code, so the order in which it schedules steps must never change.

/** The one Temporal workflow behind `runOnTemporal`. Export it beside your own, if a worker is to serve both. */
export async function mediatypedWorkflow(plan: Plan): Promise<PlanResult> {
  try {
    if (plan?.format !== FORMAT) throw new Error(describeUnknownFormat(plan?.format));
    return { format: FORMAT, name: plan.name, steps: await runSteps(plan) };
  } catch (error) {
    if (error instanceof TemporalFailure) throw error;
    // Temporal takes any other error, such as a time limit that does not parse, for a bug, and waits for a fix.
    throw ApplicationFailure.fromError(wellFormedError(error), { nonRetryable: true });
  }
}

/** The first failure ends the workflow, which is what cancels the steps that are still running. */
function runSteps({ steps, inlineBytes }: Plan): Promise<PlanResult['steps']> {
  const signatures = new Map(steps.map(({ step }) => [step.name, step]));
  const runs = new Map<string, Promise<Envelopes>>();
  const pending = new PendingSteps();
  const run = async ({ step, given, feeds, options }: PlannedStep): Promise<Envelopes> => {
    // Lets every step get into `runs` before any looks for another.
    await Promise.resolve();
    const fed = feeds.map(async ({ input, step: source, output }) => {
      const items = (await runs.get(source))?.[output];
      const isWrapped = Array.isArray(step.inputs?.[input]) && !Array.isArray(signatures.get(source)?.outputs[output]);
      return [input, isWrapped ? [items] : items] as const;
    });
    const inputs = { ...given, ...Object.fromEntries(await Promise.all(fed)) };
    return pending.admit(() => scheduleStep({ format: FORMAT, step, inputs, inlineBytes }, options));
  };
  return Promise.all(
    steps.map(async (planned) => {
      const { name, outputs: signature } = planned.step;
      const outputs = run(planned);
      runs.set(name, outputs);
      return { name, signature, outputs: await outputs };
    }),
  );
}
