import type { Page } from './page.ts';

/** The page itself if it is a list page, or else the closest one above it. */
export function currentSection(page: Page): Page {
  let section: Page | undefined = page;
  while (section !== undefined && !section.isBranch) section = section.parent;
  return section ?? page.site.home;
}

/** The parent first, and the home page last. */
export function ancestorsOf(page: Page): Page[] {
  const ancestors: Page[] = [];
  for (let above = page.parent; above !== undefined; above = above.parent) ancestors.push(above);
  return ancestors;
}

/** The list pages from the top section down to the current one. */
export function sectionsOf(page: Page): Page[] {
  const section = currentSection(page);
  return [section, ...ancestorsOf(section)].slice(0, -1).reverse();
}
