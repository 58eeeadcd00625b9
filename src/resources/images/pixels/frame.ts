import { readFileSync } from 'node:fs';
import type sharp from 'sharp';
import type { Sharp } from 'sharp';
import { loadNative } from '../../../system/native.ts';
import { workerSetup } from '../../../system/sync-worker.ts';
import { asBuffer } from '../../buffers.ts';
import type { Input, Rgba, Size } from '../recipe.ts';

/** Decoded sRGB pixels, row by row, eight bits to a channel. */
export interface Frame extends Size {
  readonly data: Buffer;
  readonly channels: 1 | 2 | 3 | 4;
}

export const libvips = loadNative<typeof sharp>('sharp', workerSetup());

export function bytesOf(content: Input['content']): Buffer {
  return typeof content === 'string' ? readFileSync(content) : asBuffer(content);
}

export function fromFrame({ data, width, height, channels }: Frame, pageHeight?: number): Sharp {
  return libvips(data, { raw: { width, height, channels, pageHeight }, limitInputPixels: false });
}

export async function toFrame(image: Sharp): Promise<Frame> {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, channels: info.channels };
}

/** Lets a function change the pixels in place, which it gets with four channels. */
export async function repainted(image: Sharp, paint: (frame: Frame) => void | Promise<void>): Promise<Sharp> {
  const frame = await toFrame(image.ensureAlpha());
  await paint(frame);
  return fromFrame(frame);
}

/** A view that rounds what is written to it, and keeps it in range. */
export function clamped({ data }: Frame): Uint8ClampedArray {
  return new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
}

export function sharpColor([r, g, b, alpha]: Rgba): { r: number; g: number; b: number; alpha: number } {
  return { r, g, b, alpha: alpha / 255 };
}
