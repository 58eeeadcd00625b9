import { crc32 } from 'node:zlib';
import { forEachConcurrently } from '../../concurrency.ts';
import { md5Of, parseMd5, toBase64 } from '../../md5.ts';
import { AWS_CREDENTIALS_ADVICE, diagnoseAws } from '../aws.ts';
import {
  type Attributes,
  type Condition,
  type DeleteFailure,
  type Download,
  type Driver,
  type ObjectInfo,
  type Page,
  type PageQuery,
  type PartUpload,
  unquoted,
} from '../driver.ts';
import { KnownFault } from '../faults.ts';
import type { BucketUrl } from '../url.ts';
import { accessOptionsOf } from './access.ts';
import { type Fields, S3Connection } from './connection.ts';
import { ENCRYPTION, encryptionOf, headersFor, metadataIn, objectHeadersIn } from './headers.ts';
import { copyVersionIn, expectWhole, failedDeletesIn, pageIn, uploadIdIn } from './replies.ts';
import { encodeKey } from './signature.ts';
import { documentOf, escapeXml } from './xml.ts';

const BINARY = 'application/octet-stream';
const XML = 'application/xml';
const SINGLE_DELETES_AT_ONCE = 16;
/** XML cannot carry control characters, and some servers trim a key's outer spaces. */
const UNSAFE_IN_XML = /\p{Cc}|^\s|\s$/u;

export class S3Driver implements Driver {
  readonly diagnose = diagnoseAws;
  readonly advice = {
    credentials: AWS_CREDENTIALS_ADVICE,
    notFound: 'Create the bucket, or correct its name, region or endpoint in the bucket URL.',
    permissions: {
      list: 's3:ListBucket on the bucket',
      read: 's3:GetObject on the bucket’s objects (and kms:Decrypt under SSE-KMS)',
      write: 's3:PutObject on the bucket’s objects (and kms:GenerateDataKey under SSE-KMS)',
      delete: 's3:DeleteObject on the bucket’s objects',
    },
  };
  readonly deleteBatch = 1000;
  readonly listsRanges: boolean;
  private readonly bucket: string;
  private readonly encryption: Fields;
  private readonly connection: S3Connection;
  /** Such a bucket lists in no order and knows nothing of md5. */
  private readonly isDirectoryBucket: boolean;
  private deletesInBatches = true;
  private takesRedirects = true;
  private etagQuote = '"';

  constructor(url: BucketUrl) {
    this.bucket = url.bucket;
    this.encryption = encryptionOf(url);
    this.connection = new S3Connection(accessOptionsOf(url));
    this.isDirectoryBucket = url.bucket.endsWith('--x-s3');
    this.listsRanges = !this.isDirectoryBucket;
  }

  async list({ prefix, after, limit, token }: PageQuery, signal: AbortSignal): Promise<Page> {
    const query = {
      'list-type': '2',
      'encoding-type': 'url',
      prefix: prefix || undefined,
      'start-after': token ? undefined : after,
      'max-keys': limit?.toString(),
      'continuation-token': token,
    };
    return pageIn((await this.connection.send({ method: 'GET', query }, signal)).xml);
  }

  async head(key: string, signal: AbortSignal): Promise<ObjectInfo> {
    const { headers } = await this.connection.send({ method: 'HEAD', key }, signal);
    const version = unquoted(headers.etag);
    const opaque =
      this.isDirectoryBucket || headers[`${ENCRYPTION}-customer-algorithm`] || headers[ENCRYPTION]?.includes('kms');
    return {
      version,
      md5: opaque ? undefined : parseMd5(version),
      isRecoded: headers.etag?.startsWith('W/'),
      metadata: metadataIn(headers),
      headers: objectHeadersIn(headers),
    };
  }

  async get(key: string, signal: AbortSignal): Promise<Download> {
    const body = await this.connection.open({ method: 'GET', key, query: { 'x-id': 'GetObject' } }, signal);
    const { headers } = body;
    return {
      version: unquoted(headers.etag),
      contentEncoding: objectHeadersIn(headers).contentEncoding,
      age: Date.parse(headers.date ?? '') - Date.parse(headers['last-modified'] ?? ''),
      body,
    };
  }

  put(key: string, data: Buffer, attributes: Attributes, signal: AbortSignal, condition?: Condition): Promise<string> {
    return this.withRedirectIfTaken(attributes, (taken) => this.putWhole(key, data, taken, signal, condition));
  }

  relabel(key: string, version: string, attributes: Attributes, signal: AbortSignal): Promise<string> {
    return this.copy(key, version, key, attributes, signal);
  }

  async copy(from: string, version: string, to: string, attributes: Attributes, signal: AbortSignal): Promise<string> {
    const etag = await this.withRedirectIfTaken(attributes, async (taken) => {
      const headers = {
        ...this.describe(taken),
        'x-amz-copy-source': `${this.bucket}/${encodeKey(from)}`,
        'x-amz-copy-source-if-match': `"${version}"`,
        'x-amz-metadata-directive': 'REPLACE',
      };
      const query = { 'x-id': 'CopyObject' };
      return copyVersionIn((await this.connection.send({ method: 'PUT', key: to, query, headers }, signal)).xml);
    });
    // Not every store heeds a copy's condition: Ceph does not when an object is copied onto itself.
    if (version === attributes.md5 && etag !== version && !this.encryption[ENCRYPTION]?.includes('kms'))
      throw new KnownFault('conflict', 'the copy has other bytes');
    return etag;
  }

