export { CURRENT_HUGO_VERSION, compareVersions, type Legacy } from './legacy.ts';
export { MediaType, MediaTypes } from './media-types.ts';
export { compareOutputFormats, OutputFormat, outputFormatMembers } from './output-formats.ts';
export type { DeploymentConfig, DeploymentMatcher, DeploymentTarget } from './schema/deployment.ts';
export type { MarkupConfig } from './schema/markup.ts';
export type { CascadeRule, MenuEntryConfig, PageFacts, PermalinkRule, RelatedConfig } from './schema/pages.ts';
export type { AllowList } from './schema/patterns.ts';
export type { ImagingConfig, MinifyConfig, SecurityConfig } from './schema/resources.ts';
export type * from './types.ts';
