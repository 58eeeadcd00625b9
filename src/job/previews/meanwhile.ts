import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { availableParallelism, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import type { BuildResult, BuildSettings } from '../../build/types.ts';
import type { ConfigOptions } from '../../config/index.ts';
import type { Location } from '../../system/errors.ts';
import { workerUrl } from '../../system/lazy.ts';
import { SyncWorker } from '../../system/sync-worker.ts';
import type { Job } from '../job.ts';

/** One build keeps two cores busy. With no more than that, the second is quicker on the code that the first warmed up. */
const FEWEST_CORES = 4;
/** Two builds at once take twice the memory. */
const LEAST_MEMORY = 6 * 2 ** 30;

export interface PreviewOrder {
  readonly options: ConfigOptions;
  readonly settings: Pick<BuildSettings, 'preview' | 'wantsDigests'>;
  /** Shared. Its one item is 0 until production is built. */
  readonly turn: Int32Array;
}

export interface Message {
  readonly kind: 'info' | 'warn';
  readonly message: string;
  readonly location?: Location | undefined;
}

export interface BuiltPreview {
  readonly result: BuildResult;
  readonly messages: readonly Message[];
}

export interface EarlyBuild {
  productionIsBuilt(): void;
  /** Undefined if it failed, for whatever reason. */
  take(): Promise<BuildResult | undefined>;
}

export function hasRoomForTwoBuilds(): boolean {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return availableParallelism() >= FEWEST_CORES && memory >= LEAST_MEMORY;
}

/**
 * Builds the preview on a thread, into a scratch folder, while this one builds production. What touches the site's
 * folder, or would make what production is about to cache, waits until `productionIsBuilt`. The messages are held
 * back until the result is taken, so that the log reads as if one build had followed the other.
 */
export function buildMeanwhile(job: Job, options: ConfigOptions, settings: PreviewOrder['settings']): EarlyBuild {
  const worker = new SyncWorker<PreviewOrder, BuiltPreview>(workerUrl('preview-build'));
  const destination = mkdtempSync(join(tmpdir(), 'slipway-'));
  job.atEnd(() => worker.close().then(() => rm(destination, { recursive: true, force: true })));
  const turn = new Int32Array(new SharedArrayBuffer(4));
  const built = worker.send({ options: { ...options, destination }, settings, turn }).catch(() => undefined);
  return {
    productionIsBuilt() {
      Atomics.store(turn, 0, 1);
      Atomics.notify(turn, 0);
    },
    async take() {
      const { result, messages = [] } = (await built) ?? {};
      for (const { kind, message, location } of messages) job.log[kind](message, location);
      return result;
    },
  };
}
