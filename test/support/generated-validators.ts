import type { Project } from './project.js';

const LIBRARY = `import { mediaTypeDef, payload, validatorOf } from 'mediatyped';\n`;
const textOf = (name: string) => `application/vnd.pinexq.app.${name}.v1+json`;

/** A lock whose one entry has a count with this upper bound. */
export function lockWithBound(name: string, most: number): object {
  const entry = { wire: '#wire', types: { wire: { count: 'number' } }, constraints: { count: `value <= ${most}` } };
  return { lockfileVersion: 2, mediaTypes: { [textOf(name)]: entry } };
}

/** A program that uses `validatorOf` in every way. It exports what each validator makes of good and of bad data. */
export const validatorSources = {
  'media-types.lock.json': lockWithBound('frozen', 5),
  'node_modules/contracts/package.json': { name: 'contracts', type: 'commonjs', main: 'index.js' },
  'node_modules/contracts/media-types.lock.json': lockWithBound('installed', 7),
  'node_modules/contracts/index.js': `exports.Installed = '${textOf('installed')}';`,
  'node_modules/contracts/index.d.ts': `import type { MediaType } from 'mediatyped';
export declare const Installed: MediaType<'${textOf('installed')}', { count: number }>;`,
  'src/types.ts': `export interface Reading { value: number; at: Date; parts?: ({ kind: 'a' } | { kind: 'b'; more: Reading })[] }\n`,
  'src/contracts.ts': `${LIBRARY}import type { Reading } from './types.js';
export { validatorOf as check } from 'mediatyped';
const define = mediaTypeDef.withDefaults({ namespace: 'app' });
export const ReadingV1 = define({ name: 'reading', version: 1, schema: payload<Reading>() });
export const Frozen = define({ name: 'frozen', version: 1, schema: payload<{ count: number }>(), frozen: true });
export class Row { static readonly mediaType = define({ name: 'row', version: 1 }); id = 0 }
const Unused = define({ name: 'unused', version: 1, schema: payload<{ neverValidated: string }>() });
export const unused = validatorOf(Unused);`,
  'src/first.ts': `${LIBRARY}import './second.js';
const Early = mediaTypeDef({ name: 'early', version: 1, namespace: 'app', schema: payload<boolean>() });
export function early() { return validatorOf(Early) }`,
  'src/second.ts': `import { early } from './first.js';\nexport const beforeItsFile = early();`,
  'src/main.ts': `import * as library from 'mediatyped'
import { Installed } from 'contracts'
import { check, Frozen, ReadingV1, Row } from './contracts.js'
import { early } from './first.js'
import { beforeItsFile } from './second.js'

const events: unknown[] = []
const traced = <T>(value: T): T => (events.push(typeof value), value)
const validatorOf_reading_v1 = 'a name of the user'
function judge(validator: library.GeneratedValidator<unknown, unknown>, good: unknown, bad: unknown) {
  const [accepted, refused] = [good, bad].map((data) => validator['~standard'].validate(data))
  return [accepted, refused.issues && refused.issues.map(({ path }) => path.join('.'))]
}
check(traced(ReadingV1))
export const reading = library.validatorOf(ReadingV1)
const revived = reading['~standard'].validate({ value: 1, at: '2026-01-01T00:00:00Z' })
export const outcome = {
  reading: judge(reading, { value: 1, at: '2026-01-01T00:00:00Z', other: 1 }, { value: 1, at: '2026-01-01T00:00:00Z', parts: [{ kind: 'b' }] }),
  frozen: judge(check(Frozen), { count: 5 }, { count: 6 }),
  installed: judge(check(Installed), { count: 7 }, { count: 8 }),
  row: judge(check(library.getMediaType(Row)), { id: 1 }, { id: '1' }),
  nested: judge(check([traced(check(Frozen))].map(() => Frozen)[0]), { count: 1 }, null),
  isRevived: !revived.issues && revived.value.at instanceof Date,
  isMadeOnce: [1, 2].every(() => check(ReadingV1) === reading) && beforeItsFile === early(),
  events: events.concat(validatorOf_reading_v1),
}
// The last comment`,
};

export const validatorOutcome = {
  reading: [{ value: { value: 1, at: '2026-01-01T00:00:00.000Z' } }, ['parts.0.more']],
  frozen: [{ value: { count: 5 } }, ['count']],
  installed: [{ value: { count: 7 } }, ['count']],
  row: [{ value: { id: 1 } }, ['id']],
  nested: [{ value: { count: 1 } }, ['']],
  isRevived: true,
  isMadeOnce: true,
  events: ['string', 'object', 'a name of the user'],
};

/** Where `validatorSources` makes `reading`. */
export const validatorPlace = { file: 'src/main.ts', line: 15, column: 24 };

/** The validators are in a file of their own, which no edit of `VALIDATOR_EDITS` touches. */
export const watchedSources = {
  'media-types.lock.json': lockWithBound('frozen', 5),
  'src/types.ts': `export interface Reading { firstField: number }\n`,
  'src/contracts.ts': `import { mediaTypeDef, payload } from 'mediatyped';
import type { Reading } from './types.js';
const define = mediaTypeDef.withDefaults({ namespace: 'app' });
export const ReadingV1 = define({ name: 'reading', version: 1, schema: payload<Reading>() });
export const Frozen = define({ name: 'frozen', version: 1, schema: payload<{ count: number }>(), frozen: true });
export const Taken = define({ name: 'taken', version: 1 });`,
  'src/holder.ts': `import { Taken } from './contracts.js';\nexport class Holder { static mediaType = Taken; heldField = 1 }`,
  'src/main.ts': `import { validatorOf } from 'mediatyped';
import { Frozen, ReadingV1, Taken } from './contracts.js';
export const all = [validatorOf(ReadingV1), validatorOf(Frozen), validatorOf(Taken)];`,
};

/** Each edit, and a text that only the validators after it hold. */
export const VALIDATOR_EDITS: [(project: Project) => unknown, string][] = [
  [(project) => project.edit('src/types.ts', 'firstField', 'secondField'), 'secondField'],
  [(project) => project.write({ 'media-types.lock.json': lockWithBound('frozen', 98765) }), '98765'],
  [(project) => project.edit('src/holder.ts', 'heldField', 'otherField'), 'otherField'],
];
