import type { Omission } from '../../model/src/wire/index.js';

export type { Omission };

/** What one format makes of a lock. */
export interface Output {
  /** The text of each file, by a name without a folder. */
  readonly files: ReadonlyMap<string, string>;
  readonly omissions: readonly Omission[];
}

/** Every file has this near its top. Only a file that has it is ever replaced or removed. */
export const SIGNATURE = 'Written by mediatyped export. Do not edit.';

const SIGNED_LENGTH = 400;

/** Whether a file's text is one that an export wrote. */
export function isSigned(text: string): boolean {
  return text.slice(0, SIGNED_LENGTH).includes(SIGNATURE);
}
