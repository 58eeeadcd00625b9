import { workerData } from 'node:worker_threads';
import { Markdown } from '../markdown/markdown.ts';
import { draftOf } from './draft.ts';
import type { Batch, WorkerSetup } from './protocol.ts';

function serve({ port, progress }: WorkerSetup): void {
  const syntaxes: Markdown[] = [];
  port.on('message', (batch: Batch | 'end') => {
    if (batch === 'end') return port.close();
    const { language, options, hooked, bodies, taken } = batch;
    if (options) syntaxes[language] = new Markdown(options);
    const syntax = syntaxes[language];
    port.postMessage(
      bodies.map((body, index) =>
        syntax && Atomics.load(taken, index) === 0 ? draftOf(body, syntax, hooked) : undefined,
      ),
    );
    Atomics.add(progress, 0, 1);
    Atomics.notify(progress, 0);
  });
}

serve(workerData);
