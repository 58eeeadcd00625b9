import { forEachConcurrently, inBatches } from '../concurrency.ts';
import type { ConnectionOptions } from '../types.ts';
import type { Attributes, Condition, Download, Driver, ListedObject, ObjectInfo, PageQuery } from './driver.ts';
import { type Action, hasProblem, StoreError } from './faults.ts';
import { type LargeFile, sendParts } from './parts.ts';
import { endsRange, type KeyRange, splitIntoRanges } from './ranges.ts';
import { type Attempt, type Request, Requests } from './requests.ts';
import type { BucketUrl } from './url.ts';

const URGENT_TIMEOUT_MS = 8000;
const URGENT_PATIENCE_MS = 6000;

export interface StoredFile extends Omit<Download, 'body'> {
  readonly data: Buffer;
}

export type StoredObject = Pick<ListedObject, 'key' | 'version' | 'size'>;

/** The objects below one prefix of a bucket, whoever the vendor is. Keys leave the prefix out. */
export class Store {
  readonly url: BucketUrl;
  readonly requests: Requests;
  private readonly driver: Driver;
  private readonly options: ConnectionOptions;

  constructor(driver: Driver, url: BucketUrl, options: ConnectionOptions, patience?: number) {
    this.driver = driver;
    this.url = url;
    this.options = options;
    this.requests = new Requests(driver, options, patience);
  }

  /** The same store for the lease and for tidying up: it skips the queue, outlives a stop and gives up soon. */
  urgent(): Store {
    const requestTimeout = Math.min(this.options.requestTimeout ?? URGENT_TIMEOUT_MS, URGENT_TIMEOUT_MS);
    return new Store(this.driver, this.url, { requestTimeout }, URGENT_PATIENCE_MS);
  }

  /** The same bucket and connections, under another prefix. */
  at(url: BucketUrl): Store {
    return new Store(this.driver, url, { requestTimeout: this.options.requestTimeout });
  }

  /** Every object below a folder, and the folder's own. Keys that are likely to be there let stretches be listed side by side. */
  async list(folder = '', likelyKeys: readonly string[] = []): Promise<Map<string, ListedObject>> {
    const objects = new Map<string, ListedObject>();
    const ranges = splitIntoRanges(this.driver.listsRanges ? likelyKeys : []);
    await forEachConcurrently(ranges, this.requests.workers, (range) => this.listRange(folder, range, objects));
    return objects;
  }

  /** The folders right below the prefix whose names start so. Where the store can, what is in them is jumped over. */
  async folders(start: string): Promise<string[]> {
    const { prefix } = this.url;
    const folders = new Set<string>();
    let query: PageQuery = { prefix: prefix + start };
    for (;;) {
      const page = await this.requests.run(this.request('list', ''), ({ signal }) => this.driver.list(query, signal));
      const known = folders.size;
      let last = '';
      for (const { key } of page.objects) {
        last = key.startsWith(query.prefix) ? key.slice(prefix.length, key.indexOf('/', prefix.length) + 1) : '';
        if (last) folders.add(last);
      }
      if (!page.token) return [...folders];
      // "0" is the character after the slash. A jump that found nothing new was ignored, and is not tried again.
      const jumps = this.driver.listsRanges && last !== '' && folders.size > known;
      query = {
        prefix: query.prefix,
        ...(jumps ? { after: `${prefix}${last.slice(0, -1)}0` } : { token: page.token }),
      };
    }
  }

  head(key: string): Promise<ObjectInfo | undefined> {
    return this.readIfPresent(key, ({ signal }) => this.driver.head(this.url.prefix + key, signal));
  }

  /** `consume` runs again if the download breaks off. */
  read<Result>(key: string, consume: (download: Download) => Promise<Result>): Promise<Result | undefined> {
    return this.readIfPresent(key, async (attempt) => {
      const download = await this.driver.get(this.url.prefix + key, attempt.signal);
      return consume({ ...download, body: watched(download.body, attempt) });
    });
  }

  get(key: string): Promise<StoredFile | undefined> {
    return this.read(key, async ({ body, ...facts }) => ({ ...facts, data: await collected(body) }));
  }

  /** Returns the new version. An unmet condition is a StoreError whose problem is `conflict` or `missing`. */
  put(key: string, data: Buffer, attributes: Attributes, condition?: Condition): Promise<string> {
    return this.requests.run(this.request('write', key, data.length), ({ signal }) =>
      this.driver.put(this.url.prefix + key, data, attributes, signal, condition),
    );
  }

  /** Changes an object's attributes and leaves its bytes. Returns the new version, or undefined if the store would not. */
  relabel({ key, version, size }: StoredObject, attributes: Attributes): Promise<string | undefined> {
    return this.writeInside(key, size, (signal) =>
      this.driver.relabel(this.url.prefix + key, version, attributes, signal),
    );
  }

  /** Copies an object without fetching it. Returns the copy's version, or undefined if the store would not. */
  copy({ key, version, size }: StoredObject, to: string, attributes: Attributes): Promise<string | undefined> {
    const { prefix } = this.url;
    return this.writeInside(to, size, (signal) =>
      this.driver.copy(prefix + key, version, prefix + to, attributes, signal),
    );
  }

