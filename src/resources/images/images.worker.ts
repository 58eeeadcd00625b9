import { availableParallelism } from 'node:os';
import { memoized } from '../../core/memo.ts';
import { serveRequests } from '../../core/sync-worker.ts';
import { writeEntry } from '../cache/entry.ts';
import { PixelBudget } from './pixels/budget.ts';
import { libvips } from './pixels/frame.ts';
import { render } from './pixels/render.ts';
import type { ImageReply, ImageRequest } from './queue.ts';

/** Four photos of 12 megapixels. */
const PIXELS_IN_FLIGHT = 50_000_000;

function serveImages(): void {
  // Each image takes a thread of libuv's pool, and one is left free for the build's file writes.
  const poolSize = Number(process.env.UV_THREADPOOL_SIZE) || 4;
  const lanes = Math.max(1, Math.min(availableParallelism(), poolSize - 1));
  const budget = new PixelBudget(PIXELS_IN_FLIGHT, lanes);
  const underway = new Map<string, Promise<ImageReply>>();

  async function make({ recipe, filename }: ImageRequest): Promise<ImageReply> {
    libvips().cache(false);
    libvips().concurrency(Math.ceil(availableParallelism() / lanes));
    const image = await budget.run(filename, recipe.drawing.peakPixels, () => render(recipe));
    try {
      writeEntry(filename, image);
      return undefined;
    } catch {
      return image;
    }
  }

  serveRequests((request: ImageRequest) => {
    const reply = memoized(underway, request.filename, () => make(request));
    if (request.urgent) budget.hurry(request.filename);
    return reply;
  });
}

serveImages();
