import { parentPort, workerData } from 'node:worker_threads';
import { restoreCache, saveCache } from '@actions/cache';

export interface CacheTask {
  readonly action: 'restore' | 'save';
  readonly path: string;
  readonly key: string;
  readonly fallbacks: string[];
}

export type CacheProgress = 'looking' | 'transferring' | 'done';

const tell = (progress: CacheProgress): void => parentPort?.postMessage(progress);

async function restore({ path, key, fallbacks }: CacheTask): Promise<boolean> {
  tell('looking');
  const found = await restoreCache([path], key, fallbacks, { lookupOnly: true });
  if (found === undefined) return false;
  tell('transferring');
  return (await restoreCache([path], found)) !== undefined;
}

async function save({ path, key }: CacheTask): Promise<boolean> {
  tell('transferring');
  return (await saveCache([path], key)) !== -1;
}

const task: CacheTask = workerData;
(task.action === 'save' ? save(task) : restore(task)).then((isDone) => {
  if (isDone) tell('done');
  // An idle connection would keep the thread for seconds.
  process.stdout.write('', () => process.exit());
});
