import type { MinifyConfig } from '../../config/index.ts';
import { memoized } from '../../system/memo.ts';
import { resultKey } from '../cache/key.ts';
import { Esbuild } from '../pipeline/esbuild.ts';
import { Minifier, type OutputMinifier } from './index.ts';

/** All that another thread needs to minify as the build's own does. */
export interface MinifierSeed {
  readonly settings: MinifyConfig;
  /** Where esbuild is installed from, if it must be. */
  readonly archives: string;
  /** The cache's results, as JSON by their keys. */
  readonly known: ReadonlyMap<string, string>;
}

/** The build's own minifier, as it serves those of other threads. */
export interface MinifierShare extends OutputMinifier {
  seed(): MinifierSeed;
  /** Takes the results that another thread used into the cache. */
  adopt(used: ReadonlyMap<string, string>): void;
}

/** A minifier for a thread that has no cache. It starts an esbuild of its own only for code that its seed lacks. */
export class ThreadMinifier implements OutputMinifier {
  private readonly used = new Map<string, string>();
  private esbuild: Esbuild | undefined;
  private minifier: Minifier | undefined;

  open({ settings, archives, known }: MinifierSeed): void {
    this.esbuild = new Esbuild(archives);
    this.minifier = new Minifier(settings, this.esbuild, {
      remember: (_, inputs, make) => {
        const key = resultKey(...inputs);
        return JSON.parse(memoized(this.used, key, () => known.get(key) ?? JSON.stringify(make())));
      },
    });
  }

  readonly minifyOutput: OutputMinifier['minifyOutput'] = (mediaType, text) => {
    if (this.minifier === undefined) throw new Error('the minifier has no seed');
    return this.minifier.minifyOutput(mediaType, text);
  };

  /** Stops esbuild until it is needed again, and gives the results that were used. */
  async rest(): Promise<ReadonlyMap<string, string>> {
    await this.esbuild?.close();
    return this.used;
  }
}
