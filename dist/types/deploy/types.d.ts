import type { NamesIn, Settings, SettingsAt, TARGET_KEYS } from '../settings/index.js';
import type { Logger } from '../system/log.js';
import type { FileDigest } from '../system/types.js';
import type { LiveRelease, Provenance, Rollback, Source } from './releases/types.js';
export type * from './releases/types.js';
/** The deploy rows of the table of settings, but for those that find and reach the target. */
export type DeploySettings = Omit<Pick<Settings, NamesIn<'deploy'>>, 'target' | 'bucket' | 'confirm' | 'requestTimeout'>;
export interface Target extends Partial<SettingsAt<typeof TARGET_KEYS>> {
    readonly name?: string | undefined;
    /** A bucket, such as `s3://NAME`, with the parameters that `hugo deploy` takes. */
    readonly url: string;
    /** `project/urlMap` */
    readonly googleCloudCDNOrigin?: string | undefined;
    /** Globs. Keys that they filter out are neither uploaded nor deleted. */
    readonly include?: string | undefined;
    readonly exclude?: string | undefined;
    readonly stripIndexHTML?: boolean | undefined;
}
export interface Matcher {
    /** A Go regular expression. */
    readonly pattern: string;
    readonly cacheControl?: string | undefined;
    readonly contentEncoding?: string | undefined;
    readonly contentType?: string | undefined;
    readonly gzip?: boolean | undefined;
    readonly force?: boolean | undefined;
}
export interface ConnectionOptions {
    readonly log?: Logger | undefined;
    /** Stops the work cleanly: uploads in parts are aborted and the lease is given back. */
    readonly signal?: AbortSignal | undefined;
    /** The most requests in flight. Fewer are sent while the store asks to slow down. */
    readonly workers?: number | undefined;
    /** Milliseconds that a small request may take before it is tried again. */
    readonly requestTimeout?: number | undefined;
}
export interface TargetOptions extends ConnectionOptions, Partial<DeploySettings> {
    readonly target: Target;
    /** A folder below the target, such as `pr-7/`, that is deployed as a site of its own. */
    readonly subPrefix?: string | undefined;
    /** Where visitors find the target's keys, with a final slash. */
    readonly siteURL?: string | undefined;
    readonly provenance?: Provenance | undefined;
}
/** Whose a preview is. A folder that holds one owner's is closed to the others. */
export interface Owner {
    /** Tells the sites of one repository apart. */
    readonly site?: string | undefined;
    readonly repository?: string | undefined;
}
export interface PlanOptions extends TargetOptions, Owner {
    /** The folder to publish. */
    readonly dir: string;
    /** The paths that a build has just written there. Other files are left over from earlier ones, and count as absent. */
    readonly only?: readonly string[] | undefined;
    /** What that build knows of some of them, by path. It is believed only of a file that has not changed since. */
    readonly digests?: ReadonlyMap<string, FileDigest> | undefined;
    /** What messages call `_redirects` and `_headers`, if not by their place in the folder. */
    readonly sources?: Readonly<Record<string, string>> | undefined;
    /** Where the site is served, if not at `siteURL`, and then any other address that its files were written for. */
    readonly addresses?: readonly (string | undefined)[] | undefined;
    readonly matchers?: readonly Matcher[] | undefined;
    /** Go regular expressions. */
    readonly order?: readonly string[] | undefined;
    /** The site's own content types, by file suffix without the dot. */
    readonly mediaTypes?: Readonly<Record<string, string>> | undefined;
}
export type FileKind = 'page' | 'asset';
/** `drift`: someone else changed the object since the last deploy. */
export type UploadReason = 'new' | 'content' | 'headers' | 'drift' | 'forced';
export interface Entry {
    /** The object's name below the prefix. It is empty for a home page that is stored under the prefix itself. */
    readonly key: string;
    readonly kind: FileKind;
    /** Bytes: of the local file for an upload, of the object otherwise. */
    readonly size: number;
}
export interface HeaderChange {
    readonly name: string;
    /** Null where there is no such header. */
    readonly before: string | null;
    readonly after: string | null;
}
export interface Upload extends Entry {
    readonly reason: UploadReason;
    /** The headers of an existing object that change, if any do. */
    readonly headers?: readonly HeaderChange[];
    /** The store already has the bytes, so none are sent. */
    readonly inPlace?: true;
}
/** A header that another tool set and no matcher speaks of. */
export interface KeptHeader {
    readonly name: string;
    readonly value: string;
    readonly keys: readonly string[];
}
export interface Deletion extends Entry {
    /** `expired`: its time under keep-deleted is over. `moved`: the page stays, under another key. */
    readonly reason: 'removed' | 'expired' | 'moved';
    /** Where a pattern rule leads from the page's address. */
    readonly redirectsTo?: string;
}
export interface KeptAsset extends Entry {
    /** ISO 8601 */
    readonly until: string;
}
export interface SkippedFile {
    readonly path: string;
    readonly reason: string;
}
export interface GuardVerdict {
    readonly guard: 'max-deletes' | 'wipe';
    /** `refuse`: nothing is written. `skip-deletes`: uploads go ahead and nothing is deleted. */
    readonly effect: 'refuse' | 'skip-deletes';
    readonly message: string;
    readonly hint: string;
}
/** Nearly every page changed. The lines are the site's own text, cut to a readable length. */
export interface SharedChange {
    readonly changedPages: number;
    readonly totalPages: number;
    /** The line that the sampled pages lost, and the one they gained. Both are absent if they share none. */
    readonly before?: string | undefined;
    readonly after?: string | undefined;
}
/** An alias, or a rule of `_redirects` as it was written. */
export interface RedirectChange {
    readonly from: string;
    readonly to: string;
    readonly status: number;
    /** Only of a pattern rule can it be `removed`. Any other is an object, and so among the deletes. */
    readonly change: 'added' | 'changed' | 'removed';
}
/** A block of `_headers`. A null value removes a header. */
export interface HeaderRuleChange {
    readonly path: string;
    readonly headers: readonly {
        readonly name: string;
        readonly value: string | null;
    }[];
    /** How many objects get them now. */
    readonly files: number;
}
export interface RouteChanges {
    readonly redirects: readonly RedirectChange[];
    readonly headers: readonly HeaderRuleChange[];
    /** The CloudFront KeyValueStore is written. */
    readonly edge: boolean;
}
/** What a deploy would do, as plain data. Lists are sorted by key. */
export interface Plan {
    /** The bucket and prefix, without parameters: safe to print. */
    readonly bucket: string;
    readonly uploads: readonly Upload[];
    /** Listed even when a guard holds them back. */
    readonly deletes: readonly Deletion[];
    readonly unchanged: number;
    /** Removed assets that stay for now under keep-deleted. */
    readonly kept: readonly KeptAsset[];
    /** Of the objects that this run looked at, which on taking over a bucket are all of them. */
    readonly keptHeaders: readonly KeptHeader[];
    /** Local files and folders that are not published, such as credentials. Each is also logged as a warning. */
    readonly skipped: readonly SkippedFile[];
    /** Sub-folders with state of their own, such as previews, which this deploy leaves alone. */
    readonly foreignFolders: readonly string[];
    /** The guards that tripped. */
    readonly guards: readonly GuardVerdict[];
    readonly sharedChange?: SharedChange | undefined;
    readonly routes?: RouteChanges | undefined;
    /** An earlier run did not get through its purge, so this one makes up for it. */
    readonly purgePending: boolean;
}
export interface DeployResult {
    /** `planned`: a dry run. `refused`: by a guard. `declined`: by `confirm`. `superseded`: by `newer`. None wrote anything. */
    readonly outcome: 'deployed' | 'planned' | 'refused' | 'declined' | 'superseded';
    /** The run that has deployed a newer commit. The plan is then empty. */
    readonly newer?: Source | undefined;
    /** The release that is now live, if releases are kept. */
    readonly release?: LiveRelease | undefined;
    readonly rollback?: Rollback | undefined;
    /** The plan that was carried out. It is made again if another deploy got in first. */
    readonly plan: Plan;
    readonly uploaded: number;
    /** After compression. */
    readonly bytesSent: number;
    readonly deleted: number;
    /** The paths sent to the CDNs. */
    readonly purged: readonly string[];
    /** What any other CDN should purge. One that ends in `*` stands for all that start so. */
    readonly changedURLs: readonly string[];
}
export interface RemovalResult {
    readonly bucket: string;
    /** The folder turned out not to be the caller's to remove. */
    readonly isSpared?: true;
    /** In a dry run, how many objects would go. */
    readonly deleted: number;
    readonly purged: readonly string[];
}
/** Whole objects by name. Failures other than a missing object are SlipwayErrors. */
export interface Blobs {
    has(key: string): Promise<boolean>;
    get(key: string): Promise<Uint8Array | undefined>;
    put(key: string, data: Uint8Array): Promise<void>;
    close(): void;
}
