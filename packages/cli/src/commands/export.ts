import { resolve } from 'node:path';
import { EXPORT_FORMATS, planExport, type Mismatch, type Omission } from '../../../engine/src/export/index.js';
import { count, SetupError, shownPath } from '../../../engine/src/index.js';
import { displayPath } from '../../../model/src/index.js';
import type { Command } from '../command.js';
import { taskOn, workspaceOf } from '../engine-task.js';
import { printable, type Terminal } from '../terminal.js';
import { compareFolder, updateFolder, type Difference } from '../write/export-folder.js';

const MAX_LISTED = 10;

const MISMATCHES: Record<Mismatch['status'], string> = {
  new: 'is not locked yet, so it is not exported. Run "mediatyped lock".',
  gain: 'is exported as it is locked, which is less than its schema says. Run "mediatyped lock".',
  changed: 'changed since it was locked, and is exported as it is locked. Run "mediatyped check".',
  invalid: 'has a schema that cannot be guarded, so only what is locked is exported. Run "mediatyped check".',
};

export const command: Command = {
  options: {
    format: { choices: EXPORT_FORMATS, description: 'What to write. Required' },
    out: { value: 'folder', description: 'Where to write it. Required' },
    lock: { value: 'file', description: 'Export this lock, without any source or tsconfig' },
    only: {
      value: 'media type',
      description: 'Export only this version, or without one, all of its name. May be repeated',
    },
    check: { description: 'Write nothing, and fail if the folder is out of date' },
    'full-names': { description: 'Put the vendor, the namespace and the suffix into every name' },
  },
  async run(args, terminal) {
    const refuse = (cause: string): SetupError => new SetupError(`${cause} See "mediatyped export --help".`);
    const format = EXPORT_FORMATS.find((each) => each === args.value('format'));
    const [out, project, lock] = [args.value('out'), args.value('project'), args.value('lock')];
    if (format === undefined) throw refuse(`export needs --format <${EXPORT_FORMATS.join('|')}>.`);
    if (out === undefined) throw refuse('export needs --out <folder>.');
    if (args.values('format').length > 1) throw refuse('export takes one --format. Run it for each.');
    if (args.values('lock').length > 1 || (lock !== undefined && project !== undefined)) {
      throw refuse('export takes one project or one --lock.');
    }

    const options = { format, hasFullNames: args.flag('full-names'), lock, only: args.values('only') };
    const { files, exported, omissions, mismatches } = await planExport(workspaceOf(args), options, taskOn(terminal));
    const folder = resolve(out);
    const differences = compareFolder(folder, files, format === 'json-schema');
    if (!args.flag('check')) updateFolder(folder, differences);

    for (const { mediaType, status } of mismatches) terminal.printError(`${mediaType} ${MISMATCHES[status]}`);
    for (const warning of omissions.flatMap(describeForeignType)) terminal.printError(warning);
    if (args.flag('check')) return printVerdict(shownPath(folder), differences, terminal);
    const removed = differences.filter(({ state }) => state === 'left over').length;
    const work = [
      `${count(differences.length - removed, 'file')} written`,
      ...(removed > 0 ? [`${removed} removed`] : []),
    ];
    terminal.print(printable(`Exported ${count(exported, 'media type')} to ${shownPath(folder)}: ${work.join(', ')}.`));
    if (format !== 'html') terminal.print(printable(describeOmissions(omissions)));
    return 0;
  },
};

function describeForeignType({ mediaType, path, foreignType }: Omission): string | [] {
  if (foreignType === undefined) return [];
  return (
    `${mediaType}: JSON cannot hold the ${foreignType} at ${displayPath(path)}, so the export takes any value there. ` +
    'Give the schema the type that travels, as payload<Payload, Wire>() or a validator with a transform does.'
  );
}

function describeOmissions(omissions: readonly Omission[]): string {
  if (omissions.length === 0) return 'Nothing was left out.';
  const lines = omissions.map(({ mediaType, path, what }) => `${mediaType} ${displayPath(path)}: ${what}`);
  return `Left out ${count(omissions.length, 'thing')} that the format cannot say, each noted at its place:\n${listed(lines)}`;
}

function printVerdict(folder: string, differences: readonly Difference[], terminal: Terminal): 0 | 1 {
  if (differences.length === 0) {
    terminal.print(terminal.paint('green', `${folder} is up to date.`));
    return 0;
  }
  const lines = differences.map(
    ({ path, state }) => `${shownPath(path)}: ${state === 'foreign' ? 'not written by export' : state}`,
  );
  terminal.print(printable(`${folder} is out of date:\n${listed(lines)}\nRun the same command without --check.`));
  return 1;
}

function listed(lines: readonly string[]): string {
  const more = lines.length > MAX_LISTED ? [`… and ${lines.length - MAX_LISTED} more`] : [];
  return [...lines.slice(0, MAX_LISTED), ...more].map((line) => `  ${line}`).join('\n');
}
