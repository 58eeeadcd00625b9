import sharp from 'sharp';

const NAMED = {
  red: [255, 0, 0],
  green: [0, 255, 0],
  blue: [0, 0, 255],
  yellow: [255, 255, 0],
  white: [255, 255, 255],
  black: [0, 0, 0],
};

/** Red and green above blue and yellow. */
export function quarters(width: number, height: number) {
  const data = Buffer.alloc(width * height * 3);
  const colors = [NAMED.red, NAMED.green, NAMED.blue, NAMED.yellow];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      data.set(colors[(y < height / 2 ? 0 : 2) + (x < width / 2 ? 0 : 1)], (y * width + x) * 3);
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

export function plain(width: number, height: number, background: string) {
  return sharp({ create: { width, height, channels: 4, background } });
}

export async function pixelsOf(file: Uint8Array, page = 0) {
  const { data, info } = await sharp(file, { page }).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = (x: number, y: number) => [...data.subarray((y * info.width + x) * 4).subarray(0, 4)];
  const nameAt = (x: number, y: number) => {
    const pixel = at(x, y);
    if (pixel[3] < 20) return 'clear';
    const near = Object.entries(NAMED).find(([, color]) =>
      color.every((value, channel) => Math.abs(value - pixel[channel]) < 60),
    );
    return near?.[0] ?? `rgb(${pixel})`;
  };
  const [right, bottom] = [info.width - 2, info.height - 2];
  const corners = [nameAt(1, 1), nameAt(right, 1), nameAt(1, bottom), nameAt(right, bottom)].join(' ');
  return { at, nameAt, corners, size: `${info.width}x${info.height}`, data };
}
