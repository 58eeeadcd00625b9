import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { FileJob } from '../types.ts';
import { Disk } from './disk.ts';
import type { WriterSetup } from './file-writer.ts';

function serve(port: MessagePort, { root, batchesDone }: WriterSetup): void {
  const disk = new Disk(root);
  let problem: string | undefined;
  port.on('message', (message: readonly FileJob[] | 'report') => {
    if (message === 'report') {
      port.postMessage(problem);
      return;
    }
    for (const job of message) problem ??= disk.write(job);
    Atomics.add(batchesDone, 0, 1);
    Atomics.notify(batchesDone, 0);
  });
}

if (parentPort !== null) serve(parentPort, workerData);
