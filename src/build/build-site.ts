import type { Config } from '../config/index.ts';
import { checkRenderedSite } from '../site/index.ts';
import { checkBuiltLinks } from './links/index.ts';
import { writeBuildStats } from './output/build-stats.ts';
import { checkPublishDir, removeStaleFiles } from './output/clean.ts';
import { PageFinisher } from './page-finisher.ts';
import { PageWriter } from './page-writer.ts';
import { type BuildParts, withBuildParts } from './parts.ts';
import { checkPublishedPhotos } from './photos.ts';
import { staticFiles } from './static-files.ts';
import type { BuildResult, BuildSettings } from './types.ts';

/** Writes the site into `config.publishDir`. */
export async function buildSite(config: Config, settings: BuildSettings): Promise<BuildResult> {
  const cleaning = config.build.cleanDestinationDir;
  const isPartial = config.isInSegments !== undefined;
  const cleans = cleaning.enable && settings.writer === undefined && !isPartial;
  if (cleaning.enable && isPartial)
    settings.log.info('The publish folder is not cleaned, as only segments are rendered.');
  if (cleans) checkPublishDir(config);
  return withBuildParts(config, settings, async (parts) => {
    const { project, folder, workshops } = parts;
    const statics = staticFiles(config, project.sources);
    workshops.expect(project.sites.reduce((sum, site) => sum + site.pagesToRender.length, statics.length));
    for (const [path, filename] of statics) folder.copyAhead(path, filename);
    const { pagesWritten: pages, unrendered } = await writePages(parts, settings);
    // They come last, so that a page is never overwritten.
    for (const [path, filename] of statics) folder.copy(path, filename, 'static');
    // The cache is saved next, and must have what other threads minified.
    if (config.minify.minifyOutput) await folder.flush();
    const resources = await project.resources.finish();
    checkRenderedSite(project);
    checkPublishedPhotos(folder.files, config, project.log);
    parts.failures.throwIfAny([]);
    const reports = await folder.flush();
    if (cleans) removeStaleFiles(config.publishDir, folder.files, cleaning);
    const files = (await settings.afterWrite?.(folder.files)) ?? folder.files;
    const known = isPartial ? new Map([...unrendered, ...files]) : files;
    const follow = settings.readRoutes?.(known);
    return {
      publishDir: config.publishDir,
      baseURL: config.defaultLanguage.baseURL,
      pages,
      files: files.size,
      origins: files,
      digests: new Map(reports.flatMap(({ digests }) => [...digests])),
      heldBack: project.heldBack,
      aliasRoots: project.sites.flatMap(({ legacy, urls }) => {
        const folder = urls.hostFolder || (legacy.aliasesIgnoreLanguage ? '' : urls.languagePrefix);
        return folder ? `${folder}/` : [];
      }),
      resources,
      brokenLinks: settings.checkLinks
        ? checkBuiltLinks(project, await workshops.links(new Set(known.keys())), known, follow)
        : [],
    };
  });
}

async function writePages(parts: BuildParts, settings: BuildSettings): Promise<PageWriter> {
  const { project, renderer, folder, deferrals, failures } = parts;
  const writer = new PageWriter(project, renderer, new PageFinisher(parts, settings), failures);
  for (const site of project.sites) writer.writeSite(site);
  failures.throwIfAny(project.errors);
  if (project.config.build.buildStats.enable) {
    const names = (await folder.flush()).map((report) => report.names);
    settings.waitForTurn?.();
    writeBuildStats(project.config, names);
  }
  // Deferred templates may read what has been published.
  if (deferrals.hasWaitingFiles) await folder.flush();
  project.resources.prepareForDeferred();
  deferrals.settle();
  failures.throwIfAny(project.errors);
  return writer;
}
