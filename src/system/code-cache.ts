import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Script } from 'node:vm';

/** A smaller chunk is compiled as fast as a file is found. */
const SMALLEST_KEPT = 3000;
/** Other sites and commands call other functions, so this share of runs adds theirs. */
const REFRESHING_SHARE = 1 / 8;
const DIGEST_BYTES = 20;

interface Compiled {
  readonly file: string;
  readonly script: Script;
  readonly keptBytes: number;
}

/**
 * The bytecode of each chunk as a run left it, in a folder that only this user can write.
 * It only ever saves time, so whatever goes wrong with it is a miss.
 */
export class CodeCache {
  readonly #folder = join(
    process.env.NODE_COMPILE_CACHE || tmpdir(),
    `slipway-code-${process.getuid?.() ?? 'user'}-${process.version}-${process.arch}`,
  );
  readonly #isOn = !process.env.NODE_DISABLE_COMPILE_CACHE;
  readonly #canRead = this.#isOn && isPrivate(this.#folder);
  readonly #compiled: Compiled[] = [];

  compile(source: Buffer, compile: (cachedData?: Buffer) => Script): Script {
    if (!this.#isOn || source.length < SMALLEST_KEPT) return compile();
    // V8 compares no more of a source than its length.
    const file = join(this.#folder, digestOf(source).toString('hex'));
    const kept = this.#canRead ? readWhole(file) : undefined;
    const script = compile(kept);
    this.#compiled.push({ file, script, keptBytes: kept && !script.cachedDataRejected ? kept.length : 0 });
    return script;
  }

  saveAtExit(): void {
    // A CI job's temporary folder is thrown away with it.
    if (this.#isOn && (process.env.NODE_COMPILE_CACHE || !process.env.CI)) process.once('exit', () => this.#save());
  }

  #save(): void {
    const refreshes = Math.random() < REFRESHING_SHARE;
    const due = this.#compiled.filter(({ keptBytes }) => refreshes || keptBytes === 0);
    if (due.length === 0) return;
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      if (!isPrivate(this.#folder)) return;
      for (const { file, script, keptBytes } of due) {
        const code = script.createCachedData();
        // In a long run V8 drops the functions that were called only at its start.
        if (code.length <= keptBytes) continue;
        writeFileSync(`${file}.${process.pid}`, Buffer.concat([digestOf(code), code]));
        renameSync(`${file}.${process.pid}`, file);
      }
    } catch {
      // The disk is full, or read-only.
    }
  }
}

function digestOf(bytes: Buffer): Buffer {
  return createHash('sha1').update(bytes).digest();
}

/** V8 would run damaged bytecode. */
function readWhole(file: string): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    const code = bytes.subarray(DIGEST_BYTES);
    return digestOf(code).equals(bytes.subarray(0, DIGEST_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** Windows has no such modes, and a temporary folder for each user. */
function isPrivate(folder: string): boolean {
  try {
    const stats = lstatSync(folder);
    return stats.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o022) === 0));
  } catch {
    return false;
  }
}
