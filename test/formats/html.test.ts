import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { HtmlReader } from '../../src/formats/html/index.ts';
import { nodesOf, soupOf } from '../support/html.ts';

/** Each element and comment with its place, as the reader sees it. */
function read(html: string) {
  const found = [];
  const reader = new HtmlReader(html);
  let whole = '';
  while (reader.next()) {
    const { kind, name, start, end, isForeign, text } = reader;
    whole += text;
    if (kind === 'comment' || (kind === 'other' && !/^<(!doctype|\/>)/i.test(text))) found.push({ start });
    if (kind !== 'open') continue;
    const attributes = Object.fromEntries(
      reader
        .attributes()
        .reverse()
        .map(({ name, value = '' }) => [name, value.replace(/\r\n?/g, '\n')]),
    );
    found.push({ start, end, name, isForeign, attributes });
  }
  expect(whole).toBe(html);
  return found;
}

/** The same from parse5's tree, without the elements that it adds or repeats. */
function parsed(html: string) {
  const found = new Map();
  for (const node of nodesOf(parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false }))) {
    const { startTag, startOffset } = node.sourceCodeLocation ?? {};
    if (node.nodeName === '#comment') found.set(startOffset, { start: startOffset });
    if (!startTag) continue;
    found.set(startOffset, {
      start: startOffset,
      end: startTag.endOffset,
      name: node.tagName.toLowerCase(),
      isForeign: !node.namespaceURI.endsWith('xhtml'),
      attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name.toLowerCase(), value])),
    });
  }
  return [...found.values()].sort((a, b) => a.start - b.start);
}

const tags = (names: string) => names.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`]);

test.each(
  Object.entries({
    'odd attributes': [
      '<a',
      '<I',
      '<x-y',
      '</a',
      '>',
      '/',
      '=',
      '"',
      "'",
      ' ',
      '\n',
      '\f',
      '\u00a0',
      'b',
      'C',
      '<',
      '`',
    ],
    comments: [
      '<!--',
      '<!',
      '<?',
      '</',
      '-',
      '--',
      '!',
      '>',
      '-->',
      '--!>',
      '<b>',
      '<![CDATA[',
      ']]>',
      '<!DOCTYPE',
      'x',
    ],
    scripts: ['<script>', '<script', '</script>', '</SCRIPT', '<!--', '<!-', '-->', '-', '>', ' ', 'x', '<b>', '<'],
    'raw text': [
      ...tags('title textarea style xmp iframe noembed noframes noscript style-guide b'),
      ...['<plaintext>', '</STYLE ', '</titles>', '<!--', '-->', '<i a="', '">'],
    ],
    'foreign content': [
      ...tags('svg math g title style script foreignObject mi mglyph'),
      ...['<annotation-xml>', '<annotation-xml encoding="text/html">', '</annotation-xml>', '<font>', '<font size=1>'],
      ...['<br>', '</p>', '</section>', '</span>', '<img>', '<![CDATA[', ']]>', '<g a=b/>', '<g / >'],
    ],
  }),
)('reads as parse5 does: %s', (_, pieces) => {
  fc.assert(
    fc.property(soupOf(pieces), (soup) => {
      const html = `<section><br>${soup}`;
      expect(read(html)).toEqual(parsed(html));
    }),
    { seed: 13, numRuns: 1500 },
  );
});

test('passing over prose leaves the reader where reading it would', () => {
  const pieces = [...tags('p span svg title'), '<span class="a">b</span>', '<a id="c">', '<', 'x', '<!--', '-->'];
  const anchors = (html: string, skips: boolean) => {
    const found = [];
    for (const reader = new HtmlReader(html); reader.next(); skips && reader.skipProse())
      if (reader.kind === 'open' && reader.name === 'a') found.push([reader.start, reader.isForeign]);
    return found;
  };
  fc.assert(
    fc.property(soupOf(pieces), (html) => void expect(anchors(html, true)).toEqual(anchors(html, false))),
    { seed: 13, numRuns: 1500 },
  );
});

test('long runs of unclosed markup are read to the end', () => {
  for (const piece of ['<', '<a ', '<a b="', '<!--', '<script><!--', '<svg><g></x>', '<p></x>', '<title>']) {
    const reader = new HtmlReader(piece.repeat(30_000));
    while (reader.next());
    expect(reader.end).toBe(piece.length * 30_000);
  }
});
