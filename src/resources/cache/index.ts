import type { Config } from '../../config/index.ts';
import type { Logger } from '../../system/log.ts';
import { memoized } from '../../system/memo.ts';
import type { ResourceOptions } from '../types.ts';
import { Archives } from './archives.ts';
import { CacheFolder, type EntryName } from './folder.ts';
import { Results } from './results.ts';
import { SharedCache } from './shared.ts';

export type { EntryName };
export type ResultKind = 'minified' | 'math' | 'qr';

/** The cache folder, with the shared cache behind it if there is one. */
export class Cache {
  readonly folder: CacheFolder;
  readonly archives: Archives;
  readonly shared: SharedCache | undefined;
  private readonly toShare = new Map<EntryName, Uint8Array>();
  private readonly resultsByKind = new Map<ResultKind, Results>();

  constructor(config: Config, log: Logger, { remoteCache, shard }: ResourceOptions) {
    this.folder = new CacheFolder(config.cacheDir, config.ignoreCache, log);
    this.archives = new Archives(config.cacheDir);
    this.shared =
      remoteCache && !config.ignoreCache ? new SharedCache(remoteCache, log, shard !== undefined) : undefined;
  }

  /** The entry from the nearest place where it is `usable`. */
  read(name: EntryName, usable: (content: Buffer) => boolean = () => true): Buffer | undefined {
    const local = this.folder.read(name);
    if (local !== undefined && usable(local)) return local;
    const shared = this.shared?.getSync(name);
    if (shared === undefined || !usable(shared)) return undefined;
    this.folder.write(name, shared);
    return shared;
  }

  write(name: EntryName, content: Uint8Array): void {
    this.folder.write(name, content);
    if (this.shared !== undefined) this.toShare.set(name, content);
  }

  /** What a quick, pure step gives. It must be plain data, and follow from `inputs` alone. */
  remember<Result>(kind: ResultKind, inputs: readonly unknown[], make: () => Result): Result {
    return this.results(kind).get(inputs, make);
  }

  results(kind: ResultKind): Results {
    // A request to the shared cache pays only where it may spare installing a tool.
    const open = (): Results => new Results(kind, kind === 'minified' ? this : this.folder);
    return memoized(this.resultsByKind, kind, open);
  }

  /** Stores the results that are held in memory, and sends what was written to the shared cache. */
  async flush(gc: boolean): Promise<void> {
    for (const results of this.resultsByKind.values()) results.save(gc);
    for (const [name, content] of this.toShare) await this.shared?.put(name, content);
    this.toShare.clear();
  }
}
