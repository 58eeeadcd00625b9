import type { Config } from '../../config/index.ts';
import { SlipwayError } from '../../system/errors.ts';
import { type HttpRequest, type HttpResponse, headerOf } from '../../system/http.ts';
import { workerUrl } from '../../system/lazy.ts';
import { SyncWorker } from '../../system/sync-worker.ts';
import type { CacheFolder, EntryName } from '../cache/folder.ts';
import type { RemoteFailure } from './failure.ts';

const MAX_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const CREDENTIAL_HEADER = /auth|cookie|token|key|secret/i;

interface Stored extends Omit<HttpResponse, 'body'> {
  readonly fetchedAt: number;
}

/** An address without the parts in which keys and passwords travel. */
export function withoutSecrets(url: string): string {
  return url
    .replace(/\/\/[^/?#]*@/, '//***@')
    .replace(/([?&][^=&]*(?:key|token|secret|sig|pass|auth)[^=&]*=)[^&#]*/gi, '$1***');
}

/** Fetches what `security.http` allows, and keeps it in the cache folder. */
export class Downloader {
  readonly failures: RemoteFailure[] = [];
  private readonly worker = new SyncWorker<HttpRequest, HttpResponse>(workerUrl('http'));

  constructor(
    private readonly config: Config,
    private readonly cache: CacheFolder,
    private readonly waitForTurn: (() => void) | undefined,
  ) {}

  /** `cacheName` picks the `caches` setting that says how long a response is kept. */
  download(request: HttpRequest, key: string, cacheName: string): HttpResponse {
    this.checkAllowed(request);
    const entry: EntryName = `remote/${key}`;
    const { httpCache } = this.config;
    const forbidsStoring = httpCache.respectCacheControlNoStoreInRequest && saysNoStore(request);
    const maxAge = forbidsStoring ? 0 : (this.config.caches.get(cacheName)?.maxAge ?? Infinity);
    let cached = this.fresh(entry, maxAge);
    if (cached === undefined && this.waitForTurn) {
      this.waitForTurn();
      cached = this.fresh(entry, maxAge);
    }
    if (cached !== undefined) return cached;

    const response = this.follow(request);
    // A cache outlives the build and may be restored for a pull request, so it holds no cookie.
    const stored: Stored = {
      ...response,
      headers: response.headers.filter(([name]) => name !== 'set-cookie'),
      fetchedAt: Date.now(),
    };
    const head = `${JSON.stringify({ ...stored, body: undefined })}\n`;
    const isKept = maxAge > 0 && !(httpCache.respectCacheControlNoStoreInResponse && saysNoStore(response));
    if (isKept && response.status < 300) this.cache.write(entry, Buffer.concat([Buffer.from(head), response.body]));
    return response;
  }

  /** Throws the first failure that no template has dealt with. */
  checkFailuresNoticed(): void {
    const overlooked = this.failures.find((failure) => !failure.wasNoticed);
    if (overlooked !== undefined) throw overlooked.error;
  }

  close(): Promise<void> {
    return this.worker.close();
  }

  private fresh(entry: EntryName, maxAge: number): HttpResponse | undefined {
    const cached = maxAge > 0 ? this.read(entry) : undefined;
    return cached !== undefined && Date.now() - cached.fetchedAt < maxAge ? cached : undefined;
  }

  private read(entry: EntryName): (Stored & HttpResponse) | undefined {
    const content = this.cache.read(entry);
    if (content === undefined) return undefined;
    const end = content.indexOf('\n');
    return { ...JSON.parse(content.toString('utf8', 0, end)), body: content.subarray(end + 1) };
  }

  private follow(first: HttpRequest): HttpResponse {
    let request = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = this.worker.call(request);
      if (!REDIRECTS.has(response.status) || headerOf(response, 'location') === '') return response;
      request = redirected(request, response);
      this.checkAllowed(request);
    }
    throw new SlipwayError(`it redirects more than ${MAX_REDIRECTS} times`);
  }

  private checkAllowed({ url, method }: HttpRequest): void {
    const { urls, methods } = this.config.security.http;
    if (!URL.canParse(url) || !/^https?:/i.test(url)) throw new SlipwayError('it is not an http or https URL');
    // The second form is where the request really goes, however the host was spelled.
    if (!urls.allows(url) || !urls.allows(normalized(url))) throw denied(withoutSecrets(url), 'urls');
    if (!methods.allows(method)) throw denied(method, 'methods');
  }
}

function normalized(url: string): string {
  return url.replace(/^https?:\/\/[^/?#\\]*/i, (start) => (start.includes('@') ? start : new URL(url).origin));
}

function denied(what: string, list: string): SlipwayError {
  return new SlipwayError(`access denied: "${what}" is not allowed by security.http.${list}`, {
    hint: `If it is meant to be, add a pattern for it to security.http.${list} in the site's config.`,
  });
}

function redirected(request: HttpRequest, response: HttpResponse): HttpRequest {
  const url = new URL(headerOf(response, 'location'), request.url);
  const staysOnSite = url.origin === new URL(request.url).origin;
  const headers = request.headers.filter(([name]) => staysOnSite || !CREDENTIAL_HEADER.test(name));
  const repeats = response.status >= 307 || request.method === 'HEAD';
  return { ...request, url: url.href, headers, ...(repeats ? {} : { method: 'GET', body: undefined }) };
}

function saysNoStore({ headers }: HttpRequest | HttpResponse): boolean {
  return headers.some((header) => /^cache-control,.*no-store/i.test(header.join()));
}
