import { Time } from './time.js';
import { type Zone } from './zone.js';
/**
 * Reads a date in any spelling that has one meaning, and refuses an ambiguous or impossible one.
 * A written offset is kept. Without one the time is in `zone`, or floating if no zone is given.
 */
export declare function parseTime(text: string, zone?: Zone): Time;
