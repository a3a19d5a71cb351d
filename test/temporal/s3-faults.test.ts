import { randomUUID } from 'node:crypto';
import { Agent } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { ListMultipartUploadsCommand, ListObjectsV2Command, S3Client } from '@aws-sdk/client-s3';
import { runOnTemporal } from 'mediatyped/temporal';
import { s3Store } from 'mediatyped/temporal/s3';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { eventually, failureOf, joinCluster, recordWarnings } from './support/cluster.js';
import { stallHalfway, startFaultyLine } from './support/faulty-line.js';
import { startS3 } from './support/servers.js';
import { chainOf, text, textStep } from './support/steps.js';

const MIB = 1024 * 1024;

let server, direct;
beforeAll(async () => {
  server = await startS3();
  direct = new S3Client(server.config);
});
afterAll(() => server?.stop());

/** A store on a line that hands each request to the fault that is named after its operation. */
async function storeWith(faults, { clientOptions, ...options } = {}) {
  const line = await startFaultyLine(server.config, (request) => faults[request.operation]?.(request));
  onTestFinished(line.stop);
  const place = { bucket: server.bucket, prefix: `${randomUUID()}/` };
  const client = new S3Client({ ...line.config, ...clientOptions });
  async function leftovers() {
    await line.drained();
    const where = { Bucket: place.bucket, Prefix: place.prefix };
    const { Contents = [] } = await direct.send(new ListObjectsV2Command(where));
    const { Uploads = [] } = await direct.send(new ListMultipartUploadsCommand(where));
    return [...Contents, ...Uploads];
  }
  const store = s3Store({ client, ...place, partBytes: 5 * MIB, ...options });
  return { store, sound: s3Store({ client: direct, ...place }), leftovers };
}

async function* bytes(size) {
  yield Buffer.alloc(size, 1);
}

const silence = () => true;
const refuse = ({ response }) => (response.writeHead(403).end('<Error><Code>AccessDenied</Code></Error>'), true);

describe('a download', () => {
  const quick = { stallTimeoutMs: 1000 };

  async function trickle({ forward, response }) {
    const { status, headers, body } = await forward();
    response.writeHead(status, headers);
    for (const byte of body) await sleep(200).then(() => response.write(Buffer.of(byte)));
    response.end();
    return true;
  }

  test.for([
    ['before its answer', silence],
    ['halfway', stallHalfway],
  ])('that stalls %s fails the attempt, and the next one succeeds', async ([, fault]) => {
    const { options, serve } = await joinCluster();
    const GetObject = vi.fn().mockImplementationOnce(fault);
    const { store, sound } = await storeWith({ GetObject }, quick);
    const workflow = chainOf(textStep('count', (text) => String(text.length)));
    await serve(workflow.steps, { store });
    const inputs = { count: { text: text('x'.repeat(MIB)) } };
    const { count } = await runOnTemporal(workflow, inputs, { ...options, store: sound });
    expect([await count.text.text(), GetObject.mock.calls.length]).toEqual([String(MIB), 2]);
  });

  test('that stalls says so, and gives up its connection', async () => {
    const GetObject = vi.fn(stallHalfway);
    const { store } = await storeWith({ GetObject }, quick);
    await store.write('blob', bytes(MIB));
    await expect(buffer(store.read('blob'))).rejects.toThrow(/S3 has sent nothing for 1000 ms.*stallTimeoutMs/);
    await eventually(() => GetObject.mock.calls[0][0].response.destroyed).toBe(true);
  });

  test.for(['aborted', 'cut off'])('that is %s halfway fails without waiting for a stall', async (how) => {
    const GetObject = vi.fn(stallHalfway);
    const { store } = await storeWith({ GetObject }, { stallTimeoutMs: Infinity });
    await store.write('blob', bytes(MIB));
    const controller = new AbortController();
    const chunks = store.read('blob', { signal: controller.signal });
    await chunks.next();
    if (how === 'aborted') controller.abort();
    else GetObject.mock.calls[0][0].response.destroy();
    await expect(buffer(chunks)).rejects.toThrow('aborted');
  });

  test('is not stalled while it is slow, or waits for a connection behind a slow one', async () => {
    const requestHandler = { httpAgent: new Agent({ maxSockets: 1 }) };
    const { store } = await storeWith({ GetObject: trickle }, { ...quick, clientOptions: { requestHandler } });
    await store.write('blob', bytes(12));
    const all = await Promise.all([1, 2].map(() => buffer(store.read('blob'))));
    expect(all).toEqual([Buffer.alloc(12, 1), Buffer.alloc(12, 1)]);
  });

  test('is not stalled while its reader is slow, or the event loop is blocked', async () => {
    const { store } = await storeWith({}, quick);
    await store.write('blob', bytes(MIB));
    const chunks = store.read('blob');
    const first = chunks.next();
    await sleep(1);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
    const { value } = await first;
    await sleep(2000);
    expect(value.length + (await buffer(chunks)).length).toBe(MIB);
  });
});

