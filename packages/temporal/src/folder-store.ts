import { createReadStream } from 'node:fs';
import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BlobStore, checkedKey } from './store.js';

/** A store in a folder that every worker and caller can reach, such as a shared volume. It is made on first use. */
export function folderStore(folder: string | URL): BlobStore {
  // An unset environment variable must not mean the current folder.
  if (!folder) throw new TypeError('folderStore needs the path of a folder.');
  const root = typeof folder === 'string' ? resolve(folder) : fileURLToPath(folder);
  const pathOf = (key: string): string => join(root, checkedKey(key));
  return {
    pathOf,
    read: (key, { signal } = {}) => createReadStream(pathOf(key), { signal }),
    async write(key, content, { signal } = {}) {
      const path = pathOf(key);
      // No key has a dot, so none can name the file before it is whole.
      const partial = `${path}.partial`;
      await mkdir(dirname(path), { recursive: true });
      const file = await open(partial, 'wx');
      try {
        // On disk before Temporal records the step as done.
        await writeFile(file, content, { signal })
          .then(() => file.sync())
          .finally(() => file.close());
        signal?.throwIfAborted();
        await rename(partial, path);
      } catch (error) {
        await rm(partial, { force: true });
        throw error;
      }
    },
  };
}
