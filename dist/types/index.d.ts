import type { BuildResult as SiteBuild } from './build/types.js';
import type { Logger } from './core/log.js';
import type { DeployResult, Plan } from './deploy/types.js';
import type { Options } from './job/options/table.js';
import type { Report } from './report/types.js';
export { ExitCode, type Location, SlipwayError } from './core/errors.js';
export type { Logger } from './core/log.js';
export type { DeployResult, Plan } from './deploy/types.js';
export type { Report } from './report/types.js';
/** The command's flags, by their camelCase names. `SLIPWAY_*` variables are not read. */
export interface SlipwayOptions extends Omit<Options, 'maxDeletes'> {
    /** Another name for `destination`. */
    dir?: string | undefined;
    /** A count, a percentage such as `10%`, or -1 for no limit. */
    maxDeletes?: number | string | undefined;
    /** Nothing is printed without one. */
    log?: Logger | undefined;
    /** Stops a deploy cleanly. */
    signal?: AbortSignal | undefined;
}
export type BuildResult = Omit<SiteBuild, 'origins' | 'brokenLinks'>;
/** Builds the site into its publish folder. */
export declare function build(options?: SlipwayOptions): Promise<BuildResult>;
/** What deploying the publish folder would change. Nothing is written. */
export declare function plan(options?: SlipwayOptions): Promise<Plan>;
/** Deploys the publish folder. A guard's refusal is not thrown: it is the `outcome`. */
export declare function deploy(options?: SlipwayOptions): Promise<DeployResult>;
/** The whole job, as the Action runs it. A guard's refusal is not thrown: it is the `status`. */
export declare function publish(options?: SlipwayOptions): Promise<Report>;
