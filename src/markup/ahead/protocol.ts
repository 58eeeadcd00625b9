import type { MessagePort } from 'node:worker_threads';
import type { ElementKind } from '../markdown/hooks.ts';
import type { MarkupOptions } from '../options.ts';

export interface WorkerSetup {
  readonly port: MessagePort;
  /** Shared. Its one item is the number of batches that the worker has answered. */
  readonly progress: Int32Array;
}

/** A page's Markdown as it is in the file, and the serial of the placeholders for its shortcodes. */
export interface Body {
  readonly serial: number;
  readonly text: string;
}

/** Bodies of one language. The answer is a list with a draft, or undefined, for each. */
export interface Batch {
  readonly language: number;
  /** Only with the first batch of a language that a worker gets. */
  readonly options: MarkupOptions | undefined;
  /** The kinds of element that are likely to have a hook. */
  readonly hooked: readonly ElementKind[];
  readonly bodies: readonly Body[];
  /** Shared. Not 0 for each body that the main thread has rendered itself. */
  readonly taken: Uint8Array;
}
