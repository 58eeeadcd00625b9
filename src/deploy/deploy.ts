import { SlipwayError } from '../system/errors.ts';
import { checkPurge } from './cdn/purge.ts';
import { checkFolder, type Folder, listFolder } from './folder.ts';
import { describeFiles } from './local.ts';
import { describeAwkwardNames } from './names.ts';
import { belongsToSite, refuseOtherSite } from './preview-folder.ts';
import { recordDeploy } from './releases/keep.ts';
import { withRoutes } from './routes/folder.ts';
import { RefreshPages } from './routes/refresh-pages.ts';
import { checkTarget, compileRules, type Rules } from './rules.ts';
import { planAndApply, type RunOptions } from './run.ts';
import { type Sides, sidesOf } from './sides.ts';
import { isCurrent, type LikelyKeys, type Snapshot, takeSnapshot } from './snapshot.ts';
import { withStore } from './stores/open.ts';
import type { Store } from './stores/store.ts';
import { survey } from './survey.ts';
import type { DeployResult, Plan, PlanOptions, TargetOptions } from './types.ts';

/** A listing that was begun before the folder was ready. It never rejects. */
export type EarlyListing = Promise<Snapshot | undefined>;

export interface DeployOptions extends PlanOptions, RunOptions {
  readonly listing?: EarlyListing | undefined;
  /** May read both sides of each plan, while the bucket still has the old one. */
  readonly inspect?: ((plan: Plan, sides: Sides) => Promise<void>) | undefined;
}

/** Throws for a mistake in the options, without touching the folder or the bucket. */
export function checkDeployOptions(options: Omit<PlanOptions, 'dir'>): void {
  compileRules(options);
}

/** Lists the target while the site is still being built. A failure is left for the deploy to meet and report. */
export async function listEarly(options: TargetOptions): EarlyListing {
  try {
    return await withStore(checkTarget(options), options, takeSnapshot);
  } catch {
    return undefined;
  }
}

export async function runDeploy(options: DeployOptions): Promise<DeployResult> {
  const rules = compileRules(options);
  checkFolder(options.dir, rules);
  if (!options.dryRun) checkPurge(options);
  const { prefix } = rules.url;
  if (prefix && !prefix.endsWith('/')) {
    options.log?.warn(
      `The prefix has no final slash, so the home page is "${prefix}index.html", and every key that starts with "${prefix}" counts as the site's.`,
    );
  }
  const pages = new RefreshPages(rules.force);
  return withStore(rules.url, options, async (store) => {
    // The folder is walked while the state is fetched, and read while the bucket is listed.
    const walked = listFolder(options, rules);
    const likelyKeys = async (): Promise<string[]> => (await walked).files.flatMap(({ key }) => key || []);
    const reading = walked.then(async ({ files, skipped, routeFiles }) => {
      const described = await describeFiles(files, rules, () => store.requests.throwIfStopped());
      store.requests.throwIfStopped();
      return { ...withRoutes(described, routeFiles, pages, rules, options), skipped };
    });
    const [snapshot, folder] = await Promise.all([currentSnapshot(store, likelyKeys, options.listing), reading]);
    return deployFolder(folder, snapshot, store, rules, options);
  }).finally(() => pages.remove());
}

async function currentSnapshot(
  store: Store,
  likelyKeys: LikelyKeys,
  early: EarlyListing | undefined,
): Promise<Snapshot> {
  const snapshot = await early;
  return snapshot && (await isCurrent(snapshot, store)) ? snapshot : takeSnapshot(store, likelyKeys);
}

async function deployFolder(
  folder: Folder,
  first: Snapshot,
  store: Store,
  rules: Rules,
  options: DeployOptions,
): Promise<DeployResult> {
  const { log } = options;
  if (first.stateVersion === undefined && (await belongsToSite([...first.objects.keys()], store, options))) {
    throw new SlipwayError(`${store.url.label} is part of the site, so it cannot hold a preview`, {
      hint: 'Give previews a bucket or a prefix of their own.',
    });
  }
  return planAndApply(first, store, options, async (snapshot) => {
    refuseOtherSite(snapshot.state, store, options);
    const found = await survey(folder, snapshot, store, rules, options);
    await options.inspect?.(found.plan, sidesOf(found, store));
    if (snapshot === first) {
      for (const { path, reason } of found.plan.skipped) log?.warn(`${path} is not published: ${reason}.`);
      for (const warning of describeAwkwardNames(found.unfamiliar, rules.url, options.target)) log?.warn(warning);
    }
    const deploy = { survey: found, rules, options };
    return { ...deploy, bookkeeping: () => recordDeploy(deploy, store) };
  });
}
