import type { Config } from '../config/index.ts';
import { withoutRepeatedWarnings } from '../core/log.ts';
import { Resources } from '../resources/index.ts';
import { loadProject } from '../site/index.ts';
import { openSources } from '../sources/index.ts';
import { Deferrals } from './deferrals.ts';
import { Failures } from './failures.ts';
import { checkPublishDir, removeStaleFiles } from './output/clean.ts';
import { PublishFolder } from './output/publish-folder.ts';
import { PageFinisher } from './page-finisher.ts';
import { PageWriter } from './page-writer.ts';
import { SiteRenderer } from './renderer.ts';
import { previewRewriter } from './rewrite/preview.ts';
import { copyStaticFiles } from './static-files.ts';
import type { BuildResult, BuildSettings } from './types.ts';

/** Writes the site into `config.publishDir`. */
export async function buildSite(config: Config, settings: BuildSettings): Promise<BuildResult> {
  checkPublishDir(config);
  const log = withoutRepeatedWarnings(settings.log);
  const { baseURL } = config.defaultLanguage;
  const sources = openSources(config, log);
  const failures = new Failures();
  const deferrals = new Deferrals();
  const preview = settings.preview && previewRewriter(baseURL, settings.preview);
  const folder = new PublishFolder(config, { deferrals, preview, log });
  const resources = new Resources(config, sources, folder, log, { ...settings, gc: config.gc });
  try {
    const renderer = new SiteRenderer({ config, sources, log, failures, deferrals });
    const project = loadProject({ config, sources, resources, renderer, log });
    const finisher = new PageFinisher(project, folder, deferrals, preview !== undefined);
    const writer = new PageWriter(renderer, finisher, failures);
    for (const site of project.sites) writer.writeSite(site);
    failures.throwIfAny(project.errors);

    resources.buildStats?.write();
    deferrals.settle();
    failures.throwIfAny(project.errors);

    copyStaticFiles(config, sources, folder);
    const resourceStats = await resources.finish();
    await folder.flush();
    if (config.cleanDestinationDir) removeStaleFiles(config.publishDir, folder.files);
    return {
      publishDir: config.publishDir,
      baseURL,
      pages: writer.pagesWritten,
      files: folder.files.size,
      heldBack: project.heldBack.map(({ file, reason }) => ({ file, reason })),
      resources: resourceStats,
    };
  } finally {
    await Promise.all([resources.close(), folder.close()]);
  }
}
