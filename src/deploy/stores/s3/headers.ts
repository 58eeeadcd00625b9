import type { IncomingHttpHeaders } from 'node:http';
import { usageError } from '../../../system/errors.ts';
import type { Attributes, ObjectHeaders } from '../driver.ts';
import type { BucketUrl } from '../url.ts';
import type { Fields } from './connection.ts';

export const ENCRYPTION = 'x-amz-server-side-encryption';
const ENCRYPTIONS = ['AES256', 'aws:kms', 'aws:kms:dsse'];
const REDIRECT = 'x-amz-website-redirect-location';
const METADATA = 'x-amz-meta-';

/** The headers that ask for the encryption which a bucket URL names. */
export function encryptionOf({ parameters }: BucketUrl): Fields {
  const key = parameters.get('kmskeyid') || undefined;
  const type = parameters.get('ssetype') || (key && 'aws:kms');
  if (!type) return {};
  const known = ENCRYPTIONS.find((name) => name.toLowerCase() === type.toLowerCase());
  if (!known) throw usageError(`the bucket URL has ssetype=${type}`, `Use one of ${ENCRYPTIONS.join(', ')}.`);
  return { [ENCRYPTION]: known, [`${ENCRYPTION}-aws-kms-key-id`]: key };
}

export function headersFor({ headers, metadata }: Attributes): Fields {
  const { expires } = headers;
  const all: Record<string, string | undefined> = {
    'content-type': headers.contentType || undefined,
    'cache-control': headers.cacheControl || undefined,
    'content-encoding': headers.contentEncoding || undefined,
    'content-disposition': headers.contentDisposition || undefined,
    'content-language': headers.contentLanguage || undefined,
    // To a browser, an Expires that is no date means the past.
    expires: expires === undefined ? undefined : new Date(Date.parse(expires) || 0).toUTCString(),
    [REDIRECT]: headers.redirect || undefined,
  };
  for (const [name, value] of Object.entries(metadata)) all[METADATA + name.toLowerCase()] = value;
  return all;
}

export function objectHeadersIn(headers: IncomingHttpHeaders): ObjectHeaders {
  return {
    contentType: headers['content-type'],
    cacheControl: headers['cache-control'],
    // Some stores keep the marker of a streamed upload, which is no encoding of the object.
    contentEncoding: headers['content-encoding']?.replace(/,?\s*aws-chunked,?/, '') || undefined,
    contentDisposition: headers['content-disposition'],
    contentLanguage: headers['content-language'],
    expires: headers.expires,
    redirect: headers[REDIRECT]?.toString(),
  };
}

export function metadataIn(headers: IncomingHttpHeaders): Attributes['metadata'] {
  const entries = Object.entries(headers).filter(([name]) => name.startsWith(METADATA));
  return Object.fromEntries(entries.map(([name, value]) => [name.slice(METADATA.length), String(value)]));
}
