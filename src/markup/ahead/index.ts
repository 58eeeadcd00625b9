import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { workerUrl } from '../../core/lazy.ts';
import type { RenderHost } from '../markdown/hooks.ts';
import type { ParsedDocument } from '../markdown/markdown.ts';
import type { MarkupOptions } from '../options.ts';
import type { Batch, Draft, WorkerSetup } from './protocol.ts';

const BATCH_SIZE = 64;
/** How many texts the main thread takes over when it catches up with the worker. */
const HEAD_START = 16;
const [RESERVED, DONE] = [1, 2];

/** The Markdown of one language, each text under the key that it will be asked for by. */
export interface Workload<Key> {
  readonly options: MarkupOptions;
  readonly texts: readonly (readonly [key: Key, text: string])[];
}

/**
 * Renders Markdown on a second thread while the main one runs layouts. The main thread never waits: what has not
 * arrived when it is needed is rendered there, by the same code, and the worker skips it.
 */
export class RenderAhead<Key> {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly taken: Uint8Array;
  private readonly sent = new Map<Key, { index: number; text: string }>();
  private readonly arrived = new Map<number, Draft>();
  private lastArrived = -1;

  constructor(workloads: readonly Workload<Key>[]) {
    const count = workloads.reduce((sum, { texts }) => sum + texts.length, 0);
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.taken = new Uint8Array(new SharedArrayBuffer(count));
    const workerData: WorkerSetup = { port: port2, taken: this.taken };
    this.worker = new Worker(workerUrl('markdown'), { workerData, transferList: [port2] });
    // If the worker dies, the main thread does its work.
    this.worker.on('error', () => {});
    for (const workload of workloads) this.send(workload);
  }

  /** The document for a text: the worker's if it is ready and no hook has a say in it, and else `parse`'s. */
  take(key: Key, text: string, parse: () => ParsedDocument): ParsedDocument {
    const sent = this.sent.get(key);
    this.sent.delete(key);
    const draft = sent && this.claim(sent.index);
    if (draft === undefined || sent?.text !== text) return parse();
    const { html, outline, hooksSought, omittedAt } = draft;
    const render = (host: RenderHost): string => {
      if (hooksSought.some(([kind, variant]) => host.hook(kind, variant))) return parse().render(host);
      if (omittedAt !== undefined) host.omittedRawHtml(() => omittedAt);
      return html;
    };
    return { outline, render };
  }

  async stop(): Promise<void> {
    this.port.close();
    await this.worker.terminate();
  }

  private send({ options, texts }: Workload<Key>): void {
    for (let start = 0; start < texts.length; start += BATCH_SIZE) {
      const entries = texts.slice(start, start + BATCH_SIZE);
      const batch: Batch = {
        first: this.sent.size,
        texts: entries.map(([, text]) => text),
        options: start === 0 ? options : undefined,
      };
      for (const [key, text] of entries) this.sent.set(key, { index: this.sent.size, text });
      this.port.postMessage(batch);
    }
  }

  private claim(index: number): Draft | undefined {
    while (this.lastArrived < index) {
      const draft: Draft | undefined = receiveMessageOnPort(this.port)?.message;
      if (draft === undefined) break;
      if (this.taken[draft.index] !== DONE) this.arrived.set(draft.index, draft);
      this.lastArrived = draft.index;
    }
    // Side by side, the two threads would render the same texts.
    const lead = index - this.lastArrived;
    if (lead > 0 && lead <= 2 * HEAD_START && this.taken[index] === 0)
      this.taken.fill(RESERVED, index, index + HEAD_START);
    Atomics.store(this.taken, index, DONE);
    const draft = this.arrived.get(index);
    this.arrived.delete(index);
    return draft;
  }
}
