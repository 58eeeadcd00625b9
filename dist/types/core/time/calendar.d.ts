/** What a calendar and a clock on the wall show. Months count from 1. */
export interface WallClock {
    readonly year: number;
    readonly month: number;
    readonly day: number;
    readonly hour: number;
    readonly minute: number;
    readonly second: number;
}
export interface CalendarDay extends WallClock {
    /** Sunday is 0. */
    readonly weekday: number;
}
export declare const SECONDS_PER_DAY = 86400;
export declare const MONTH_NAMES: string[];
export declare const WEEKDAY_NAMES: string[];
/** Seconds since 1970, reading the clock as UTC. Fields out of range carry over: October 32 is November 1. */
export declare function secondsOf({ year, month, day, hour, minute, second }: WallClock): number;
export declare function calendarDayAt(seconds: number): CalendarDay;
export declare function dayOfYear(clock: WallClock): number;
export declare function daysInMonth(year: number, month: number): number;
