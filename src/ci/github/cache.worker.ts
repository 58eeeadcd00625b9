import { parentPort, workerData } from 'node:worker_threads';
import { restoreCache, saveCache } from '@actions/cache';

export interface CacheTask {
  readonly action: 'restore' | 'save';
  readonly path: string;
  readonly key: string;
  readonly fallbacks: string[];
}

const { action, path, key, fallbacks }: CacheTask = workerData;
const done =
  action === 'save'
    ? (await saveCache([path], key)) !== -1
    : (await restoreCache([path], key, fallbacks)) !== undefined;
parentPort?.postMessage(done);
// An idle connection would keep the thread for seconds.
process.stdout.write('', () => process.exit());
