import type ts from 'typescript';
import { splitName } from '../../../core/src/naming.js';
import { formatChanges, withoutRoutes } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import type { Claim } from '../find/claims.js';
import { findConstants, type Constant } from '../find/constants.js';
import { standingsOf } from '../standing.js';
import { nextFreeVersion, statesVersion } from '../versions.js';
import { describeHarm } from './change-wording.js';
import { placeIn, type Finding, type Rule, type Suggestion } from './rule.js';

export const requireVersionBump: Rule = {
  name: 'require-version-bump',
  description: 'Require a new version for a schema that differs from the lock',
  severity: 'error',
  level: 'build',
  hasSuggestions: true,
  check: (file, analysis) =>
    standingsOf(file, analysis).flatMap(({ claim, status, changes }): Finding | [] => {
      if (status !== 'changed') return [];
      const { node, mediaType, definition } = claim;
      const version = splitName(mediaType)?.version ?? 0;
      const finding = [
        `${mediaType} changed since it was locked:`,
        formatChanges(changes),
        describeHarm(changes, `v${version}`),
      ];
      if (definition.isFrozen) {
        const remedy = 'It is frozen, so it cannot be bumped. Undo the change, and make it to a later version.';
        return { node, message: [...finding, remedy].join('\n'), mediaType };
      }
      const message = [
        ...finding,
        'Undo the change, or make it a new version:',
        `  mediatyped bump ${mediaType}`,
        `If v${version} is a draft that nobody uses yet: mediatyped lock --amend ${mediaType}`,
      ].join('\n');
      const suggestions = suggestRetiring(claim, version, analysis);
      return { node, message, mediaType, changes: changes.map(withoutRoutes), suggestions };
    }),
};

/** An edit to the number alone would leave a name such as `OrderV1` holding v2. Only `bump` can rename across files. */
function suggestRetiring(claim: Claim, version: number, analysis: Analysis): Suggestion[] {
  const { node, mediaType, definition } = claim;
  const literal = definition.settings.version?.node;
  if (!literal || !analysis.host.ts.isNumericLiteral(literal) || placeIn(node, literal) !== literal) return [];
  if (isVersionSpelledOut(claim, version, analysis)) return [];
  const next = nextFreeVersion(mediaType, [analysis]);
  const description =
    `Retire v${version} and make this v${next}: the code will no longer accept or send v${version}. ` +
    'Then run "mediatyped lock"';
  return [{ description, node: literal, replacement: String(next) }];
}

/** In the statement of the definition, or in any name that stands for it. */
function isVersionSpelledOut({ node, mediaType }: Claim, version: number, analysis: Analysis): boolean {
  const { ts } = analysis.host;
  const text = (ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node).getText();
  const states = (name: string): boolean => statesVersion(name, version);
  if (text.includes(mediaType) || text.split(/[^\w$]+/).some(states)) return true;
  return analysis.files.some((file) =>
    analysis.perFile(versionedConstants, file).some((one) => one.mediaType === mediaType && one.path.some(states)),
  );
}

function versionedConstants(file: ts.SourceFile, analysis: Analysis): Constant[] {
  return findConstants(file, analysis, /v\d/i);
}
