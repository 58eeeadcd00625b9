import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SlipwayError } from './errors.ts';
import { namesProxy } from './proxy.ts';

/** `fetch`, through the proxy that the environment names. Every request that no SDK makes goes through here. */
export async function proxiedFetch(url: string | URL, init: RequestInit = {}): Promise<Response> {
  return namesProxy() ? (await import('./proxied-fetch.ts')).fetchOverAgents(url, init) : fetch(url, init);
}

export interface HttpRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly body: Uint8Array | undefined;
  /** For all tries together. */
  readonly timeoutMs: number;
  /** Of the response's body. */
  readonly maxBytes: number;
}

export interface HttpResponse {
  readonly status: number;
  readonly statusText: string;
  /** Names are in lower case. */
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly body: Uint8Array;
}

export function headerOf({ headers }: HttpResponse, wanted: string): string {
  return headers.find(([name]) => name === wanted)?.[1] ?? '';
}

const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const PASSING_FAULTS = new Set(['ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'UND_ERR_SOCKET', 'UND_ERR_CONNECT_TIMEOUT']);
const MAX_TRIES = 5;
const FIRST_PAUSE_MS = 250;

async function readBody(response: Response, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = new SlipwayError(`the response is larger than the limit of ${maxBytes / 2 ** 20} MB`);
  if (response.body !== null && Number(response.headers.get('content-length')) > maxBytes) {
    await response.body.cancel();
    throw tooLarge;
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Redirects are left to the caller, which must check each address. */
async function tryOnce(
  { url, method, headers, body, maxBytes }: HttpRequest,
  signal: AbortSignal,
): Promise<HttpResponse> {
  const response = await proxiedFetch(url, {
    method,
    headers: headers.map((pair) => [...pair]),
    body,
    signal,
    redirect: 'manual',
  });
  const { status } = response;
  const statusText = response.statusText || ((await import('node:http')).STATUS_CODES[status] ?? '');
  return { status, statusText, headers: [...response.headers], body: await readBody(response, maxBytes) };
}

/** A Retry-After header in milliseconds, or 0. */
export function retryAfterOf(header: string | null): number {
  const value = header ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** fetch hides what went wrong behind "fetch failed". */
export function rootCause(error: unknown): Partial<NodeJS.ErrnoException> {
  return error instanceof Error && error.cause instanceof Error ? error.cause : (error as Error);
}

/** Tries again after a fault that may pass. */
export async function send(request: HttpRequest): Promise<HttpResponse> {
  const deadline = Date.now() + request.timeoutMs;
  const signal = AbortSignal.timeout(request.timeoutMs);
  for (let tries = 1; ; tries++) {
    let pause = FIRST_PAUSE_MS * 2 ** (tries - 1);
    const isLastTry = (): boolean => tries === MAX_TRIES || Date.now() + pause >= deadline;
    try {
      const response = await tryOnce(request, signal);
      pause = Math.max(pause, retryAfterOf(headerOf(response, 'retry-after')));
      if (!PASSING_STATUSES.has(response.status) || isLastTry()) return response;
    } catch (error) {
      if (signal.aborted) throw new SlipwayError(`timeout: there was no answer within ${request.timeoutMs / 1000} s`);
      const cause = rootCause(error);
      if (!PASSING_FAULTS.has(cause.code ?? '') || isLastTry())
        throw new SlipwayError(messageOf(cause) || `${cause.code}`);
    }
    await sleep(pause);
  }
}
