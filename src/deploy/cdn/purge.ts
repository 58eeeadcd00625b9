import type { BucketUrl } from '../stores/url.ts';
import type { TargetOptions } from '../types.ts';
import type { Cdn } from './cdn.ts';
import { purgePaths, wildcardPaths, withoutCovered } from './paths.ts';

/** Keys, or everything below the prefix. */
export type Stale = readonly string[] | 'all';

export function purgesCdn({ target, invalidateCDN = true }: TargetOptions): boolean {
  return invalidateCDN && Boolean(target.cloudFrontDistributionID || target.googleCloudCDNOrigin);
}

/** Purges each of the target's CDNs, and returns the paths that were sent. */
export async function purge(stale: Stale, url: BucketUrl, options: TargetOptions): Promise<string[]> {
  if (!purgesCdn(options) || (stale !== 'all' && stale.length === 0)) return [];
  const { cloudFrontDistributionID: distribution, googleCloudCDNOrigin: origin } = options.target;
  const sent: string[] = [];
  if (distribution) {
    const { CloudFront } = await import('./cloudfront.ts');
    sent.push(...(await purgeOne(new CloudFront(distribution, url, options), stale, url.prefix)));
  }
  if (origin) {
    const { GoogleCdn } = await import('./google.ts');
    sent.push(...(await purgeOne(new GoogleCdn(origin, options), stale, url.prefix)));
  }
  return [...new Set(sent)];
}

async function purgeOne(cdn: Cdn, stale: Stale, prefix: string): Promise<string[]> {
  try {
    const prefixes = await cdn.servedPrefixes(prefix);
    const names = stale === 'all' ? undefined : prefixes.flatMap((start) => stale.map((key) => start + key));
    const paths = names ? purgePaths(names, cdn.limits) : withoutCovered(prefixes.flatMap(wildcardPaths));
    await cdn.invalidate(paths);
    return paths;
  } finally {
    cdn.close();
  }
}
