import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Connection } from '@temporalio/client';
import { freePorts, startProcess } from './processes.js';

const INSTALL = `Install Temporal's CLI and SeaweedFS, for example from conda-forge:
  micromamba create -y -p ~/temporal-servers -c conda-forge temporalio-cli seaweedfs
  export PATH=~/temporal-servers/bin:$PATH`;

export function checkInstalled(program) {
  if (spawnSync(program, ['--help']).error) throw new Error(`"${program}" is not on the PATH. ${INSTALL}`);
}

const succeeds = (promise) =>
  promise.then(
    () => true,
    () => false,
  );

async function hasNamespace(address) {
  const connection = await Connection.connect({ address, connectTimeout: 500, interceptors: [] });
  await connection.workflowService
    .describeTaskQueue({ namespace: 'default', taskQueue: { name: 'probe' } })
    .finally(() => connection.close());
}

/** Temporal's development server. Given the `ports` and the `database` of an earlier one, it carries on its runs. */
export async function startTemporal({ ports, database } = {}) {
  checkInstalled('temporal');
  ports ??= await freePorts(3);
  const address = `127.0.0.1:${ports[0]}`;
  const args = [
    ...['server', 'start-dev', '--headless', '--ip', '127.0.0.1', '--log-level', 'error'],
    ...['--port', ports[0], '--http-port', ports[1], '--metrics-port', ports[2]].map(String),
    ...['--dynamic-config-value', 'frontend.enableServerVersionCheck=false'],
    ...['--dynamic-config-value', 'frontend.WorkflowPauseEnabled=true'],
    ...(database ? ['--db-filename', database] : []),
  ];
  const server = await startProcess('temporal', args, {
    env: { TEMPORAL_VERSION_CHECK_DISABLED: '1' },
    isReady: () => succeeds(hasNamespace(address)),
  });
  return { ...server, address, ports, database };
}

/** SeaweedFS as an S3 server with one bucket. `config` is for an `S3Client`. */
export async function startS3() {
  checkInstalled('weed');
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  const { PutObjectCommand, CreateBucketCommand, S3Client } = await import('@aws-sdk/client-s3');
  const folder = mkdtempSync(join(tmpdir(), 'mediatyped-s3-'));
  const identity = { name: 'test', credentials: [{ accessKey: 'test', secretKey: 'test' }], actions: ['Admin'] };
  writeFileSync(join(folder, 's3.json'), JSON.stringify({ identities: [identity] }));
  const services = ['s3', 'master', 'volume', 'filer'];
  const ports = await freePorts(2 * services.length);
  const args = [
    ...['server', '-ip=127.0.0.1', '-ip.bind=127.0.0.1', '-master.telemetry=false', `-dir=${folder}`],
    ...['-s3', `-s3.config=${folder}/s3.json`, '-s3.port.iceberg=0', '-volume.max=100', '-master.raftHashicorp'],
    ...services.flatMap((service, index) => [
      `-${service}.port=${ports[2 * index]}`,
      `-${service}.port.grpc=${ports[2 * index + 1]}`,
    ]),
    ...['s3', 'filer'].map((service) => `-${service}.localSocket=${folder}/${service}.sock`),
  ];
  const config = {
    endpoint: `http://127.0.0.1:${ports[0]}`,
    region: 'us-east-1',
    credentials: { accessKeyId: 'test', secretAccessKey: 'test' },
    forcePathStyle: true,
  };
  const [client, bucket] = [new S3Client({ ...config, maxAttempts: 1 }), 'blobs'];
  const isReady = async () => {
    await succeeds(client.send(new CreateBucketCommand({ Bucket: bucket })));
    return succeeds(client.send(new PutObjectCommand({ Bucket: bucket, Key: 'probe', Body: 'probe' })));
  };
  const server = await startProcess('weed', args, { cwd: folder, isReady }).finally(() => client.destroy());
  // SeaweedFS has no option for where these go.
  const sockets = services.map((service, index) => `/tmp/seaweedfs-${service}-grpc-${ports[2 * index + 1]}.sock`);
  const stop = async () => {
    await server.stop();
    for (const path of [folder, ...sockets]) rmSync(path, { recursive: true, force: true });
  };
  return { config, bucket, stop };
}
