import { isUtf8 } from 'node:buffer';
import type { MediaType } from '../../config/index.ts';
import type { Host } from '../host.ts';
import { formatNamed } from '../images/formats.ts';
import { sniffImageFormat } from '../images/header.ts';
import { mediaTypeNamed } from '../media.ts';

const VAGUE_TYPE = /^(?:text\/plain|(?:application|binary)\/octet-stream)?$/;
const HARMLESS_KINDS = new Set(['audio', 'font', 'image', 'video']);

/** What a server says, under the name that the site knows it by. */
function statedType(host: Host, type: string): MediaType {
  const { mediaTypes } = host.language;
  const usual = type
    .replace(/^application\/(?:x-)?javascript$/, 'text/javascript')
    .replace(/^text\/xml$/, 'application/xml');
  const structure = /\+(json|xml)$/.exec(usual)?.[1];
  return mediaTypes.byType(usual) ?? mediaTypeNamed(mediaTypes, structure ? `application/${structure}` : usual);
}

/**
 * Servers often mislabel files, so an image's bytes decide; then the stated type; then the name's extension.
 * Undefined for what a site would not expect to publish, such as a program, or a page that poses as a photo.
 */
export function mediaTypeOfDownload(
  host: Host,
  contentType: string,
  name: string,
  body: Buffer,
): MediaType | undefined {
  const { mediaTypes } = host.language;
  const stated = contentType.replace(/\s*;.*/, '').toLowerCase();
  const isTrusted = body.length === 0 || host.services.config.security.http.mediaTypes.allows(contentType);
  if (stated !== '' && isTrusted) return mediaTypeNamed(mediaTypes, stated);
  const imageFormat = sniffImageFormat(body);
  if (imageFormat !== undefined) return mediaTypeNamed(mediaTypes, `image/${imageFormat}`);

  const type = VAGUE_TYPE.test(stated) ? host.mediaTypeOf(name) : statedType(host, stated);
  if (type.mainType === 'image' && formatNamed(type.subType) !== undefined) return undefined;
  if (type.suffix !== '' && (mediaTypes.all.includes(type) || HARMLESS_KINDS.has(type.mainType))) return type;
  return isUtf8(body) && !body.includes(0) ? mediaTypeNamed(mediaTypes, 'text/plain') : undefined;
}
