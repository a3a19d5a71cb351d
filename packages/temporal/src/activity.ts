import type * as ActivitySdk from '@temporalio/activity';
import { MediaTypeMismatchError } from '../../core/src/media-type-errors.js';
import { checkNames, runStep } from '../../core/src/run-step.js';
import { StepError } from '../../core/src/step-error.js';
import type { Step } from '../../core/src/step.js';
import { Downloads } from './downloads.js';
import { toRecord } from './error-record.js';
import { type HeartbeatPace, withHeartbeats } from './heartbeats.js';
import { packSlots } from './packing.js';
import { describeUnknownFormat, type Envelopes, FORMAT, signatureOf, type StepRequest } from './sandbox/protocol.js';
import { checkSignature } from './signature.js';
import type { BlobStore } from './store.js';
import { isStoreFailure, type Transfer } from './transfer.js';
import { unpackSlots } from './unpacking.js';

type Sdk = typeof ActivitySdk;

export function stepActivity(
  step: Step,
  store: BlobStore,
  pace: HeartbeatPace,
  sdk: Sdk,
): (request: StepRequest) => Promise<Envelopes> {
  return async (request) => {
    if (request?.format !== FORMAT) throw sdk.ApplicationFailure.nonRetryable(describeUnknownFormat(request?.format));
    return withHeartbeats(sdk.Context.current(), pace, async (signal) => {
      const downloads = new Downloads();
      try {
        return await serve(step, request, { store, signal }, downloads);
      } catch (error) {
        throw failureOf(error, sdk);
      } finally {
        await downloads.remove();
      }
    });
  };
}

async function serve(step: Step, request: StepRequest, transfer: Transfer, downloads: Downloads): Promise<Envelopes> {
  const called = request.step;
  checkNames(step.name, 'input', step.inputs, request.inputs);
  // An empty collection has no envelope to name its media type.
  if (called.inputs) checkSignature(step.name, 'input', signatureOf(step.inputs), called.inputs);
  checkSignature(step.name, 'output', called.outputs, signatureOf(step.outputs));

  const inputs = await unpackSlots(step.inputs, request.inputs, transfer, downloads);
  // Their slots were checked by name, and `runStep` checks each blob again.
  const outputs = await runStep(step, inputs as Record<string, Blob>, transfer);
  const asked = Object.fromEntries(Object.entries(outputs).filter(([name]) => Object.hasOwn(called.outputs, name)));
  return packSlots(step.outputs, asked, { ...transfer, inlineBytes: request.inlineBytes });
}

function failureOf(error: unknown, { ApplicationFailure }: Sdk): Error {
  const record = toRecord(error);
  // What the step's own code threw decides, so that Temporal's ways to steer retries work from inside a step.
  const thrown = error instanceof StepError ? error.cause : undefined;
  const steering = thrown instanceof ApplicationFailure ? thrown : undefined;
  const thrownType = record.kind === 'step' && record.code === 'run-failed' ? record.cause?.name : undefined;
  const failure = ApplicationFailure.create({
    message: record.message,
    type: steering?.type ?? thrownType ?? record.name,
    nonRetryable: steering ? (steering.nonRetryable ?? false) : isBadData(error),
    nextRetryDelay: steering?.nextRetryDelay ?? undefined,
    details: [record],
  });
  return Object.assign(failure, { stack: record.cause?.stack ?? record.stack });
}

/** Whether every attempt would fail in the same way. */
function isBadData(error: unknown): boolean {
  if (error instanceof MediaTypeMismatchError) return true;
  if (!(error instanceof StepError) || isStoreFailure(error)) return false;
  switch (error.code) {
    case 'run-failed':
    case 'write-failed':
      return error.issues.length > 0 || isBadData(error.cause);
    case 'read-failed':
      // That is the file behind the blob, and not its content.
      return !(error.cause instanceof Error && error.cause.name === 'NotReadableError');
    default:
      return true;
  }
}
