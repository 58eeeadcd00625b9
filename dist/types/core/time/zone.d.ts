/** Instants are seconds since 1970, and offsets seconds east of UTC. */
export interface Zone {
    readonly name: string;
    offsetAt(instant: number): number;
    /** Such as CET. Empty if there is none. */
    abbreviationAt(instant: number): string;
}
export declare function fixedZone(offset: number, name?: string): Zone;
export declare const UTC: Zone;
/** A zone by its IANA name. "Local" is UTC, because the machine's zone never matters. Keep the result. */
export declare function loadZone(name: string): Zone;
/** The instant at which a zone's clocks show `wall`, given as if it were UTC. */
export declare function instantIn(zone: Zone, wall: number): number;
export declare function isDaylightSaving(zone: Zone, instant: number): boolean;
/** A sign and then the first `count` of hours, minutes and seconds. */
export declare function formatOffset(offset: number, count: number, separator: string): string;
