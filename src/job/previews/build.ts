import { resolve } from 'node:path';
import type { BuildResult } from '../../build/types.ts';
import type { ConfigOptions } from '../../config/index.ts';
import { keyOf } from '../../deploy/keys.ts';
import { pathFrom } from '../../report/text.ts';
import { causesOf, SlipwayError, usageError } from '../../system/errors.ts';
import type { Job } from '../job.ts';
import type { Site } from '../site.ts';
import {
  type BuildExtras,
  isOwnBuild,
  loadCommands,
  loadForBuild,
  type Output,
  outputOf,
  runBuild,
} from '../steps/build.ts';
import { finishBuilt } from '../steps/built.ts';
import type { RestoreCache } from '../steps/cached-build.ts';
import type { Preview } from '../steps/preview.ts';
import { routeSources } from '../steps/routes.ts';
import { buildMeanwhile, type EarlyBuild, hasRoomForTwoBuilds, type PreviewOrder } from './meanwhile.ts';

type Unpublished = Pick<ConfigOptions, 'buildFuture' | 'buildDrafts'>;

/** Starts on the preview before production is built, where that is quicker and cannot change either. */
export async function startPreview(
  job: Job,
  site: Site,
  preview: Preview,
  restoreCache: RestoreCache,
): Promise<EarlyBuild | undefined> {
  const { config } = site;
  if (!config || !isOwnBuild(config)) return undefined;
  const { previewDir, afterBuild, cache, shard } = job.settings;
  // Commands share the publish folder, a tool may scan the preview's, and only this thread can reach a cache bucket.
  const isTied = afterBuild || previewDir || typeof cache === 'string';
  if (isTied || shard || !hasRoomForTwoBuilds()) return undefined;
  await restoreCache(config);
  const options = { ...job.options, ...overridesOf(preview, unpublishedOf(job)) };
  return buildMeanwhile(job, options, settingsOf(site, preview));
}

function overridesOf({ url }: Preview, unpublished: Unpublished): ConfigOptions {
  return { ...unpublished, baseURL: url, gc: false };
}

function settingsOf({ deployConfig }: Site, { destination }: Preview): PreviewOrder['settings'] {
  return { preview: { productionBaseURL: deployConfig.baseURL }, wantsDigests: destination !== undefined };
}

function unpublishedOf({ settings }: Job): Unpublished {
  return { ...(settings.previewFuture && { buildFuture: true }), ...(settings.previewDrafts && { buildDrafts: true }) };
}

/** Builds the site for the preview's address, unless `early` has. The images are cached by now. */
export async function buildPreview(
  job: Job,
  site: Site,
  preview: Preview,
  extras: BuildExtras,
  early: EarlyBuild | undefined,
): Promise<Output> {
  const { previewDir, buildCommand, afterBuild } = job.settings;
  const given = previewDir && resolve(site.deployConfig.rootDir, previewDir);
  if (!site.config) return takeBuilt(job, site, preview, given || site.dir);
  if (given === site.dir) throw usageError('preview-dir and publish-dir must be different folders');

  const settings = { ...extras, ...settingsOf(site, preview) };
  const build = async (unpublished: Unpublished): Promise<BuildResult> => {
    const into = async (destination: string): Promise<BuildResult> =>
      runBuild(job, await loadForBuild(job, { ...overridesOf(preview, unpublished), destination }), settings);
    return buildCommand || afterBuild
      ? (await loadCommands()).buildElsewhere(job, site.deployConfig, given, () => into(site.dir))
      : into(given || job.scratchDir());
  };
  // An early build that failed is made again, which tells why.
  const result = await job.timed('preview', async () => (await early?.take()) ?? withUnpublished(job, build));
  placeHeldBack(job, result, preview);
  // A mistake is named where production's build has it, and so only once.
  return { ...outputOf(result), sources: routeSources(result.origins, site.dir) };
}

async function takeBuilt(job: Job, site: Site, { url, destination }: Preview, dir: string): Promise<Output> {
  if (dir !== site.dir) await finishBuilt(job, site, dir, url);
  if (!destination) return { dir };
  const { adaptedCopy } = await import('./copy.ts');
  return job.timed('preview', () => adaptedCopy(job, dir, destination, url, site.deployConfig.baseURL));
}

/** A page that production leaves out may be unfinished, and must not fail every pull request meanwhile. */
async function withUnpublished(
  job: Job,
  build: (unpublished: Unpublished) => Promise<BuildResult>,
): Promise<BuildResult> {
  const { settings, report, log, signal } = job;
  const wanted = { future: settings.previewFuture, draft: settings.previewDrafts, expired: false };
  try {
    return await build(unpublishedOf(job));
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof SlipwayError) || !report.build?.heldBack.some(({ reason }) => wanted[reason])) throw error;
    const result = await build({});
    for (const { message, location } of causesOf(error)) {
      log.warn(
        `The preview leaves out the pages that are not published yet, as they do not build: ${message}`,
        location,
      );
    }
    return result;
  }
}

/** Notes where the preview has the pages that production holds back. */
function placeHeldBack({ report, root }: Job, { origins }: BuildResult, { destination }: Preview): void {
  if (!destination || !report.build?.heldBack.length) return;
  const paths = new Map<string, string>();
  for (const [path, { kind, source }] of origins) {
    if (kind !== 'page' || !source || !/\.html?$/i.test(path)) continue;
    const file = pathFrom(root, source);
    // Its pagers and its other formats lie deeper.
    if (path.length < (paths.get(file)?.length ?? Number.POSITIVE_INFINITY)) paths.set(file, path);
  }
  const heldBack = report.build.heldBack.map((page) => {
    const path = paths.get(page.file);
    return path === undefined ? page : { ...page, previewKey: keyOf(path, destination.target) };
  });
  report.build = { ...report.build, heldBack };
}
