import { type Decoded, type Schema } from './kinds.js';
export declare const imaging: Schema<{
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
export declare const security: Schema<{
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
export declare const minify: Schema<{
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
export declare const build: Schema<{
    readonly buildStats: {
        readonly enable: boolean;
        readonly disableClasses: boolean;
        readonly disableIDs: boolean;
        readonly disableTags: boolean;
    };
}>;
/** `maxAge` is in milliseconds, and Infinity for ever. */
export declare const caches: Schema<ReadonlyMap<string, {
    readonly dir: string;
    readonly maxAge: number;
}>>;
export type ImagingConfig = Decoded<typeof imaging>;
export type MinifyConfig = Decoded<typeof minify>;
