import type { BuildResult, BuildSettings } from '../../build/index.ts';
import {
  type Config,
  type ConfigOptions,
  type DeployConfig,
  loadConfig,
  loadDeployConfig,
} from '../../config/index.ts';
import type { PlanOptions } from '../../deploy/types.ts';
import { heldBackText } from '../../report/terminal.ts';
import { pathFrom } from '../../report/text.ts';
import type { BuildFacts } from '../../review/types.ts';
import type { Job } from '../job.ts';
import { routeSources, routesReader } from './routes.ts';

export type BuildExtras = Omit<BuildSettings, 'log'>;

/** What to deploy: a folder and, if this job built it, the files that it wrote there. */
export interface Output extends Pick<PlanOptions, 'dir' | 'only' | 'sources' | 'digests'> {
  readonly built?: BuildFacts | undefined;
}

export function outputOf({ publishDir, origins, aliasRoots, digests }: BuildResult): Output {
  return {
    dir: publishDir,
    only: [...origins.keys()],
    digests,
    sources: routeSources(origins, publishDir),
    built: { origins, aliasRoots },
  };
}

/** The build stages load only here, so that a deploy on its own starts without them. */
export function loadBuilder(): Promise<typeof import('../../build/index.ts')> {
  return import('../../build/index.ts');
}

export function loadCommands(): Promise<typeof import('../commands/index.ts')> {
  return import('../commands/index.ts');
}

/** The config that a build takes. Where a command builds, that is only what a deploy needs. */
export async function loadForBuild(job: Job, overrides: ConfigOptions = {}): Promise<Config | DeployConfig> {
  return (job.settings.buildCommand ? loadDeployConfig : loadConfig)({ ...job.options, ...overrides }, job.log);
}

export function isOwnBuild(config: Config | DeployConfig): config is Config {
  return 'languages' in config;
}

export async function runBuild(job: Job, config: Config | DeployConfig, extras: BuildExtras): Promise<BuildResult> {
  if (!isOwnBuild(config)) return (await loadCommands()).buildByCommand(job, { ...config, ...extras });
  const settings: BuildSettings = { ...extras, log: job.log };
  if (job.settings.afterBuild && !job.settings.shard) {
    const { finishBuild } = await loadCommands();
    const { baseURL } = config.defaultLanguage;
    settings.afterWrite = (written) => finishBuild(job, { ...config, ...extras, baseURL }, written);
  }
  return (await loadBuilder()).buildSite(config, settings);
}

/** Builds the site for production, and notes in the report what came of it. */
export async function buildStep(
  job: Job,
  config: Config | DeployConfig,
  extras: BuildExtras = {},
): Promise<BuildResult> {
  const { baseURL } = isOwnBuild(config) ? config.defaultLanguage : config;
  const readRoutes = routesReader(job, config.publishDir, baseURL, extras.checkLinks ?? false);
  const result = await job.timed('build', () => runBuild(job, config, { ...extras, readRoutes }));
  const { pages, files, publishDir, resources } = result;
  const { imagesProcessed, imagesCached, imagesDownloaded } = resources;
  const heldBack = result.heldBack.map((page) => ({ ...page, file: pathFrom(job.root, page.file) }));
  job.report.build = { pages, files, heldBack, imagesProcessed, imagesCached, imagesDownloaded };
  if (heldBack.length > 0) job.log.info(heldBackText(heldBack));
  job.report.publishDir = publishDir;
  job.report.cacheHit ||= resources.cacheHits > 0;
  return result;
}
