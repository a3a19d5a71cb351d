import { whomOf, type PlacedDifference, type Whom } from '../../../model/src/index.js';

const HARMS: Record<Whom, (versions: string) => string> = {
  readers: (versions) => `This breaks readers of ${versions}: they may get data that they cannot read.`,
  writers: (versions) => `This breaks writers of ${versions}: what they send may now be refused.`,
  both: (versions) => `This breaks both readers and writers of ${versions}.`,
  neither: (versions) => `This breaks no reader or writer of ${versions}, but a locked name keeps its schema.`,
};

/** Whom some changes break, of those who use `versions` as they were locked. */
export function describeHarm(changes: readonly PlacedDifference[], versions: string): string {
  return HARMS[whomOf(changes)](versions);
}
