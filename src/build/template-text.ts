import type { Config } from '../config/index.ts';
import type { Value } from '../go/values.ts';
import type { Site } from '../site/index.ts';
import type { Logger } from '../system/log.ts';
import { withBuildParts } from './parts.ts';
import type { OutputWriter } from './types.ts';

const discardingWriter: OutputWriter = { add() {} };

/** Runs a Go template, such as an archetype, against one language of the site, and publishes nothing. */
export function runTemplateText(
  config: Config,
  log: Logger,
  source: { readonly file: string; readonly text: string },
  dataFor: (site: Site) => Value,
  lang: string = config.defaultLanguage.lang,
): Promise<string> {
  return withBuildParts(config, { log, writer: discardingWriter }, async ({ project, renderer, failures }) => {
    const site = project.defaultSite.inLanguage(lang) ?? project.defaultSite;
    const text = renderer.plainText(source, dataFor(site), site);
    failures.throwIfAny(project.errors);
    return text;
  });
}
