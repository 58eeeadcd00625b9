import { ThreadMinifier } from '../../resources/minify/thread.ts';
import { serveRequests } from '../../system/sync-worker.ts';
import { Disk } from './disk.ts';
import { Workshop } from './workshop.ts';
import type { Request, ThreadReport } from './workshop-thread.ts';

function serve(): void {
  const minifier = new ThreadMinifier();
  let workshop: Workshop | undefined;
  let backlog: Int32Array = new Int32Array(1);
  serveRequests(async (request: Request): Promise<unknown> => {
    if (request.kind === 'report')
      return workshop && ({ ...workshop.report, minified: await minifier.rest() } satisfies ThreadReport);
    if (request.kind === 'links') return workshop?.links?.unsettled(request.published);
    if (request.kind === 'open') {
      workshop = new Workshop(request.setup, new Disk(request.setup.root), minifier);
      backlog = request.backlog;
    } else {
      if (request.minifier) minifier.open(request.minifier);
      for (const task of request.tasks) workshop?.run(task);
    }
    return void Atomics.sub(backlog, 0, request.cost);
  });
}

serve();
