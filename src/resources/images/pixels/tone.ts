import type { ToneName } from '../recipe.ts';
import { clamped, type Frame } from './frame.ts';

/** Channels run from 0 to 1. */
interface Pixel {
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

type Tone = (pixel: Pixel) => void;

export function luma(red: number, green: number, blue: number): number {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

function within(low: number, value: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

function curve(shape: (value: number) => number): Tone {
  const table = Float32Array.from({ length: 256 }, (_, level) => shape(level / 255));
  return (pixel) => {
    pixel.red = table[Math.round(pixel.red * 255)] ?? 0;
    pixel.green = table[Math.round(pixel.green * 255)] ?? 0;
    pixel.blue = table[Math.round(pixel.blue * 255)] ?? 0;
  };
}

function moveTowards(pixel: Pixel, red: number, green: number, blue: number, share: number): void {
  pixel.red += (red - pixel.red) * share;
  pixel.green += (green - pixel.green) * share;
  pixel.blue += (blue - pixel.blue) * share;
}

/** Changes hue, in turns, and saturation, and keeps lightness. */
function hsl(newHue: (hue: number) => number, newSaturation: (saturation: number) => number, share = 1): Tone {
  return (pixel) => {
    const { red, green, blue } = pixel;
    const [high, low] = [Math.max(red, green, blue), Math.min(red, green, blue)];
    const [range, lightness] = [high - low, (high + low) / 2];
    const widest = 1 - Math.abs(2 * lightness - 1);
    let sixths = 0;
    if (range > 0 && high === red) sixths = (green - blue) / range;
    else if (range > 0) sixths = high === green ? (blue - red) / range + 2 : (red - green) / range + 4;

    const hue = newHue(sixths / 6);
    const reach = (within(0, newSaturation(range === 0 ? 0 : range / widest), 1) * widest) / 2;
    const channel = (offset: number): number => {
      const position = (((offset + hue * 12) % 12) + 12) % 12;
      return lightness - reach * within(-1, Math.min(position - 3, 9 - position), 1);
    };
    moveTowards(pixel, channel(0), channel(8), channel(4), share);
  };
}

function contrast(percent: number): Tone {
  const share = within(-1, percent / 100, 1);
  if (share === 1) return curve((value) => (value < 0.5 ? 0 : 1));
  const slope = share <= 0 ? 1 + share : 1 / (1 - share);
  return curve((value) => 0.5 + (value - 0.5) * slope);
}

/** A logistic curve stretched to run from 0 to 1, or its inverse for a negative factor. */
function sigmoid(midpoint: number, factor: number): Tone {
  if (factor === 0) return () => {};
  const [middle, steepness] = [within(0, midpoint, 1), Math.abs(factor)];
  const logistic = (value: number): number => 1 / (1 + Math.exp(steepness * (middle - value)));
  const [start, rise] = [logistic(0), logistic(1) - logistic(0)];
  if (factor > 0) return curve((value) => (logistic(value) - start) / rise);
  return curve((value) => middle - Math.log(1 / within(1e-6, start + rise * value, 1 - 1e-6) - 1) / steepness);
}

function gain(percent: number): number {
  return 1 + within(-100, percent, 500) / 100;
}

const TONES: Readonly<Record<ToneName, (...args: number[]) => Tone>> = {
  brightness: (percent) => curve((value) => value + within(-1, percent / 100, 1)),
  contrast,
  sigmoid,
  gamma: (gamma) => curve((value) => value ** (1 / Math.max(gamma, 1e-5))),
  invert: () => curve((value) => 1 - value),
  hue: (degrees) =>
    hsl(
      (hue) => hue + degrees / 360,
      (saturation) => saturation,
    ),
  saturation: (percent) =>
    hsl(
      (hue) => hue,
      (saturation) => saturation * gain(percent),
    ),
  colorize: (degrees, saturation, percent) =>
    hsl(
      () => degrees / 360,
      () => saturation / 100,
      within(0, percent / 100, 1),
    ),
  colorBalance: (red, green, blue) => (pixel) =>
    moveTowards(pixel, pixel.red * gain(red), pixel.green * gain(green), pixel.blue * gain(blue), 1),
  grayscale: () => (pixel) => {
    const grey = luma(pixel.red, pixel.green, pixel.blue);
    moveTowards(pixel, grey, grey, grey, 1);
  },
  // The weights are those of CSS's sepia().
  sepia: (percent) => (pixel) => {
    const { red, green, blue } = pixel;
    const newRed = 0.393 * red + 0.769 * green + 0.189 * blue;
    const newGreen = 0.349 * red + 0.686 * green + 0.168 * blue;
    moveTowards(pixel, newRed, newGreen, 0.272 * red + 0.534 * green + 0.131 * blue, within(0, percent / 100, 1));
  },
  opacity: (opacity) => (pixel) => {
    pixel.alpha *= within(0, opacity, 1);
  },
};

/** Runs one of the filters that treat each pixel by itself. */
export function applyTone(frame: Frame, name: ToneName, args: readonly number[]): void {
  const tone = TONES[name](...args);
  const pixels = clamped(frame);
  const pixel: Pixel = { red: 0.5, green: 0.5, blue: 0.5, alpha: 0.5 };
  for (let at = 0; at < pixels.length; at += 4) {
    pixel.red = (pixels[at] ?? 0) / 255;
    pixel.green = (pixels[at + 1] ?? 0) / 255;
    pixel.blue = (pixels[at + 2] ?? 0) / 255;
    pixel.alpha = (pixels[at + 3] ?? 0) / 255;
    tone(pixel);
    pixels[at] = pixel.red * 255;
    pixels[at + 1] = pixel.green * 255;
    pixels[at + 2] = pixel.blue * 255;
    pixels[at + 3] = pixel.alpha * 255;
  }
}
