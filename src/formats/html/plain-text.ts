import { HtmlReader } from './reader.ts';

/** Hugo knows a line's end by these spellings alone. */
const LINE_ENDS = ['</p>', '<br>', '<br />'];
/** As in `x<y`, if the text has no tags. */
const COMPARISON = /^<[a-z][a-z\d]*$/i;

/** Text without tags, comments, scripts and styles. Entities stay, and the given tags become new lines. */
export function withoutTags(html: string, lineEnds: readonly string[] = []): string {
  if (!html.includes('<')) return html;
  const reader = new HtmlReader(html);
  let plain = '';
  let isCode = false;
  while (reader.next()) {
    const { kind, name } = reader;
    if (kind === 'open' || kind === 'close') {
      const holdsCode = name === 'script' || name === 'style';
      isCode = holdsCode && kind === 'open' && !(reader.isForeign && reader.closesItself);
      if (name.length <= 2 && lineEnds.includes(reader.text)) plain += '\n';
      // What a frame holds for browsers without frames is text with tags, like any other.
      if (!holdsCode && name !== 'textarea') reader.readContentAsMarkup();
    } else if (kind === 'unfinished') {
      if (plain.length === reader.start && COMPARISON.test(reader.text)) return html;
    } else if (kind === 'other') {
      // Only its `<` is passed over, as there may be tags in it: unescaped code has `</</span>`.
      plain += '<';
      reader.end = reader.start + 1;
    } else if (!isCode && kind !== 'comment') plain += reader.text;
  }
  return plain;
}

/** A memo of a pure function. A page's plain text is often asked for several times in a row. */
let last = { html: '', plain: '' };
/** So that a title in between does not take the page's place. */
const WORTH_KEEPING = 1000;

/** The same with its white space folded, in which only paragraphs and breaks end a line. */
export function stripHtml(html: string): string {
  if (!html.includes('<') && !html.includes('>')) return html;
  if (html === last.html) return last.plain;
  const plain = withoutTags(html.replaceAll('\n', ' '), LINE_ENDS).replace(/(\s)\s+/g, '$1');
  if (html.length >= WORTH_KEEPING) last = { html, plain };
  return plain;
}
