import type { OverlayOptions, Sharp } from 'sharp';
import type { Drawing, PadStep, Size, Step } from '../recipe.ts';
import { dither } from './dither.ts';
import { clamped, type Frame, fromFrame, libvips, repainted, sharpColor, toFrame } from './frame.ts';
import { applyTone, luma } from './tone.ts';

/** libvips refuses a narrower blur, which could not be seen anyway. */
const SMALLEST_SIGMA = 0.3;

/** Adds one step to a pipeline that has no operation yet. */
export async function applyStep(
  image: Sharp,
  size: Size,
  step: Step,
  drawLayer: (drawing: Drawing) => Promise<Frame>,
): Promise<Sharp> {
  switch (step.op) {
    case 'scale':
      return image.resize(step.width, step.height, { fit: 'fill', kernel: step.kernel });
    case 'smartFill':
      return image.resize(step.width, step.height, { fit: 'cover', position: 'attention', kernel: step.kernel });
    case 'cut':
      return image.extract(step);
    case 'smartCut':
      return smartCut(image, size, step);
    case 'rotate':
      return rotate(image, step.degrees, step);
    case 'flatten':
      return image.flatten({ background: sharpColor(step.color) });
    case 'pad':
      return pad(await toFrame(image), step);
    case 'overlay':
      return overlay(image, size, await drawLayer(step.image), step.x, step.y);
    case 'mask':
      return mask(image, size, await drawLayer(step.image));
    case 'text': {
      const { textAsSvg } = await import('./text.ts');
      return drawOnto(image, { input: Buffer.from(textAsSvg(step, size)) });
    }
    case 'blur':
      return blur(image, step.sigma);
    case 'unsharp':
      return repainted(image, (frame) => unsharp(frame, step.sigma, step.amount, step.threshold));
    case 'pixelate':
      return repainted(image, (frame) => pixelate(frame, step.size));
    case 'dither':
      return repainted(image, (frame) => dither(frame, step));
    case 'tone':
      return repainted(image, (frame) => applyTone(frame, step.name, step.args));
  }
}

/** Covering a box that has one of the image's own sides crops without scaling, so it is done once each way. */
async function smartCut(image: Sharp, from: Size, { width, height }: Size): Promise<Sharp> {
  const options = { fit: 'cover', position: 'attention' } as const;
  return fromFrame(await toFrame(image.resize(from.width, height, options))).resize(width, height, options);
}

function rotate(image: Sharp, degrees: number, { width, height }: Size): Sharp {
  if (degrees % 90 === 0) return image.rotate(-degrees);
  const background = sharpColor([0, 0, 0, 0]);
  return image
    .rotate(-degrees, { background })
    .resize(width, height, { fit: 'contain', withoutEnlargement: true, background });
}

function pad(frame: Frame, { top, right, bottom, left, color }: PadStep): Promise<Sharp> {
  const canvas = { width: frame.width + left + right, height: frame.height + top + bottom };
  const blank = libvips({ create: { ...canvas, channels: 4, background: sharpColor(color) }, limitInputPixels: false });
  return overlay(blank, canvas, frame, left, top);
}

/** What reaches past the image's edges is cut off first, as libvips would refuse it. */
async function overlay(image: Sharp, size: Size, layer: Frame, x: number, y: number): Promise<Sharp> {
  const [left, top] = [Math.max(x, 0), Math.max(y, 0)];
  const width = Math.min(x + layer.width, size.width) - left;
  const height = Math.min(y + layer.height, size.height) - top;
  if (width < 1 || height < 1) return image;
  const { data, channels } = await toFrame(fromFrame(layer).extract({ left: left - x, top: top - y, width, height }));
  return drawOnto(image, { input: data, raw: { width, height, channels }, left, top });
}

/** Compositing adds an alpha channel, which would only make an opaque image larger and slower to encode. */
async function drawOnto(image: Sharp, layer: OverlayOptions): Promise<Sharp> {
  const { hasAlpha } = await image.metadata();
  const combined = image.composite([{ ...layer, limitInputPixels: false }]);
  return hasAlpha ? combined : combined.removeAlpha();
}

/** The image shows where the mask is light. */
async function mask(image: Sharp, { width, height }: Size, layer: Frame): Promise<Sharp> {
  const shades = clamped(
    await toFrame(fromFrame(layer).resize(width, height, { fit: 'fill' }).flatten().removeAlpha()),
  );
  return repainted(image, (frame) => {
    const pixels = clamped(frame);
    for (let index = 0; index < width * height; index++) {
      const shade = luma(shades[index * 3] ?? 0, shades[index * 3 + 1] ?? 0, shades[index * 3 + 2] ?? 0);
      pixels[index * 4 + 3] = ((pixels[index * 4 + 3] ?? 0) * shade) / 255;
    }
  });
}

function blur(image: Sharp, sigma: number): Sharp {
  return sigma < SMALLEST_SIGMA
    ? image
    : image.blur({ sigma: Math.min(sigma, 1000), minAmplitude: 0.02, precision: 'float' });
}

async function unsharp(frame: Frame, sigma: number, amount: number, threshold: number): Promise<void> {
  const [pixels, soft] = [clamped(frame), clamped(await toFrame(blur(fromFrame(frame), sigma)))];
  for (let at = 0; at < pixels.length; at++) {
    const value = pixels[at] ?? 0;
    const edge = (value - (soft[at] ?? 0)) * amount;
    if (Math.abs(edge) > Math.abs(threshold) * 255) pixels[at] = value + edge;
  }
}

function pixelate(frame: Frame, size: number): void {
  if (size < 2) return;
  for (let top = 0; top < frame.height; top += size) {
    for (let left = 0; left < frame.width; left += size) {
      fillWithAverage(frame, left, top, Math.min(size, frame.width - left), Math.min(size, frame.height - top));
    }
  }
}

function fillWithAverage(
  { data, width: stride }: Frame,
  left: number,
  top: number,
  width: number,
  height: number,
): void {
  const rows = Array.from({ length: height }, (_, y) =>
    data.subarray(((top + y) * stride + left) * 4).subarray(0, width * 4),
  );
  const sums = new Float64Array(4);
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) sums[at % 4] = (sums[at % 4] ?? 0) + (row[at] ?? 0);
  }
  const average = Uint8Array.from(sums, (sum) => Math.round(sum / (width * height)));
  for (const row of rows) row.fill(average);
}
