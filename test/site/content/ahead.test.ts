import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { run } from '../../support/command.ts';
import { buildPages } from '../../support/content.ts';
import { tempDir, writeFiles } from '../../support/site.ts';

const PAGES = 240;
const filler = `${'Some *words* and "more" words. '.repeat(550)}\n\n`;
const samples = [
  '## A\n\none<!--more--> two[^1]\n\n[^1]: three\n',
  '```go\na := 1\n```\n',
  '```hooked\na\n```\n',
  '<b>left out</b>\n',
  '```gleam\na\n```\n',
  '{{< param title >}}\n',
];

/** Builds a large site with a copy of the bundle, whose worker runs `prelude` first. */
async function buildWithWorker(prelude: string) {
  const [bundle, site] = [tempDir(), tempDir()];
  cpSync('.build', bundle, { recursive: true });
  const worker = join(bundle, 'markdown.thread.cjs');
  writeFiles(bundle, { 'package.json': '{"type": "module"}' });
  writeFileSync(worker, `${prelude}\n${readFileSync(worker, 'utf8')}`);
  const paths = Array.from({ length: PAGES }, (_, index) => `p${index}`);
  writeFiles(site, {
    'hugo.toml': 'baseURL = "/"\ndisableKinds = ["home", "taxonomy", "term", "rss", "sitemap"]',
    'layouts/page.html': '{{ .Content }}',
    ...Object.fromEntries(paths.map((path) => [`content/${path}.md`, filler])),
  });
  const result = await run(process.execPath, [join(bundle, 'cli.js'), 'build', '--source', site]);
  return { ...result, pages: paths.map((path) => readFileSync(join(site, 'public', path, 'index.html'), 'utf8')) };
}

describe.skipIf(availableParallelism() < 2)('with a second core', () => {
  test('a site that is large enough for a second thread gets the pages and messages of a small one', async () => {
    const site = {
      layout: '{{ .TableOfContents }}{{ .Summary }}{{ .Content }}',
      files: { 'layouts/_markup/render-codeblock-hooked.html': 'hooked {{ .Page.Title }}' },
    };
    const bodies = Array.from({ length: PAGES }, (_, index) => samples[index % samples.length] + filler);
    const small = await buildPages(bodies.slice(0, samples.length), site);
    const large = await buildPages(bodies, site);
    const differing = large.pages.filter(
      (html, index) => html !== small.pages[index % samples.length].replace(/\bP\d\b/g, `P${index}`),
    );
    expect(differing).toEqual([]);
    expect(large.warnings).toHaveLength((small.warnings.length * PAGES) / samples.length);
    expect(large.messages.filter((message) => message.includes('gleam'))).toHaveLength(1);
  });

  test('pages really come from that thread', async () => {
    const { status, output, pages } = await buildWithWorker(`
      const post = MessagePort.prototype.postMessage;
      MessagePort.prototype.postMessage = function (draft, ...rest) {
        post.call(this, draft?.html ? { ...draft, html: 'from the worker' } : draft, ...rest);
      };`);
    expect({ status, output }).toEqual({ status: 0, output: expect.not.stringContaining('thread') });
    expect(pages).toContain('from the worker');
  });

  test('if the thread dies, the pages are whole and a warning gives the cause', async () => {
    const { status, output, pages } = await buildWithWorker('throw new Error("out of luck");');
    expect(output).toMatch(/second Markdown thread failed.*out of luck/);
    expect(status).toBe(0);
    expect([...new Set(pages)]).toEqual([expect.stringMatching(/^<p>Some <em>words<\/em>.*<\/p>\n$/)]);
  });
});
