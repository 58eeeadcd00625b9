import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { workerUrl } from '../../system/lazy.ts';
import type { ElementKind } from '../markdown/hooks.ts';
import type { MarkupOptions } from '../options.ts';
import type { Draft } from './draft.ts';
import type { Batch, Body, WorkerSetup } from './protocol.ts';

/** A worker that is silent for this long is taken for dead. */
const PATIENCE_MS = 2000;

/** A batch as the main thread sees it. */
export interface Order {
  readonly options: MarkupOptions;
  readonly hooked: () => readonly ElementKind[];
  readonly bodies: Body[];
  characters: number;
  sent?: { readonly thread: DraftThread; readonly taken: Uint8Array };
  drafts?: (Draft | undefined)[];
}

/** A worker, which answers its orders in turn. */
export class DraftThread {
  /** The characters that it has yet to render. */
  backlog = 0;
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly progress = new Int32Array(new SharedArrayBuffer(4));
  private readonly languages: MarkupOptions[] = [];
  private readonly unanswered: Order[] = [];
  private answered = 0;
  private isResponsive = true;
  private failure: Error | undefined;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: WorkerSetup = { port: port2, progress: this.progress };
    this.worker = new Worker(workerUrl('markdown'), { workerData, transferList: [port2] });
    // If the worker dies, the main thread does its work.
    this.worker.on('error', (error) => {
      this.failure = error;
    });
  }

  send(order: Order): void {
    const { options, bodies } = order;
    const isNew = !this.languages.includes(options);
    if (isNew) this.languages.push(options);
    const taken = new Uint8Array(new SharedArrayBuffer(bodies.length));
    const language = this.languages.indexOf(options);
    const batch: Batch = { language, options: isNew ? options : undefined, hooked: order.hooked(), bodies, taken };
    this.port.postMessage(batch);
    order.sent = { thread: this, taken };
    this.unanswered.push(order);
    this.backlog += order.characters;
  }

  /** Lets the worker end after its last order, and so free its memory. */
  sendEnd(): void {
    this.port.postMessage('end');
  }

  /** Takes in the answers that have come. */
  collect(): void {
    for (const ready = Atomics.load(this.progress, 0); this.answered < ready; this.answered++) {
      const order = this.unanswered.shift() as Order;
      order.drafts = receiveMessageOnPort(this.port)?.message;
      this.backlog -= order.characters;
    }
  }

  /** Waits only for the order in hand, which is cheaper than warming up a second parser. */
  waitIfNext(order: Order): void {
    this.collect();
    if (this.unanswered[0] !== order || !this.isResponsive) return;
    this.isResponsive = Atomics.wait(this.progress, 0, this.answered, PATIENCE_MS) !== 'timed-out';
    this.collect();
  }

  /** Gives what the worker died of, if it did. */
  async stop(): Promise<Error | undefined> {
    this.port.close();
    await this.worker.terminate();
    return this.failure;
  }
}
