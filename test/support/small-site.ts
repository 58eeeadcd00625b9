import { fileURLToPath, pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { type Files, listFiles, tempDir } from './site.ts';

export const page = (title: string, body = '', more = '') => `---\ntitle: ${title}\n${more}\n---\n${body}\n`;

export function photo(shade: number) {
  const background = { r: shade, g: 120, b: 200 };
  return sharp({ create: { width: 320, height: 200, channels: 3, background } })
    .jpeg()
    .toBuffer();
}

/** Four pages and a style sheet. A JPEG in a page's bundle is resized. `config` is TOML to add. */
export function smallSite(config = ''): Files {
  const head =
    '<!doctype html><html><head><title>{{ page.title }}</title><link rel="stylesheet" href="{{ "site.css" | relURL }}"></head>';
  return {
    'slipway.toml': `baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term", "rss", "sitemap"]\n${config}`,
    'layouts/list.njk': `${head}<body>{{ page.content }}{% for it in site.regularPages %}<a href="{{ it.relPermalink }}">{{ it.title }}</a>{% endfor %}</body></html>`,
    'layouts/single.njk': `${head}<body>{{ page.content }}{% for it in page.resources.match("*.jpg") %}<img src="{{ it.resize("80x").relPermalink }}">{% endfor %}</body></html>`,
    'static/site.css': 'body { color: rgb(1, 2, 3) }',
    'content/one.md': page('One', 'See [two](/two/).'),
    'content/two.md': page('Two', 'Second.'),
    'content/trip/index.md': page('Trip'),
  };
}

export function without(files: Files, ...paths: string[]): Files {
  return Object.fromEntries(Object.entries(files).filter(([path]) => !paths.includes(path)));
}

export const withoutState = (keys: string[]) => keys.filter((key) => !key.includes('.slipway/'));

export function folderBucket() {
  const url = pathToFileURL(tempDir()).href;
  const dir = fileURLToPath(url);
  return { url, dir, keys: () => withoutState(listFiles(dir)) };
}
