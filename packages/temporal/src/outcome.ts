import type { ActivityFailure } from '@temporalio/client';
import type { ByStep } from '../../core/src/run-workflow.js';
import { StepError } from '../../core/src/step-error.js';
import type { Step } from '../../core/src/step.js';
import type { Workflow } from '../../core/src/workflow.js';
import { type ErrorRecord, fromRecord } from './error-record.js';
import { ACTIVITY_PREFIX, FORMAT, type PlanResult, signatureOf } from './sandbox/protocol.js';
import { checkSignature } from './signature.js';
import { keepingDownloads, type Unpacking, unpackSlots } from './unpacking.js';

// From the end of a Temporal workflow to what `runWorkflow` would have returned or thrown.

/** The process that collects a run may have other versions than the one that started it. */
export function outputsOf(
  { name, steps }: Workflow,
  workflowId: string,
  returned: unknown,
  options: Unpacking,
): Promise<ByStep> {
  // Any workflow may have run under that id. Ours is known by its format.
  const result = returned as PlanResult | undefined;
  if (result?.format !== FORMAT || result.name !== name) {
    throw new TypeError(`Run "${workflowId}" is not a run of the workflow "${name}". Check the id.`);
  }
  const finished = new Map(result.steps.map((step) => [step.name, step]));
  const checked = steps.map((step): [Step, PlanResult['steps'][number]] => {
    const found = finished.get(step.name);
    if (!found) throw new StepError('missing-output', { step: step.name }, `run "${workflowId}" had no such step.`);
    checkSignature(step.name, 'output', signatureOf(step.outputs), found.signature);
    return [step, found];
  });
  return keepingDownloads(options, async (downloads) => {
    const entries = [];
    for (const [step, { outputs }] of checked) {
      entries.push([step.name, await unpackSlots(step.outputs, outputs, options, downloads)] as const);
    }
    return Object.fromEntries(entries);
  });
}

/** The fields of Temporal's `ApplicationFailure` and `TimeoutFailure` that say why an activity failed. */
type Reason = Error & { details?: unknown[] | null; type?: string | null; timeoutType?: string | number };

/** A step's failure becomes the step's error. Anything else, such as a run that was terminated, stays Temporal's. */
export function errorOf(error: unknown): unknown {
  if (!(error instanceof Error && error.name === 'WorkflowFailedError' && error.cause instanceof Error)) return error;
  const { cause } = error;
  if (!isActivityFailure(cause)) {
    // Temporal's own message is only "Workflow execution failed".
    if (cause.name === 'ApplicationFailure') error.message += `: ${cause.message}`;
    return error;
  }
  const reason: Reason = cause.cause ?? cause;
  const [detail] = reason.details ?? [];
  if (isRecord(detail)) return fromRecord(detail);
  const step = cause.activityType.slice(ACTIVITY_PREFIX.length);
  return new StepError('run-failed', { step }, describeReason(reason), { cause: reason });
}

// By name, so that a caller needs no more of Temporal than the client that it passes.
function isActivityFailure(error: Error): error is ActivityFailure {
  return error.name === 'ActivityFailure';
}

function isRecord(detail: unknown): detail is ErrorRecord {
  return typeof detail === 'object' && detail !== null && 'kind' in detail && 'message' in detail;
}

const REMEDIES: Readonly<Record<string, string>> = {
  HEARTBEAT: 'Its worker died, or the step blocked the event loop for longer than its heartbeatTimeout.',
  START_TO_CLOSE: 'If the step needs longer, raise its startToCloseTimeout.',
  SCHEDULE_TO_START: 'No worker took it within its scheduleToStartTimeout.',
  SCHEDULE_TO_CLOSE: 'Its attempts together took longer than its scheduleToCloseTimeout.',
  NotFoundError: "Add the step to every worker of its task queue, or set the step's taskQueue.",
};

/** Older clients give the enum's number, from 1. */
const TIMEOUT_TYPES = ['START_TO_CLOSE', 'SCHEDULE_TO_START', 'SCHEDULE_TO_CLOSE', 'HEARTBEAT'];

function describeReason({ message, timeoutType, type }: Reason): string {
  const timeout = typeof timeoutType === 'number' ? TIMEOUT_TYPES[timeoutType - 1] : timeoutType;
  const remedy = REMEDIES[timeout ?? type ?? ''];
  return remedy ? `${message}. ${remedy}` : message;
}
