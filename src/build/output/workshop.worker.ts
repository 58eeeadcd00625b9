import { ThreadMinifier } from '../../resources/minify/thread.ts';
import { serveRequests } from '../../system/sync-worker.ts';
import { Disk } from './disk.ts';
import { Workshop } from './workshop.ts';
import type { Request, ThreadReport } from './workshop-thread.ts';

function serve(): void {
  const minifier = new ThreadMinifier();
  let opened: { readonly workshop: Workshop; readonly backlog: Int32Array } | undefined;
  serveRequests(async (request: Request): Promise<unknown> => {
    if (request.kind === 'open') {
      const { setup, backlog } = request;
      opened = { workshop: new Workshop(setup, new Disk(setup.root), minifier), backlog };
    }
    // This thread then stands in for one that died, and knows nothing of that one's files.
    if (opened === undefined) throw new Error('a thread that wrote files ended early');
    const { workshop, backlog } = opened;
    if (request.kind === 'report')
      return { ...workshop.report, minified: await minifier.rest() } satisfies ThreadReport;
    if (request.kind === 'links') return workshop.links?.unsettled(request.published);
    if (request.kind === 'work') {
      if (request.minifier) minifier.open(request.minifier);
      for (const task of request.tasks) workshop.run(task);
    }
    return void Atomics.sub(backlog, 0, request.cost);
  });
}

serve();
