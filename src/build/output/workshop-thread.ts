import type { MinifierSeed, MinifierShare } from '../../resources/minify/thread.ts';
import { workerUrl } from '../../system/lazy.ts';
import { SyncWorker } from '../../system/sync-worker.ts';
import type { CollectedLinks } from '../links/collector.ts';
import type { OutputSetup, Task } from './tasks.ts';
import type { WorkshopReport } from './workshop.ts';

/** In microseconds of work, as all costs are. */
const COST_OF_BATCH = 2000;
/** Bounds the memory that waits, and the time for which the end of a build does. */
const MOST_BACKLOG = 60_000;

export type Request =
  | { readonly kind: 'open'; readonly cost: number; readonly setup: OutputSetup; readonly backlog: Int32Array }
  | { readonly kind: 'work'; readonly cost: number; readonly tasks: readonly Task[]; readonly minifier?: MinifierSeed }
  | { readonly kind: 'report' }
  | { readonly kind: 'links'; readonly published: ReadonlySet<string> };

export interface ThreadReport extends WorkshopReport {
  readonly minified: ReadonlyMap<string, string>;
}

/** A workshop on another thread, which does its tasks in the order given. */
export class WorkshopThread {
  private readonly worker = new SyncWorker<Request, unknown>(workerUrl('workshop'));
  /** The cost of what the worker was sent and has not done. Its own start counts, so nothing waits for that. */
  private readonly sent = new Int32Array(new SharedArrayBuffer(4));
  private batch: Task[] = [];
  private costOfBatch = 0;
  private isUsed = false;
  private canMinify = false;
  private failure: unknown;

  constructor(
    setup: OutputSetup,
    private readonly minifier: MinifierShare,
  ) {
    this.post({ kind: 'open', cost: MOST_BACKLOG, setup, backlog: this.sent });
  }

  /** How much more work it can take. */
  get room(): number {
    return MOST_BACKLOG - Atomics.load(this.sent, 0) - this.costOfBatch;
  }

  add(task: Task, cost: number): void {
    this.isUsed = true;
    this.batch.push(task);
    this.costOfBatch += cost;
    if (this.costOfBatch >= COST_OF_BATCH) this.sendBatch();
  }

  settle(): void {
    this.sendBatch();
    if (this.isUsed) this.worker.call({ kind: 'work', cost: 0, tasks: [] });
  }

  /** Waits for every task. Undefined if there was none. */
  async report(): Promise<WorkshopReport | undefined> {
    const report = await this.ask<ThreadReport>({ kind: 'report' });
    if (report && this.canMinify) this.minifier.adopt(report.minified);
    return report;
  }

  links(published: ReadonlySet<string>): Promise<CollectedLinks | undefined> {
    return this.ask({ kind: 'links', published });
  }

  async close(): Promise<void> {
    // A report also stops the processes that minifying has started.
    if (this.canMinify) await this.worker.send({ kind: 'report' }).catch(() => {});
    await this.worker.close();
  }

  private async ask<Reply>(request: Request): Promise<Reply | undefined> {
    if (!this.isUsed) return undefined;
    this.sendBatch();
    const reply = await this.worker.send(request);
    if (this.failure !== undefined) throw this.failure;
    return reply as Reply;
  }

  private sendBatch(): void {
    if (this.batch.length === 0) return;
    // As late as can be, so that it holds the scripts and styles that the first pages had.
    const needsSeed = !this.canMinify && this.batch.some((task) => 'finish' in task && task.finish?.minifyAs);
    const seed = needsSeed && { minifier: this.minifier.seed() };
    this.post({ kind: 'work', cost: this.costOfBatch, tasks: this.batch, ...seed });
    this.canMinify ||= needsSeed;
    this.batch = [];
    this.costOfBatch = 0;
  }

  private post(request: Request & { readonly cost: number }): void {
    Atomics.add(this.sent, 0, request.cost);
    this.worker.send(request).catch((error: unknown) => {
      this.failure ??= error;
    });
  }
}
