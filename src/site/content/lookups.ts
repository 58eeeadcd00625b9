import type { OutputFormat } from '../../config/index.ts';
import type { Page } from '../page.ts';
import type { ContentTemplate, HookKind } from '../renderer.ts';

type Find = (format: OutputFormat) => ContentTemplate | undefined;

/** Finds a page's shortcodes and hooks for one output format, and remembers which it has found. */
export class Lookups {
  private made: Map<string, { find: Find; template: ContentTemplate | undefined }> | undefined;

  constructor(
    private readonly page: Page,
    private readonly format: OutputFormat,
  ) {}

  shortcode(name: string, isMarkup: boolean, page: Page = this.page): ContentTemplate | undefined {
    const { renderer } = page.site.project;
    return this.record(`${isMarkup} ${name} ${page.path}`, (format) =>
      renderer.shortcode(name, page, format, isMarkup),
    );
  }

  hook(kind: HookKind, variant: string): ContentTemplate | undefined {
    const { page } = this;
    return this.record(`${kind} ${variant}`, (format) => page.site.project.renderer.hook(kind, variant, page, format));
  }

  /** Whether content that was rendered with these templates is right for another format too. */
  servesAlso(format: OutputFormat): boolean {
    return (
      format === this.format ||
      [...(this.made?.values() ?? [])].every(({ find, template }) => find(format) === template)
    );
  }

  private record(key: string, find: Find): ContentTemplate | undefined {
    const template = find(this.format);
    if (this.page.site.project.renderer.contentVariesByFormat) {
      this.made ??= new Map();
      this.made.set(key, { find, template });
    }
    return template;
  }
}
