export { planFirstLock } from './first-lock.js';
export { planInit, type InitPlan, type InitRefusal } from './plan-init.js';
