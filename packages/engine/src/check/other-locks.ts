import { shownPath, type Lock } from '../../../analysis/src/disk/index.js';
import { claimsOn, noConflictingDefinition, shapeInFormat, type Analysis } from '../../../analysis/src/index.js';
import type { Project } from '../../../analysis/src/index.js';
import { compareEntries, compareShapes, formatChanges } from '../../../model/src/index.js';
import type { Change, Comparison, LockedShape } from '../../../model/src/index.js';
import { locatorIn } from './released-locks.js';
import { locateProblems, type LocatedProblem } from '../located-problem.js';
import type { Workspace } from '../workspace.js';

/** How much was compared with another project's lock. */
export interface LockComparison {
  readonly path: string;
  /** How many media types both have. */
  readonly compared: number;
  /** Of how many of those one side records more than the other. */
  readonly partial: number;
}

/** How one of our media types stands with their entry. */
interface Standing {
  readonly conflicts: readonly Change[];
  /** One side records something that the other does not. */
  readonly isPartial: boolean;
  /** The formats differ, and no source was there to read in theirs. */
  readonly isAcrossFormats?: boolean;
}

/** Finds the media types that the projects define or have locked, and to which another lock gives another shape. */
export function compareWithLock(
  workspace: Workspace,
  projects: readonly Project[],
  other: Lock,
): { problems: LocatedProblem[]; comparison: LockComparison } {
  const name = shownPath(other.path);
  const problems: LocatedProblem[] = [];
  let [compared, partial] = [0, 0];

  for (const [mediaType, theirs] of other.entries) {
    const definers = projects.filter(({ analysis }) => claimsOn(analysis, mediaType).length > 0);
    const standings = (definers.length > 0 ? definers : projects).flatMap(({ analysis }) => {
      const standing = standingOf(mediaType, theirs, analysis);
      return standing ? { ...standing, analysis } : [];
    });
    if (standings.length > 0) compared++;
    if (standings.some(({ isPartial }) => isPartial)) partial++;
    const conflict = standings.find(({ conflicts }) => conflicts.length > 0);
    if (conflict)
      problems.push(...locate(workspace, mediaType, describeConflict(mediaType, name, conflict), conflict.analysis));
    else if (theirs.isRetired && definers[0]) {
      const message = `${mediaType} is retired in ${name}, so that project neither sends nor takes it. Move to a later version.`;
      const located = locate(workspace, mediaType, message, definers[0].analysis);
      problems.push(...located.map((problem) => ({ ...problem, severity: 'warning' as const })));
    }
  }

  return { problems, comparison: { path: other.path, compared, partial } };
}

/** The source can be read in any format. Two entries of different formats can only be compared in the older. */
function standingOf(mediaType: string, theirs: LockedShape, analysis: Analysis): Standing | undefined {
  const live = shapeInFormat(analysis, mediaType, theirs.format);
  const ours = analysis.lock.entries.get(mediaType);
  const bySource = live && judge(compareShapes(theirs.shape, live), () => compareShapes(live, theirs.shape));
  const isAcrossFormats = ours?.format !== theirs.format;
  if (!ours || (bySource && (bySource.conflicts.length > 0 || isAcrossFormats))) return bySource;
  return { ...judge(compareEntries(theirs, ours), () => compareEntries(ours, theirs)), isAcrossFormats };
}

/** Neither side came first. A type that only one could read is a change from that side alone, and no conflict. */
function judge({ changes, gains, losses }: Comparison, reversed: () => Comparison): Standing {
  const isConflict = changes.length > 0 && reversed().changes.length > 0;
  return { conflicts: isConflict ? changes : [], isPartial: gains || losses || (changes.length > 0 && !isConflict) };
}

function describeConflict(mediaType: string, name: string, { conflicts, isAcrossFormats }: Standing): string {
  return [
    `${mediaType} has another shape in ${name}. From that one to this project's:`,
    formatChanges(conflicts),
    'Each project would get data from the other that it does not expect. Restore the shape that was released first, ' +
      'and give the other a new version or another name.',
    ...(isAcrossFormats
      ? [
          'The two entries are of different formats. If the schemas are the same, run "mediatyped lock" where the older is.',
        ]
      : []),
  ].join('\n');
}

/** At the definition, or else at the entry of a retired name. */
function locate(workspace: Workspace, mediaType: string, message: string, analysis: Analysis): LocatedProblem[] {
  const rule = noConflictingDefinition.name;
  const [claim] = claimsOn(analysis, mediaType);
  if (claim) return locateProblems([{ rule, severity: 'error', message, mediaType, node: claim.node }]);
  return [{ ...locatorIn(workspace, analysis.lockPath)(mediaType, message), rule }];
}
