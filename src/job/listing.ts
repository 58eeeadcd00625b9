import type { EarlyListing, TargetOptions } from '../deploy/index.ts';
import { workerUrl } from '../system/lazy.ts';
import { SyncWorker } from '../system/sync-worker.ts';
import type { Job } from './job.ts';

/** Lists buckets during the build. That takes a thread, since rendering never lets this one's requests move. */
export function listMeanwhile(job: Job, targets: readonly (TargetOptions | undefined)[]): (EarlyListing | undefined)[] {
  const worker = new SyncWorker<TargetOptions, Awaited<EarlyListing>>(workerUrl('listing'));
  job.atEnd(() => worker.close());
  return targets.map((options) => {
    // A folder has no latency to hide.
    if (!options || /^file:/i.test(options.target.url)) return undefined;
    const { target, subPrefix, workers, requestTimeout } = options;
    return worker.send({ target, subPrefix, workers, requestTimeout }).catch(() => undefined);
  });
}
