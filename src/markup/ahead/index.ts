import type { Logger } from '../../system/log.ts';
import { memoized } from '../../system/memo.ts';
import type { ElementKind } from '../markdown/hooks.ts';
import type { ParsedDocument } from '../markdown/markdown.ts';
import type { MarkupOptions } from '../options.ts';
import { finish } from './draft.ts';
import type { Body } from './protocol.ts';
import { DraftThread, type Order } from './thread.ts';

export { DEFERRABLE_HOOKS } from './draft.ts';

// All in characters of Markdown.
const BATCH = 64_000;
/** With less than this, a worker would hardly be warm before the build ends. */
const WORTH_A_THREAD = 1_000_000;
/** With only two, the worker and its warming up take a core from the main thread's compiler and from the writer. */
const WORTH_THE_SECOND_CORE = 3_000_000;
/** Another thread starts only when each has this much waiting. */
const LONG_BACKLOG = 1_500_000;
/** A longer page may not fit into the heap, which only the main thread checks. */
const LONGEST_BODY = 1_000_000;

/**
 * Renders Markdown on other threads while the main one reads the site and runs layouts. A body that is needed long
 * before its turn is rendered on the main thread, by the same code, and the worker skips it.
 */
export class RenderAhead {
  /** How many bodies there will be, roughly. */
  expected = 0;
  private readonly mostThreads: number;
  private readonly worthwhile: number;
  private offered = 0;
  private characters = 0;
  private readonly threads: DraftThread[] = [];
  private readonly filling = new Map<MarkupOptions, Order>();
  /** Those that wait for the first thread. */
  private readonly full: Order[] = [];
  private readonly places = new Map<number, readonly [order: Order, index: number]>();

  constructor(
    cores: number,
    private readonly log: Logger,
  ) {
    this.mostThreads = Math.floor(cores / 2);
    this.worthwhile = cores > 2 ? WORTH_A_THREAD : WORTH_THE_SECOND_CORE;
  }

  /** `hooked` gives the kinds of `DEFERRABLE_HOOKS` that a template will probably render. */
  offer(body: Body, options: MarkupOptions, hooked: () => readonly ElementKind[]): void {
    const { serial, text } = body;
    this.offered++;
    // What a `{{% %}}` shortcode gives is part of the Markdown.
    if (this.mostThreads === 0 || text.length > LONGEST_BODY || text.includes('{{%')) return;
    const order = memoized(this.filling, options, (): Order => ({ options, hooked, bodies: [], characters: 0 }));
    this.places.set(serial, [order, order.bodies.push(body) - 1]);
    order.characters += text.length;
    this.characters += text.length;
    if (order.characters < BATCH) return;
    this.filling.delete(options);
    this.full.push(order);
    const likelyTotal = (this.characters / this.offered) * Math.max(this.expected, this.offered);
    // One long page says little about the rest.
    const isTelling = this.offered * 10 >= this.expected;
    if (this.threads.length > 0 || this.characters >= this.worthwhile || (isTelling && likelyTotal >= this.worthwhile))
      this.sendFull();
  }

  /** Says that no more will be offered. */
  flush(): void {
    this.full.push(...this.filling.values());
    this.filling.clear();
    if (this.threads.length > 0) this.sendFull();
    for (const thread of this.threads) thread.sendEnd();
  }

  /** The document for a body, whose shortcodes have given `markdown`: from its draft if that fits, else `parse`'s. */
  take(serial: number, markdown: string, parse: () => ParsedDocument): ParsedDocument {
    const [order, index = 0] = this.places.get(serial) ?? [];
    this.places.delete(serial);
    if (order?.sent === undefined) return parse();
    if (order.drafts === undefined) order.sent.thread.waitIfNext(order);
    Atomics.store(order.sent.taken, index, 1);
    const draft = order.drafts?.[index];
    if (order.drafts) order.drafts[index] = undefined;
    return draft && (draft.markdown ?? order.bodies[index]?.text) === markdown ? finish(draft, parse) : parse();
  }

  async stop(): Promise<void> {
    const failures = await Promise.all(this.threads.map((thread) => thread.stop()));
    const failure = failures.find((each) => each !== undefined);
    if (failure)
      this.log.warn(`a Markdown thread failed, so the build was slower; no page is affected: ${failure.message}`);
  }

  private sendFull(): void {
    for (const order of this.full.splice(0)) this.idlestThread().send(order);
  }

  private idlestThread(): DraftThread {
    for (const thread of this.threads) thread.collect();
    const [idlest] = this.threads.toSorted((one, other) => one.backlog - other.backlog);
    if (idlest && (idlest.backlog < LONG_BACKLOG || this.threads.length === this.mostThreads)) return idlest;
    const thread = new DraftThread();
    this.threads.push(thread);
    return thread;
  }
}
