import type { Location } from '../../system/errors.js';
/** One cause of broken links, however many pages show it. */
export interface LinkFinding {
    /** Names the link, and its pages unless the location says it all. */
    readonly message: string;
    /** Where the link was written, if that can be found. */
    readonly location?: Location | undefined;
    /** The output path of the first page that has it. */
    readonly page: string;
    /** The paths of all that do. */
    readonly pages: readonly string[];
    /** As it stands in the output, and where that leads: from the site's root if it stays within the site. */
    readonly url: string;
    readonly address: string;
    readonly isInStyles: boolean;
}
/** Every file of the output by its path, with the file on disk behind it, if there is one. */
export type PublishedFiles = ReadonlyMap<string, {
    readonly source: string | undefined;
}>;
/** Where redirect rules take a path of the output: undefined if none applies. `file` is the one to have the anchor. */
export type FollowRules = (path: string) => {
    readonly problem?: string;
    readonly file?: string | undefined;
} | undefined;
/** Reads the rules among the files of a finished build. */
export type ReadRoutes = (files: PublishedFiles) => FollowRules | undefined;
/** An HTML file or a style sheet of the output. */
export interface Document {
    readonly path: string;
    /** The file in which its own text was written. */
    readonly source: string | undefined;
    /** Of a page, its place in the order of rendering, which has the default language first. */
    readonly order?: number;
    readonly isStyles?: boolean;
}
/** A link that leads nowhere, with every document in which it does so. */
export interface BrokenLink {
    readonly url: string;
    readonly address: string;
    /** The ways in which an author may have written it, the most literal first. */
    readonly spellings: readonly string[];
    /** Completes "The link ...". */
    readonly problem: string;
    readonly documents: readonly Document[];
}
