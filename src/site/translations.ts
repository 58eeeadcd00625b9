import { memoized } from '../core/memo.ts';
import { byDefault, byLanguage } from './collections/order.ts';
import type { Page } from './page.ts';
import type { Project } from './project.ts';

export function translationKeyOf(page: Page): string {
  return page.meta.translationKey || page.path;
}

/** The page in every language, itself included. */
export function allTranslationsOf(page: Page): readonly Page[] {
  const { project } = page.site;
  const { translationKey } = page.meta;
  if (translationKey !== '') return project.memo(pagesByTranslationKey).get(translationKey) ?? [page];
  const versions = project.sites.map((site) =>
    page.isBranch || page.kind === 'page'
      ? site.tree.get(page.path)
      : site.standalonePages.find(({ kind }) => kind === page.kind),
  );
  return versions
    .filter((other): other is Page => other !== undefined && other.meta.build.render !== 'never')
    .sort(byLanguage);
}

export function translationsOf(page: Page): readonly Page[] {
  return allTranslationsOf(page).filter((other) => other !== page);
}

/** The first list, with those of the second that it has no translation of. */
export function mergeByLanguage(pages: readonly Page[], others: readonly Page[]): Page[] {
  const present = new Set(pages.map(translationKeyOf));
  return [...pages, ...others.filter((page) => !present.has(translationKeyOf(page)))].sort(byDefault);
}

function pagesByTranslationKey(project: Project): Map<string, Page[]> {
  const index = new Map<string, Page[]>();
  for (const site of project.sites) {
    for (const page of site.allPages) {
      if (page.meta.translationKey !== '') memoized(index, page.meta.translationKey, () => []).push(page);
    }
  }
  for (const pages of index.values()) pages.sort(byLanguage);
  return index;
}
