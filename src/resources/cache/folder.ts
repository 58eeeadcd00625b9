import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readEntry, writeEntry } from '../../system/cache-entry.ts';
import { messageOf } from '../../system/errors.ts';
import type { Logger } from '../../system/log.ts';
import { isFolder } from '../../system/paths.ts';

/** Raise the number when an entry's layout changes. The folders of other versions go at the next clean-up. */
export const FORMAT_FOLDER = 'resources-v1';
const ANY_FORMAT_FOLDER = /^resources-v\d+$/;

/** `KIND/KEY`, such as `images/0123456789abcdef`. */
export type EntryName = `${string}/${string}`;

/** The cache on this machine. A fault in it costs time, and never the build. */
export class CacheFolder {
  private readonly found = new Set<EntryName>();
  private readonly written = new Set<EntryName>();
  private removed = 0;
  private warned = false;

  constructor(
    private readonly dir: string,
    /** Whether to pass over what earlier builds left. */
    readonly ignoresEarlier: boolean,
    private readonly log: Logger,
  ) {}

  get stats(): { cacheHits: number; cacheEntriesRemoved: number; cacheChanged: boolean } {
    const cacheHits = [...this.found].filter((name) => !this.written.has(name)).length;
    return { cacheHits, cacheEntriesRemoved: this.removed, cacheChanged: this.written.size + this.removed > 0 };
  }

  get isEmpty(): boolean {
    return this.ignoresEarlier || !existsSync(join(this.dir, FORMAT_FOLDER));
  }

  filenameOf(name: EntryName): string {
    return join(this.dir, FORMAT_FOLDER, name);
  }

  read(name: EntryName): Buffer | undefined {
    if (this.ignoresEarlier && !this.written.has(name)) return undefined;
    const content = readEntry(this.filenameOf(name));
    if (content !== undefined) this.found.add(name);
    return content;
  }

  /** Returns whether it could be stored. */
  write(name: EntryName, content: Uint8Array): boolean {
    try {
      writeEntry(this.filenameOf(name), content);
      this.noteWritten(name);
      return true;
    } catch (error) {
      if (!this.warned)
        this.log.warn(`the cache cannot be written, so the next build will be slower: ${messageOf(error)}`);
      this.warned = true;
      return false;
    }
  }

  /** For an entry that another thread wrote. */
  noteWritten(name: EntryName): void {
    this.written.add(name);
  }

  /** Removes the entries that this build neither read nor wrote, and nothing else that the folder may hold. */
  removeUnused(): void {
    for (const path of this.unusedPaths()) {
      rmSync(join(this.dir, path), { recursive: true, force: true });
      this.removed++;
    }
  }

  private unusedPaths(): string[] {
    const root = join(this.dir, FORMAT_FOLDER);
    const otherFormats = foldersIn(this.dir).filter((name) => ANY_FORMAT_FOLDER.test(name) && name !== FORMAT_FOLDER);
    const names = foldersIn(root).flatMap((kind) =>
      readdirSync(join(root, kind)).map((key): EntryName => `${kind}/${key}`),
    );
    const unused = names.filter((name) => !this.found.has(name) && !this.written.has(name));
    return [...otherFormats, ...unused.map((name) => join(FORMAT_FOLDER, name))];
  }
}

export function foldersIn(dir: string): string[] {
  const entries = isFolder(dir) ? readdirSync(dir, { withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
}
