import { expect, test } from 'vitest';
import { buildSite } from '../support/site.ts';
import { config, page, TWO_LANGUAGES, titles } from './pages.ts';

const links = (list: string) => `{{ range ${list} }}{{ .RelPermalink }},{{ end }}`;

test('pages are translations by path or by key', async () => {
  const { read, files } = await buildSite({
    ...config('disableLanguages = ["de"]', ...TWO_LANGUAGES, '[languages.de]'),
    'content/a.md': '',
    'content/a.fr.md': page('slug: un', 'aliases: [/vieux]'),
    'content/a.de.md': '',
    'content/cat.md': page('translationKey: pet'),
    'content/chat.fr.md': page('translationKey: pet'),
    'layouts/page.html': `{{ .Language.Name }} ${links('.Translations')} {{ relref . (dict "path" "/a" "lang" "fr") }}`,
  });
  expect(read('a/index.html')).toBe('en /fr/un/, /fr/un/');
  expect(read('fr/chat/index.html')).toBe('fr /cat/, /fr/un/');
  expect(files).toEqual(
    expect.arrayContaining(['fr/vieux/index.html', 'sitemap.xml', 'en/sitemap.xml', 'fr/sitemap.xml']),
  );
  expect(files.filter((file) => /\bde\b/.test(file))).toEqual([]);
});

const bundle = {
  'content/b/index.md': '',
  'content/b/index.fr.md': '',
  'content/b/shared.txt': 'shared',
  'content/b/note.txt': 'en',
  'content/b/note.fr.txt': 'fr',
  'layouts/page.html': `${links('.Resources')} {{ (.Resources.Get "note.txt").Content }}`,
};

test("languages share a bundle's files, which older versions copy for each", async () => {
  const files = { ...config(...TWO_LANGUAGES), ...bundle };
  const shared = await buildSite(files);
  expect(shared.read('fr/b/index.html')).toBe('/fr/b/note.fr.txt,/b/shared.txt, fr');
  expect(shared.files).not.toContain('fr/b/shared.txt');
  expect((await buildSite(files, { hugoVersion: '0.111.3' })).read('fr/b/shared.txt')).toBe('shared');
});

test('with a host for each language, each is a whole site in its own folder', async () => {
  const { read, files } = await buildSite({
    'hugo.toml':
      '[languages.en]\nbaseURL = "https://example.org/"\n[languages.fr]\nbaseURL = "https://example.fr/docs/"',
    ...bundle,
  });
  expect(read('fr/b/index.html')).toBe('/docs/b/note.fr.txt,/docs/b/shared.txt, fr');
  expect(files).toEqual(expect.arrayContaining(['en/b/shared.txt', 'fr/b/shared.txt', 'fr/sitemap.xml']));
  expect(files).not.toContain('sitemap.xml');
});

test('a page can be built in several languages, or fill in for one', async () => {
  const { read } = await buildSite({
    ...config(...TWO_LANGUAGES),
    'content/all.md': page('title: All', 'sites: {matrix: {languages: ["**"]}}'),
    'content/lent.md': page('title: Lent', 'sites: {complements: {languages: fr}}'),
    'content/own.md': page('title: Own'),
    'layouts/home.html': `${links('site.RegularPages')} ${titles('site.RegularPages | lang.Merge site.Sites.Default.RegularPages')}`,
  });
  expect(read('fr/index.html')).toBe('/fr/all/,/lent/, All,Lent,Own,');
});

test("a complement's file stands in for a section that has none", async () => {
  const { read } = await buildSite({
    ...config(...TWO_LANGUAGES),
    'content/s/_index.md': page('title: Written', 'sites: {complements: {languages: fr}}'),
    'content/s/a.fr.md': '',
    'layouts/home.html': `${titles('.Pages')} {{ site.Version.Name }} {{ len (.Rotate "language") }}`,
  });
  expect(read('fr/index.html')).toBe('Written, v1.0.0 2');
});
