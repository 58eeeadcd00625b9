import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { Agents } from '../../../system/agents.ts';
import { type Access, type AccessOptions, usualAccess } from './access.ts';
import { errorIn } from './replies.ts';
import { encodeKey, encodePart, Signer } from './signature.ts';
import { readXml, rootOf } from './xml.ts';

const WRONG_REGION_STATUSES = [301, 307, 400];
/** S3 refuses a signature that is 15 minutes off. */
const LARGEST_CLOCK_ERROR_MS = 5 * 60_000;

export type Fields = Readonly<Record<string, string | undefined>>;

/** Fields that are undefined are left out. */
export interface S3Request {
  readonly method: 'GET' | 'HEAD' | 'PUT' | 'POST' | 'DELETE';
  /** Without one, the request is for the bucket. */
  readonly key?: string;
  readonly query?: Fields;
  readonly headers?: Fields;
  readonly body?: Buffer;
}

export interface S3Reply {
  readonly headers: IncomingHttpHeaders;
  readonly xml: string;
}

/** Signs and sends the requests for one bucket. A refusal is thrown in the shape that the SDK's have. */
export class S3Connection {
  private readonly agents = new Agents();
  private readonly signer = new Signer();
  private options: AccessOptions;
  private access: Promise<Access> | undefined;
  /** How far the store's clock is ahead of ours. */
  private clockOffset = 0;

  constructor(options: AccessOptions) {
    this.options = options;
  }

  async send(request: S3Request, signal: AbortSignal): Promise<S3Reply> {
    const reply = await this.open(request, signal);
    const xml = readXml(await bodyOf(reply));
    // Long work, such as a copy, can fail after its status 200 has been sent.
    if (rootOf(xml) === 'Error') throw errorIn(xml, 503);
    return { headers: reply.headers, xml };
  }

  /** The body is the caller's to read. A refusal that tells of a wrong region or clock is followed by one more try. */
  async open(request: S3Request, signal: AbortSignal, mayMend = true): Promise<IncomingMessage> {
    const [access, { clockOffset }] = [await this.findAccess(), this];
    const reply = await this.transmit(request, access, signal);
    const { statusCode = 0, headers } = reply;
    if (statusCode < 300) return reply;
    const error = errorIn(readXml(await bodyOf(reply)), statusCode);
    const mended = [this.followRegion(reply, access), this.followClock(headers, clockOffset)];
    if (mayMend && mended.includes(true)) return this.open(request, signal, false);
    throw error;
  }

  close(): void {
    this.agents.destroy();
  }

  private findAccess(): Promise<Access> {
    const { options, agents } = this;
    const find = async (): Promise<Access> =>
      usualAccess(options) ?? (await import('./sdk-access.ts')).sdkAccess(options, agents);
    this.access ??= find().catch((error) => {
      // Signing in may work at the next attempt.
      this.access = undefined;
      throw error;
    });
    return this.access;
  }

  private followRegion({ statusCode = 0, headers }: IncomingMessage, tried: Access): boolean {
    const region = String(headers['x-amz-bucket-region'] ?? '');
    if (!WRONG_REGION_STATUSES.includes(statusCode) || !/^[a-z\d-]+$/.test(region) || region === tried.region) {
      return false;
    }
    if (region !== this.options.region) {
      this.options = { ...this.options, region };
      this.access = undefined;
    }
    return true;
  }

  private followClock({ date = '', age }: IncomingHttpHeaders, tried: number): boolean {
    const offset = Date.parse(date) - Date.now();
    // A reply from a cache has the date on which it was made.
    const isOff = age === undefined && Math.abs(offset - tried) > LARGEST_CLOCK_ERROR_MS;
    if (isOff) this.clockOffset = offset;
    return isOff;
  }

  private async transmit(request: S3Request, access: Access, signal: AbortSignal): Promise<IncomingMessage> {
    const { method, key = '', body } = request;
    const { url } = access;
    const path = `${url.pathname.replace(/\/$/, '')}/${encodeKey(key)}`;
    const query = given(request.query)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, value]) => `${name}=${encodePart(value)}`)
      .join('&');
    const own = { host: url.host, 'user-agent': 'slipway', 'content-length': body && String(body.length) };
    const unsigned = { method, path, query, body, headers: Object.fromEntries(given({ ...request.headers, ...own })) };
    const keys = await access.keys('x-amz-copy-source' in unsigned.headers);
    const headers = keys ? this.signer.sign(unsigned, keys, access, Date.now() + this.clockOffset) : unsigned.headers;
    return this.agents.request(url, { method, path: query ? `${path}?${query}` : path, headers, signal }, body);
  }
}

function given(fields: Fields = {}): [string, string][] {
  return Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined);
}

function bodyOf(reply: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  return new Promise((resolve, reject) => {
    reply.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
    reply.on('end', () => resolve(Buffer.concat(chunks)));
  });
}
