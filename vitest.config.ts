import { defineConfig } from 'vitest/config';

const anywhere = (name: string): string[] => [`packages/*/src/**/${name}`, `test/**/${name}`];
const folder = (name: string): string[] => [`test/${name}/**/*.test.ts`];

// Most tests start a real compiler. A limit only ends a hang: speed is the benchmark's job.
const limit = (ms: number): { testTimeout: number; hookTimeout: number } => ({ testTimeout: ms, hookTimeout: ms });

const LONG = anywhere('*.long.test.ts');

// These start Temporal's development server and an S3 server on loopback, from `temporal` and `weed` on the PATH.
const TEMPORAL = {
  env: { AWS_EC2_METADATA_DISABLED: 'true' },
  // Node loads the built package, as it does for users.
  server: { deps: { external: [/\/dist\//] } },
  ...limit(120_000),
};
const TEMPORAL_LOAD = 'test/temporal/wide.test.ts';

// Each script in package.json names its projects.
export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'default',
          include: anywhere('*.test.ts'),
          exclude: [...LONG, ...['matrix', 'temporal', 'export'].flatMap(folder)],
          ...limit(300_000),
        },
      },
      // These install, build or generate many times over, and would make `npm test` long.
      { test: { name: 'long', include: LONG, ...limit(300_000) } },
      // These install other versions of each tool, so they need the network.
      {
        test: {
          name: 'matrix',
          include: folder('matrix'),
          ...limit(600_000),
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
      {
        test: {
          ...TEMPORAL,
          name: 'temporal',
          include: folder('temporal'),
          exclude: [TEMPORAL_LOAD],
          globalSetup: 'test/temporal/support/global-setup.js',
          // Most of their time is spent waiting.
          maxWorkers: 3,
          sequence: { groupOrder: 2 },
        },
      },
      // It runs alone, since the SDK ends a workflow task that has taken five seconds by the clock.
      { test: { ...TEMPORAL, name: 'temporal-load', include: [TEMPORAL_LOAD], sequence: { groupOrder: 3 } } },
      {
        // These need `chromium`, and a `python3` that has jsonschema and its checkers of formats, on the PATH.
        test: {
          name: 'export',
          include: folder('export'),
          env: { REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' },
          ...limit(600_000),
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
