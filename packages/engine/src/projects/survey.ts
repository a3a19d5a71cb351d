import { countDefinitions, findDefinitions, type Project } from '../../../analysis/src/index.js';
import { placeAt, type Place } from '../located-problem.js';

/** How much an operation had to work on. A success without definitions means nothing. */
export interface Survey {
  readonly configPath: string;
  readonly files: number;
  readonly definitions: number;
}

/** It need not look at a file that the cache knows. */
export function surveyOf(projects: readonly Project[]): Survey {
  let [files, definitions] = [0, 0];
  for (const { files: own, analysis } of projects) {
    files += own.length;
    if (analysis.host.usesLibrary) for (const file of own) definitions += analysis.perFile(countDefinitions, file);
  }
  return { configPath: projects.at(-1)?.configPath ?? '', files, definitions };
}

/** The definitions whose options are invalid or not static, so that they claim no media type. */
export function unlockableIn(projects: readonly Project[]): Place[] {
  return projects
    .flatMap(({ files, analysis }) =>
      analysis.host.usesLibrary ? files.flatMap((file) => analysis.perFile(findDefinitions, file)) : [],
    )
    .filter(({ mediaType, mayHideSchema }) => mediaType === undefined || mayHideSchema)
    .map(({ call }) => placeAt(call));
}
