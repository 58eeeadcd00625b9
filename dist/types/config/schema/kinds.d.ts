import { type KeyPath } from '../../core/formats/index.js';
import { Params, type Value } from '../../core/values.js';
export type JsonSchema = Readonly<Record<string, unknown>>;
/** One kind of setting: how it is read, as loosely as Hugo reads it, and how an editor should check it. */
export interface Schema<Result> {
    /** A nil value gives the default. */
    decode(value: Value, path: KeyPath): Result;
    readonly json: JsonSchema;
}
export type Decoded<S> = S extends Schema<infer Result> ? Result : never;
/** A bad setting, known by its path; whoever knows the files turns that into a line. */
export declare class SettingError extends Error {
    readonly path: KeyPath;
    readonly hint?: string | undefined;
    constructor(path: KeyPath, problem: string, hint?: string | undefined);
}
export declare function mismatch(path: KeyPath, wanted: string, value: Value): SettingError;
export declare function text(fallback?: string): Schema<string>;
export declare function flag(fallback?: boolean): Schema<boolean>;
export declare function decimal(fallback?: number): Schema<number>;
export declare function integer(fallback?: number, minimum?: number, maximum?: number): Schema<number>;
/** One of a few words, in any case. The first is the default. */
export declare function oneOf<const Word extends string>(...words: readonly [Word, ...Word[]]): Schema<Word>;
/** A single item stands for a list of one. */
export declare function listOf<Item>(item: Schema<Item>, fallback?: readonly Item[]): Schema<readonly Item[]>;
export declare function texts(...fallback: readonly string[]): Schema<readonly string[]>;
/** A table whose keys the user chooses. They come back in lower case. */
export declare function mapOf<Item>(item: Schema<Item>): Schema<ReadonlyMap<string, Item>>;
/** Values for templates, kept as they are. */
export declare const params: Schema<Params>;
type Fields = Readonly<Record<string, Schema<unknown>>>;
type Table<F extends Fields> = {
    readonly [Key in keyof F]: Decoded<F[Key]>;
};
/** Known keys, in any case. Others are ignored, unless the table is strict. */
export declare function table<F extends Fields>(fields: F, { strict }?: {
    strict?: boolean | undefined;
}): Schema<Table<F>>;
/** Undefined when the key is absent, for settings whose default is decided elsewhere. */
export declare function optional<Result>(schema: Schema<Result>): Schema<Result | undefined>;
/** Checks or reshapes what another schema decodes. */
export declare function refine<From, To>(schema: Schema<From>, step: (decoded: From, path: KeyPath) => To): Schema<To>;
/** A setting with two spellings: `first` if the value passes the test, else `second`. */
export declare function either<A, B>(test: (value: Value) => boolean, first: Schema<A>, second: Schema<B>): Schema<A | B>;
/** Adds the text that an editor shows for the key. */
export declare function described<Result>(description: string, schema: Schema<Result>): Schema<Result>;
/** For keys that sites also use for purposes of their own: a value of the wrong shape counts as none, as in Hugo. */
export declare function lenient<Result>(isMeant: (value: Value) => boolean, schema: Schema<Result>): Schema<Result>;
export declare function isScalar(value: Value): boolean;
export {};
