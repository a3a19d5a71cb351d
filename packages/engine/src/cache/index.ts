// This wraps `node:fs` for the whole process, so only one that ends after a single run may load it.
export { hashOf, nearestFolderWith } from '../../../analysis/src/disk/index.js';
export { runCached, type CachedRun, type Store } from './cached-run.js';
export { unrecorded } from './disk-calls.js';
export { digestOfInstallation } from './installation.js';
