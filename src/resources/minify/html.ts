import type { MinifyConfig } from '../../config/index.ts';
import { type Attribute, attributesOf, detached, type HtmlToken, htmlTokens } from './html-tokens.ts';

type Settings = MinifyConfig['tdewolff']['html'];
/** Minifies a script or style sheet by its media type. */
type Embedded = (mediaType: string, text: string) => string;

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}

/** White space beside these is never shown. */
const BLOCKS = words(`address article aside base blockquote body br caption col colgroup dd details dialog div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li main menu nav ol
  optgroup option p pre section summary table tbody td tfoot th thead title tr ul`);
/** These take up room in a line although they hold no text, so a space after one counts. */
const OBJECTS = words(
  'audio button canvas embed iframe img input math meter object progress select svg textarea video',
);
const VOID_ELEMENTS = words('area base br col embed hr img input link meta param source track wbr');
const FOREIGN_ELEMENTS = words('svg math');
const BOOLEAN_ATTRIBUTES = words(`allowfullscreen async autofocus autoplay checked controls default defer disabled
  formnovalidate inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required
  reversed selected`);
const POINTLESS_WHEN_EMPTY = words('class id style');
/** The programs that make link previews do not all read these without quotes. */
const ALWAYS_QUOTED = words('content property');
const MAX_REMEMBERED_TAGS = 20_000;
const SPECIAL_COMMENT = /^<!--(?:\[if |<!\[endif|#)/;
const SPACES = /[ \t\n\r\f]{2,}|[\t\r\f]/g;

function collapse(text: string): string {
  return text.replace(SPACES, (run) => (run.includes('\n') ? '\n' : ' '));
}

function isSpace(character: string | undefined): boolean {
  return character === ' ' || character === '\n';
}

/** Drops what does not change how a page reads or looks: comments, spare white space and needless quotes. */
export class HtmlMinifier {
  /** Pages share most of their tags. */
  private readonly openTags = new Map<string, string>();

  constructor(
    private readonly settings: Settings,
    private readonly embedded: Embedded,
  ) {}

  minify(html: string): string {
    const output = new Output(this.settings.keepWhitespace);
    const depth = { pre: 0, foreign: 0 };
    let lastOpened: HtmlToken | undefined;
    for (const token of htmlTokens(html)) {
      const { kind, name, text } = token;
      if (kind === 'text') {
        if (depth.pre > 0) output.addObject(text);
        else output.addText(collapse(text));
      } else if (kind === 'raw') {
        output.addInvisible(this.rawText(token, lastOpened));
      } else if (kind === 'comment') {
        if (this.keepsComment(text)) output.addInvisible(text);
      } else if (kind === 'other') {
        output.addInvisible(/^<!doctype\s+html\s*>$/i.test(text) ? '<!doctype html>' : text);
      } else {
        const change = kind === 'close' ? -1 : Number(!text.endsWith('/>'));
        if (name === 'pre') depth.pre = Math.max(depth.pre + change, 0);
        const isForeign = depth.foreign > 0 || FOREIGN_ELEMENTS.has(name);
        if (FOREIGN_ELEMENTS.has(name)) depth.foreign = Math.max(depth.foreign + change, 0);
        if (kind === 'open') lastOpened = token;
        const tag = kind === 'open' ? this.openTag(token, isForeign) : text.replace(/\s+>$/, '>');
        if (BLOCKS.has(name)) output.addBlock(tag);
        else if (OBJECTS.has(name) || name.includes('-') || isEmptyElement(token, lastOpened, output))
          output.addObject(tag);
        else output.addInvisible(tag);
      }
    }
    return output.toString();
  }

  private keepsComment(comment: string): boolean {
    const { keepComments, keepSpecialComments, keepConditionalComments } = this.settings;
    return keepComments || ((keepSpecialComments || keepConditionalComments) && SPECIAL_COMMENT.test(comment));
  }

  private rawText({ name, text }: HtmlToken, element: HtmlToken | undefined): string {
    if (name === 'title') return collapse(text).trim();
    if (element === undefined || text === '' || (name !== 'script' && name !== 'style')) return text;
    const type = attributesOf(element).find((attribute) => attribute.name.toLowerCase() === 'type')?.value;
    const usual = name === 'style' ? 'text/css' : 'text/javascript';
    return this.embedded(!type || type === 'module' ? usual : type.toLowerCase(), text);
  }

  private openTag(token: HtmlToken, isForeign: boolean): string {
    const key = isForeign ? ` ${token.text}` : token.text;
    let tag = this.openTags.get(key);
    if (tag === undefined) {
      tag = this.shortenTag(token, isForeign);
      if (this.openTags.size >= MAX_REMEMBERED_TAGS) this.openTags.clear();
      this.openTags.set(detached(key), detached(tag));
    }
    return tag;
  }

  /** In SVG and MathML, letter case and a closing slash matter, and quotes stay for tools that read them as XML. */
  private shortenTag(token: HtmlToken, isForeign: boolean): string {
    if (!token.text.endsWith('>')) return token.text;
    const name = isForeign ? token.text.slice(1, token.name.length + 1) : token.name;
    const attributes = withTidyList(token.name, attributesOf(token)).map((attribute) =>
      this.attribute(attribute, isForeign),
    );
    const closes = isForeign && !VOID_ELEMENTS.has(name) && /(?:["'\s]|^<[^=]*)\/>$/.test(token.text);
    return `<${name}${attributes.join('')}${closes ? '/' : ''}>`;
  }

  private attribute({ name, value: given, quote }: Attribute, isForeign: boolean): string {
    const lowerName = name.toLowerCase();
    const value = tidyValue(lowerName, given ?? '');
    if (value === '' && POINTLESS_WHEN_EMPTY.has(lowerName)) return '';
    const isImplied = value === '' || (BOOLEAN_ATTRIBUTES.has(lowerName) && value.toLowerCase() === lowerName);
    if (given === undefined || (isImplied && !isForeign && !this.settings.keepQuotes)) return ` ${name}`;
    const needsQuotes =
      isForeign ||
      ALWAYS_QUOTED.has(lowerName) ||
      (this.settings.keepQuotes && quote !== '') ||
      /[\s"'`=<>]|^$/.test(value);
    const mark = needsQuotes ? quote || (value.includes('"') ? '' : '"') : '';
    return ` ${name}=${mark}${value}${mark}`;
  }
}

/** An inline element with nothing in it is usually an icon. */
function isEmptyElement(token: HtmlToken, lastOpened: HtmlToken | undefined, output: Output): boolean {
  const isHidden = token.name === 'script' || token.name === 'style';
  return token.kind === 'close' && !isHidden && lastOpened?.name === token.name && output.endsInOpenTag;
}

/** A viewport and keywords are lists, which need no spaces after their commas. */
function withTidyList(element: string, attributes: Attribute[]): Attribute[] {
  const kind = element === 'meta' ? attributes.find(({ name }) => name === 'name')?.value : undefined;
  if (kind !== 'viewport' && kind !== 'keywords') return attributes;
  const tidy = (list = ''): string =>
    kind === 'keywords' ? list.replaceAll(', ', ',') : list.replace(/ |(?<=\d)\.0+\b/g, '');
  return attributes.map((attribute) =>
    attribute.name === 'content' ? { ...attribute, value: tidy(attribute.value) } : attribute,
  );
}

function tidyValue(name: string, value: string): string {
  if (name === 'class') return value.trim().replace(/\s+/g, ' ');
  if (name === 'href' || name === 'src') return value.trim();
  // Strings and URLs are left alone, and so is an `&`, whose `;` ends a character reference.
  if (name === 'style' && !/["'&(]/.test(value))
    return value
      .trim()
      .replace(/\s*([:;,])\s*/g, '$1')
      .replace(/;+$/, '');
  return value;
}

/** Keeps the first space of each run, however many invisible tags interrupt it, and none beside a block. */
class Output {
  private readonly parts: string[] = [];
  /** The part that ends in a space which nothing visible has followed yet. */
  private spaceAt: number | undefined;
  private dropsSpace = true;

  constructor(private readonly keepsSpaces: boolean) {}

  get endsInOpenTag(): boolean {
    return /^<[^/]/.test(this.parts.at(-1) ?? '');
  }

  addText(text: string): void {
    const kept = this.dropsSpace && isSpace(text[0]) ? text.slice(1) : text;
    if (kept === '') return;
    this.dropsSpace = isSpace(kept.at(-1));
    this.spaceAt = this.dropsSpace ? this.parts.length : undefined;
    this.parts.push(kept);
  }

  addInvisible(markup: string): void {
    this.parts.push(markup);
  }

  addObject(markup: string): void {
    this.parts.push(markup);
    this.spaceAt = undefined;
    this.dropsSpace = false;
  }

  addBlock(tag: string): void {
    if (!this.keepsSpaces) this.dropLastSpace();
    this.parts.push(tag);
    this.spaceAt = undefined;
    this.dropsSpace = !this.keepsSpaces;
  }

  toString(): string {
    this.dropLastSpace();
    return this.parts.join('');
  }

  private dropLastSpace(): void {
    if (this.spaceAt !== undefined) this.parts[this.spaceAt] = this.parts[this.spaceAt]?.slice(0, -1) ?? '';
    this.spaceAt = undefined;
  }
}
