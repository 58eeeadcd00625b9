import type { Config, OutputFormat } from '../config/index.ts';
import type { Value } from '../go/values.ts';
import type { ContentTemplate, HookKind, Page, Renderer, RenderState, Site } from '../site/index.ts';
import type { SourceFile, SourceTree } from '../sources/index.ts';
import { SlipwayError } from '../system/errors.ts';
import { memoized, memoOf } from '../system/memo.ts';
import type { BuildLog } from '../system/slips.ts';
import { builtinLayouts } from '../templates/builtin/index.ts';
import { functionTable } from '../templates/functions/index.ts';
import { LayoutCatalog, LayoutLookup } from '../templates/lookup/index.ts';
import { createRunner } from '../templates/runner.ts';
import type { BuildServices, Layout, RenderContext, TemplateRunner } from '../templates/types.ts';
import type { Deferrals } from './deferrals.ts';
import type { Failures } from './failures.ts';

const ASKS_FOR_RENDERED_INNER = /\$_hugo_config\s*:=.*"version"\s*:\s*1\b/;

interface RendererInputs {
  readonly config: Config;
  readonly sources: SourceTree;
  readonly log: BuildLog;
  readonly rendering: RenderState;
  readonly failures: Failures;
  readonly deferrals: Deferrals;
}

/** Joins pages to templates. */
export class SiteRenderer implements Renderer, BuildServices {
  readonly log: BuildLog;
  readonly lookup: LayoutLookup;
  readonly templates: TemplateRunner;
  readonly contentVariesByFormat: boolean;
  readonly state: BuildServices['state'] = memoOf(undefined);
  private readonly rendering: RenderState;
  private readonly catalog: LayoutCatalog;
  private readonly contentTemplates = new Map<Layout, ContentTemplate>();

  constructor(private readonly inputs: RendererInputs) {
    const { config } = inputs;
    this.log = inputs.log;
    this.rendering = inputs.rendering;
    this.catalog = new LayoutCatalog(config, inputs.sources, builtinLayouts);
    this.lookup = new LayoutLookup(config, this.catalog);
    this.templates = createRunner(this.catalog, functionTable);
    this.templates.parseAll();
    this.contentVariesByFormat = [...this.catalog.all('shortcode'), ...this.catalog.all('hook')].some(
      ({ format, layout }) => layout.engine !== 'builtin' && format?.name !== 'html',
    );
  }

  /** Runs one of a page's layouts, within the page's base template if it asks for one. */
  renderLayout(layout: Layout, data: Value, page: Page): string {
    const base = this.templates.needsBase(layout) ? this.lookup.base(page, this.rendering.format) : undefined;
    return this.templates.render(layout, data, this.contextFor(page.site), base);
  }

  get shortcodeNames(): string[] {
    return this.catalog.all('shortcode').map(({ layout }) => layout.name.replace(/^.*?shortcodes\/|\.[^/]*$/g, ''));
  }

  shortcode(name: string, page: Page, format: OutputFormat, plainTextAllowed: boolean): ContentTemplate | undefined {
    return this.contentTemplate(this.lookup.shortcode(page, format, name, plainTextAllowed));
  }

  hook(kind: HookKind, variant: string, page: Page, format: OutputFormat): ContentTemplate | undefined {
    if (this.catalog.placements('hook', kind).length === 0) return undefined;
    return this.contentTemplate(this.lookup.hook(page, format, kind, variant));
  }

  inlineShortcode(source: { file: string; text: string }, data: Value, page: Page): string {
    return this.plainText(source, data, page.site);
  }

  /** Runs Go template text with no escaping. */
  plainText(source: { file: string; text: string }, data: Value, site: Site): string {
    return this.templates.renderText({ ...source, plainText: true }, data, this.contextFor(site));
  }

  view(page: Page, name: string, data: Value = page): string {
    const layout = this.lookup.view(page, this.rendering.format, name);
    if (layout !== undefined) return this.renderLayout(layout, data, page);
    // Hugo fails here only in its latest releases, and most themes rely on getting nothing.
    this.log.warn(
      `found no content view "${name}" for ${this.rendering.format.name} pages of type "${page.type}", so it prints nothing`,
    );
    return '';
  }

  callFunction(name: string, args: readonly Value[], site: Site): Value {
    return this.templates.functions.get(name)?.call(this.contextFor(site), ...args);
  }

  runAdapter(file: SourceFile, data: Value, site: Site): void {
    this.plainText({ file: file.filename, text: file.text() }, data, site);
  }

  reportError(error: SlipwayError): void {
    const { page } = this.rendering;
    this.inputs.failures.add(error, page && describePage(page));
  }

  defer(render: () => string): string {
    const { page, format } = this.rendering;
    if (page === undefined)
      throw new SlipwayError('nothing can be deferred before pages are rendered, as in a content adapter');
    return this.inputs.deferrals.add(() => {
      this.rendering.turnTo(page, format);
      return render();
    });
  }

  private contextFor(site: Site): RenderContext {
    const { page, format } = this.rendering;
    return { build: this, config: this.inputs.config, site, page, format };
  }

  private contentTemplate(layout: Layout | undefined): ContentTemplate | undefined {
    if (layout === undefined) return undefined;
    return memoized(this.contentTemplates, layout, () => ({
      builtin: layout.engine === 'builtin',
      usesInner: layout.role === 'shortcode' && this.templates.usesInner(layout),
      rendersInner:
        layout.role === 'shortcode' && layout.engine === 'go' && ASKS_FOR_RENDERED_INNER.test(layout.read()),
      render: (data: Value, page: Page): string => this.templates.render(layout, data, this.contextFor(page.site)),
    }));
  }
}

/** A page's file, or its path if no file stands behind it. */
export function describePage(page: Page): string {
  return page.file?.place.role === 'adapter' ? `${page.source.filename}:${page.path}` : page.source.filename;
}
