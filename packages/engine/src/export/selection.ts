import { splitName } from '../../../core/src/naming.js';
import { SetupError } from '../../../model/src/index.js';
import { suggestMediaType } from '../wording.js';

/**
 * Whether `--only` selects a media type. `application/vnd.acme.shop.order+json` selects every version of that name, and
 * an empty list everything. Throws a `SetupError` for an argument that selects none of those that are locked.
 */
export function selectionOf(only: readonly string[], locked: readonly string[]): (mediaType: string) => boolean {
  const wanted = only.map((argument) => argument.toLowerCase());
  const spellings = new Set(locked.flatMap(spellingsOf));
  const unknown = wanted.find((each) => !spellings.has(each));
  if (unknown !== undefined) {
    const hint = suggestMediaType(unknown, splitName(unknown) ? locked : spellings);
    throw new SetupError(
      `--only ${unknown} selects nothing in the lock. If it is new, run "mediatyped lock" first. ${hint}`,
    );
  }
  return (mediaType) => wanted.length === 0 || spellingsOf(mediaType).some((each) => wanted.includes(each));
}

function spellingsOf(mediaType: string): string[] {
  return [mediaType, mediaType.replace(/\.v\d+(?=\+[^+]*$)/, '')];
}
