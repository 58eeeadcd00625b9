import type { MediaType } from '../../config/index.ts';
import type { LinkSetup } from '../links/collector.ts';
import type { Document } from '../links/types.ts';
import type { FileJob, Preview } from '../types.ts';

/** What is still to be done to a page's text, in this order. */
export interface Finish {
  readonly rebase: { readonly base: string; readonly dialect: 'html' | 'xml' } | undefined;
  readonly generator: { readonly tag: string; readonly opensHead: boolean } | undefined;
  /** Its links are noted under this. */
  readonly document: Document | undefined;
  readonly minifyAs: Pick<MediaType, 'type' | 'suffixes'> | undefined;
}

export type FileTask = FileJob & {
  readonly finish?: Finish | undefined;
  /** Of a file that is copied: its stamp, and its md5 if that is known. */
  readonly original?: { readonly stamp: string; readonly md5: string | undefined } | undefined;
};

/** A file to write, or a page to add to the build's stats. It is plain data, which any thread can take. */
export type Task = { readonly order: number; readonly size: number } & (FileTask | { readonly statsOf: string });

/** What holds for all the tasks of a build. */
export interface OutputSetup {
  readonly root: string;
  readonly preview: (Preview & { readonly baseURL: string }) | undefined;
  readonly links: LinkSetup | undefined;
  readonly wantsDigests: boolean;
}

/** Below this size, checking that a digest still holds takes about as long as hashing again. */
export const SMALLEST_DIGESTED = 32 * 1024;

/** In microseconds. These only share the work out, so rough figures do. */
export const COST_OF_FILE = 120;
const PER_BYTE = { writing: 0.001, hashing: 0.002, reading: 0.008, minifying: 0.02 };

export function costOf(task: Task, { preview, wantsDigests }: OutputSetup): number {
  if ('statsOf' in task) return Math.ceil(task.size * PER_BYTE.reading);
  const { rebase, document, minifyAs } = task.finish ?? {};
  const readings = [rebase, document, task.finish && preview].filter(Boolean).length;
  const perByte =
    PER_BYTE.writing +
    readings * PER_BYTE.reading +
    (minifyAs ? PER_BYTE.minifying : 0) +
    (wantsDigests && !task.original?.md5 ? PER_BYTE.hashing : 0);
  return Math.ceil(COST_OF_FILE + task.size * perByte);
}
