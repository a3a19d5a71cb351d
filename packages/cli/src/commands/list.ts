import type ts from 'typescript';
import { shownPath } from '../../../analysis/src/disk/index.js';
import { buildCatalogue, type Listing, type Status } from '../../../engine/src/list/catalogue.js';
import type { Command } from '../command.js';
import { definitionsIn, describeNoDefinitions, isUnlockable, openProjects } from '../../../engine/src/projects/open-projects.js';
import { placeOf, positionOf } from '../../../engine/src/located-problem.js';
import { printable, type Style, type Terminal } from '../terminal.js';
import { count } from '../../../engine/src/wording.js';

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
  run(args, terminal) {
    const projects = openProjects(args.value('project'), terminal);
    const listings = buildCatalogue(projects, (file) => terminal.progress(`Reading ${shownPath(file.fileName)}`));
    if (args.value('format') === 'json') terminal.print(JSON.stringify({ mediaTypes: listings.map(toJson) }, null, 2));
    else if (listings.length > 0) terminal.print(formatListings(listings, terminal));

    const definitions = definitionsIn(projects);
    const { length: unlisted } = definitions.filter(isUnlockable);
    if (definitions.length === 0) terminal.printError(describeNoDefinitions(projects));
    if (unlisted > 0) {
      terminal.printError(
        `Not listed: ${count(unlisted, 'definition')} whose options are invalid or not static. Run "mediatyped check".`,
      );
    }
    return 0;
  },
};

function toJson({ mediaType, version, status, definitions, uses }: Listing): object {
  const place = (node: ts.Node): object => ({ file: shownPath(node.getSourceFile().fileName), ...positionOf(node) });
  return { mediaType, version, status, definitions: definitions.map(place), uses: uses.map(place) };
}

function formatListings(listings: readonly Listing[], terminal: Terminal): string {
  return listings
    .flatMap(({ mediaType, family, status, definitions, uses }, index) => [
      ...(index > 0 && listings[index - 1]?.family !== family ? [''] : []),
      `${terminal.paint('bold', mediaType)}  ${terminal.paint(...LABELS[status])}`,
      ...definitions.map((node) => printable(`  defined  ${placeOf(node)}`)),
      ...uses.map((node) => printable(`  used     ${placeOf(node)}`)),
    ])
    .join('\n');
}
