import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK_SIZE = 256 * 1024;

export function digestOf(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

/** The digest of a file's bytes, which are never all in memory. */
export function digestOfFile(filename: string): string {
  const hash = createHash('sha256');
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  const file = openSync(filename, 'r');
  try {
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}

/** Sixteen hex digits that stand for plain data, in file names and cache keys. */
export function keyOf(...parts: readonly unknown[]): string {
  return digestOf(JSON.stringify(parts)).slice(0, 16);
}
