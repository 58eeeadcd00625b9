import { createHmac, hash } from 'node:crypto';

export interface Keys {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string | undefined;
  /** Where the token goes, if not in the usual header. */
  readonly tokenHeader?: string;
}

export interface Scope {
  readonly region: string;
  readonly service: string;
}

/** The path and the query are as they are sent: escaped, and the query sorted. Names of headers are in lower case. */
export interface Unsigned {
  readonly method: string;
  readonly path: string;
  readonly query: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Buffer | undefined;
}

const ALGORITHM = 'AWS4-HMAC-SHA256';
/** A proxy may rewrite these. */
const NOT_SIGNED = ['cache-control', 'user-agent'];

/** Signature Version 4, as S3 takes it. */
export class Signer {
  /** The key of a day and a scope, which takes four hashes to derive. */
  private derived: { readonly from: string; readonly key: Buffer | string } | undefined;

  /** Returns all of the request's headers. */
  sign(
    { method, path, query, body, ...request }: Unsigned,
    keys: Keys,
    scope: Scope,
    now: number,
  ): Unsigned['headers'] {
    const time = new Date(now).toISOString().replace(/[-:]|\.\d+/g, '');
    const digest = hash('sha256', body ?? '');
    const headers: Record<string, string> = { ...request.headers, 'x-amz-date': time, 'x-amz-content-sha256': digest };
    if (keys.sessionToken) headers[keys.tokenHeader ?? 'x-amz-security-token'] = keys.sessionToken;

    const names = Object.keys(headers)
      .filter((name) => !NOT_SIGNED.includes(name))
      .sort();
    const lines = names.map((name) => `${name}:${headers[name]?.trim().replace(/\s+/g, ' ')}\n`).join('');
    const canonical = [method, path, query, lines, names.join(';'), digest].join('\n');
    const credential = `${time.slice(0, 8)}/${scope.region}/${scope.service}/aws4_request`;
    const signature = createHmac('sha256', this.keyFor(keys.secretAccessKey, credential))
      .update([ALGORITHM, time, credential, hash('sha256', canonical)].join('\n'))
      .digest('hex');
    headers.authorization = `${ALGORITHM} Credential=${keys.accessKeyId}/${credential}, SignedHeaders=${names.join(';')}, Signature=${signature}`;
    return headers;
  }

  private keyFor(secret: string, credential: string): Buffer | string {
    const from = `${secret} ${credential}`;
    if (this.derived?.from !== from) {
      let key: Buffer | string = `AWS4${secret}`;
      for (const part of credential.split('/')) key = createHmac('sha256', key).update(part).digest();
      this.derived = { from, key };
    }
    return this.derived.key;
  }
}

/** A signature takes all escaped but letters, digits and `-._~`. */
export function encodePart(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (it) => `%${it.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function encodeKey(key: string): string {
  return encodePart(key).replaceAll('%2F', '/');
}
