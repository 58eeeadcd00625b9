import { memoized } from '../core/memo.ts';
import { serveRequests } from '../core/sync-worker.ts';
import { type Blobs, openBucketCache } from '../deploy/index.ts';

export interface EntryRequest {
  readonly url: string;
  readonly key: string;
}

const buckets = new Map<string, Promise<Blobs>>();

serveRequests(async ({ url, key }: EntryRequest) =>
  (await memoized(buckets, url, () => openBucketCache(url))).get(key),
);
