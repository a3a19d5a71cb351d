import fs from 'node:fs';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { hashOf } from '../../../analysis/src/disk/index.js';

/** Calls to `node:fs`, as the JSON of a function's name and arguments, each with a digest of its answer. */
export type DiskCalls = Map<string, string>;

type Call = (...args: unknown[]) => unknown;

const NATIVE_REALPATH = 'realpathSync.native';

/** The functions that can be asked again without harm. */
const QUESTIONS = new Set([
  'accessSync',
  'existsSync',
  'lstatSync',
  'readdirSync',
  'readFileSync',
  'readlinkSync',
  'realpathSync',
  NATIVE_REALPATH,
  'statSync',
]);

let current: Recording | undefined;
let isInstalled = false;

/** What a run asked of the disk, whether the question was ours, the compiler's or a library's. */
export class Recording {
  /** False once a call cannot be repeated, or gave two answers because the disk changed under the run. */
  isRepeatable = true;
  /** What another program read is not on record. */
  hasRunProgram = false;
  readonly calls: DiskCalls = new Map();
  private readonly parts = [this.calls];

  /** Fills with the calls from now on. */
  fromNow(): DiskCalls {
    const part: DiskCalls = new Map();
    this.parts.push(part);
    return part;
  }

  add(call: string, answer: string): void {
    if ((this.calls.get(call) ?? answer) !== answer) this.isRepeatable = false;
    for (const part of this.parts) part.set(call, answer);
  }

  /** Only synchronous calls are seen. */
  async during<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    watchDisk();
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    current = this;
    try {
      return await work();
    } finally {
      current = undefined;
    }
  }
}

/** Runs `work` without putting its calls on record. */
export function unrecorded<Result>(work: () => Result): Result {
  const paused = current;
  current = undefined;
  try {
    return work();
  } finally {
    current = paused;
  }
}

/** Whether each call has the same answer now. A recording that is under way takes the calls over. */
export function answersHold(calls: Iterable<readonly [call: string, answer: string]>): boolean {
  for (const [call, answer] of calls) {
    // The recording wrote it.
    const [name, ...args] = JSON.parse(call) as [string, ...unknown[]];
    if (!QUESTIONS.has(name) || unrecorded(() => wouldDrain(name, args[0]))) return false;
    const ask = (name === NATIVE_REALPATH ? fs.realpathSync.native : Reflect.get(fs, name)) as Call;
    if (digestOf(name, attempt(ask, args)) !== answer) return false;
  }
  return true;
}

/** Must come before the code that is to be recorded is loaded, since that may keep the functions that it finds. */
export function watchDisk(): void {
  if (isInstalled) return;
  isInstalled = true;
  const { native } = fs.realpathSync;
  // Output to a file goes through `writeSync`.
  wrapEach(fs, (name, original) => (name === 'writeSync' ? original : recorded(name, original)));
  Reflect.set(fs.realpathSync, 'native', recorded(NATIVE_REALPATH, native as Call));
  wrapEach(createRequire(import.meta.url)('node:child_process') as object, (_name, original) => (...args) => {
    if (current) current.hasRunProgram = true;
    return original(...args);
  });
  syncBuiltinESMExports();
}

function wrapEach(module: object, wrap: (name: string, original: Call) => Call): void {
  for (const name of Object.keys(module).filter((key) => key.endsWith('Sync'))) {
    const original: unknown = Reflect.get(module, name);
    if (typeof original === 'function') Reflect.set(module, name, wrap(name, original as Call));
  }
}

type Outcome = { readonly value: unknown } | { readonly error: unknown };

function attempt(call: Call, args: unknown[]): Outcome {
  try {
    return { value: call(...args) };
  } catch (error) {
    return { error };
  }
}

function recorded(name: string, original: Call): Call {
  return (...args) => {
    const recording = current;
    if (!recording) return original(...args);
    // One of these functions may call others.
    return unrecorded(() => {
      const outcome = attempt(original, args);
      if (QUESTIONS.has(name) && typeof args[0] === 'string' && !wouldDrain(name, args[0])) {
        recording.add(JSON.stringify([name, ...args.filter((each) => each !== undefined)]), digestOf(name, outcome));
      } else recording.isRepeatable = false;
      if ('error' in outcome) throw outcome.error;
      return outcome.value;
    });
  };
}

/** A pipe, such as `/dev/stdin`, gives its content only once. */
function wouldDrain(name: string, path: unknown): boolean {
  if (name !== 'readFileSync') return false;
  const outcome = attempt(fs.statSync as Call, [path]);
  return 'value' in outcome && kindOf(outcome.value as fs.Stats) === 'other';
}

/** Of a file's status only its kind counts: times and sizes prove nothing about content. */
function digestOf(name: string, outcome: Outcome): string {
  if ('error' in outcome) return `error ${(outcome.error as NodeJS.ErrnoException).code}`;
  const { value } = outcome;
  // The function's name tells what it returned.
  if (name === 'readFileSync') return hashOf(value as string | Buffer);
  if (name === 'statSync' || name === 'lstatSync') return value ? kindOf(value as fs.Stats) : 'missing';
  if (name !== 'readdirSync') return String(value);
  const entries = (value as (string | fs.Dirent)[]).map((entry) =>
    typeof entry === 'string' ? entry : [entry.name, kindOf(entry)],
  );
  return hashOf(JSON.stringify(entries));
}

function kindOf(entry: fs.Stats | fs.Dirent): string {
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isDirectory()) return 'folder';
  return entry.isFile() ? 'file' : 'other';
}
