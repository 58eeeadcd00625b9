import { availableParallelism } from 'node:os';
import type { MinifierShare } from '../../resources/minify/thread.ts';
import { stampOf, statsOf } from '../../system/file-digest.ts';
import type { CollectedLinks } from '../links/collector.ts';
import type { BuildSettings } from '../types.ts';
import { fold } from './clean.ts';
import { Disk } from './disk.ts';
import { COST_OF_FILE, costOf, type FileTask, type OutputSetup, type Task } from './tasks.ts';
import { Workshop, type WorkshopReport } from './workshop.ts';
import { WorkshopThread } from './workshop-thread.ts';

/** More would only wait for the one thread that renders. */
const MOST_THREADS = 3;
/** In microseconds. Less work than this is done before a thread would have started and warmed up. */
const WORTH_A_THREAD = 60_000;

/**
 * `now`: it is on disk at once, where a template or a tool may read it. `soon`: any workshop with room takes it.
 * `whenever`: it holds no memory, so it waits for a thread, however long.
 */
export type Urgency = 'now' | 'soon' | 'whenever';

/**
 * Shares the tasks of a build among threads, which start only if there is enough to do. What they have no room for is
 * done on this thread, so rendering never waits, and cannot run far ahead.
 */
export class Workshops {
  private readonly own: Workshop;
  private readonly threads: WorkshopThread[] = [];
  private readonly mostThreads: number;
  /** A path stays with its thread, so that the later of two files replaces the earlier. */
  private readonly threadsByPath = new Map<string, WorkshopThread>();
  private readonly md5sByOriginal: ReadonlyMap<string | undefined, string>;
  private tasks = 0;
  private expectedTasks = 0;
  /** Since the last thread was started. */
  private ownWork = { tasks: 0, cost: 0 };

  constructor(
    private readonly setup: OutputSetup,
    private readonly minifier: MinifierShare,
    { writer, earlierDigests }: Pick<BuildSettings, 'writer' | 'earlierDigests'>,
  ) {
    this.md5sByOriginal = new Map([...(earlierDigests?.values() ?? [])].map(({ copyOf, md5 }) => [copyOf, md5]));
    this.own = new Workshop(setup, writer ?? new Disk(setup.root), minifier);
    this.mostThreads = writer ? 0 : Math.min(MOST_THREADS, availableParallelism() - 1);
  }

  /** Tells of files to come, so that a large site has its thread from the start. */
  expect(files: number): void {
    this.expectedTasks = this.tasks + files;
    if (this.threads.length === 0 && files * COST_OF_FILE > WORTH_A_THREAD) this.startThread();
  }

  write(file: FileTask, urgency: Urgency): void {
    const stats = 'copyOf' in file ? statsOf(file.copyOf) : undefined;
    const size = 'data' in file ? file.data.length : Number(stats?.size ?? 0);
    const stamp = stats && this.setup.wantsDigests ? stampOf(stats) : undefined;
    const original = stamp === undefined ? undefined : { stamp, md5: this.md5sByOriginal.get(stamp) };
    const key = fold(file.path);
    const thread = this.threadsByPath.get(key) ?? this.threadFor(urgency);
    if (thread) this.threadsByPath.set(key, thread);
    this.give({ ...file, original, order: this.tasks++, size }, thread);
  }

  addToStats(html: string): void {
    this.give({ statsOf: html, order: this.tasks++, size: html.length }, this.threadFor('soon'));
  }

  /** Blocks until every task is done. A problem waits for the report. */
  settle(): void {
    for (const thread of this.threads) thread.settle();
  }

  /** Waits for every task. Of two reports on one path, the later holds. */
  async reports(): Promise<WorkshopReport[]> {
    const reports = await Promise.all(this.threads.map((thread) => thread.report()));
    return [this.own.report, ...reports.filter((report) => report !== undefined)];
  }

  async links(published: ReadonlySet<string>): Promise<CollectedLinks[]> {
    const asked = Promise.all(this.threads.map((thread) => thread.links(published)));
    return [this.own.links?.unsettled(published), ...(await asked)].filter((links) => links !== undefined);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private threadFor(urgency: Urgency): WorkshopThread | undefined {
    if (urgency === 'now') return undefined;
    // The first is warmest.
    const free = this.threads.find(({ room }) => room > 0);
    return free ?? (urgency === 'whenever' ? this.threads.toSorted((a, b) => b.room - a.room)[0] : undefined);
  }

  private give(task: Task, thread: WorkshopThread | undefined): void {
    const cost = costOf(task, this.setup);
    if (thread) {
      thread.add(task, cost);
      return;
    }
    this.ownWork.tasks++;
    this.ownWork.cost += cost;
    if (this.ownWork.cost > WORTH_A_THREAD || (this.threads.length === 0 && this.costAhead() > WORTH_A_THREAD))
      this.startThread();
    this.own.run(task);
  }

  /** Goes by the tasks so far, once there were a few. */
  private costAhead(): number {
    const { tasks, cost } = this.ownWork;
    return ((this.expectedTasks - this.tasks) * cost) / Math.max(tasks, 10);
  }

  private startThread(): void {
    if (this.threads.length < this.mostThreads) this.threads.push(new WorkshopThread(this.setup, this.minifier));
    this.ownWork = { tasks: 0, cost: 0 };
  }
}
