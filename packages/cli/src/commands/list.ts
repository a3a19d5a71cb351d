import { count, formatPlace, shownPath, type Place } from '../../../engine/src/index.js';
import { list, type Listing, type Status } from '../../../engine/src/list/index.js';
import type { Command, ExitCode } from '../command.js';
import { taskOn, workspaceOf } from '../engine-task.js';
import { describeNoDefinitions } from '../report/survey.js';
import { printable, type Style, type Terminal } from '../terminal.js';

const LABELS: Record<Status, readonly [Style, string]> = {
  locked: ['green', 'locked'],
  new: ['yellow', 'not locked yet'],
  gain: ['yellow', 'locked, with more to record'],
  changed: ['red', 'changed since it was locked'],
  invalid: ['red', 'its schema cannot be guarded'],
  reserved: ['dim', 'locked, and not defined in this project'],
  external: ['dim', 'from a dependency'],
};

export const command: Command = {
  options: { format: { choices: ['pretty', 'json'], description: 'How to print the list. Default: pretty' } },
  async run(args, terminal): Promise<ExitCode> {
    const { listings, unlockable, survey } = await list(workspaceOf(args), taskOn(terminal));
    if (args.value('format') === 'json') terminal.print(JSON.stringify({ mediaTypes: listings.map(toJson) }, null, 2));
    else if (listings.length > 0) terminal.print(formatListings(listings, terminal));

    if (survey.definitions === 0) terminal.printError(describeNoDefinitions(survey));
    if (unlockable.length > 0) {
      terminal.printError(
        `Not listed: ${count(unlockable.length, 'definition')} whose options are invalid or not static. Run "mediatyped check".`,
      );
    }
    return 0;
  },
};

function toJson({ mediaType, version, status, definitions, uses }: Listing): object {
  const place = ({ path, line, column }: Place): object => ({ file: shownPath(path), line, column });
  return { mediaType, version, status, definitions: definitions.map(place), uses: uses.map(place) };
}

function formatListings(listings: readonly Listing[], terminal: Terminal): string {
  return listings
    .flatMap(({ mediaType, family, status, definitions, uses }, index) => [
      ...(index > 0 && listings[index - 1]?.family !== family ? [''] : []),
      `${terminal.paint('bold', mediaType)}  ${terminal.paint(...LABELS[status])}`,
      ...definitions.map((place) => printable(`  defined  ${formatPlace(place)}`)),
      ...uses.map((place) => printable(`  used     ${formatPlace(place)}`)),
    ])
    .join('\n');
}
