import type { IncomingHttpHeaders } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { S3 } from '@aws-sdk/client-s3';
import fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { md5Of, toBase64 } from '../../src/deploy/md5.ts';
import { diagnoseAws } from '../../src/deploy/stores/aws.ts';
import { withStore } from '../../src/deploy/stores/open.ts';
import { accessOptionsOf, usualAccess } from '../../src/deploy/stores/s3/access.ts';
import { S3Driver } from '../../src/deploy/stores/s3/driver.ts';
import { sdkAccess } from '../../src/deploy/stores/s3/sdk-access.ts';
import { parseBucketUrl } from '../../src/deploy/stores/schemes.ts';
import type { Store } from '../../src/deploy/stores/store.ts';
import { Agents } from '../../src/system/agents.ts';
import { listen } from '../support/http.ts';
import { tempDir, writeFiles } from '../support/site.ts';

// S3's requests are made without the SDK, for speed. These tests hold them to what it would have done.

type Seen = { method: string; url: string; headers: IncomingHttpHeaders; body: Buffer };
type Answer = { status?: number; headers?: Record<string, string>; body?: string };

const credentials = { accessKeyId: 'id', secretAccessKey: 'secret', sessionToken: 'session' };
const seen: Seen[] = [];
let answer: (request: Seen) => Answer;
const server = await listen(async (request, response) => {
  const { method = '', url = '' } = request;
  const arrived = { method, url, headers: request.headers, body: await buffer(request) };
  seen.push(arrived);
  const { status = 200, headers, body } = answer(arrived);
  response.writeHead(status, { etag: '"e&1"', ...headers }).end(body);
});
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
const settings = { endpoint: server.endpoint, region: 'eu-west-2', maxAttempts: 1, expectContinueHeader: false };
const checksums = { requestChecksumCalculation: 'WHEN_REQUIRED', responseChecksumValidation: 'WHEN_REQUIRED' } as const;
let sdk: S3;
afterAll(server.close);
beforeEach(() => {
  vi.unstubAllEnvs();
  for (const name of Object.keys(process.env)) if (/^AWS_(?!SDK_JS)/.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv('HOME', tempDir());
  vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
  vi.stubEnv('AWS_ACCESS_KEY_ID', credentials.accessKeyId);
  vi.stubEnv('AWS_SECRET_ACCESS_KEY', credentials.secretAccessKey);
  vi.stubEnv('AWS_SESSION_TOKEN', credentials.sessionToken);
  sdk = new S3({ ...settings, ...checksums, credentials });
  sdk.middlewareStack.add(withContentMd5, { step: 'build', priority: 'low' });
  seen.length = 0;
  answer = succeed;
});

function succeed({ method, url, headers }: Seen): Answer {
  const inResult = (name: string, xml: string) => ({ body: `<${name}Result>${xml}</${name}Result>` });
  if (url.endsWith('?session=')) {
    const keys = '<AccessKeyId>id2</AccessKeyId><SecretAccessKey>secret2</SecretAccessKey>';
    const rest = '<SessionToken>session2</SessionToken><Expiration>2100-01-01T00:00:00Z</Expiration>';
    return inResult('CreateSession', `<Credentials>${keys}${rest}</Credentials>`);
  }
  if (url.includes('list-type')) return inResult('ListBucket', '<IsTruncated>false</IsTruncated>');
  if (headers['x-amz-copy-source']) return inResult('CopyObject', '<ETag>&quot;copied&quot;</ETag>');
  if (url.endsWith('?uploads=')) return inResult('InitiateMultipartUpload', '<UploadId>a+/=&amp;b</UploadId>');
  return method === 'POST' ? inResult(url.includes('?delete') ? 'Delete' : 'CompleteMultipartUpload', '') : {};
}

const urlOf = (parameters = '', bucket = 'bucket') =>
  parseBucketUrl(`s3://${bucket}?region=eu-west-2&endpoint=${server.endpoint}${parameters}`);
const inStore = <Result>(use: (store: Store) => Promise<Result>) => withStore(urlOf(), {}, use);
const { signal } = new AbortController();

const printable = fc.string({ unit: 'grapheme-ascii', maxLength: 6 });
const awkward = fc.constantFrom(
  '/',
  '//',
  '.',
  '..',
  ' ',
  '+',
  '%41',
  '$&',
  '&amp;',
  '007',
  '\t',
  '\n',
  'é',
  'e\u0301',
  '😀',
);
const keys = fc
  .array(fc.oneof(printable, awkward), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(''))
  .filter(Boolean);
const escapeXml = (text: string) =>
  text.replace(/[&<>"']/g, (it) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }[it]};`);

/** What the SDK's signer makes of a request as it arrived. */
async function signatureOf({ method, url, headers, body }: Seen) {
  const [path, search] = url.split('?');
  const [, id, signingRegion, signingService, names] =
    /Credential=(\w+)\/\d+\/(.+?)\/(.+?)\/.*SignedHeaders=([^,]+)/.exec(headers.authorization ?? '') ?? [];
  const signingDate = new Date(String(headers['x-amz-date']).replace(/(....)(..)(..)T(..)(..)/, '$1-$2-$3T$4:$5:'));
  const signed = Object.fromEntries(names.split(';').map((name) => [name, headers[name]]));
  const request = { method, path, query: Object.fromEntries(new URLSearchParams(search)), headers: signed, body };
  const client =
    id === 'id' ? sdk : new S3({ ...settings, credentials: { accessKeyId: id, secretAccessKey: 'secret2' } });
  const signer = await client.config.signer();
  return (await signer.sign(request, { signingDate, signingRegion, signingService })).headers.authorization;
}

/** Without the time, and what the SDK tells of itself. */
function essentials({ method, url, headers, body }: Seen) {
  const isIncidental = (name: string) => /^(authorization|x-amz-date|amz-sdk-.*|(x-amz-)?user-agent)$/.test(name);
  const [, scope, signed = ''] = /Credential=(\S+), SignedHeaders=([^,]+)/.exec(headers.authorization ?? '') ?? [];
  return {
    method,
    // The SDK doubles this slash when a directory bucket is at an IP address.
    url: url.replace('--x-s3//', '--x-s3/'),
    body: body.toString('latin1'),
    headers: Object.fromEntries(Object.entries(headers).filter(([name]) => !isIncidental(name))),
    scope: scope?.replace(/\d{8}/, ''),
    signed: signed.split(';').filter((name) => !isIncidental(name)),
  };
}

/** The SDK has no way to send Content-MD5 in place of its CRC32 with a batch delete. */
const withContentMd5 = (next) => (args) => {
  const { query, headers, body } = args.request;
  if (!('delete' in query) || args.input.Bucket !== 'bucket') return next(args);
  for (const name of Object.keys(headers)) if (name.includes('checksum')) delete headers[name];
  headers['content-md5'] = toBase64(md5Of(Buffer.from(body)));
  return next(args);
};

const value = fc.option(fc.stringMatching(/^[!-~]([ -~]{0,8}[!-~])?$/), { nil: undefined });
const HEADERS = ['contentType', 'cacheControl', 'contentEncoding', 'contentDisposition', 'contentLanguage', 'redirect'];
const objects = fc.record({
  key: keys,
  other: keys,
  data: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  headers: fc.record({
    ...Object.fromEntries(HEADERS.map((name) => [name, value])),
    expires: fc.constantFrom(undefined, '0', '-1', 'Tue, 01 Jan 2030 00:00:00 GMT', '2030-01-01T00:00:00Z'),
  }),
  metadata: fc.dictionary(fc.constantFrom('a', 'md5chksum', 'Mixed-Case'), fc.constantFrom('1', 'a  b', '')),
  isEncrypted: fc.boolean(),
});
const inBatch = (key: string) => `<${key.replace(/\p{Cc}/gu, '\u2028')}>`;

async function sendEachKind(Bucket: string, { key, other, data, headers, metadata, isEncrypted }) {
  const driver = new S3Driver(urlOf(isEncrypted ? '&kmskeyid=k1' : '', Bucket));
  const attributes = { headers, metadata, md5: md5Of(data) };
  await driver.list({ prefix: key, after: other, limit: 7 }, signal);
  await driver.list({ prefix: '', after: other, token: key }, signal);
  await driver.head(key, signal);
  await buffer((await driver.get(key, signal)).body);
  for (const condition of [undefined, { version: undefined }, { version: 'v1' }]) {
    await driver.put(key, data, attributes, signal, condition);
  }
  await driver.copy('a b/é+', 'v1', key, attributes, signal);
  const upload = await driver.startParts(key, data.length, attributes, signal);
  for (const index of [1, 0]) await upload.send({ index, offset: 0, data }, signal);
  await upload.complete(signal);
  await upload.abort(signal);
  await driver.delete([key], signal);
  await driver.delete([key, other].map(inBatch), signal);
  driver.close();
}

async function sendEachKindBySdk(Bucket: string, { key: Key, other, data: Body, headers, metadata, isEncrypted }) {
  const object = { Bucket, Key };
  const described = {
    ...object,
    ContentType: headers.contentType,
    CacheControl: headers.cacheControl,
    ContentEncoding: headers.contentEncoding,
    ContentDisposition: headers.contentDisposition,
    ContentLanguage: headers.contentLanguage,
    Expires: headers.expires && new Date(Date.parse(headers.expires) || 0),
    WebsiteRedirectLocation: headers.redirect,
    Metadata: metadata,
    ...(isEncrypted && { ServerSideEncryption: 'aws:kms', SSEKMSKeyId: 'k1' }),
  };
  const content = { Body, ContentMD5: Bucket === 'bucket' ? toBase64(md5Of(Body)) : undefined };
  await sdk.listObjectsV2({ Bucket, EncodingType: 'url', Prefix: Key, StartAfter: other, MaxKeys: 7 });
  await sdk.listObjectsV2({ Bucket, EncodingType: 'url', ContinuationToken: Key });
  await sdk.headObject(object);
  await buffer((await sdk.getObject(object)).Body);
  for (const condition of [{}, { IfNoneMatch: '*' }, { IfMatch: '"v1"' }]) {
    await sdk.putObject({ ...described, ...content, ...condition });
  }
  const source = { CopySource: `${Bucket}/a%20b/%C3%A9%2B`, CopySourceIfMatch: '"v1"' };
  await sdk.copyObject({ ...described, ...source, MetadataDirective: 'REPLACE' });
  const upload = { ...object, UploadId: (await sdk.createMultipartUpload(described)).UploadId };
  const Parts = [];
  for (const PartNumber of [2, 1]) {
    Parts.unshift({ ETag: (await sdk.uploadPart({ ...upload, ...content, PartNumber })).ETag, PartNumber });
  }
  await sdk.completeMultipartUpload({ ...upload, MultipartUpload: { Parts } });
  await sdk.abortMultipartUpload(upload);
  await sdk.deleteObject(object);
  const Objects = [Key, other].map((key) => ({ Key: inBatch(key) }));
  await sdk.deleteObjects({ Bucket, Delete: { Objects, Quiet: true } });
}

test.each([
  ['bucket', 25],
  ['directory--euw2-az1--x-s3', 1],
])('each request to %s is the one that the SDK sends, and is rightly signed', async (bucket, numRuns) => {
  const property = fc.asyncProperty(objects, async (object) => {
    await sendEachKind(bucket, object);
    const ours = seen.splice(0);
    await sendEachKindBySdk(bucket, object);
    expect(ours.map(essentials)).toEqual(seen.splice(0).map(essentials));
    for (const request of ours) expect(request.headers.authorization).toBe(await signatureOf(request));
  });
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
});

describe('without the SDK', () => {
  const optionsOf = (url: string) => accessOptionsOf(parseBucketUrl(url));
  const factsOf = async ({ url, region, service, keys }) => {
    const { accessKeyId, secretAccessKey, sessionToken } = await keys(false);
    return { root: url.href.replace(/\/$/, ''), region, service, accessKeyId, secretAccessKey, sessionToken };
  };

  test('a bucket is found only where the SDK finds it', async () => {
    const maybe = (...values: string[]) => fc.constantFrom(undefined, undefined, ...values);
    const regions = maybe('us-east-1', 'ap-southeast-7', 'auto', 'cn-north-1', 'us-gov-west-1', 'fips-us-east-1');
    const endpoints = maybe('https://a.example:443/', 'http://localhost:9', 'http://127.0.0.1', 'http://[::1]:9/b');
    const cases = fc.record({
      bucket: fc.constantFrom('site', 'my-site-1', 'www.example.org', '10.0.0.1', 'Old_Name', 'ab', 'a-s3alias'),
      parameters: fc.record({ region: regions, endpoint: endpoints, use_path_style: maybe('true') }),
      env: fc.record({ AWS_REGION: regions, AWS_ENDPOINT_URL: endpoints, AWS_ENDPOINT_URL_S3: endpoints }),
    });
    const examples = [
      { bucket: 'site', parameters: { region: 'us-east-1' }, env: {} },
      { bucket: 'www.example.org', parameters: {}, env: { AWS_REGION: 'ap-southeast-7' } },
      { bucket: 'site', parameters: { region: 'auto', endpoint: 'a.example' }, env: {} },
    ];
    const roots = new Set<string>();
    for (const { bucket, parameters, env } of [...examples, ...fc.sample(cases, { seed: 1, numRuns: 600 })]) {
      for (const [name, text] of Object.entries(env)) vi.stubEnv(name, text);
      const query = new URLSearchParams(Object.entries(parameters).filter(([, text]) => text));
      const options = optionsOf(`s3://${bucket}?${query}`);
      const usual = usualAccess(options);
      if (!usual) continue;
      roots.add(usual.url.href);
      expect(await factsOf(usual)).toEqual(await factsOf(await sdkAccess(options, new Agents())));
    }
    expect(roots).toContain('https://site.s3.us-east-1.amazonaws.com/');
    expect(roots).toContain('https://s3.ap-southeast-7.amazonaws.com/www.example.org');
    expect(roots).toContain('https://site.a.example/');
  });

  test.each(['profile=a', 'accelerate=true', 'dualstack=true', 'fips=true', 'anonymous=true'])(
    'nothing is decided for %s',
    (parameter) => expect(usualAccess(optionsOf(`s3://site?region=us-east-1&${parameter}`))).toBeUndefined(),
  );

  test.each(['AWS_PROFILE', 'AWS_CONFIG_FILE', 'AWS_USE_FIPS_ENDPOINT', 'AWS_OF_NEXT_YEAR'])(
    'nothing is decided under %s',
    (name) => {
      vi.stubEnv(name, 'true');
      expect(usualAccess(optionsOf('s3://site?region=us-east-1'))).toBeUndefined();
    },
  );
});

test('the files in ~/.aws are heeded beside keys in the environment, and a profile wins over those', async () => {
  const keys = 'aws_access_key_id = fromfile\naws_secret_access_key = secret';
  const config = `[default]\nregion = ca-west-1\n[profile other]\nregion = sa-east-1\n${keys}`;
  vi.stubEnv('HOME', writeFiles(tempDir(), { '.aws/config': config }));
  expect(usualAccess(accessOptionsOf(urlOf()))).toBeUndefined();
  for (const parameters of ['', '&profile=other', '&anonymous=true']) {
    await withStore(parseBucketUrl(`s3://bucket?endpoint=${server.endpoint}${parameters}`), {}, (it) => it.list());
  }
  expect(seen.map((request) => essentials(request).scope)).toEqual([
    'id//ca-west-1/s3/aws4_request',
    'fromfile//sa-east-1/s3/aws4_request',
    undefined,
  ]);
});

test('a clock that is an hour off is corrected once', async () => {
  const date = new Date(Date.now() + 3_600_000);
  date.setSeconds(30);
  const refusal = { status: 403, headers: { date: date.toUTCString() } };
  const stamp = date.toISOString().replace(/[-:]/g, '').slice(0, 13);
  answer = ({ headers }) => (String(headers['x-amz-date']) >= stamp ? {} : refusal);
  await inStore(async (store) => [await store.head('a'), await store.head('b')]);
  expect(seen.map(({ url }) => url)).toEqual(['/bucket/a', '/bucket/a', '/bucket/b']);
});

test.each([
  [403, '<Error><Code>AccessDenied</Code><Message>&quot;a&quot; &amp; b&#39;s</Message></Error>'],
  [400, '<?xml version="1.0"?>\n<Error><Code>ExpiredToken</Code><Message><![CDATA[<late>]]></Message></Error>'],
  [404, '<Error><Code>NoSuchBucket</Code></Error>'],
  [301, '<Error><Code>PermanentRedirect</Code><Message>Elsewhere</Message></Error>'],
  [200, '<?xml version="1.0"?>\n  <Error><Code>InternalError</Code><Message>Again</Message></Error>'],
  [200, '<Error><Code>Unheard</Code><Message>Of</Message></Error>'],
  [403, ''],
  [503, ''],
])('the refusal %i %s is read as the SDK reads it', async (status, body) => {
  answer = () => ({ status, body });
  const read = (error) => ({ fault: diagnoseAws(error), message: error.message });
  const driver = new S3Driver(urlOf());
  const attributes = { headers: { contentType: 'a/b' }, metadata: {}, md5: '' };
  const ours = await driver.copy('a', 'v1', 'b', attributes, signal).catch(read);
  driver.close();
  expect(ours).toEqual(await sdk.copyObject({ Bucket: 'bucket', Key: 'b', CopySource: 'bucket/a' }).catch(read));
  expect(ours).toHaveProperty('fault');
});

test('a listing that breaks off between two entries is asked for again', async () => {
  const entry = (key: string) => `<Contents><Key>${key}</Key></Contents>`;
  const start = `<ListBucketResult><IsTruncated>false</IsTruncated>${entry('a')}`;
  answer = () => ({ body: seen.length === 1 ? start : `${start}${entry('b')}</ListBucketResult>` });
  expect([...(await inStore((store) => store.list())).keys()]).toEqual(['a', 'b']);
});

test('a listing is read as the SDK reads it, however a store spells it', async () => {
  const entry = fc.record({
    // The SDK drops one that is only white space, unless the store encodes it.
    key: keys.filter((key) => key.trim() !== ''),
    size: fc.maxSafeNat(),
    etag: fc.constantFrom('0123abcdef', '0123abcdef-12', '1e3'),
    time: fc.constantFrom(
      '2030-01-02T03:04:05.000Z',
      '2030-01-02T03:04:05Z',
      '2030-01-02T03:04:05.123456Z',
      '2030-01-02T03:04:05.5Z',
    ),
  });
  const spelling = fc.record({
    encoding: fc.constantFrom('none', 'percent', 'plus'),
    quote: fc.constantFrom('"', '&quot;', '&#34;', '&#x22;', ''),
    gap: fc.constantFrom('', '\n  '),
    extra: fc.constantFrom(
      '',
      '<!-- <Size>1</Size> --><Owner/>',
      '<Owner><ID>1</ID></Owner><StorageClass>STANDARD</StorageClass>',
    ),
  });
  const property = fc.asyncProperty(
    fc.uniqueArray(entry, { selector: ({ key }) => key, maxLength: 4 }),
    spelling,
    async (entries, { encoding, quote, gap, extra }) => {
      const spell = (key: string) =>
        encoding === 'none'
          ? escapeXml(key)
          : encodeURIComponent(key).replaceAll('%20', encoding === 'plus' ? '+' : '%20');
      const contents = entries.map(({ key, size, etag, time }) =>
        [
          '<Contents>',
          `<Key>${spell(key)}</Key>`,
          `<LastModified>${time}</LastModified>`,
          `<ETag>${quote}${etag}${quote}</ETag>`,
          `<Size>${size}</Size>`,
          extra,
          '</Contents>',
        ].join(gap),
      );
      const tail = `<IsTruncated>false</IsTruncated>${encoding === 'none' ? '' : '<EncodingType>url</EncodingType>'}`;
      const body = `<?xml version="1.0"?>\n<ListBucketResult><Name>bucket</Name>${contents.join(gap)}${tail}</ListBucketResult>`;
      answer = () => ({ body });
      const { Contents = [] } = await sdk.listObjectsV2({ Bucket: 'bucket' });
      const expected = Contents.map(({ Size, ETag, LastModified }, index) => ({
        key: entries[index].key,
        size: Size,
        version: ETag?.replaceAll('"', ''),
        modified: LastModified?.getTime(),
      }));
      expect([...(await inStore((store) => store.list())).values()]).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
