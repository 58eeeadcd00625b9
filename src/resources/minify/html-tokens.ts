export interface HtmlToken {
  /** `raw` is the content of an element in which tags mean nothing, and `other` a doctype, CDATA or the like. */
  readonly kind: 'text' | 'raw' | 'comment' | 'other' | 'open' | 'close';
  /** A tag's name in lower case; for raw text, its element's. */
  readonly name: string;
  readonly text: string;
}

export interface Attribute {
  readonly name: string;
  /** With its character references as written; undefined if there is no `=`. */
  readonly value: string | undefined;
  readonly quote: string;
}

const RAW_TEXT_ELEMENTS = new Set(['script', 'style', 'textarea', 'title', 'xmp']);
const MARKUP =
  /<(?:(\/?)([a-z][^\s/>]*)(?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?)*(?:>|$)|!--(?:-?>|.*?(?:--!?>|$))|!\[CDATA\[.*?(?:\]\]>|$)|[!?][^>]*>?)/gis;
const ATTRIBUTE = /([^\s/>][^\s/>=]*)(?:\s*=\s*(?:(["'])(.*?)\2|([^\s>]*)))?/gs;

/** Splits HTML as a browser would. The tokens' texts add up to the input. */
export function htmlTokens(html: string): HtmlToken[] {
  const tokens: HtmlToken[] = [];
  const markup = new RegExp(MARKUP);
  let position = 0;
  for (let match = markup.exec(html); match !== null; match = markup.exec(html)) {
    if (match.index > position) tokens.push({ kind: 'text', name: '', text: html.slice(position, match.index) });
    const text = match[0];
    const name = match[2]?.toLowerCase() ?? '';
    const kind = kindOf(text, name);
    tokens.push({ kind, name, text });
    position = markup.lastIndex;
    if (kind === 'open' && RAW_TEXT_ELEMENTS.has(name) && !(name === 'title' && text.endsWith('/>'))) {
      markup.lastIndex = endOfRawText(html, name, position);
      tokens.push({ kind: 'raw', name, text: html.slice(position, markup.lastIndex) });
      position = markup.lastIndex;
    }
  }
  if (position < html.length) tokens.push({ kind: 'text', name: '', text: html.slice(position) });
  return tokens;
}

function kindOf(markup: string, name: string): HtmlToken['kind'] {
  if (name !== '') return markup[1] === '/' ? 'close' : 'open';
  return markup.startsWith('<!--') ? 'comment' : 'other';
}

function endOfRawText(html: string, name: string, start: number): number {
  const closing = new RegExp(`</${name}[\\s/>]`, 'gi');
  closing.lastIndex = start;
  return closing.exec(html)?.index ?? html.length;
}

export function attributesOf({ name, text }: HtmlToken): Attribute[] {
  const matches = text.slice(name.length + 1).matchAll(ATTRIBUTE);
  return Array.from(matches, (match) => ({ name: match[1] ?? '', value: match[3] ?? match[4], quote: match[2] ?? '' }));
}

/** A copy to keep. A token's own text is a slice, which would hold its whole page in memory. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}
