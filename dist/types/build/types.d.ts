import type { ResourceOptions, ResourceStats } from '../resources/types.js';
import type { Logger } from '../system/log.js';
import type { FileDigest } from '../system/types.js';
import type { LinkFinding, ReadRoutes } from './links/types.js';
export type { LinkFinding };
export interface BuildSettings extends Omit<ResourceOptions, 'gc'> {
    readonly log: Logger;
    /** Builds a preview: marked `noindex`, with root-relative links kept below the `baseURL`. */
    readonly preview?: Preview | undefined;
    readonly checkLinks?: boolean | undefined;
    /** Hashes the large files as they are written, for a deploy that follows. */
    readonly wantsDigests?: boolean | undefined;
    /** An earlier build's, so that another copy of the same file is not hashed again. */
    readonly earlierDigests?: BuildResult['digests'];
    readonly readRoutes?: ReadRoutes | undefined;
    /** Takes the files in place of the publish folder, which is then left alone. */
    readonly writer?: OutputWriter | undefined;
    /** May change the publish folder once it is written, before links are checked. Gives the files that it then has. */
    afterWrite?(written: ReadonlyMap<string, Origin>): Promise<ReadonlyMap<string, Origin>>;
}
/** `path` is below the publish folder, with slashes and no leading one. */
export type FileJob = {
    readonly path: string;
} & ({
    readonly data: string | Uint8Array;
} | {
    readonly copyOf: string;
});
export interface OutputWriter {
    /** A later file replaces an earlier one at the same path. */
    add(job: FileJob): void;
}
export interface Origin {
    readonly kind: 'static' | 'redirect' | 'resource' | 'page';
    /** The file behind it, or the path of a page that has none. */
    readonly source: string | undefined;
}
export interface Preview {
    /** Links that authors typed start with this address's path, if it has one. */
    readonly productionBaseURL: string;
    /** The paths of a site that was built for that address, so that any mention of one is a link to move. */
    readonly builtFiles?: ReadonlySet<string> | undefined;
}
export interface HeldBack {
    /** Absolute. */
    readonly file: string;
    readonly reason: 'draft' | 'future' | 'expired';
    /** When a future page is due: RFC 3339, in the page's own zone. */
    readonly date?: string;
}
export interface BuildResult {
    /** Absolute. */
    readonly publishDir: string;
    readonly baseURL: string;
    /** Files rendered from layouts, without redirects. */
    readonly pages: number;
    /** Every file that this build wrote. */
    readonly files: number;
    /** Those files by their paths. */
    readonly origins: ReadonlyMap<string, Origin>;
    /** Of some of them, if that was asked for. */
    readonly digests?: ReadonlyMap<string, FileDigest> | undefined;
    readonly heldBack: readonly HeldBack[];
    /** The folders of languages, such as `fr/`, from which the `aliases` of their pages count. */
    readonly aliasRoots?: readonly string[];
    readonly resources: ResourceStats;
    /** Empty unless links were checked. */
    readonly brokenLinks: readonly LinkFinding[];
}
