import { parseArgs } from 'node:util';
import type { ResultCache } from '../../engine/src/check/index.js';
import { SetupError } from '../../model/src/setup-error.js';
import type { Terminal } from './terminal.js';

/** No errors, errors found, or could not run. A command throws a `SetupError` for the last. */
export type ExitCode = 0 | 1 | 2;

export interface Option {
  readonly description: string;
  /** What help calls the value. An option with neither this nor `choices` is a flag. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
}

export interface Command {
  /** What help calls each positional argument. All are required. */
  readonly positionals?: readonly string[];
  /** What help calls the arguments after those, of which there may be any number. */
  readonly rest?: string;
  /** By long name. Every command also has `project` and `help`. */
  readonly options?: Readonly<Record<string, Option>>;
  /** Only `check` is given a cache. */
  readonly run: (args: Arguments, terminal: Terminal, cache?: ResultCache) => ExitCode | Promise<ExitCode>;
}

export interface Arguments {
  readonly positionals: readonly string[];
  readonly flag: (option: string) => boolean;
  /** The last value given. */
  readonly value: (option: string) => string | undefined;
  readonly values: (option: string) => readonly string[];
}

function optionsOf({ options }: Command): Map<string, Option> {
  return new Map(
    Object.entries({
      project: {
        short: 'p',
        value: 'tsconfig or folder',
        description: 'The project. Default: the nearest tsconfig.json',
      },
      ...options,
      help: { short: 'h', description: 'Show this help' },
    }),
  );
}

function valueOf(option: Option): string | undefined {
  return option.choices?.join('|') ?? option.value;
}

/** Throws a `SetupError` for a command line that the command does not take. */
export function parseArguments(name: string, command: Command, args: string[]): Arguments {
  const refuse = (cause: string): SetupError => new SetupError(`${cause} See "mediatyped ${name} --help".`);
  const options = optionsOf(command);
  const config = [...options].map(([long, option]) => {
    const type = valueOf(option) === undefined ? 'boolean' : 'string';
    return [long, { type, ...(option.short && { short: option.short }) }] as const;
  });
  // Not strict, because Node's own messages do not name the remedy.
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(config), strict: false, tokens: true });

  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value = '', inlineValue } = token;
    const option = options.get(token.name);
    if (!option) throw refuse(`${name} has no option ${rawName}.`);
    const wanted = valueOf(option);
    if (wanted === undefined) {
      if (inlineValue) throw refuse(`${rawName} takes no value.`);
    } else if (value === '' || (!inlineValue && /^-(?!\d)/.test(value))) {
      throw refuse(`${rawName} needs a value: <${wanted}>.`);
    } else if (option.choices?.includes(value) === false) {
      throw refuse(`${rawName} cannot be "${value}". Use one of: ${option.choices.join(', ')}.`);
    } else if (token.name === 'project' && given.has('project')) {
      throw refuse(`${name} takes one project. Run it for each, or on a tsconfig that references them all.`);
    }
    given.set(token.name, [...(given.get(token.name) ?? []), value]);
  }

  const expected = command.positionals ?? [];
  const surplus = command.rest === undefined ? positionals[expected.length] : undefined;
  if (!given.has('help')) {
    if (surplus !== undefined) throw refuse(`${name} did not expect "${surplus}". To name a project, use -p.`);
    if (positionals.length < expected.length) throw refuse(`${name} needs ${placeholders(expected).join(' ')}.`);
  }
  return {
    positionals,
    flag: (option) => given.has(option),
    value: (option) => given.get(option)?.at(-1),
    values: (option) => given.get(option) ?? [],
  };
}

function placeholders(names: readonly string[] = []): string[] {
  return names.map((name) => `<${name}>`);
}

export function formatHelp(name: string, summary: string, command: Command): string {
  const rows = [...optionsOf(command)].map(([long, option]): [string, string] => {
    const value = valueOf(option);
    return [`${option.short ? `-${option.short}, ` : ''}--${long}${value ? ` <${value}>` : ''}`, option.description];
  });
  const rest = command.rest === undefined ? [] : [`[<${command.rest}>…]`];
  const usage = ['Usage: mediatyped', name, ...placeholders(command.positionals), ...rest, '[options]'].join(' ');
  return [usage, '', `${summary}.`, '', formatColumns(rows)].join('\n');
}

export function formatColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}
