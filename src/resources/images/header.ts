import type { ImageFormat } from './formats.ts';
import type { Size } from './recipe.ts';

/** What the start of an image file says. The size is as stored, before the image is turned upright. */
export interface Header extends Size {
  readonly format: ImageFormat;
  /** Exif's code for how the picture lies: 1 is upright, and 5 to 8 are on their side. */
  readonly orientation: number;
  readonly hasPalette: boolean;
}

type Facts = Size & Partial<Pick<Header, 'orientation' | 'hasPalette'>>;

const TIFF_TAG = { width: 256, height: 257, orientation: 274 } as const;
const TIFF_SHORT = 3;

function tag(bytes: Buffer, start: number, length = 4): string {
  if (start + length > bytes.length) throw new RangeError('the header is cut short');
  return bytes.toString('latin1', start, start + length);
}

/** The numeric tags in the first directory of a TIFF file or an Exif block. */
function tiffTags(tiff: Buffer): Map<number, number> {
  const isLittleEndian = tag(tiff, 0, 2) === 'II';
  const read = (at: number, size: number): number =>
    isLittleEndian ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  const directory = read(4, 4);
  const entries = Array.from({ length: read(directory, 2) }, (_, index) => directory + 2 + index * 12);
  return new Map(entries.map((at) => [read(at, 2), read(at + 8, read(at + 2, 2) === TIFF_SHORT ? 2 : 4)]));
}

/** Cameras and editors write all sorts of broken Exif, which does not make the picture unusable. */
function exifOrientation(block: Buffer): number | undefined {
  try {
    return tiffTags(tag(block, 0) === 'Exif' ? block.subarray(6) : block).get(TIFF_TAG.orientation);
  } catch {
    return undefined;
  }
}

function jpeg(bytes: Buffer): Facts {
  let orientation: number | undefined;
  for (let at = 2; ; ) {
    const marker = bytes.readUInt8(at + 1);
    const isFrameStart = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
    } else if (isFrameStart) {
      return { height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7), orientation };
    } else {
      const end = at + 2 + bytes.readUInt16BE(at + 2);
      if (marker === 0xe1 && tag(bytes, at + 4) === 'Exif')
        orientation ??= exifOrientation(bytes.subarray(at + 4, end));
      at = end;
    }
  }
}

function png(bytes: Buffer): Facts {
  let orientation: number | undefined;
  for (let at = 8; tag(bytes, at + 4) !== 'IDAT'; at += 12 + bytes.readUInt32BE(at)) {
    if (tag(bytes, at + 4) === 'eXIf') orientation = exifOrientation(bytes.subarray(at + 8));
  }
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20), hasPalette: bytes[25] === 3, orientation };
}

function webp(bytes: Buffer): Facts {
  const kind = tag(bytes, 12);
  if (kind === 'VP8 ') return { width: bytes.readUInt16LE(26) & 0x3fff, height: bytes.readUInt16LE(28) & 0x3fff };
  if (kind === 'VP8L') {
    const bits = bytes.readUInt32LE(21);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  const size = { width: bytes.readUIntLE(24, 3) + 1, height: bytes.readUIntLE(27, 3) + 1 };
  const hasExif = (bytes.readUInt8(20) & 0x08) !== 0;
  for (let at = 12; hasExif && at < bytes.readUInt32LE(4); at += 8 + 2 * Math.ceil(bytes.readUInt32LE(at + 4) / 2)) {
    if (tag(bytes, at) === 'EXIF') return { ...size, orientation: exifOrientation(bytes.subarray(at + 8)) };
  }
  return size;
}

function tiff(bytes: Buffer): Facts {
  const tags = tiffTags(bytes);
  const [width = 0, height = 0, orientation] = Object.values(TIFF_TAG).map((id) => tags.get(id));
  return { width, height, orientation };
}

function bmp(bytes: Buffer): Facts {
  const isOs2 = bytes.readUInt32LE(14) === 12;
  if (isOs2) return { width: bytes.readUInt16LE(18), height: bytes.readUInt16LE(20) };
  return { width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) };
}

/** The type and content of each box in an ISO media container, as far as they are asked for. */
function* boxes(container: Buffer): Generator<[type: string, content: Buffer]> {
  for (let at = 0; at < container.length; ) {
    const size = container.readUInt32BE(at) || container.length - at;
    tag(container, at + size - 1, 1);
    yield [tag(container, at + 4), container.subarray(at + 8, at + size)];
    at += size;
  }
}

export function box(container: Buffer, wanted: string): Buffer {
  for (const [type, content] of boxes(container)) if (type === wanted) return content;
  throw new RangeError(`there is no ${wanted} box`);
}

/** The main picture of a HEIF or AVIF file is its largest; the others are tiles and thumbnails. */
function heif(bytes: Buffer): Facts {
  const properties = [...boxes(box(box(box(bytes, 'meta').subarray(4), 'iprp'), 'ipco'))];
  const sizes = properties
    .filter(([type]) => type === 'ispe')
    .map(([, content]) => ({ width: content.readUInt32BE(4), height: content.readUInt32BE(8) }));
  const [largest = { width: 0, height: 0 }] = sizes.sort((a, b) => b.width * b.height - a.width * a.height);
  const isOnItsSide = properties.some(([type, content]) => type === 'irot' && content.readUInt8(0) % 2 === 1);
  return isOnItsSide ? { width: largest.height, height: largest.width } : largest;
}

const READERS: readonly (readonly [format: ImageFormat, signature: RegExp, read: (bytes: Buffer) => Facts])[] = [
  ['jpeg', /^\xff\xd8\xff/, jpeg],
  ['png', /^\x89PNG/, png],
  ['gif', /^GIF8[79]a/, (bytes) => ({ width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8) })],
  ['webp', /^RIFF.{4}WEBP/s, webp],
  ['tiff', /^(?:II\*\0|MM\0\*)/, tiff],
  ['bmp', /^BM.{4}\0{4}/s, bmp],
  ['avif', /^.{4}ftyp.*avi[fs]/s, heif],
  ['heif', /^.{4}ftyp(?:hei|hev|mif1|msf1)/s, heif],
];

function readerFor(bytes: Buffer): (typeof READERS)[number] | undefined {
  const start = bytes.toString('latin1', 0, 32);
  return READERS.find(([, signature]) => signature.test(start));
}

/** The format that the bytes are in, whatever their file is called. */
export function sniffImageFormat(bytes: Buffer): ImageFormat | undefined {
  return readerFor(bytes)?.[0];
}

/** Undefined if the bytes are no image, or end before the header does. */
export function readHeader(bytes: Buffer): Header | undefined {
  const reader = readerFor(bytes);
  if (reader === undefined) return undefined;
  try {
    const { width, height, orientation = 1, hasPalette = false } = reader[2](bytes);
    return width > 0 && height > 0 ? { format: reader[0], width, height, orientation, hasPalette } : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function uprightSize({ width, height, orientation }: Header): Size {
  return orientation >= 5 && orientation <= 8 ? { width: height, height: width } : { width, height };
}
