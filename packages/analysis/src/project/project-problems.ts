import type ts from 'typescript';
import { isUnread, LATEST_FORMAT, oldestOf, type LockFormat } from '../../../model/src/index.js';
import { shownPath } from '../disk/configs.js';
import { claimsOn, listClaims, type Claim } from '../find/claims.js';
import { problemsIn, type Problem } from '../problems.js';
import { formatOf, shapeOfClaim } from '../readings.js';
import { firstConflict } from '../rules/conflicts.js';
import { noConflictingDefinition } from '../rules/no-conflicting-definition.js';
import type { Rule } from '../rules/rule.js';
import { standingsOf, type Standing } from '../standing.js';
import type { Project } from './load-projects.js';
import { lockPathOf } from './lock-paths.js';

export function standingsIn({ files, analysis }: Project): Standing[] {
  return files.flatMap((file) => standingsOf(file, analysis));
}

/** The problems of all the projects' files. */
export function problemsInProjects(projects: readonly Project[], rules: readonly Rule[]): Problem[] {
  const problems = projects.flatMap(({ files, analysis }) =>
    files.flatMap((file) => problemsIn(file, analysis, rules)),
  );
  return [...problems, ...conflictsBetween(projects, rules)];
}

interface Placed extends Standing {
  readonly project: Project;
  readonly lockPath: string;
  readonly format: LockFormat;
}

/** The rule sees one program at a time, so it cannot find these. */
export function conflictsBetween(projects: readonly Project[], rules: readonly Rule[]): Problem[] {
  if (projects.length < 2 || !rules.includes(noConflictingDefinition)) return [];
  const shared = sharedMediaTypes(projects);
  const byMediaType = new Map<string, Placed[]>();
  for (const project of projects) {
    const lockPath = lockPathOf(project, projects);
    const files = project.files.filter((file) => claimedIn(file, project).some((mediaType) => shared.has(mediaType)));
    for (const standing of standingsIn({ ...project, files })) {
      const { claim } = standing;
      const format = formatOf(project.analysis, claim.mediaType);
      const placed = { ...standing, project, lockPath, format };
      byMediaType.set(claim.mediaType, [...(byMediaType.get(claim.mediaType) ?? []), placed]);
    }
  }
  return [...byMediaType.values()].flatMap((all) => (all.length > 1 ? conflictsAmong(inOldestFormat(all)) : []));
}

/** Those that several projects claim. Only their schemas need be read. */
function sharedMediaTypes(projects: readonly Project[]): Set<string> {
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  for (const project of projects) {
    for (const mediaType of new Set(project.files.flatMap((file) => claimedIn(file, project)))) {
      (seen.has(mediaType) ? shared : seen).add(mediaType);
    }
  }
  return shared;
}

function claimedIn(file: ts.SourceFile, { analysis }: Project): string[] {
  return analysis.perFile(listClaims, file);
}

/** What only a later format sees is no conflict while one of the entries is older. */
function inOldestFormat(all: readonly Placed[]): readonly Placed[] {
  const oldest = oldestOf(all.map(({ format }) => format));
  if (oldest === LATEST_FORMAT) return all;
  return all.map((placed) => {
    const { claim, project, shape } = placed;
    return claim.definition.isFrozen
      ? placed
      : { ...placed, shape: shapeOfClaim(claim, project.analysis, oldest) ?? shape };
  });
}

function conflictsAmong(all: readonly Placed[]): Problem[] {
  return all.flatMap((placed) => conflictOf(placed, all));
}

function conflictOf(own: Placed, all: readonly Placed[]): Problem[] {
  const fileOf = ({ node }: Claim): string => node.getSourceFile().fileName;
  const seen = claimsOn(own.project.analysis, own.claim.mediaType).map(fileOf);
  // Having no schema is a conflict only in one lock, where the other's entry would make it a lost schema.
  const isRival = ({ claim, lockPath }: Placed): boolean =>
    !seen.includes(fileOf(claim)) && (!isUnread(own.shape.wire) || lockPath === own.lockPath);
  const findings = firstConflict(own, all.filter(isRival), {
    pathOf: shownPath,
    finding: (mediaType, place) => `Another project defines ${mediaType} with another shape, at ${place}.`,
    harm: 'The two would exchange different data under one name.',
  });
  const { name: rule, severity } = noConflictingDefinition;
  return findings.map((finding) => ({ ...finding, rule, severity }));
}
