export type { Listing, Status } from './catalogue.js';
export { list, type ListReport } from './list.js';
