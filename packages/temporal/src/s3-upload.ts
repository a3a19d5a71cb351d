import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type * as ClientSdk from '@aws-sdk/client-s3';
import type { Upload } from '@aws-sdk/lib-storage';
import { abortable } from '../../core/src/abortable.js';
import { messageOf } from '../../core/src/step-error.js';
import type { Watchdog } from './s3-watchdog.js';
import { warn } from './stall.js';

export const MIB = 1024 * 1024;

/** How long a failed write waits for its traces to be removed. After that the removal goes on behind it. */
const UNDO_WAIT_MS = 5000;

/** S3 may take minutes to join an upload's parts. */
const PATIENCE_TO_COMPLETE = 20;

export interface Destination {
  readonly commands: typeof ClientSdk;
  readonly Upload: typeof Upload;
  readonly client: ClientSdk.S3Client;
  readonly watchdog: Watchdog;
  readonly object: { readonly Bucket: string; readonly Key: string };
  readonly partBytes: number;
}

type Command = Parameters<ClientSdk.S3Client['send']>[0];

/**
 * One write, which leaves nothing behind unless it succeeds. `Upload` alone does not see to that: its `abort` reaches no
 * request, and older versions complete an upload of which a part has failed. So its requests all pass through here.
 */
export class S3Upload {
  readonly #to: Destination;
  readonly #failure = new AbortController();
  readonly #requests = new Set<Promise<unknown>>();
  #uploadId: string | undefined;
  #object: 'absent' | 'possible' | 'present' = 'absent';

  constructor(to: Destination) {
    this.#to = to;
  }

  async write(content: AsyncIterable<Uint8Array>, signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    const { Upload, client, object, partBytes } = this.#to;
    const fail = (reason: unknown): void => this.#failure.abort(reason);
    const abort = (): void => fail(signal?.reason);
    const send = (command: Command): Promise<unknown> => {
      const request = this.#sendForUpload(command);
      this.#requests.add(request);
      void request.catch(fail).finally(() => this.#requests.delete(request));
      return request;
    };
    // It inherits all else from the client.
    const guarded = Object.create(client, { send: { value: send } }) as ClientSdk.S3Client;
    const Body = Readable.from(content, { objectMode: false }).on('error', fail);
    signal?.addEventListener('abort', abort);
    try {
      // Two parts at a time keep the memory small.
      const upload = new Upload({ client: guarded, params: { ...object, Body }, partSize: partBytes, queueSize: 2 });
      await abortable(this.#failure.signal, () => upload.done());
    } catch (error) {
      fail(error);
      Body.destroy();
      await this.#undoBriefly();
      throw error;
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  async #sendForUpload(command: Command): Promise<unknown> {
    this.#failure.signal.throwIfAborted();
    const { input } = command;
    const body = 'Body' in input && input.Body instanceof Uint8Array ? input.Body : undefined;
    // Nothing tells how much of a body has been sent, so each MiB adds to the time.
    const patience = 'MultipartUpload' in input ? PATIENCE_TO_COMPLETE : 1 + Math.ceil((body?.length ?? 0) / MIB);
    // Only a part is cut off. S3 may carry out the others all the same, and only their answer says when to undo them.
    if ('PartNumber' in input) return this.#send(command, patience, this.#failure.signal);
    const makesObject = body !== undefined || 'MultipartUpload' in input;
    if (makesObject) this.#object = 'possible';
    const output = await this.#send(command, patience);
    if (makesObject) [this.#object, this.#uploadId] = ['present', undefined];
    else if ('UploadId' in output) this.#uploadId = output.UploadId;
    return output;
  }

  #send(command: Command, patience = 1, signal?: AbortSignal): Promise<ClientSdk.ServiceOutputTypes> {
    const request = this.#to.watchdog.watch(signal, patience);
    return request.wait((abortSignal) => this.#to.client.send(command, { abortSignal })).finally(() => request.end());
  }

  async #undoBriefly(): Promise<void> {
    const undone = new AbortController();
    void this.#undo().finally(() => undone.abort());
    await sleep(UNDO_WAIT_MS, undefined, { signal: undone.signal }).catch(() => undefined);
  }

  async #undo(): Promise<void> {
    await Promise.allSettled(this.#requests);
    const { commands, object } = this.#to;
    const report = (what: string, permission: string, error: unknown): void =>
      warn(
        `A failed write left ${what} at ${object.Key} in the bucket ${object.Bucket} (${messageOf(error)}). ` +
          `Removing that needs the permission ${permission}.`,
      );
    if (this.#uploadId !== undefined) {
      const command = new commands.AbortMultipartUploadCommand({ ...object, UploadId: this.#uploadId });
      await this.#send(command as Command).catch((error: unknown) => {
        const isGone = error instanceof Error && error.name === 'NoSuchUpload';
        if (!isGone) report('parts', 's3:AbortMultipartUpload', error);
      });
    }
    if (this.#object === 'absent') return;
    // The key was never used before, so what is there is this write's.
    await this.#send(new commands.DeleteObjectCommand(object) as Command).catch((error: unknown) => {
      if (this.#object === 'present') report('an object', 's3:DeleteObject', error);
    });
  }
}
