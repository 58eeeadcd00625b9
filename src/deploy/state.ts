import { hash, randomBytes } from 'node:crypto';
import { md5Of } from './md5.ts';
import type { Attributes, ObjectHeaders } from './stores/driver.ts';

const FORMAT = 1;
const ID_LENGTH = 22;
const FINGERPRINT_LENGTH = 11;

/** What a deploy knew about one object. It holds only as long as the object is listed with this version. */
export type ObjectRecord = readonly [version: string, sourceMd5: string, headers: string];

/** Kept in the bucket, which is public, so keys appear only as salted hashes: their ids. */
export interface State {
  readonly salt: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  readonly objects: ReadonlyMap<string, ObjectRecord>;
  /** When each asset under keep-deleted left the site. */
  readonly removed: ReadonlyMap<string, number>;
  /** What the CDN may still serve stale. */
  readonly purge: ReadonlySet<string>;
}

export function emptyState(): State {
  const salt = randomBytes(12).toString('base64url');
  return { salt, savedAt: 0, objects: new Map(), removed: new Map(), purge: new Set() };
}

export function idOf(key: string, { salt }: State): string {
  return hash('sha256', salt + key, 'base64url').slice(0, ID_LENGTH);
}

/** `gzip` tells a file that we compress from one that came compressed. */
export function fingerprintOf({ contentType, cacheControl, contentEncoding }: ObjectHeaders, gzip: boolean): string {
  const text = [contentType, cacheControl, contentEncoding, gzip].join('\n');
  return hash('sha256', text, 'base64url').slice(0, FINGERPRINT_LENGTH);
}

export function encodeState(state: State): Buffer {
  const { salt, savedAt, objects, removed, purge } = state;
  const tables = { objects: Object.fromEntries(objects), removed: Object.fromEntries(removed), purge: [...purge] };
  return Buffer.from(JSON.stringify({ version: FORMAT, salt, savedAt, ...tables }));
}

/** Undefined for state that is damaged, or of a format that this version does not know. */
export function decodeState(data: Buffer): State | undefined {
  try {
    const { version, salt, savedAt, objects, removed, purge } = JSON.parse(data.toString());
    const [records, times] = [Object.entries(objects), Object.entries(removed)];
    const valid = version === FORMAT && isText(salt) && Number.isFinite(savedAt) && purge.every(isText);
    if (!valid || !records.every(isRecordEntry) || !times.every(isTimeEntry)) return undefined;
    return { salt, savedAt, objects: new Map(records), removed: new Map(times), purge: new Set(purge) };
  } catch {
    return undefined;
  }
}

/** For the state and the lease, which no cache should keep. */
export function bookkeepingAttributes(data: Buffer): Attributes {
  return { headers: { contentType: 'application/json', cacheControl: 'no-store' }, metadata: {}, md5: md5Of(data) };
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isRecordEntry(entry: [string, unknown]): entry is [string, ObjectRecord] {
  const [, record] = entry;
  return Array.isArray(record) && record.length === 3 && record.every(isText);
}

function isTimeEntry(entry: [string, unknown]): entry is [string, number] {
  return Number.isFinite(entry[1]);
}
