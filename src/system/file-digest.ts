import { createHash } from 'node:crypto';
import { type BigIntStats, closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import type { FileDigest } from './types.ts';

const CHUNK_SIZE = 256 * 1024;

/** A program can set a file's time of modification back, but not its time of change. */
export function stampOf({ dev, ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${dev} ${ino} ${size} ${mtimeNs} ${ctimeNs}`;
}

/** Undefined if the file cannot be looked at, which whoever opens it will report. */
export function statsOf(filename: string): BigIntStats | undefined {
  try {
    return statSync(filename, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The stamp is taken first, so a change during the reading voids the result. `known` spares the reading. */
export function digestFile(filename: string, known?: string): FileDigest {
  const file = openSync(filename, 'r');
  try {
    const stamp = stampOf(fstatSync(file, { bigint: true }));
    if (known !== undefined) return { stamp, md5: known };
    const [md5, space] = [createHash('md5'), Buffer.allocUnsafe(CHUNK_SIZE)];
    for (let size = readSync(file, space); size > 0; size = readSync(file, space)) md5.update(space.subarray(0, size));
    return { stamp, md5: md5.digest('hex') };
  } finally {
    closeSync(file);
  }
}
