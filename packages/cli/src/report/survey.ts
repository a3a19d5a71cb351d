import { count, shownPath, type Survey } from '../../../engine/src/index.js';

/** What to say in place of a success that would mean nothing. */
export function describeNoDefinitions({ files, configPath }: Survey): string {
  return (
    `No definitions found in the ${count(files, 'file')} of ${shownPath(configPath)}, so no schema ` +
    'is guarded. Define a media type with mediaTypeDef, or name the project that does with -p.'
  );
}
