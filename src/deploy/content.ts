import { isUtf8 } from 'node:buffer';
import { createHash, hash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { messageOf, SlipwayError } from '../system/errors.ts';
import { stampOf, statsOf } from '../system/file-digest.ts';
import type { FileDigest } from '../system/types.ts';
import { md5Of } from './md5.ts';

export const CHUNK_SIZE = 1024 * 1024;

/** What one reading of a file tells. */
export interface Content {
  /** The first chunk, which for most files is all of it. */
  readonly start: Buffer;
  readonly size: number;
  readonly md5: string;
  /** In hex, by the algorithm that was asked for. */
  readonly digest: string | undefined;
  readonly isUtf8: boolean;
}

export function unreadable(filename: string, cause: unknown): SlipwayError {
  const hint = filename.includes('\uFFFD') ? 'Its name is not UTF-8, which a key must be. Rename it.' : undefined;
  return new SlipwayError(`could not read ${filename}: ${messageOf(cause)}`, { hint, cause });
}

/** As much of a file as fits into `space`. */
export function readStart(filename: string, space: Buffer = Buffer.allocUnsafe(CHUNK_SIZE)): Buffer {
  try {
    const descriptor = openSync(filename, 'r');
    try {
      return space.subarray(0, readSync(descriptor, space, 0, space.length, 0));
    } finally {
      closeSync(descriptor);
    }
  } catch (cause) {
    throw unreadable(filename, cause);
  }
}

export function readWhole(filename: string): Buffer {
  try {
    return readFileSync(filename);
  } catch (cause) {
    throw unreadable(filename, cause);
  }
}

export function contentOf(data: Buffer, algorithm: string | undefined): Content {
  const digest = algorithm && hash(algorithm, data);
  return { start: data, size: data.length, md5: md5Of(data), digest, isUtf8: isUtf8(data) };
}

/** Spares hashing a file that has not changed since its digest was taken. Undefined if it has to be read through. */
export function contentByDigest(filename: string, start: Buffer, { stamp, md5 }: FileDigest): Content | undefined {
  const stats = statsOf(filename);
  if (stats === undefined || stampOf(stats) !== stamp) return undefined;
  const size = Number(stats.size);
  const isWhole = start.length === size;
  // Text may turn out not to be UTF-8 further on.
  if (!isWhole && utf8Checker()(start)) return undefined;
  return { start, size, md5, digest: undefined, isUtf8: isWhole && isUtf8(start) };
}

export async function contentOfLarge(
  filename: string,
  algorithm: string | undefined,
  space: Buffer,
  throwIfStopped: () => void,
): Promise<Content> {
  const fail = (cause: unknown): never => {
    throw unreadable(filename, cause);
  };
  const file = await open(filename).catch(fail);
  const [md5, other] = [createHash('md5'), algorithm ? createHash(algorithm) : undefined];
  const staysUtf8 = utf8Checker();
  let [size, isText] = [0, true];
  try {
    for (let more = true; more; throwIfStopped()) {
      const chunk = space.subarray(0, (await file.read(space).catch(fail)).bytesRead);
      md5.update(chunk);
      other?.update(chunk);
      isText &&= staysUtf8(chunk);
      size += chunk.length;
      more = chunk.length > 0;
    }
  } finally {
    await file.close();
  }
  const start = readStart(filename, space);
  return { start, size, md5: md5.digest('hex'), digest: other?.digest('hex'), isUtf8: isText };
}

/** A character may lie across two chunks. An empty chunk is the end. */
function utf8Checker(): (chunk: Buffer) => boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  return (chunk) => {
    try {
      decoder.decode(chunk, { stream: chunk.length > 0 });
      return true;
    } catch {
      return false;
    }
  };
}
