import type { Config, LanguageConfig } from '../config/index.ts';
import { type Dict, Params } from '../go/values.ts';
import type { SourceFile, SourceTree } from '../sources/index.ts';
import { messageOf } from '../system/errors.ts';
import type { Logger } from '../system/log.ts';
import { memoized } from '../system/memo.ts';
import { Assets } from './assets.ts';
import { type Body, FileBody, MemoryBody } from './body.ts';
import type { ResultKind } from './cache/index.ts';
import { startToolsEarly } from './early-start.ts';
import { Host } from './host.ts';
import { type PictureOptions, pictureMarkup } from './images/picture.ts';
import { mediaTypeNamed } from './media.ts';
import type { MinifierShare } from './minify/thread.ts';
import { cleanPath } from './paths.ts';
import { type Artifact, Resource } from './resource.ts';
import { ResourceServices } from './services.ts';
import type { Publisher, ResourceOptions, ResourceStats } from './types.ts';

/** Where a page's resource belongs. */
export interface BundlePlace {
  readonly language: LanguageConfig;
  /** Its path in the bundle, without a language code: `images/a.jpg`. */
  readonly name: string;
  /** Its link below the language's `baseURL`, not escaped and with no leading slash: `fr/posts/one/images/a.jpg`. */
  readonly path: string;
}

interface ContentOptions {
  readonly mediaType?: string | undefined;
  readonly title?: string | undefined;
  readonly params?: Dict | undefined;
}

/** Every resource of one build. */
export class Resources {
  private readonly services: ResourceServices;
  private readonly assetsByLanguage = new Map<LanguageConfig, Assets>();
  private readonly bundleHosts = new Map<LanguageConfig, Host>();
  private readonly fileBodies = new Map<string, FileBody>();

  constructor(
    private readonly config: Config,
    sources: SourceTree,
    publisher: Publisher,
    log: Logger,
    private readonly options: ResourceOptions = {},
  ) {
    this.services = new ResourceServices(config, sources, publisher, log, options);
    startToolsEarly(this.services);
  }

  /** The global resources as a language sees them. Languages on one domain share them. */
  assets(language: LanguageConfig): Assets {
    const owner = this.config.isMultihost ? language : this.config.defaultLanguage;
    return memoized(this.assetsByLanguage, owner, () => new Assets(new Host(this.services, owner, true)));
  }

  get(path: string, language: LanguageConfig): Resource | undefined {
    return this.assets(language).get(path);
  }

  fromFile({ filename }: SourceFile, place: BundlePlace): Resource {
    return this.inBundle(
      place,
      filename,
      memoized(this.fileBodies, filename, () => new FileBody(filename, this.services.digests)),
    );
  }

  /** A resource that a content adapter adds. One that is made from another keeps that one's link. */
  fromContent(content: string | Resource, place: BundlePlace, options: ContentOptions = {}): Resource {
    const resource =
      typeof content === 'string'
        ? this.inBundle(place, place.path, new MemoryBody(content), options.mediaType)
        : content;
    const { name } = place;
    return resource.relabelled({ name, title: options.title || name, params: new Params(options.params ?? []) });
  }

  responsiveImages(language: LanguageConfig): boolean {
    return language.imaging.responsive.enable;
  }

  /** A `<picture>` element, unless the setting is off or the resource is not an image that can be scaled. */
  picture(resource: Resource, options: PictureOptions): string | undefined {
    return this.responsiveImages(options.language) ? pictureMarkup(resource, options) : undefined;
  }

  get minifier(): MinifierShare {
    const { minifier, cache } = this.services;
    return {
      minifyOutput: (mediaType, text) => minifier.minifyOutput(mediaType, text),
      seed: () => ({
        settings: this.config.minify,
        archives: cache.archives.dir,
        known: cache.results('minified').known,
      }),
      adopt: (used) => cache.results('minified').adopt(used),
    };
  }

  /** What a quick, pure step gives, from the cache if it can be. It must be plain data, and follow from `inputs` alone. */
  remember<Result>(kind: ResultKind, inputs: readonly unknown[], make: () => Result): Result {
    return this.services.cache.remember(kind, inputs, make);
  }

  /** Call it between the pages and what is deferred, which may read `hugo_stats.json` or the pages through a mount. */
  prepareForDeferred(): void {
    this.services.sources.forget('assets');
    for (const assets of this.assetsByLanguage.values()) assets.forgetSearches();
  }

  /** Waits for the images and publishes them, then brings the cache up to date. Call it once rendering is over. */
  async finish(): Promise<ResourceStats> {
    const { images, cache, downloader } = this.services;
    if (!this.config.legacy.remoteErrorsAsValues) downloader.checkFailuresNoticed();
    const imageStats = await images.finish();
    const gc = this.options.gc ?? this.config.gc;
    this.options.waitForTurn?.();
    await cache.flush(gc);
    if (gc) this.collectGarbage();
    const { stats } = cache.folder;
    const modules = this.config.moduleCache.stats;
    return {
      ...imageStats,
      cacheHits: stats.cacheHits + (cache.shared?.hits ?? 0) + modules.hits,
      cacheEntriesRemoved: stats.cacheEntriesRemoved + modules.removed,
      cacheChanged: stats.cacheChanged || cache.archives.changed || modules.written + modules.removed > 0,
    };
  }

  /** Stops the worker threads, whether or not the build succeeded. */
  close(): Promise<void> {
    this.config.moduleCache.release();
    return this.services.close();
  }

  private collectGarbage(): void {
    try {
      this.services.cache.folder.removeUnused();
      this.services.cache.archives.removeOutdated();
      this.config.moduleCache.removeUnused();
    } catch (error) {
      this.services.log.warn(`the cache cannot be cleaned: ${messageOf(error)}`);
    }
  }

  private inBundle({ language, name, path: given }: BundlePlace, file: string, body: Body, type?: string): Resource {
    const host = memoized(this.bundleHosts, language, () => new Host(this.services, language, false));
    const path = cleanPath(given);
    const artifact = (): Artifact => ({
      path,
      body,
      mediaType: type ? mediaTypeNamed(language.mediaTypes, type) : host.mediaTypeOf(path),
    });
    return Resource.create(host, { name, path, file }, artifact);
  }
}
