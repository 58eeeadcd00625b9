import { buildError, buildSite, type Files } from './site.ts';

const BASE = `baseURL = "https://example.org/"\ndisableKinds = ["home", "section", "taxonomy", "term", "rss", "sitemap"]\n`;

export interface ContentSite {
  /** TOML, added to a config that builds only regular pages. */
  config?: string;
  layout?: string;
  files?: Files;
  hugoVersion?: string;
}

function filesOf(bodies: readonly string[], { config = '', layout = '{{ .Content }}', files }: ContentSite) {
  const pages = bodies.map((body, index) => [`content/p${index}.md`, `---\ntitle: P${index}\n---\n${body}`]);
  return { 'hugo.toml': BASE + config, 'layouts/page.html': layout, ...Object.fromEntries(pages), ...files };
}

/** Builds one page for each body, `content/p0.md` and so on. Each body starts on line 4. */
export async function buildPages(bodies: readonly string[], site: ContentSite = {}) {
  const built = await buildSite(filesOf(bodies, site), { hugoVersion: site.hugoVersion });
  const pages = bodies.map((_, index) =>
    built.files.includes(`p${index}/index.html`) ? built.read(`p${index}/index.html`) : '',
  );
  return { ...built, pages };
}

export async function renderPage(body: string, site: ContentSite = {}) {
  return (await buildPages([body], site)).pages[0];
}

/** For a table from bodies to their HTML, the table that a build gives. */
export async function renderTable(table: Record<string, string>, site: ContentSite = {}) {
  const bodies = Object.keys(table);
  const { pages } = await buildPages(bodies, site);
  return Object.fromEntries(bodies.map((body, index) => [body, pages[index].trimEnd()]));
}

export function pageError(body: string, site: ContentSite = {}) {
  return buildError(filesOf([body], site), { hugoVersion: site.hugoVersion });
}
