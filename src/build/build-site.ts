import type { Config } from '../config/index.ts';
import { checkRenderedSite } from '../site/index.ts';
import { LinkChecker } from './links/index.ts';
import { checkPublishDir, removeStaleFiles } from './output/clean.ts';
import { PageFinisher } from './page-finisher.ts';
import { PageWriter } from './page-writer.ts';
import { type BuildParts, withBuildParts } from './parts.ts';
import { checkPublishedPhotos } from './photos.ts';
import { copyStaticFiles } from './static-files.ts';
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
    const { project, folder } = parts;
    const links = settings.checkLinks ? new LinkChecker(project) : undefined;
    const { pagesWritten: pages, unrendered } = await writePages(
      parts,
      new PageFinisher(parts, links, settings.preview !== undefined),
    );
    copyStaticFiles(config, project.sources, folder);
    const resources = await project.resources.finish();
    checkRenderedSite(project);
    checkPublishedPhotos(folder.files, config, project.log);
    parts.failures.throwIfAny([]);
    await folder.flush();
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
      heldBack: project.heldBack,
      aliasRoots: project.sites.flatMap(({ legacy, urls }) => {
        const folder = urls.hostFolder || (legacy.aliasesIgnoreLanguage ? '' : urls.languagePrefix);
        return folder ? `${folder}/` : [];
      }),
      resources,
      brokenLinks: links?.finish(known, follow) ?? [],
    };
  });
}

async function writePages(parts: BuildParts, finisher: PageFinisher): Promise<PageWriter> {
  const { project, renderer, folder, deferrals, failures } = parts;
  const writer = new PageWriter(project, renderer, finisher, failures);
  for (const site of project.sites) writer.writeSite(site);
  failures.throwIfAny(project.errors);
  project.resources.prepareForDeferred();
  // Deferred templates and tools such as Tailwind may read what has been published.
  if (deferrals.hasWaitingFiles) await folder.flush();
  deferrals.settle();
  failures.throwIfAny(project.errors);
  return writer;
}
