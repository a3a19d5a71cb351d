// Runs in a project that has other versions of Temporal's and AWS's packages, and uses each part of them that we use.
import assert from 'node:assert/strict';
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { ListMultipartUploadsCommand, ListObjectsV2Command, S3Client } from '@aws-sdk/client-s3';
import { Client, Connection } from '@temporalio/client';
import { DefaultLogger, NativeConnection, Runtime } from '@temporalio/worker';
import { createStepWorker, runOnTemporal } from 'mediatyped/temporal';
import { s3Store } from 'mediatyped/temporal/s3';
import { stallHalfway, startFaultyLine } from './faulty-line.js';
import { chainOf, text, textStep } from './steps.js';

const MIB = 1024 * 1024;
const { address, config, bucket } = JSON.parse(process.argv[2]);
const taskQueue = randomUUID();
Runtime.install({ logger: new DefaultLogger('ERROR'), telemetryOptions: { logging: { filter: 'ERROR' } } });

let faults = {};
const line = await startFaultyLine(config, (request) => faults[request.operation]?.(request));
const storeAt = (prefix, options) =>
  s3Store({ client: new S3Client(line.config), bucket, prefix, partBytes: 5 * MIB, ...options });
const store = storeAt(`${taskQueue}/`);

const signals = [];
const steps = {
  grow: (text) => text.repeat(6 * MIB),
  fail: () => Promise.reject(new Error('😀'.slice(0, 1))),
  wait: (_, { signal }) => (signals.push(signal), sleep(600_000, '', { signal })),
  slow: () => (worker.shutdown(), sleep(1000, 'done')),
};
const workflows = Object.fromEntries(Object.entries(steps).map(([name, run]) => [name, chainOf(textStep(name, run))]));
const serve = async (options) =>
  createStepWorker({
    steps: Object.values(workflows).flatMap(({ steps }) => steps),
    connection: await NativeConnection.connect({ address }),
    ...{ store, taskQueue, ...options },
  });
const worker = await serve();
void worker.run();

const client = new Client({ connection: await Connection.connect({ address }) });
const run = (name, options, limits) =>
  runOnTemporal(
    workflows[name],
    { [name]: { text: text('ab') } },
    { client, store, taskQueue, stepDefaults: { retry: { maximumAttempts: 1 }, ...limits }, ...options },
  );

async function* bytes(size) {
  yield randomBytes(size);
}

async function assertNothingAt(Prefix) {
  await line.drained();
  const direct = new S3Client(config);
  const { Contents = [] } = await direct.send(new ListObjectsV2Command({ Bucket: bucket, Prefix }));
  const { Uploads = [] } = await direct.send(new ListMultipartUploadsCommand({ Bucket: bucket, Prefix }));
  assert.deepEqual([...Contents, ...Uploads], []);
}

const checks = {
  async 'a large blob'() {
    assert.ok((await (await run('grow')).grow.text.text()) === 'ab'.repeat(6 * MIB));
  },
  'a failure': () => assert.rejects(run('fail'), { code: 'run-failed', message: 'Step "fail": \ud83d' }),
  async 'an abort'() {
    const controller = new AbortController();
    const rejected = assert.rejects(run('wait', { signal: controller.signal }), { name: 'AbortError' });
    while (signals.length === 0) await sleep(50);
    controller.abort();
    await Promise.all([rejected, once(signals[0], 'abort')]);
  },
  'a time limit': () => assert.rejects(run('wait', {}, { startToCloseTimeout: 300 }), /raise its startToCloseTimeout/),
  'no worker': () => assert.rejects(run('grow', { taskQueue: randomUUID(), stallTimeoutMs: 2000 }), /No worker/),
  async 'a shutdown'() {
    const finished = run('slow');
    while (worker.getState() === 'RUNNING') await sleep(50);
    void (await serve({ activities: { own() {} } })).run();
    assert.equal(await (await finished).slow.text.text(), 'done');
  },
  async 'a stalled download'() {
    await store.write('small', bytes(MIB));
    faults = { GetObject: stallHalfway };
    const impatient = storeAt(`${taskQueue}/`, { stallTimeoutMs: 1000 });
    await assert.rejects(buffer(impatient.read('small')), /S3 has sent nothing/);
  },
  async 'an aborted write'() {
    for (const size of [1000, 11 * MIB]) {
      const [controller, prefix] = [new AbortController(), `${randomUUID()}/`];
      const abort = () => (controller.abort(), sleep(200));
      faults = { PutObject: abort, CompleteMultipartUpload: abort };
      await assert.rejects(storeAt(prefix).write('blob', bytes(size), controller), { name: 'AbortError' });
      await assertNothingAt(prefix);
    }
  },
  async 'a refused part'() {
    const prefix = `${randomUUID()}/`;
    let parts = 0;
    faults = { UploadPart: ({ response }) => ++parts === 3 && Boolean(response.writeHead(403).end()) };
    await assert.rejects(storeAt(prefix).write('blob', bytes(11 * MIB)));
    await assertNothingAt(prefix);
  },
};

for (const [name, check] of Object.entries(checks)) {
  console.log(`Checking ${name}`);
  await check();
}
console.log('All hold');
process.exit();
