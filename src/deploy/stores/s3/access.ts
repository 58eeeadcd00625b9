import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { usageError } from '../../../system/errors.ts';
import { type BucketUrl, flagOf } from '../url.ts';
import type { Keys, Scope } from './signature.ts';

/** Where a bucket's requests go, and how they are signed. */
export interface Access extends Scope {
  /** The bucket's root. */
  readonly url: URL;
  /** Undefined for a request that is not signed. */
  keys(isCopy: boolean): Promise<Keys | undefined>;
}

/** What the parameters of a bucket URL say of that. */
export interface AccessOptions {
  readonly bucket: string;
  readonly region: string | undefined;
  readonly endpoint: string | undefined;
  readonly pathStyle: boolean;
  readonly profile: string | null;
  readonly accelerate: boolean;
  readonly dualstack: boolean;
  readonly fips: boolean;
  readonly anonymous: boolean;
}

/** Those that are read here, and those that cannot matter once there are keys and a region. */
const UNDERSTOOD_VARIABLES = new Set([
  ...['ACCESS_KEY_ID', 'SECRET_ACCESS_KEY', 'SESSION_TOKEN', 'REGION', 'ENDPOINT_URL', 'ENDPOINT_URL_S3'],
  ...['DEFAULT_REGION', 'ACCOUNT_ID', 'CREDENTIAL_EXPIRATION', 'EC2_METADATA_DISABLED', 'EXECUTION_ENV', 'CA_BUNDLE'],
  ...['PAGER', 'ENDPOINT_URL_CLOUDFRONT', 'SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED'],
]);
const COMMERCIAL_REGION = /^(af|ap|ca|eu|il|me|mx|sa|us)-[a-z]+-\d+$/;
/** Two hyphens mark directory buckets and other special names. */
const ORDINARY_BUCKET = /^(?!.*--)[a-z\d][a-z\d.-]{1,61}[a-z\d]$/;
const PLAIN_ENDPOINT = /^https?:\/\/[a-z\d.-]+(:\d+)?\/?$/;

export function accessOptionsOf(url: BucketUrl): AccessOptions {
  const isSet = (...names: string[]): boolean => flagOf(url, ...names) ?? false;
  return {
    bucket: url.bucket,
    region: url.parameters.get('region') || undefined,
    endpoint: endpointOf(url),
    pathStyle: isSet('use_path_style', 's3ForcePathStyle') || isSet('hostname_immutable'),
    profile: url.parameters.get('profile'),
    accelerate: isSet('accelerate'),
    dualstack: isSet('dualstack'),
    fips: isSet('fips'),
    anonymous: isSet('anonymous'),
  };
}

/**
 * For keys in the environment and an ordinary bucket, as a CI job has them. Loading the SDK takes longer than a deploy
 * without changes, so it is asked only if this gives undefined: whenever there is anything else that it would heed.
 */
export function usualAccess(options: AccessOptions): Access | undefined {
  const { env } = process;
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
  const { profile, accelerate, dualstack, fips, anonymous, region = env.AWS_REGION ?? '' } = options;
  if (!accessKeyId || !secretAccessKey || profile || accelerate || dualstack || fips || anonymous) return undefined;
  const root = hasOtherSettings() ? undefined : rootOf(options, region);
  if (root === undefined || !URL.canParse(root)) return undefined;
  const keys = { accessKeyId, secretAccessKey, sessionToken: env.AWS_SESSION_TOKEN };
  return { url: new URL(root), region, service: 's3', keys: async () => keys };
}

function hasOtherSettings(): boolean {
  const { env } = process;
  const isUnknown = (name: string): boolean => /^AWS_/i.test(name) && !UNDERSTOOD_VARIABLES.has(name.slice(4));
  return Object.keys(env).some(isUnknown) || existsSync(join(env.HOME || homedir(), '.aws'));
}

function rootOf({ bucket, pathStyle, endpoint: given }: AccessOptions, region: string): string | undefined {
  const { env } = process;
  const custom = given ?? (env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL);
  const isKnown = custom
    ? PLAIN_ENDPOINT.test(custom) && (/^[a-z]+$/.test(region) || COMMERCIAL_REGION.test(region))
    : COMMERCIAL_REGION.test(region);
  if (!isKnown || !ORDINARY_BUCKET.test(bucket)) return undefined;
  const endpoint = custom?.replace(/\/$/, '') || `https://s3.${region}.amazonaws.com`;
  const inPath = `${endpoint}/${bucket}`;
  if (pathStyle) return inPath;
  // A certificate does not cover a name with more dots, and an IP address has no subdomains.
  if (bucket.includes('.')) return endpoint.startsWith('https:') ? inPath : undefined;
  return /\/\/[\d.]+(:|$)/.test(endpoint) ? inPath : endpoint.replace('//', `//${bucket}.`);
}

function endpointOf(url: BucketUrl): string | undefined {
  const given = url.parameters.get('endpoint');
  const plain = flagOf(url, 'disable_https', 'disableSSL');
  if (!given) return undefined;
  const endpoint = given.includes('://') ? given : `${plain ? 'http' : 'https'}://${given}`;
  if (/^https?:/i.test(endpoint) && URL.canParse(endpoint)) return endpoint;
  throw usageError('the endpoint in the bucket URL is not an HTTP address', 'Write endpoint=https://HOST.');
}
