import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { findRepositoryRoot, LOCK_FILE_NAME, shownPath } from '../../../analysis/src/disk/index.js';
import type { Project } from '../../../analysis/src/index.js';
import { parseLock, SetupError } from '../../../model/src/index.js';
import { textOf } from '../encoding.js';
import { GitRevision } from './git-revision.js';

/** Those of the media types that are locked at a git ref. Any lock counts, since a package may have moved since. */
export function releasedAt(ref: string, mediaTypes: readonly string[], projects: readonly Project[]): Set<string> {
  const released = new Set<string>();
  for (const root of new Set(projects.map(repositoryOf))) {
    const revision = new GitRevision(root, ref, '--drafts');
    for (const path of revision.listFiles().filter((file) => basename(file) === LOCK_FILE_NAME)) {
      const bytes = revision.read(path);
      const text = textOf(bytes);
      // A lock of another project need not be readable.
      const mentioned = mediaTypes.filter((mediaType) => text.includes(mediaType));
      const entries = mentioned.length > 0 ? parseLock(bytes, `${path} at ${ref}`) : undefined;
      for (const mediaType of mentioned) if (entries?.has(mediaType)) released.add(mediaType);
    }
  }
  return released;
}

function repositoryOf({ configPath }: Project): string {
  const root = findRepositoryRoot(realpathSync(dirname(configPath)));
  if (root !== undefined) return root;
  throw new SetupError(
    `--drafts needs a git repository, and ${shownPath(configPath)} is not in one. Name each draft with --amend instead.`,
  );
}
