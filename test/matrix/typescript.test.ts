import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  expectEntryTypes,
  expectExportedValidators,
  expectLintCatch,
  expectMainJob,
  expectSuccess,
  FLAT_CONFIG,
} from '../support/installed.js';
import { LINT_TOOLS, usePackedPackage } from '../support/packed.js';
import { repositoryRoot } from '../support/project.js';

const LOCK = 'media-types.lock.json';
const SCHEMAS = ['zod@4.6.7', 'valibot@1.6.0', 'arktype@3.0.7', '@octokit/webhooks-types@7.3.1'];

const CHAIN = `import { inputSlot, jsonReader, mediaTypeDef, versionChain } from 'mediatyped';
import { z } from 'zod';
const One = z.object({ a: z.string() }), Two = One.extend({ b: z.string().optional() });
const V1 = mediaTypeDef({ namespace: 'lab', name: 'chained', version: 1, schema: One });
const V2 = mediaTypeDef({ namespace: 'lab', name: 'chained', version: 2, schema: Two });
export const slot = inputSlot(V1, { reader: jsonReader(Two) });
export const slotOf = <Reader extends (text: string) => { a: string }>(reader: Reader): unknown => inputSlot(V1, { reader });
export const chain = versionChain(V1, One).next(V2, Two, { down: (newer) => newer });
`;

const { installWith } = usePackedPackage();

test.for(['5.4.5', '5.5.4', '5.6.3', '5.7.3', '5.8.3', '5.9.3', '6.0.3'])('TypeScript %s', async (version) => {
  const project = await installWith(
    `typescript@${version}`,
    'ts-patch@3.3.0',
    'eslint@9.39.5',
    ...LINT_TOOLS,
    ...SCHEMAS,
  );
  const ours = `console.log(require(require.resolve('typescript', { paths: [require.resolve('mediatyped')] })).version)`;
  expect((await project.node('-e', ours)).stdout.trim()).toBe(version);

  await expectMainJob(project);
  await expectLintCatch(project.write({ 'eslint.config.js': FLAT_CONFIG }));
  await expectEntryTypes(project);
  await expectExportedValidators(project);

  // The types that word an error are recursive, and compilers differ in how far they unroll them.
  project.copy('test-fixtures/good').write({ 'src/chain.ts': CHAIN });
  expectSuccess(await project.bin('tsc', '--noEmit'));
  const { output } = await project.bin('mediatyped', 'check');
  expect(output).toMatch(/require-matching-validator[^]*no-undeclared-field/);
  rmSync(project.path('src/chain.ts'));

  // A cached result must not outlive the lock that it was judged against.
  for (const mode of ['--incremental', '--build']) {
    project.copy('test-fixtures/good');
    expectSuccess(await project.bin('tspc', mode));
    project.edit(LOCK, '"value": "number"', '"value": "bigint"');
    expect((await project.bin('tspc', mode)).output).toMatch(/error.*require-version-bump/);
    project.edit(LOCK, '"value": "bigint"', '"value": "number"');
  }

  // Every compiler writes the same bytes. An upgraded lock keeps what older formats read, so it pins them all.
  const expectLockOf = async (folder: string) => {
    expectSuccess(await project.bin('mediatyped', 'lock'));
    expect(project.read(LOCK)).toBe(readFileSync(join(repositoryRoot, folder, LOCK), 'utf8'));
  };
  rmSync(project.path('src'), { recursive: true });
  project.copy('test-fixtures/lock-format-1');
  await expectLockOf('test-fixtures/lock-format-3-from-1');

  rmSync(project.path('src'), { recursive: true });
  rmSync(project.copy('examples/webhook-relay').path(LOCK));
  await expectLockOf('examples/webhook-relay');
});
