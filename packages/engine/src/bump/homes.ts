import type ts from 'typescript';
import { statesVersion, type Analysis } from '../../../analysis/src/index.js';
import { holderOf, type Holder } from './holder.js';
import type { OldExports } from './old-exports.js';
import type { Renaming } from './renaming.js';
import type { Moving } from './subject.js';

/** A place that gets the old version: beside a declaration, and under the name that it gives up, if it gives one up. */
export interface Home {
  readonly analysis: Analysis;
  readonly holder: Holder;
  readonly takesOverName: boolean;
}

/** Each name for a definition that states its version and that other code can see keeps the old version. */
export function homesOf(moving: Moving, renaming: Renaming, exports: OldExports): Home[] {
  const { analysis } = moving;
  const { version } = moving.subject.parts;
  const own = holderOf(analysis.host.ts, moving.definition.call);
  const isRenamed = ({ name, declaration }: Holder): boolean =>
    name !== undefined && statesVersion(name, version) && renaming.followerOf([declaration]) !== undefined;

  const aliases = renaming.followersOf(moving).flatMap((follower): Home | [] => {
    const { declaration, role } = follower;
    const { host } = follower.analysis;
    if (role !== 'definition' || declaration === own.declaration) return [];
    if (!host.ts.isVariableDeclaration(declaration) || !isVisible(declaration, follower.analysis, exports)) return [];
    const holder = { kind: 'variable', declaration, name: declaration.name.getText() } as const;
    return { analysis: follower.analysis, holder, takesOverName: true };
  });
  const takesOverName = isRenamed(own);
  return takesOverName || aliases.length === 0 ? [{ analysis, holder: own, takesOverName }, ...aliases] : aliases;
}

export function isVisible(declaration: ts.Node, { host }: Analysis, exports: OldExports): boolean {
  return exports.needsKeyword(host, declaration) || exports.sitesOf(declaration).length > 0;
}
