import { requireVersionBump } from '../../../analysis/src/index.js';
import { placeAt, type Place } from '../located-problem.js';
import type { Plan } from './plan.js';
import type { Moving } from './subject.js';
import type { Trial } from './verify.js';

export interface Bumped {
  readonly mediaType: string;
  readonly version: number;
  readonly nextMediaType: string;
  readonly nextVersion: number;
  readonly hasChanged: boolean;
  /** Where the old version is defined afterwards. */
  readonly kept: readonly { readonly name: string; readonly path: string }[];
}

/** The old schemas that are copied to new files. */
export interface Copied {
  readonly paths: readonly string[];
  /** One for each schema. One without a commit is from the working tree. */
  readonly origins: readonly { readonly commit?: string }[];
  /** The names that the copies take from the current code. */
  readonly liveImports: readonly string[];
}

/** An old schema that is written from the lock, since there is no source to copy. */
export interface Fallback {
  readonly mediaType: string;
  /** Worded to follow "because". */
  readonly reason: string;
  readonly losesValidator: boolean;
  readonly usesZod: boolean;
}

/** What a bump does, and what it leaves for the user to do. Paths are absolute. */
export interface BumpReport {
  readonly bumped: readonly Bumped[];
  readonly renames: readonly { readonly from: string; readonly to: string }[];
  readonly editedPaths: readonly string[];
  readonly copied: Copied;
  readonly fallbacks: readonly Fallback[];
  /** A link that lacks converters does not compile until it is given them. */
  readonly addedLinks: readonly { readonly path: string; readonly text: string; readonly lacksConverters: boolean }[];
  /** The links of chains that no longer serve a version. */
  readonly movedLinks: readonly { readonly place: Place; readonly mediaType: string }[];
  /** The other media types that changed since they were locked. */
  readonly stillChanged: readonly string[];
  /** How many errors `check` will find besides those. */
  readonly otherErrors: number;
}

export function reportOf({ plan, remaining, unfinishedLinks }: Trial): BumpReport {
  const changed = remaining.filter(({ rule }) => rule === requireVersionBump.name);
  return {
    bumped: plan.subjects.map((subject): Bumped => {
      const { mediaType, parts, nextMediaType, nextVersion, hasChanged } = subject;
      const kept = plan.oldNames.flatMap(({ moving, name, path }) =>
        moving.subject === subject ? { name, path } : [],
      );
      return { mediaType, version: parts.version, nextMediaType, nextVersion, hasChanged, kept };
    }),
    renames: plan.renaming.renames.map(({ from, to }) => ({ from, to })),
    editedPaths: plan.drafts.edits.map(({ path }) => path),
    copied: copiedBy(plan),
    fallbacks: [...plan.sources].flatMap(([moving, source]) =>
      typeof source === 'string' ? fallbackOf(moving, source) : [],
    ),
    addedLinks: plan.addedLinks.map((link) => ({
      path: link.path,
      text: link.text,
      lacksConverters: unfinishedLinks.has(link),
    })),
    movedLinks: plan.movedLinks.map(({ call, mediaType }) => ({ place: placeAt(call), mediaType })),
    stillChanged: [...new Set(changed.flatMap(({ mediaType }) => mediaType ?? []))],
    otherErrors: remaining.length - changed.length,
  };
}

function copiedBy({ copies, newFiles }: Plan): Copied {
  const sources = [...copies.sources.values()];
  const imported = sources.flatMap(({ extract }) => extract.imported);
  return {
    paths: newFiles.map(({ path }) => path),
    origins: sources.map(({ commit }) => ({ commit })),
    liveImports: [...new Set(imported.flatMap(({ name, isLive }) => (isLive ? name : [])))],
  };
}

function fallbackOf({ subject, isValidator, analysis }: Moving, reason: string): Fallback {
  const files = isValidator ? analysis.host.program.getSourceFiles() : [];
  const usesZod = files.some(({ fileName }) => /\/node_modules\/zod\d?\//.test(fileName));
  return { mediaType: subject.mediaType, reason, losesValidator: isValidator, usesZod };
}
