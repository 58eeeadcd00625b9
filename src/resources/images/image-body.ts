import type { Body } from '../body.ts';
import { digestOf } from '../digest.ts';
import type { Publisher } from '../types.ts';
import type { ImageQueue } from './queue.ts';
import type { Recipe } from './recipe.ts';

/** Raise this when the same recipe should give other pixels. Every processed image then gets a new name. */
const REVISION = 1;

/** Leaves out where an input is, and what follows from the rest. */
function keyedPart(name: string, value: unknown): unknown {
  // A file and bytes in memory are not always decoded alike.
  if (name === 'content') return typeof value;
  return name === 'file' || name === 'peakPixels' ? undefined : value;
}

/** The key of a recipe, or of a part of one. */
export function dataKey(data: object): string {
  return digestOf(JSON.stringify([REVISION, data], keyedPart)).slice(0, 16);
}

/** An image that is known by its recipe, and is made only if it is published or read. */
export class ImageBody implements Body {
  readonly digest: string;

  constructor(
    readonly recipe: Recipe,
    readonly original: Body,
    private readonly queue: ImageQueue,
  ) {
    this.digest = dataKey(recipe);
  }

  bytes(): Buffer {
    return this.queue.bytesNow(this.digest, this.recipe);
  }

  publish(_publisher: Publisher, path: string): void {
    this.queue.publish(this.digest, this.recipe, path);
  }
}
