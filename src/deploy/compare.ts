import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { acceptableHeaders, type LocalFile } from './local.ts';
import { md5OfStream, parseMd5 } from './md5.ts';
import { fingerprintOf, type ObjectRecord } from './state.ts';
import type { ListedObject, ObjectInfo } from './stores/driver.ts';
import { fieldsOf } from './stores/faults.ts';
import type { Store } from './stores/store.ts';
import type { UploadReason } from './types.ts';

/** Why a file must be sent or, if it need not be, what to remember about its object. */
export type Comparison = UploadReason | ObjectRecord;

/** Settles what the listing and the state can. Undefined means that the object has to be looked at. */
export function compareByState(
  file: LocalFile,
  object: ListedObject,
  record: ObjectRecord | undefined,
  trustedUntil: number,
): Comparison | undefined {
  if (record?.[0] !== object.version) return file.force ? 'forced' : undefined;
  if (record[1] !== file.md5) return 'content';
  if (file.force) return 'forced';
  if (object.modified > trustedUntil) return undefined;
  return describesHeadersOf(file, record[2]) ? record : 'headers';
}

/** Asks the store, and downloads the object if nothing less will tell. */
export async function compareByInspection(
  file: LocalFile,
  object: ListedObject,
  record: ObjectRecord | undefined,
  store: Store,
): Promise<Comparison> {
  const wasUpToDate = record?.[1] === file.md5 && describesHeadersOf(file, record[2]);
  const info = await store.head(file.key);
  if (!info) return 'new';
  const bytesAreKnown = wasUpToDate && record[0] === info.version;
  if (!bytesAreKnown && !(await holdsSource(file, object, info, store))) return wasUpToDate ? 'drift' : 'content';
  const headers = fingerprintOf(info.headers, file.gzip);
  if (!describesHeadersOf(file, headers)) return wasUpToDate ? 'drift' : 'headers';
  return [info.version, file.md5, headers];
}

function describesHeadersOf(file: LocalFile, fingerprint: string): boolean {
  if (fingerprintOf(file.headers, file.gzip) === fingerprint) return true;
  return acceptableHeaders(file).some((headers) => fingerprintOf(headers, file.gzip) === fingerprint);
}

/** Compressed objects are compared by what they unpack to, since each zlib packs differently. */
async function holdsSource(file: LocalFile, object: ListedObject, info: ObjectInfo, store: Store): Promise<boolean> {
  const unpack = file.gzip && info.headers.contentEncoding === 'gzip';
  if (!unpack && object.size !== file.size) return false;
  const noted = parseMd5(info.metadata.md5chksum);
  // Metadata can outlive the bytes that it describes, and an ETag can look like an md5 without being one.
  const inDoubt = info.md5 !== undefined && noted !== undefined && info.md5 !== noted;
  const claimed = unpack ? parseMd5(info.metadata.sourcemd5) : (info.md5 ?? noted);
  if (claimed !== undefined && !inDoubt) return claimed === file.md5;
  return file.md5 === (await store.read(file.key, ({ body }) => (unpack ? md5OfGzipped(body) : md5OfStream(body))));
}

async function md5OfGzipped(body: AsyncIterable<Uint8Array>): Promise<string | undefined> {
  try {
    return await pipeline(body, createGunzip(), md5OfStream);
  } catch (error) {
    if (String(fieldsOf(error).code).startsWith('Z_')) return undefined;
    throw error;
  }
}
