import type { OutputFormat } from '../config/index.ts';
import type { Page } from '../site/index.ts';
import { hugoOf } from '../site/index.ts';
import type { Finish } from './output/tasks.ts';
import type { BuildParts } from './parts.ts';
import { describePage } from './renderer.ts';
import { pathToRoot } from './rewrite/root-links.ts';
import type { BuildSettings } from './types.ts';

export interface PageOutput {
  readonly path: string;
  readonly page: Page;
  readonly format: OutputFormat;
  readonly isRedirect: boolean;
}

/** Says how what a layout printed becomes the published file, and hands that to a workshop. */
export class PageFinisher {
  private outputs = 0;

  constructor(
    private readonly parts: BuildParts,
    private readonly settings: Pick<BuildSettings, 'checkLinks' | 'preview'>,
  ) {}

  hasPageAt(path: string): boolean {
    return this.parts.folder.files.get(path)?.kind === 'page';
  }

  finish(output: PageOutput, rendered: string): void {
    const { path, page, format, isRedirect } = output;
    const { project, folder, workshops, deferrals } = this.parts;
    const { build, minify } = project.config;
    if (!folder.claim(path, { kind: isRedirect ? 'redirect' : 'page', source: describePage(page) })) return;
    if (format.isHTML && build.buildStats.enable) workshops.addToStats(rendered);
    const { type, suffixes } = format.mediaType;
    const document = { path, source: page.file?.filename, order: this.outputs++ };
    const finish: Finish = {
      rebase: this.rebaseOf(output),
      generator: this.generatorOf(output),
      document: format.isHTML && this.settings.checkLinks ? document : undefined,
      minifyAs: minify.minifyOutput ? { type, suffixes } : undefined,
    };
    deferrals.whenComplete(rendered, (complete) => folder.put(path, complete, finish));
  }

  private rebaseOf({ path, page, format }: PageOutput): Finish['rebase'] {
    const { relativeURLs, canonifyURLs, baseURL } = page.site.config;
    // Feed readers have no page to resolve a link against.
    const isFeed = format.name === 'rss';
    // A preview's pages get their own rewriting, which these settings would defeat.
    if (!isFeed && (!format.isHTML || this.settings.preview || !(relativeURLs || canonifyURLs))) return undefined;
    const pathOnHost = page.site.urls.hostFolder ? path.slice(path.indexOf('/') + 1) : path;
    return { base: relativeURLs ? pathToRoot(pathOnHost) : baseURL, dialect: isFeed ? 'xml' : 'html' };
  }

  private generatorOf({ page, format, isRedirect }: PageOutput): Finish['generator'] {
    if (page.kind !== 'home' || isRedirect || !format.isHTML || page.site.config.disableHugoGeneratorInject)
      return undefined;
    return { tag: hugoOf(this.parts.project).generatorTag, opensHead: page.site.legacy.generatorOpensHead };
  }
}
