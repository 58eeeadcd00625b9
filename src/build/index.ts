export { buildSite } from './build-site.ts';
export type * from './types.ts';
