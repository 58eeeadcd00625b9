import type { CiSystem } from './ci/types.ts';
import { joinCi } from './job/ci.ts';
import { imageSources } from './job/image-sources.ts';
import type { Job } from './job/job.ts';
import { listMeanwhile } from './job/listing.ts';
import { buildPreview, startPreview } from './job/previews/build.ts';
import { removePreview } from './job/previews/remove.ts';
import { sweepPreviews } from './job/previews/sweep.ts';
import { openBuilt, openSource } from './job/site.ts';
import { takeBuilt } from './job/steps/built.ts';
import { buildOverrides, cachedBuild, cacheRestorer } from './job/steps/cached-build.ts';
import { deliver } from './job/steps/deliver.ts';
import { deployStep, noteNoBucket, planProposal } from './job/steps/deploy.ts';
import { NO_SECRETS } from './job/steps/forks.ts';
import { deployPreview, openPreview } from './job/steps/preview.ts';
import { rollbackInstead } from './job/steps/releases.ts';
import { noteShard } from './job/steps/shard.ts';

/** The whole job. Its report is delivered whether or not the steps succeed, and also for a `mistake` in its options. */
export async function runPublish(job: Job, mistake?: Error): Promise<void> {
  const ci = await joinCi(job);
  await job.run(() => (mistake ? Promise.reject(mistake) : steps(job, ci))).finally(() => deliver(job, ci));
}

async function steps(job: Job, ci: CiSystem): Promise<void> {
  const { pullRequest, planOnly, refusal } = ci.event;
  const { build, shard, rollback } = job.settings;

  if (refusal) throw refusal;
  if (pullRequest?.closed) return removePreview(job, ci, pullRequest).then(() => sweepPreviews(job, ci));
  if (rollback) return rollbackInstead(job, rollback, ci.event);
  if (shard && pullRequest?.withoutSecrets) return job.note(`The images are left to the last job. ${NO_SECRETS}`);

  const restoreCache = cacheRestorer(job, ci);
  const site = build ? await openSource(job, buildOverrides(job, ci, restoreCache)) : openBuilt(job);
  const { production, config } = site;
  const preview = pullRequest && openPreview(job, site, pullRequest);
  const [listing, previewListing] = config && !shard ? listMeanwhile(job, [production, preview?.destination]) : [];
  const early = preview && (await startPreview(job, site, preview, restoreCache));

  const sources = { ...imageSources(job, production), fileDigests: preview && new Map<string, string>() };
  const extras = { ...sources, wantsDigests: production !== undefined && !shard };
  const output = config ? await cachedBuild(job, restoreCache, config, extras) : await takeBuilt(job, site);
  early?.productionIsBuilt();
  if (shard) return noteShard(job);

  if (!production) noteNoBucket(job, ci.event);
  else if (pullRequest || planOnly) await planProposal(job, ci.event, { ...production, ...output, listing });
  else await deployStep(job, { ...production, ...output, listing });

  if (preview) {
    const built = await buildPreview(job, site, preview, { ...sources, earlierDigests: output.digests }, early);
    await deployPreview(job, ci, preview, { ...built, listing: previewListing });
  }
  await sweepPreviews(job, ci, site.deployConfig);
}
