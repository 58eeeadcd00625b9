import sharp from 'sharp';
import { expect, test } from 'vitest';
import { buildPages, pageError, renderPage, renderTable } from '../../support/content.ts';

function hooks(templates: Record<string, string>) {
  return Object.fromEntries(
    Object.entries(templates).map(([name, text]) => [`layouts/_markup/render-${name}.html`, text]),
  );
}

test('each hook is given its element', async () => {
  const files = hooks({
    link: 'link({{ .Destination }}|{{ .Title }}|{{ .Text }}|{{ .PlainText }}|{{ .Position.LineNumber }}:{{ .Position.ColumnNumber }})',
    image: 'image({{ .Destination }}|{{ .IsBlock }}|{{ .Ordinal }}|{{ .Attributes.class }})',
    heading: 'heading({{ .Level }}|{{ .Anchor }}|{{ .Text }}|{{ .Attributes.k }})',
    codeblock: 'code({{ .Type }}|{{ .Inner }}|{{ .Options }}|{{ .Attributes }})',
    'codeblock-text': '{{ (transform.HighlightCodeBlock . (dict "noClasses" false)).Inner }}',
    blockquote: 'quote({{ .Text }})',
    'blockquote-alert': 'alert({{ .AlertType }}|{{ .AlertSign }}|{{ .AlertTitle }}|{{ .Text }})',
    table: '{{ range .THead }}{{ range . }}{{ .Alignment }}={{ .Text }};{{ end }}{{ end }}{{ len .TBody }}',
    passthrough: 'math({{ .Type }}|{{ .Inner }})',
  });
  const config = `[markup.goldmark]
    parser = { attribute.block = true, wrapStandAloneImageWithinParagraph = false }
    extensions.passthrough = { enable = true, delimiters = { block = [['$$', '$$']], inline = [['$', '$']] } }`;
  const table = {
    '- a\n  b [*c* d](<e f> "g")': '<ul>\n<li>a\nb link(e f|g|<em>c</em> d|c d|5:5)</li>\n</ul>',
    'www.a.org': '<p>link(https://www.a.org||www.a.org|www.a.org|4:1)</p>',
    'a ![b](c)\n\n![d](e)\n{.f}': '<p>a image(c|false|0|)</p>\nimage(e|true|1|f)',
    '### *A* b {k=v}': 'heading(3|a-b|<em>A</em> b|v)',
    '```go {hl_lines=[2,"4-5"] File="a"}\nb\n```': 'code(go|b|map[hl_lines:[[1 1] [3 4]]]|map[file:a])',
    '```text\na\n```': '<span class="line"><span class="cl">a</span></span>',
    '> a': 'quote(<p>a</p>\n)',
    '> [!TIP]+ *A*\n> b\n\n> [!note]\n>\n> c': 'alert(tip|&#43;|<em>A</em>|<p>b</p>)alert(note|||<p>c</p>)',
    '|*a*|b|\n|:-:|-|\n|1|2|': 'center=<em>a</em>;=b;1',
    'a $b$\n\n$$c$$': '<p>a math(inline|b)</p>\nmath(block|c)',
  };
  expect(await renderTable(table, { files, config })).toEqual(table);
});

test('the embedded link hook resolves pages when the config asks for it', async () => {
  const bodies = ['[a](p1.md#b)', ''];
  expect((await buildPages(bodies)).pages[0]).toContain('href="p1.md#b"');
  const config = 'markup.goldmark.renderHooks.link.useEmbedded = "always"';
  expect((await buildPages(bodies, { config })).pages[0]).toContain('href="/p1/#b"');
});

test('a hook that renders its own element again ends in an error', async () => {
  const error = await pageError('[a](b)', { files: hooks({ link: '{{ "[a](b)" | markdownify }}' }) });
  expect(error.message).toMatch(/endless recursion.*link render hook/);
});

test('plain images become pictures when the setting is on, unless a hook takes them', async () => {
  const photo = await sharp({ create: { width: 900, height: 600, channels: 3, background: 'teal' } })
    .jpeg()
    .toBuffer();
  const site = { config: 'imaging.responsive.enable = true', files: { 'assets/a b.jpg': photo } };
  const body = '![A "cat"](a%20b.jpg) ![b](https://a.org/b.jpg) ![c](missing.jpg)';
  const html = await renderPage(body, site);
  expect(html).toMatch(
    /^<p><picture>.*srcset=.*alt="A “cat”".*<\/picture> <img src="https:\/\/a.org\/b.jpg" alt="b"> <img src="missing.jpg"/s,
  );
  expect(await renderPage(body, { ...site, files: { ...site.files, ...hooks({ image: 'x' }) } })).toBe(
    '<p>x x x</p>\n',
  );
});
