import { Params } from '../../core/values.js';
import { type Decoded, type Schema } from './kinds.js';
/** The `sites` key of a mount, a page matcher or front matter. */
export declare const sites: Schema<{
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
}>;
export declare const PAGE_KINDS: readonly ['page', 'home', 'section', 'taxonomy', 'term'];
export interface PageFacts {
    /** The logical path, such as `/blog/first`. */
    readonly path: string;
    readonly kind: string;
    readonly lang: string;
    readonly environment: string;
}
type PageMatcher = (page: PageFacts) => boolean;
export interface CascadeRule {
    /** Front matter to hand down, with its `params` table if it has one. */
    readonly values: Params;
    readonly matches: PageMatcher;
}
export declare const cascade: Schema<readonly CascadeRule[]>;
export interface PermalinkRule {
    readonly pattern: string;
    readonly matches: PageMatcher;
}
/** The first rule that matches a page applies. */
export declare const permalinks: Schema<readonly PermalinkRule[]>;
export declare const menuEntry: Schema<{
    readonly identifier: string;
    readonly name: string;
    readonly title: string;
    readonly url: string;
    readonly pageRef: string;
    readonly parent: string;
    readonly pre: string;
    readonly post: string;
    readonly weight: number;
    readonly params: Params;
}>;
export type MenuEntryConfig = Decoded<typeof menuEntry>;
export declare const related: Schema<{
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
}>;
export type RelatedConfig = Decoded<typeof related>;
/** What `related` is when the site does not set it. */
export declare function defaultRelated(hasTags: boolean): RelatedConfig;
export declare const frontmatter: Schema<{
    readonly date: readonly string[];
    readonly lastmod: readonly string[];
    readonly publishDate: readonly string[];
    readonly expiryDate: readonly string[];
}>;
export {};
