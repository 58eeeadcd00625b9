export { Boundary } from './boundary.ts';
export { loadData } from './data.ts';
export { type FrontMatter, splitFrontMatter } from './front-matter.ts';
export { openSources } from './tree.ts';
export type { SourceFile, SourceTree } from './types.ts';
