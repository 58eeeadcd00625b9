import { crc32, deflateSync } from 'node:zlib';
import { encode } from 'uqr';

/** The white border that scanners need, in modules. */
const QUIET_ZONE = 4;
const PNG_SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

function chunk(type: string, content: Buffer): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), content, Buffer.alloc(4)]);
  whole.writeUInt32BE(content.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

/** A row of a one-bit image, after the byte that says it is not filtered. */
function scanline(modules: readonly boolean[], scale: number): Buffer {
  const bits = modules.map((isDark) => (isDark ? '0' : '1').repeat(scale)).join('');
  return Buffer.from([0, ...(bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2))]);
}

/** A QR code as a PNG file. It is written here, so that it takes no native package. */
export function qrCode(text: string, level: 'L' | 'M' | 'Q' | 'H', scale: number): Buffer {
  const { data, size } = encode(text, { ecc: level, border: QUIET_ZONE });
  const header = Buffer.alloc(13);
  header.writeUInt32BE(size * scale, 0);
  header.writeUInt32BE(size * scale, 4);
  header.writeUInt8(1, 8);
  const rows = data.flatMap((modules) => new Array<Buffer>(scale).fill(scanline(modules, scale)));
  const pixels = deflateSync(Buffer.concat(rows), { level: 9 });
  return Buffer.concat([PNG_SIGNATURE, chunk('IHDR', header), chunk('IDAT', pixels), chunk('IEND', Buffer.alloc(0))]);
}
