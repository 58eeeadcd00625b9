import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import type { MediaType } from '../../config/index.ts';
import type { Host } from '../host.ts';
import { sniffImageFormat } from '../images/header.ts';
import { mediaTypeNamed } from '../media.ts';

const VAGUE_TYPE = /^(?:text\/plain|(?:application|binary)\/octet-stream|)(?:;|$)/;

/** Servers often mislabel files, so an image's bytes decide; then the stated type; then the name's extension. */
export function mediaTypeOfDownload(host: Host, contentType: string, name: string, body: Buffer): MediaType {
  const named = (type: string): MediaType => mediaTypeNamed(host.language.mediaTypes, type);
  if (contentType !== '' && host.workshop.config.security.http.mediaTypes.allows(contentType))
    return named(contentType);
  const imageFormat = sniffImageFormat(body);
  if (imageFormat !== undefined) return named(`image/${imageFormat}`);

  const stated = contentType
    .toLowerCase()
    .replace(/^application\/(?:x-)?javascript/, 'text/javascript')
    .replace(/^text\/xml/, 'application/xml');
  if (!VAGUE_TYPE.test(stated)) {
    const type = named(stated);
    const structure = /\+(json|xml)$/.exec(type.type)?.[1];
    return type.suffix === '' && structure !== undefined ? named(`application/${structure}`) : type;
  }
  if (posix.extname(name) !== '') return host.mediaTypeOf(name);
  return named(isUtf8(body) ? 'text/plain' : 'application/octet-stream');
}
