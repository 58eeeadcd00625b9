import type { BuildOptions } from 'esbuild';
import type { Location } from '../../system/errors.ts';
import { workerUrl } from '../../system/lazy.ts';
import { SyncWorker } from '../../system/sync-worker.ts';

/** Marks the modules that Slipway supplies, as against those that esbuild finds on disk. */
export const NAMESPACE = 'slipway';

export interface Problem {
  readonly message: string;
  /** Its file is a module's name, as esbuild has it. */
  readonly location: Location | undefined;
}

export interface Bundled {
  readonly files: readonly { readonly path: string; readonly contents: Uint8Array }[];
  /** The names of the modules that went into it. */
  readonly inputs: readonly string[];
  /** Those of them that esbuild read itself, as paths from the site's folder. */
  readonly diskInputs: readonly string[];
  /** Whether an import's path has a part that is not constant. */
  readonly hasPatterns: boolean;
}

export interface ImportQuestion {
  readonly path: string;
  /** The module that imports it, if Slipway supplied that one. */
  readonly importer: string | undefined;
  /** Where esbuild would start to look for it. */
  readonly dir: string;
  readonly isFromCss: boolean;
}

/** A module, or what esbuild should look for on disk instead. */
export type ImportAnswer =
  { readonly name: string; readonly contents: Uint8Array } | { readonly path: string; readonly external: boolean };

export interface MinifyOptions {
  readonly keepVarNames: boolean;
  /** The year of the newest ECMAScript whose syntax may be used; 0 for any. */
  readonly version: number;
}

export type EsbuildRequest =
  | { readonly task: 'minify'; readonly loader: 'js' | 'css'; readonly text: string; readonly options: MinifyOptions }
  | { readonly task: 'bundle'; readonly options: BuildOptions };

/** esbuild for synchronous callers. Its plugins work only asynchronously, so it lives in a worker. */
export class Esbuild extends SyncWorker<EsbuildRequest, string | Bundled | Problem, ImportQuestion, ImportAnswer> {
  constructor(archives: string) {
    super(workerUrl('esbuild'), { setup: archives, hasChildren: true });
  }

  minify(loader: 'js' | 'css', text: string, options: MinifyOptions): string | Problem {
    return this.call({ task: 'minify', loader, text, options }) as string | Problem;
  }

  bundle(options: BuildOptions, resolve: (question: ImportQuestion) => ImportAnswer): Bundled | Problem {
    return this.call({ task: 'bundle', options }, resolve) as Bundled | Problem;
  }
}
