import { rmSync, symlinkSync } from 'node:fs';
import { cli, define, IMPORTS, LOCK, mediaType, smallOptions, smallProject } from './cli-in-process.js';
import { lockWithBound } from './generated-validators.js';
import type { Project } from './project.js';

/** A file, and what to put in it. `undefined` deletes it. */
export type Edit = [file: string, content: string | undefined];

const json = JSON.stringify;
const SLOTS = "import { connect, inputSlot, outputSlot } from 'mediatyped';\n";
const tsconfig = (options: object = {}, more: object = {}) =>
  json({
    compilerOptions: { ...smallOptions, resolveJsonModule: true, allowJs: true, ...options },
    extends: './base.json',
    include: ['src'],
    references: [{ path: 'lib' }],
    ...more,
  });
const using = (name: string, from: string, type: string) =>
  `${IMPORTS}import type { ${type} } from '${from}';\n${define(name, type)}`;
const validating = (name: string, from: string) =>
  `${IMPORTS}import { S } from '${from}';\n${define(name, 'S').replace('payload<S>()', 'S')}`;
const validator = (most: number) =>
  `import * as v from 'valibot';\nexport const S = v.object({ name: v.pipe(v.string(), v.maxLength(${most})) });\n`;
const wiring = (body: string) => `${SLOTS}export function wire(from: any, to: any) { ${body} }\n`;
const augmenting = (type: string) => `export {};\ndeclare module './open.js' { interface Open { more: ${type} } }\n`;
const manifest = (name: string, types: string) => json({ name, type: 'module', types });

const FILES: Record<string, string> = {
  'tsconfig.json': tsconfig(),
  'base.json': '{}',
  'src/leaf.ts': 'export type Leaf = string;',
  'src/middle.ts': "export type { Leaf as Middle } from './leaf.js';",
  'src/order.ts': using('order', './middle.js', 'Middle'),
  'src/nullable.ts': IMPORTS + define('nullable', '{ a: string | null }'),
  'src/globals.d.ts': 'interface Everywhere { a: string }\ntype Borrowed = import("./lent.js").Lent;',
  'src/lent.ts': 'export type Lent = string;',
  'src/global-user.ts': IMPORTS + define('global', '{ a: Everywhere; b: Borrowed }'),
  'src/open.ts': `${IMPORTS}export interface Open { a: string }\n${define('open', 'Open')}`,
  'src/augment.ts': augmenting('string'),
  'src/shadowed.d.ts': 'export type Shadowed = string;',
  'src/shadow-user.ts': using('shadow', './shadowed.js', 'Shadowed'),
  'src/data.json': '{ "a": 1 }',
  'src/data-user.ts': `${IMPORTS}import data from './data.json';\n${define('data', 'typeof data')}`,
  'src/twin.ts': IMPORTS + define('order', 'string'),
  'src/copy.ts': `export const copies = ['${mediaType('later')}', '${mediaType('foreign')}'];`,
  'src/header.ts': `declare const headers: any;\nheaders.set('Content-Type', '${mediaType('latr')}');\nexport {};`,
  'src/bare.ts': `${IMPORTS}${SLOTS}${define('bare')}export const slot = inputSlot(bareV1);`,
  'src/wire.ts': wiring(''),
  'src/wired.ts': `${SLOTS}import { wire } from './wire.js';\nimport { orderV1 } from './order.js';
import { openV1 } from './open.js';\nwire(outputSlot(orderV1), inputSlot(openV1));`,
  'src/dependent.ts': using('dependent', 'dep', 'Dep'),
  'node_modules/dep/package.json': manifest('dep', 'index.d.ts'),
  'node_modules/dep/index.d.ts': 'export type Dep = string;',
  'node_modules/dep/other.d.ts': 'export type Dep = boolean;',
  'node_modules/shipped/package.json': manifest('shipped', 'index.d.ts'),
  'node_modules/shipped/index.d.ts': `import type { MediaType } from 'mediatyped';
export declare const Shipped: MediaType<'application/vnd.pinexq.app.shipped.v1+json', { count: number }>;`,
  [`node_modules/shipped/${LOCK}`]: json(lockWithBound('shipped', 5)),
  'src/generated.ts': `import { validatorOf } from 'mediatyped';\nimport { Shipped } from 'shipped';
import { bareV1 } from './bare.js';\nvalidatorOf(Shipped);\nvalidatorOf(bareV1);`,
  'lib/tsconfig.json': json({ compilerOptions: { ...smallOptions, composite: true, outDir: 'out' } }),
  'lib/part.ts': 'export type Part = string;',
  'lib/own.ts': IMPORTS + define('own', 'string'),
  'src/whole.ts': using('whole', '../lib/part.js', 'Part'),
};

