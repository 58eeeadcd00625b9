import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../support/command.ts';
import { tempDir, writeFiles } from '../../support/site.ts';

const PAGES = 200;
const filler = `\n\n${'Some words and some more words. '.repeat(600)}\n`;
const samples = [
  '## A\n\none<!--more--> two[^1]\n\n[^1]: [three](/3)\n',
  '```go\na := 1\n```\n',
  '```special {a=1 hl_lines=[1]}\na\n```\n',
  '<b>left out</b>\n',
  '```gleam\na\n```\n',
  '## See [![an *image*](i.png "T") here](/there) {.wide}\n\n> [!NOTE] On [a link](/x)\n> www.example.org',
  '|a|\n|-|\n|[b](/b)|',
  '## {{< param title >}}\n\n[{{< wrap >}}[a](/a) {{< param title >}}{{< /wrap >}}]({{< param title >}})',
  '{{< wrap />}} {{</* shown */>}} {{< wrap >}}a{{< /wrap >}}',
  '{{< wrap />}} {{< box >}}closed by an earlier name{{< /wrap >}}',
  '{{< box />}} {{< wrap >}}{{< box >}}so is this{{< /wrap >}} but not this{{< /wrap >}}',
  '{{% wrap %}}*a* [b](/b){{% /wrap %}}',
];

const hook = (fields: string) =>
  `{{ .Page.Store.Add "calls" 1 }}({{ .Page.Store.Get "calls" }} {{ .Ordinal }} {{ .Position.LineNumber }}:{{ .Position.ColumnNumber }} {{ .Attributes }} ${fields})\n`;
const inlineHook = hook('{{ .Text }} {{ len .Text }} {{ .PlainText }} {{ .Destination }} {{ .Title }}');
const hooks = {
  'layouts/_markup/render-link.html': inlineHook,
  'layouts/_markup/render-image.html': inlineHook,
  'layouts/_markup/render-heading.html': hook('{{ .Text }} {{ .Anchor }} {{ .Level }}'),
  'layouts/_markup/render-blockquote-alert.html': hook('{{ .AlertTitle }} {{ .Text }}'),
  'layouts/odd/_markup/render-codeblock.html': hook('{{ .Type }} {{ .Inner }} {{ .Options }}'),
};

function largeSite(files: Record<string, string> = {}) {
  const site = tempDir();
  const pages = Array.from({ length: PAGES }, (_, index) => [
    `content/${index < PAGES / 2 ? 'even' : 'odd'}/p${index}${index % 3 ? '' : '.de'}.md`,
    `---\ntitle: P${index}\n---\n${samples[index % samples.length]}${filler}`,
  ]);
  writeFiles(site, {
    'hugo.toml': `baseURL = "/"
      disableKinds = ["home", "section", "taxonomy", "term", "rss", "sitemap"]
      languages = { en = {}, de = { markup = { goldmark = { renderer = { xhtml = true, hardWraps = true } } } } }`,
    'layouts/page.html': '{{ .TableOfContents }}{{ .Summary }}{{ .Content }}',
    'layouts/_shortcodes/wrap.html': '<i>{{ .Inner }}</i>',
    'layouts/_shortcodes/box.html': '<b>{{ .Inner }}</b>',
    'layouts/_markup/render-codeblock-special.html': 'special {{ .Page.Title }}',
    ...Object.fromEntries(pages),
    ...files,
  });
  return site;
}

/** Builds with a copy of the bundle that believes in so many cores, and whose workers run `prelude` first. */
async function buildOn(cores: number, site: string, prelude = '') {
  const [bundle, out] = [tempDir(), tempDir()];
  cpSync('.build', bundle, { recursive: true });
  const worker = join(bundle, 'markdown.thread.cjs');
  writeFiles(bundle, {
    'package.json': '{"type": "module"}',
    'cores.cjs': `require('node:os').availableParallelism = () => ${cores};`,
  });
  writeFileSync(worker, `${prelude}\n${readFileSync(worker, 'utf8')}`);
  const program = ['--require', join(bundle, 'cores.cjs'), join(bundle, 'cli.js')];
  const { status, output } = await run(process.execPath, [...program, 'build', '--source', site, '-d', out]);
  const paths = readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /p\d+.index\.html$/.test(path),
  );
  const pages = paths.sort().map((path) => readFileSync(join(out, path), 'utf8').replaceAll(filler.trim(), 'FILLER'));
  return { status, messages: output.split('\n').filter((line) => !line.startsWith('build ')), pages };
}

test.each([
  ['without', {}],
  ['with', hooks],
])('pages and messages do not depend on the number of cores, %s hooks', async (_, files) => {
  const site = largeSite(files);
  const alone = await buildOn(1, site);
  expect([alone.status, alone.pages.length]).toEqual([0, PAGES]);
  expect(await buildOn(4, site)).toEqual(alone);
});

test('pages with hooks and shortcodes really come from another thread', async () => {
  const { status, pages } = await buildOn(
    2,
    largeSite(hooks),
    `const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (drafts, ...rest) {
      if (Array.isArray(drafts)) for (const draft of drafts) if (draft) draft.html += 'from the worker';
      post.call(this, drafts, ...rest);
    };`,
  );
  expect(status).toBe(0);
  expect(pages).toContainEqual(expect.stringMatching(/<i>\[a\]\(\/a\) P\d+<\/i>.*from the worker$/s));
});

test('if a thread dies, the pages are whole and a warning gives the cause', async () => {
  const { status, messages, pages } = await buildOn(2, largeSite(), 'throw new Error("out of luck");');
  expect(messages).toContainEqual(expect.stringMatching(/Markdown thread failed.*out of luck/));
  expect(status).toBe(0);
  expect(pages.filter((page) => page.includes('<p>FILLER</p>'))).toHaveLength(PAGES);
});

test('a small site starts no thread', async () => {
  const site = tempDir();
  writeFiles(site, {
    'hugo.toml': 'baseURL = "/"',
    'layouts/all.html': '{{ .Content }}',
    'content/p1.md': filler.repeat(20),
  });
  const { messages, pages } = await buildOn(4, site, 'throw new Error("started");');
  expect(pages).toHaveLength(1);
  expect(messages.join()).not.toContain('started');
});