  async startParts(key: string, _size: number, attributes: Attributes, signal: AbortSignal): Promise<PartUpload> {
    const { connection } = this;
    const start = { key, query: { uploads: '' }, headers: this.describe(attributes) };
    const uploadId = uploadIdIn((await connection.send({ method: 'POST', ...start }, signal)).xml);
    const parts: string[] = [];
    return {
      sequential: false,
      send: async ({ index, data: body }, signal) => {
        const query = { uploadId, partNumber: String(index + 1), 'x-id': 'UploadPart' };
        const headers = { 'content-type': BINARY, 'content-md5': this.contentMd5(md5Of(body)) };
        const { etag = '' } = (await connection.send({ method: 'PUT', key, query, headers, body }, signal)).headers;
        parts[index] = `<Part><ETag>${escapeXml(etag)}</ETag><PartNumber>${index + 1}</PartNumber></Part>`;
      },
      async complete(signal) {
        const list = { headers: { 'content-type': XML }, body: documentOf('CompleteMultipartUpload', parts) };
        expectWhole((await connection.send({ method: 'POST', key, query: { uploadId }, ...list }, signal)).xml);
      },
      async abort(signal) {
        await connection.send({ method: 'DELETE', key, query: { uploadId, 'x-id': 'AbortMultipartUpload' } }, signal);
      },
    };
  }

  async delete(keys: readonly string[], signal: AbortSignal): Promise<DeleteFailure[]> {
    if (this.deletesInBatches && keys.length > 1) {
      const safe = keys.filter((key) => !UNSAFE_IN_XML.test(key));
      const unsafe = keys.filter((key) => UNSAFE_IN_XML.test(key));
      try {
        return [...(await this.deleteTogether(safe, signal)), ...(await this.deleteSingly(unsafe, signal))];
      } catch (error) {
        // Some stores have no batch delete, and each says so in its own way.
        if (!['unsupported', 'other', 'missing'].includes(diagnoseAws(error))) throw error;
        this.deletesInBatches = false;
      }
    }
    return this.deleteSingly(keys, signal);
  }

  close(): void {
    this.connection.close();
  }

  /** Not every store knows S3's redirects, and some refuse a header that they do not know. The page still refreshes. */
  private async withRedirectIfTaken(
    attributes: Attributes,
    write: (attributes: Attributes) => Promise<string>,
  ): Promise<string> {
    const { redirect, ...headers } = attributes.headers;
    if (redirect === undefined) return write(attributes);
    try {
      if (this.takesRedirects) return await write(attributes);
    } catch (error) {
      if (error instanceof KnownFault || !['unsupported', 'other'].includes(diagnoseAws(error))) throw error;
    }
    const version = await write({ ...attributes, headers });
    this.takesRedirects = false;
    return version;
  }

  private async putWhole(
    key: string,
    data: Buffer,
    attributes: Attributes,
    signal: AbortSignal,
    condition?: Condition,
  ): Promise<string> {
    const described = this.describe(attributes);
    const type = described['content-type'] ?? BINARY;
    const send = async (extra: Fields): Promise<string> => {
      const headers = { ...described, 'content-type': type, 'content-md5': this.contentMd5(attributes.md5), ...extra };
      const request = { key, query: { 'x-id': 'PutObject' }, headers, body: data };
      return unquoted((await this.connection.send({ method: 'PUT', ...request }, signal)).headers.etag);
    };
    if (!condition) return send({});
    if (condition.version === undefined) return send({ 'if-none-match': '*' });
    // Ceph matches only a bare ETag, where HTTP asks for quotes. The spelling that worked last is tried first.
    const sendIfMatch = (quote: string): Promise<string> => send({ 'if-match': quote + condition.version + quote });
    return sendIfMatch(this.etagQuote).catch(async (error) => {
      if (diagnoseAws(error) !== 'conflict') throw error;
      const otherQuote = this.etagQuote ? '' : '"';
      const version = await sendIfMatch(otherQuote);
      this.etagQuote = otherQuote;
      return version;
    });
  }

  private describe(attributes: Attributes): Fields {
    return { ...headersFor(attributes), ...this.encryption };
  }

  /** It protects each body. The newer checksums break R2, B2, Ceph and GCS. */
  private contentMd5(md5: string): string | undefined {
    return this.isDirectoryBucket ? undefined : toBase64(md5);
  }

  private async deleteTogether(keys: readonly string[], signal: AbortSignal): Promise<DeleteFailure[]> {
    if (keys.length === 0) return [];
    const objects = keys.map((key) => `<Object><Key>${escapeXml(key)}</Key></Object>`);
    const body = documentOf('Delete', [...objects, '<Quiet>true</Quiet>']);
    const checksum = this.isDirectoryBucket ? crcHeaders(body) : { 'content-md5': toBase64(md5Of(body)) };
    const request = { query: { delete: '' }, headers: { 'content-type': XML, ...checksum }, body };
    const failures = failedDeletesIn((await this.connection.send({ method: 'POST', ...request }, signal)).xml);
    const asked = new Set(keys);
    const stray = failures.find(({ key }) => !asked.has(key));
    if (stray) throw new KnownFault('transient', `the store failed to delete an object: ${stray.error.name}`);
    return failures;
  }

  private async deleteSingly(keys: readonly string[], signal: AbortSignal): Promise<DeleteFailure[]> {
    const failures: DeleteFailure[] = [];
    await forEachConcurrently(keys, SINGLE_DELETES_AT_ONCE, async (key) => {
      const deleting = this.connection.send({ method: 'DELETE', key, query: { 'x-id': 'DeleteObject' } }, signal);
      await deleting.catch((error) => failures.push({ key, error }));
    });
    return failures;
  }
}

function crcHeaders(body: Buffer): Fields {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(crc32(body));
  return { 'x-amz-sdk-checksum-algorithm': 'CRC32', 'x-amz-checksum-crc32': checksum.toString('base64') };
}
