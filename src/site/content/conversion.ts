import {
  DIVIDER_BLOCK,
  fillPlaceholders,
  hasShortcodeSyntax,
  type MarkupFormat,
  ORG_DIVIDER,
  type Outline,
  type ParsedDocument,
  placeholder,
  type Segment,
  summaryDividerOf,
} from '../../markup/index.ts';
import type { Location } from '../../system/errors.ts';
import type { Page } from '../model/page.ts';
import type { Site } from '../model/site.ts';
import { takeOfferedSerial } from './ahead.ts';
import { parseMarkup, snippetFormat } from './converters.ts';
import { ExpandedText } from './expanded-text.ts';
import type { ElementOwner } from './hook-context.ts';
import { PageHost } from './host.ts';
import type { Lookups } from './lookups.ts';
import { ShortcodeRunner } from './shortcode-runner.ts';
import { locationIn, type SourceText } from './source-text.ts';
import { contentStateOf, shortcodeNamesOf } from './state.ts';

/**
 * One text on its way to HTML, in two steps. `parse` runs the `{{% %}}` shortcodes and parses the result, with
 * placeholders for the others. `render` runs the hooks, and then those other shortcodes, which can so use the outline.
 */
export class Conversion implements ElementOwner {
  /** True while its `{{% %}}` shortcodes run. */
  isExpanding = false;
  private readonly expanded = new ExpandedText();
  private readonly held = new Map<string, string | (() => string)>();
  private serial: number | undefined;
  private document: ParsedDocument | undefined;

  constructor(
    readonly page: Page,
    private readonly source: SourceText,
    private readonly format: MarkupFormat,
    readonly lookups: Lookups,
    readonly role: 'body' | 'string',
  ) {}

  parse(): Outline {
    return this.parsed().outline;
  }

  render(): string {
    const document = this.parsed();
    return this.whileActive(() => this.fill(document.render(new PageHost(this, this.lookups))));
  }

  /** Puts in the HTML that each placeholder stands for. */
  fill(html: string): string {
    return fillPlaceholders(html, (key) => {
      const held = this.held.get(key);
      if (typeof held !== 'function') return held;
      // A placeholder can be in the result too, or stand twice.
      this.held.set(key, '');
      const filled = this.fill(held());
      this.held.set(key, filled);
      return filled;
    });
  }

  /** Returns a placeholder for HTML that is made once the text is converted. */
  hold(make: () => string): string {
    this.serial ??= contentStateOf(this.page.site).textsWithPlaceholders++;
    const key = placeholder(this.serial, this.held.size);
    this.held.set(key, make);
    return key;
  }

  /** The page's text with its shortcodes run, but not converted. `target` is a text that it will be part of. */
  renderShortcodes(target: Conversion | undefined): string {
    const runner = this.runner();
    const parts = runner.parse(this.divider).map((segment) => {
      if (segment.kind !== 'shortcode') return segment.text;
      return target && !runner.givesMarkup(segment) ? target.hold(() => runner.run(segment)) : runner.run(segment);
    });
    if (target) for (const name of shortcodeNamesOf(this.page)) shortcodeNamesOf(target.page).add(name);
    return target?.format === 'markdown' ? target.expanded.markIncluded(parts.join(''), this.page) : parts.join('');
  }

  /** Makes the page know the names of its shortcodes, without running any. */
  findShortcodes(): void {
    if (hasShortcodeSyntax(this.source.text)) this.runner().parse();
  }

  locate(offset: number): Location {
    return locationIn(this.source, this.expanded.sourceOffset(offset));
  }

  pageAt(offset: () => number): Page {
    return (this.expanded.includesPages && this.expanded.includedPageAt(offset())) || this.page;
  }

  private get divider(): string | undefined {
    if (this.role === 'string') return undefined;
    const { text, firstLine } = this.source;
    const looksLikeOrg = this.page.site.legacy.hashMeansOrgDivider && firstLine === 1 && text.startsWith('#');
    return looksLikeOrg ? ORG_DIVIDER : summaryDividerOf(text, this.format);
  }

  private runner(): ShortcodeRunner {
    const convertInner = (text: string): string => {
      const html = parseMarkup(text, snippetFormat(this.format), this.page).render(new PageHost(this, this.lookups));
      // One line loses its paragraph, except in an HTML page.
      return text.includes('\n') || this.format === 'html' ? html : html.replace(/^<p>(.*)<\/p>\n$/, '$1');
    };
    return new ShortcodeRunner(this.page, this.source, this.lookups, convertInner);
  }

  private parsed(): ParsedDocument {
    if (this.document) return this.document;
    const offered = this.role === 'body' ? takeOfferedSerial(this.page) : undefined;
    this.serial ??= offered;
    const text = this.whileActive(() => this.expand());
    const parse = (): ParsedDocument => parseMarkup(text, this.format, this.page, (offset) => this.locate(offset));
    this.document = offered === undefined ? parse() : this.page.site.project.ahead.take(offered, text, parse);
    return this.document;
  }

  private expand(): string {
    // In a string, escaped tags are left as they are unless a real one is there too.
    if (this.role === 'string' && !/\{\{[<%][^/]/.test(this.source.text)) {
      this.expanded.addCopy(this.source.text, 0);
      return this.expanded.text;
    }
    const runner = this.runner();
    this.isExpanding = true;
    try {
      for (const segment of runner.parse(this.divider)) this.add(segment, runner);
    } finally {
      this.isExpanding = false;
    }
    return this.expanded.text;
  }

  private add(segment: Segment, runner: ShortcodeRunner): void {
    const { expanded } = this;
    if (segment.kind === 'shortcode') {
      const run = (): string => runner.run(segment);
      expanded.addOutput(runner.givesMarkup(segment) ? run() : this.hold(run), segment.offset);
    } else if (segment.kind === 'divider') expanded.addOutput(DIVIDER_BLOCK, segment.offset);
    else expanded.addCopy(runner.textOf(segment), segment.offset);
  }

  private whileActive<Result>(run: () => Result): Result {
    const conversions = this.page.site.project.memo(activeConversions);
    conversions.push(this);
    try {
      return run();
    } finally {
      conversions.pop();
    }
  }
}

const activeConversions = (): Conversion[] => [];

/** The innermost text that is being converted, if any. */
export function activeConversion({ project }: Site): Conversion | undefined {
  return project.memo(activeConversions).at(-1);
}

export function isConvertingBody(page: Page): boolean {
  return page.site.project.memo(activeConversions).some((each) => each.page === page && each.role === 'body');
}
