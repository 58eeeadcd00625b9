import { TemplateObject, type Value } from './values.js';
export type Integer = number | bigint;
/** An integer with a type of its own, such as a month: it prints by name and counts as its number. */
export declare abstract class NamedInteger extends TemplateObject {
    abstract get integer(): Integer;
    isZero(): boolean;
    toJson(): Value;
}
/** The template value of a 64-bit integer: a plain number wherever that is exact. */
export declare function narrow(value: bigint): Integer;
/** The value if it is an integer. Nothing is converted. */
export declare function integerOf(value: Value): Integer | undefined;
/** The value if it is an integer or a float. Nothing is converted. */
export declare function numberOf(value: Value): number | undefined;
/** The value if it is a string, safe or not. Nothing is converted. */
export declare function stringOf(value: Value): string | undefined;
export type Operator = '+' | '-' | '*' | '/';
/** Two integers give an integer that wraps at 64 bits, a float makes a float, and `+` joins two strings. */
export declare function arithmetic(left: Value, operator: Operator, right: Value): Value;