describe('a write leaves no object and no parts', () => {
  const REQUESTS = [
    ['PutObject', 1000],
    ['CreateMultipartUpload', 11 * MIB],
    ['UploadPart', 11 * MIB],
    ['CompleteMultipartUpload', 11 * MIB],
  ];

  test.for(REQUESTS)('if it is aborted while %s is on its way', async ([operation, size]) => {
    const controller = new AbortController();
    const { store, leftovers } = await storeWith({ [operation]: () => (controller.abort(), sleep(500)) });
    const error = await failureOf(store.write('blob', bytes(size), { signal: controller.signal }));
    expect(await leftovers()).toEqual([]);
    expect(error).toBe(controller.signal.reason);
  });

  test.for(REQUESTS)('if %s is refused', async ([operation, size]) => {
    const { store, leftovers } = await storeWith({ [operation]: refuse });
    await expect(store.write('blob', bytes(size))).rejects.toMatchObject({ name: 'AccessDenied' });
    expect(await leftovers()).toEqual([]);
  });

  // Without its answer, nobody knows the id of an upload that was created.
  const answered = REQUESTS.filter(([operation]) => operation !== 'CreateMultipartUpload');

  test.for(answered)('if the answer to %s never comes', async ([operation, size]) => {
    const faults = { [operation]: ({ forward }) => forward().then(silence) };
    const { store, leftovers } = await storeWith(faults, { stallTimeoutMs: 1000 });
    await expect(store.write('blob', bytes(size))).rejects.toThrow('S3 has sent nothing');
    expect(await leftovers()).toEqual([]);
  });

  test('if its content hangs, and it is aborted', async () => {
    const controller = new AbortController();
    const { store, leftovers } = await storeWith({ UploadPart: () => controller.abort() });
    async function* hanging() {
      yield* bytes(6 * MIB);
      await new Promise(() => {});
    }
    await expect(store.write('blob', hanging(), { signal: controller.signal })).rejects.toThrow('aborted');
    expect(await leftovers()).toEqual([]);
  });

  test('if it arrives only after the aborted write has rejected', async () => {
    const controller = new AbortController();
    const faults = { PutObject: () => (controller.abort(), write.then(() => undefined)), DeleteObject: vi.fn() };
    const { store, leftovers } = await storeWith(faults);
    const write = failureOf(store.write('blob', bytes(1000), { signal: controller.signal }));
    await write;
    await eventually(() => faults.DeleteObject).toHaveBeenCalled();
    expect(await leftovers()).toEqual([]);
  });

  test('or warns that it may not remove them', async () => {
    const [controller, warnings] = [new AbortController(), recordWarnings()];
    const { store } = await storeWith({ PutObject: () => controller.abort(), DeleteObject: refuse });
    await expect(store.write('blob', bytes(1000), { signal: controller.signal })).rejects.toThrow('aborted');
    await eventually(() => warnings).toEqual([expect.stringMatching(/\/blob.*s3:DeleteObject/)]);
  });
});

test.for([
  ...[5 * MIB - 1, 0, NaN, 5 * MIB + 0.5, 5121 * MIB, '8 MiB'].map((partBytes) => [
    { partBytes },
    'partBytes must be a whole number from 5 MiB (5242880) to 5 GiB',
  ]),
  [{ stallTimeoutMs: 0 }, 'stallTimeoutMs must be a number'],
  [{ prefix: '😀'.slice(0, 1) }, 'prefix must be text without half a character'],
])('%o is refused when the store is made', ([options, message]) => {
  expect(() => s3Store({ client: direct, bucket: server.bucket, ...options })).toThrow(message);
});
