import type { Rgba, Size } from './recipe.ts';

// BMP, which libvips does not write. Opaque images get the plain 24-bit form, and others 32 bits with channel masks.
const FILE_HEADER_SIZE = 14;
const INFO_SIZE = { plain: 40, masked: 108 } as const;
const CHANNEL_MASKS = [0x00ff0000, 0x0000ff00, 0x000000ff, 0xff000000];
const BIT_FIELDS = 3;

function rowSize(width: number, channels: number): number {
  return Math.ceil((width * channels) / 4) * 4;
}

export function encodeBitmap(pixels: Buffer, { width, height }: Size, channels: number): Buffer {
  const start = FILE_HEADER_SIZE + (channels === 4 ? INFO_SIZE.masked : INFO_SIZE.plain);
  const stride = rowSize(width, channels);
  const file = Buffer.alloc(start + stride * height);
  file.write('BM');
  file.writeUInt32LE(file.length, 2);
  file.writeUInt32LE(start, 10);
  file.writeUInt32LE(start - FILE_HEADER_SIZE, 14);
  file.writeInt32LE(width, 18);
  file.writeInt32LE(height, 22);
  file.writeUInt16LE(1, 26);
  file.writeUInt16LE(channels * 8, 28);
  file.writeUInt32LE(stride * height, 34);
  if (channels === 4) {
    file.writeUInt32LE(BIT_FIELDS, 30);
    for (const [index, mask] of CHANNEL_MASKS.entries()) file.writeUInt32LE(mask, 54 + index * 4);
    file.write('BGRs', 70);
  }
  // Rows run from the bottom up, and blue comes first.
  for (let y = 0; y < height; y++) {
    const row = start + (height - 1 - y) * stride;
    pixels.copy(file, row, y * width * channels, (y + 1) * width * channels);
    for (let at = row; at < row + width * channels; at += channels) file.writeUIntBE(file.readUIntLE(at, 3), at, 3);
  }
  return file;
}

/** The pixels of a file that `encodeBitmap` wrote. */
export function* bitmapPixels(file: Buffer): Generator<Rgba> {
  const [width, channels] = [file.readInt32LE(18), file.readUInt16LE(28) / 8];
  for (let row = file.readUInt32LE(10); row < file.length; row += rowSize(width, channels)) {
    for (let at = row; at < row + width * channels; at += channels) {
      yield [
        file.readUInt8(at + 2),
        file.readUInt8(at + 1),
        file.readUInt8(at),
        channels === 4 ? file.readUInt8(at + 3) : 255,
      ];
    }
  }
}
