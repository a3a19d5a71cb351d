import { visit } from 'jsonc-parser';
import { messageOf } from '../../../core/src/step-error.js';
import { decodeText } from '../../../core/src/text-decoding.js';
import { formatNumbered, isFutureFormat, LATEST_FORMAT, LOCK_FORMATS, numbersOf } from '../lock-version.js';
import { SetupError } from '../setup-error.js';
import { expectObject } from './decode-entry.js';
import { readLockedShape, writeLockedShape, type LockedShape } from './locked-shape.js';

/** By media type. */
export type LockEntries = ReadonlyMap<string, LockedShape>;

/** The text of a lock, in the latest format. */
export function formatLock(entries: LockEntries): string {
  const sorted = [...entries].sort(([left], [right]) => (left < right ? -1 : 1));
  const mediaTypes = Object.fromEntries(sorted.map(([mediaType, entry]) => [mediaType, writeLockedShape(entry)]));
  return jsonText({ lockfileVersion: LATEST_FORMAT.number, mediaTypes });
}

function jsonText(json: unknown): string {
  return `${JSON.stringify(json, null, 2)}\n`;
}

const RESTORE = 'Restore it from version control.';

/** Reads a lock, or throws a `SetupError`. `name` is how the message refers to the file. */
export function parseLock(bytes: Uint8Array, name: string): LockEntries {
  const refuse = (cause: string, remedy = RESTORE): SetupError =>
    new SetupError(`Cannot read ${name}: ${cause.replace(/\.$/, '')}. ${remedy}`);
  const attempt = <Result>(step: () => Result, context: string): Result => {
    try {
      return step();
    } catch (error) {
      throw refuse(context + messageOf(error));
    }
  };

  const text = attempt(() => decodeText(bytes), '');
  if (text.trim() === '') throw refuse('it is empty');
  const conflict = /^(?:<{7}|={7}|>{7})/m.exec(text);
  if (conflict) {
    const line = text.slice(0, conflict.index).split('\n').length;
    throw refuse(
      `it has merge conflict markers at line ${line}`,
      'Resolve the conflict, keeping the entries of both sides.',
    );
  }

  const json = attempt((): unknown => JSON.parse(text), 'it is not valid JSON, and may be truncated: ');
  const wrongStructure = 'it has the wrong structure: ';
  const { lockfileVersion } = attempt(() => expectObject(json, 'the top level'), wrongStructure);
  if (isFutureFormat(lockfileVersion)) {
    const cause = `its lockfileVersion ${lockfileVersion} is newer than this release reads (${LATEST_FORMAT.number})`;
    throw refuse(cause, 'Upgrade mediatyped.');
  }
  const format = formatNumbered(lockfileVersion);
  if (!format) throw refuse(`${wrongStructure}"lockfileVersion" must be ${numbersOf(LOCK_FORMATS)}`);

  const mediaTypes = attempt(
    () =>
      expectObject(expectObject(json, 'the top level', ['lockfileVersion', 'mediaTypes']).mediaTypes, '"mediaTypes"'),
    wrongStructure,
  );
  const entries = Object.entries(mediaTypes).map(([mediaType, entry]): [string, LockedShape] => [
    mediaType,
    attempt(() => readLockedShape(entry, format), `${wrongStructure}in ${JSON.stringify(mediaType)}, `),
  ]);

  // A lock that is just as it was written needs no second pass.
  const repeated = attempt(() => (text === jsonText(json) ? undefined : repeatedKey(text)), wrongStructure);
  if (repeated)
    throw refuse(`it has the key ${repeated} twice`, 'Keep the one that was released, and delete the other.');

  return new Map(entries);
}

/** A careless merge can leave a key twice in one object, and `JSON.parse` would silently drop the first. */
function repeatedKey(json: string): string | undefined {
  const open: Set<string>[] = [];
  let repeated: string | undefined;
  visit(json, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, _line, _column, pathOf) {
      // Nothing is guarded by what an entry says to people, so nothing is lost there.
      if (open.at(-1)?.has(key) && [...pathOf(), key][2] !== 'about') repeated ??= JSON.stringify(key);
      open.at(-1)?.add(key);
    },
  });
  return repeated;
}
