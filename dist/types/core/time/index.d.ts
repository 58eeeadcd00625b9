export { Duration, parseDuration, toDuration } from './duration.js';
export { TimeFormatter } from './localized.js';
export { parseTime } from './parse.js';
export { Time } from './time.js';
export { fixedZone, loadZone, UTC, type Zone } from './zone.js';
