import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';
import { type Location, located, SlipwayError } from './errors.ts';

interface Failure {
  readonly message: string;
  readonly location: Location | undefined;
  readonly hint: string | undefined;
}

/** Both directions speak the same way: either side asks, and the other replies under the same id. */
type Message =
  | { readonly kind: 'ask'; readonly id: number; readonly value: unknown; readonly about?: number }
  | { readonly kind: 'reply'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'fail'; readonly id: number; readonly failure: Failure }
  | { readonly kind: 'exit' };

interface Link {
  readonly port: MessagePort;
  /** Counts what the worker has sent, from 1 once it is running, so that a blocked thread can sleep on it. */
  readonly sent: Int32Array;
}

interface WorkerOptions {
  /** What `workerSetup` gives in the worker. */
  readonly setup?: unknown;
  /** Whether it starts processes, which it must be given the time to end. */
  readonly hasChildren?: boolean;
}

interface Waiter {
  resolve(value: unknown): void;
  reject(error: SlipwayError): void;
}

const START_TIMEOUT_MS = 120_000;

function failed(id: number, error: unknown): Message {
  const { message, location, hint } = located(error, undefined);
  return { kind: 'fail', id, failure: { message, location, hint } };
}

/** The requests that await a reply. */
class Waiters {
  private readonly byId = new Map<number, Waiter>();
  private nextId = 0;

  get size(): number {
    return this.byId.size;
  }

  add(value: unknown, waiter: Waiter): Message & { kind: 'ask' } {
    this.byId.set(this.nextId, waiter);
    return { kind: 'ask', id: this.nextId++, value };
  }

  settle(message: Message & { kind: 'reply' | 'fail' }): void {
    const waiter = this.byId.get(message.id);
    this.byId.delete(message.id);
    if (message.kind === 'reply') waiter?.resolve(message.value);
    else waiter?.reject(new SlipwayError(message.failure.message, message.failure));
  }

  rejectAll(error: SlipwayError): void {
    for (const waiter of this.byId.values()) waiter.reject(error);
    this.byId.clear();
  }
}

/**
 * A thread that does asynchronous work for synchronous code. It starts on the first request and works whether
 * or not this thread's event loop turns. The worker's file calls `serveRequests`.
 */
export class SyncWorker<Request, Reply, Question = never, Answer = never> {
  private readonly waiters = new Waiters();
  private running: (Link & { readonly worker: Worker }) | undefined;
  /** The innermost blocking call, and the questions about outer ones, which must wait until it has returned. */
  private current: { readonly id: number; readonly answer: ((question: Question) => Answer) | undefined } | undefined;
  private readonly putOff: Message[] = [];

  constructor(
    private readonly url: URL,
    private readonly options: WorkerOptions = {},
  ) {}

  /** Lets the thread load ahead of its first request. */
  start(): void {
    this.running ??= this.spawn();
  }

  /** Blocks until the reply comes. Meanwhile `answer` serves the worker's questions. */
  call(request: Request, answer?: (question: Question) => Answer): Reply {
    const outer = this.current;
    let outcome: { value: unknown } | { error: SlipwayError } | undefined;
    const { link, id } = this.post(request, {
      resolve(value) {
        outcome = { value };
      },
      reject(error) {
        outcome = { error };
      },
    });
    this.current = { id, answer };
    while (outcome === undefined) this.receiveBlocking(link);
    this.current = outer;
    if ('error' in outcome) throw outcome.error;
    return outcome.value as Reply;
  }

  send(request: Request): Promise<Reply> {
    return new Promise((resolve, reject) => {
      // A closure here would keep the request until the event loop turns, which may be at the end of a build.
      this.post(request, { resolve: resolve as Waiter['resolve'], reject });
    });
  }

  /** Ends the thread. Requests that are still open fail. */
  async close(): Promise<void> {
    const { running } = this;
    if (running !== undefined && this.options.hasChildren && running.worker.threadId >= 0) {
      running.worker.ref();
      running.port.postMessage({ kind: 'exit' } satisfies Message);
      await once(running.worker, 'exit').catch(() => {}); // Its error has failed the open requests.
    }
    this.stop('it was closed');
    await running?.worker.terminate();
  }

