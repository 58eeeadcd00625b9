import type { ObjectType } from './members.js';
/**
 * Everything a template can hold, in either language.
 *
 * - `null` and `undefined` are both Go's nil.
 * - A whole `number` is an int and any other a float; `Float` keeps 2.0 a float; `bigint` is an int past 2^53.
 * - Lists are never changed once made, so results can be memoised on their identity.
 */
export type Value = null | undefined | boolean | number | bigint | string | Float | SafeString | List | Dict | TemplateObject;
export type List = readonly Value[];
export type Dict = ReadonlyMap<string, Value>;
/** A float whose value is whole. Make one with `float`. */
export declare class Float {
    readonly value: number;
    constructor(value: number);
    valueOf(): number;
}
export declare function float(value: number): number | Float;
export type SafeKind = 'html' | 'htmlAttr' | 'css' | 'js' | 'jsStr' | 'url';
/** Text that is trusted in one context, and escaped like any string in the others. */
export declare class SafeString {
    readonly kind: SafeKind;
    readonly text: string;
    constructor(kind: SafeKind, text: string);
    toString(): string;
}
export declare function html(text: string): SafeString;
/** A map whose keys are stored in lower case and found in any case. */
export declare class Params extends Map<string, Value> {
    get(key: string): Value;
    has(key: string): boolean;
    set(key: string, value: Value): this;
    delete(key: string): boolean;
}
/** An object of which templates see only the members that its `objectType` declares. */
export declare abstract class TemplateObject {
    abstract get objectType(): ObjectType;
    /** What it prints as; Go's `String()`. */
    toText?(): string;
    /** What stands for it in JSON. */
    toJson?(): Value;
    /** A zero object is false in conditions. */
    isZero?(): boolean;
    /** For `eq` and `in`, where identity is not enough. */
    equals?(other: Value): boolean;
    /** Negative, zero or positive for `lt` and `sort`; undefined if the two have no order. */
    compareTo?(other: Value): number | undefined;
    /** The object that this one stands for in comparisons and as an argument, such as a weighted page's page. */
    unwrap?(): TemplateObject;
}
export declare function isNil(value: unknown): value is null | undefined;
export declare function isList(value: unknown): value is List;
export declare function isDict(value: unknown): value is Dict;
export declare function isTruthy(value: Value): boolean;
/** A map's entries in key order, as Go ranges over them. */
export declare function sortedEntries<Item>(dict: ReadonlyMap<string, Item>): [string, Item][];
