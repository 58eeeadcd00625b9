export interface HttpRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly body: Uint8Array | undefined;
  /** For all tries together. */
  readonly timeoutMs: number;
}

export interface HttpResponse {
  readonly status: number;
  readonly statusText: string;
  /** Names are in lower case. */
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly body: Uint8Array;
}

export const MAX_RESPONSE_BYTES = 256 * 1024 * 1024;

export function headerOf({ headers }: HttpResponse, wanted: string): string {
  return headers.find(([name]) => name === wanted)?.[1] ?? '';
}
