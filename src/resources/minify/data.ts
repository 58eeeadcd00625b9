const JSON_STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/gs;
const XML_PART = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>|<|[^<]+/gs;
const QUOTED_OR_SPACE = /("[^"]*"|'[^']*')|\s*(\/?>|\?>|=)\s*|\s+/g;
/** SVG elements in which a space between two tags is shown. */
const SVG_TEXT_TAG = /^<(\/?)(?:text|foreignObject)[\s>]/;

/** Numbers and the order of keys stay as they are written. */
export function minifyJson(json: string): string {
  return json.replace(JSON_STRING_OR_SPACE, '$1');
}

interface XmlSettings {
  readonly keepComments?: boolean;
  readonly keepWhitespace?: boolean;
}

/** Drops comments and the indentation between tags. Text is kept, as a feed's text may hold preformatted HTML. */
export function minifyXml(xml: string, { keepComments, keepWhitespace }: XmlSettings): string {
  let inText = false;
  return xml.trim().replace(XML_PART, (part) => {
    if (part.startsWith('<!--')) return keepComments ? part : '';
    if (part.startsWith('<![')) return part;
    if (!part.startsWith('<')) {
      if (/[^ \t\r\n]/.test(part)) return part;
      return inText || keepWhitespace ? ' ' : '';
    }
    const textTag = SVG_TEXT_TAG.exec(part);
    if (textTag !== null) inText = textTag[1] === '' && !part.endsWith('/>');
    return part.replace(QUOTED_OR_SPACE, (_, quoted?: string, end?: string) => quoted ?? end ?? ' ');
  });
}
