import { type ObjectType } from '../members.js';
import { type Integer, NamedInteger } from '../numbers.js';
import { type Value } from '../values.js';
export declare const SECOND: bigint;
export declare class Duration extends NamedInteger {
    readonly nanoseconds: bigint;
    /** Like Go's, a duration stops at about 292 years. */
    constructor(nanoseconds: bigint);
    get objectType(): ObjectType;
    get integer(): Integer;
    get milliseconds(): number;
    toText(): string;
}
/** Go's spelling: `300ms`, `-1.5h`, `2h45m`. */
export declare function parseDuration(text: string): Duration;
/** A duration, its spelling, or a number of nanoseconds. */
export declare function toDuration(value: Value): Duration;
/** To a multiple of `step`, towards zero. */
export declare function truncateSpan(span: bigint, step: bigint): bigint;
/** To the nearest multiple of `step`; halves go away from zero. */
export declare function roundSpan(span: bigint, step: bigint): bigint;
