import { ErrorList, located, messageOf, SlipwayError } from '../../system/errors.ts';
import { workerUrl } from '../../system/lazy.ts';
import type { Logger } from '../../system/log.ts';
import { memoized } from '../../system/memo.ts';
import { SyncWorker } from '../../system/sync-worker.ts';
import { asBuffer } from '../buffers.ts';
import type { Cache, EntryName } from '../cache/index.ts';
import type { Publisher, ResourceOptions, ResourceStats } from '../types.ts';
import { isComplete } from './completeness.ts';
import { readHeader } from './header.ts';
import type { Recipe } from './recipe.ts';

export interface ImageRequest {
  readonly recipe: Recipe;
  /** The cache entry to write. */
  readonly filename: string;
  /** A template is waiting for it. */
  readonly urgent: boolean;
}

/** The image itself if it could not be stored; else nothing, so that finished images do not pile up in memory. */
export type ImageReply = Uint8Array | undefined;

interface Job {
  readonly key: string;
  readonly entry: EntryName;
  readonly recipe: Recipe;
  /** The paths at which it has yet to be published. */
  readonly paths: Set<string>;
  source?: 'cached' | 'shared' | 'deployed' | 'made';
  /** Kept only if the cache cannot hold it. */
  bytes?: Buffer;
  underway?: Promise<void>;
}

/** How many images are being fetched, made or sent at once when rendering is over. The worker has its own bound. */
const FINISHING_AT_ONCE = 24;

/** Gets each processed image from the cheapest place: the cache, the shared cache, the deployed site, or libvips. */
export class ImageQueue {
  private readonly jobs = new Map<string, Job>();
  private readonly worker: SyncWorker<ImageRequest, ImageReply>;
  private deployedIsReadable = true;

  constructor(
    private readonly cache: Cache,
    private readonly publisher: Publisher,
    private readonly log: Logger,
    private readonly options: ResourceOptions,
  ) {
    this.worker = new SyncWorker(workerUrl('images'), { setup: cache.archives.dir });
  }

  /** Returns at once. */
  publish(key: string, recipe: Recipe, path: string): void {
    const job = this.jobFor(key, recipe);
    const bytes = job.underway === undefined ? this.stored(job) : undefined;
    if (bytes !== undefined) {
      this.publisher.write(path, bytes);
      return;
    }
    job.paths.add(path);
    // A download has to wait for the event loop, but is still quicker than making the image.
    const { remoteCache, deployed, shard, waitForTurn } = this.options;
    if (!remoteCache && !deployed && !shard && !waitForTurn) this.make(job).catch(() => {}); // `finish` reports the error.
  }

  /** Blocks until the image is there. */
  bytesNow(key: string, recipe: Recipe): Buffer {
    const job = this.jobFor(key, recipe);
    const known =
      this.stored(job) ?? this.leftByOther(job) ?? this.keep(job, 'shared', this.cache.shared?.getSync(job.entry));
    if (known !== undefined) return known;
    this.noteMade(job, this.worker.call(this.request(job, true)));
    return this.madeBytes(job);
  }

  async finish(): Promise<Pick<ResourceStats, 'imagesProcessed' | 'imagesCached' | 'imagesDownloaded'>> {
    const jobs = [...this.jobs.values()];
    const errors = new Map<string, SlipwayError>();
    const pending = jobs.values();
    const total = jobs.filter((job) => job.source !== 'cached').length;
    let done = 0;
    const work = async (): Promise<void> => {
      for (const job of pending) {
        await this.complete(job).catch((thrown) => {
          const error = located(thrown, undefined);
          errors.set(error.location?.file ?? error.message, error);
        });
        if (job.source !== 'cached') this.log.progress('images', ++done, total);
      }
    };
    await Promise.all(Array.from({ length: FINISHING_AT_ONCE }, work));

    const [first, ...others] = [...errors.keys()].sort().flatMap((file) => errors.get(file) ?? []);
    if (first !== undefined) throw new ErrorList([first, ...others]);
    const count = (source: Job['source']): number => jobs.filter((job) => job.source === source).length;
    return {
      imagesProcessed: count('made'),
      imagesCached: count('cached'),
      imagesDownloaded: count('shared') + count('deployed'),
    };
  }

  close(): Promise<void> {
    return this.worker.close();
  }

