import { scheduleActivity } from '@temporalio/workflow';
import type { TextOf } from '../../../core/src/media-type.js';
import type { Slot } from '../../../core/src/slot.js';
import type { OneOrMany, Step } from '../../../core/src/step.js';
import {
  activityTypeOf,
  DEFAULT_INLINE_BYTES,
  type Envelopes,
  FORMAT,
  signatureOf,
  type SlotEnvelope,
  type StepRequest,
  type StepSignature,
} from './protocol.js';
import { type StepOptions, withDefaults } from './step-options.js';
import { wellFormedOptions } from './well-formed.js';

type Slots = Readonly<Record<string, Slot>>;

type EnvelopesOf<Given extends Slots> = { readonly [Name in keyof Given]: SlotEnvelope<Given[Name]> } & {};

type SignatureOf<Given extends Slots> = {
  readonly [Name in keyof Given]: OneOrMany<
    Given[Name],
    TextOf<Given[Name]['mediaType']>,
    readonly [TextOf<Given[Name]['mediaType']>]
  >;
};

/** Stands for a step whose module cannot load in a workflow: its name, and its outputs' media types. */
interface StepReference<Called extends Step> {
  readonly name: Called['name'];
  /** A collection's media type is in brackets. */
  readonly outputs: SignatureOf<Called['outputs']>;
}

interface CallOptions extends StepOptions {
  /** The most bytes that each output adds to the workflow's history. The rest is in the store. The default is 64 KiB. */
  readonly inlineBytes?: number;
}

/**
 * Runs a step from a Temporal workflow of your own, on envelopes. A worker whose step has other media types refuses.
 * It rejects with Temporal's `ActivityFailure`.
 *
 * @example
 * ```ts
 * import { defineStep, inputSlot, MediaTypes, outputSlot } from 'mediatyped';
 * import { callStep, type Envelope } from 'mediatyped/temporal/workflow';
 *
 * const slots = { inputs: { log: inputSlot(MediaTypes.CSV) }, outputs: { log: outputSlot(MediaTypes.CSV) } };
 * const clean = defineStep({ name: 'clean', ...slots, run: ({ log }) => ({ log }) });
 *
 * export function nightly(log: Envelope<typeof MediaTypes.CSV>) {
 *   return callStep(clean, { log }, { startToCloseTimeout: '5 minutes' });
 * }
 * ```
 */
export function callStep<Called extends Step>(
  step: Called | NoInfer<StepReference<Called>>,
  inputs: NoInfer<EnvelopesOf<Called['inputs']>>,
  options?: CallOptions,
): Promise<EnvelopesOf<Called['outputs']>>;
export function callStep(step: Step | StepSignature, inputs: Envelopes, options: CallOptions = {}): Promise<Envelopes> {
  const { inlineBytes = DEFAULT_INLINE_BYTES, ...given } = options;
  const signature =
    'run' in step ? { name: step.name, inputs: signatureOf(step.inputs), outputs: signatureOf(step.outputs) } : step;
  return scheduleStep({ format: FORMAT, step: signature, inputs, inlineBytes }, withDefaults(given));
}

export function scheduleStep(request: StepRequest, options: StepOptions): Promise<Envelopes> {
  return scheduleActivity(activityTypeOf(request.step.name), [request], wellFormedOptions(options));
}
