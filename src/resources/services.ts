import type { Config } from '../config/index.ts';
import type { SourceTree } from '../sources/index.ts';
import type { Logger } from '../system/log.ts';
import type { Body } from './body.ts';
import { Cache } from './cache/index.ts';
import { FileDigests } from './images/digests.ts';
import { ImageQueue } from './images/queue.ts';
import { Minifier } from './minify/index.ts';
import { Esbuild } from './pipeline/esbuild.ts';
import { SassCompiler } from './pipeline/sass-compiler.ts';
import { Downloader } from './remote/downloader.ts';
import type { Publisher, ResourceOptions } from './types.ts';

/** The tools of one build, which every language's resources share. Each starts on first use. */
export class ResourceServices {
  readonly cache: Cache;
  readonly images: ImageQueue;
  readonly digests: FileDigests;
  readonly esbuild: Esbuild;
  readonly sass: SassCompiler;
  readonly minifier: Minifier;
  readonly downloader: Downloader;
  private readonly published = new Map<string, Body>();

  constructor(
    readonly config: Config,
    readonly sources: SourceTree,
    private readonly publisher: Publisher,
    readonly log: Logger,
    readonly options: ResourceOptions,
  ) {
    this.cache = new Cache(config, log, options);
    this.esbuild = new Esbuild(this.cache.archives.dir);
    this.sass = new SassCompiler(this.cache.archives.dir);
    this.digests = new FileDigests(sources, options.fileDigests);
    this.images = new ImageQueue(this.cache, publisher, log, options);
    this.minifier = new Minifier(config.minify, this.esbuild, this.cache);
    this.downloader = new Downloader(config, this.cache.folder, options.waitForTurn);
  }

  publish(path: string, body: Body): void {
    if (this.published.get(path) === body) return;
    this.published.set(path, body);
    body.publish(this.publisher, path);
  }

  publishUnlessTaken(path: string, body: Body): void {
    if (!this.published.has(path)) this.publish(path, body);
  }

  /** A tool may read any file, and must find the same ones on every machine. */
  prepareForTool(): void {
    this.options.waitForTurn?.();
    this.publisher.settle();
  }

  async close(): Promise<void> {
    await Promise.all([
      this.images.close(),
      this.digests.close(),
      this.esbuild.close(),
      this.sass.close(),
      this.downloader.close(),
    ]);
  }
}
