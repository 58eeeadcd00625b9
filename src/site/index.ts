export { publishPageResources } from './bundles.ts';
export { groupOf, toPages } from './collections/groups.ts';
export { loadProject } from './load/index.ts';
export { Page } from './page.ts';
export { toPage } from './page-views.ts';
export type { Project } from './project.ts';
export { refLink } from './refs.ts';
export { Site } from './site.ts';
export { mergeByLanguage } from './translations.ts';
