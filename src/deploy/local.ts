import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { messageOf, SlipwayError } from '../core/errors.ts';
import { contentTypeOf, spellingsOf } from './content-type.ts';
import { kindOf } from './keys.ts';
import type { Rules } from './rules.ts';
import type { ObjectHeaders } from './stores/driver.ts';
import type { Entry } from './types.ts';
import type { FoundFile } from './walk.ts';

const LONGEST_KEY_BYTES = 1024;
const CHUNK_SIZE = 1024 * 1024;
const TURN_MS = 4;

export interface LocalFile extends Entry, FoundFile {
  /** Of the file as it is on disk, before any compression. */
  readonly md5: string;
  readonly headers: ObjectHeaders & { readonly contentType: string };
  readonly typeIsGuessed: boolean;
  readonly gzip: boolean;
  readonly force: boolean;
}

/** Hashes the files and works out their headers. */
export async function describeFiles(
  found: readonly FoundFile[],
  rules: Rules,
  signal?: AbortSignal,
): Promise<LocalFile[]> {
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  const files: LocalFile[] = [];
  let turnEnds = 0;
  // Blocking reads are the fastest for small files. The pauses let the bucket be listed meanwhile.
  const pause = async (): Promise<void> => {
    await setImmediate();
    if (signal?.aborted) throw new SlipwayError('the deploy was interrupted');
    turnEnds = performance.now() + TURN_MS;
  };
  for (const file of found) {
    if (performance.now() > turnEnds) await pause();
    files.push(await describeFile(file, rules, chunk, pause));
  }
  return files;
}

/** The headers that an object may have without being out of date, the ones that we would send first. */
export function acceptableHeaders({ headers, typeIsGuessed }: LocalFile): ObjectHeaders[] {
  return typeIsGuessed
    ? spellingsOf(headers.contentType).map((contentType) => ({ ...headers, contentType }))
    : [headers];
}

export function unreadable(filename: string, cause: unknown): SlipwayError {
  const hint = filename.includes('\uFFFD') ? 'Its name is not UTF-8, which a key must be. Rename it.' : undefined;
  return new SlipwayError(`could not read ${filename}: ${messageOf(cause)}`, { hint, cause });
}

async function describeFile(
  file: FoundFile,
  rules: Rules,
  chunk: Buffer,
  pause: () => Promise<void>,
): Promise<LocalFile> {
  const key = rules.keyOf(file.path);
  if (Buffer.byteLength(rules.url.prefix + key) > LONGEST_KEY_BYTES) {
    throw new SlipwayError(`the name of ${file.path} is longer than a key can be (${LONGEST_KEY_BYTES} bytes)`);
  }
  const matcher = rules.matcherOf(file.path);
  const gzip = matcher?.gzip ?? false;
  const hash = createHash('md5');
  let contentType = matcher?.contentType?.trim() || undefined;
  let size = 0;
  for (const data of readChunks(file.filename, chunk)) {
    contentType ??= contentTypeOf(file.path, data, rules.mediaTypes);
    hash.update(data);
    size += data.length;
    if (data.length === CHUNK_SIZE) await pause();
  }
  return {
    ...file,
    key,
    size,
    kind: kindOf(file.path, size),
    md5: hash.digest('hex'),
    headers: {
      contentType: contentType ?? contentTypeOf(file.path, Buffer.alloc(0), rules.mediaTypes),
      cacheControl: matcher?.cacheControl?.trim() || undefined,
      contentEncoding: gzip ? 'gzip' : matcher?.contentEncoding?.trim() || undefined,
    },
    typeIsGuessed: !matcher?.contentType,
    gzip,
    force: rules.force || (matcher?.force ?? false),
  };
}

function* readChunks(filename: string, chunk: Buffer): Iterable<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(filename, 'r');
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      yield chunk.subarray(0, size);
    }
  } catch (cause) {
    throw unreadable(filename, cause);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
