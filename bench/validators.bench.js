// Generated validators beside typia and zod's compiler. Each checks a document, and gives a copy without undeclared keys.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { sampleOf } from '../test/support/sample-documents.js';
import { tools, withProject } from './generated-project.js';
import { costOf } from './process-cost.js';
import { pairedRounds, ratioOf, ROUNDS } from './rounds.js';

const DOCUMENTS = 64;
const WARM_UP_ROUNDS = 3;
const ROUND_MS = 100;

// typia reads its own tags and we read them too, so one type serves both. Zod gets the export of it.
const TYPES = `import type { tags } from 'typia';
export type { PullRequestOpenedEvent as Webhook } from '@octokit/webhooks-types';
type Count = number & tags.Minimum<1> & tags.Maximum<100000>;
type Name = string & tags.MinLength<1> & tags.MaxLength<80>;
export interface Flat { id: Name; value: number; count: Count; unit: 'C' | 'F' | 'K'; isValid: boolean; note: string }
export interface Order {
  id: Name;
  customer: { name: Name; address: { street: string; city: string; postcode: string }; phone?: string };
  lines: { sku: Name; count: Count; price: number; labels: string[] }[];
  payment: { kind: 'card'; last4: string; expires: string } | { kind: 'bank'; iban: string } | { kind: 'voucher'; code: string; rest: number };
  note?: string | null;
}
export interface Tree { next?: Overlap }
export type Overlap = { child?: Tree; a?: number } | { child?: Tree; b?: number };
`;

const CASES = { Flat: 'a flat object', Order: 'an order', Webhook: 'a webhook event' };

const definitionOf = (name) => `import { mediaTypeDef, payload, validatorOf } from 'mediatyped';
import type { ${name} } from './types.js';
const V1 = mediaTypeDef({ namespace: 'bench', name: '${name.toLowerCase()}', version: 1, schema: payload<${name}>() });
export default validatorOf(V1)['~standard'].validate;\n`;

const typiaOf = (name) => `import typia from 'typia';
import type { ${name} } from './types.js';
export default typia.misc.createValidateClone<${name}>();\n`;

const zodOf = (name) => `import { z } from 'zod';
import { ${name}V1Schema } from './zod/media-types.js';
export default z.compile(${name}V1Schema)['~standard'].validate;\n`;

const CONTENDERS = {
  ours: { valueOf: (result) => (result.issues ? undefined : result.value) },
  typia: { label: 'typia', valueOf: (result) => (result.success ? result.data : undefined) },
  zod: { label: 'z.compile()', valueOf: (result) => (result.issues ? undefined : result.value) },
};

/** Gives the CPU time of one call. Each validator has a loop of its own, so that none is slowed by another's feedback. */
function timerOf(validate, documents) {
  const source = `// ${Math.random()}\nfor (let i = 0; i < calls; i++) results[i % ${DOCUMENTS}] = validate(documents[i % documents.length]);`;
  const loop = new Function('validate', 'documents', 'results', 'calls', source);
  const results = new Array(DOCUMENTS).fill(null);
  let calls = documents.length;
  const time = () => {
    const start = process.cpuUsage();
    loop(validate, documents, results, calls);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  while (time() < ROUND_MS) calls *= 2;
  return () => time() / calls;
}

/** The same document with its last value, however deep, of another type. */
function spoiled(value) {
  if (typeof value !== 'object' || value === null) return [[]];
  const key = Object.keys(value).at(-1);
  return key === undefined ? 0 : Object.assign(structuredClone(value), { [key]: spoiled(value[key]) });
}

async function sizeOf(folder, file) {
  const options = {
    absWorkingDir: folder,
    entryPoints: [file],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  };
  return gzipSync((await build(options)).outputFiles[0].contents).length / 1024;
}

async function measureCase(folder, name) {
  const schema = JSON.parse(
    readFileSync(join(folder, `schemas/vnd.pinexq.bench.${name.toLowerCase()}.v1+json.schema.json`), 'utf8'),
  );
  const samples = Array.from({ length: DOCUMENTS }, (_, variant) => sampleOf(schema, variant));
  // As they arrive: parsed, and with a key that nobody declares.
  const parsed = (list) => list.map((each) => JSON.parse(JSON.stringify({ ...each, undeclared: 1 })));
  const documents = { valid: parsed(samples), invalid: parsed(samples.map(spoiled)) };

  const validators = {};
  const rows = [];
  for (const [key, { valueOf, label = 'Ours' }] of Object.entries(CONTENDERS)) {
    const file = `out/${key}-${name}.js`;
    const validate = (validators[key] = (await import(pathToFileURL(join(folder, file)).href)).default);
    const asJson = (value) => value && JSON.parse(JSON.stringify(value));
    const isRight = samples.every(
      (sample, at) =>
        isDeepStrictEqual(asJson(valueOf(validate(documents.valid[at]))), sample) &&
        !valueOf(validate(documents.invalid[at])),
    );
    if (!isRight) throw new Error(`${label} does not do the same work on ${CASES[name]}.`);
    rows.push({
      measure: `${label}, code for ${CASES[name]}, gzipped`,
      value: await sizeOf(folder, file),
      unit: 'KiB',
    });
  }

  for (const [kind, list] of Object.entries(documents)) {
    const ours = timerOf(validators.ours, list);
    for (const key of ['typia', 'zod']) {
      rows.push({
        measure: `Speed on ${CASES[name]}, ${kind}, against ${CONTENDERS[key].label}`,
        value: ratioOf(await pairedRounds(timerOf(validators[key], list), ours, ROUNDS, WARM_UP_ROUNDS)),
        unit: '×',
        target: kind === 'valid' ? { atLeast: 1 } : undefined,
      });
    }
  }
  return rows;
}

async function measureGrowth(folder) {
  const { default: validate } = await import(pathToFileURL(join(folder, 'out/ours-Tree.js')).href);
  const tree = (levels) => Array.from({ length: levels }).reduce((child) => ({ next: { a: 1, b: 2, child } }), {});
  const [large, small] = [400, 40].map((levels) => timerOf(validate, [tree(levels)]));
  const value = ratioOf(await pairedRounds(large, small, ROUNDS, WARM_UP_ROUNDS));
  return { measure: 'Time for unions that overlap, 400 deep against 40', value, unit: '×' };
}

export async function measure() {
  const names = Object.keys(CASES);
  const sources = [
    ['src/types.ts', TYPES],
    ...[...names, 'Tree'].map((name) => [`src/ours-${name}.ts`, definitionOf(name)]),
    ...names.map((name) => [`src/typia-${name}.ts`, typiaOf(name)]),
  ];
  return withProject(Object.fromEntries(sources), async (folder) => {
    costOf(folder, [tools.cli, 'lock']);
    costOf(folder, [tools.cli, 'export', '--lock', '.', '--format', 'json-schema', '--out', 'schemas']);
    costOf(folder, [tools.cli, 'export', '--lock', '.', '--format', 'zod', '--out', 'src/zod']);
    for (const name of names) writeFileSync(join(folder, `src/zod-${name}.ts`), zodOf(name));
    const config = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8'));
    // By default typia takes NaN for a number, which the other two refuse.
    config.compilerOptions.plugins.push({ transform: 'typia/lib/transform', finite: true });
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    costOf(folder, [tools.tspc]);

    const rows = [];
    for (const name of names) rows.push(...(await measureCase(folder, name)));
    return [...rows, await measureGrowth(folder)];
  });
}
