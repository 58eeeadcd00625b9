import { type Decoded } from './kinds.js';
/** Settings that a language can override. */
export declare const languageFields: {
    baseURL: import("./kinds.js").Schema<string>;
    title: import("./kinds.js").Schema<string>;
    copyright: import("./kinds.js").Schema<string>;
    locale: import("./kinds.js").Schema<string>;
    label: import("./kinds.js").Schema<string>;
    direction: import("./kinds.js").Schema<string>;
    weight: import("./kinds.js").Schema<number>;
    timeZone: import("./kinds.js").Schema<string>;
    params: import("./kinds.js").Schema<import("../../core/values.js").Params>;
    author: import("./kinds.js").Schema<import("../../core/values.js").Params>;
    social: import("./kinds.js").Schema<import("../../core/values.js").Params>;
    menus: import("./kinds.js").Schema<ReadonlyMap<string, readonly {
        readonly identifier: string;
        readonly name: string;
        readonly title: string;
        readonly url: string;
        readonly pageRef: string;
        readonly parent: string;
        readonly pre: string;
        readonly post: string;
        readonly weight: number;
        readonly params: import("../../core/values.js").Params;
    }[]>>;
    sectionPagesMenu: import("./kinds.js").Schema<string>;
    mainSections: import("./kinds.js").Schema<readonly string[] | undefined>;
    taxonomies: import("./kinds.js").Schema<ReadonlyMap<string, string> | undefined>;
    permalinks: import("./kinds.js").Schema<readonly import("./pages.js").PermalinkRule[]>;
    cascade: import("./kinds.js").Schema<readonly import("./pages.js").CascadeRule[]>;
    frontmatter: import("./kinds.js").Schema<{
        readonly date: readonly string[];
        readonly lastmod: readonly string[];
        readonly publishDate: readonly string[];
        readonly expiryDate: readonly string[];
    }>;
    related: import("./kinds.js").Schema<{
        readonly threshold: number;
        readonly includeNewer: boolean;
        readonly toLower: boolean;
        readonly indices: readonly {
            readonly name: string;
            readonly type: "basic" | "fragments";
            readonly weight: number;
            readonly pattern: string;
            readonly toLower: boolean;
            readonly applyFilter: boolean;
            readonly cardinalityThreshold: number;
        }[];
    } | undefined>;
    pagination: import("./kinds.js").Schema<{
        readonly pagerSize: number;
        readonly path: string;
        readonly disableAliases: boolean;
    }>;
    page: import("./kinds.js").Schema<{
        readonly nextPrevSortOrder: "asc" | "desc";
        readonly nextPrevInSectionSortOrder: "asc" | "desc";
    }>;
    sitemap: import("./kinds.js").Schema<{
        readonly changeFreq: string;
        readonly priority: number;
        readonly filename: string;
        readonly disable: boolean;
    }>;
    summaryLength: import("./kinds.js").Schema<number>;
    hasCJKLanguage: import("./kinds.js").Schema<boolean>;
    enableEmoji: import("./kinds.js").Schema<boolean>;
    markup: import("./kinds.js").Schema<{
        readonly defaultMarkdownHandler: string;
        readonly goldmark: {
            readonly duplicateResourceFiles: boolean;
            readonly extensions: {
                readonly cjk: {
                    readonly enable: boolean;
                    readonly eastAsianLineBreaks: boolean;
                    readonly eastAsianLineBreaksStyle: "css3draft" | "simple";
                    readonly escapedSpace: boolean;
                };
                readonly definitionList: boolean;
                readonly extras: {
                    readonly delete: {
                        readonly enable: boolean;
                    };
                    readonly insert: {
                        readonly enable: boolean;
                    };
                    readonly mark: {
                        readonly enable: boolean;
                    };
                    readonly subscript: {
                        readonly enable: boolean;
                    };
                    readonly superscript: {
                        readonly enable: boolean;
                    };
                };
                readonly footnote: {
                    readonly enable: boolean;
                    readonly backlinkHTML: string;
                    readonly enableAutoIDPrefix: boolean;
                };
                readonly linkify: boolean;
                readonly linkifyProtocol: string;
                readonly passthrough: {
                    readonly enable: boolean;
                    readonly delimiters: {
                        readonly block: readonly (readonly string[])[];
                        readonly inline: readonly (readonly string[])[];
                    };
                };
                readonly strikethrough: boolean;
                readonly table: boolean;
                readonly taskList: boolean;
                readonly typographer: {
                    readonly disable: boolean;
                    readonly apostrophe: string;
                    readonly ellipsis: string;
                    readonly emDash: string;
                    readonly enDash: string;
                    readonly leftAngleQuote: string;
                    readonly leftDoubleQuote: string;
                    readonly leftSingleQuote: string;
                    readonly rightAngleQuote: string;
                    readonly rightDoubleQuote: string;
                    readonly rightSingleQuote: string;
                };
            };
            readonly parser: {
                readonly attribute: {
                    readonly block: boolean;
                    readonly title: boolean;
                };
                readonly autoDefinitionTermID: boolean;
                readonly autoHeadingID: boolean;
                readonly autoIDType: "blackfriday" | "github" | "github-ascii";
                readonly wrapStandAloneImageWithinParagraph: boolean;
            };
            readonly renderHooks: {
                readonly image: {
                    useEmbedded: "always" | "auto" | "fallback" | "never";
                };
                readonly link: {
                    useEmbedded: "always" | "auto" | "fallback" | "never";
                };
            };
            readonly renderer: {
                readonly hardWraps: boolean;
                readonly unsafe: boolean;
                readonly xhtml: boolean;
            };
        };
        readonly highlight: {
            readonly anchorLineNos: boolean;
            readonly codeFences: boolean;
            readonly guessSyntax: boolean;
            readonly hl_Lines: string;
            readonly hl_inline: boolean;
            readonly lineAnchors: string;
            readonly lineNoStart: number;
            readonly lineNos: "inline" | "table" | boolean;
            readonly lineNumbersInTable: boolean;
            readonly noClasses: boolean;
            readonly style: string;
            readonly tabWidth: number;
            readonly wrapperClass: string;
        };
        readonly asciiDocExt: {
            readonly attributes: ReadonlyMap<string, string | boolean>;
            readonly backend: string;
            readonly extensions: readonly string[];
            readonly failureLevel: string;
            readonly noHeaderOrFooter: boolean;
            readonly preserveTOC: boolean;
            readonly safeMode: string;
            readonly sectionNumbers: boolean;
            readonly trace: boolean;
            readonly verbose: boolean;
            readonly workingFolderCurrent: boolean;
        };
        readonly rst: {
            readonly syntaxHighlight: "long" | "none" | "short";
        };
        readonly tableOfContents: {
            readonly startLevel: number;
            readonly endLevel: number;
            readonly ordered: boolean;
        };
    }>;
    imaging: import("./kinds.js").Schema<{
        readonly anchor: string;
        readonly bgColor: string;
        readonly resampleFilter: string;
        readonly jpeg: {
            readonly quality: number;
        };
        readonly webp: {
            readonly quality: number;
            readonly compression: "lossless" | "lossy";
            readonly hint: "drawing" | "icon" | "photo" | "picture" | "text";
            readonly method: number;
            readonly useSharpYuv: boolean;
        };
        readonly avif: {
            readonly quality: number;
            readonly compression: "lossless" | "lossy";
            readonly hint: "drawing" | "icon" | "photo" | "picture" | "text";
            readonly encoderSpeed: number;
        };
        readonly exif: {
            readonly disableDate: boolean;
            readonly disableLatLong: boolean;
            readonly excludeFields: string;
            readonly includeFields: string;
        };
        readonly meta: {
            readonly fields: readonly string[] | undefined;
            readonly sources: readonly string[];
        };
        readonly responsive: {
            readonly enable: boolean;
            readonly widths: readonly number[];
            readonly formats: readonly string[];
            readonly sizes: string;
        };
    }>;
    mediaTypes: import("./kinds.js").Schema<ReadonlyMap<string, {
        readonly suffixes: readonly string[] | undefined;
        readonly suffix: string | undefined;
        readonly delimiter: string | undefined;
    }>>;
    outputFormats: import("./kinds.js").Schema<ReadonlyMap<string, {
        readonly name: string | undefined;
        readonly mediaType: string | undefined;
        readonly baseName: string | undefined;
        readonly path: string | undefined;
        readonly rel: string | undefined;
        readonly protocol: string | undefined;
        readonly isPlainText: boolean | undefined;
        readonly isHTML: boolean | undefined;
        readonly noUgly: boolean | undefined;
        readonly ugly: boolean | undefined;
        readonly notAlternative: boolean | undefined;
        readonly root: boolean | undefined;
        readonly permalinkable: boolean | undefined;
        readonly weight: number | undefined;
    }>>;
    outputs: import("./kinds.js").Schema<ReadonlyMap<string, readonly string[]>>;
    defaultOutputFormat: import("./kinds.js").Schema<string>;
    contentTypes: import("./kinds.js").Schema<ReadonlyMap<string, {}>>;
    disableKinds: import("./kinds.js").Schema<readonly string[]>;
    buildDrafts: import("./kinds.js").Schema<boolean>;
    buildFuture: import("./kinds.js").Schema<boolean>;
    buildExpired: import("./kinds.js").Schema<boolean>;
    uglyURLs: import("./kinds.js").Schema<boolean | ReadonlyMap<string, boolean>>;
    canonifyURLs: import("./kinds.js").Schema<boolean>;
    relativeURLs: import("./kinds.js").Schema<boolean>;
    disablePathToLower: import("./kinds.js").Schema<boolean>;
    removePathAccents: import("./kinds.js").Schema<boolean>;
    disableAliases: import("./kinds.js").Schema<boolean>;
    disableHugoGeneratorInject: import("./kinds.js").Schema<boolean>;
    enableRobotsTXT: import("./kinds.js").Schema<boolean>;
    enableGitInfo: import("./kinds.js").Schema<boolean>;
    enableMissingTranslationPlaceholders: import("./kinds.js").Schema<boolean>;
    printI18nWarnings: import("./kinds.js").Schema<boolean>;
    pluralizeListTitles: import("./kinds.js").Schema<boolean>;
    capitalizeListTitles: import("./kinds.js").Schema<boolean>;
    titleCaseStyle: import("./kinds.js").Schema<string>;
    refLinksErrorLevel: import("./kinds.js").Schema<"error" | "warning">;
    refLinksNotFoundURL: import("./kinds.js").Schema<string>;
    services: import("./kinds.js").Schema<{
        readonly disqus: {
            readonly shortname: string;
        };
        readonly googleAnalytics: {
            readonly id: string;
        };
        readonly instagram: {
            readonly disableInlineCSS: boolean;
            readonly accessToken: string;
        };
        readonly rss: {
            readonly limit: number;
        };
        readonly x: {
            readonly disableInlineCSS: boolean;
        };
    }>;
    privacy: import("./kinds.js").Schema<{
        readonly disqus: {
            readonly disable: boolean;
        };
        readonly googleAnalytics: {
            readonly disable: boolean;
            readonly respectDoNotTrack: boolean;
            readonly anonymizeIP: boolean;
            readonly useSessionStorage: boolean;
        };
        readonly instagram: {
            readonly disable: boolean;
            readonly simple: boolean;
            readonly enableDNT: boolean;
        };
        readonly vimeo: {
            readonly disable: boolean;
            readonly simple: boolean;
            readonly enableDNT: boolean;
        };
        readonly x: {
            readonly disable: boolean;
            readonly simple: boolean;
            readonly enableDNT: boolean;
        };
        readonly youTube: {
            readonly disable: boolean;
            readonly privacyEnhanced: boolean;
        };
    }>;
};
export declare const languageSettings: import("./kinds.js").Schema<{
    readonly baseURL: string;
    readonly title: string;
    readonly copyright: string;
    readonly locale: string;
    readonly label: string;
    readonly direction: string;
    readonly weight: number;
    readonly timeZone: string;
    readonly params: import("../../core/values.js").Params;
    readonly author: import("../../core/values.js").Params;
    readonly social: import("../../core/values.js").Params;
    readonly menus: ReadonlyMap<string, readonly {
        readonly identifier: string;
        readonly name: string;
        readonly title: string;
        readonly url: string;
        readonly pageRef: string;
        readonly parent: string;
        readonly pre: string;
        readonly post: string;
        readonly weight: number;
        readonly params: import("../../core/values.js").Params;
    }[]>;
    readonly sectionPagesMenu: string;
    readonly mainSections: readonly string[] | undefined;
    readonly taxonomies: ReadonlyMap<string, string> | undefined;
    readonly permalinks: readonly import("./pages.js").PermalinkRule[];
    readonly cascade: readonly import("./pages.js").CascadeRule[];
    readonly frontmatter: {
        readonly date: readonly string[];
        readonly lastmod: readonly string[];
        readonly publishDate: readonly string[];
        readonly expiryDate: readonly string[];
    };
    readonly related: {
        readonly threshold: number;
        readonly includeNewer: boolean;
        readonly toLower: boolean;
        readonly indices: readonly {
            readonly name: string;
            readonly type: "basic" | "fragments";
            readonly weight: number;
            readonly pattern: string;
            readonly toLower: boolean;
            readonly applyFilter: boolean;
            readonly cardinalityThreshold: number;
        }[];
    } | undefined;
    readonly pagination: {
        readonly pagerSize: number;
        readonly path: string;
        readonly disableAliases: boolean;
    };
    readonly page: {
        readonly nextPrevSortOrder: "asc" | "desc";
        readonly nextPrevInSectionSortOrder: "asc" | "desc";
    };
    readonly sitemap: {
        readonly changeFreq: string;
        readonly priority: number;
        readonly filename: string;
        readonly disable: boolean;
    };
    readonly summaryLength: number;
    readonly hasCJKLanguage: boolean;
    readonly enableEmoji: boolean;
    readonly markup: {
        readonly defaultMarkdownHandler: string;
        readonly goldmark: {
            readonly duplicateResourceFiles: boolean;
            readonly extensions: {
                readonly cjk: {
                    readonly enable: boolean;
                    readonly eastAsianLineBreaks: boolean;
                    readonly eastAsianLineBreaksStyle: "css3draft" | "simple";
                    readonly escapedSpace: boolean;
                };
                readonly definitionList: boolean;
                readonly extras: {
                    readonly delete: {
                        readonly enable: boolean;
                    };
                    readonly insert: {
                        readonly enable: boolean;
                    };
                    readonly mark: {
                        readonly enable: boolean;
                    };
                    readonly subscript: {
                        readonly enable: boolean;
                    };
                    readonly superscript: {
                        readonly enable: boolean;
                    };
                };
                readonly footnote: {
                    readonly enable: boolean;
                    readonly backlinkHTML: string;
                    readonly enableAutoIDPrefix: boolean;
                };
                readonly linkify: boolean;
                readonly linkifyProtocol: string;
                readonly passthrough: {
                    readonly enable: boolean;
                    readonly delimiters: {
                        readonly block: readonly (readonly string[])[];
                        readonly inline: readonly (readonly string[])[];
                    };
                };
                readonly strikethrough: boolean;
                readonly table: boolean;
                readonly taskList: boolean;
                readonly typographer: {
                    readonly disable: boolean;
                    readonly apostrophe: string;
                    readonly ellipsis: string;
                    readonly emDash: string;
                    readonly enDash: string;
                    readonly leftAngleQuote: string;
                    readonly leftDoubleQuote: string;
                    readonly leftSingleQuote: string;
                    readonly rightAngleQuote: string;
                    readonly rightDoubleQuote: string;
                    readonly rightSingleQuote: string;
                };
            };
            readonly parser: {
                readonly attribute: {
                    readonly block: boolean;
                    readonly title: boolean;
                };
                readonly autoDefinitionTermID: boolean;
                readonly autoHeadingID: boolean;
                readonly autoIDType: "blackfriday" | "github" | "github-ascii";
                readonly wrapStandAloneImageWithinParagraph: boolean;
            };
            readonly renderHooks: {
                readonly image: {
                    useEmbedded: "always" | "auto" | "fallback" | "never";
                };
                readonly link: {
                    useEmbedded: "always" | "auto" | "fallback" | "never";
                };
            };
            readonly renderer: {
                readonly hardWraps: boolean;
                readonly unsafe: boolean;
                readonly xhtml: boolean;
            };
        };
        readonly highlight: {
            readonly anchorLineNos: boolean;
            readonly codeFences: boolean;
            readonly guessSyntax: boolean;
            readonly hl_Lines: string;
            readonly hl_inline: boolean;
            readonly lineAnchors: string;
            readonly lineNoStart: number;
            readonly lineNos: "inline" | "table" | boolean;
            readonly lineNumbersInTable: boolean;
            readonly noClasses: boolean;
            readonly style: string;
            readonly tabWidth: number;
            readonly wrapperClass: string;
        };
        readonly asciiDocExt: {
            readonly attributes: ReadonlyMap<string, string | boolean>;
            readonly backend: string;
            readonly extensions: readonly string[];
            readonly failureLevel: string;
            readonly noHeaderOrFooter: boolean;
            readonly preserveTOC: boolean;
            readonly safeMode: string;
            readonly sectionNumbers: boolean;
            readonly trace: boolean;
            readonly verbose: boolean;
            readonly workingFolderCurrent: boolean;
        };
        readonly rst: {
            readonly syntaxHighlight: "long" | "none" | "short";
        };
        readonly tableOfContents: {
            readonly startLevel: number;
            readonly endLevel: number;
            readonly ordered: boolean;
        };
    };
    readonly imaging: {
        readonly anchor: string;
        readonly bgColor: string;
        readonly resampleFilter: string;
        readonly jpeg: {
            readonly quality: number;
        };
        readonly webp: {
            readonly quality: number;
            readonly compression: "lossless" | "lossy";
            readonly hint: "drawing" | "icon" | "photo" | "picture" | "text";
            readonly method: number;
            readonly useSharpYuv: boolean;
        };
        readonly avif: {
            readonly quality: number;
            readonly compression: "lossless" | "lossy";
            readonly hint: "drawing" | "icon" | "photo" | "picture" | "text";
            readonly encoderSpeed: number;
        };
        readonly exif: {
            readonly disableDate: boolean;
            readonly disableLatLong: boolean;
            readonly excludeFields: string;
            readonly includeFields: string;
        };
        readonly meta: {
            readonly fields: readonly string[] | undefined;
            readonly sources: readonly string[];
        };
        readonly responsive: {
            readonly enable: boolean;
            readonly widths: readonly number[];
            readonly formats: readonly string[];
            readonly sizes: string;
        };
    };
    readonly mediaTypes: ReadonlyMap<string, {
        readonly suffixes: readonly string[] | undefined;
        readonly suffix: string | undefined;
        readonly delimiter: string | undefined;
    }>;
    readonly outputFormats: ReadonlyMap<string, {
        readonly name: string | undefined;
        readonly mediaType: string | undefined;
        readonly baseName: string | undefined;
        readonly path: string | undefined;
        readonly rel: string | undefined;
        readonly protocol: string | undefined;
        readonly isPlainText: boolean | undefined;
        readonly isHTML: boolean | undefined;
        readonly noUgly: boolean | undefined;
        readonly ugly: boolean | undefined;
        readonly notAlternative: boolean | undefined;
        readonly root: boolean | undefined;
        readonly permalinkable: boolean | undefined;
        readonly weight: number | undefined;
    }>;
    readonly outputs: ReadonlyMap<string, readonly string[]>;
    readonly defaultOutputFormat: string;
    readonly contentTypes: ReadonlyMap<string, {}>;
    readonly disableKinds: readonly string[];
    readonly buildDrafts: boolean;
    readonly buildFuture: boolean;
    readonly buildExpired: boolean;
    readonly uglyURLs: boolean | ReadonlyMap<string, boolean>;
    readonly canonifyURLs: boolean;
    readonly relativeURLs: boolean;
    readonly disablePathToLower: boolean;
    readonly removePathAccents: boolean;
    readonly disableAliases: boolean;
    readonly disableHugoGeneratorInject: boolean;
    readonly enableRobotsTXT: boolean;
    readonly enableGitInfo: boolean;
    readonly enableMissingTranslationPlaceholders: boolean;
    readonly printI18nWarnings: boolean;
    readonly pluralizeListTitles: boolean;
    readonly capitalizeListTitles: boolean;
    readonly titleCaseStyle: string;
    readonly refLinksErrorLevel: "error" | "warning";
    readonly refLinksNotFoundURL: string;
    readonly services: {
        readonly disqus: {
            readonly shortname: string;
        };
        readonly googleAnalytics: {
            readonly id: string;
        };
        readonly instagram: {
            readonly disableInlineCSS: boolean;
            readonly accessToken: string;
        };
        readonly rss: {
            readonly limit: number;
        };
        readonly x: {
            readonly disableInlineCSS: boolean;
        };
    };
    readonly privacy: {
        readonly disqus: {
            readonly disable: boolean;
        };
        readonly googleAnalytics: {
            readonly disable: boolean;
            readonly respectDoNotTrack: boolean;
            readonly anonymizeIP: boolean;
            readonly useSessionStorage: boolean;
        };
        readonly instagram: {
            readonly disable: boolean;
            readonly simple: boolean;
            readonly enableDNT: boolean;
        };
        readonly vimeo: {
            readonly disable: boolean;
            readonly simple: boolean;
            readonly enableDNT: boolean;
        };
        readonly x: {
            readonly disable: boolean;
            readonly simple: boolean;
            readonly enableDNT: boolean;
        };
        readonly youTube: {
            readonly disable: boolean;
            readonly privacyEnhanced: boolean;
        };
    };
}>;
export type LanguageSettings = Decoded<typeof languageSettings>;
/** The settings that stand for mounts when a site declares none. */
export declare const folderFields: {
    archetypeDir: import("./kinds.js").Schema<string>;
    assetDir: import("./kinds.js").Schema<string>;
    contentDir: import("./kinds.js").Schema<string>;
    dataDir: import("./kinds.js").Schema<string>;
    i18nDir: import("./kinds.js").Schema<string>;
    layoutDir: import("./kinds.js").Schema<string>;
    staticDir: import("./kinds.js").Schema<readonly string[]>;
};
declare const mount: import("./kinds.js").Schema<{
    readonly source: string;
    readonly target: string;
    readonly lang: string;
    readonly sites: {
        readonly matrix: {
            readonly languages: readonly string[];
            readonly versions: readonly string[];
            readonly roles: readonly string[];
        };
        readonly complements: {
            readonly languages: readonly string[];
            readonly versions: readonly string[];
            readonly roles: readonly string[];
        };
    };
    readonly files: readonly string[];
    readonly includeFiles: readonly string[];
    readonly excludeFiles: readonly string[];
    readonly disableWatch: boolean;
}>;
export type MountSettings = Decoded<typeof mount>;
declare const moduleImport: import("./kinds.js").Schema<{
    readonly path: string;
    readonly disable: boolean;
    readonly ignoreConfig: boolean;
    readonly ignoreImports: boolean;
    readonly noMounts: boolean;
    readonly mounts: readonly {
        readonly source: string;
        readonly target: string;
        readonly lang: string;
        readonly sites: {
            readonly matrix: {
                readonly languages: readonly string[];
                readonly versions: readonly string[];
                readonly roles: readonly string[];
            };
            readonly complements: {
                readonly languages: readonly string[];
                readonly versions: readonly string[];
                readonly roles: readonly string[];
            };
        };
        readonly files: readonly string[];
        readonly includeFiles: readonly string[];
        readonly excludeFiles: readonly string[];
        readonly disableWatch: boolean;
    }[];
}>;
export type ImportSettings = Decoded<typeof moduleImport>;
/** What both a site and a theme say about their modules. */
export declare const moduleFields: {
    theme: import("./kinds.js").Schema<readonly string[]>;
    module: import("./kinds.js").Schema<{
        readonly imports: readonly {
            readonly path: string;
            readonly disable: boolean;
            readonly ignoreConfig: boolean;
            readonly ignoreImports: boolean;
            readonly noMounts: boolean;
            readonly mounts: readonly {
                readonly source: string;
                readonly target: string;
                readonly lang: string;
                readonly sites: {
                    readonly matrix: {
                        readonly languages: readonly string[];
                        readonly versions: readonly string[];
                        readonly roles: readonly string[];
                    };
                    readonly complements: {
                        readonly languages: readonly string[];
                        readonly versions: readonly string[];
                        readonly roles: readonly string[];
                    };
                };
                readonly files: readonly string[];
                readonly includeFiles: readonly string[];
                readonly excludeFiles: readonly string[];
                readonly disableWatch: boolean;
            }[];
        }[];
        readonly mounts: readonly {
            readonly source: string;
            readonly target: string;
            readonly lang: string;
            readonly sites: {
                readonly matrix: {
                    readonly languages: readonly string[];
                    readonly versions: readonly string[];
                    readonly roles: readonly string[];
                };
                readonly complements: {
                    readonly languages: readonly string[];
                    readonly versions: readonly string[];
                    readonly roles: readonly string[];
                };
            };
            readonly files: readonly string[];
            readonly includeFiles: readonly string[];
            readonly excludeFiles: readonly string[];
            readonly disableWatch: boolean;
        }[];
        readonly replacements: readonly string[];
    }>;
};
/** Settings that hold for all languages. */
export declare const projectFields: {
    hugoVersion: import("./kinds.js").Schema<string>;
    publishDir: import("./kinds.js").Schema<string>;
    cacheDir: import("./kinds.js").Schema<string>;
    resourceDir: import("./kinds.js").Schema<string>;
    themesDir: import("./kinds.js").Schema<string>;
    ignoreVendorPaths: import("./kinds.js").Schema<string>;
    cleanDestinationDir: import("./kinds.js").Schema<boolean>;
    defaultContentLanguage: import("./kinds.js").Schema<string>;
    defaultContentLanguageInSubdir: import("./kinds.js").Schema<boolean>;
    disableDefaultLanguageRedirect: import("./kinds.js").Schema<boolean>;
    disableDefaultSiteRedirect: import("./kinds.js").Schema<boolean>;
    disableLanguages: import("./kinds.js").Schema<readonly string[]>;
    disableLiveReload: import("./kinds.js").Schema<boolean>;
    ignoreFiles: import("./kinds.js").Schema<readonly string[]>;
    ignoreLogs: import("./kinds.js").Schema<readonly string[]>;
    ignoreCache: import("./kinds.js").Schema<boolean>;
    panicOnWarning: import("./kinds.js").Schema<boolean>;
    /** In milliseconds. */
    timeout: import("./kinds.js").Schema<number>;
    build: import("./kinds.js").Schema<{
        readonly buildStats: {
            readonly enable: boolean;
            readonly disableClasses: boolean;
            readonly disableIDs: boolean;
            readonly disableTags: boolean;
        };
    }>;
    caches: import("./kinds.js").Schema<ReadonlyMap<string, {
        readonly dir: string;
        readonly maxAge: number;
    }>>;
    minify: import("./kinds.js").Schema<{
        readonly minifyOutput: boolean;
        readonly disableCSS: boolean;
        readonly disableHTML: boolean;
        readonly disableJS: boolean;
        readonly disableJSON: boolean;
        readonly disableSVG: boolean;
        readonly disableXML: boolean;
        readonly tdewolff: {
            readonly css: {
                readonly precision: number;
            };
            readonly html: {
                readonly keepComments: boolean;
                readonly keepConditionalComments: boolean;
                readonly keepDefaultAttrVals: boolean;
                readonly keepDocumentTags: boolean;
                readonly keepEndTags: boolean;
                readonly keepQuotes: boolean;
                readonly keepSpecialComments: boolean;
                readonly keepWhitespace: boolean;
            };
            readonly js: {
                readonly keepVarNames: boolean;
                readonly precision: number;
                readonly version: number;
            };
            readonly json: {
                readonly keepNumbers: boolean;
                readonly precision: number;
            };
            readonly svg: {
                readonly keepComments: boolean;
                readonly precision: number;
            };
            readonly xml: {
                readonly keepWhitespace: boolean;
            };
        };
    }>;
    security: import("./kinds.js").Schema<{
        readonly allowContent: import("./patterns.js").AllowList;
        readonly enableInlineShortcodes: boolean;
        readonly exec: {
            readonly allow: import("./patterns.js").AllowList;
            readonly osEnv: import("./patterns.js").AllowList;
        };
        readonly funcs: {
            readonly getenv: import("./patterns.js").AllowList;
        };
        readonly http: {
            readonly mediaTypes: import("./patterns.js").AllowList;
            readonly methods: import("./patterns.js").AllowList;
            readonly urls: import("./patterns.js").AllowList;
        };
    }>;
    server: import("./kinds.js").Schema<{
        readonly headers: readonly {
            readonly for: string;
            readonly values: ReadonlyMap<string, string>;
        }[];
        readonly redirects: readonly {
            readonly from: string;
            readonly fromRe: string;
            readonly to: string;
            readonly status: number;
            readonly force: boolean;
        }[];
    }>;
    deployment: import("./kinds.js").Schema<{
        readonly target: string;
        readonly targets: readonly {
            readonly name: string;
            readonly url: string;
            readonly cloudFrontDistributionID: string;
            readonly googleCloudCDNOrigin: string;
            readonly include: string;
            readonly exclude: string;
            readonly stripIndexHTML: boolean;
        }[];
        readonly matchers: readonly {
            readonly pattern: string;
            readonly cacheControl: string;
            readonly contentType: string;
            readonly contentEncoding: string;
            readonly gzip: boolean;
            readonly force: boolean;
        }[];
        readonly order: readonly string[];
        readonly confirm: boolean;
        readonly dryRun: boolean;
        readonly force: boolean;
        readonly invalidateCDN: boolean;
        readonly maxDeletes: string;
        readonly onMaxDeletes: "fail" | "skip";
        readonly allowWipe: boolean;
        readonly keepDeleted: number | undefined;
        readonly workers: number | undefined;
    }>;
};
export declare const projectSettings: import("./kinds.js").Schema<{
    readonly hugoVersion: string;
    readonly publishDir: string;
    readonly cacheDir: string;
    readonly resourceDir: string;
    readonly themesDir: string;
    readonly ignoreVendorPaths: string;
    readonly cleanDestinationDir: boolean;
    readonly defaultContentLanguage: string;
    readonly defaultContentLanguageInSubdir: boolean;
    readonly disableDefaultLanguageRedirect: boolean;
    readonly disableDefaultSiteRedirect: boolean;
    readonly disableLanguages: readonly string[];
    readonly disableLiveReload: boolean;
    readonly ignoreFiles: readonly string[];
    readonly ignoreLogs: readonly string[];
    readonly ignoreCache: boolean;
    readonly panicOnWarning: boolean;
    readonly timeout: number;
    readonly build: {
        readonly buildStats: {
            readonly enable: boolean;
            readonly disableClasses: boolean;
            readonly disableIDs: boolean;
            readonly disableTags: boolean;
        };
    };
    readonly caches: ReadonlyMap<string, {
        readonly dir: string;
        readonly maxAge: number;
    }>;
    readonly minify: {
        readonly minifyOutput: boolean;
        readonly disableCSS: boolean;
        readonly disableHTML: boolean;
        readonly disableJS: boolean;
        readonly disableJSON: boolean;
        readonly disableSVG: boolean;
        readonly disableXML: boolean;
        readonly tdewolff: {
            readonly css: {
                readonly precision: number;
            };
            readonly html: {
                readonly keepComments: boolean;
                readonly keepConditionalComments: boolean;
                readonly keepDefaultAttrVals: boolean;
                readonly keepDocumentTags: boolean;
                readonly keepEndTags: boolean;
                readonly keepQuotes: boolean;
                readonly keepSpecialComments: boolean;
                readonly keepWhitespace: boolean;
            };
            readonly js: {
                readonly keepVarNames: boolean;
                readonly precision: number;
                readonly version: number;
            };
            readonly json: {
                readonly keepNumbers: boolean;
                readonly precision: number;
            };
            readonly svg: {
                readonly keepComments: boolean;
                readonly precision: number;
            };
            readonly xml: {
                readonly keepWhitespace: boolean;
            };
        };
    };
    readonly security: {
        readonly allowContent: import("./patterns.js").AllowList;
        readonly enableInlineShortcodes: boolean;
        readonly exec: {
            readonly allow: import("./patterns.js").AllowList;
            readonly osEnv: import("./patterns.js").AllowList;
        };
        readonly funcs: {
            readonly getenv: import("./patterns.js").AllowList;
        };
        readonly http: {
            readonly mediaTypes: import("./patterns.js").AllowList;
            readonly methods: import("./patterns.js").AllowList;
            readonly urls: import("./patterns.js").AllowList;
        };
    };
    readonly server: {
        readonly headers: readonly {
            readonly for: string;
            readonly values: ReadonlyMap<string, string>;
        }[];
        readonly redirects: readonly {
            readonly from: string;
            readonly fromRe: string;
            readonly to: string;
            readonly status: number;
            readonly force: boolean;
        }[];
    };
    readonly deployment: {
        readonly target: string;
        readonly targets: readonly {
            readonly name: string;
            readonly url: string;
            readonly cloudFrontDistributionID: string;
            readonly googleCloudCDNOrigin: string;
            readonly include: string;
            readonly exclude: string;
            readonly stripIndexHTML: boolean;
        }[];
        readonly matchers: readonly {
            readonly pattern: string;
            readonly cacheControl: string;
            readonly contentType: string;
            readonly contentEncoding: string;
            readonly gzip: boolean;
            readonly force: boolean;
        }[];
        readonly order: readonly string[];
        readonly confirm: boolean;
        readonly dryRun: boolean;
        readonly force: boolean;
        readonly invalidateCDN: boolean;
        readonly maxDeletes: string;
        readonly onMaxDeletes: "fail" | "skip";
        readonly allowWipe: boolean;
        readonly keepDeleted: number | undefined;
        readonly workers: number | undefined;
    };
}>;
export type ProjectSettings = Decoded<typeof projectSettings>;
export {};
