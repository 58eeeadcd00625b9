import { workerUrl } from '../../system/lazy.ts';
import { SyncWorker } from '../../system/sync-worker.ts';

export type SassPackage = 'sass-classic' | 'sass-embedded';
export type Syntax = 'scss' | 'indented' | 'css';

export const MAX_SASS_BYTES = 2 * 2 ** 30;

/** A stretch of a style sheet. Offsets, lines and columns count from 0. */
export interface Span {
  readonly url: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

export interface SassMessage {
  readonly message: string;
  readonly span: Span | undefined;
}

export interface SassSource {
  readonly url: string;
  readonly text: string;
  readonly syntax: Syntax;
}

export interface SassRequest {
  readonly entry: SassSource;
  readonly isForLibSass: boolean;
  readonly compressed: boolean;
  readonly sourceMap: boolean;
  readonly sourceMapIncludeSources: boolean;
  readonly timeoutMs: number;
}

/** Why a compilation was stopped, or that its process ended without an answer. */
export interface SassRunaway {
  readonly runaway: 'time' | 'memory' | 'recursion' | 'exit';
}

export interface SassOutput {
  readonly css: string;
  readonly sourceMap: { readonly sources: readonly string[] } | undefined;
  readonly warnings: readonly SassMessage[];
}

export interface SassImport {
  readonly url: string;
  /** The URL of the sheet that imports it. */
  readonly from: string | undefined;
}

/** Sheets get URLs of this scheme, against which Sass can resolve nothing by itself. */
export const SHEET_SCHEME = 'sheet:';

/** Dart Sass, whose process a worker talks to. */
export class SassCompiler extends SyncWorker<
  SassRequest,
  SassOutput | SassMessage | SassRunaway,
  SassImport,
  SassSource | undefined
> {
  constructor(archives: string) {
    super(workerUrl('sass'), { setup: archives, hasChildren: true });
  }
}
