import { buildSite, type Files } from '../support/site.ts';

export const ONLY_HOME =
  'baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term", "rss", "sitemap", "404"]\ndisableHugoGeneratorInject = true\n';

/** A site whose home page prints each expression on a line. */
export function siteOf(expressions: Record<string, string>, files: Files = {}, config = '') {
  const lines = Object.entries(expressions).map(([name, expression]) => `${name}={{ ${expression} | safeHTML }}`);
  return { 'hugo.toml': ONLY_HOME + config, 'layouts/home.html': lines.join('\n@@'), ...files };
}

/** Builds such a site. `values` has what each expression gave, and `file` reads the file that one links to. */
export async function evaluate(expressions: Record<string, string>, files: Files = {}, config = '', options = {}) {
  const site = await buildSite(siteOf(expressions, files, config), options);
  const values = Object.fromEntries(
    site
      .read('index.html')
      .split('\n@@')
      .map((line) => line.split(/=(.*)/s, 2)),
  );
  return { ...site, values, file: (name: string) => site.bytes(decodeURIComponent(values[name])) };
}
