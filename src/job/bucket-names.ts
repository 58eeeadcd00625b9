import { withoutSecrets } from '../report/text.ts';

/** A bucket URL without the parameters that do not change which objects it means. It holds no secret. */
export function bucketName(url: string): string {
  if (!URL.canParse(url)) return withoutSecrets(url);
  const { protocol, host, pathname, searchParams } = new URL(url);
  return [`${protocol}//${host}${pathname.replace(/\/$/, '')}`, searchParams.get('prefix')].filter(Boolean).join('/');
}

/** Equal for two URLs of the same objects. Two providers may each have a bucket of one name. */
export function bucketIdentity(url: string): string {
  const parameters = new URLSearchParams(url.replace(/^[^?]*/, ''));
  return [bucketName(url), parameters.get('endpoint'), parameters.get('storage_account')].join(' ');
}
