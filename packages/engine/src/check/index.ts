export { mergeSharedChanges } from '../../../analysis/src/index.js';
export { check, type CheckOptions, type CheckReport, type ResultCache, type RuleSummary } from './check.js';
export type { LockComparison } from './other-locks.js';
