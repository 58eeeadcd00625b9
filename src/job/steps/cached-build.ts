import type { CiSystem, FolderCache } from '../../ci/types.ts';
import type { CachePlace, Config, ConfigOptions, DeployConfig } from '../../config/index.ts';
import { pathFrom } from '../../report/text.ts';
import type { Job } from '../job.ts';
import { type BuildExtras, buildStep, isOwnBuild, loadBuilder, type Output, outputOf } from './build.ts';
import { reportLinks } from './links.ts';
import { shardOverrides } from './shard.ts';

/** Restores the CI system's cache on its first call. Undefined if there is none, or none is wanted. */
export type RestoreCache = (place: CachePlace) => Promise<{ cache: FolderCache; isHit: boolean } | undefined>;

/** A site with modules needs the cache to read its config, and any other only to build. */
export function cacheRestorer(job: Job, ci: CiSystem): RestoreCache {
  let restored: ReturnType<RestoreCache> | undefined;
  const restore: RestoreCache = async (place) => {
    const cache = job.settings.cache === true ? ci.cache?.(place.cacheDir, variantOf(job, place)) : undefined;
    return cache && { cache, isHit: await job.timed('cache', () => cache.restore()) };
  };
  return (place) => {
    restored ??= restore(place);
    return restored;
  };
}

/** The build options that the job decides for itself. */
export function buildOverrides(job: Job, ci: CiSystem, prepareCache: RestoreCache): ConfigOptions {
  const { cache, previewBaseURL } = job.settings;
  // A preview is a second build, whose entries the first would take for unused.
  const buildsTwice = ci.event.pullRequest && previewBaseURL;
  const gc = job.options.gc ?? (cache === true && ci.cache !== undefined && !buildsTwice);
  return { prepareCache, ...(shardOverrides(job) ?? { gc }) };
}

/** Restores the CI system's cache, builds and checks links. The cache is saved however the job goes on. */
export async function cachedBuild(
  job: Job,
  restoreCache: RestoreCache,
  config: Config | DeployConfig,
  sources: BuildExtras,
): Promise<Output> {
  const { cache: wanted, checkLinks, shard } = job.settings;
  const [found] = isOwnBuild(config) ? await Promise.all([restoreCache(config), loadBuilder()]) : [];
  const { cache, isHit: restored = false } = found ?? {};
  job.report.cacheHit = restored;

  const result = await buildStep(job, config, { ...sources, checkLinks: checkLinks !== 'off' && !shard });
  // Elsewhere the CI system fills the folder by itself, and only the build can tell that it did.
  if (cache || wanted === false) job.report.cacheHit = restored;
  if (cache && result.resources.cacheChanged) saveCache(job, cache);
  reportLinks(job, result.brokenLinks);
  return outputOf(result);
}

/** Beside the deploy, unless a preview may yet be built, which writes to the folder. */
function saveCache(job: Job, cache: FolderCache): void {
  const save = (): Promise<unknown> => Promise.allSettled([job.timed('cache', () => cache.save())]);
  const saving = job.settings.previewBaseURL && job.report.pullRequest !== undefined ? undefined : save();
  job.atEnd(() => saving ?? save());
}

/** Builds that differ in these use different entries, and must not collect each other's as garbage. */
function variantOf({ root, options }: Job, { rootDir, environment }: CachePlace): string {
  const { config, buildDrafts, buildFuture, buildExpired } = options;
  const site = rootDir === root ? '.' : pathFrom(root, rootDir);
  return JSON.stringify([site, environment, config?.join(), buildDrafts, buildFuture, buildExpired]);
}
