/** Older behaviours that change visible output, each with the Hugo release that ended it. */
declare const ENDED_IN: {
    /** Every key of a language is also one of its params, and each language inherits the site's `languageCode`. */
    readonly languageKeysAreParams: '0.112.0';
    /** Beside `taxonomyTerm`, `taxonomy` in `disableKinds` means the pages of terms. */
    readonly oldTaxonomyKinds: '0.112.0';
    /** Built-in output formats are named `HTML`, `RSS` and so on. */
    readonly upperCaseFormatNames: '0.112.0';
    /** `.Site.LanguageCode` is empty unless set. */
    readonly emptyLanguageCode: '0.112.0';
    /** A menu entry with a `pageRef` takes no name or weight from the page. */
    readonly menuEntriesIgnorePage: '0.112.0';
    /** Languages that Chroma learnt later are not highlighted. */
    readonly fewerCodeLanguages: '0.112.0';
    /** A table in the params of a language replaces the table of that name in those of the site. */
    readonly shallowLanguageParams: '0.112.0';
    /** Braces after the language of a code fence are ignored if they do not parse. */
    readonly ignoresBadFenceAttributes: '0.112.0';
    /** Feeds and sitemaps name a language by its key, or by `languageCode` alone. */
    readonly languageKeyInFeeds: '0.112.0';
    /** The `name` of an output format beats its key. */
    readonly formatsRenamedByName: '0.112.0';
    /** `relURL` treats `mailto:` and the like as paths. */
    readonly relUrlKnowsOnlyHttp: '0.114.0';
    /** Outside English, May is written in full even where a layout asks for `Jan`. */
    readonly mayIsNeverShort: '0.116.0';
    /** `delimit` gives safe HTML. */
    readonly delimitGivesHtml: '0.120.0';
    /** `absURL`, `relURL` and their language forms give safe HTML. */
    readonly urlFunctionsGiveHtml: '0.120.0';
    /** Emoji codes are replaced before Markdown is parsed, in code too. */
    readonly emojiInSource: '0.120.0';
    /** `.Site.BaseURL` and the `.URL` of a pager are trusted URLs, which are not escaped again. */
    readonly baseUrlIsSafe: '0.120.0';
    /** Built-in templates read `author` and `social` at the top of the config only, not in `params`. */
    readonly topLevelAuthorOnly: '0.120.0';
    /** Template literals and HTML-like comments in a script are read as plain code when escaping. */
    readonly oldScriptEscaping: '0.121.0';
    /** `absURL` drops a query and a fragment. */
    readonly absUrlDropsQuery: '0.121.0';
    /** `markdownify` drops a lone paragraph's closing tag even when a heading stands before it. */
    readonly looseParagraphTrim: '0.121.0';
    /** A feed's `lastBuildDate` is its list page's date. */
    readonly feedDateFromPage: '0.122.0';
    /** A term's title is as it was typed, not in title case. */
    readonly termTitlesAsTyped: '0.123.0';
    /** Each language gets its own copy of a bundle's resources, and no embedded link or image hook is used. */
    readonly duplicateResourceFiles: '0.123.0';
    /** A global resource's name has no leading slash. */
    readonly unrootedResourceNames: '0.123.0';
    /** `.Path` is the file's path, `.Section` and bundled pages keep their case, and a link's `#` is not escaped. */
    readonly pathsAsTyped: '0.123.0';
    /** Terms are keyed as in their URL, and `a` does not list the pages of `a/b`. */
    readonly urlizedTermKeys: '0.123.0';
    /** A section's default title has only its first letter raised; a taxonomy's keeps its hyphens. */
    readonly plainListTitles: '0.123.0';
    /** A held-back section takes its pages with it. */
    readonly draftSectionsHidePages: '0.123.0';
    /** Files outside bundles, and HTML without front matter, are copied as they are. */
    readonly looseFilesCopied: '0.123.0';
    /** `GetPage` and `ref` fall back on the last part of a path that leads nowhere. */
    readonly pagesFoundByLastName: '0.123.0';
    /** Taxonomies hang below the home page, and sections, terms and translations form by the older rules. */
    readonly olderPageTree: '0.123.0';
    /** The 404 page, sitemaps and robots.txt take nothing from a cascade. */
    readonly standalonePagesIgnoreCascade: '0.123.0';
    /** `.Site.BaseURL` gets no closing slash. */
    readonly baseUrlAsTyped: '0.123.0';
    /** A page with no content file has an empty `.TableOfContents`. */
    readonly noTocWithoutFile: '0.123.0';
    /** `resources.Match` lists the files and subfolders of a folder by name alone. */
    readonly assetsListedByName: '0.123.0';
    /** A related index reads the page's param of that name, or else the site's. */
    readonly relatedReadsParams: '0.123.0';
    /** A file that starts with `#` and has no front matter takes Org's summary divider. */
    readonly hashMeansOrgDivider: '0.123.0';
    /** A page's content is rendered again for each other language that uses it. */
    readonly contentPerRenderingLanguage: '0.123.0';
    /** The built-in feeds, partials and shortcodes have their earlier markup. */
    readonly oldBuiltinTemplates: '0.125.0';
    /** `~one~` is not struck through. */
    readonly doubleTildeOnly: '0.126.0';
    /** An image's alt escapes entities again, contents entries lose `<del>`, and emoji are not punctuation. */
    readonly olderGoldmarkInlines: '0.126.0';
    /** A list page takes only `date` and `lastmod` from its pages. */
    readonly listsLackPublishDate: '0.128.1';
    /** A processed image whose name would be very long is named by its hash alone. */
    readonly dropsLongImageNames: '0.131.0';
    /** `plainify` gives a plain string, whose entities are escaped again. */
    readonly plainifyGivesString: '0.132.0';
    /** An automatic summary is plain text, cut at a sentence. */
    readonly plainTextSummaries: '0.134.0';
    /** A table has one tag a line, and `text-align:left` without a space. */
    readonly compactTableMarkup: '0.134.0';
    /** `pluralize` and `humanize` follow older rules: `menus` stays `menus`, `don't` becomes `Don'T`. */
    readonly olderInflection: '0.135.0';
    /** An unreadable front matter date is skipped, with a warning. */
    readonly ignoresBadDates: '0.136.0';
    /** A list page's `url` is cleaned and put in lower case. */
    readonly listUrlsSanitized: '0.136.0';
    /** An HTML comment in Markdown becomes "raw HTML omitted", and nothing warns of omitted HTML. */
    readonly commentsAreRawHtml: '0.137.0';
    /** A failed `resources.GetRemote` stops the build only if its result is used. */
    readonly remoteErrorsAsValues: '0.141.0';
    /** A heading's id is made from its Markdown source, not from its text. */
    readonly headingIdsFromSource: '0.144.0';
    /** Layouts are looked up from a fixed list of names, folder by folder. */
    readonly listedLayoutLookup: '0.146.0';
    /** Highlighted code has Chroma's older inline styles. */
    readonly oldHighlightMarkup: '0.147.0';
    /** With `uglyURLs` a section is `posts.html`, not `posts/index.html`. */
    readonly uglyListsBesideFolder: '0.148.0';
    /** A format's path follows a list page's: `docs/amp/`. */
    readonly formatPathAfterList: '0.148.0';
    /** An alias page tells robots not to index it. */
    readonly aliasNoIndex: '0.150.0';
    /** `yes`, `no`, `on` and `off` are booleans in YAML. */
    readonly yamlWordBooleans: '0.152.0';
    /** `privacy.googleAnalytics.respectDoNotTrack` is off unless set. */
    readonly ignoresDoNotTrack: '0.153.0';
    /** The translation file is chosen by the language's key, never by its locale. */
    readonly translationsIgnoreLocale: '0.153.0';
    /** A date that was worked out is no source for the next one. */
    readonly datesOnlyFromFrontMatter: '0.153.0';
    /** An alias with a leading slash is not put below its language's folder; `.Aliases` is as typed. */
    readonly aliasesIgnoreLanguage: '0.155.0';
    /** `lt` and `sort` take two strings of digits as numbers. */
    readonly numericStringOrder: '0.156.0';
    /** Dates are localized with CLDR 36, which does not know tags such as `zh-cn`. */
    readonly olderLocaleData: '0.158.0';
    /** A top-level `languageCode` reaches no language if there are several. */
    readonly sharedLocaleNeedsOneLanguage: '0.158.0';
    /** Dates and numbers are localized by the language's key, never by its locale. */
    readonly formatsIgnoreLocale: '0.161.0';
    /** A sitemap lists a page's own language after its translations. */
    readonly ownLanguageLastInSitemap: '0.162.0';
    /** `.IsNode` is true for the 404 page and the sitemap. */
    readonly standalonePagesAreNodes: '0.163.0';
    /** `FuzzyWordCount` and `ReadingTime` round the older way. */
    readonly oldWordStatistics: '0.166.0';
    /** `return` without a value does nothing. */
    readonly ignoresBareReturn: '0.166.0';
};
export type Legacy = {
    readonly [Behaviour in keyof typeof ENDED_IN]: boolean;
};
/** Negative if `a` is the older of two dotted versions. */
export declare function compareVersions(a: string, b: string): number;
/** A version in full, from such spellings as `v0.120` and `latest`. */
export declare function normalizeHugoVersion(typed: string): string;
export declare function legacyBehaviours(hugoVersion: string): Legacy;
export {};
