import { stripHtml } from '../../formats/html/index.ts';
import { countCjkWords, countWords, splitWords } from '../../go/strings/index.ts';
import {
  firstCharacters,
  firstSentences,
  type MarkupFormat,
  splitAfterWords,
  splitAtDivider,
} from '../../markup/index.ts';
import type { Page } from '../model/page.ts';

export interface Summary {
  readonly type: 'auto' | 'manual' | 'frontmatter';
  readonly text: string;
  /** The content without the summary. */
  readonly rest: string;
  readonly truncated: boolean;
}

/** A page's finished HTML, and what is worked out from it on first use. */
export class Rendered {
  readonly html: string;
  private madeSummary: Summary | undefined;
  private madePlain: string | undefined;
  private madeWordCount: number | undefined;

  constructor(
    private readonly page: Page,
    private readonly format: MarkupFormat,
    html: string,
    private readonly renderString: (text: string) => string,
  ) {
    // Searching the HTML also joins its many pieces into one string, which takes a fraction of their memory.
    const split = splitAtDivider(html, format);
    this.html = split?.content ?? html;
    if (split && (split.summary !== '' || page.source.summary === '')) {
      this.madeSummary = { type: 'manual', text: split.summary, rest: split.rest, truncated: split.truncated };
    }
  }

  get summary(): Summary {
    this.madeSummary ??= this.page.source.summary === '' ? this.automaticSummary() : this.frontMatterSummary();
    return this.madeSummary;
  }

  get plain(): string {
    this.madePlain ??= stripHtml(this.html);
    return this.madePlain;
  }

  get wordCount(): number {
    if (this.madeWordCount === undefined) {
      // Most layouts want only the count, so the plain text is not kept for it.
      const plain = this.madePlain ?? stripHtml(this.html);
      this.madeWordCount = this.page.source.isCJK ? countCjkWords(splitWords(plain)) : countWords(plain);
    }
    return this.madeWordCount;
  }

  get fuzzyWordCount(): number {
    const isOld = this.page.site.legacy.oldWordStatistics;
    return Math.ceil((this.wordCount + Number(isOld)) / 100) * 100;
  }

  /** In minutes. */
  get readingTime(): number {
    const isOld = this.page.site.legacy.oldWordStatistics;
    const wordsPerMinute = (this.page.source.isCJK ? 500 : 212) + Number(isOld);
    return Math.ceil(this.wordCount / wordsPerMinute);
  }

  private frontMatterSummary(): Summary {
    const text = this.renderString(this.page.source.summary);
    return { type: 'frontmatter', text, rest: this.html, truncated: false };
  }

  private automaticSummary(): Summary {
    const { config, legacy } = this.page.site;
    const { isCJK } = this.page.source;
    const split = splitAfterWords(this.html, config.summaryLength, isCJK, this.format, legacy);
    const { summary: text, truncated } = legacy.plainTextSummaries
      ? (isCJK ? firstCharacters : firstSentences)(this.plain, config.summaryLength)
      : split;
    return { type: 'auto', text, rest: split.rest, truncated };
  }
}
