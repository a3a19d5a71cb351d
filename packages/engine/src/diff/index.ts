export { diff, type DiffReport } from './diff.js';