// Apart, since the validator's declarations double the time of a run.
const SIBLING: Record<string, string> = {
  'sibling/package.json': manifest('sibling', 'out/index.d.ts'),
  'sibling/src/index.ts': validator(80),
  'sibling/out/index.d.ts': `import * as v from 'valibot';
export declare const S: v.ObjectSchema<{ readonly name: v.StringSchema<undefined> }, undefined>;
//# sourceMappingURL=index.d.ts.map`,
  'sibling/out/index.d.ts.map': json({ sources: ['../src/index.ts'] }),
  'src/user.ts': validating('user', 'sibling'),
};

/** Each changes what `check --strict` says of the project as it starts. Most do so in another file than their own. */
export const EDITS: Record<string, Edit> = {
  'a definition': ['src/order.ts', IMPORTS + define('order', 'number')],
  'a type two imports away, at the same length': ['src/leaf.ts', 'export type Leaf = number;'],
  'a tag in a comment two imports away': ['src/leaf.ts', '/** @minLength 1 */\nexport type Leaf = string;'],
  'a deleted import': ['src/leaf.ts', undefined],
  'a global declaration': ['src/globals.d.ts', FILES['src/globals.d.ts']!.replace('string', 'number')],
  'what a global declaration imports': ['src/lent.ts', 'export type Lent = number;'],
  'a new script': ['src/script.d.ts', 'interface Everywhere { b: string }'],
  'a module that becomes global': ['src/wire.ts', `${wiring('')}declare global { interface Everywhere { c: 1 } }`],
  'a module augmentation': ['src/augment.ts', augmenting('number')],
  'a deleted augmentation': ['src/augment.ts', undefined],
  'an augmentation that is taken out': ['src/augment.ts', 'export {};'],
  'a file that takes over an import': ['src/shadowed.ts', 'export type Shadowed = number;'],
  'imported JSON': ['src/data.json', '{ "a": "" }'],
  'a rival definition': ['src/twin.ts', IMPORTS + define('order', 'boolean')],
  'a deleted definition': ['src/twin.ts', undefined],
  'a new rival': ['src/deep/rival.ts', IMPORTS + define('open', 'boolean')],
  'a rival in another project': ['lib/rival.ts', IMPORTS + define('open', 'number')],
  'a definition that makes literals wrong': ['src/later.ts', IMPORTS + define('later', 'string')],
  'a declaration that makes a literal a copy': [
    'src/foreign.d.ts',
    `import type { MediaType } from 'mediatyped';\nexport declare const F: MediaType<'${mediaType('foreign')}'>;`,
  ],
  'a class that gives a definition its schema': [
    'src/holder.ts',
    "import { bareV1 } from './bare.js';\nexport class Holder { static mediaType = bareV1; a = 1 }",
  ],
  'a function that starts to connect': ['src/wire.ts', wiring('connect(from, to);')],
  'a declaration in node_modules': ['node_modules/dep/index.d.ts', 'export type Dep = number;'],
  "a dependency's manifest": ['node_modules/dep/package.json', manifest('dep', 'other.d.ts')],
  "a dependency's lock": [`node_modules/shipped/${LOCK}`, undefined],
  'a nearer node_modules': [
    'src/node_modules/dep/package.json',
    manifest('dep', '../../../node_modules/dep/other.d.ts'),
  ],
  "a referenced project's source": ['lib/part.ts', 'export type Part = number;'],
  'an option': ['tsconfig.json', tsconfig({ strict: false })],
  'an extended tsconfig': ['base.json', json({ compilerOptions: { strictNullChecks: false } })],
  'the included files': ['tsconfig.json', tsconfig({}, { exclude: ['src/twin.ts'] })],
  'the lock': [LOCK, json({ lockfileVersion: 1, mediaTypes: {} })],
  'a deleted lock': [LOCK, undefined],
  'a nearer lock': [`lib/${LOCK}`, json({ lockfileVersion: 1, mediaTypes: {} })],
  'a syntax error': ['src/broken.ts', 'export const = ;'],
};

export const SIBLING_EDITS: Record<string, Edit> = {
  "a sibling's source": ['sibling/src/index.ts', validator(10)],
  "a sibling's map": ['sibling/out/index.d.ts.map', undefined],
  'the only use of a sibling': ['src/user.ts', undefined],
};

export function apply(project: Project, [file, content]: Edit): void {
  if (content === undefined) rmSync(project.path(file), { force: true });
  else project.write({ [file]: content });
}

/** A locked project in which results rest on other files in every way that there is, and the edit that resets a file. */
export async function entangledProject(
  hasSibling = true,
): Promise<{ project: Project; reset: (file: string) => Edit }> {
  const files = { ...FILES, ...(hasSibling && SIBLING) };
  const project = smallProject(files).link('valibot');
  if (hasSibling) symlinkSync(project.path('sibling'), project.path('node_modules/sibling'), 'junction');
  const { status, stdout, stderr } = await cli(project, 'lock');
  if (status !== 0) throw new Error(stdout + stderr);
  files[LOCK] = project.read(LOCK);
  return { project, reset: (file) => [file, files[file]] };
}
