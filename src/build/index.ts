export { buildSite } from './build-site.ts';
export { checkFolderLinks } from './links/index.ts';
export { runTemplateText } from './template-text.ts';
export type * from './types.ts';
