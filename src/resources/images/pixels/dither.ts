import { linearLight } from '../color.ts';
import { DITHER_METHODS } from '../dither-methods.ts';
import type { DitherStep } from '../recipe.ts';
import type { Frame } from './frame.ts';

/** How much each channel adds to the brightness that the eye sees. */
const WEIGHTS = [0.2126, 0.7152, 0.0722];

/** Errors are measured in light, not in sRGB levels, so that a dithered area is as bright as it was. */
export function dither({ data, width, height }: Frame, { palette, method, serpentine, strength }: DitherStep): void {
  const pattern = DITHER_METHODS[method]?.() ?? { shares: [] };
  const levels = Float32Array.from({ length: 256 }, (_, level) => linearLight(level));
  const light = new Float32Array(data.length).map((_, at) => levels[data[at] ?? 0] ?? 0);
  const inks = palette.map((color) => ({ color: color.slice(0, 3), light: color.slice(0, 3).map(linearLight) }));

  function inkPixel(x: number, y: number, direction: number): void {
    const at = (y * width + x) * 4;
    const threshold =
      'thresholds' in pattern ? pattern.thresholds[(y % pattern.height) * pattern.width + (x % pattern.width)] : 0.5;
    const wanted = WEIGHTS.map((_, channel) =>
      Math.min(Math.max((light[at + channel] ?? 0) + (0.5 - (threshold ?? 0)) * strength, 0), 1),
    );
    const ink = inks.reduce((best, other) =>
      distance(other.light, wanted) < distance(best.light, wanted) ? other : best,
    );
    data.set(ink.color, at);
    for (const { across, down, share } of 'shares' in pattern ? pattern.shares : []) {
      const column = x + across * direction;
      if (column < 0 || column >= width || y + down >= height) continue;
      for (let channel = 0; channel < 3; channel++) {
        const target = ((y + down) * width + column) * 4 + channel;
        light[target] = (light[target] ?? 0) + ((wanted[channel] ?? 0) - (ink.light[channel] ?? 0)) * share * strength;
      }
    }
  }

  for (let y = 0; y < height; y++) {
    const isReversed = serpentine && y % 2 === 1;
    for (let x = 0; x < width; x++) inkPixel(isReversed ? width - 1 - x : x, y, isReversed ? -1 : 1);
  }
}

function distance(a: readonly number[], b: readonly number[]): number {
  return WEIGHTS.reduce((sum, weight, channel) => sum + weight * ((a[channel] ?? 0) - (b[channel] ?? 0)) ** 2, 0);
}
