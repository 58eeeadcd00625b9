import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Component, Config } from '../../config/index.ts';
import type { Project } from '../../site/index.ts';
import { isFile, isWithin, publishedName, realPath } from '../../system/paths.ts';
import type { Root } from './addresses.ts';
import type { CollectedLinks, LinkSetup } from './collector.ts';
import { findingsOf } from './findings.ts';
import { LinkGraph } from './graph.ts';
import { SourceSearch } from './origins.ts';
import type { BrokenLink, FollowRules, LinkFinding, PublishedFiles, ReadRoutes } from './types.ts';

export type { LinkFinding } from './types.ts';

const TEXT_FILE = /\.(?:md|markdown|mdown|html?|njk|xml|gotmpl|org|adoc|rst|toml|ya?ml|json|csv)$/i;
const STYLES = /\.(?:css|s[ac]ss)$/i;

function rootsOf({ isMultihost, languages, defaultLanguage }: Config): Root[] {
  if (!isMultihost) return [{ baseURL: defaultLanguage.baseURL, folder: '' }];
  return languages.map(({ baseURL, lang }) => ({ baseURL, folder: `${lang}/` }));
}

export function linkSetupOf(config: Config, pagesMayGo: boolean): LinkSetup {
  return { roots: rootsOf(config), cleanURLs: config.settings.cleanURLs, pagesMayGo };
}

/** Checks the internal links, images and anchors of a build, from what was collected as its pages were written. */
export function checkBuiltLinks(
  { config, sources }: Project,
  collected: readonly CollectedLinks[],
  published: PublishedFiles,
  follow: FollowRules | undefined,
): LinkFinding[] {
  const filesOf = (component: Component, names = TEXT_FILE): string[] =>
    sources
      .list(component)
      .filter((file) => names.test(file.path))
      .map((file) => file.filename);
  const graph = new LinkGraph(linkSetupOf(config, true), collected);
  return findingsOf(graph.brokenLinks(published, config.publishDir, follow), {
    shared: new SourceSearch(() => [
      ...config.files,
      ...filesOf('layouts'),
      ...filesOf('data'),
      ...filesOf('i18n'),
      ...filesOf('assets', STYLES),
    ]),
    content: new SourceSearch(() => filesOf('content')),
  });
}

/** Checks a site that another tool built. As no source is known, a link is one finding, placed in its first file. */
export function checkFolderLinks(
  folder: string,
  baseURL: string,
  cleanURLs: boolean,
  readRoutes: ReadRoutes | undefined,
  only?: PublishedFiles,
): LinkFinding[] {
  const root = realPath(folder) ?? folder;
  const files = (only ? [...only.keys()] : readdirSync(root, { recursive: true, encoding: 'utf8' }))
    .sort()
    .map((path) => [publishedName(path.replaceAll(sep, '/')), { source: join(folder, path) }] as const)
    .filter(([, { source }]) => isFile(source) && isWithin(root, realPath(source) ?? source));
  const published = new Map(files);
  const graph = new LinkGraph({ roots: [{ baseURL, folder: '' }], cleanURLs, pagesMayGo: false }, []);
  const broken = graph.brokenLinks(published, folder, readRoutes?.(published));
  return findingsOf(broken.map(withFirstDocumentAsSource));
}

function withFirstDocumentAsSource(link: BrokenLink): BrokenLink {
  const source = link.documents[0]?.source;
  return { ...link, documents: link.documents.map((document) => ({ ...document, source })) };
}
