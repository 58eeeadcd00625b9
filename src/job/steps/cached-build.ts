import type { CiSystem } from '../../ci/types.ts';
import type { BuildOptions, Config } from '../../config/index.ts';
import { checkDeployOptions } from '../../deploy/index.ts';
import { pathFrom } from '../../report/text.ts';
import { bucketCache, deployedFiles } from '../image-sources.ts';
import type { Job } from '../job.ts';
import { usageError } from '../options/read.ts';
import { type Site, scratchDir } from '../site.ts';
import { type BuildExtras, buildStep, loadBuilder, type Output, outputOf, reportLinks } from './build.ts';

/** The build options that the job decides for itself. */
export async function buildOverrides(job: Job, ci: CiSystem): Promise<BuildOptions> {
  const { shard, cache = true, gc, previewBaseURL } = job.options;
  if (shard && typeof cache !== 'string') {
    throw usageError('shard needs a cache that the jobs share', 'Set cache to a bucket URL.');
  }
  // A shard's output lacks the other shards' images, so it goes where nothing can deploy it.
  if (shard) return { destination: await scratchDir(job), gc: false };
  // A preview is a second build, whose entries the first would take for unused.
  const buildsTwice = ci.event.pullRequest && previewBaseURL;
  return { gc: gc ?? (cache === true && ci.cache !== undefined && !buildsTwice) };
}

/** Where a build may find processed images, besides its cache folder. */
export function imageSources(job: Job, { production }: Site): BuildExtras {
  const { cache, shard } = job.options;
  if (typeof cache === 'string') checkDeployOptions({ target: { url: cache } });
  return {
    shard,
    remoteCache: typeof cache === 'string' ? bucketCache(job, cache) : undefined,
    deployed: production && !production.force ? deployedFiles(job, production) : undefined,
  };
}

/** Restores the CI system's cache, builds and checks links. The cache is saved last, however the job ends. */
export async function cachedBuild(job: Job, ci: CiSystem, config: Config, sources: BuildExtras): Promise<Output> {
  const { cache: wanted = true, checkLinks, shard } = job.options;
  const cache = wanted === true ? ci.cache?.(config.cacheDir, variantOf(job, config)) : undefined;
  if (cache) [job.report.cacheHit] = await Promise.all([job.timed('cache', () => cache.restore()), loadBuilder()]);

  const result = await buildStep(job, config, { ...sources, checkLinks: checkLinks !== 'off' && !shard });
  if (cache && result.resources.cacheChanged) job.atEnd(() => job.timed('cache', () => cache.save()));
  reportLinks(job, result.brokenLinks);
  return outputOf(result);
}

/** Builds that differ in these use different entries, and must not collect each other's as garbage. */
function variantOf({ root, options }: Job, { rootDir, environment }: Config): string {
  const { config, buildDrafts, buildFuture, buildExpired } = options;
  const site = rootDir === root ? '.' : pathFrom(root, rootDir);
  return JSON.stringify([site, environment, config, buildDrafts, buildFuture, buildExpired]);
}