  private post(request: Request, waiter: Waiter): { link: Link; id: number } {
    this.running ??= this.spawn();
    const message = this.waiters.add(request, waiter);
    this.running.port.ref();
    this.running.port.postMessage(message);
    return { link: this.running, id: message.id };
  }

  private spawn(): Link & { readonly worker: Worker } {
    const { port1: port, port2 } = new MessageChannel();
    const sent = new Int32Array(new SharedArrayBuffer(4));
    const data = { setup: this.options.setup, port: port2, sent };
    const worker = new Worker(this.url, { workerData: data, transferList: [port2], execArgv: [] });
    worker.unref();
    worker.on('error', (error) => this.running?.worker === worker && this.stop(error.message));
    port.on('message', (message: Message) => this.handle(message, port)).unref();
    return { worker, port, sent };
  }

  private receiveBlocking({ port, sent }: Link): void {
    const seen = Atomics.load(sent, 0);
    const due = this.putOff.findIndex((message) => message.kind === 'ask' && message.about === this.current?.id);
    const received = due >= 0 ? this.putOff.splice(due, 1)[0] : receiveMessageOnPort(port)?.message;
    if (received !== undefined) this.handle(received, port);
    else if (Atomics.wait(sent, 0, seen, START_TIMEOUT_MS) === 'timed-out' && seen === 0) this.stop('it did not start');
  }

  private handle(message: Message, port: MessagePort): void {
    if (message.kind === 'exit') this.stop('it ended early');
    else if (message.kind !== 'ask') this.waiters.settle(message);
    else if (this.current !== undefined && message.about !== this.current.id) this.putOff.push(message);
    else port.postMessage(this.replyTo(message.id, message.value as Question));
    // An idle worker must not keep the process alive.
    if (this.waiters.size === 0) port.unref();
  }

  private replyTo(id: number, question: Question): Message {
    try {
      return { kind: 'reply', id, value: this.current?.answer?.(question) };
    } catch (error) {
      return failed(id, error);
    }
  }

  private stop(reason: string): void {
    this.running?.port.close();
    this.running = undefined;
    this.waiters.rejectAll(new SlipwayError(`a worker thread failed: ${reason}`));
  }
}

/** In a worker, the `setup` that its `SyncWorker` was given. */
export function workerSetup<Setup>(): Setup {
  return (workerData as WorkerOptions).setup as Setup;
}

/** Gives a function that ends this thread's child processes. One that outlived the thread would stay as a zombie. */
function watchChildren(): () => Promise<unknown> {
  const children: ChildProcess[] = [];
  subscribe('child_process', (message) => children.push((message as { process: ChildProcess }).process));
  const end = (child: ChildProcess): unknown => {
    child.ref();
    return child.kill('SIGKILL') && once(child, 'exit');
  };
  return () => Promise.allSettled(children.filter(({ pid }) => pid !== undefined).map(end));
}

/** Serves a `SyncWorker`'s requests, several at once. `ask` puts a question to the caller of a blocking `call`. */
export function serveRequests<Request, Reply, Question = never, Answer = never>(
  handle: (request: Request, ask: (question: Question) => Promise<Answer>) => Promise<Reply>,
): void {
  const { port, sent } = workerData as Link;
  const questions = new Waiters();
  const endChildren = watchChildren();
  const post = (message: Message): void => {
    port.postMessage(message);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  const serve = async (id: number, request: Request): Promise<void> => {
    const ask = (question: Question): Promise<Answer> =>
      new Promise((resolve, reject) =>
        post({ ...questions.add(question, { resolve: (value) => resolve(value as Answer), reject }), about: id }),
      );
    try {
      post({ kind: 'reply', id, value: await handle(request, ask) });
    } catch (error) {
      post(failed(id, error));
    }
  };

  Atomics.add(sent, 0, 1);
  process.on('exit', () => post({ kind: 'exit' }));
  port.on('message', (message: Message) => {
    if (message.kind === 'ask') void serve(message.id, message.value as Request);
    else if (message.kind === 'exit') void endChildren().then(() => process.exit());
    else questions.settle(message);
  });
}
