/** The md5 of a file, which holds for as long as the file keeps its stamp. */
export interface FileDigest {
    readonly stamp: string;
    /** In hex. */
    readonly md5: string;
    /** The stamp of the file that it is a copy of. */
    readonly copyOf?: string | undefined;
}
