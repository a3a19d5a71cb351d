import type { MediaType, TextOf } from '../../../core/src/media-type.js';
import type { Slot } from '../../../core/src/slot.js';
import type { OneOrMany } from '../../../core/src/step.js';
import type { StepOptions } from './step-options.js';
import { wellFormed } from './well-formed.js';

// What callers, the workflow and workers send each other. Temporal keeps it in the history of every run, so a later
// release must still read all of it.

export const FORMAT = 1;
export const WORKFLOW_TYPE = 'mediatypedWorkflow';

/** Keeps steps apart from a worker's other activities, and from the names that Temporal reserves. */
export const ACTIVITY_PREFIX = 'step:';

/** The most that one slot adds to a payload. Sixteen such slots take half of Temporal's 2 MiB. */
export const DEFAULT_INLINE_BYTES = 64 * 1024;

interface Labelled<M extends MediaType> {
  readonly mediaType: string;
  readonly '~carries'?: TextOf<M>;
}

/** A blob as plain JSON, which a Temporal workflow can hold: its media type, with its bytes or their key in a store. */
export type Envelope<M extends MediaType = MediaType> = Labelled<M> &
  ({ readonly base64: string } | { readonly key: string; readonly size: number });

/** A collection with too many items for a payload. The store holds its envelopes, one on each line. */
export interface StoredList<M extends MediaType = MediaType> extends Labelled<M> {
  readonly listKey: string;
  readonly count: number;
  /** The bytes of all its items together. */
  readonly size: number;
}

/** What travels through a slot: one envelope, or for a collection an array of them or a stored list. */
export type SlotEnvelope<Given extends Slot> = OneOrMany<
  Given,
  Envelope<Given['mediaType']>,
  readonly Envelope<Given['mediaType']>[] | StoredList<Given['mediaType']>
>;

/** Envelopes by slot name. They come from another process, so whoever opens one checks it. */
export type Envelopes = Readonly<Record<string, unknown>>;

/** Media types by slot name. A collection's is in brackets. */
export type Signature = Readonly<Record<string, string | readonly [string]>>;

/** A step as its caller knows it. The worker may have another version. */
export interface StepSignature {
  readonly name: string;
  readonly inputs?: Signature;
  readonly outputs: Signature;
}

/** The argument of a step's activity. */
export interface StepRequest {
  readonly format: number;
  readonly step: StepSignature;
  readonly inputs: Envelopes;
  readonly inlineBytes: number;
}

export interface PlannedStep {
  readonly step: StepSignature;
  readonly given: Envelopes;
  readonly feeds: readonly { readonly input: string; readonly step: string; readonly output: string }[];
  readonly options: StepOptions;
}

/** The argument of the workflow. It holds every default too, so a replay does not depend on the worker's release. */
export interface Plan {
  readonly format: number;
  readonly name: string;
  readonly steps: readonly PlannedStep[];
  readonly inlineBytes: number;
}

/** The result of the workflow. */
export interface PlanResult {
  readonly format: number;
  readonly name: string;
  readonly steps: readonly { readonly name: string; readonly signature: Signature; readonly outputs: Envelopes }[];
}

export function activityTypeOf(step: string): string {
  return ACTIVITY_PREFIX + wellFormed(step);
}

export function signatureOf(slots: Readonly<Record<string, Slot>>): Signature {
  return Object.fromEntries(
    Object.entries(slots).map(([name, { mediaType, isCollection }]) => [name, isCollection ? [mediaType] : mediaType]),
  );
}

export function describeUnknownFormat(format: unknown): string {
  return (
    `This release of mediatyped reads messages of format ${FORMAT}, and got ${String(format)}. ` +
    'Call steps with runOnTemporal or callStep, and upgrade workers before their callers.'
  );
}
