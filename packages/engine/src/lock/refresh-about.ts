import { aboutInSource } from '../../../analysis/src/about/index.js';
import { mediaTypesIn, type Project } from '../../../analysis/src/index.js';
import { encodeAbout } from '../../../model/src/about/index.js';
import type { AppliedStandings } from './apply-standings.js';

/** Gives each entry that the projects define the `about` of its source. The others keep theirs. */
export function refreshAbout(applied: AppliedStandings, projects: readonly Project[]): AppliedStandings {
  const analyses = projects.map(({ analysis }) => analysis);
  const entries = new Map(applied.entries);
  const edits = new Map(applied.edits);
  for (const mediaType of new Set(analyses.flatMap(mediaTypesIn))) {
    const entry = entries.get(mediaType);
    if (!entry || entry.isRetired) continue;
    const about = encodeAbout(aboutInSource(analyses, mediaType, entry));
    if (JSON.stringify(about) === JSON.stringify(entry.about)) continue;
    entries.set(mediaType, { ...entry, about });
    if (!edits.has(mediaType)) edits.set(mediaType, 'described');
  }
  return { ...applied, entries, edits };
}
