import { defineType, type ObjectType, takes } from '../../go/members.ts';
import { Time } from '../../go/time/index.ts';
import { Params, type Value } from '../../go/values.ts';
import { contentOf } from '../content/page-content.ts';
import { ContentFile } from '../model/file.ts';
import type { Page } from '../model/page.ts';
import type { PageView } from '../model/page-views.ts';
import type { ModelTypes } from '../model/project.ts';
import type { Site } from '../model/site.ts';
import { bareGroupType, type PageGroup, toPages } from '../queries/groups.ts';
import type { MatchedPage } from '../queries/related.ts';
import { type WeightedPage, weightedPagesMembers } from '../queries/taxonomies.ts';
import { menuEntryType } from './menus.ts';
import { contentMembers } from './page-content.ts';
import { factMembers } from './page-facts.ts';
import { linkMembers } from './page-links.ts';
import { relationMembers } from './page-relations.ts';
import { delegated, pagesType, pageViewsType } from './pages.ts';
import { removedPageMembers, removedSiteMembers } from './removed.ts';
import { siteMembers, sitesType } from './site.ts';

const page = defineType<Page>(
  '*hugolib.pageState',
  { ...removedPageMembers, ...factMembers, ...relationMembers, ...linkMembers, ...contentMembers },
  pagesType,
);

const viewMembers = delegated<PageView>(page, (view) => view.page);

/** What a missing page gives for the members that are not text. */
const EMPTY_VALUES: readonly (readonly [names: RegExp, value: Value])[] = [
  [/^(Is[A-Z]|Has[A-Z]|InSection|Eq$|Draft|Truncated)/, false],
  [/^(Weight|Len|ReadingTime)$|WordCount$/, 0],
  [/Date$|^Lastmod$/, Time.zero],
  [/^(Params|Data|Menus)$/, new Params()],
  [/^File$/, ContentFile.none],
  [
    /(Pages|PagesRecursive|Translations|Formats)$|^(Sections|Ancestors|Resources|GetTerms|Aliases|Keywords|PlainWords)$/,
    [],
  ],
  [
    /^(Parent|Page|GetPage|Param|GitInfo|Site|Language|Store|Scratch|Paginat.*|Next.*|Prev.*|CurrentSection|FirstSection)$/,
    null,
  ],
];

function emptyVersionOf(type: ObjectType): ObjectType {
  const members = [...type.members].map(([name, { minArgs, maxArgs }]) => {
    const emptyValue = (): Value => {
      const [, value = ''] = EMPTY_VALUES.find(([names]) => names.test(name)) ?? [];
      return value;
    };
    return [name, takes(minArgs, maxArgs, emptyValue)];
  });
  return defineType('*page.nopPage', Object.fromEntries(members));
}

export const modelTypes: ModelTypes = {
  page,
  site: defineType<Site>('*page.siteWrapper', { ...removedSiteMembers, ...siteMembers }, sitesType),
  menuEntry: menuEntryType,
  missingPage: emptyVersionOf(page),
  pageGroup: defineType<PageGroup>(
    bareGroupType.name,
    { ...delegated(pagesType, toPages), ...delegated(bareGroupType, (group) => group) },
    bareGroupType.list,
  ),
  weightedPage: defineType<WeightedPage>(
    'page.WeightedPage',
    { ...viewMembers, Weight: (self) => self.entry.weight },
    defineType('page.WeightedPages', weightedPagesMembers),
  ),
  matchedPage: defineType<MatchedPage>(
    '*hugolib.pageHeadingsFiltered',
    {
      ...viewMembers,
      HeadingsFiltered: (self) => contentOf(self.page).headingsWithIds(self.fragmentIds),
    },
    pageViewsType,
  ),
};
