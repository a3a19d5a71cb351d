import { messageOf } from '../../core/src/step-error.js';
import { SetupError } from '../../model/src/setup-error.js';
import type { Run } from './cache/cached-check.js';
import { formatColumns, formatHelp, parseArguments, type Command, type ExitCode } from './command.js';
import type { Terminal } from './terminal.js';
import { packageVersion } from './version.js';

type Entry = readonly [summary: string, load: () => Promise<{ command: Command }>];

// A command is loaded only when it is run.
const COMMANDS = new Map<string, Entry>([
  ['check', ['Report the problems in a project', () => import('./commands/check.js')]],
  ['lock', ['Add new media types to the lock', () => import('./commands/lock.js')]],
  ['list', ['List the media types, and where they are defined and used', () => import('./commands/list.js')]],
  ['diff', ['Show the changes between two locked media types', () => import('./commands/diff.js')]],
  ['export', ['Write JSON Schema, OpenAPI, TypeScript, zod or a catalogue', () => import('./commands/export.js')]],
  ['bump', ['Make a changed schema the next version, and keep the old one', () => import('./commands/bump.js')]],
  [
    'init',
    ['Set a project up: tsconfig, scripts, bundler, ESLint and the first lock', () => import('./commands/init.js')],
  ],
]);

/** Runs a command line. It never throws. */
export async function main(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    terminal.printError(`mediatyped: ${error instanceof SetupError ? error.message : describeFault(error)}`);
    return 2;
  } finally {
    terminal.endProgress();
  }
}

async function dispatch(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  // The option that every command takes may also come before the command.
  const start = /^(?:-p|--project)$/.test(args[0] ?? '') ? 2 : args[0]?.startsWith('--project=') ? 1 : 0;
  const [name, ...after] = args.slice(start);

  if (name === undefined) {
    terminal.printError(overview());
    return 2;
  }
  if (name === '--version' || name === '-v') {
    terminal.print(packageVersion());
    return 0;
  }
  if (name === '--help' || name === '-h' || name === 'help') {
    if (after[0] !== undefined && COMMANDS.has(after[0])) return dispatch([after[0], '--help'], terminal);
    terminal.print(overview());
    return 0;
  }

  const entry = COMMANDS.get(name);
  if (!entry) {
    throw new SetupError(`"${name}" is not a command. Start with one of: ${[...COMMANDS.keys()].join(', ')}.`);
  }
  const given = [...args.slice(0, start), ...after];
  const load = (): Promise<Run> => loadRun(name, entry, given, terminal);
  if (name === 'check') return (await import('./cache/cached-check.js')).checkWithCache(given, terminal, load);
  return (await load())();
}

async function loadRun(name: string, [summary, load]: Entry, args: string[], terminal: Terminal): Promise<Run> {
  const { command } = await load();
  const parsed = parseArguments(name, command, args);
  return (cache) => {
    if (!parsed.flag('help')) return command.run(parsed, terminal, cache);
    terminal.print(formatHelp(name, summary, command));
    return 0;
  };
}

function overview(): string {
  return [
    'Usage: mediatyped <command> [-p <tsconfig or folder>]',
    '',
    formatColumns([...COMMANDS].map(([name, [summary]]) => [name, summary])),
    '',
    formatColumns([
      ['-h, --help', "Show this, or after a command, that command's options"],
      ['-v, --version', 'Show the version'],
    ]),
    '',
    'Exit code 0: no errors. 1: errors found. 2: could not run.',
  ].join('\n');
}

function describeFault(error: unknown): string {
  const trace = process.env.MEDIATYPED_DEBUG && error instanceof Error ? error.stack : undefined;
  return (
    trace ??
    `Stopped by an unexpected error: ${messageOf(error)}\nRun again with MEDIATYPED_DEBUG=1 for a trace to report.`
  );
}
