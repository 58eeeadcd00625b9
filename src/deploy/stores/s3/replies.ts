import { awsError } from '../aws.ts';
import { type ListedObject, type Page, unquoted } from '../driver.ts';
import { KnownFault } from '../faults.ts';
import { Element, rootOf } from './xml.ts';

const CONTENTS = new Element('Contents');
const KEY = new Element('Key');
const SIZE = new Element('Size');
const ETAG = new Element('ETag');
const MODIFIED = new Element('LastModified');
const NAME = new Element('Name');
const IS_TRUNCATED = new Element('IsTruncated');
const TOKEN = new Element('NextContinuationToken');
const ENCODING = new Element('EncodingType');
const UPLOAD_ID = new Element('UploadId');
const ERROR = new Element('Error');
const CODE = new Element('Code');
const MESSAGE = new Element('Message');

/** An object that is overlooked would never be deleted, so a page is read whole or not at all. */
export function pageIn(xml: string): Page {
  const truncated = IS_TRUNCATED.textIn(xml)?.trim();
  if (truncated === undefined && NAME.textIn(xml) === undefined) {
    throw new KnownFault('other', 'the reply is not a listing; check the endpoint');
  }
  expectWhole(xml);
  const isLast = (truncated ?? 'false') === 'false';
  const token = isLast ? undefined : TOKEN.textIn(xml);
  if (!isLast && !token) throw new KnownFault('other', 'the store cut its listing short and gave no way to continue');
  const isEncoded = ENCODING.textIn(xml) === 'url';
  return { objects: CONTENTS.allIn(xml).map((entry) => objectIn(entry, isEncoded)), token };
}

function objectIn(entry: string, isEncoded: boolean): ListedObject {
  const key = KEY.textIn(entry) ?? '';
  return {
    key: isEncoded ? decodeURIComponent(key.replaceAll('+', ' ')) : key,
    size: Number(SIZE.textIn(entry) ?? 0),
    version: unquoted(ETAG.textIn(entry)),
    modified: Date.parse(MODIFIED.textIn(entry) ?? '') || 0,
  };
}

/** A store that knows no copying answers with an empty 200. */
export function copyVersionIn(xml: string): string {
  const version = unquoted(ETAG.textIn(xml));
  if (!version) throw new KnownFault('unsupported', 'the store did not copy the object');
  return version;
}

export function uploadIdIn(xml: string): string {
  const id = UPLOAD_ID.textIn(xml);
  if (!id) throw new KnownFault('other', 'the store did not name the upload');
  return id;
}

/** The keys that a batch did not delete. */
export function failedDeletesIn(xml: string): { key: string; error: Error }[] {
  if (xml !== '') expectWhole(xml);
  // The status stands in for codes that are not known, so that they are not taken for network faults.
  return ERROR.allIn(xml).map((entry) => ({ key: KEY.textIn(entry) ?? '', error: errorIn(entry, 400) }));
}

/** The reply to a HEAD has no body, and that of a proxy may be a page. */
export function errorIn(xml: string, status: number): Error {
  return awsError(CODE.textIn(xml) || `HTTP ${status}`, MESSAGE.textIn(xml) || 'UnknownError', status);
}

/** A reply that has no length may break off unnoticed. */
export function expectWhole(xml: string): void {
  const isClosed =
    xml
      .replace(/>$/, '')
      .trimEnd()
      .endsWith(`</${rootOf(xml)}`) || /^<[^<]*\/>$/.test(xml);
  if (!isClosed) throw new KnownFault('transient', 'the reply broke off');
}
