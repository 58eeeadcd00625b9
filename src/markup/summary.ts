import type { Legacy } from '../config/index.ts';
import { HtmlReader, stripHtml, VOID_ELEMENTS } from '../formats/html/index.ts';
import { countCjkWords, countRunes, splitWords } from '../go/strings/index.ts';
import type { MarkupFormat } from './formats.ts';
import { SUMMARY_DIVIDER } from './shortcodes/placeholders.ts';

export interface Split {
  readonly summary: string;
  readonly rest: string;
  readonly truncated: boolean;
}

const DIVIDER_WITH_ITS_BLOCK = new RegExp(
  `(?:<div class="paragraph">\\s*<p>${SUMMARY_DIVIDER}</p>\\s*</div>|<p\\b[^<>]*>\\s*${SUMMARY_DIVIDER}\\s*</p>)\\n?|${SUMMARY_DIVIDER}`,
);
const RST_WRAPPER = /^(\s*<(?:div class="document"|main)[^>]*>).*(<\/\w+>\s*)$/s;
/** A piece of a tag, which white space has cut off from the rest. */
const TAG_PIECE = /^(?:>$|<\/?[A-Za-z]+>?$|[A-Za-z]+=["'])/;

/** reStructuredText comes in one element, which each part must have around it. */
function wrapperOf(html: string, format: MarkupFormat): [start: string, end: string] {
  const [, start = '', end = ''] = (format === 'rst' && RST_WRAPPER.exec(html)) || [];
  return [start, end];
}

function splitAt(html: string, index: number, format: MarkupFormat): Split {
  const [start, end] = wrapperOf(html, format);
  const cut = Math.min(Math.max(index, start.length), html.length - end.length);
  const truncated = html.slice(cut, html.length - end.length).trim() !== '';
  return {
    summary: (html.slice(0, cut) + end).trim(),
    rest: truncated ? (start + html.slice(cut)).trim() : '',
    truncated,
  };
}

/** Takes the summary divider, if there is one, out of a page's HTML. */
export function splitAtDivider(html: string, format: MarkupFormat): (Split & { content: string }) | undefined {
  if (!html.includes(SUMMARY_DIVIDER)) return undefined;
  const { 0: divider = '', index = 0 } = DIVIDER_WITH_ITS_BLOCK.exec(html) ?? {};
  const content = html.slice(0, index) + html.slice(index + divider.length);
  return { ...splitAt(content, index, format), content: content.trim() };
}

function countWords(html: string, isCjk: boolean): number {
  const words = splitWords(html).filter((word) => !TAG_PIECE.test(word));
  return isCjk ? countCjkWords(words.map(stripHtml)) : words.length;
}

/** The first place from `index` on where no element is open, or `index` if there is none. */
function afterOpenElements(html: string, index: number, start: number): number {
  const open: string[] = [];
  const counts = new Map<string, number>();
  for (const reader = new HtmlReader(html.slice(start)); reader.next(); ) {
    const { kind, name } = reader;
    if (kind === 'open' && !VOID_ELEMENTS.has(name)) {
      open.push(name);
      counts.set(name, (counts.get(name) ?? 0) + 1);
    } else if (kind === 'close' && counts.get(name)) {
      for (const closed of open.splice(open.lastIndexOf(name))) counts.set(closed, (counts.get(closed) ?? 0) - 1);
    }
    if (open.length === 0 && start + reader.end >= index) return start + reader.end;
  }
  return index;
}

/** Where the paragraph ends in which the first `length` words do; -1 if there are not so many. */
function endOfWords(html: string, length: number, isCjk: boolean, format: MarkupFormat): number {
  const paragraphEnd = format === 'asciidoc' ? '</div>' : '</p>';
  let at = 0;
  for (let count = 0; count < length; ) {
    const end = html.indexOf(paragraphEnd, at);
    if (end === -1) return -1;
    // Hugo counts without a paragraph's last character, so a last word of one letter does not count.
    const lastSize = (html.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
    count += countWords(html.slice(at, Math.max(at, end - lastSize)), isCjk);
    at = end + paragraphEnd.length;
  }
  return at;
}

/** Splits HTML after the paragraph in which its first `length` words end, and after any block around that. */
export function splitAfterWords(
  html: string,
  length: number,
  isCjk: boolean,
  format: MarkupFormat,
  legacy: Legacy,
): Split {
  const end = endOfWords(html, length, isCjk, format);
  if (end === -1) return splitAt(html, html.length, format);
  const keepsEnd = end === 0 || legacy.summariesCutBlocks;
  const split = splitAt(html, keepsEnd ? end : afterOpenElements(html, end, wrapperOf(html, format)[0].length), format);
  return legacy.truncatedBySpace && end < html.length ? { ...split, truncated: true } : split;
}

type PlainSummary = Omit<Split, 'rest'>;

/** The older kind of summary: plain text up to the end of the sentence in which its first `length` words end. */
export function firstSentences(plain: string, length: number): PlainSummary {
  let lastSpace = -1;
  let count = 0;
  for (const { index } of plain.matchAll(/\s/g)) {
    lastSpace = index;
    if (++count >= length) break;
  }
  const distance = lastSpace === -1 ? -1 : plain.slice(lastSpace).search(/[.?!"\n]/);
  if (distance === -1) return { summary: plain, truncated: false };
  const end = lastSpace + distance + 1;
  return { summary: plain.slice(0, end).trim(), truncated: end < plain.length };
}

/** The same for CJK text, where each character is a word and the cut may fall anywhere. */
export function firstCharacters(plain: string, length: number): PlainSummary {
  const kept: string[] = [];
  let left = length;
  for (const word of splitWords(plain)) {
    if (left <= 0) return { summary: kept.join(' '), truncated: true };
    const size = countCjkWords([word]);
    if (size > left && countRunes(word) > left) {
      return { summary: [...kept, [...word].slice(0, left).join('')].join(' '), truncated: true };
    }
    kept.push(word);
    left -= size;
  }
  return { summary: kept.join(' '), truncated: false };
}

/** HTML without the paragraph around it, if it is only one. */
export function withoutParagraph(html: string, format: MarkupFormat): string {
  const [start, end] = format === 'asciidoc' ? ['<div class="paragraph">\n<p>', '</p>\n</div>'] : ['<p>', '</p>'];
  const first = html.indexOf(start);
  if (first === -1 || html.includes(start, first + 1)) return html;
  const trimmed = html.trim();
  return trimmed.startsWith(start) && trimmed.endsWith(end) ? trimmed.slice(start.length, -end.length).trim() : trimmed;
}

/** The older way, which also takes the closing tag off a paragraph that has other blocks before it, unless one is a `pre`. */
export function withoutParagraphTags(html: string): string {
  const isLoneParagraphLast =
    html.indexOf('<p') === html.lastIndexOf('<p') && html.lastIndexOf('</p>') === html.lastIndexOf('</');
  return isLoneParagraphLast
    ? html
        .trim()
        .replace(/^<p>|<\/p>$/g, '')
        .trim()
    : html;
}
