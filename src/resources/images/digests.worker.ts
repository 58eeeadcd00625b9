import { workerData } from 'node:worker_threads';
import { digestOfFile } from '../digest.ts';
import { DIGEST_SIZE, type DigestTable, State } from './digests.ts';

const { files, states, digests }: DigestTable = workerData;
// From the end, so that the two threads do not keep coming to the same file.
for (const [row, file] of [...files.entries()].reverse()) {
  if (Atomics.compareExchange(states, row, State.open, State.taken) !== State.open) continue;
  digests.set(Buffer.from(digestOfFile(file), 'hex'), row * DIGEST_SIZE);
  Atomics.store(states, row, State.done);
}
