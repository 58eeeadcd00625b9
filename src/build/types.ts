import type { Logger } from '../core/log.ts';
import type { ResourceOptions, ResourceStats } from '../resources/types.ts';

export interface BuildSettings extends Omit<ResourceOptions, 'gc'> {
  readonly log: Logger;
  /** Builds a preview: marked `noindex`, with root-relative links kept below the `baseURL`. */
  readonly preview?: Preview | undefined;
}

export interface Preview {
  /** Links that authors typed start with this address's path, if it has one. */
  readonly productionBaseURL: string;
}

export interface HeldBack {
  /** Absolute. */
  readonly file: string;
  readonly reason: 'draft' | 'future' | 'expired';
}

export interface BuildResult {
  /** Absolute. */
  readonly publishDir: string;
  readonly baseURL: string;
  /** Files rendered from layouts, without redirects. */
  readonly pages: number;
  /** Every file that this build wrote. */
  readonly files: number;
  readonly heldBack: readonly HeldBack[];
  readonly resources: ResourceStats;
}
