import { type ObjectType } from '../members.js';
import { TemplateObject, type Value } from '../values.js';
import { type CalendarDay, type WallClock } from './calendar.js';
import { type Zone } from './zone.js';
/** An instant and the zone in which it is shown. */
export declare class Time extends TemplateObject {
    /** Whole seconds since 1970. */
    readonly unix: number;
    readonly nanosecond: number;
    readonly zone: Zone;
    /** Written without an offset while the site's zone was unknown, as TOML allows. `toTime` settles it. */
    readonly floating: boolean;
    /** January 1 of year 1: the time of a page without a date. */
    static readonly zero: Time;
    private shown;
    constructor(
    /** Whole seconds since 1970. */
    unix: number, nanosecond?: number, zone?: Zone, 
    /** Written without an offset while the site's zone was unknown, as TOML allows. `toTime` settles it. */
    floating?: boolean);
    static fromMilliseconds(milliseconds: number, zone?: Zone): Time;
    static fromWallClock(clock: WallClock, nanosecond: number, zone: Zone): Time;
    get objectType(): ObjectType;
    get milliseconds(): number;
    /** Seconds east of UTC. */
    get offset(): number;
    /** The year, month, day and so on in this time's zone. */
    get wall(): CalendarDay;
    /** With one of Go's layouts, in English. For a site's language, use a `TimeFormatter`. */
    format(layout: string): string;
    /** The same instant in another zone. */
    in(zone: Zone): Time;
    withWallClockIn(zone: Zone): Time;
    /** Negative if this is the earlier one. */
    compare(other: Time): number;
    isZero(): boolean;
    equals(other: Value): boolean;
    compareTo(other: Value): number | undefined;
    toText(): string;
    toJson(): string;
    private asWritten;
}
