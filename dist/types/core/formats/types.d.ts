import { SlipwayError } from '../errors.js';
import type { Logger } from '../log.js';
import type { Zone } from '../time/index.js';
import type { Value } from '../values.js';
export type DataFormat = 'yaml' | 'toml' | 'json' | 'xml' | 'csv' | 'org';
/** Keys, in any case, and list indexes. */
export type KeyPath = readonly (string | number)[];
export interface ParseOptions {
    /** Gives numbers and booleans as the text that was typed: `2.50`, `007`. */
    readonly asTyped?: boolean | undefined;
    /** Reads YAML's `yes`, `no`, `on` and `off` as booleans. */
    readonly yamlWordBooleans?: boolean | undefined;
    /** Gets warnings, such as one for each key that YAML repeats. */
    readonly log?: Logger | undefined;
    /** The zone in which a TOML date without an offset is compared with other times. It prints as it was written. */
    readonly zone?: Zone | undefined;
    readonly csv?: CsvOptions | undefined;
}
export interface CsvOptions {
    readonly delimiter?: string | undefined;
    readonly comment?: string | undefined;
    readonly lazyQuotes?: boolean | undefined;
    /** `map` makes a map of each row, with the first row as keys. */
    readonly targetType?: 'slice' | 'map' | undefined;
}
export interface Source {
    readonly file: string;
    readonly text: string;
}
export type Parser = (source: Source, options: ParseOptions) => Value;
/** A key and the offset at which it was written. */
export type KeyPosition = readonly [path: KeyPath, offset: number];
export declare const MAX_NESTING = 200;
export declare const TOO_DEEP = "it is nested deeper than the limit of 200 levels";
export declare function syntaxError(format: string, cause: string, source: Source, offset: number, hint?: string): SlipwayError;
/** For parsers that report a line and a column, both from 1. */
export declare function offsetAt(text: string, line: number, column: number): number;
/** A bigint only where a number would lose digits. */
export declare function narrowInteger(value: bigint): number | bigint;
