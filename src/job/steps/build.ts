import type { BuildResult, BuildSettings } from '../../build/index.ts';
import type { Config } from '../../config/index.ts';
import type { PlanOptions } from '../../deploy/types.ts';
import { heldBackText } from '../../report/terminal.ts';
import { pathFrom } from '../../report/text.ts';
import type { Job } from '../job.ts';

export type BuildExtras = Omit<BuildSettings, 'log'>;

/** What to deploy: a folder and, if this job built it, the files that it wrote there. */
export type Output = Pick<PlanOptions, 'dir' | 'only'>;

export function outputOf({ publishDir, origins }: BuildResult): Output {
  return { dir: publishDir, only: [...origins.keys()] };
}

/** The build stages load only here, so that a deploy on its own starts without them. */
export function loadBuilder(): Promise<typeof import('../../build/index.ts')> {
  return import('../../build/index.ts');
}

export async function runBuild(job: Job, config: Config, extras: BuildExtras): Promise<BuildResult> {
  const { buildSite } = await loadBuilder();
  return buildSite(config, { ...extras, log: job.log });
}

/** Builds the site for production, and notes in the report what came of it. */
export async function buildStep(job: Job, config: Config, extras: BuildExtras = {}): Promise<BuildResult> {
  const result = await job.timed('build', () => runBuild(job, config, extras));
  const { pages, files, publishDir, resources } = result;
  const { imagesProcessed, imagesCached, imagesDownloaded } = resources;
  const heldBack = result.heldBack.map(({ file, reason }) => ({ file: pathFrom(job.root, file), reason }));
  job.report.build = { pages, files, heldBack, imagesProcessed, imagesCached, imagesDownloaded };
  if (heldBack.length > 0) job.log.info(heldBackText(heldBack));
  job.report.publishDir = publishDir;
  job.report.cacheHit ||= resources.cacheHits > 0;
  return result;
}
