import { HtmlReader } from './reader.ts';

/** Hugo knows a line's end by these spellings alone. */
const LINE_ENDS = ['</p>', '<br>', '<br />'];
/** As in `x<y`, if the text has no tags. */
const COMPARISON = /^<[a-z][a-z\d]*$/i;
const LINE_END = new RegExp(LINE_ENDS.join('|'), 'g');
/** A tag as generators write it, which changes nothing in how the rest is read; or a comment. */
const SIMPLE_MARKUP =
  /<(?!script|style|textarea)\/?[a-z][a-z\d-]*(?: +[\w:-]+(?:="[^"]*")?){0,64} *\/?>|<!--(?!-?>)[^<>]*-->/g;
/** Replacing holds all matches at once. */
const MOST_AT_ONCE = 2 ** 22;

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

/** The same with its white space folded, in which only paragraphs and breaks end a line. */
export function stripHtml(html: string): string {
  if (!html.includes('<') && !html.includes('>')) return html;
  const flat = html.replaceAll('\n', ' ');
  // Most pages have only simple markup, which patterns remove far sooner than the reader does.
  const simple = flat.length < MOST_AT_ONCE ? flat.replace(LINE_END, '\n').replace(SIMPLE_MARKUP, '') : '<';
  return (simple.includes('<') ? withoutTags(flat, LINE_ENDS) : simple).replace(/(\s)\s+/g, '$1');
}
