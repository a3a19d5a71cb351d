export type { EntryEdit } from './apply-standings.js';
export type { LockEdit } from './lock-edit.js';
export { planLock, type LockOptions, type LockPlan } from './plan-lock.js';
