import { workerUrl } from '../core/lazy.ts';
import { SyncWorker } from '../core/sync-worker.ts';
import { type Blobs, openBucketCache, openPublished } from '../deploy/index.ts';
import type { DeployedFiles, RemoteCache } from '../resources/types.ts';
import type { EntryRequest } from './bucket-cache.worker.ts';
import { connectionOf, type Destination } from './destination.ts';
import type { Job } from './job.ts';

/** The cache that `cache: URL` names. Nothing connects until the build asks for an entry. */
export function bucketCache(job: Job, url: string): RemoteCache {
  const bucket = onFirstUse(job, () => openBucketCache(url, connectionOf(job)));
  let worker: SyncWorker<EntryRequest, Uint8Array | undefined> | undefined;
  job.atEnd(() => worker?.close());
  return {
    get: async (key) => (await bucket()).get(key),
    has: async (key) => (await bucket()).has(key),
    put: async (key, data) => (await bucket()).put(key, data),
    getSync(key) {
      worker ??= new SyncWorker(workerUrl('bucket-cache'));
      return worker.call({ url, key });
    },
  };
}

/** The live site, as a last source of processed images. If it cannot be read, the deploy will say why. */
export function deployedFiles(job: Job, { target }: Destination): DeployedFiles {
  const site = onFirstUse(job, () => openPublished(target.url, connectionOf(job)));
  let readable = true;
  return {
    async get(path) {
      try {
        return readable ? await (await site()).get(path) : undefined;
      } catch {
        readable = false;
        return undefined;
      }
    },
  };
}

function onFirstUse(job: Job, open: () => Promise<Blobs>): () => Promise<Blobs> {
  let opened: Promise<Blobs> | undefined;
  job.atEnd(async () => (await opened)?.close());
  return () => {
    opened ??= open();
    return opened;
  };
}
