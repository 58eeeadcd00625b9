import type { ImageFormat, WritableFormat } from './formats.ts';

// What the worker needs to make an image: plain data, from which the image's cache key also follows.

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Red, green, blue and alpha, each from 0 to 255. */
export type Rgba = readonly [number, number, number, number];
export type Kernel = 'nearest' | 'linear' | 'cubic' | 'mitchell' | 'lanczos3';

/** Bytes to read. Only the digest counts towards a key. */
export interface Input {
  readonly digest: string;
  /** What errors call it. */
  readonly file: string;
  /** A file's name, or the bytes themselves. */
  readonly content: string | Uint8Array;
}

export interface TextStep {
  readonly op: 'text';
  readonly text: string;
  readonly font: Input | undefined;
  readonly color: Rgba;
  readonly size: number;
  readonly x: number;
  readonly y: number;
  readonly alignX: 'left' | 'center' | 'right';
  readonly alignY: 'top' | 'center' | 'bottom';
  readonly lineSpacing: number;
}

export interface DitherStep {
  readonly op: 'dither';
  readonly palette: readonly Rgba[];
  readonly method: string;
  readonly serpentine: boolean;
  readonly strength: number;
}

export interface PadStep {
  readonly op: 'pad';
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
  readonly color: Rgba;
}

export type ToneName =
  | 'brightness'
  | 'colorBalance'
  | 'colorize'
  | 'contrast'
  | 'gamma'
  | 'grayscale'
  | 'hue'
  | 'invert'
  | 'opacity'
  | 'saturation'
  | 'sepia'
  | 'sigmoid';

export type Step =
  | ({ readonly op: 'scale' | 'smartFill'; readonly kernel: Kernel } & Size)
  | ({ readonly op: 'cut'; readonly left: number; readonly top: number } & Size)
  | ({ readonly op: 'smartCut' } & Size)
  /** Counter-clockwise, onto a canvas of this size. */
  | ({ readonly op: 'rotate'; readonly degrees: number } & Size)
  | { readonly op: 'flatten'; readonly color: Rgba }
  | { readonly op: 'overlay'; readonly image: Drawing; readonly x: number; readonly y: number }
  | { readonly op: 'mask'; readonly image: Drawing }
  | { readonly op: 'blur'; readonly sigma: number }
  | { readonly op: 'unsharp'; readonly sigma: number; readonly amount: number; readonly threshold: number }
  | { readonly op: 'pixelate'; readonly size: number }
  | { readonly op: 'tone'; readonly name: ToneName; readonly args: readonly number[] }
  | PadStep
  | TextStep
  | DitherStep;

/** An image file, turned upright, and what is then done to it. The size is the result's. */
export interface Drawing extends Size {
  readonly input: Input & Size & { readonly format: ImageFormat };
  readonly steps: readonly Step[];
  /** Whether every frame is kept, if the file has several. */
  readonly animated: boolean;
  /** The pixels in one frame at its largest, which decides how many images are made at once. */
  readonly peakPixels: number;
}

export type Hint = 'photo' | 'picture' | 'drawing' | 'icon' | 'text';

export type Encoding =
  | { readonly format: 'jpeg'; readonly quality: number }
  | { readonly format: 'png'; readonly palette: boolean }
  | {
      readonly format: 'webp' | 'avif';
      readonly quality: number;
      readonly lossless: boolean;
      readonly hint: Hint;
      readonly effort: number;
      readonly sharpYuv: boolean;
    }
  | { readonly format: Exclude<WritableFormat, 'jpeg' | 'png' | 'webp' | 'avif'> };

export interface Recipe {
  readonly drawing: Drawing;
  readonly encoding: Encoding;
}

/** Above this many pixels, counting every frame, an image is refused before it is decoded. */
export const MAX_PIXELS = 250_000_000;
