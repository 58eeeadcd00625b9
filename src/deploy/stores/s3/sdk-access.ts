import { HeadObjectCommand, S3Client, type S3ClientConfig } from '@aws-sdk/client-s3';
import type { Agents } from '../../../system/agents.ts';
import { awsClientSettings } from '../aws.ts';
import type { Access, AccessOptions } from './access.ts';

type Endpoint = ReturnType<S3Client['config']['endpointProvider']>;

/** Leaves profiles, roles, single sign-on and the rules for addresses to the SDK, which also renews the keys. */
export async function sdkAccess(options: AccessOptions, agents: Agents): Promise<Access> {
  const { bucket, anonymous } = options;
  const settings = clientSettings(options, agents);
  const configured = options.region ?? (await new S3Client(settings).config.region().catch(() => undefined));
  // Most other vendors accept any region, and AWS names the right one.
  const region = configured || process.env.AWS_DEFAULT_REGION || 'us-east-1';
  const client = new S3Client({ ...settings, region });
  const { url, properties } = await endpointOf(client, bucket);
  const scheme = properties?.authSchemes?.find(({ name }) => name !== 'sigv4a');
  return {
    url,
    region: scheme?.signingRegion ?? region,
    service: scheme?.signingName ?? 's3',
    async keys(isCopy) {
      if (anonymous) return undefined;
      const keys = await client.config.credentials();
      // A directory bucket wants the keys of a session for all but copying.
      if (scheme?.name !== 'sigv4-s3express' || isCopy) return keys;
      const session = await client.config.s3ExpressIdentityProvider.getS3ExpressIdentity(keys, { Bucket: bucket });
      return { ...session, tokenHeader: 'x-amz-s3session-token' };
    },
  };
}

/** Takes a command as far as its address, and does not send it. */
function endpointOf(client: S3Client, bucket: string): Promise<Endpoint> {
  const command = new HeadObjectCommand({ Bucket: bucket, Key: 'any' });
  return new Promise((resolve, reject) => {
    command.middlewareStack.add(
      (_next, context) => () => {
        resolve(context.endpointV2 as Endpoint);
        return Promise.reject(new Error('it is not sent'));
      },
      { step: 'build', priority: 'high' },
    );
    client.send(command).catch(reject);
  });
}

function clientSettings(options: AccessOptions, agents: Agents): S3ClientConfig {
  const { profile, endpoint, pathStyle, accelerate, dualstack, fips, anonymous } = options;
  return {
    ...awsClientSettings(profile, agents),
    ...(endpoint && { endpoint }),
    ...(pathStyle && { forcePathStyle: true }),
    ...(accelerate && { useAccelerateEndpoint: true }),
    ...(dualstack && { useDualstackEndpoint: true }),
    ...(fips && { useFipsEndpoint: true }),
    ...(anonymous && { credentials: { accessKeyId: '', secretAccessKey: '' } }),
  };
}
