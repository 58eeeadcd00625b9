import { availableParallelism } from 'node:os';
import { writeEntry } from '../../system/cache-entry.ts';
import { memoized } from '../../system/memo.ts';
import { serveRequests } from '../../system/sync-worker.ts';
import { PixelBudget } from './pixels/budget.ts';
import type { ImageReply, ImageRequest } from './queue.ts';
import type { Drawing, Recipe } from './recipe.ts';

/** Four photos of 12 megapixels. */
const PIXELS_IN_FLIGHT = 50_000_000;

/** libvips streams a photo that is scaled or cut first. Any other step holds whole copies of it in memory. */
function costOf({ steps: [first], peakPixels }: Drawing): number {
  const isStreamed = first === undefined || first.op === 'scale' || first.op === 'smartFill' || first.op === 'cut';
  return isStreamed ? peakPixels : peakPixels * 3;
}

/** Loaded this way, a sharp that cannot be installed is an error that the main thread gets to hear of. */
async function loadRenderer(threadsPerImage: number): Promise<(recipe: Recipe) => Promise<Buffer>> {
  const { libvips } = await import('./pixels/frame.ts');
  libvips.cache(false);
  libvips.concurrency(threadsPerImage);
  return (await import('./pixels/render.ts')).render;
}

function serveImages(): void {
  // Each image takes a thread of libuv's pool, and one is left free for the build's file writes.
  const poolSize = Number(process.env.UV_THREADPOOL_SIZE) || 4;
  // One more than there are cores keeps them busy between two images.
  const lanes = Math.max(1, Math.min(availableParallelism() + 1, poolSize - 1));
  const budget = new PixelBudget(PIXELS_IN_FLIGHT, lanes);
  const underway = new Map<string, Promise<ImageReply>>();

  const renderer = loadRenderer(Math.ceil(availableParallelism() / lanes));
  renderer.catch(() => {}); // Each request reports it.

  async function make({ recipe, filename }: ImageRequest): Promise<ImageReply> {
    const image = await budget.run(filename, costOf(recipe.drawing), async () => (await renderer)(recipe));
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
