export { planNewEntries, type NewEntry } from './new-entries.js';
export { planBump, type BumpPlan, type NoBump } from './plan-bump.js';
export type { BumpReport } from './report.js';
export { describeBump, describeFallbacks, refusalOf } from './summary.js';
