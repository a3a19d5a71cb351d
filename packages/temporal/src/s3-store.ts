import type { S3Client } from '@aws-sdk/client-s3';
import { loadPeers } from './peers.js';
import { MIB, S3Upload } from './s3-upload.js';
import { Watchdog } from './s3-watchdog.js';
import { wellFormed } from './sandbox/well-formed.js';
import { stallLimitOf } from './stall.js';
import { type BlobStore, checkedKey } from './store.js';

const PACKAGES = '@aws-sdk/client-s3 @aws-sdk/lib-storage';

// S3's limits for each part but the last.
const MIN_PART_BYTES = 5 * MIB;
const MAX_PART_BYTES = 5 * 1024 * MIB;

interface S3StoreOptions {
  /** Your own client, with its region, endpoint and credentials. */
  readonly client: S3Client;
  readonly bucket: string;
  /** Goes before every key, such as `blobs/`. */
  readonly prefix?: string;
  /**
   * The size of an upload's parts, from 5 MiB to 5 GiB. S3 takes 10,000 of them, so the default of 8 MiB is for blobs of
   * up to 78 GiB.
   */
  readonly partBytes?: number;
  /**
   * How long S3 may send nothing before a transfer fails. A request that uploads gets as much again for each MiB. The
   * default is 30 seconds, and `Infinity` waits for ever.
   */
  readonly stallTimeoutMs?: number | undefined;
}

/**
 * A store in a bucket of S3, or of a service that speaks its protocol.
 *
 * @example
 * ```ts
 * import { S3Client } from '@aws-sdk/client-s3';
 * import { s3Store } from 'mediatyped/temporal/s3';
 *
 * const store = s3Store({ client: new S3Client({ region: 'eu-central-1' }), bucket: 'pipelines', prefix: 'blobs/' });
 * ```
 */
export function s3Store({
  client,
  bucket,
  prefix = '',
  partBytes = 8 * MIB,
  stallTimeoutMs = 30_000,
}: S3StoreOptions): BlobStore {
  if (typeof client?.send !== 'function') {
    throw new TypeError(`s3Store needs an S3Client as "client". For its packages, run: npm install ${PACKAGES}`);
  }
  if (!bucket) throw new TypeError('s3Store needs the name of a bucket as "bucket".');
  if (typeof prefix !== 'string' || prefix !== wellFormed(prefix)) {
    throw new TypeError(`prefix must be text without half a character, not ${JSON.stringify(prefix)}.`);
  }
  if (!Number.isInteger(partBytes) || partBytes < MIN_PART_BYTES || partBytes > MAX_PART_BYTES) {
    const range = `from 5 MiB (${MIN_PART_BYTES}) to 5 GiB`;
    throw new RangeError(`partBytes must be a whole number ${range}, as S3 demands, not ${String(partBytes)}.`);
  }
  const watchdog = new Watchdog(stallLimitOf({ stallTimeoutMs }));
  const objectAt = (key: string): { Bucket: string; Key: string } => ({
    Bucket: bucket,
    Key: prefix + checkedKey(key),
  });
  return {
    async write(key, content, { signal } = {}) {
      const object = objectAt(key);
      const [commands, { Upload }] = await loadPeers('s3Store', PACKAGES, () =>
        Promise.all([import('@aws-sdk/client-s3'), import('@aws-sdk/lib-storage')]),
      );
      await new S3Upload({ commands, Upload, client, watchdog, object, partBytes }).write(content, signal);
    },
    async *read(key, { signal } = {}) {
      const { GetObjectCommand } = await loadPeers('s3Store', PACKAGES, () => import('@aws-sdk/client-s3'));
      const command = new GetObjectCommand(objectAt(key));
      const request = watchdog.watch(signal);
      let isWhole = false;
      try {
        const { Body } = await request.wait((abortSignal) => client.send(command, { abortSignal }));
        // The type also covers what the client returns in a browser.
        const chunks = (Body as AsyncIterable<Uint8Array, undefined>)[Symbol.asyncIterator]();
        for (;;) {
          const { done, value } = await request.wait(() => chunks.next());
          if (done) break;
          yield value;
        }
        isWhole = true;
      } finally {
        // Frees the connection.
        if (!isWhole) request.abort();
        request.end();
      }
    },
  };
}
