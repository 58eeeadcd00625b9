import { type Schema } from './kinds.js';
/** The source of a Go regular expression, known to compile. */
export declare const regExpSource: Schema<string>;
/** The source of a glob, known to compile. */
export declare const globSource: Schema<string>;
export declare const globSources: Schema<readonly string[]>;
export interface AllowList {
    /** As configured, for messages. */
    readonly patterns: readonly string[];
    allows(name: string): boolean;
}
/** Regular expressions, of which those after `! ` deny; `none` allows nothing. */
export declare function allowList(...fallback: readonly string[]): Schema<AllowList>;
/** A length of time such as `1h30m` or `7d`, in milliseconds. A bare number is seconds, and a negative one Infinity. */
export declare function duration(fallback: string): Schema<number>;