  private jobFor(key: string, recipe: Recipe): Job {
    return memoized(this.jobs, key, () => ({ key, entry: `images/${key}`, recipe, paths: new Set() }));
  }

  private async complete(job: Job): Promise<void> {
    // Such a job was only read by a template, which has been told why that failed.
    if (job.source === undefined && job.paths.size === 0) return;
    if (await this.isLeftToOthers(job)) return;
    const { shared } = this.cache;
    const isMissing = (): boolean => job.source === undefined && job.underway === undefined;
    if (isMissing()) this.leftByOther(job);
    if (isMissing()) this.keep(job, 'shared', await shared?.get(job.entry));
    if (isMissing()) this.keep(job, 'deployed', await this.fromDeployed(job));
    if (job.source === undefined) await this.make(job);

    // What a shard has in its folder, the last job will look for in the shared cache.
    const isNew = job.source === 'cached' ? this.options.shard !== undefined : job.source !== 'shared';
    const shares = shared !== undefined && isNew;
    if (job.paths.size === 0 && !shares) return;
    const bytes = this.madeBytes(job);
    for (const path of job.paths) this.publisher.write(path, bytes);
    if (shares) await shared.put(job.entry, bytes);
  }

  /** Whether an image belongs to another shard, or needs no shard at all. */
  private async isLeftToOthers({ key, entry, source }: Job): Promise<boolean> {
    const { shard } = this.options;
    if (shard === undefined || source === 'made') return false;
    const isOurs = Number.parseInt(key.slice(0, 8), 16) % shard.count === shard.index - 1;
    return !isOurs || (await this.cache.shared?.has(entry)) === true;
  }

  private leftByOther(job: Job): Buffer | undefined {
    const { waitForTurn } = this.options;
    waitForTurn?.();
    return waitForTurn && this.stored(job);
  }

  private stored(job: Job): Buffer | undefined {
    const bytes = job.bytes ?? this.cache.folder.read(job.entry);
    if (bytes !== undefined) job.source ??= job.underway === undefined ? 'cached' : undefined;
    return bytes;
  }

  private madeBytes(job: Job): Buffer {
    const bytes = this.stored(job);
    if (bytes !== undefined) return bytes;
    throw new SlipwayError(`the cache entry ${this.cache.folder.filenameOf(job.entry)} was removed during the build`, {
      hint: 'Give builds that run at the same time a cacheDir each, or run them without --gc.',
    });
  }

  private keep(job: Job, source: Job['source'], bytes: Buffer | undefined): Buffer | undefined {
    if (bytes === undefined) return undefined;
    job.source = source;
    if (!this.cache.folder.write(job.entry, bytes)) job.bytes = bytes;
    return bytes;
  }

  /** A published file whose name holds the key was made by the same recipe, but may have been damaged since. */
  private async fromDeployed({ key, paths, recipe }: Job): Promise<Buffer | undefined> {
    const path = [...paths].find((candidate) => candidate.includes(`_hu_${key}`));
    if (path === undefined || !this.deployedIsReadable || this.cache.folder.ignoresEarlier) return undefined;
    try {
      const found = await this.options.deployed?.get(path);
      return found !== undefined && fitsRecipe(asBuffer(found), recipe) ? asBuffer(found) : undefined;
    } catch (error) {
      if (this.deployedIsReadable)
        this.log.info(`Images are made again, as the deployed ones cannot be read: ${messageOf(error)}`);
      this.deployedIsReadable = false;
      return undefined;
    }
  }

  private make(job: Job): Promise<void> {
    job.underway ??= this.worker.send(this.request(job, false)).then((reply) => this.noteMade(job, reply));
    return job.underway;
  }

  private request({ recipe, entry }: Job, urgent: boolean): ImageRequest {
    return { recipe, filename: this.cache.folder.filenameOf(entry), urgent };
  }

  private noteMade(job: Job, reply: ImageReply): void {
    job.source = 'made';
    if (reply === undefined) this.cache.folder.noteWritten(job.entry);
    else this.keep(job, 'made', asBuffer(reply));
  }
}

function fitsRecipe(bytes: Buffer, { drawing, encoding }: Recipe): boolean {
  const header = readHeader(bytes);
  const isAsPlanned =
    header?.format === encoding.format && header.width === drawing.width && header.height === drawing.height;
  return isAsPlanned && isComplete(bytes, encoding.format);
}
