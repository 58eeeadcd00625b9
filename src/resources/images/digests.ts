import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { SourceTree } from '../../sources/index.ts';
import { stampOf, statsOf } from '../../system/file-digest.ts';
import { workerUrl } from '../../system/lazy.ts';
import { memoized } from '../../system/memo.ts';
import { digestOfFile } from '../digest.ts';

/** What the build's thread and the worker share. Whichever first comes to a file takes it. */
export interface DigestTable {
  readonly files: readonly string[];
  readonly states: Uint8Array;
  readonly digests: Uint8Array;
}

export const State = { open: 0, taken: 1, done: 2 } as const;
export const DIGEST_SIZE = 32;

const IS_PHOTO = /\.(?:jpe?g|png|webp)$/i;
/** With less to read, starting a thread costs what it saves. */
const WORTH_A_THREAD_BYTES = 200 * 2 ** 20;
/** The photos' total is judged by this many. */
const SAMPLE_SIZE = 8;

/**
 * A processed image is named after its source's digest, so even a warm build reads every photo. Where there are many,
 * another thread works through the photos that the build has yet to come to.
 */
export class FileDigests {
  private readonly sizes: number[] = [];
  private ahead: { table: DigestTable; rows: ReadonlyMap<string, number>; worker: Worker } | undefined;

  constructor(
    private readonly sources: SourceTree,
    /** What another build of the site has worked out, by the files' stamps. */
    private readonly byStamp: Map<string, string> | undefined,
  ) {}

  of(filename: string): string {
    const { byStamp } = this;
    const stats = byStamp && statsOf(filename);
    return stats ? memoized(byStamp, stampOf(stats), () => this.workOut(filename)) : this.workOut(filename);
  }

  async close(): Promise<void> {
    await this.ahead?.worker.terminate();
  }

  private workOut(filename: string): string {
    const { table, rows } = this.ahead ?? {};
    const row = rows?.get(filename);
    if (
      table &&
      row !== undefined &&
      Atomics.compareExchange(table.states, row, State.open, State.taken) === State.done
    )
      return Buffer.from(table.digests.subarray(row * DIGEST_SIZE, (row + 1) * DIGEST_SIZE)).toString('hex');
    if (this.sizes.length < SAMPLE_SIZE && IS_PHOTO.test(filename)) {
      this.sizes.push(statSync(filename).size);
      if (this.sizes.length === SAMPLE_SIZE) this.ahead = this.start();
    }
    return digestOfFile(filename);
  }

  private start(): FileDigests['ahead'] {
    const files = this.sources.list('content').flatMap(({ filename }) => (IS_PHOTO.test(filename) ? [filename] : []));
    const meanSize = this.sizes.reduce((sum, size) => sum + size) / SAMPLE_SIZE;
    if (files.length * meanSize < WORTH_A_THREAD_BYTES || availableParallelism() < 2) return undefined;
    const shared = (size: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(size));
    const table = { files, states: shared(files.length), digests: shared(files.length * DIGEST_SIZE) };
    // What it leaves undone is done here.
    const worker = new Worker(workerUrl('digests'), { workerData: table, execArgv: [] }).on('error', () => {});
    worker.unref();
    return { table, rows: new Map(files.map((file, row) => [file, row])), worker };
  }
}