  /** Sends a file in parts, and leaves none behind if that fails. Returns the new version. */
  async putLarge(key: string, file: LargeFile, attributes: Attributes): Promise<string> {
    const request = this.request('write', key);
    this.requests.throwIfStopped();
    // A stop must not cut this request short, or there would be an upload that we cannot name to abort it.
    const upload = await this.urgent().requests.run(request, ({ signal }) =>
      this.driver.startParts(this.url.prefix + key, file.size, attributes, signal),
    );
    try {
      await sendParts(file, attributes.md5, upload.sequential, (part) =>
        this.requests.run({ ...request, bytes: part.data.length }, ({ signal }) => upload.send(part, signal)),
      );
      // The store may take a while to join the parts.
      await this.requests.run({ ...request, bytes: file.size / 1000 }, ({ signal }) => upload.complete(signal));
    } catch (error) {
      // If only the reply to `complete` was lost, the retry finds no upload, but the object is there.
      const info = hasProblem(error, 'missing') ? await this.head(key) : undefined;
      if (info && info.metadata.md5chksum === attributes.md5) return info.version;
      await this.urgent()
        .requests.run(request, ({ signal }) => upload.abort(signal))
        .catch(() => this.options.log?.warn(`Parts of ${request.subject} may be left in the bucket.`));
      throw error;
    }
    // Not every store names the version when it joins the parts.
    return (await this.head(key))?.version ?? '';
  }

  /** Keys that are already gone count as deleted. */
  async delete(keys: readonly string[], onDeleted?: (count: number) => void): Promise<void> {
    await forEachConcurrently(inBatches(keys, this.driver.deleteBatch), this.requests.workers, async (batch) => {
      await this.deleteBatch(batch.map((key) => this.url.prefix + key));
      onDeleted?.(batch.length);
    });
  }

  /** Looks again before each attempt, so that a retry cannot delete what someone else has written since. */
  async deleteVersion(key: string, version: string): Promise<void> {
    const name = this.url.prefix + key;
    const deleting = this.requests.run(this.request('delete', key), async ({ signal }) => {
      if ((await this.driver.head(name, signal)).version !== version) return;
      const [failure] = await this.driver.delete([name], signal);
      if (failure) throw failure.error;
    });
    await deleting.catch(ignoreMissing);
  }

  close(): void {
    this.requests.close();
    this.driver.close();
  }

  private request(action: Action, key: string, bytes = 0): Request {
    const { label, prefix, scheme, bucket } = this.url;
    return {
      action,
      bytes,
      subject: prefix || !key ? label + key : `${label}/${key}`,
      bucket: `${scheme}://${bucket}`,
    };
  }

  private async writeInside(
    key: string,
    size: number,
    send: (signal: AbortSignal) => Promise<string>,
  ): Promise<string | undefined> {
    try {
      // A store may take a while to copy a large object.
      return await this.requests.run(this.request('write', key, size / 1000), ({ signal }) => send(signal));
    } catch (error) {
      // An upload needs no copy operation, has no limit of 5 GB, and settles a lost reply or a changed object.
      if (error instanceof StoreError) return undefined;
      throw error;
    }
  }

  private async listRange(folder: string, range: KeyRange, objects: Map<string, ListedObject>): Promise<void> {
    const { prefix } = this.url;
    const first = { prefix: prefix + folder, after: range.after && prefix + range.after, limit: range.limit };
    let token: string | undefined;
    let lastKey: string | undefined;
    do {
      const query = token ? { ...first, token, limit: undefined } : first;
      const page = await this.requests.run(this.request('list', ''), ({ signal }) => this.driver.list(query, signal));
      for (const object of page.objects) {
        lastKey = object.key.slice(prefix.length);
        if (object.key.startsWith(first.prefix)) objects.set(lastKey, { ...object, key: lastKey });
      }
      token = page.token;
    } while (token && !endsRange(lastKey, range));
  }

  private async readIfPresent<Result>(
    key: string,
    send: (attempt: Attempt) => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await this.requests.run(this.request('read', key), send);
    } catch (error) {
      // S3 answers 403 for a missing key to those who may list only a prefix.
      if (hasProblem(error, 'denied') && !(await this.list(key)).has(key)) return undefined;
      return ignoreMissing(error);
    }
  }

  /** Only the keys that failed are tried again, and the error names the first of them. */
  private async deleteBatch(names: readonly string[]): Promise<void> {
    let left = names;
    const subject = (): string => this.request('delete', left[0]?.slice(this.url.prefix.length) ?? '').subject;
    const request = {
      action: 'delete' as const,
      get subject(): string {
        return left.length > 1 ? `${subject()} and ${left.length - 1} more` : subject();
      },
    };
    await this.requests.run(request, async ({ signal }) => {
      const reported = await this.driver.delete(left, signal);
      const failures = reported.filter(({ error }) => this.requests.diagnose(error) !== 'missing');
      left = failures.map(({ key }) => key);
      if (failures[0]) throw failures[0].error;
    });
  }
}

function ignoreMissing(error: unknown): undefined {
  if (!hasProblem(error, 'missing')) throw error;
  return undefined;
}

async function collected(body: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of body) chunks.push(chunk);
  return Buffer.concat(chunks);
}

async function* watched(body: AsyncIterable<Uint8Array>, attempt: Attempt): AsyncIterable<Uint8Array> {
  for await (const chunk of body) {
    attempt.signal.throwIfAborted();
    attempt.keepAlive();
    yield chunk;
  }
}
