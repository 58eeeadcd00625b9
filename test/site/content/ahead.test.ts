import { expect, test } from 'vitest';
import { buildPages } from '../../support/content.ts';

const filler = `${'Some *words* and "more" words. '.repeat(700)}\n\n`;
const samples = [
  '## A\n\none<!--more--> two[^1]\n\n[^1]: three\n',
  '```go\na := 1\n```\n',
  '```hooked\na\n```\n',
  '<b>left out</b>\n',
  '{{< param title >}}\n',
];

test('a site that is large enough for a second thread gets the pages and warnings of a small one', async () => {
  const site = {
    layout: '{{ .TableOfContents }}{{ .Summary }}{{ .Content }}',
    files: { 'layouts/_markup/render-codeblock-hooked.html': 'hooked {{ .Page.Title }}' },
  };
  const bodies = Array.from({ length: 200 }, (_, index) => samples[index % samples.length] + filler);
  const small = await buildPages(bodies.slice(0, samples.length), site);
  const large = await buildPages(bodies, site);
  const differing = large.pages.filter(
    (html, index) => html !== small.pages[index % samples.length].replace(/\bP\d\b/g, `P${index}`),
  );
  expect(differing).toEqual([]);
  expect(large.warnings).toHaveLength(small.warnings.length * 40);
});
