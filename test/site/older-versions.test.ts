import { expect, test } from 'vitest';
import { buildSite, renderGo } from '../support/site.ts';
import { config, page, TWO_LANGUAGES, titles } from './pages.ts';

const OLDER = { hugoVersion: '0.111.3' };

/** The home page's lines under an older version, and under the current one. */
async function thenAndNow(lines: string[], files = {}) {
  const render = async (options = {}) => (await renderGo(lines.join('\n'), files, options)).split('\n');
  return [await render(OLDER), await render()];
}

test('paths, titles and lookups', async () => {
  const [then, now] = await thenAndNow(
    [
      '{{ range site.RegularPages }}{{ .Path }} {{ .Section }} {{ .RelPermalink }}{{ end }}',
      titles('site.Sections'),
      '{{ (site.GetPage "/my-tags").Title }}',
      '{{ (site.GetPage "/elsewhere/a - b.md").Title }}',
      '{{ range .OutputFormats }}{{ .Name }} {{ end }}[{{ site.LanguageCode }}]',
    ],
    {
      ...config('taxonomies.tag = "my-tags"'),
      'content/Field note/A - B.md': page('title: AB'),
      'content/ideas/wip.md': page('draft: true'),
    },
  );
  expect(then).toEqual([
    'Field note/A - B.md Field note /field-note/a-b/',
    'Field notes,',
    'My-Tags',
    'AB',
    'HTML RSS []',
  ]);
  expect(now).toEqual([
    '/field-note/a---b field-note /field-note/a---b/',
    'Field Notes,Ideas,',
    'My Tags',
    '',
    'html rss [en]',
  ]);
});

test('the URL functions and baseURL', async () => {
  const lines = ['{{ site.BaseURL }}', '{{ absURL "a.css?v=1" }}', '{{ relURL "mailto:a" }}'];
  expect(await thenAndNow(lines, { 'hugo.toml': 'baseURL = "https://example.org"' })).toEqual([
    ['https://example.org', 'https://example.org/a.css', '/mailto:a'],
    ['https://example.org/', 'https://example.org/a.css?v=1', 'mailto:a'],
  ]);
});

test("a page's author is there but empty, and baseURL is trusted in a query", async () => {
  const template = '{{ with .Author }}[{{ .DisplayName }}]{{ end }} <a href="/?u={{ site.BaseURL }}">';
  expect(await renderGo(template, {}, OLDER)).toBe('[] <a href="/?u=https://example.org/">');
});

test('a file without front matter near the top gets no sitemap defaults', async () => {
  const files = {
    'content/a.md': '',
    'content/bare/_index.md': '',
    'content/bare/b.md': '',
    'content/implied/c.md': '',
  };
  expect(await thenAndNow(['{{ range site.RegularPages }}{{ .Sitemap.Priority }} {{ end }}'], files)).toEqual([
    ['0 0 -1 '],
    ['-1 -1 -1 '],
  ]);
});

test('a term is found as in its URL, and only one HTML format of a folder gets aliases', async () => {
  const { read, files } = await buildSite(
    {
      ...config('[outputFormats.print]', 'mediaType = "text/html"', 'baseName = "print"', 'isHTML = true'),
      'content/a.md': page('tags: [Big Data]', 'aliases: [/old]', 'outputs: [html, print]'),
      'layouts/index.html':
        '[{{ (site.GetPage "/tags/Big Data").Title }}][{{ (site.GetPage "/tags/big-data").Title }}]',
    },
    OLDER,
  );
  expect(read('index.html')).toBe('[][Big Data]');
  expect(files.filter((file) => file.startsWith('old/'))).toEqual(['old/index.html']);
});

test('the dates of lists, and dates that were skipped', async () => {
  const lines = [
    '{{ .Date.Year }} {{ .PublishDate.Year }}',
    '{{ (site.GetPage "sloppy").Date.Year }} {{ (site.GetPage "edited").PublishDate.Year }}',
  ];
  const files = {
    'content/about.md': page('date: 2022-01-01'),
    'content/s/a.md': page('date: 2020-01-01'),
    'content/s/sloppy.md': page('date: 2019-1-5'),
    'content/s/edited.md': page('lastmod: 2018-01-01'),
  };
  expect(await thenAndNow(lines, files)).toEqual([
    ['2020 1', '1 1'],
    ['2022 2022', '2019 2018'],
  ]);
});

test('menus and related pages', async () => {
  const lines = [
    '{{ range site.Menus.main }}[{{ .Name }}]{{ end }}',
    titles('site.RegularPages.Related (site.GetPage "a")'),
  ];
  const files = {
    ...config('params.keywords = "everywhere"', 'menus.main = [{ pageRef = "/a" }]'),
    'content/a.md': page('title: A'),
    'content/b.md': page('title: B'),
    'content/c.md': page('title: C', 'menu: main', '_build: {list: never}'),
  };
  expect(await thenAndNow(lines, files)).toEqual([
    ['[][C]', 'B,'],
    ['[A]', ''],
  ]);
});

test('files outside bundles are copied as they are, and the 404 page has no translations or pagers', async () => {
  const { files, read } = await buildSite(
    {
      ...config('paginate = 1', ...TWO_LANGUAGES),
      'content/My Files/a.txt': 'a',
      'content/bare.html': '<p>{{ bare }}',
      'content/one/index.de.md': '',
      'content/two.md': '',
      'layouts/404.html':
        '{{ .IsTranslated }} {{ .Paginator.TotalPages }} {{ (.OutputFormats.Get "html").RelPermalink }}',
      'layouts/_default/single.html': 'x',
    },
    OLDER,
  );
  expect(files.filter((file) => !/\.xml$|^(en|fr)\//.test(file))).toEqual([
    '404.html',
    'My Files/a.txt',
    'bare.html',
    'one/index.html',
    'two/index.html',
  ]);
  expect(read('bare.html')).toBe('<p>{{ bare }}');
  expect(read('404.html')).toBe('false 2 /404.html');
});

test('the 404 page takes nothing from a cascade before 0.123', async () => {
  const files = {
    'content/_index.md': '---\ncascade: { banner: sea }\n---',
    'layouts/404.html': '[{{ .Params.banner }}]',
  };
  expect((await buildSite(files)).read('404.html')).toBe('[sea]');
  expect((await buildSite(files, { hugoVersion: '0.111.3' })).read('404.html')).toBe('[]');
});
