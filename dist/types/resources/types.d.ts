/** Takes finished files. Paths are below the publish folder, with slashes and no leading one. */
export interface Publisher {
    write(path: string, data: string | Uint8Array): void;
    /** `filename` stays as it is until the build ends. */
    copy(path: string, filename: string): void;
    /** Blocks until the files that were given so far are on the disk. */
    settle(): void;
}
/** A cache that several machines share. Keys are relative paths, and `put` may replace an entry. */
export interface RemoteCache {
    /** Undefined if there is no such entry. */
    get(key: string): Promise<Uint8Array | undefined>;
    /** The same, for a template that cannot go on without the entry. */
    getSync(key: string): Uint8Array | undefined;
    has(key: string): Promise<boolean>;
    put(key: string, data: Uint8Array): Promise<void>;
}
/** The site as it was last deployed. */
export interface DeployedFiles {
    /** The bytes published under a path of the publish folder, if there are any and they are known to be intact. */
    get(path: string): Promise<Uint8Array | undefined>;
}
/** One of `count` jobs that share the making of images. `index` counts from 1. */
export interface Shard {
    readonly index: number;
    readonly count: number;
}
export interface ResourceOptions {
    /** Drop the cache entries that this build did not use. */
    readonly gc?: boolean | undefined;
    readonly remoteCache?: RemoteCache | undefined;
    readonly deployed?: DeployedFiles | undefined;
    /** Make only this share of the missing images. The output is then incomplete, and must not be deployed. */
    readonly shard?: Shard | undefined;
    /** The digests of source files by their stamps, which one build leaves to the next. */
    readonly fileDigests?: Map<string, string> | undefined;
    /** Blocks while another build of the site is under way. Tools, downloads and new images are that one's first. */
    readonly waitForTurn?: (() => void) | undefined;
}
export interface ResourceStats {
    /** Made in this run. */
    readonly imagesProcessed: number;
    /** Found in the cache folder. */
    readonly imagesCached: number;
    /** Taken from the remote cache or from the deployed site. */
    readonly imagesDownloaded: number;
    /** Entries of any kind that came from the cache folder or the remote cache. */
    readonly cacheHits: number;
    readonly cacheEntriesRemoved: number;
    /** Whether the cache folder is worth saving again. */
    readonly cacheChanged: boolean;
}
