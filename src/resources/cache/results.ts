import { memoized } from '../../system/memo.ts';
import type { EntryName } from './folder.ts';
import { resultKey } from './key.ts';

interface Store {
  read(name: EntryName): Buffer | undefined;
  write(name: EntryName, content: Uint8Array): unknown;
}

/** Bounds the memory of one kind. Results beyond it are made each time. */
const MAX_CHARACTERS = 16_000_000;
/** Room for the results of another build that shares the cache, such as a preview's. */
const MAX_UNUSED_CHARACTERS = 1_000_000;

/** The results of one kind of pure step. They share an entry, since a site may have thousands of tiny ones. */
export class Results {
  private readonly name: EntryName;
  /** Each result is JSON. */
  private readonly earlier: ReadonlyMap<string, string>;
  private readonly used = new Map<string, string>();
  private size = 0;
  private hasNew = false;

  constructor(
    kind: string,
    private readonly store: Store,
  ) {
    this.name = `${kind}/${resultKey()}`;
    const lines = store.read(this.name)?.toString().split('\n') ?? [];
    this.earlier = new Map(lines.map((line) => [line.slice(0, line.indexOf(' ')), line.slice(line.indexOf(' ') + 1)]));
  }

  /** What `make` gives, which must be plain data and follow from `inputs` alone. */
  get<Result>(inputs: readonly unknown[], make: () => Result): Result {
    const key = resultKey(...inputs);
    const known = this.used.get(key);
    if (known !== undefined) return JSON.parse(known);
    const json = this.earlier.get(key) ?? JSON.stringify(make());
    this.keep(key, json);
    return JSON.parse(json);
  }

  /** For another thread, which later gives those that it used or made to `adopt`. */
  get known(): ReadonlyMap<string, string> {
    return new Map([...this.earlier, ...this.used]);
  }

  adopt(used: ReadonlyMap<string, string>): void {
    for (const [key, json] of used) if (!this.used.has(key)) this.keep(key, json);
  }

  private keep(key: string, json: string): void {
    if (this.size + json.length > MAX_CHARACTERS) return;
    this.used.set(key, json);
    this.size += json.length;
    this.hasNew ||= !this.earlier.has(key);
  }

  /** With `gc`, results that this build did not use are left out. They alone are no reason to write. */
  save(gc: boolean): void {
    if (!this.hasNew) return;
    const kept = new Map(this.used);
    let room = gc ? 0 : MAX_UNUSED_CHARACTERS;
    for (const [key, json] of this.earlier) {
      if (!kept.has(key)) room -= json.length;
      if (room >= 0) memoized(kept, key, () => json);
    }
    this.store.write(this.name, Buffer.from(Array.from(kept, ([key, json]) => `${key} ${json}`).join('\n')));
  }
}
