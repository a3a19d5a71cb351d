import { closest, distance } from 'fastest-levenshtein';
import { splitName } from '../../core/src/naming.js';

const MAX_TYPO_DISTANCE = 3;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The remedy for a media type argument that is not among the known ones. */
export function suggestMediaType(given: string, known: Iterable<string>): string {
  const all = [...known];
  // `SensorReadingV1` is looked for as `sensor-reading.v1`.
  const sought = given
    .replace(/V(?=\d+$)/, '.v')
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '-')
    .toLowerCase();
  const containing = all.filter((mediaType) => mediaType.includes(sought));
  const nearest = all.length > 0 ? closest(sought, containing.length > 0 ? containing : all) : undefined;
  // A whole media type that is far from all of them is not a slip, but belongs to another project.
  const isLikely = nearest !== undefined && (!splitName(given) || distance(given, nearest) <= MAX_TYPO_DISTANCE);
  const hint = isLikely ? `Did you mean ${nearest}?` : 'If another project defines it, name that project with -p.';
  return `${hint} "mediatyped list" shows this project's media types.`;
}

/** Whether an argument is written like `OrderV1` or `Orders.V1`, and not like a media type. */
export function isConstantName(argument: string): boolean {
  return /^[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*$/u.test(argument);
}
