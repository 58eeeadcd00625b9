import { toText } from '../../core/cast.ts';
import { unsupported } from '../../core/errors.ts';
import { type MemberTable, takes } from '../../core/members.ts';
import type { Value } from '../../core/values.ts';
import { regularPagesBelow, subsectionsOf } from '../collections/lists.ts';
import { neighbourInSection, neighbourInSite } from '../collections/neighbours.ts';
import { paginate, paginatorOf } from '../collections/pagination.ts';
import { termsOf } from '../collections/terms.ts';
import { isBelow } from '../content-path.ts';
import { hasMenuCurrent, isMenuCurrent, menusOf } from '../menus.ts';
import type { Page } from '../page.ts';
import { missingPage, toPage } from '../page-views.ts';
import { allTranslationsOf, translationKeyOf, translationsOf } from '../translations.ts';
import { ancestorsOf, currentSection, sectionsOf } from '../tree.ts';

/** The members that lead from a page to others: in the tree, in lists, in menus and in other languages. */
export const relationMembers: MemberTable<Page> = {
  Section: (page) => page.section,
  Parent: (page) => page.parent,
  Ancestors: ancestorsOf,
  CurrentSection: currentSection,
  FirstSection: (page) => sectionsOf(page)[0] ?? page.site.home,
  Sections: subsectionsOf,
  SectionsPath: (page) => currentSection(page).path,
  SectionsEntries: (page) => currentSection(page).path.split('/').filter(Boolean),
  InSection: takes(1, 1, (page, other) => holdsFor(other, (it) => currentSection(it) === currentSection(page))),
  IsAncestor: takes(1, 1, (page, other) => holdsFor(other, (it) => isBelow(it.path, page.path))),
  IsDescendant: takes(1, 1, (page, other) => holdsFor(other, (it) => isBelow(page.path, it.path))),
  GetPage: takes(1, 1, (page, path) => page.site.getPage(toText(path), page) ?? missingPage(page.site.project)),

  Pages: (page) => page.pages,
  RegularPages: (page) => page.regularPages,
  RegularPagesRecursive: regularPagesBelow,
  GetTerms: takes(1, 1, (page, taxonomy) => termsOf(page, toText(taxonomy))),
  Next: (page) => neighbourInSite(page, -1),
  Prev: (page) => neighbourInSite(page, 1),
  NextInSection: (page) => neighbourInSection(page, -1),
  PrevInSection: (page) => neighbourInSection(page, 1),
  Paginate: takes(1, 2, paginate),
  Paginator: takes(0, 1, paginatorOf),
  HeadingsFiltered: () => [],

  Menus: (page) => page.site.memo(menusOf).ofPage.get(page) ?? new Map(),
  IsMenuCurrent: takes(2, 2, (page, menu, entry) => isMenuCurrent(page, toText(menu), entry)),
  HasMenuCurrent: takes(2, 2, (page, menu, entry) => hasMenuCurrent(page, toText(menu), entry)),

  Language: (page) => page.site.language,
  Lang: (page) => page.site.config.lang,
  TranslationKey: (page) =>
    page.site.project.config.legacy.pathsAsTyped ? olderTranslationKey(page) : translationKeyOf(page),
  Translations: translationsOf,
  AllTranslations: allTranslationsOf,
  IsTranslated: (page) => allTranslationsOf(page).length > 1,
  Rotate: takes(1, 1, rotate),
};

function holdsFor(value: Value, test: (page: Page) => boolean): boolean {
  const page = toPage(value);
  return page !== undefined && test(page);
}

function olderTranslationKey({ kind, meta, place, isBranch }: Page): string {
  if (meta.translationKey !== '') return `${kind}/${meta.translationKey}`;
  if (kind === 'page') return `page${place.typed}${place.role === 'leaf' ? '/index' : ''}`;
  return isBranch && kind !== 'home' ? kind + place.typed : kind;
}

/** Refuses a dimension other than the language. */
export function checkDimension(dimension: Value): void {
  const name = toText(dimension).toLowerCase();
  if (name !== 'language') throw unsupported(`the content dimension "${name}"`, 'Sites vary by language only.');
}

function rotate(page: Page, dimension: Value): readonly Page[] {
  checkDimension(dimension);
  const { sites } = page.site.project;
  return allTranslationsOf(page).toSorted((a, b) => sites.indexOf(a.site) - sites.indexOf(b.site));
}
