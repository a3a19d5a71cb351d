import { FORMAT_TABLE } from './lock-features.js';

/** Something that a format of the lock can see, and an earlier one cannot. */
export type LockFeature = (typeof FORMAT_TABLE)[number]['adds'][number];

/**
 * What a lock entry could see. A schema is compared with an entry as it reads in that entry's format. There is one
 * object for each format, so two can be compared with `===`.
 */
export interface LockFormat {
  /** For the lock's text and for messages. No logic may depend on it. */
  readonly number: number;
  readonly has: Readonly<Record<LockFeature, boolean>>;
  /** The formats before it, oldest first. */
  readonly older: readonly LockFormat[];
}

type Row = { readonly number: number; readonly adds: readonly LockFeature[] };

const FEATURES = FORMAT_TABLE.flatMap(({ adds }: Row) => adds);

function formatOf({ number, adds }: Row, previous?: LockFormat): LockFormat {
  const flags = FEATURES.map((feature) => [feature, adds.includes(feature) || previous?.has[feature] === true]);
  // There is a flag for every feature, which `fromEntries` cannot know.
  const has = Object.fromEntries(flags) as LockFormat['has'];
  return { number, has, older: previous ? [...previous.older, previous] : [] };
}

const [FIRST_ROW, ...LATER_ROWS] = FORMAT_TABLE;

/** The format that is written. */
export const LATEST_FORMAT = LATER_ROWS.reduce((previous, row) => formatOf(row, previous), formatOf(FIRST_ROW));

/** Oldest first. */
export const LOCK_FORMATS: readonly LockFormat[] = [...LATEST_FORMAT.older, LATEST_FORMAT];

/** The format that a lock means by a number, if there is one. */
export function formatNumbered(number: unknown): LockFormat | undefined {
  return LOCK_FORMATS.find((format) => format.number === number);
}

/** Whether a number can only be that of a format from a later release. */
export function isFutureFormat(number: unknown): number is number {
  return typeof number === 'number' && number > LATEST_FORMAT.number;
}

/** Whether one format came before another, and so sees less. */
export function isOlder(format: LockFormat, other: LockFormat): boolean {
  return other.older.includes(format);
}

/** The format in which entries of all these formats can be compared. */
export function oldestOf(formats: readonly LockFormat[]): LockFormat {
  return LOCK_FORMATS.find((format) => formats.includes(format)) ?? LATEST_FORMAT;
}

/** The last format that lacks a feature. */
export function lastFormatWithout(feature: LockFeature): LockFormat {
  return LOCK_FORMATS.findLast(({ has }) => !has[feature]) ?? LATEST_FORMAT;
}

/** The numbers of some formats, as in `1 or 2`. */
export function numbersOf(formats: readonly LockFormat[]): string {
  return formats.map(({ number }) => number).join(' or ');
}

/** How deeply anything in a lock may nest. It is twice what a schema may. */
export const MAX_LOCK_DEPTH = 1000;

/** The error for what nests deeper. */
export function tooDeep(): SyntaxError {
  return new SyntaxError(`it is nested more than ${MAX_LOCK_DEPTH} levels deep, which no schema is`);
}
