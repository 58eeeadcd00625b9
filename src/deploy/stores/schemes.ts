import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { usageError } from '../../system/errors.ts';
import type { Driver } from './driver.ts';
import type { BucketUrl } from './url.ts';

interface Scheme {
  /** How a URL is written, and what it names. */
  readonly form: string;
  readonly about: string;
  /** What `hugo deploy` takes. Those that only tune Go's SDKs are accepted and have no effect. */
  readonly parameters: readonly string[];
  /** A key may end in a slash. */
  readonly hasFolderKeys: boolean;
  /** Each vendor's code is loaded only when a URL asks for it. */
  open(url: BucketUrl): Promise<Driver>;
}

/** A new store is a driver and a row here. */
export const SCHEMES = {
  s3: {
    form: 's3://NAME',
    about: 'Amazon S3, or with ?endpoint= a store like it',
    parameters: [
      ...['region', 'endpoint', 'profile', 'use_path_style', 's3ForcePathStyle', 'disable_https', 'disableSSL'],
      ...['ssetype', 'kmskeyid', 'accelerate', 'anonymous', 'dualstack', 'fips', 'hostname_immutable'],
      ...['rate_limiter_capacity', 'request_checksum_calculation', 'response_checksum_validation', 'awssdk'],
    ],
    hasFolderKeys: true,
    open: async (url) => new (await import('./s3/driver.ts')).S3Driver(url),
  },
  gs: {
    form: 'gs://NAME',
    about: 'Google Cloud Storage',
    parameters: ['anonymous', 'access_id', 'private_key_path', 'universe_domain'],
    hasFolderKeys: true,
    open: async (url) => new (await import('./gcs.ts')).GcsDriver(url),
  },
  azblob: {
    form: 'azblob://CONTAINER',
    about: 'Azure Blob Storage',
    parameters: ['storage_account', 'domain', 'protocol', 'cdn', 'localemu'],
    hasFolderKeys: false,
    open: async (url) => (await import('./azure.ts')).openAzure(url),
  },
  file: {
    form: 'file:///FOLDER',
    about: 'A folder on this machine',
    parameters: ['create_dir', 'no_tmp_dir', 'metadata', 'dir_file_mode', 'base_url', 'secret_key_path'],
    hasFolderKeys: false,
    open: async (url) => new (await import('./file.ts')).FileDriver(url),
  },
} satisfies Record<string, Scheme>;

/** The row of a URL that `parseBucketUrl` has accepted. */
export function schemeOf({ scheme }: Pick<BucketUrl, 'scheme'>): Scheme {
  return SCHEMES[scheme as keyof typeof SCHEMES];
}

/** Such as a bare `s3://`. */
export function lacksBucket(text: string): boolean {
  const scheme = /^(\w+):\/\/\/?(\?|$)/.exec(text)?.[1] ?? '';
  return scheme !== 'file' && Object.hasOwn(SCHEMES, scheme);
}

export function parseBucketUrl(text: string, subPrefix = ''): BucketUrl {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const scheme = url?.protocol.slice(0, -1) ?? '';
  if (!url || !Object.hasOwn(SCHEMES, scheme) || !/^\w+:\/\/[^?]/.test(text.trim())) {
    const shown = text.replace(/\?.*/s, '').replace(/\/\/.*@/s, '//');
    const forms = Object.values(SCHEMES).map(({ form }) => form);
    throw usageError(`"${shown}" is not a bucket URL`, `Write one of ${forms.join(', ')}.`);
  }
  if (url.username || url.password) {
    throw usageError(
      'a bucket URL cannot hold credentials',
      'Give them in the environment, as for the vendor’s own tools.',
    );
  }
  checkParameters(scheme, url.searchParams);
  const bucket = scheme === 'file' ? folderOf(url) : bucketOf(url);
  const prefix = joinPrefix(url.searchParams.get('prefix') ?? '', subPrefix);
  if (scheme === 'file' && prefix.split(/[\\/]/).includes('..')) {
    throw usageError(`the prefix "${prefix}" leaves the bucket’s folder`, 'Name that folder in the URL itself.');
  }
  const root = scheme === 'file' ? pathToFileURL(bucket).href : `${scheme}://${bucket}`;
  return { scheme, bucket, prefix, parameters: url.searchParams, label: prefix ? `${root}/${prefix}` : root };
}

function checkParameters(scheme: string, parameters: URLSearchParams): void {
  const known = ['prefix', ...schemeOf({ scheme }).parameters];
  const unknown = [...parameters.keys()].find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw usageError(`the bucket URL has an unknown parameter "${unknown}"`, `${scheme}:// takes ${known.join(', ')}.`);
}

function bucketOf(url: URL): string {
  // Hugo ignores a path. Someone who meant it as a prefix would lose the rest of the bucket.
  const path = url.pathname.replace(/^\/+|\/+$/g, '');
  if (!url.host) throw usageError('the bucket URL names no bucket', `Write ${url.protocol}//NAME.`);
  if (!path) return url.host;
  throw usageError(
    `the bucket URL has a path, "/${path}"`,
    `Write ${url.protocol}//${url.host}?prefix=${path}/ to deploy to that folder, or drop the path for the whole bucket.`,
  );
}

function folderOf(url: URL): string {
  if (!isDecodable(url.pathname))
    throw usageError(`"${url.pathname}" is not a path in a URL`, 'Write % as %25, and a slash as it is.');
  if (url.host === '.' || url.host === '..') return resolve(url.host + decodeURIComponent(url.pathname));
  if (url.host === '' || process.platform === 'win32') return resolve(fileURLToPath(url));
  throw usageError(
    `file://${url.host} names a host`,
    `Write file:///${url.host} or, for a relative path, file://./${url.host}.`,
  );
}

function isDecodable(path: string): boolean {
  try {
    return !decodeURIComponent(path).includes('\0') && !/%2f|%5c/i.test(path);
  } catch {
    return false;
  }
}

function joinPrefix(prefix: string, subPrefix: string): string {
  if (!subPrefix) return prefix;
  const withSlash = (text: string): string => (text === '' || text.endsWith('/') ? text : `${text}/`);
  return withSlash(prefix) + withSlash(subPrefix);
}
